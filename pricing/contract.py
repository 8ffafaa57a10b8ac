"""What a customer pays now, and what changing it would save."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from decimal import ROUND_CEILING, Decimal

from pricing.bands import Band, band_for
from pricing.household import Area, Household, usage_of
from pricing.market import Market
from pricing.money import ZERO, round_money
from pricing.offer import Customers, Kind, Offer, Step, Supplier
from pricing.quote import Quote, quote
from pricing.ranking import Ranking
from pricing.refusal import Refusal
from pricing.seasons import DAY, year_after


@dataclass(frozen=True, slots=True, kw_only=True)
class Contract:
    """Either the price that was signed, without VAT, or a list in the catalogue to follow."""

    supplier: str | None = None
    product: str | None = None
    offer_id: str | None = None
    price: Decimal | None = None
    fee: Decimal | None = None
    fixed: bool = False
    fixed_until: date | None = None

    @property
    def followed_offer(self) -> str | None:
        return self.offer_id if self.price is None else None


@dataclass(frozen=True, slots=True)
class Saving:
    """What changing the contract saves in a year.

    `own` against `best`, with VAT. `best` is the cheapest offer that this customer can get.
    `barred` is a cheaper one that their own supplier keeps for new customers.
    """

    own: Quote
    best: Quote
    barred: Offer | None

    @property
    def total(self) -> Decimal:
        return self.own.total - self.best.total

    @property
    def net(self) -> Decimal:
        return self.own.net - self.best.net


@dataclass(frozen=True, slots=True)
class Sequel:
    """The open-ended list that is assumed to follow a fixed term, from `start`.

    It is their supplier's cheapest (`theirs`) or, where we hold none, the market's middle one.
    `band` holds its prices for the household on the first day that they are used.
    """

    start: date
    offer: Offer
    band: Band
    theirs: bool


def private_offer(
    bands: tuple[Band, ...], supplier: str, product: str, steps: tuple[Step, ...] = ()
) -> Offer:
    """Prices that a customer has given us, in the shape that the core prices."""
    return Offer(
        id="",
        supplier=Supplier(supplier, supplier),
        product=product,
        kind=Kind.FIXED,
        valid_from=date.min,
        dated=False,
        bands=bands,
        steps=steps,
    )


def quote_beside(market: Market, offer: Offer, household: Household, on: date) -> Quote:
    """Price a list with the factor that a ranking uses, so that the two can be compared."""
    return quote(market, replace(offer, factor=None), household, on)


def own_quote(market: Market, contract: Contract, household: Household, on: date) -> Quote | None:
    """A year on the customer's own contract, or None if its price is unknown.

    A fixed price is never used past its end: the months after it are priced on its `sequel`.
    """
    with suppress(Refusal):
        offer = _own_offer(market, contract, household, on)
        return quote_beside(market, offer, household, on) if offer else None
    return None


def _own_offer(market: Market, contract: Contract, household: Household, on: date) -> Offer | None:
    if contract.followed_offer:
        return market.latest(contract.followed_offer, household.area, on)
    steps: list[Step] = []
    if after := sequel(market, contract, household, on):
        lists = market.lists(after.offer.id, household.area)
        steps = [
            Step(each.bands, on=max(after.start, each.valid_from))
            for each in lists
            if each.valid_from >= after.offer.valid_from
        ]
    elif _ends_within_year(contract, on):
        return None
    band = Band(ZERO, None, contract.price, contract.fee)
    return private_offer((band,), contract.supplier or "", contract.product or "", tuple(steps))


def sequel(market: Market, contract: Contract, household: Household, on: date) -> Sequel | None:
    """The list that follows a signed price ending within a year of `on`; otherwise None."""
    if contract.fixed_until is None or not _ends_within_year(contract, on):
        return None
    start, mwh = contract.fixed_until + DAY, usage_of(household).mwh
    costs = {}
    for offer in market.on_sale(household.area, max(start, on)):
        band = band_for(offer.bands, mwh)
        if offer.ordinary and band and band.price is not None and band.fee is not None:
            theirs = offer.supplier.name == contract.supplier
            costs[band.price * mwh + 12 * band.fee, offer.id] = Sequel(start, offer, band, theirs)
    ordered = [costs[key] for key in sorted(costs)]
    middle = ordered[len(ordered) // 2] if ordered else None
    return next((each for each in ordered if each.theirs), middle)


def _ends_within_year(contract: Contract, on: date) -> bool:
    until = contract.fixed_until
    return not contract.followed_offer and until is not None and until + DAY < year_after(on)


def withdrawn_list(market: Market, contract: Contract, area: Area, on: date) -> Offer | None:
    """The list that the contract follows, if it has gone off sale: its price may be out of date."""
    offer = market.latest(contract.followed_offer, area, on) if contract.followed_offer else None
    return offer if offer and offer.expired(on) else None


def saving(ranking: Ranking, contract: Contract, own: Quote) -> Saving:
    def open_to_them(offer: Offer) -> bool:
        if offer.id == contract.followed_offer:
            return True
        return offer.customers is not Customers.NEW or offer.supplier.name != contract.supplier

    winner = ranking.best
    if open_to_them(winner.offer):
        return Saving(own, winner, None)
    within_reach = ranking.where(open_to_them)
    return Saving(own, within_reach.best if within_reach else own, winner.offer)


def after_the_term(market: Market, contract: Contract, now: Saving) -> Saving | None:
    """The saving in the first year after the fixed term; None unless it ends within a year."""
    household, on = now.own.household, now.own.on
    after = sequel(market, contract, household, on)
    if after is None or after.start <= on:
        return None
    with suppress(Refusal):
        if own := own_quote(market, contract, household, after.start):
            best = quote_beside(market, now.best.offer, household, after.start)
            return Saving(own, best, now.barred)
    return None


def without_vat(price: Decimal, vat_percent: Decimal) -> Decimal:
    """Suppliers set net prices in haléře, so rounding recovers the one that was printed."""
    return round_money(price * 100 / (100 + vat_percent))


def covering_deposit(year: Quote, payments: int = 12) -> Decimal:
    """The least monthly deposit, in whole crowns, that pays for the year."""
    return (year.total / payments).quantize(Decimal(1), ROUND_CEILING)
