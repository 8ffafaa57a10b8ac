"""Rows whose quantity, price and amount are not all on one line."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import permutations

from pricing.bill_check import Item, Per, Row
from pricing.money import round_money
from tariffs.documents.bills import items
from tariffs.documents.bills.entries import column_above, entries_in
from tariffs.documents.bills.factors import UNIT_WORDS, is_usual, proven
from tariffs.documents.bills.lines import (
    Figure,
    Line,
    is_twin,
    period_above,
)
from tariffs.documents.plain import fold

_PRICED = re.compile(r"\bkc\b|cena|sazba")
_UNIT_NAMES = {Per.MWH: "MWh", Per.KWH: "kWh", Per.MONTH: "měs.", Per.DAY: "dní"}
_MOST_QUANTITIES = 12
_MONTHS = range(2, 25)

Quantity = tuple[Decimal, Per]


def name_and_values(line: Line) -> tuple[Line | None, list[Line]]:
    """A row's name is the words next before its figures. Cells beyond them are another column's."""
    parts = line.parts
    figured = [i for i, cell in enumerate(parts) if cell.figures and cell.is_bare]
    last = figured[-1] if figured else max(range(len(parts)), key=lambda i: len(parts[i].figures))
    worded = [cell for cell in parts[: last + 1] if cell.name and not cell.is_bare]
    telling = [cell for cell in worded if not items.is_vague(cell.folded)]
    known = [cell for cell in telling if items.is_item(cell.folded)]
    name = (known or telling or worded)[-1] if worded else None
    values = [
        c for c in parts[: last + 1] if c.is_bare or (c is not name and c.figures and c.is_value)
    ]
    return name, values or [parts[last]]


def joined(cells: Sequence[Line]) -> Line:
    """A price's unit in a column of its own may stand before the price or after it."""
    return Line(re.sub(r"\tKč ?/", "\t/", "\t".join(cell.text for cell in cells)))


def quantities_in(lines: Sequence[Line]) -> list[Quantity]:
    """The amounts of gas and the counts of months that are stated outside any row."""
    found = [
        (entry.figures[-1].value, per)
        for entry in entries_in(lines)
        if entry.figures and not entry.prose and not entry.says(_PRICED)
        for per in (Per.MWH, Per.KWH, Per.MONTH)
        if entry.says(UNIT_WORDS[per]) and entry.figures[-1].value > 0
    ]
    return list(dict.fromkeys(found))[:_MOST_QUANTITIES]


def with_quantity(price: Figure, amount: Figure, row: Row, known: list[Quantity]) -> Row | None:
    """A price and an amount, whose quantity is printed elsewhere or is a count of months."""
    if not (amount.money and price.value) or is_twin(price.value, amount.value):
        return None
    if items.is_fee(fold(row.name)):
        months = amount.value / price.value
        known = [each for each in known if each[1].time]
        known += [(round(months, 0), Per.MONTH)] if months in _MONTHS else []
    rows = (
        replace(row, per=per, quantity=quantity, price=price.value, amount=amount.value)
        for each in known
        for quantity, per in _conversions(*each)
        if quantity != 1
    )
    return next((each for each in rows if each.multiplies and is_usual(each)), None)


def _conversions(quantity: Decimal, per: Per) -> Iterator[Quantity]:
    yield quantity, per
    if per.energy:
        yield (quantity.scaleb(3), Per.KWH) if per is Per.MWH else (quantity.scaleb(-3), Per.MWH)


def formula(line: Line, row: Row, pers: list[Per]) -> Row | None:
    """A quantity and a price, with their product for an amount that another line must print."""
    figures = line.figures[-2:]
    if len(figures) < 2 or not re.search(r"[×x*à]|kc ?/|\bpo\b", line.folded[figures[0].end :]):
        return None
    product = figures[0].value * figures[1].value
    amounts = (round_money(each) for each in (product, product / 1000) if abs(each) < 10**7)
    rows = (proven(Line(f"{line.text}\t{each:f} Kč"), row, pers) for each in amounts)
    return next((each for each in rows if each and is_usual(each)), None)


def in_column(
    lines: Sequence[Line], at: int, cell: Line, but: Container[int]
) -> tuple[Row, set[int]] | None:
    """Where periods or items are columns, an amount has its quantity and its price above it.

    Returns the row and the lines of those two, which are none of the lines `but`.
    """
    name = name_and_values(lines[at])[0]
    if name is None or len(cell.figures) != 1 or not any(cell.sums):
        return None
    above = list(column_above(lines, at, cell))
    terms = [
        (number, label, over)
        for number, over in above
        if number not in but
        and len(over.figures) == 1
        and (label := name_and_values(lines[number])[0])
    ]
    for (priced, label, price), (counted, measure, quantity) in permutations(terms, 2):
        units = Line(f"{measure.text} {quantity.text}")
        # A quantity with its own unit is one, though its label is joined to "Cena dodávky".
        is_price = (quantity if quantity.figures[0].unit else units).says(_PRICED)
        if is_price or not _is_product(quantity, price, cell):
            continue
        # Where items are columns, the name is the column's heading.
        headings = (c for _, c in above if not (c.figures or c.dates) and items.is_item(c.folded))
        words = next((c.name for c in (label, name, *headings) if not items.is_vague(c.folded)), "")
        days = period_above([over for _, over in above])
        row = Row(item=Item.UNKNOWN, name=words or _title_above(lines, at), period=days)
        pers = [per for per, unit in UNIT_WORDS.items() if units.says(unit)]
        count = Line(f"{quantity.text} {_UNIT_NAMES[pers[0]]}") if pers else quantity
        guessed = [Per.MONTH] if items.is_fee(fold(row.name)) else [Per.MWH, Per.KWH]
        found = proven(joined([count, price, cell]), row, pers or guessed)
        if found and is_usual(found):
            return found, {priced, counted}
    return None


def _is_product(quantity: Line, price: Line, amount: Line) -> bool:
    ratio = abs(quantity.figures[0].value * price.figures[0].value / amount.sums[0])
    return any(abs(ratio * by - 1) < Decimal("0.01") for by in (1, 1000, Decimal("0.001")))


def _title_above(lines: Sequence[Line], at: int) -> str:
    names = (line.parts[0] for line in reversed(lines[max(0, at - 12) : at]) if not line.prose)
    return next((n.name for n in names if n.name and not items.is_vague(n.folded)), "")
