"""Find the supplier's column as what a total holds beyond its regulated part."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from statistics import median

from tariffs.documents.price_lists.cells import SLACK, Cell
from tariffs.documents.price_lists.columns import Column, Layout, most
from tariffs.documents.price_lists.sheet import Sheet

GAS_TAX = Decimal("30.60")
MAX_OPERATOR_FEE = Decimal(7)
_UNPRINTED_OPERATOR_FEE = (Decimal(1), Decimal(5))
PRICES = (Decimal(350), Decimal(15_000))
FEES = (Decimal(0), Decimal(700))
MONTHS = Decimal(12)
DAYS_A_MONTH = 365 / MONTHS
MAX_DAILY_FEE = Decimal(15)


@dataclass(frozen=True, slots=True)
class Sum:
    """(`part` + `regulated` + `extra`) × `rate` = `total`, in all bands but the `failing`.

    `extra` is the market operator's fee, the gas tax, both or neither. `rate` is 1 or the VAT,
    and twelve times that where fees are totalled for the year.
    """

    part: Column
    regulated: Column
    total: Column
    extra: Decimal
    rate: Decimal
    failing: tuple[int, ...]

    def expected(self, band: int) -> Decimal:
        parts = self.part.cells[band].value + self.regulated.cells[band].value
        return (parts + self.extra) * self.rate

    def holds_exactly(self, band: int) -> bool:
        """To the haléř, which a total that is rounded to crowns cannot show."""
        return abs(self.total.values[band] - self.expected(band)) < SLACK / 2

    def exchangeable(self) -> list[int]:
        """A sum holds either way round: the bands where the round figure is on the wrong side."""
        pairs = list(zip(self.part.values, self.regulated.values, strict=True))
        if sum(own % 1 == 0 for own, _ in pairs) < len(pairs) / 2:
            return []
        return [band for band, (own, other) in enumerate(pairs) if own % 1 and not other % 1]


def sums_over(regulated: Column, layout: Layout, sheet: Sheet, *, fees: bool) -> list[Sum]:
    """Every different supplier's column that some total proves, in the order of the page."""
    rates = [Decimal(1), sheet.vat]
    rates += [rate * MONTHS for rate in rates if fees]
    found = [
        one
        for total in layout.columns
        if len(total.filled) < 2
        for rate in rates
        for one in _sums(regulated, total, rate, layout, sheet, fees=fees)
    ]

    def rank(one: Sum) -> tuple[Decimal | int, ...]:
        # In real columns a net total with a misprint is still the total, and must be reported.
        failing = len(one.failing) if layout.speculative else 0
        # Of a price and the same price with the tax in it, the supplier's own is the smaller.
        return failing, not any(one.part.values), one.rate, len(one.failing), -one.extra

    found.sort(key=rank)
    kept: list[Sum] = []
    for one in found:
        if not any(_repeats(one, other, layout, sheet.vat) for other in kept):
            kept.append(one)
    return sorted(kept, key=lambda one: (one.total.at, one.part.at))


def _repeats(one: Sum, other: Sum, layout: Layout, vat: Decimal) -> bool:
    if one.total == other.total or not any(one.part.values):
        return True
    if layout.speculative and one.failing:
        return True
    gross = (value * vat for value in other.total.values)
    return (
        one.part.values == other.part.values or one.total.agreement(gross) > len(one.part.cells) / 2
    )


def _sums(
    regulated: Column, total: Column, rate: Decimal, layout: Layout, sheet: Sheet, *, fees: bool
) -> Iterator[Sum]:
    rest = [a / rate - b for a, b in zip(total.values, regulated.values, strict=True)]
    low, high = FEES if fees else PRICES
    if sum(low - 1 <= value <= high for value in rest) < most(len(rest)):
        return
    if not fees and not _is_level(rest):
        return
    for extra in (Decimal(0),) if fees else _extras(rest, total, sheet):
        wanted = [value - extra for value in rest]
        part = _part(wanted, total, layout, sheet)
        if part is None or part.values == regulated.values:
            continue
        # A regulated column is not its own total, nor is its twin with VAT.
        if not any(part.values) and (rate != 1 or total.at == regulated.at):
            continue
        draft = Sum(part, regulated, total, extra, rate, ())
        failing = (i for i, cell in enumerate(total.cells) if not cell.shows(draft.expected(i)))
        one = Sum(part, regulated, total, extra, rate, tuple(failing))
        if len(rest) - len(one.failing) >= most(len(rest)):
            yield one


def _is_level(values: list[Decimal]) -> bool:
    middle = median(values)
    return sum(abs(value - middle) < middle / 3 for value in values) >= most(len(values))


def _extras(rest: list[Decimal], total: Column, sheet: Sheet) -> list[Decimal]:
    """What may lie between the rest of a total and a printed price."""
    taxes = (Decimal(0), GAS_TAX) if sheet.printed.find(GAS_TAX, SLACK) else (Decimal(0),)
    operators = sheet.printed.between(Decimal(1), MAX_OPERATOR_FEE)
    printed = [cell.value for cell in operators if cell.value % 1][:4]
    extras = [tax + operator for tax in taxes for operator in (Decimal(0), *printed)]
    middle, slack = rest[len(rest) // 2], total.cells[len(rest) // 2].slack
    if any(sheet.printed.find(middle - extra, slack) for extra in extras):
        return extras
    # Some lists count the market operator's fee or the tax in without printing it.
    low, high = _UNPRINTED_OPERATOR_FEE
    near = [
        c
        for tax in (0, GAS_TAX)
        for c in sheet.printed.between(middle - tax - high, middle - tax - low)
    ]
    return [*extras, GAS_TAX, *(round(middle - cell.value, 2) for cell in near[:3])]


def _part(wanted: Sequence[Decimal], total: Column, layout: Layout, sheet: Sheet) -> Column | None:
    """The printed column with these figures; else the figures themselves, wherever printed."""
    slacks = [cell.slack for cell in total.cells]
    found = [
        Cell(Decimal(0), total.at, total.at)
        if abs(value) <= SLACK
        else sheet.printed.find(value, slack)
        for value, slack in zip(wanted, slacks, strict=True)
    ]
    needed = most(len(wanted))
    if sum(cell is not None for cell in found) < needed:
        return None

    def agreement(column: Column) -> int:
        cells = zip(column.cells, wanted, slacks, strict=True)
        return sum(abs(cell.value - value) <= slack for cell, value, slack in cells)

    best = max(layout.columns, key=lambda column: (agreement(column), -len(column.filled)))
    anywhere = tuple(filter(None, found))
    complete = len(anywhere) == len(wanted)
    if agreement(best) == len(wanted):
        return best
    if agreement(best) < needed or (layout.speculative and complete):
        return Column(anywhere) if complete else None
    # A merged cell does not say which bands it spans; the totals do.
    cells = [(found[i] or own) if i in best.filled else own for i, own in enumerate(best.cells)]
    return Column(tuple(cells), best.filled)
