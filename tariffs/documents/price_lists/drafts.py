"""A price list as the operator gets it: JSON, a row for the offers sheet, or a catalogue file."""

import csv
import io
import json
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from pricing import STANDARD_BOUNDS, Area, Band, Kind, Market, Offer, Standing, Supplier, band_for
from tariffs.documents.results import Period, PriceList, RegulatedDraft
from tariffs.naming import offer_id, without_legal_form

_FORMULA = ("=", "+", "-", "@", "\t", "\r")
_REVIEW = "drafted from the price list; check the kind, the term and who may sign"


def as_json(draft: PriceList) -> dict[str, Any]:
    later = [
        {"valid_from": _text(period.valid_from)}
        | ({"after_months": period.after_months} if period.after_months else {})
        | {"bands": _json_bands(period.bands)}
        for period in draft.later
    ]
    return {
        "area": _text(draft.area),
        "valid_from": _text(draft.valid_from),
        "bands": _json_bands(draft.bands),
        "warnings": [warning.text for warning in draft.warnings],
    } | ({"later": later} if later else {})


def regulated_json(draft: RegulatedDraft) -> dict[str, Any]:
    prices = draft.prices
    return {
        "area": _text(prices.area),
        "valid_from": _text(prices.valid_from),
        "valid_to": _text(prices.valid_to),
        "bands": _json_bands(prices.bands),
        "capacity_per_m3": _text(prices.bands[-1].capacity or None),
        "capacity_divisor": prices.capacity_divisor,
        "market_operator": _text(prices.market_operator),
        "warnings": [*draft.doubts, *draft.notes],
    }


def _json_bands(bands: Sequence[Band]) -> list[dict[str, str | None]]:
    return [
        {"upper_mwh": _text(b.up_to), "price": _text(b.price), "fee": _text(b.fee)} for b in bands
    ]


def _text(value: Decimal | date | Area | None) -> str | None:
    if value is None:
        return None
    return f"{value:f}" if isinstance(value, Decimal) else str(value)


def fits_sheet(draft: PriceList) -> bool:
    """Whether a row can say it all: no bounds of the supplier's own, and no later period."""
    edges = {edge for band in draft.bands for edge in (band.over, band.up_to) if edge}
    return edges <= set(STANDARD_BOUNDS) and not draft.later


def as_sheet(draft: PriceList, today: date) -> str:
    bands = [band_for(draft.bands, bound or Decimal(64)) for bound in STANDARD_BOUNDS]
    row = {
        "supplier": _as_words(draft.supplier),
        "product": _as_words(draft.product),
        "kind": Kind.INDEFINITE.value,
        "term_months": None,
        "fixed_until": None,
        "customers": "all",
        "areas": draft.area or " ".join(Area),
        "valid_from": _text(draft.valid_from),
        "seen_on": _text(today),
    }
    row |= {
        f"price_{n}": _text(band.price if band else None) for n, band in enumerate(bands[:-1], 1)
    }
    row |= {f"fee_{n}": _text(band.fee if band else None) for n, band in enumerate(bands[:-1], 1)}
    row |= {"rankable": Standing.UNCONFIRMED.value, "note": _note(draft)}
    if (top := bands[-1]) and top.priced:
        row |= {"price_7": _text(top.price), "fee_7": _text(top.fee)}
        row |= {"capacity_per_m3": _text(top.capacity)}
    sheet = io.StringIO()
    csv.writer(sheet, lineterminator="\n").writerows((row.keys(), row.values()))
    return sheet.getvalue()


def _as_words(text: str | None) -> str | None:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{text}" if text and text.startswith(_FORMULA) else text


def _note(draft: PriceList) -> str:
    return "; ".join((_REVIEW, *(warning.text for warning in draft.warnings)))


def as_catalogue(draft: PriceList, market: Market, today: date) -> str:
    supplier = _supplier(draft, market.offers)
    product = draft.product or ""
    lines = [
        "[supplier]",
        f"name = {_quoted(supplier.name)}",
        f"short_name = {_quoted(supplier.short_name)}",
        "",
        "[[offer]]",
        f"id = {_quoted(offer_id(supplier.short_name, product, None))}",
        f"product = {_quoted(product)}",
        f'kind = "{Kind.INDEFINITE}"',
        f"areas = {json.dumps([draft.area] if draft.area else list(Area))}",
        f"valid_from = {draft.valid_from or today}",
        *([] if draft.valid_from else ["dated = false"]),
        f"seen_on = {today}",
        f'standing = "{Standing.UNCONFIRMED}"',
        f"note = {_quoted(_note(draft))}",
        *_toml_bands(draft.bands),
    ]
    for period in draft.later:
        lines += ["", "[[offer.steps]]", _toml_start(period), *_toml_bands(period.bands)]
    return "\n".join(lines) + "\n"


def _toml_start(period: Period) -> str:
    if period.after_months:
        return f"after_months = {period.after_months}"
    return f"on = {period.valid_from}" if period.valid_from else "# Add `on` or `after_months`."


def _supplier(draft: PriceList, offers: Sequence[Offer]) -> Supplier:
    name = draft.supplier or ""
    known = (offer.supplier for offer in offers if offer.supplier.name == name)
    return next(known, Supplier(name, without_legal_form(name)))


def _quoted(text: str) -> str:
    # JSON's escapes are TOML's too.
    return json.dumps(text.replace("\x7f", ""), ensure_ascii=False)


def _toml_bands(bands: Sequence[Band]) -> list[str]:
    def table(band: Band) -> str:
        fields = {"over": band.over, "up_to": band.up_to, "price": band.price, "fee": band.fee}
        fields["capacity"] = band.capacity or None
        return ", ".join(
            f"{name} = {value:f}" for name, value in fields.items() if value is not None
        )

    return ["bands = [", *(f"    {{ {table(band)} }}," for band in bands), "]"]
