"""The ways in which a table's figures may lie in a text, likeliest first.

Nothing here knows what a column means: every guess is put to the list's own sums.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from statistics import median_high

from pricing import STANDARD_BOUNDS
from tariffs.documents.band_labels import TOP, Label, tables_of
from tariffs.documents.price_lists.alignment import columns_of, reshape, roughness
from tariffs.documents.price_lists.cells import Cell, runs_of
from tariffs.documents.price_lists.columns import Bounds, Column, Layout
from tariffs.documents.price_lists.scattered import scattered_layouts
from tariffs.documents.price_lists.sheet import Sheet

STANDARD: Bounds = tuple(pairwise((Decimal(0), *filter(None, STANDARD_BOUNDS))))
_MAX_TABLES = 24
_MAX_BANDS = 16
_MAX_STRIDE = 24
_MAX_COLUMNS = 1500

Rows = list[list[Cell]]


def layouts_of(sheet: Sheet) -> Iterator[Layout]:
    tables = [table for table in tables_of(sheet.labels) if len(table) <= _MAX_BANDS]
    tables = tables[:_MAX_TABLES]
    apart = sum(not sheet.after(label) for table in tables[:1] for label in table) > 1
    for layout in _by_rows(tables, lambda table: _leading(sheet, table)):
        yield replace(layout, apart=apart)
    yield from _by_rows(tables, lambda table: _on_their_lines(sheet, table))
    yield from _by_rows(tables, lambda table: [sheet.before(label) for label in table])
    yield from _with_empty_rows(sheet, tables)
    orders = {_bounds(table): table for table in reversed(tables) if len(table) > 2}
    for bounds, table in orders.items():
        yield Layout(bounds, tuple(_by_blocks(sheet, table)), apart=True)
    figures = [cell for cell in sheet.cells if not cell.blank]
    guesses = (*sorted(orders, key=len, reverse=True)[:2], _named_bounds(sheet.labels), STANDARD)
    for bounds in dict.fromkeys(
        bounds for bounds in guesses if len(STANDARD) <= len(bounds) <= _MAX_BANDS
    ):
        columns = _by_strides(figures, len(bounds))
        if len(figures) < len(sheet.cells):
            columns += _by_strides(sheet.cells, len(bounds))
        for order in _band_orders(columns):
            ordered = (Column(tuple(column.cells[i] for i in order)) for column in columns)
            yield Layout(bounds, tuple(ordered), speculative=True)
        yield from scattered_layouts(sheet, bounds)


def _named_bounds(labels: list[Label]) -> Bounds:
    """Every edge that is printed, for when the "nad" and "do" of a band have come apart."""
    edges = {edge for label in labels for edge in (label.over, label.up_to) if edge and edge <= TOP}
    return tuple(pairwise((Decimal(0), *sorted(edges))))


def _bounds(table: list[Label]) -> Bounds:
    bounds, reached = [], Decimal(0)
    for label in sorted(table, key=lambda label: label.order):
        bounds.append((reached if label.over is None else label.over, label.up_to))
        reached = label.order
    return tuple(bounds)


def _in_band_order(table: list[Label], rows: Rows) -> Rows:
    return [row for _, row in sorted(zip(table, rows, strict=True), key=lambda two: two[0].order)]


def _by_rows(tables: list[list[Label]], rows_of: Callable[[list[Label]], Rows]) -> Iterator[Layout]:
    """Tables with the same bands are read as one, since a list may give each part its own."""
    pooled: dict[Bounds, list[Column]] = defaultdict(list)
    for table in tables:
        rows = rows_of(table)
        # A text that is cut off ends with labels that have no figures.
        named = table[: len(rows)]
        if rows and all(rows) and len(rows) >= min(len(table), 3):
            pooled[_bounds(named)] += columns_of(_in_band_order(named, _trimmed(rows)))
    for bounds, columns in pooled.items():
        yield Layout(bounds, tuple(columns))


def _trimmed(rows: Rows) -> Rows:
    """Cut off what runs on from the last row: a page number, or the next table's headings."""
    if len(rows) < 2:
        return rows
    *others, last = rows
    width = median_high(map(len, others))
    if len(last) > width and last[width].line > last[width - 1].line:
        return [*others, last[:width]]
    return [*others, last[: max(map(len, others))]]


def _leading(sheet: Sheet, table: list[Label]) -> Rows:
    """Each label leads its row; several labels in a row share the block that follows them."""
    rows: Rows = []
    waiting = 0
    for label in table:
        waiting += 1
        cells = sheet.after(label)
        if cells and len(cells) % waiting == 0:
            rows += reshape(cells, waiting)
            waiting = 0
        elif cells:
            return []
    return rows


def _with_empty_rows(sheet: Sheet, tables: list[list[Label]]) -> Iterator[Layout]:
    """Where every cell of some bands is merged with the band above."""
    for table in tables[:1]:
        rows = _in_band_order(table, [sheet.after(label) for label in table])
        filled = sum(map(bool, rows))
        if 0 < filled < len(rows) and (max(map(len, rows)) <= 4 or (rows[0] and filled > 1)):
            yield Layout(_bounds(table), tuple(columns_of(rows)))


def _on_their_lines(sheet: Sheet, table: list[Label]) -> Rows:
    rows = [sheet.beside(label) for label in table]
    return rows if len({row[0].at for row in rows if row}) == len(rows) else []


def _by_blocks(sheet: Sheet, table: list[Label]) -> Iterator[Column]:
    """The labels stand apart, and each unbroken block of figures holds whole columns."""
    count = len(table)
    counts = (count, count + 1) if any(label.top for label in sheet.labels) else (count,)
    for run in runs_of(sheet.cells)[:400]:
        shapes = [reshape(run, rows)[:count] for rows in counts if len(run) % rows == 0]
        if shapes and not any(run[0].at < label.at < run[-1].at for label in table):
            best = min(shapes, key=lambda rows: roughness(rows) / len(rows[0]))
            yield from columns_of(_in_band_order(table, best))


def _by_strides(cells: Sequence[Cell], count: int) -> list[Column]:
    """Every evenly spaced run of figures that are of one size."""
    values = [float(cell.value) for cell in cells]
    found: dict[tuple[float, ...], Column] = {}
    for start in range(len(cells)):
        for stride in range(1, min(_MAX_STRIDE, (len(cells) - 1 - start) // (count - 1)) + 1):
            picked = slice(start, start + stride * (count - 1) + 1, stride)
            run = tuple(values[picked])
            if run not in found and 0 < max(run) <= 8 * min(run) and _is_orderly(run):
                found[run] = Column(tuple(cells[picked]))
        if len(found) > _MAX_COLUMNS:
            break
    return list(found.values())


def _is_orderly(run: tuple[float, ...]) -> bool:
    """Real columns rise or fall, turning at most twice; striped tables print odd rows first."""
    rises = [after > before for before, after in pairwise(run) if after != before]
    return sum(one != other for one, other in pairwise(rises)) <= 2


def _band_orders(columns: list[Column]) -> list[tuple[int, ...]]:
    """As printed, backwards, and with odd and even rows apart."""
    if not columns:
        return []
    bands = list(range(len(columns[0].cells)))
    printed = (bands, bands[::-1], bands[::2] + bands[1::2], bands[1::2] + bands[::2])
    return [tuple(order.index(band) for band in bands) for order in printed]
