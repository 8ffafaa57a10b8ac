"""A column: one figure for each band. What it means is for the sums to show."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise

from tariffs.documents.price_lists.cells import Cell

Bounds = tuple[tuple[Decimal, Decimal | None], ...]
VAT = Decimal("1.21")
_EARLIER_VAT = (Decimal("1.20"), Decimal("1.19"))


@dataclass(frozen=True, slots=True)
class Column:
    """A column of figures, one for each band.

    `filled` holds the bands that have no cell of their own and borrow a merged one.
    """

    cells: tuple[Cell, ...]
    filled: frozenset[int] = frozenset()
    values: tuple[Decimal, ...] = field(init=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "values", tuple(cell.value for cell in self.cells))

    @property
    def at(self) -> int:
        return min(cell.at for cell in self.cells)

    def agreement(self, values: Iterable[Decimal]) -> int:
        """In how many bands this column prints the given values."""
        return sum(map(Cell.shows, self.cells, values))

    def falls(self) -> bool:
        """Whether it drops band after band, as all does that holds the distribution price."""
        steps = [before - after for before, after in pairwise(self.values)]
        drops = sum(step > 0 for step in steps)
        return drops >= max(3, len(steps) - 1 if len(steps) < 7 else 5)

    def is_steep(self) -> bool:
        """Like the distribution price and its totals, which no supplier's own price resembles."""
        return self.falls() and self.values[1] - self.values[-1] > 30 and self._is_unrounded()

    def climbs(self) -> bool:
        """Like the distributor's fee and its totals."""
        rises = sum(before < after for before, after in pairwise(self.values))
        return rises >= 4 and self._is_unrounded()

    def creeps(self) -> bool:
        """Like the distributor's fee in too few bands to tell: rising, and odd to the haléř."""
        odd = sum(value * 10 % 1 != 0 for value in self.values)
        return all(a < b for a, b in pairwise(self.values)) and odd >= most(len(self.cells))

    def _is_unrounded(self) -> bool:
        # A price per kWh may be a whole number per MWh only because it was printed short.
        unrounded = (cell.value % (10 if cell.slack >= 1 else 1) != 0 for cell in self.cells)
        return sum(unrounded) >= most(len(self.cells))


@dataclass(frozen=True, slots=True)
class Layout:
    """One guess at how the figures line up.

    A `speculative` layout holds many false columns, so only what a sum proves counts in it.
    Where the labels stand `apart` from the figures, the order of the bands is assumed.
    """

    bounds: Bounds
    columns: tuple[Column, ...]
    speculative: bool = False
    apart: bool = False


def most(count: int) -> int:
    """How many of the bands must agree before the rest count as misprints."""
    return count - count // 3


class Printed:
    """Every figure of a document, to be looked up by its value."""

    def __init__(self, cells: Iterable[Cell]) -> None:
        first = {cell.value: cell for cell in reversed(list(cells))}
        self._values = sorted(first)
        self._cells = [first[value] for value in self._values]

    def between(self, low: Decimal, high: Decimal) -> list[Cell]:
        return self._cells[bisect_left(self._values, low) : bisect_left(self._values, high)]

    def find(self, value: Decimal, slack: Decimal) -> Cell | None:
        near = self.between(value - slack, value + slack)
        return min(near, key=lambda cell: abs(cell.value - value), default=None)

    def vat(self) -> Decimal:
        """The multiplier that the most pairs of figures differ by."""

        def pairs(rate: Decimal) -> int:
            figures = (value for value in self._values if value > 20)
            return sum(bool(self.find(value * rate, Decimal("0.008"))) for value in figures)

        earlier = max(_EARLIER_VAT, key=pairs)
        return earlier if pairs(earlier) > 2 * pairs(VAT) + 1 else VAT


def twin_of(column: Column, columns: Sequence[Column], ratio: Decimal) -> Column | None:
    """The column that is this one times the ratio, in most bands at least."""
    values = column.values
    needed = most(len(values))
    best = None
    for other in columns:
        if ratio > 1:
            agreement = other.agreement(value * ratio for value in values)
        else:
            agreement = column.agreement(cell.value / ratio for cell in other.cells)
        if agreement >= needed and other.values != values:
            best, needed = other, agreement + 1
    return best
