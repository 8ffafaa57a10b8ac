"""Which of a row's figures are its quantity, its price and its amount."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import permutations

from pricing.bill_check import Item, Per, Row
from pricing.money import ZERO, round_money
from tariffs.documents.bills.lines import Figure, Line, is_taxed, is_twin

UNIT_WORDS = {
    Per.MWH: re.compile(r"\bmwh\b"),
    Per.KWH: re.compile(r"\bkwh\b"),
    Per.MONTH: re.compile(r"\bmes(?:ic[eu]?)?\b"),
    Per.DAY: re.compile(r"\bd(?:en|n[iuy])\b"),
}
_QUANTITIES = {"mwh": Per.MWH, "kwh": Per.KWH, "mes": Per.MONTH, "den": Per.DAY, "ks": Per.PIECE}
# The usual price of a MWh or a month, and the most that a household takes of each.
_RATES = {Item.MARKET_OPERATOR: (1, 10), Item.GAS_TAX: (0, 31)}
_MOST = {Per.MWH: 1000, Per.KWH: 1_000_000, Per.MONTH: 25, Per.DAY: 760, Per.PIECE: 25}
_MOST_FIGURES = 8


def factored(line: Line, row: Row, pers: list[Per]) -> Row | None:
    """`row` with its figures. `pers` are what it may be counted in, the likeliest first."""
    if len(line.figures) > 2 * _MOST_FIGURES or is_taxed(line):
        return None
    for figures in line.groupings():
        right = [
            each
            for each, (_, _, amount) in _readings(figures, row, pers)
            # Figures that were taken apart multiply by chance too often.
            if each.multiplies and (figures == line.figures or (amount.money and _is_usual(each)))
        ]
        if right:
            best = min(right, key=_oddness)
            # With no unit printed, the quantity and the price may stand in either order.
            rates = {each.rate for each in right if _oddness(each) == _oddness(best)}
            return replace(best, sure=len(rates) == 1)
    if reduced := _with_its_discount(line, row, pers):
        return reduced
    misprinted = [
        replace(each, sure=_is_usual(each) and _explains(line, each, used))
        for each, used in _readings(line.figures, row, pers)
        if (used[1].unit or used[1].places > 1) and used[2].money and each.price
    ]
    return min(misprinted, key=lambda r: (not r.sure, not _is_usual(r), _miss(r)), default=None)


def _with_its_discount(line: Line, row: Row, pers: list[Per]) -> Row | None:
    """A discount in per cent may have a column in the row that it reduces."""
    reduced = (
        replace(each, price=(each.price or ZERO) * (100 - abs(percent.value)) / 100)
        for percent in line.figures
        if percent.unit == "%" and percent.value != 21 and row.item is not Item.DISCOUNT
        for each, _ in _readings(line.figures, row, pers)
    )
    return next((each for each in reduced if each.multiplies and _is_usual(each)), None)


def _explains(line: Line, row: Row, used: tuple[Figure, Figure, Figure]) -> bool:
    """Whether all the line's other figures are part of its name, or VAT."""
    first = min(figure.at for figure in used)
    nets = (row.price or ZERO, row.amount or ZERO, round_money(row.product or ZERO))
    return all(
        figure in used
        or not figure.value
        or (figure.unit == "%" and figure.value == 21)
        or (figure.at < first and not figure.places and figure.unit in ("", "%"))
        or any(is_twin(net, figure.value) or is_twin(net, net + figure.value) for net in nets)
        for figure in line.figures
    )


def _readings(
    figures: list[Figure], row: Row, pers: list[Per]
) -> Iterator[tuple[Row, tuple[Figure, Figure, Figure]]]:
    figures = [figure for figure in figures if figure.unit != "%"][-_MOST_FIGURES:]
    for index, amount in enumerate(figures):
        in_crowns = amount.unit == "kc" or (not amount.unit and amount.places <= 2)
        if not in_crowns or any(_is_net(f, amount, figures) for f in figures):
            continue
        for quantity, price in permutations(figures[:index], 2):
            for per, count in _counts(quantity, price, pers):
                sign = -1 if row.item is Item.DISCOUNT or amount.value < 0 else 1
                each = replace(row, per=per, quantity=count, price=abs(price.value) * sign)
                yield replace(each, amount=abs(amount.value) * sign), (quantity, price, amount)


def _is_net(net: Figure, gross: Figure, figures: list[Figure]) -> bool:
    """Whether an amount is printed a second time, and this is the one with VAT."""
    last = figures[-3:] if len(figures) > 3 else []
    return net in last and gross in last and net.money and is_twin(net.value, gross.value)


def _counts(quantity: Figure, price: Figure, pers: list[Per]) -> Iterator[tuple[Per, Decimal]]:
    """What the price may be for, each with the quantity in that unit."""
    counted, priced = _QUANTITIES.get(quantity.unit), _QUANTITIES.get(price.unit[3:])
    if (quantity.unit and not counted) or not (priced or price.unit in ("", "kc")):
        return
    for unit in [counted] if counted else pers:
        value = abs(quantity.value)
        if not 0 < value <= _MOST[unit]:
            continue
        if priced in (None, unit):
            yield unit, value
        if unit is Per.KWH and priced in (None, Per.MWH):
            yield Per.MWH, value.scaleb(-3)
        if unit is Per.MWH and priced is Per.KWH:
            yield Per.KWH, value.scaleb(3)


def _is_usual(row: Row) -> bool:
    low, high = _RATES.get(row.item, (15, 8000) if row.per.energy else (10, 900))
    return low <= abs(row.rate) <= high


def _oddness(row: Row) -> tuple[bool, ...]:
    return not row.amount, not _is_usual(row), row.per is Per.DAY, row.units > abs(row.rate) > 10


def _miss(row: Row) -> Decimal:
    product, amount = abs(row.product or ZERO), abs(row.amount or ZERO)
    return abs(product - amount) / max(product, amount)
