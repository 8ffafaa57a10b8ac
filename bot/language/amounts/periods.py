"""The time that a figure covers, and the year that a shorter or longer time makes."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction

from bot.language.amounts.dates import Day, span
from bot.language.amounts.facts import Doubt, DoubtfulFigure, Figure, Origin
from bot.language.amounts.likelihood import doubtful, judged, scaled
from bot.language.amounts.numerals import numbers_in
from bot.language.text import words
from pricing import Consumption
from pricing.seasons import EVEN, HEATING, share, weights_for

# A billing year is seldom exact.
ABOUT_A_YEAR = range(351, 381)
# With less of the heating season than this, scaling says more about the weather than the house.
LEAST_SHARE, LEAST_DAYS = Fraction(2, 5), 120
LONGEST_DAYS = 3660
# October to April.
_WINTER = Fraction(sum(HEATING[:4] + HEATING[9:]), sum(HEATING))


@dataclass(frozen=True, slots=True)
class Period:
    """`part` is its share of a year's gas, where that can be said."""

    doubt: Doubt | None
    part: Fraction | None = None


YEAR = Period(None, Fraction(1))
MONTH = Period(Doubt.MONTHLY, Fraction(1, 12))
UNKNOWN_PART = Period(Doubt.PART_OF_YEAR)
_OVER = (
    r"(?:za|na|pres|behem|kazd\w+)(?: (?:tu|ten|tuhle|jed\w+|cel\w+|minul\w+|posledn\w+"
    r"|lonsk\w+|letosn\w+|prvni\w*|druh\w+|tento))*"
)
_PERIODS = {
    r"pul ?rok\w*|pulroc\w+|pololet\w+|pol ?rok\w*": Period(Doubt.PART_OF_YEAR, Fraction(1, 2)),
    r"ctvrtlet\w+|kvartal\w*|q[1-4]|ctvrt ?rok\w*": Period(Doubt.PART_OF_YEAR, Fraction(1, 4)),
    r"(?:tri ?ctvrte|3/4) roku": Period(Doubt.PART_OF_YEAR, Fraction(3, 4)),
    r"dvoulet\w+ (?:spotreb|odber|vyuct|obdob)\w+|za oba roky|za (?:roky|leta) \S+ a \S+"
    r"|za (?:posledni |obe )?(?:(?:dve|2) )(?:zimy|(?:topne )?sezony)|za loni a (?:predloni|letos)"
    r"|za obe zimy": Period(Doubt.PART_OF_YEAR, Fraction(2)),
    r"(?:za )?rok a (?:ctvrt|kousek|neco|\w+ mesic\w*)|za (?:celou|tu) dobu|za (?:roky|leta)"
    r"|za (?:posledni )?(?:tri|ctyri|[3-9]) (?:zimy|(?:topne )?sezony)|za \w+ a pul roku"
    r"|od (?:vymeny|instalace|montaze|zapojeni|kolaudace|koupe|vanoc|jara|leta|podzimu)"
    r"(?!.*\b(?:rocn|za rok))": UNKNOWN_PART,
    r"dvoumesicn\w+": Period(Doubt.PART_OF_YEAR, Fraction(1, 6)),
    r"(?:tri|ctyr|peti|sesti)(?:mesicn|let)\w+ (?:spotreb|odber|vyuct|obdob)\w+"
    r"|za dobu \w+": UNKNOWN_PART,
    r"(?:za )?rok a pul": Period(Doubt.PART_OF_YEAR, Fraction(3, 2)),
    r"od (?:zacatku|noveho) roku|od nastehovani|zatim(?= (?:asi |cca |jen )?#)|zatim letos"
    r"|letos zatim|dosud|doposud"
    rf"|{_OVER} (?:leto|leta|jaro|podzim|vikend|noc)|v lete|za (?:par|nekolik) \w+": UNKNOWN_PART,
    rf"rocn[eiy]\w*|celorocn\w+|{_OVER} rok[ua]?|do roka|(?<=/)r(?:ok)?|rok|p\.a": YEAR,
    rf"m[ei]sicn\w+|mesacn\w+|{_OVER} mes(?:ic|iac|ice)?|do mesice|(?<=/)m(?:es)?|mesic|mes": MONTH,
    rf"tydn[ei]|{_OVER} tyden|(?<=/)tyden": Period(Doubt.PART_OF_YEAR, Fraction(7, 365)),
    rf"denn[ei]|{_OVER} den|(?<=/)den": Period(Doubt.PART_OF_YEAR, Fraction(1, 365)),
    rf"{_OVER} (?:zim[uy]|(?:topn\w+ |zimni )?(?:sezon\w+)|(?:topn\w+|zimni) (?:obdobi|mesice))"
    r"|v zime|v (?:topne )?sezone|(?:minulou|lonskou|tuhle|letosni) zimu|zimni spotreb\w+"
    r"|(?:zima|sezona)(?=:? (?:asi |cca |tak )?#)|(?<=#  )(?:topna )?(?:zima|sezona)"
    r"|(?<=/)(?:zim|sezon)\w": Period(Doubt.PART_OF_YEAR, _WINTER),
}
_PERIOD = words("|".join(f"({rule})" for rule in _PERIODS))
_MEANINGS = tuple(_PERIODS.values())
_COUNTED = re.compile(
    r"(?:\b(?:za|behem|na) |/ ?|^ ?(?=\d+ mesic\w+:? #))(?:posledni\w* |prvni\w* |necel\w+ |cca "
    r"|asi )?(?P<count>[\w,]+) ?"
    r"(?:(?P<years>rok[yu]|let|leta)|(?P<months>mesic\w+)|(?P<weeks>tydn\w+)|dn[iuy])\b"
)
# "kolik zaplatím měsíčně" asks about the payment, whatever the figure covers.
_OF_PAYMENT = re.compile(
    r"\b(?:kolik|kolko|(?:za)?plati\w*|zaloh\w*|stoji|stat|vyjde|fix\w*|smlouv\w+)"
    r"(?: [a-z]+){0,4} $"
)
_PAYMENT_NEXT = re.compile(r" (?:zaloh|plat|popl|cen|naklad|zaplat|fix)")


def period_in(text: str) -> Period | None:
    """Of several periods the shortest counts, as in "loni za rok měsíčně"."""
    found = []
    for counted in _COUNTED.finditer(text):
        number = next(numbers_in(counted["count"]), None)
        if number and number.value and not _OF_PAYMENT.search(text, 0, counted.start()):
            per_year = {"years": 1, "months": 12, "weeks": 52}.get(str(counted.lastgroup), 365)
            part = Fraction(number.value) / per_year
            found.append(
                YEAR if round(part * 365) in ABOUT_A_YEAR else Period(Doubt.PART_OF_YEAR, part)
            )
    for named in _PERIOD.finditer(text):
        paid = _OF_PAYMENT.search(text, 0, named.start()) or _PAYMENT_NEXT.match(text, named.end())
        if not paid:
            found.append(_MEANINGS[(named.lastindex or 1) - 1])
    if YEAR in found and all(period.part in {1, _WINTER} for period in found):
        return YEAR
    return next((period for period in found if period is not YEAR), None)


def over_period(consumption: Consumption, period: Period) -> DoubtfulFigure:
    options = [scaled(consumption, period.part)] if period.part else []
    if period.part == _WINTER:
        options = [consumption, *options]
    elif period is MONTH or not options:
        options.append(consumption)
    return doubtful(period.doubt or Doubt.PART_OF_YEAR, options)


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
    # A stated figure beside dates is scaled unasked only if they are close to a year.
    least = LEAST_DAYS if origin is Origin.READINGS else 300
    longer = origin is Origin.STATED and days > 430
    if days < least or heating_share < LEAST_SHARE or longer:
        return doubtful(Doubt.PART_OF_YEAR, options)
    return judged(options[0], plain, Origin.SCALED, days)
