"""Which of a row's figures are its quantity, its price and its amount."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import permutations

from pricing.bill_check import Item, Per, Row
from pricing.bill_check.invoice import rounding
from pricing.money import HALER, ZERO, round_money
from tariffs.documents.bills.items import is_levy, named
from tariffs.documents.bills.lines import Figure, Line, is_taxed, is_twin
from tariffs.documents.plain import fold

UNIT_WORDS = {
    Per.MWH: re.compile(r"\bmwh\b"),
    Per.KWH: re.compile(r"\bkwh\b"),
    Per.MONTH: re.compile(r"\bmes(?:ic[eu]?)?\b"),
    Per.DAY: re.compile(r"\bd(?:en|n[iuy])\b"),
}
_QUANTITIES = {"mwh": Per.MWH, "kwh": Per.KWH, "mes": Per.MONTH, "den": Per.DAY, "ks": Per.PIECE}
# The most that a household takes of each.
_MOST = {Per.MWH: 1000, Per.KWH: 1_000_000, Per.MONTH: 25, Per.DAY: 760, Per.PIECE: 25}
_MOST_FIGURES = 8
# A small whole number with no currency is the product of too many things.
_LEAST_BARE = 100
# A product may be named "Bonus", but no discount is as large as the price of gas.
_LEAST_GAS = 700


def proven(line: Line, row: Row, pers: list[Per]) -> Row | None:
    """`row` with the figures that multiply. `pers` are what it may be counted in."""
    if len(line.figures) > 2 * _MOST_FIGURES or is_taxed(line):
        return None
    for figures in line.groupings():
        right = [
            each
            for each, (quantity, _, amount) in _readings(figures, row, pers)
            # Figures that were taken apart, or have no unit, multiply by chance too often.
            if each.multiplies
            and (
                is_usual(each)
                or (figures == line.figures and (quantity.unit or (row.name and amount.money)))
            )
            and (amount.money or (figures == line.figures and amount.value >= _LEAST_BARE))
        ]
        if right:
            best = min(right, key=_oddness)
            # With no unit printed, the quantity and the price may stand in either order.
            rates = {
                each.rate
                for each in right
                if _oddness(each) == _oddness(best) and each.per is best.per
            }
            return replace(best, sure=len(rates) == 1)
    return _with_its_discount(line, row, pers)


def misprinted(line: Line, row: Row, pers: list[Per]) -> Row | None:
    """The likeliest reading of a row that does not multiply; `sure` if it explains the line."""
    if len(line.figures) > 2 * _MOST_FIGURES or is_taxed(line):
        return None
    readings = [
        replace(each, sure=is_usual(each) and _explains(line, each, used))
        for each, used in _readings(line.figures, row, pers)
        if (used[1].unit or used[1].places > 1)
        and used[2].money
        and each.price
        and used[0].at < used[2].at
    ]
    # With no name either, it is a row only if it nearly multiplies.
    readings = [each for each in readings if row.name or _miss(each) < 0.3]
    return min(readings, key=lambda r: (not r.sure, not is_usual(r), _miss(r)), default=None)


def _with_its_discount(line: Line, row: Row, pers: list[Per]) -> Row | None:
    """A discount in per cent may have a column in the row that it reduces."""
    reduced = (
        replace(each, price=(each.price or ZERO) * (100 - abs(percent.value)) / 100)
        for percent in line.figures
        if percent.unit == "%" and percent.value != 21 and named(line.folded) is not Item.DISCOUNT
        for each, _ in _readings(line.figures, row, pers)
    )
    return next((each for each in reduced if each.multiplies and is_usual(each)), None)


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
    reduces = named(fold(row.name)) is Item.DISCOUNT
    for amount in figures:
        in_crowns = amount.unit == "kc" or (not amount.unit and amount.places <= 2)
        if not in_crowns or any(_is_net(f, amount, figures) for f in figures):
            continue
        others = [f for f in figures if f is not amount]
        for quantity, price in permutations(others, 2):
            # The amount comes last, unless the units show otherwise.
            if max(quantity.at, price.at) > amount.at and not (
                quantity.unit and price.unit and amount.unit
            ):
                continue
            for per, count in _counts(quantity, price, pers):
                each = replace(row, per=per, quantity=count, price=abs(price.value))
                sign = -1 if amount.value < 0 or (reduces and each.rate < _LEAST_GAS) else 1
                each = replace(each, price=abs(price.value) * sign, amount=abs(amount.value) * sign)
                yield each, (quantity, price, amount)


def _is_net(net: Figure, gross: Figure, figures: list[Figure]) -> bool:
    """Whether an amount is printed a second time, and this is the one with VAT."""
    last = figures[-3:] if len(figures) > 3 else []
    return net in last and gross in last and net.money and is_twin(net.value, gross.value)


def _counts(quantity: Figure, price: Figure, pers: list[Per]) -> Iterator[tuple[Per, Decimal]]:
    """What the price may be for, each with the quantity in that unit."""
    counted, priced = _QUANTITIES.get(quantity.unit), _QUANTITIES.get(price.unit[3:])
    # In "price × quantity", the sign makes the price look like a count.
    in_crowns = price.unit in ("", "kc") or (price.unit == "ks" and quantity.unit not in ("", "ks"))
    if (quantity.unit and not counted) or not (priced or in_crowns):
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


def is_usual(row: Row) -> bool:
    """Whether the price is one that such a row may have."""
    if is_levy(fold(row.name)) and row.per.energy and abs(row.rate) <= 40:
        return True
    low, high = (15, 8000) if row.per.energy else (10, 900)
    return low <= abs(row.rate) <= high


def _oddness(row: Row) -> tuple[bool, ...]:
    # A MWh is priced in haléře, and counted more finely.
    too_fine = row.per is Per.MWH and rounding(row.price or ZERO) < rounding(HALER)
    swapped = row.units > abs(row.rate) > 10
    return not row.amount, not is_usual(row), row.per is Per.DAY, swapped, too_fine


def _miss(row: Row) -> Decimal:
    product, amount = abs(row.product or ZERO), abs(row.amount or ZERO)
    return abs(product - amount) / max(product, amount)
