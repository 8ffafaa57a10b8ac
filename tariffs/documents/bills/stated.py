"""What a paper states beside a label: its period, consumption, prices, deposit and term."""

import re
from collections import Counter
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise

from pricing import Consumption, Unit
from pricing.bill_check import Days, Item, Per, Row, Used
from tariffs.documents.bills.lines import VAT, WITH_VAT, WITHOUT_VAT, Figure, Line, is_twin
from tariffs.documents.bills.rows import is_fee

BAND_CONSUMPTION = re.compile(
    r"spotreb\w\s+pro\s+(?:urceni|prirazeni|zarazeni|stanoveni)(?! zaloh)"
    r"|prepocten\w\s+rocni\s+spotreb\w|rocni\s+prepocten\w\s+spotreb\w"
)
YEARLY_CONSUMPTION = re.compile(
    r"rocni (?:spotreba|odber)|spotreba za (?:posledni )?(?:rok|12 mesicu)"
    r"|(?:predpokladana|planovana|ocekavana) spotreba(?=.*\bro[kc])"
)
_BILLED_CONSUMPTION = re.compile(
    r"celkov\w spotreb\w|spotreba (?:plynu )?(?:celkem|za (?:\w+ )?obdobi)(?<!minule obdobi)"
    r"|(?:vyuctovana|fakturovana|vase) spotreba"
    r"|(?:dodane|odebrane) (?:mnozstvi|energie)|celkova dodavka|spotrebovali jste"
    r"|celkem(?=[^\n]{0,40}\d ?(?:[mk]wh|m3))"
    r"|\bspotreba(?: (?:zemniho )?plynu| energie)?(?<!rocni spotreba)(?=:| ?[(\[]| v [mk]|\s+\d)"
)
_FORMER = re.compile(r"minul|predchoz|lonsk|loni")
_NOT_BILLED = re.compile(r"rocni|predpokl|odhad|prumer|planovan")
_UNIT = re.compile(r"(?<![/a-z])(mwh|kwh|m3|gj)\b")
_PERIOD = re.compile(
    r"(?:vyuctovan|fakturovan|fakturacn|zuctovac|uctovan).{0,30}obdobi|za obdobi"
    r"|^\W*obdobi(?: dodavky| odberu| vyuctovani| spotreby)?\W*(?:od\W*)?$"
)
_FIXED = re.compile(
    r"(?:fix|garan|dobu urcitou|smlouva (?:plati |je platna )?do"
    r"|(?:konec|platnost|trvani|zavazek) (?:smlouvy|produktu|ceny)).{0,45}$"
)
_DEPOSIT = re.compile(
    r"(?:nov\w{1,2}|mesicni|pravideln\w|aktualni) (?:vys\w )?(?:mesicni )?zaloh\w{1,2}"
    r"|vyse (?:nove |mesicni ){0,2}zaloh\w?|zaloh\w(?=.{0,30}(?:mesicne|/ ?mes))|^\W*zaloha\b"
    r"|zaloh\w .{0,40}(?:meni|zvysuje|snizuje)"
)
_NOT_MONTHLY = re.compile(r"ctvrtletn|pololetn|celk|zaplacen|uhrazen|prijat")
_PAST_PAYMENTS = re.compile(r"zaplacen|uhrazen|prijat|zuctovan")
_NOT_THE_SUPPLIERS = re.compile(
    r"distribu|(?<!ne)regulovan|kapacit|\bote\b|operator|\bdan\b|slev|bonus|zaloh|prumer|celk"
)
_PRICE_UNIT = re.compile(r"(?:za|/) ?(?:1 )?([mk])wh")


def period_in(lines: list[Line]) -> Days | None:
    """The billed period; its label may stand above it, among other columns' labels."""
    for line in lines:
        for dated in line.dates:
            lead = line.folded[: dated.start]
            if dated.last and _PERIOD.search(lead) and not _FORMER.search(lead):
                return dated.first, dated.last
    for above, line in pairwise(lines):
        if line.period and not line.dates[0].start and above.says(_PERIOD) and not above.dates:
            return None if above.says(_FORMER) or line.sums else line.period
    return None


def consumptions(label: re.Pattern[str], lines: list[Line]) -> list[Consumption]:
    """One for each line with the label, in energy rather than in m³ where it has both."""
    found = []
    for line in lines:
        match = label.search(line.folded)
        if not match or line.says(_FORMER):
            continue
        figures = [figure for figure in line.figures if figure.at >= match.end()]
        amounts = (
            _with_units(line.folded[match.start() : figures[0].at], figures) if figures else []
        )
        # Several in m³ are the readings and then their difference.
        found += [a for a in amounts if a.unit is not Unit.M3][:1] or amounts[-1:]
    return found


def _with_units(label: str, figures: list[Figure]) -> list[Consumption]:
    headings = _UNIT.findall(label)
    units = [figure.unit for figure in figures]
    if len(headings) == len(figures):
        units = [own or heading for own, heading in zip(units, headings, strict=True)]
    amounts = [
        Consumption(figure.value, Unit(unit))
        for figure, unit in zip(figures, units, strict=True)
        if unit in tuple(Unit)
    ]
    return [amount for amount in amounts if 0 < amount.kwh() < 2_000_000]


def billed_in(lines: list[Line], period: Days | None) -> list[Consumption]:
    """A line with other days is of a part of the period, or of an earlier one."""
    own = [line for line in lines if line.period in (None, period) and not line.says(_NOT_BILLED)]
    return consumptions(_BILLED_CONSUMPTION, own)


def history_in(lines: list[Line], billed: Days | None) -> tuple[Used, ...]:
    """The gas of each period that is printed with its days, or is called the last one."""
    used = []
    for line in lines:
        energy = [a for a in _with_units("", line.figures) if a.unit is not Unit.M3]
        if not energy or any(figure.unit == "m3" for figure in line.figures[1:]):
            continue
        if line.period and line.period != billed:
            used.append(Used(line.period, energy[0].kwh()))
        elif billed and len(energy) == 1 and line.says(_FORMER) and not line.period:
            year = (billed[0] - timedelta(days=365), billed[0] - timedelta(days=1))
            used.append(Used(year, energy[0].kwh()))
    return tuple(used[:12])


def prices_in(lines: list[Line], folded: str) -> list[Row]:
    """The supplier's prices where they stand alone; not `sure` where nothing speaks of VAT."""
    rows = []
    for line in lines:
        figures = [f for f in line.figures if f.money or f.unit.startswith("kc/")]
        if not figures or line.says(_NOT_THE_SUPPLIERS) or len(line.text) > 110:
            continue
        price, *rest = sorted(figures, key=lambda figure: figure.value)
        unit = _PRICE_UNIT.search(line.folded)
        if not all(is_twin(price.value, other.value) for other in rest):
            continue
        if unit:
            row = Row(item=Item.SUPPLY, name=line.name, per=Per.KWH if unit[1] == "k" else Per.MWH)
        elif is_fee(line.folded):
            row = Row(item=Item.SUPPLY_FEE, name=line.name, per=Per.MONTH)
        else:
            continue
        gross = False if rest else says_with_vat(line.folded, folded)
        row = replace(row, price=price.value, vat=VAT if gross else row.vat, sure=gross is not None)
        low, high = (350, 15_000) if unit else (0, 900)
        rows += [row] if low <= row.rate <= high else []
    return rows[:20]


def says_with_vat(*texts: str) -> bool | None:
    """By the first of some ever wider texts that says only one thing of VAT."""
    for text in texts:
        gross, net = bool(WITH_VAT.search(text)), bool(WITHOUT_VAT.search(text))
        if gross != net:
            return gross
    return None


def deposit_in(lines: list[Line]) -> Decimal | None:
    """The monthly deposit; the new one, where the paper sets one."""
    found = []
    for line in lines:
        match = _DEPOSIT.search(line.folded)
        if not match or line.says(_NOT_MONTHLY):
            continue
        amounts = [
            figure.value
            for figure in line.figures
            if figure.at > match.start()
            and (figure.money or figure.unit == "kc/mes")
            and 50 <= figure.value <= 50_000
        ]
        changed = re.search(r"\bze? \d.* na \d", line.folded)
        if amounts:
            gross = max(amounts) if is_twin(min(amounts), max(amounts)) else amounts[0]
            found.append(("nov" in line.folded, amounts[-1] if changed else gross))
    return max(found, key=lambda pair: pair[0])[1] if found else None


def scheduled_deposit(lines: list[Line], after: date | None) -> Decimal | None:
    """A month's share of the payments that fall due at even steps after the billed period."""
    due: dict[date, Decimal] = {}
    past = False
    for line in lines:
        if "zaloh" in line.folded or "plat" in line.folded:
            past = line.says(_PAST_PAYMENTS) or (past and not re.search("predpis|nov", line.folded))
        days = [dated.first for dated in line.dates if dated.last is None]
        if days and line.sums and not past and (after is None or days[0] > after):
            due[days[0]] = max(line.sums)
    steps = Counter(round((b - a).days / 30.4) for a, b in pairwise(sorted(due)))
    if len(due) < 3 or (months := steps.most_common(1)[0][0]) not in (1, 2, 3, 6):
        return None
    amounts = Counter(due.values())
    usual, times = amounts.most_common(1)[0]
    # One payment may be cut by an overpayment; where many differ, they follow the seasons.
    each = usual if times >= len(due) - 2 and times > 1 else sum(due.values()) / len(due)
    return round(Decimal(each) / months, 0) if each >= 50 else None


def fixed_until_in(lines: list[Line]) -> date | None:
    for line in lines:
        for dated in line.dates:
            lead = line.folded[: dated.start]
            ends = re.search(r"(?:\bdo|do dne|konec \w+|konci)[\s:|]{0,4}$", lead)
            # A product's name may say "fix" in a row that is dated with the days that it bills.
            if _FIXED.search(lead) and (
                ends or (dated.last and re.search("fixace|platnost", lead))
            ):
                return dated.last or dated.first
    return None
