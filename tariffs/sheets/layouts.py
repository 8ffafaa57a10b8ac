"""A table's rows as offers or as regulated prices."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any

from pricing import STANDARD_BOUNDS, Area, Band, RegulatedPrices
from tariffs.changes import Entry, Period, Submission
from tariffs.sheets import cells
from tariffs.sheets.cells import Habits, text_of, word
from tariffs.sheets.columns import FEES, PRICES
from tariffs.sheets.grid import Cell
from tariffs.sheets.table import Record, Table
from tariffs.sheets.vat import says_with_vat

MAX_TEXT = 1000
# An empty cell in these columns says "none"; in the others it keeps what is known.
_CLEARED_BY_EMPTY = ("term_months", "fixed_until", "valid_to", "ztp_discount_with_vat")
_REGULATED_COLUMNS = ("areas", "valid_from", "capacity_divisor", "market_operator")
_EDGES = tuple(zip((Decimal(0), *filter(None, STANDARD_BOUNDS)), STANDARD_BOUNDS, strict=True))


def read_table(table: Table, submission: Submission) -> None:
    columns = table.columns
    is_regulated = not {"supplier", "product"} & columns.keys() and (
        {"market_operator", "capacity_divisor"} & columns.keys()
    )
    required = [*(_REGULATED_COLUMNS if is_regulated else ("supplier", "product"))]
    for single, banded in (("price", PRICES), ("fee", FEES)):
        if single not in columns or any(column in columns for column in banded[:6]):
            required += banded[:6]
    unknown = (
        f" (headings not understood: {', '.join(table.unknown[:20])})" if table.unknown else ""
    )
    missing = [column for column in required if column not in columns]
    if missing:
        names = ", ".join(missing).replace("areas", "area")
        gross = any(map(says_with_vat, table.unknown))
        cause = "a heading says that prices include VAT, but " if gross else ""
        table.complain(names, f"is missing; {cause}prices are in Kč/MWh without VAT{unknown}")
    submission.slips += table.vat_slips()
    if not table.problems:
        submission.remarks += [
            f"column {name} is not understood and is ignored" for name in table.unknown[:20]
        ]
        for record in table.records(submission.remarks):
            if is_regulated:
                submission.periods += _period(record, table.habits)
            else:
                submission.entries += _entry(record, table.habits)
            submission.problems += record.problems
            submission.remarks += record.remarks
    submission.problems += table.problems


def _entry(record: Record, habits: Habits) -> list[Entry]:
    supplier = record.read("supplier", text_of, required=True)
    product = record.read("product", text_of, required=True)
    parsers: dict[str, Callable[[Cell], Any]] = {
        "kind": partial(word, cells.KINDS),
        "term_months": habits.months,
        "customers": partial(word, cells.CUSTOMERS),
        "areas": cells.areas,
        "rankable": partial(word, cells.STANDINGS),
        "reason": partial(word, cells.REASONS),
        "ztp_discount_with_vat": habits.number,
        "web": _web,
        "price_list_url": _web,
        "phone": text_of,
        "note": _prose,
        "source": _prose,
        **dict.fromkeys(("fixed_until", "valid_from", "valid_to", "seen_on"), habits.day),
    }
    stated = {}
    for column, parse in parsers.items():
        value = record.read(column, parse)
        if value is not None or (column in _CLEARED_BY_EMPTY and column in record.cells):
            stated["standing" if column == "rankable" else column] = value
    bands = _bands(record, habits, required=False)
    if supplier is None or product is None:
        return []
    entry = Entry(
        origin=record.origin,
        supplier=supplier,
        product=product,
        bands=bands,
        stated=stated,
        all_bands="price_7" in record.cells,
    )
    return [entry]


def _period(record: Record, habits: Habits) -> list[Period]:
    area = record.read("areas", partial(word, cells.AREAS), required=True)
    start = record.read("valid_from", habits.day, required=True)
    end = record.read("valid_to", habits.day)
    divisor = record.read("capacity_divisor", habits.whole, required=True)
    market_operator = record.read("market_operator", habits.number, required=True)
    bands = _bands(record, habits, required=True)
    if len(bands) == len(PRICES):
        bands = (*bands[:-1], *_top_distribution_band(record, bands[-1]))
    if not isinstance(area, Area) or start is None:
        return []
    prices = RegulatedPrices(
        area=area,
        valid_from=start,
        valid_to=end or date(start.year, 12, 31),
        bands=bands,
        capacity_divisor=divisor or 0,
        market_operator=market_operator,
        source=record.read("source", _prose) or record.read("note", _prose) or "",
    )
    return [Period(record.origin, prices, all_bands="price_7" in record.cells)]


def _top_distribution_band(record: Record, top: Band) -> list[Band]:
    """Over 63 MWh the capacity price takes the place of the distributor's monthly fee."""
    if top.price is not None and (top.capacity or top.fee):
        return [replace(top, fee=top.fee or Decimal(0))]
    if top.price is not None:
        record.remark("over 63 MWh nothing is quoted until capacity_per_m3 is given")
        return [replace(top, fee=None)]
    record.complain("price_7", "is empty; over 63 MWh give both the price and the capacity price")
    return []


def _bands(record: Record, habits: Habits, *, required: bool) -> tuple[Band, ...]:
    prices = _figures(record, habits, "price", PRICES, required=required)
    fees = _figures(record, habits, "fee", FEES, required=required)
    for name, figures, others in (("price", prices, fees), ("fee", fees, prices)):
        # With a first band alone in both, the offer is one for small consumers only.
        if None not in (figures[0], *others) and figures[1:] == [None] * 5:
            figures[1:] = figures[:1] * 5
            record.remark(f"its only {name}, {figures[0]}, is taken for all bands")
    rows = zip(_EDGES, prices, fees, strict=False)
    bands = [Band(*edges, price, fee) for edges, price, fee in rows]
    price, fee, capacity = (
        record.read(column, habits.number) for column in ("price_7", "fee_7", "capacity_per_m3")
    )
    if (price, fee, capacity) != (None, None, None):
        bands.append(Band(*_EDGES[-1], price, fee, capacity or Decimal(0)))
    return tuple(bands)


def _figures(
    record: Record, habits: Habits, single: str, columns: tuple[str, ...], *, required: bool
) -> list[Decimal | None]:
    """One figure for all bands fills the empty ones, or replaces six of which it is none."""
    if columns[0] not in record.cells:
        return [record.read(single, habits.number, required=required)] * 6
    figures = [record.read(column, habits.number, required=required) for column in columns[:6]]
    if required or (one := record.read(single, habits.number)) is None:
        return figures
    if None in figures or one in figures:
        return [one if figure is None else figure for figure in figures]
    record.remark(f"the {single} {one} replaces those of all six bands")
    return [one] * 6


def _web(cell: Cell) -> str:
    text = text_of(cell)
    return f"https://{text}" if text.startswith("www.") else text


def _prose(cell: Cell) -> str:
    text = text_of(cell)
    if len(text) > MAX_TEXT:
        raise ValueError(f"is over {MAX_TEXT} characters long; is a closing quote missing?")
    return "".join(filter(str.isprintable, text))
