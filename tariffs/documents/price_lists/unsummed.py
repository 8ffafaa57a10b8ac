"""Pick out the supplier's columns by their size and shape, where no total shows them."""

from collections.abc import Sequence
from decimal import Decimal

from tariffs.documents.price_lists.columns import Column, Layout, twin_of
from tariffs.documents.price_lists.distribution import Distribution
from tariffs.documents.price_lists.sums import FEES, GAS_TAX, MAX_OPERATOR_FEE, PRICES

_MAX_FEE = Decimal(450)


def price_columns(layout: Layout, regulated: Sequence[Distribution], vat: Decimal) -> list[Column]:
    low, high = PRICES
    sized = [
        column
        for column in _candidates(layout, regulated)
        if low <= min(column.values) and max(column.values) <= min(high, 2 * min(column.values))
    ]
    return _net([c for c in sized if not (c.is_steep() or _is_a_tail(c))], layout, vat)


def _is_a_tail(column: Column) -> bool:
    """The end of the top band's capacity price, as in "115 933,79", taken for a merged cell."""
    return column.cells[-1].loose and column.filled == set(range(len(column.cells) - 1))


def fee_columns(layout: Layout, regulated: Sequence[Distribution], vat: Decimal) -> list[Column]:
    sized = [
        column
        for column in _candidates(layout, regulated)
        if min(column.values) <= min(_MAX_FEE, PRICES[0])
        and max(column.values) <= FEES[1]
        and not (column.falls() or column.climbs() or _is_levy(column, vat))
    ]
    net = _net(sized, layout, vat)
    dashes = [column for column in net if all(cell.blank for cell in column.cells)]
    return [column for column in net if column not in dashes] or dashes


def _is_levy(column: Column, vat: Decimal) -> bool:
    """The market operator's fee or the gas tax."""
    value = max(column.values)
    taxes = (GAS_TAX, round(GAS_TAX * vat, 2))
    return value == min(column.values) and (0 < value < MAX_OPERATOR_FEE or value in taxes)


def _candidates(layout: Layout, regulated: Sequence[Distribution]) -> list[Column]:
    if layout.speculative:
        return []
    taken = {column.values for one in regulated for column in (one.price, one.fee)}
    # A stray figure in one row is no column; a merged cell is, if nothing better is there.
    columns = [column for column in layout.columns if column.values not in taken]
    return sorted(columns, key=lambda column: len(column.filled) > len(column.cells) / 2)


def _net(columns: list[Column], layout: Layout, vat: Decimal) -> list[Column]:
    distinct = {column.values: column for column in reversed(columns)}
    return [
        column
        for column in columns
        if distinct[column.values] is column and not twin_of(column, layout.columns, 1 / vat)
    ]
