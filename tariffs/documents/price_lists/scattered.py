"""The last resort, for figures in no order: rebuild the table from its sums alone.

A band's distribution price is one that makes a printed total with some printed price, and so
is its fee. The regulator's rule for the edges then chains such pairs into bands.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from heapq import nlargest
from itertools import product

from pricing import STANDARD_BOUNDS
from pricing.money import ZERO
from tariffs.documents.price_lists.cells import SLACK, Cell
from tariffs.documents.price_lists.columns import Bounds, Column, Layout, Printed
from tariffs.documents.price_lists.sheet import Sheet
from tariffs.documents.price_lists.sums import FEES, GAS_TAX, MAX_OPERATOR_FEE, MONTHS, PRICES

_DISTRIBUTION_PRICES = (Decimal(40), Decimal(1300))
_DISTRIBUTION_FEES = (Decimal(30), Decimal(1000))
_TOLERANCE = 0.2
_LEAST_EDGES = 4
_LEAST_GAIN = 0.75
_MAX_FIGURES = 150
_MAX_TOTALS = 1000
_MAX_PAIRS = 700
_PATHS_KEPT = 80

# A regulated figure, and the supplier's figures with the totals that they make.
Sums = dict[Cell, list[tuple[Cell, Cell]]]
Pair = tuple[Cell, Cell]
Place = tuple[int, int]
Paths = dict[Place, tuple[float, list[Place]]]


def scattered_layouts(sheet: Sheet, bounds: Bounds) -> Iterator[Layout]:
    printed, one = sheet.printed, Decimal(1)
    operators = [cell.value for cell in printed.between(one, MAX_OPERATOR_FEE) if cell.value % 1]
    taxes = [GAS_TAX] if printed.find(GAS_TAX, SLACK) else []
    extras = [a + b for a in (*operators[:2], ZERO) for b in (*taxes, ZERO)]
    sizes = (_DISTRIBUTION_PRICES, PRICES, _DISTRIBUTION_FEES, FEES)
    carriage, supply, standing, monthly = (_net(printed, size, sheet.vat) for size in sizes)
    totals = _by_haler(printed)
    for rate, fee_rate in ((one, one), (one, MONTHS), (sheet.vat, sheet.vat)):
        fees = _sums(standing, monthly, totals, ZERO, fee_rate)
        for extra in extras if len(fees) > _LEAST_EDGES else ():
            prices = _sums(carriage, supply, totals, extra, rate)
            if chain := _chain(list(prices), list(fees), bounds):
                price, fee = (Column(cells) for cells in zip(*chain, strict=True))
                if not _skips_a_row(price, prices):
                    columns = (price, fee, *_totals(price, prices), *_totals(fee, fees))
                    yield Layout(bounds, columns, speculative=True)


def _skips_a_row(regulated: Column, sums: Sums) -> bool:
    """Whether a figure left out makes a total with the same supplier's price as those taken."""
    parts = {part.value for cell in regulated.cells[1:] for part, _ in sums[cell]}
    low, high = regulated.values[-1], regulated.values[0]
    others = (cell for cell in sums if low < cell.value < high and cell not in regulated.cells)
    return any(part.value in parts for cell in others for part, _ in sums[cell])


def _net(printed: Printed, sizes: tuple[Decimal, Decimal], vat: Decimal) -> list[Cell]:
    cells = printed.between(*sizes)[:_MAX_FIGURES]
    return [c for c in cells if not c.value % 1 or not printed.find(c.value / vat, SLACK / 4)]


def _sums(
    regulated: list[Cell], parts: list[Cell], totals: dict[int, Cell], extra: Decimal, rate: Decimal
) -> Sums:
    """Counted in whole haléře, since every pair of figures is tried."""
    own = [(part, round((part.value + extra) * rate * 100)) for part in parts if part.value]
    sums: Sums = {}
    for cell in regulated:
        base = round(cell.value * rate * 100)
        made = [(part, totals[base + add]) for part, add in own if base + add in totals]
        if made := [(part, total) for part, total in made if part.value != cell.value]:
            sums[cell] = made
    return sums


def _by_haler(printed: Printed) -> dict[int, Cell]:
    """Only a total per kWh may be rounded to whole crowns; else chance would make many sums."""
    cells = printed.between(ZERO, PRICES[1])[:_MAX_TOTALS]
    reach = ((cell, 50 if cell.slack >= 1 else 1) for cell in cells)
    near = {round(cell.value * 100) + off: cell for cell, r in reach for off in range(-r, r + 1)}
    return near | {round(cell.value * 100): cell for cell in cells}


def _chain(prices: list[Cell], fees: list[Cell], bounds: Bounds) -> list[Pair] | None:
    """A pair for each band, with as many edges as can be that obey the regulator's rule."""
    if len(prices) * len(fees) > _MAX_PAIRS:
        return None
    # Pairs are places in the two lists, which rise.
    sizes = [[float(cell.value) for cell in cells] for cells in (prices, fees)]
    paths: Paths = {pair: (0, [pair]) for pair in product(range(len(prices)), range(len(fees)))}
    for _, edge in bounds[:-1]:
        # In a list with more bands than the regulator's, neighbours share their prices.
        shared = {} if edge in STANDARD_BOUNDS else paths
        grown = {pair: (score, [*path, pair]) for pair, (score, path) in shared.items()}
        for start, (score, path) in paths.items():
            for pair, gain in _steps(start, sizes[0], sizes[1], float(edge or 0)):
                if pair not in grown or grown[pair][0] < score + gain:
                    grown[pair] = (score + gain, [*path, pair])
        paths = dict(nlargest(_PATHS_KEPT, grown.items(), key=lambda item: item[1][0]))
    score, path = max(paths.values(), default=(0, []))
    edges = len(set(path)) - 1
    if edges < _LEAST_EDGES or score < edges * _LEAST_GAIN:
        return None
    return [(prices[price], fees[fee]) for price, fee in path]


def _steps(
    start: Place, prices: list[float], fees: list[float], edge: float
) -> Iterator[tuple[Place, float]]:
    """The pairs that could follow across an edge, each with how well it fits, up to 1."""
    price, fee = prices[start[0]], fees[start[1]]
    for lower in range(bisect_left(prices, price / 3), start[0]):
        rise = (price - prices[lower]) * edge / 12
        first = bisect_left(fees, fee + rise * (1 - _TOLERANCE))
        for higher in range(first, bisect_left(fees, fee + min(fee, rise * (1 + _TOLERANCE)))):
            misfit = abs(fees[higher] - fee - rise) / rise
            # Of 165,00 and 165,09 the round one is the supplier's.
            yield (lower, higher), 1 - misfit / _TOLERANCE - fees[higher].is_integer() / 3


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
    columns = (Column(cells) for cells in zip(*totals, strict=True))
    # One total for two different regulated figures is a sum read both ways round.
    return [column for column in columns if len(set(column.cells)) == len(set(regulated.cells))]
