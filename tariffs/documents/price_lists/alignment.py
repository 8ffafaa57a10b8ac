"""Line up rows of figures into columns, also where merged cells leave some rows shorter."""

from itertools import pairwise
from math import log

from tariffs.documents.price_lists.cells import Cell
from tariffs.documents.price_lists.columns import Column

_GAP = 0.7
_MAX_WIDTH = 40


def unlikeness(one: Cell, other: Cell) -> float:
    """How little two figures look like neighbours in one column."""
    if one.blank or other.blank:
        return 0 if one.blank == other.blank else 1
    if one.value == other.value:
        return 0
    whole = (one.value % 1 == 0) != (other.value % 1 == 0)
    ratio = (float(one.value) + 0.01) / (float(other.value) + 0.01)
    return min(abs(log(ratio)), 3) + 0.05 + 0.4 * whole


def roughness(rows: list[list[Cell]]) -> float:
    return sum(sum(map(unlikeness, upper, lower)) for upper, lower in pairwise(rows))


def reshape(cells: list[Cell], count: int) -> list[list[Cell]]:
    """Deal a block into rows, across or down, whichever gives the smoother columns."""
    width = len(cells) // count
    across = [cells[row * width : (row + 1) * width] for row in range(count)]
    down = [cells[row : width * count : count] for row in range(count)]
    shapes = [across, down]
    if count > 2 and width % 2 == 0:
        # Down as well, but each figure is followed by its twin with VAT.
        twins = list(zip(cells[::2], cells[1::2], strict=False))[: width * count // 2]
        shapes.append([[c for pair in twins[row::count] for c in pair] for row in range(count)])
    return min(shapes, key=roughness)


def columns_of(rows: list[list[Cell]]) -> list[Column]:
    rows = [row[:_MAX_WIDTH] for row in rows]
    if len({len(row) for row in rows}) == 1:
        return [Column(cells) for cells in zip(*rows, strict=True)]
    # Upwards, because neighbouring bands differ least at the bottom and most at the top.
    columns: list[dict[int, Cell]] = []
    for band in reversed(range(len(rows))):
        columns = _merge(columns, rows[band], band)
    return [_fill(column, len(rows)) for column in columns]


def _merge(columns: list[dict[int, Cell]], row: list[Cell], band: int) -> list[dict[int, Cell]]:
    """Add a row by the cheapest edit: each cell joins a column or starts one."""
    latest = [column[min(column)] for column in columns]
    cost = [[(i + j) * _GAP for j in range(len(row) + 1)] for i in range(len(columns) + 1)]
    for i, above in enumerate(latest, 1):
        # A column that the last row skipped is a merged cell, and cheaper to skip again.
        skip = _GAP if band + 1 in columns[i - 1] else _GAP / 2
        cost[i][0] = cost[i - 1][0] + skip
        for j, cell in enumerate(row, 1):
            joined = cost[i - 1][j - 1] + unlikeness(above, cell)
            cost[i][j] = min(joined, cost[i - 1][j] + skip, cost[i][j - 1] + _GAP)
    merged = []
    i, j = len(columns), len(row)
    while i or j:
        if i and j and cost[i][j] == cost[i - 1][j - 1] + unlikeness(latest[i - 1], row[j - 1]):
            i, j = i - 1, j - 1
            merged.append(columns[i] | {band: row[j]})
        elif j and (not i or cost[i][j] == cost[i][j - 1] + _GAP):
            j -= 1
            merged.append({band: row[j]})
        else:
            i -= 1
            merged.append(columns[i])
    return merged[::-1]


def _fill(column: dict[int, Cell], count: int) -> Column:
    def source(band: int) -> int:
        return max((own for own in column if own <= band), default=min(column))

    cells = tuple(column[source(band)] for band in range(count))
    return Column(cells, frozenset(range(count)).difference(column))
