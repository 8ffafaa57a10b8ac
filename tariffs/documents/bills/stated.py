"""What a paper states beside a label: its period, its consumption and its prices."""

import re
from dataclasses import replace
from datetime import timedelta

from pricing import Consumption, Unit
from pricing.bill_check import Days, Item, Per, Row, Used
from tariffs.documents.bills.entries import FORMER
from tariffs.documents.bills.items import is_fee
from tariffs.documents.bills.lines import VAT, WITH_VAT, WITHOUT_VAT, Figure, Line, is_twin

BAND_CONSUMPTION = re.compile(
    r"spotreb\w\s+pro\s+(?:urceni|prirazeni|zarazeni|stanoveni)(?! zaloh)"
    r"|(?:odber|spotreb\w)\b[^:\d]{1,40}\bpasm(?!\D*[\d ,]+(?:-|do|az) ?\d)(?!\w*\W+(?:nad|do)\b)"
    r"|(?:prepocten\w\s+rocni|rozhodn\w(?: rocni)?)\s+(?:spotreb\w|odber)"
    r"|rocni\s+prepocten\w\s+(?:spotreb\w|odber)|(?:odber|spotreba) prepocten\w na (?:rok|365)"
    r"|pasmo \w+ podle (?:\w+ )?spotreby"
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
_NOT_BILLED = re.compile(r"rocni|predpokl|odhad|prumer|planovan")
_UNIT = re.compile(r"(?<![/a-z])(mwh|kwh|m3|gj)\b")
_PERIOD = re.compile(
    r"(?:vyuctovan|fakturovan|fakturacn|zuctovac|uctovan).{0,30}obdobi|za obdobi"
    r"|obdobi (?:dodavky|odberu|vyuctovani|spotreby|fakturace)"
    r"|(?:vyuctovani|faktura) (?:\w+ ){0,3}(?:za|od)\W*$"
)
_ANY_PERIOD = re.compile(r"^\W*obdobi\W*(?:od\W*)?$")
_OTHER_PERIOD = re.compile(r"pristi|dalsi|nasleduj|\bnove|zaloh")
_NOT_THE_SUPPLIERS = re.compile(
    r"distribu|(?<!ne)regulovan|kapacit|\bote\b|operator|\bdan\b|slev|bonus|zaloh|prumer|celk"
)
_PRICE_UNIT = re.compile(r"(?:za|/) ?(?:1 )?([mk])wh")


def period_in(entries: list[Line]) -> Days | None:
    """The billed period. One that is labelled only as a period must be the paper's only such."""
    leads = [
        (entry.folded[: dated.start], (dated.first, dated.last))
        for entry in entries
        for dated in entry.dates
        if dated.last
    ]
    own = [
        (lead, days)
        for lead, days in leads
        if not (FORMER.search(lead) or _OTHER_PERIOD.search(lead))
    ]
    labelled = [days for lead, days in own if _PERIOD.search(lead)]
    plain = {days for lead, days in own if _ANY_PERIOD.search(lead)}
    # In a table's column, it may be only the later period of a row that is named once.
    column_ends = {days[1] for lead, days in own if lead.endswith("obdobi: ")}
    if any(days[0] - timedelta(days=1) in column_ends for days in plain):
        plain = set()
    return labelled[0] if labelled else plain.pop() if len(plain) == 1 else None


def consumptions(label: re.Pattern[str], lines: list[Line]) -> list[Consumption]:
    """One for each line with the label, in energy rather than in m³ where it has both."""
    found = []
    for line in lines:
        match = label.search(line.folded)
        if not match or line.says(FORMER):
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
        elif billed and len(energy) == 1 and line.says(FORMER) and not line.period:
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
        elif is_fee(line.folded) and (price.unit == "kc/mes" or not line.period):
            # A plain sum beside a period is what all its months cost.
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
