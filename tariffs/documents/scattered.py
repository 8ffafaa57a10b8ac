"""The last resort, for figures in no order: rebuild the table from its sums alone.

A band's distribution price is one that makes a printed total with some printed price, and so
is its fee. The regulator's rule for the edges then chains such pairs into bands.
"""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from itertools import product

from pricing import STANDARD_BOUNDS
from pricing.money import ZERO
from tariffs.documents.cells import SLACK, Cell
from tariffs.documents.columns import Bounds, Column, Layout, Printed
from tariffs.documents.distribution import edge_misfit
from tariffs.documents.sheet import Sheet
from tariffs.documents.sums import FEES, GAS_TAX, MAX_OPERATOR_FEE, MONTHS, PRICES

_DISTRIBUTION_PRICES = (Decimal(40), Decimal(1300))
_DISTRIBUTION_FEES = (Decimal(30), Decimal(1000))
_TOLERANCE = Decimal("0.2")
_PENALTY = 5
_LEAST_EDGES = 4
_MAX_FIGURES = 150
_MAX_PAIRS = 900

# A regulated figure, and the supplier's figures with the totals that they make.
Sums = dict[Cell, list[tuple[Cell, Cell]]]
Pair = tuple[Cell, Cell]


def scattered_layouts(sheet: Sheet, bounds: Bounds) -> Iterator[Layout]:
    printed, one = sheet.printed, Decimal(1)
    operators = [cell.value for cell in printed.between(one, MAX_OPERATOR_FEE) if cell.value % 1]
    taxes = [GAS_TAX] if printed.find(GAS_TAX, SLACK) else []
    extras = [a + b for a in (*operators[:3], ZERO) for b in (*taxes, ZERO)]
    for rate, fee_rate in ((one, one), (one, MONTHS), (sheet.vat, sheet.vat)):
        fees = _sums(sheet, _DISTRIBUTION_FEES, FEES, ZERO, fee_rate)
        for extra in extras if len(fees) > _LEAST_EDGES else ():
            prices = _sums(sheet, _DISTRIBUTION_PRICES, PRICES, extra, rate)
            if chain := _chain(list(product(prices, fees)), bounds):
                price, fee = (Column(cells) for cells in zip(*chain, strict=True))
                totals = (*_totals(price, prices), *_totals(fee, fees))
                yield Layout(bounds, (price, fee, *totals), speculative=True)


def _net(printed: Printed, sizes: tuple[Decimal, Decimal], vat: Decimal) -> list[Cell]:
    cells = printed.between(*sizes)[:_MAX_FIGURES]
    return [c for c in cells if not c.value % 1 or not printed.find(c.value / vat, SLACK / 4)]


def _sums(
    sheet: Sheet,
    regulated: tuple[Decimal, Decimal],
    own: tuple[Decimal, Decimal],
    extra: Decimal,
    rate: Decimal,
) -> Sums:
    parts = [cell for cell in _net(sheet.printed, own, sheet.vat) if cell.value]
    sums: Sums = {}
    for cell, part in product(_net(sheet.printed, regulated, sheet.vat), parts):
        value = (cell.value + part.value + extra) * rate
        total = sheet.printed.find(value, Decimal("0.51"))
        # Only a total per kWh may be rounded to whole crowns; else chance would make many sums.
        exact = total and (total.slack >= 1 or abs(total.value - value) < Decimal("0.011"))
        if total and exact and cell.value != part.value:
            sums.setdefault(cell, []).append((part, total))
    return sums


def _chain(pairs: list[Pair], bounds: Bounds) -> list[Pair] | None:
    """A pair for each band, with as many edges as can be that obey the regulator's rule."""
    if len(pairs) > _MAX_PAIRS:
        return None
    pairs = [pair for pair in pairs if pair[0].value % 1 or pair[1].value % 1]
    paths: dict[Pair, tuple[Decimal, list[Pair]]] = {pair: (Decimal(0), [pair]) for pair in pairs}
    for _, edge in bounds[:-1]:
        # In a list with more bands than the regulator's, neighbours share their prices.
        shared = {} if edge in STANDARD_BOUNDS else paths
        grown = {pair: (score, [*path, pair]) for pair, (score, path) in shared.items()}
        for (price, fee), (score, path) in paths.items():
            for pair in pairs:
                if pair[0].value < price.value and pair[1].value > fee.value:
                    drop, rise = price.value - pair[0].value, pair[1].value - fee.value
                    misfit = edge_misfit(drop, rise, edge)
                    gain = score + 1 - misfit * _PENALTY
                    if misfit < _TOLERANCE and (pair not in grown or grown[pair][0] < gain):
                        grown[pair] = (gain, [*path, pair])
        paths = dict(sorted(grown.items(), key=lambda item: -item[1][0])[:120])
    score, path = max(paths.values(), key=lambda scored: scored[0], default=(Decimal(0), []))
    edges = len(set(path)) - 1
    return path if edges >= _LEAST_EDGES and score >= edges * Decimal("0.75") else None


def _totals(regulated: Column, sums: Sums) -> list[Column]:
    """A column for each product; none where a band's sum is in doubt."""
    bands = [sums[cell] for cell in regulated.cells]
    shared = Counter(part.value for cell in set(regulated.cells) for part, _ in sums[cell])
    count = min(map(len, bands))
    # By chance a figure makes a second sum; the true part is one that other bands have too.
    bands = [
        band if len(band) == count else [pair for pair in band if shared[pair[0].value] > 1]
        for band in bands
    ]
    if any(len(band) != count for band in bands):
        return []
    totals = [sorted((total for _, total in band), key=lambda cell: cell.at) for band in bands]
    return [Column(cells) for cells in zip(*totals, strict=True)]
