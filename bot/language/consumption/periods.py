"""The time that a figure covers, and the year that a shorter or longer time makes."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction

from bot.language.consumption.facts import Doubt, DoubtfulFigure, Figure, Origin
from bot.language.consumption.likelihood import doubtful, is_heated, judged, scaled
from bot.language.text import TAKEN, words
from bot.language.values.dates import Day, span
from bot.language.values.durations import durations_in
from pricing import Consumption
from pricing.seasons import EVEN, HEATING, share, weights_for

# A billing year is seldom exact.
ABOUT_A_YEAR = range(351, 381)
# With less of the heating season than this, scaling says more about the weather than the house.
LEAST_SHARE, LEAST_DAYS = Fraction(2, 5), 120
LONGEST_DAYS = 3660
# October to April.
_WINTER = Fraction(sum(HEATING[:4] + HEATING[9:]), sum(HEATING))


@dataclass(frozen=True, slots=True, eq=False)
class Period:
    """The time that an amount covers.

    `years` is its length and `part` its share of a year's gas, where those can be said.
    """

    years: Fraction | None
    part: Fraction | None


@dataclass(frozen=True, slots=True)
class PeriodWords:
    """A period, and where it stands in the text."""

    period: Period
    start: int
    end: int


YEAR = Period(Fraction(1), Fraction(1))
MONTH = Period(Fraction(1, 12), Fraction(1, 12))
UNKNOWN_PART = Period(None, None)
WINTER = Period(None, _WINTER)
SUMMER = Period(None, Fraction(0))


def _lasting(years: Fraction) -> Period:
    if round(years * 365) in ABOUT_A_YEAR:
        return YEAR
    return MONTH if years == MONTH.years else Period(years, years) if years else UNKNOWN_PART


_OVER = (
    r"(?:za|na|pres|behem|kazd\w+)(?: (?:tu|ten|tuhle|jed\w+|cel\w+|minul\w+|posledn\w+"
    r"|lonsk\w+|letosn\w+|prvni\w*|druh\w+|tento))*"
)
_WINTERS = r"(?:zimy|(?:topne )?sezony)"
# Periods that are named. Those that are counted, as "za tři měsíce", are durations.
_NAMED = {
    r"pulroc\w+|pololet\w+": _lasting(Fraction(1, 2)),
    r"ctvrtlet\w+|kvartal\w*|q[1-4]": _lasting(Fraction(1, 4)),
    r"dvoulet\w+ (?:spotreb|odber|vyuct|obdob)\w+|za oba roky|za (?:roky|leta) \S+ a \S+"
    rf"|za (?:posledni )?(?:obe|dve|2) {_WINTERS}|za loni a (?:predloni|letos)": _lasting(
        Fraction(2)
    ),
    r"dvoumesicn\w+": _lasting(Fraction(1, 6)),
    rf"za (?:celou|tu) dobu|za necely rok|za (?:roky|leta|dobu \w+)|za (?:posledni )?(?:tri|ctyri"
    rf"|[3-9]) {_WINTERS}"
    r"|od (?:vymeny|instalace|montaze|zapojeni|kolaudace|koupe|vanoc|jara|leta|podzimu)"
    r"(?!.*\b(?:rocn|za rok))"
    r"|(?:tri|ctyr|peti|sesti)(?:mesicn|let)\w+ (?:spotreb|odber|vyuct|obdob)\w+"
    r"|od (?:zacatku|noveho) roku|od nastehovani|zatim(?= (?:asi |cca |jen )?#)|zatim letos"
    rf"|letos zatim|dosud|doposud|{_OVER} (?:jaro|podzim|vikend|noc)"
    r"|za (?:par|nekolik) \w+": UNKNOWN_PART,
    rf"{_OVER} (?:leto|leta)|v lete": SUMMER,
    r"rocn[eiy]\w*|celorocn\w+|za rok(?! a |\w* zp)|(?<=/)r|p\.a": YEAR,
    r"m[ei]sicn\w+|mesacn\w+|(?<=/)m": MONTH,
    r"tydn[ei]|tydenn\w+": _lasting(Fraction(7, 365)),
    r"denn[ei]": _lasting(Fraction(1, 365)),
    rf"{_OVER} (?:zim[uy]|(?:topn\w+ |zimni )?(?:sezon\w+)|(?:topn\w+|zimni) (?:obdobi|mesice))"
    r"|v zime|v (?:topne )?sezone|(?:minulou|lonskou|tuhle|letosni) zimu|zimni spotreb\w+"
    r"|(?:zima|sezona)(?=:? (?:asi |cca |tak )?#)|(?<=#  )(?:topna )?(?:zima|sezona)"
    r"|(?<=/)(?:zim|sezon)\w": WINTER,
}
_PERIOD = words("|".join(f"({rule})" for rule in _NAMED))
_MEANINGS = tuple(_NAMED.values())
_ANY_SIGN = re.compile(
    r"\bro[ck]|lroc|oroc|lrok|trok|let|\bm[ei]s|umes|den|dn|zim|sezon|kvart|q[1-4]|\bod |zatim"
    r"|osud|jaro|obdobi|\bza |/|p\.a"
    r"|vikend|noc"
)
# "kolik zaplatím měsíčně" asks about the payment, whatever the figure covers.
_OF_PAYMENT = re.compile(
    r"\b(?:kolik|kolko|(?:za)?plati\w*|zaloh\w*|stoji|stat|vyjde|fix\w*|smlouv\w+)"
    r"(?: (?!(?:a|ale|kdyz|pri|pokud|jestli|protoze)\b)[a-z]+){0,4} $"
)
_GAS_NEXT = re.compile(r"(?: [a-z]+)?? (?:(?:asi |cca |tak )?#|spal|protop|spotreb|odeb|ber[eu])")
_PAYMENT_NEXT = re.compile(r" (?:zaloh|plat|popl|cen|naklad|zaplat|fix|stoji)")
_LEADS = {"za", "na", "behem", "pres", "/"}


def may_name_a_period(text: str) -> bool:
    return bool(_ANY_SIGN.search(text))


def periods_in(text: str) -> list[PeriodWords]:
    """All of them, in the order of the text."""
    if not may_name_a_period(text):
        return []
    found = [
        PeriodWords(_MEANINGS[(m.lastindex or 1) - 1], *m.span()) for m in _PERIOD.finditer(text)
    ]
    for said in found:
        text = text[: said.start] + TAKEN * (said.end - said.start) + text[said.end :]
    for duration in durations_in(text):
        lead, start, end = duration.lead, duration.start, duration.end
        led = lead in _LEADS or lead.startswith("kazd") or text.startswith("ob ", start)
        named = lead in {"", "do"} and not duration.counted and bool(duration.months)
        half = not lead and duration.months == 6 and text[start] == "p"
        if led or named or half:
            found.append(PeriodWords(_lasting(duration.years), start, end))
    return sorted(found, key=lambda said: said.start)


def is_of_payment(text: str, start: int, end: int) -> bool:
    if (gas := _GAS_NEXT.match(text, end)) and not gas[0].startswith(
        (" za ", " pri ", " pro ", " u ")
    ):
        return False
    return bool(
        _OF_PAYMENT.search(text, max(0, start - 60), start) or _PAYMENT_NEXT.match(text, end)
    )


def period_in(text: str) -> Period | None:
    """That of an amount of gas. Any other counts for more than a year, as in "loni měsíčně"."""
    found = [s.period for s in periods_in(text) if not is_of_payment(text, s.start, s.end)]
    if YEAR in found and all(period in {YEAR, WINTER} for period in found):
        return YEAR
    # "průměr za pět let je 1500 m3 ročně"
    if "rocne" in text and all(period.years and period.years >= 1 for period in found):
        return YEAR if YEAR in found else next(iter(found), None)
    return next((period for period in found if period is not YEAR), None)


def over_period(
    consumption: Consumption, period: Period, plain: str, today: date
) -> DoubtfulFigure:
    options = [scaled(consumption, period.part)] if period.part else []
    if period is WINTER:
        options = [consumption, *options]
    elif period is MONTH or period is UNKNOWN_PART:
        options.append(consumption)
    elif period.years and period.years < 1 and is_heated(plain):
        # Heating is not even over the year, and the time meant is likeliest the one just past.
        part = share(today - timedelta(round(period.years * 365)), today, HEATING)
        options = [scaled(consumption, part), *options] if part else []
    return doubtful(Doubt.MONTHLY if period is MONTH else Doubt.PART_OF_YEAR, options)


def dates_covered(days: list[Day], plain: str, today: date) -> tuple[date, date] | None:
    """From "od října do března", "1. 1.–30. 6.", "od září" or "za leden"."""
    first = days[0]
    before = plain[max(0, first.start - 25) : first.start]
    if len(days) > 1 and re.fullmatch(
        r" ?(?:-|do|az|a)(?: konce)? ?", plain[first.end : days[1].start]
    ):
        start, stop = span(first, days[1], today)
        return start, stop if days[1].day else days[1].in_year(stop.year, last=True) + timedelta(1)
    if re.search(r"\b(?:faktur|vyuctov|smlouv|fix|zdraz|bydli|ceni?k)\w* (?:\w+ )?\w+ $", before):
        return None
    if re.match(
        r" (?:\w+ ){0,2}(?:pris|dos[lt]|zdraz|vyuct|faktur|konc|zmen)",
        plain[first.end : first.end + 40],
    ):
        return None
    if re.search(r"\bod (?:zacatku )?$", before):
        return first.latest(today), today
    if re.search(r"\b(?:letos|zatim) do (?:konce )?$", before):
        return date(today.year, 1, 1), min(today, first.in_year(today.year))
    if first.day is None and re.search(r"(?:\b(?:za|v|behem) (?:mesic\w* )?|^)$", before):
        return first.latest(today), first.latest(today, last=True) + timedelta(1)
    return None


def over_dates(
    consumption: Consumption, start: date, stop: date, plain: str, origin: Origin
) -> Figure | DoubtfulFigure:
    days = (stop - start).days
    if days in ABOUT_A_YEAR:
        return judged(consumption, plain, origin)
    if not 0 < days <= LONGEST_DAYS:
        return doubtful(Doubt.PART_OF_YEAR, [consumption])
    evenly = scaled(consumption, share(start, stop, EVEN))
    heating_share = share(start, stop, HEATING)
    heated = scaled(consumption, heating_share) if heating_share else evenly
    heats = weights_for(heated.kwh() / 1000) is HEATING
    options = [heated, evenly] if heats else [evenly, heated]
    if is_heated(plain) and heating_share < LEAST_SHARE:
        # The summer of a heated home says nothing of its winter.
        options = [heated] if heating_share else []
    # A stated figure beside dates is scaled unasked only if they are close to a year.
    least = LEAST_DAYS if origin is Origin.READINGS else 300
    longer = origin is Origin.STATED and days > 430
    if days < least or heating_share < LEAST_SHARE or longer:
        return doubtful(Doubt.PART_OF_YEAR, options)
    return judged(options[0], plain, Origin.SCALED, days)
