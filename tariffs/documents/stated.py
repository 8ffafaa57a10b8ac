"""Figures that a bill states beside a label: consumption, the m³ factor, deposits."""

import re
from collections.abc import Iterator
from decimal import Decimal

from pricing import Consumption, Unit
from pricing.household import FACTOR_RANGE
from tariffs.documents.cells import Cell, cells_in

BAND_CONSUMPTION = re.compile(
    r"spotreb\w\s+pro\s+(?:urceni|prirazeni|zarazeni|stanoveni)[a-z ]{0,30}"
    r"|prepocten\w\s+rocni\s+spotreb\w|rocni\s+prepocten\w\s+spotreb\w"
)
BILLED_CONSUMPTION = re.compile(
    r"celkov\w spotreb\w|spotreba (?:plynu )?(?:celkem|za (?:\w+ )?obdobi)"
    r"|(?:vyuctovana|fakturovana|vase) spotreba"
    r"|(?:dodane|odebrane) mnozstvi|celkova dodavka[a-z ]{0,70}|spotrebovali jste"
    r"|celkem(?=[^\n]{0,40}\d ?(?:[mk]wh|m3))"
    r"|^\W{0,3}spotreba(?: plynu)?(?=:| ?[(\[])",
    re.MULTILINE,
)
_UNIT = re.compile(r"(?<![/a-z])(mwh|kwh|m3|gj)\b")
_VOLUME = re.compile(r"(?<![\d,])(?:\d{1,3} )?\d{1,6}(?:,\d{1,3})? ?m3")
_USUAL_FACTORS = (Decimal(10), Decimal("11.8"))
_CALORIFIC = re.compile(r"spaln\w{1,3} tepl\w")
_COEFFICIENT = re.compile(r"(?:prepoc\w{1,6}|objemov\w{1,3}) koeficient|koeficient prepoctu")
_DEPOSIT = re.compile(
    r"(?:nov\w{1,2}|mesicni|pravideln\w|aktualni) (?:vys\w )?(?:mesicni )?zaloh\w{1,2}"
    r"|vyse (?:nove |mesicni ){0,2}zaloh\w?|zaloh\w(?=[^\n]{0,30}(?:mesicne|/ ?mes))"
)
_NOT_MONTHLY = re.compile(r"(ctvrtletn|pololetn)|celk|zaplacen|uhrazen|prijat")
_BROKEN_VAT_ROW = re.compile(r"\n\d\d ?%(?:\s-?[\d ]{1,8},\d\d(?: kc)?){2}")
_DEPOSITS_PAID = re.compile(
    r"(?:prijate|zaplacene|uhrazene|zuctovane|zapoctene) (?:platby|zalohy)"
    r"|na zalohach|zalohy (?:celkem|zaplacene|uhrazene)|(?:soucet|celkem) (?:\w+ )?zaloh"
)


def _beside(label: re.Pattern[str], folded: str) -> Iterator[tuple[str, list[Cell]]]:
    """Each label with the rest of its line, or with the next line if that holds the figures."""
    for count, match in enumerate(label.finditer(folded)):
        if count > 40:
            return
        own, *below = folded[match.end() : match.end() + 140].split("\n")
        text = own
        if not any(not cell.blank for cell in cells_in(own)):
            following = next((line for line in below if line.strip()), "")
            wordy = len(re.findall(r"[a-z]{4}", following.split(",")[0])) > 0
            text = own if wordy else f"{own}\n{following}"
        yield text, _whole([cell for cell in cells_in(text) if not cell.blank])


def _whole(cells: list[Cell]) -> list[Cell]:
    joined: list[Cell] = []
    for cell in cells:
        joined.append(joined.pop().joined(cell) if cell.loose and joined else cell)
    return joined


def consumptions(label: re.Pattern[str], folded: str) -> list[list[Consumption]]:
    """For each place where the label stands, the figures beside it that have a unit."""
    found = []
    for text, cells in _beside(label, folded):
        figures = [figure for cell in cells if (figure := _with_unit(text, cell, cells))]
        found += [figures] if figures else []
    return found


def _with_unit(text: str, cell: Cell, cells: list[Cell]) -> Consumption | None:
    after = _UNIT.match(text[cell.end :].lstrip(" \t|"))
    heading = _UNIT.findall(text[: cells[0].at])
    if after and not (heading and len(heading) == len(cells)):
        unit = Unit(after[1])
    elif heading and len(heading) == len(cells) and "kc" not in text[cell.end : cell.end + 4]:
        unit = Unit(heading[cells.index(cell)])
    else:
        return None
    amount = cell.value
    if unit is not Unit.MWH and re.fullmatch(r"[1-9]\d?\.\d{3}", text[cell.at : cell.end]):
        amount = amount.scaleb(3)
    consumption = Consumption(amount, unit)
    return consumption if 0 < consumption.kwh() < 2_000_000 else None


def factor_in(folded: str, billed: Consumption | None) -> Decimal | None:
    """The kWh in one m³ on the meter: the volume coefficient times the calorific value."""
    low, high = FACTOR_RANGE
    heat = _last(_CALORIFIC, folded, low, high)
    coefficient = _last(_COEFFICIENT, folded, Decimal("0.85"), Decimal("1.15"))
    if heat and coefficient:
        return round(heat * coefficient, 2)
    return _metered_factor(folded) or _billed_factor(folded, billed)


def _billed_factor(folded: str, billed: Consumption | None) -> Decimal | None:
    """From the billed energy and the one volume in m³ that can have given it."""
    if billed is None or billed.unit is Unit.M3:
        return None
    volumes = {
        cell.value for match in _VOLUME.finditer(folded) for cell in _whole(cells_in(match[0]))
    }
    factors = [billed.kwh() / volume for volume in volumes if volume > 30]
    factors = [factor for factor in factors if _USUAL_FACTORS[0] < factor < _USUAL_FACTORS[1]]
    return round(factors[0], 2) if len(factors) == 1 else None


def _last(label: re.Pattern[str], folded: str, low: Decimal, high: Decimal) -> Decimal | None:
    values = [cell.value for _, cells in _beside(label, folded) for cell in cells]
    return next((value for value in reversed(values) if low < value < high), None)


def _metered_factor(folded: str) -> Decimal | None:
    """From a row of readings in which m³ × coefficient × calorific value gives the energy."""
    low, high = FACTOR_RANGE
    for line in reversed(folded.split("\n")):
        if not re.search(r"\b1[01],\d\d", line):
            continue
        cells = cells_in(line)[:14]
        values = {cell.value for cell in (*cells, *_whole(cells))}
        coefficients = [v for v in values if Decimal("0.85") < v < Decimal("1.15")]
        factors = [
            heat * k for heat in values if low < heat < high and heat % 1 for k in coefficients
        ]
        for factor in sorted(factors):
            energies = (
                volume * factor / scale for volume in values if volume > 13 for scale in (1, 1000)
            )
            if any(abs(value - energy) < energy / 500 for energy in energies for value in values):
                return round(factor, 2)
    return None


def deposit_in(folded: str) -> Decimal | None:
    """The monthly deposit; the new one, where the bill sets one."""
    found = []
    for match in list(_DEPOSIT.finditer(folded))[:40]:
        lead = folded[max(0, match.start() - 25) : match.start()].rpartition("\n")[2]
        text, cells = next(_beside(_DEPOSIT, folded[match.start() : match.end() + 140]), ("", []))
        amounts = [
            cell.value for cell in cells if 50 <= cell.value <= 50_000 and _is_money(text, cell)
        ]
        if amounts and not _NOT_MONTHLY.search(lead + text):
            found.append(("nov" in lead + match[0], amounts[0]))
    return max(found, key=lambda pair: pair[0])[1] if found else None


def deposits_paid_in(folded: str) -> Decimal | None:
    """The sum with VAT, which is the largest figure of its row."""
    for text, cells in _beside(_DEPOSITS_PAID, _BROKEN_VAT_ROW.sub(_on_one_line, folded)):
        if amounts := [cell.value for cell in cells if _is_money(text, cell)]:
            return max(amounts)
    return None


def _on_one_line(match: re.Match[str]) -> str:
    return match[0].replace("\n", "\t")


def _is_money(text: str, cell: Cell) -> bool:
    return "kc" in text[: cell.end + 4] or bool(re.search(r",(?:\d\d|-)$", text[: cell.end]))
