"""What can still be said of a household that no quote fits: one with no gas, or very much."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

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
    """The cheapest offer sold to the household, with the distribution prices of another area."""
    for area in Area:
        with suppress(Refusal):
            ranking = rank(market, replace(household, area=area), on)
            if sold := ranking.where(lambda offer: household.area in offer.areas):
                return sold.best
    return None
