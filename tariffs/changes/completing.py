"""Make a whole price list of an entry, keeping from the known one whatever stays true."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from pricing import STANDARD_BOUNDS, Band, Customers, Kind, Offer, Reason, Standing, Supplier
from tariffs.changes.entries import Entry
from tariffs.naming import folded

TOP_BAND_OVER = max(filter(None, STANDARD_BOUNDS))


def known_bands(bands: Sequence[Band]) -> tuple[Band, ...]:
    """A band with no figure says as little as no band."""
    return tuple(band for band in bands if band.price is not None or band.fee is not None)


def terms(offer: Offer) -> tuple[object, ...]:
    """Everything that can change a quote or a ranking."""
    return (
        known_bands(offer.bands),
        offer.steps,
        offer.kind,
        offer.term_months,
        offer.fixed_until,
        offer.valid_to,
        offer.customers,
        offer.standing,
        offer.reason,
        offer.factor,
        offer.ztp_discount_with_vat,
        offer.open_to_business,
    )


def details(offer: Offer) -> tuple[object, ...]:
    """What customers see beside the price. A note alone is never a change."""
    return offer.supplier, offer.product, offer.web, offer.phone, offer.price_list_url


def fits_a_sheet(offer: Offer) -> bool:
    bounds = tuple(band.up_to for band in offer.bands)
    standard = bounds == STANDARD_BOUNDS[: len(bounds)]
    return standard and not offer.steps and not any(band.capacity for band in offer.bands[:6])


def completed(
    entry: Entry, offer_id: str, supplier: Supplier, known: Offer | None, today: date
) -> tuple[Offer, list[str]]:
    """The list, not yet dated, and remarks on what was assumed or lost."""
    contacts = {name: value for name, value in entry.contacts.items() if name != "short_name"}
    base = known or _blank(entry, offer_id, supplier, today)
    stated = {name: value for name, value in entry.stated.items() if name != "valid_from"}
    bands, remarks = _bands(entry, known)
    if entry.renames:
        contacts |= {"name": supplier.name, "short_name": supplier.short_name}
    kept: dict[str, Any] = {"bands": bands, "supplier": replace(base.supplier, **contacts)}
    if folded(entry.product) != folded(base.product):
        kept["product"] = entry.product
    if known is not None:
        repriced = known_bands(bands) != known_bands(known.bands)
        if repriced or known.expired(max(today, entry.stated.get("valid_from", today))):
            kept["valid_to"] = None
        if repriced:
            kept |= {"note": "", "price_list_url": None, "confirmed_on": None}
            link = known.price_list_url
            if link and stated.get("price_list_url") == link and entry.origin.columns:
                remarks.append("its price_list_url is still that of the old prices")
            if known.steps and "steps" not in stated:
                kept["steps"] = ()
                remarks.append("its price steps belonged to the old prices and are dropped")
            if known.reason is Reason.OLD_LIST:
                # A listing that has been repriced is not a forgotten one.
                kept["standing"] = Standing.RANKABLE
    offer = replace(base, **{**kept, **stated})
    return replace(offer, reason=_reason(entry, offer, known)), remarks


def _blank(entry: Entry, offer_id: str, supplier: Supplier, today: date) -> Offer:
    fixed = entry.stated.get("term_months") or entry.stated.get("fixed_until")
    offer = Offer(
        id=offer_id,
        supplier=supplier,
        product=entry.product,
        kind=Kind.FIXED if fixed else Kind.INDEFINITE,
        valid_from=today,
        bands=(),
    )
    return replace(offer, **entry.guessed)


def _bands(entry: Entry, known: Offer | None) -> tuple[tuple[Band, ...], list[str]]:
    if entry.all_bands or known is None or len(known.bands) < 2:
        return entry.bands, []
    below, top = known.bands[-2:]
    if top.over != TOP_BAND_OVER or not known_bands([top]):
        return entry.bands, []
    price = entry.bands[-1].price
    if price == below.price:
        return (*entry.bands, top), []
    if top.price == below.price:
        remark = "over 63 MWh it is taken to cost the same as just below, as it did before"
        return (*entry.bands, replace(top, price=price)), [remark]
    return entry.bands, ["its price over 63 MWh is now unknown"]


def _reason(entry: Entry, offer: Offer, known: Offer | None) -> Reason | None:
    stated: Reason | None = entry.stated.get("reason")
    if entry.id is not None:
        return stated
    was = known.reason if known else None
    same = known and (offer.standing, offer.customers) == (known.standing, known.customers)
    if same and stated in (None, was):
        return was
    names_card = "ztp" in f"{offer.note} {offer.product}".casefold()
    for_card = names_card or Reason.CARD_HOLDERS in (stated, was)
    if offer.customers is Customers.RESTRICTED and for_card:
        return Reason.CARD_HOLDERS
    # An exported row whose standing was changed by hand still carries its old reason.
    if offer.standing is Standing.RANKABLE:
        return None
    return stated or (Reason.DOUBTFUL if offer.standing is Standing.UNCONFIRMED else None)
