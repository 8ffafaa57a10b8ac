"""Find the regulated columns of a list, by known prices or by the regulator's own rule.

The regulator sets the bands so that a year costs about the same on both sides of each edge:
what the price per MWh drops by, the monthly fee makes up. That holds in every area and year.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from statistics import mean, median

from pricing import Market, RegulatedPrices, band_for
from tariffs.documents.cells import SLACK, Cell
from tariffs.documents.columns import Bounds, Column, Layout, Printed, most

_LAST_PRICE = (Decimal(40), Decimal(620))
_EDGE_TOLERANCE = Decimal("0.17")
_MAX_FOUND = 8


@dataclass(frozen=True, slots=True)
class Distribution:
    """`known` is set where the figures are ones we hold; `gross` where they include VAT."""

    price: Column
    fee: Column
    known: RegulatedPrices | None = None
    gross: bool = False


def distributions_in(layout: Layout, market: Market, vat: Decimal) -> list[Distribution]:
    low, high = _LAST_PRICE
    prices = [c for c in layout.columns if low < c.cells[-1].value < high and c.falls()]
    fees = [c for c in layout.columns if _rises(c)]
    found: list[Distribution] = []
    # Smallest first, so that net comes before gross and a part before its total.
    for price in sorted(prices, key=lambda column: sum(column.values))[:150]:
        if any(_derives(price, other.price, vat) for other in found):
            continue
        fits = [(_misfit(price, fee, layout.bounds), fee) for fee in fees[:300]]
        close = [(misfit, fee) for misfit, fee in fits if misfit < _EDGE_TOLERANCE]
        if close:
            limit = min(misfit for misfit, _ in close) + Decimal("0.005")
            fee = min(
                (fee for misfit, fee in close if misfit <= limit), key=lambda c: sum(c.values)
            )
            found.append(_identified(price, fee, layout.bounds, market, vat))
    return sorted(found, key=lambda one: one.price.at)[:_MAX_FOUND]


def known_columns(prices: RegulatedPrices, bounds: Bounds) -> Distribution | None:
    """Prices that we hold, as the columns that a list with these bands would print."""
    bands = [band_for(prices.bands, up_to or over + 1) for over, up_to in bounds]
    pairs = [(b.price, b.fee) for b in bands if b and b.price is not None and b.fee is not None]
    if len(pairs) < len(bounds):
        return None
    price, fee = (Column(tuple(Cell(pair[i], 0, 0) for pair in pairs)) for i in (0, 1))
    return Distribution(price, fee, prices)


def known_in(printed: Printed, bounds: Bounds, market: Market) -> Iterator[Distribution]:
    """Known prices whose monthly fees are all printed, in whatever order."""
    for prices in market.regulated:
        known = known_columns(prices, bounds)
        if known and all(printed.find(fee, SLACK) for fee in known.fee.values):
            yield known


def _rises(column: Column) -> bool:
    first, last = column.cells[0].value, column.cells[-1].value
    return 20 < first < 500 and first * Decimal("1.4") < last < 1500


def _misfit(price: Column, fee: Column, bounds: Bounds) -> Decimal:
    """How far the edges are from costing the same on both sides, as a typical share."""
    misses = []
    for band, (_, edge) in enumerate(bounds[:-1]):
        saved = (price.cells[band].value - price.cells[band + 1].value) * (edge or 0)
        added = (fee.cells[band + 1].value - fee.cells[band].value) * 12
        if saved or added:
            misses.append(abs(saved - added) / max(abs(saved), abs(added)))
    if len(misses) < 3:
        return Decimal(1)
    # One misprinted cell spoils two edges, and must not lose the whole column.
    return median(misses) + mean(misses) / 10


def _derives(column: Column, base: Column, vat: Decimal) -> bool:
    """Whether a column is another with VAT or a flat amount added, or a near copy of it."""
    for rate in (Decimal(1), vat):
        added = median(a - b * rate for a, b in zip(column.values, base.values, strict=True))
        if column.agreement(value * rate + added for value in base.values) >= most(len(base.cells)):
            return True
    return len(set(column.values) & set(base.values)) > len(base.cells) // 2


def _identified(
    price: Column, fee: Column, bounds: Bounds, market: Market, vat: Decimal
) -> Distribution:
    for prices in market.regulated:
        known = known_columns(prices, bounds)
        for rate in (Decimal(1), vat) if known else ():
            if known and _same(fee, known.fee.values, rate):
                return Distribution(price, fee, prices, gross=rate != 1)
    return Distribution(price, fee)


def _same(column: Column, values: Sequence[Decimal], rate: Decimal) -> bool:
    return column.agreement(value * rate for value in values) >= most(len(values))
