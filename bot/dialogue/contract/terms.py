"""A contract's terms as a customer gives them, piece by piece, and what they come to."""

from datetime import date
from decimal import Decimal

from bot.dialogue.suppliers import has_customers
from bot.language import PriceUnit, Terms
from bot.records import ContractDraft
from pricing import Area, Kind, Market, Offer
from pricing.contract import Contract, without_vat
from tariffs.checks import SUPPLY_FEE, SUPPLY_PRICE


def products(market: Market, supplier: str | None, area: Area | None, today: date) -> list[Offer]:
    """The newest list of each, the open-ended ones first."""
    newest = {
        offer.id: offer
        for offer in sorted(market.offers, key=lambda offer: offer.valid_from)
        if offer.valid_from <= today
        and supplier in (None, offer.supplier.name)
        and area in (None, *offer.areas)
        and has_customers(offer)
    }
    return sorted(newest.values(), key=lambda o: (o.kind is not Kind.INDEFINITE, o.product, o.id))


def set_supplier(draft: ContractDraft, name: str) -> None:
    if draft.supplier not in (None, name):
        for field, blank in ContractDraft(offered=draft.offered):
            setattr(draft, field, blank)
    draft.supplier = name


def set_product(draft: ContractDraft, offer: Offer) -> None:
    set_supplier(draft, offer.supplier.name)
    # A fixed product that has run on without a term no longer has its list's price.
    ran_on = offer.kind is Kind.FIXED and draft.open_ended and not draft.fixed
    draft.product = offer.product
    draft.fixed = (offer.kind is Kind.FIXED and not ran_on) or bool(draft.fixed_until)
    has_price = offer.kind is not Kind.SPOT and any(band.priced for band in offer.bands)
    draft.offer_id = offer.id if has_price and not ran_on else None


def absorb(draft: ContractDraft, terms: Terms) -> None:
    """A figure given alone is taken as the other was, with VAT or without, unless it says not."""
    if terms.price is not None:
        draft.price_unit = None
    one_figure = (terms.price is None) != (terms.fee is None)
    if one_figure and not draft.vat_assumed and {terms.with_vat, draft.with_vat} == {True, False}:
        draft.price = draft.fee = None
    for name in ("price", "price_unit", "fee", "with_vat", "fixed_until"):
        if (value := getattr(terms, name)) is not None:
            setattr(draft, name, value)
    draft.fixed = draft.fixed or terms.fixed_until is not None
    draft.fee_assumed = draft.fee_assumed and terms.fee is None
    draft.vat_assumed = draft.vat_assumed and terms.with_vat is None


def unfix(draft: ContractDraft) -> None:
    draft.fixed, draft.fixed_until = False, None


def set_open_ended(draft: ContractDraft) -> None:
    draft.offer_id = None if draft.fixed else draft.offer_id
    unfix(draft)
    draft.open_ended = True


def unit_of(draft: ContractDraft) -> PriceUnit:
    """Prices per kWh and per MWh lie far apart, so where no unit is said the size tells."""
    return draft.price_unit or (PriceUnit.KWH if (draft.price or 0) < 50 else PriceUnit.MWH)


def per_mwh(draft: ContractDraft) -> Decimal | None:
    """None for a price that is missing or implausible. No supplier prices by the cubic metre."""
    unit = unit_of(draft)
    if draft.price is None or unit is PriceUnit.M3:
        return None
    price = draft.price * (1000 if unit is PriceUnit.KWH else 1)
    return price if SUPPLY_PRICE[0] <= price <= SUPPLY_PRICE[1] else None


def plausible_fee(draft: ContractDraft) -> Decimal | None:
    fee = draft.fee
    return fee if fee is not None and SUPPLY_FEE[0] <= fee <= SUPPLY_FEE[1] else None


def contract_of(draft: ContractDraft, vat_percent: Decimal) -> Contract | None:
    """None while something is missing. A fixed term needs the price that was signed."""
    price, fee = per_mwh(draft), plausible_fee(draft)
    if price is not None and fee is not None and draft.with_vat is not None:
        vat = vat_percent if draft.with_vat else Decimal(0)
        price, fee = without_vat(price, vat), without_vat(fee, vat)
    elif draft.offer_id and not draft.fixed and (draft.price, draft.fee) == (None, None):
        price = fee = None
    else:
        return None
    return Contract(
        supplier=draft.supplier,
        product=draft.product,
        offer_id=draft.offer_id,
        price=price,
        fee=fee,
        fixed=draft.fixed,
        fixed_until=draft.fixed_until,
    )
