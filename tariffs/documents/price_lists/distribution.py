"""Find the regulated columns of a list, by known prices or by the regulator's own rule.

The regulator sets the bands so that a year costs about the same on both sides of each edge:
what the price per MWh drops by, the monthly fee makes up. Lists of 2015 to 2026 keep the rule
closely; older ones and local networks' do not, and are read by the columns' shape.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from statistics import median

from pricing import Market, RegulatedPrices, band_for
from tariffs.documents.price_lists.cells import SLACK, Cell
from tariffs.documents.price_lists.columns import Bounds, Column, Layout, most
from tariffs.documents.price_lists.sheet import Sheet

_LAST_PRICE = (Decimal(40), Decimal(620))
_EDGE_TOLERANCE = Decimal("0.17")
_WORST_EDGE = Decimal("0.3")
_FIRST_EDGE = (Decimal("0.9"), Decimal("1.1"))
_AS_GOOD = Decimal("0.005")
_MAX_FOUND = 8


@dataclass(frozen=True, slots=True)
class Distribution:
    """The distribution prices printed in a list.

    `known` is set where the figures are ones we hold; `gross` where they include VAT.
    """

    price: Column
    fee: Column
    known: RegulatedPrices | None = None
    gross: bool = False
    misfit: Decimal = Decimal(0)


def distributions_in(layout: Layout, sheet: Sheet, market: Market) -> list[Distribution]:
    low, high = _LAST_PRICE
    vat = sheet.vat
    prices = _net([c for c in layout.columns if low < c.values[-1] < high and c.falls()], sheet)
    fees = _net([c for c in layout.columns if _rises(c)], sheet)[:300]
    fees.sort(key=_first_rise)
    pairs = [
        Distribution(price, fee, misfit=misfit)
        for price in prices[:150]
        for fee in _fees_for(price, fees, layout)
        if (misfit := _misfit(price, fee, layout)) < 1
    ]
    # Local networks and old lists keep the rule loosely; in real columns the shape must do.
    close = [pair for pair in pairs if pair.misfit < _EDGE_TOLERANCE]
    pairs = close if close or layout.speculative else list(filter(_has_the_shape, pairs))
    found: list[Distribution] = []
    for pair in sorted(pairs, key=lambda pair: pair.misfit)[:200]:
        if not any(_derives(pair.price, other.price, vat) for other in found):
            # A part rather than its total, which fits just as well.
            alike = (p for p in pairs if p.misfit <= pair.misfit + _AS_GOOD)
            alike = (p for p in alike if _derives(pair.price, p.price, vat, copies=False))
            least = min(alike, key=lambda p: (sum(p.price.values), sum(p.fee.values)))
            found.append(_identified(least, layout.bounds, market, vat))
    return sorted(found, key=lambda one: one.price.at)[:_MAX_FOUND]


def _has_the_shape(pair: Distribution) -> bool:
    in_order = list(pair.price.values) == sorted(pair.price.values, reverse=True)
    return in_order and pair.price.is_steep() and pair.fee.climbs()


def _first_rise(fee: Column) -> Decimal:
    return fee.values[1] - fee.values[0]


def _fees_for(price: Column, fees: list[Column], layout: Layout) -> list[Column]:
    """Among hundreds of false columns, only those that fit the first edge are worth trying."""
    if not layout.speculative:
        return fees
    rise = (price.values[0] - price.values[1]) * (layout.bounds[0][1] or 0) / 12
    low, high = (bisect_left(fees, rise * share, key=_first_rise) for share in _FIRST_EDGE)
    return fees[low:high]


def _net(columns: list[Column], sheet: Sheet) -> list[Column]:
    """A column with VAT gives way to its net figures, even where they did not line up."""
    net = {}
    for column in columns:
        cells = [sheet.printed.find(value / sheet.vat, SLACK) for value in column.values]
        own = Column(tuple(filter(None, cells)), column.filled) if all(cells) else column
        if own is column or own.values not in net:
            net[own.values] = own
    return list(net.values())


def known_columns(prices: RegulatedPrices, bounds: Bounds) -> Distribution | None:
    """Prices that we hold, as the columns that a list with these bands would print."""
    bands = [band_for(prices.bands, up_to or over + 1) for over, up_to in bounds]
    pairs = [(b.price, b.fee) for b in bands if b and b.price is not None and b.fee is not None]
    if len(pairs) < len(bounds):
        return None
    price, fee = (Column(tuple(Cell(pair[i], 0, 0) for pair in pairs)) for i in (0, 1))
    return Distribution(price, fee, prices)


def _rises(column: Column) -> bool:
    first, last = column.cells[0].value, column.cells[-1].value
    return 20 < first < 500 and first * Decimal("1.4") < last < 1500


def _edge_misfit(drop: Decimal, rise: Decimal, edge: Decimal | None) -> Decimal:
    """By what share a drop in the price and a rise in the fee fail to cancel at an edge."""
    saved, added = drop * (edge or 0), rise * 12
    return abs(saved - added) / (max(abs(saved), abs(added)) or 1)


def _misfit(price: Column, fee: Column, layout: Layout) -> Decimal:
    misses = []
    for band, (_, edge) in enumerate(layout.bounds[:-1]):
        drop = price.values[band] - price.values[band + 1]
        rise = fee.values[band + 1] - fee.values[band]
        # A drop that is lost in the rounding of a price per kWh says nothing.
        if (drop or rise) and (price.cells[band].slack < 1 or abs(drop) > 10):
            misses.append(_edge_misfit(drop, rise, edge))
            if layout.speculative and misses[-1] > _WORST_EDGE:
                return Decimal(1)
    if len(misses) < 3:
        return Decimal(1)
    # One misprinted cell spoils two edges, and must not lose the whole column.
    return median(misses) + sum(misses, Decimal(0)) / len(misses) / 10


def _derives(column: Column, base: Column, vat: Decimal, *, copies: bool = True) -> bool:
    """Whether a column is another with VAT or a flat amount added, or a shifted copy of it."""
    for rate in (Decimal(1), vat):
        added = median(a - b * rate for a, b in zip(column.values, base.values, strict=True))
        if column.agreement(value * rate + added for value in base.values) >= most(len(base.cells)):
            return True
    return copies and len(set(column.values) & set(base.values)) > len(set(base.values)) // 2


def _identified(found: Distribution, bounds: Bounds, market: Market, vat: Decimal) -> Distribution:
    for prices in market.regulated:
        known = known_columns(prices, bounds)
        for rate in (Decimal(1), vat):
            if known and _same(found.fee, known.fee.values, rate):
                return replace(found, known=prices, gross=rate != 1)
    return found


def _same(column: Column, values: Sequence[Decimal], rate: Decimal) -> bool:
    return column.agreement(value * rate for value in values) >= most(len(values))
