"""What can still be said of a household that no quote fits: one with no gas, or very much."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import lru_cache

from pricing.contract import Contract, own_quote
from pricing.household import Area, Consumption, Household, Unit
from pricing.lines import LineKind
from pricing.market import Market
from pricing.offer import Offer
from pricing.quote import Quote
from pricing.ranking import rank
from pricing.refusal import Refusal


@dataclass(frozen=True, slots=True)
class StandingFees:
    """A year's fees with VAT in the lowest band.

    `supplier` is that of the customer's contract if `own`, and else the market's middle one.
    """

    distribution: Decimal
    supplier: Decimal
    own: bool
    lowest: Decimal
    lowest_offer: Offer

    @property
    def total(self) -> Decimal:
        return self.distribution + self.supplier


def standing_fees(market: Market, area: Area, on: date, contract: Contract | None) -> StandingFees:
    def fee(year: Quote, kind: LineKind = LineKind.SUPPLY_FEE) -> Decimal:
        return year.with_vat(year.amount(kind))

    idle = Household(Consumption(Decimal(1), Unit.KWH), area)
    years = sorted(rank(market, idle, on), key=fee)
    own = own_quote(market, contract, idle, on) if contract else None
    return StandingFees(
        distribution=fee(years[0], LineKind.DISTRIBUTION_FEE),
        supplier=fee(own or years[len(years) // 2]),
        own=own is not None,
        lowest=fee(years[0]),
        lowest_offer=years[0].offer,
    )


def in_a_known_area(market: Market, household: Household, on: date) -> Quote | None:
    """The cheapest offer sold to the household, with the distribution prices of another area.

    Where its own area's price per MWh is known, only the capacity price is the other area's.
    """
    for area in Area:
        with suppress(Refusal):
            mixed = _with_own_unit_price(market, household.area, area, on)
            ranking = rank(mixed, replace(household, area=area), on)
            if sold := ranking.where(lambda offer: household.area in offer.areas):
                return sold.best
    return None


@lru_cache(maxsize=8)
def _with_own_unit_price(market: Market, own: Area, other: Area, on: date) -> Market:
    """The market in which the other area's top band costs per MWh what the own area's does."""
    top = market.regulated_from(own, on)[0].bands[-1]
    prices = market.regulated_from(other, on)[0]
    if top.price is None or top.over != prices.bands[-1].over:
        return market
    bands = (*prices.bands[:-1], replace(prices.bands[-1], price=top.price))
    return replace(market, regulated=(replace(prices, bands=bands),))
