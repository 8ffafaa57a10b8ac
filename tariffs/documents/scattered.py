"""The last resort, for figures in no order: rebuild the totals from distribution that we know."""

from collections.abc import Iterator
from decimal import Decimal

from pricing import Market
from tariffs.documents.cells import SLACK, Cell
from tariffs.documents.columns import Column, Layout, Printed
from tariffs.documents.distribution import known_in
from tariffs.documents.layouts import STANDARD
from tariffs.documents.sums import FEES, PRICES


def scattered_layouts(printed: Printed, market: Market) -> Iterator[Layout]:
    for known in known_in(printed, STANDARD, market):
        operator = (known.known and known.known.market_operator) or Decimal(0)
        fee = _column([printed.find(value, SLACK) for value in known.fee.values])
        fee_total = _totals(known.fee.values, printed, FEES)
        for inside in (operator, Decimal(0)):
            price = _column([printed.find(value + inside, SLACK) for value in known.price.values])
            total = _totals(
                tuple(value + operator for value in known.price.values), printed, PRICES
            )
            if price and fee and total and fee_total:
                yield Layout(STANDARD, (price, fee, total, fee_total), speculative=True)
                break


def _column(cells: list[Cell | None]) -> Column | None:
    return Column(tuple(filter(None, cells))) if all(cells) else None


def _totals(
    regulated: tuple[Decimal, ...], printed: Printed, sizes: tuple[Decimal, Decimal]
) -> Column | None:
    """In each band, the one printed figure that is its regulated price plus another."""
    parts = printed.between(max(sizes[0], Decimal(10)), sizes[1])
    totals: list[Cell | None] = []
    for value in regulated:
        found = {printed.find(part.value + value, Decimal("0.011")) for part in parts} - {None}
        totals.append(found.pop() if len(found) == 1 else None)
    return _column(totals)
