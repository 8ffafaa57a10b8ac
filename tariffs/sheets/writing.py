"""Offers and regulated prices as sheets that import back with no change."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal

from pricing import STANDARD_BOUNDS, Band, Offer, RegulatedPrices
from tariffs.sheets.cells import needs_guard
from tariffs.sheets.columns import FEES, PRICES

Value = str | int | Decimal | date | None
Rows = list[list[Value]]

_OFFER_COLUMNS = (
    *("supplier", "product", "kind", "term_months", "fixed_until", "customers", "areas"),
    *("valid_from", "seen_on", *PRICES[:6], *FEES[:6], "rankable", "note", "reason"),
    *("price_7", "fee_7", "capacity_per_m3", "valid_to", "ztp_discount_with_vat", "web", "phone"),
)
# Written only where some row has something in them.
_RARE = ("fee_7", "capacity_per_m3", "valid_to", "ztp_discount_with_vat", "phone")
_CHECKING_COLUMNS = (
    *("supplier", "product", "term_months", "seen_on", "price_list_url", "price", "fee"),
    *(*PRICES[:6], *FEES[:6], "valid_from", "areas", "rankable"),
)
_BANDS = (
    *(f"to {bound} MWh" for bound in STANDARD_BOUNDS[:-1]),
    f"over {STANDARD_BOUNDS[-2]} MWh",
)
_CAPTIONS = {
    **dict(zip(PRICES, _BANDS, strict=True)),
    **dict(zip(FEES, _BANDS, strict=True)),
    **dict.fromkeys(("price", "fee"), "all bands"),
}


def offer_rows(offers: Iterable[Offer], today: date) -> Rows:
    """The header, then a row for each list. They must all fit a sheet."""
    records = [_offer_record(offer, today) for offer in offers]
    columns = [
        c for c in _OFFER_COLUMNS if c not in _RARE or any(r[c] is not None for r in records)
    ]
    return _rows(columns, records)


def checking_rows(offers: Iterable[Offer], today: date) -> Rows:
    """The rows of a sheet for checking offers.

    Only what a check can change, with the link to each list and one figure where it will do.
    """
    records = []
    for offer in offers:
        record = _offer_record(offer, today) | {"price_list_url": offer.price_list_url}
        for single, banded in (("price", PRICES[:6]), ("fee", FEES[:6])):
            record[single] = None
            if len({record[column] for column in banded}) == 1:
                record |= {single: record[banded[0]], **dict.fromkeys(banded)}
        records.append(record)
    return _rows(_CHECKING_COLUMNS, records)


def regulated_rows(periods: Iterable[RegulatedPrices]) -> Rows:
    records = [
        {
            "area": prices.area.value,
            "valid_from": prices.valid_from,
            "valid_to": prices.valid_to,
            **_band_cells(prices.bands),
            "capacity_divisor": prices.capacity_divisor,
            "market_operator": prices.market_operator,
            "evidence": prices.source,
        }
        for prices in periods
    ]
    fees = FEES if any(record["fee_7"] for record in records) else FEES[:6]
    rest = ("capacity_per_m3", "capacity_divisor", "market_operator", "evidence")
    return _rows(("area", "valid_from", "valid_to", *PRICES, *fees, *rest), records)


def to_csv(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_guarded(v) for v in row] for row in rows)
    return text.getvalue().encode()


def to_xlsx(rows: Rows) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.comments import Comment
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    sheet = book.worksheets[0]
    for row_number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(row_number, column)
            if isinstance(value, str) and value:
                text = ILLEGAL_CHARACTERS_RE.sub("", value)
                cell.value = _guarded(text) if text.startswith("'") else text
                # openpyxl takes a leading "=" for a formula; the prefix survives an edit in Excel.
                cell.data_type = "s"
                cell.quotePrefix = needs_guard(text)
            elif value != "":
                cell.value = value
    for column, values in enumerate(zip(*rows, strict=True), 1):
        width = max(len(str(value or "")) for value in values)
        if caption := _CAPTIONS.get(name := str(values[0])):
            # The format shows the band; the cell's value stays the column's name.
            sheet.cell(1, column).number_format = f'@" ({caption})"'
            sheet.cell(1, column).comment = Comment(_explained(name, rows[0]), "Plynobot", 110, 280)
            width = max(width, len(f"{name} ({caption})"))
        sheet.cell(1, column).font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(column)].width = min(width + 2, 45)
    sheet.freeze_panes = "C2"
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _explained(column: str, header: Sequence[Value]) -> str:
    name = column.partition("_")[0]
    text = f"Kč {'per MWh' if name == 'price' else 'a month'} without VAT, {_CAPTIONS[column]}."
    if column == f"{name}_1" and "supplier" in header:
        text += f" For one {name} in all bands, type it here and empty the next five cells."
    return text


def _offer_record(offer: Offer, today: date) -> dict[str, Value]:
    return {
        "supplier": offer.supplier.name,
        "product": offer.product,
        "kind": offer.kind.value,
        "term_months": offer.term_months,
        "fixed_until": offer.fixed_until,
        "customers": offer.customers.value,
        "areas": " ".join(offer.areas),
        "valid_from": offer.valid_from if offer.dated or offer.valid_from > today else None,
        "valid_to": offer.valid_to,
        "seen_on": offer.seen_on,
        **_band_cells(offer.bands),
        "rankable": offer.standing.value,
        "note": offer.note,
        "reason": offer.reason.value if offer.reason else None,
        "ztp_discount_with_vat": offer.ztp_discount_with_vat,
        "web": offer.web,
        "phone": offer.phone,
    }


def _band_cells(bands: Sequence[Band]) -> dict[str, Value]:
    cells: dict[str, Value] = dict.fromkeys((*PRICES, *FEES, "capacity_per_m3"))
    for band, price, fee in zip(bands, PRICES, FEES, strict=False):
        cells |= {price: band.price, fee: band.fee, "capacity_per_m3": band.capacity or None}
    return cells


def _rows(columns: Sequence[str], records: Sequence[Mapping[str, Value]]) -> Rows:
    return [[*columns], *([record[column] for column in columns] for record in records)]


def _guarded(value: Value) -> str:
    if isinstance(value, Decimal):
        # Three decimals, as in 4.065, would read back as a possible thousands separator.
        return f"{value:.4f}" if value.as_tuple().exponent == -3 else f"{value:f}"
    text = "" if value is None else str(value)
    return f"'{text}" if needs_guard(text) else text
