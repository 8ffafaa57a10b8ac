"""Working back from what a household pays, where its consumption or its price is not known."""

from bisect import bisect_left
from datetime import date
from decimal import Decimal

from pricing.contract import Contract, own_quote, sequel
from pricing.household import Area, Consumption, Household, Unit
from pricing.market import Market
from pricing.money import ZERO
from pricing.seasons import DAY

MEAN_HOUSEHOLD = Consumption(Decimal("7.5"), Unit.MWH)
_KWH = range(100, 63_001, 100)


def usual_contract(
    market: Market, supplier: str | None, household: Household, on: date
) -> Contract | None:
    """The supplier's cheapest open-ended list or, where we hold none, the market's middle one."""
    ended = Contract(supplier=supplier, price=ZERO, fee=ZERO, fixed_until=on - DAY)
    if after := sequel(market, ended, household, on):
        offer = after.offer
        return Contract(supplier=offer.supplier.name, product=offer.product, offer_id=offer.id)
    return None


def consumption_for(
    market: Market,
    paid: Decimal,
    area: Area,
    on: date,
    contract: Contract | None,
    supplier: str | None,
) -> Consumption | None:
    """The year's gas that `paid` buys, to 100 kWh; None if that is no household's amount."""

    def total(kwh: int) -> Decimal:
        household = Household(Consumption(Decimal(kwh), Unit.KWH), area)
        paying = contract or usual_contract(market, supplier, household, on)
        year = own_quote(market, paying, household, on) if paying else None
        return year.total if year else Decimal("Infinity")

    index = bisect_left(_KWH, paid, key=total)
    if 0 < index < len(_KWH) and total(_KWH[index]).is_finite():
        return Consumption(Decimal(_KWH[index]), Unit.KWH)
    return None
