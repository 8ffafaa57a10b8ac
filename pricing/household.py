"""Who is being priced: how much gas, where, and which discount or tax applies."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from pricing.refusal import Refusal, RefusalReason

DEFAULT_FACTOR = Decimal("10.55")
FACTOR_RANGE = (Decimal(9), Decimal(13))
# Households have no top bound in the lists; this one only stops figures that no meter shows.
MAX_MWH = Decimal(10_000)


class Area(StrEnum):
    GASNET = "gasnet"
    GASD = "gasd"
    PPD = "ppd"


class Unit(StrEnum):
    M3 = "m3"
    KWH = "kwh"
    MWH = "mwh"
    GJ = "gj"


@dataclass(frozen=True, slots=True)
class Consumption:
    """A year's gas, in the unit that it was given in."""

    amount: Decimal
    unit: Unit

    def kwh(self, factor: Decimal = DEFAULT_FACTOR) -> Decimal:
        match self.unit:
            case Unit.M3:
                return self.amount * factor
            case Unit.KWH:
                return self.amount
            case Unit.MWH:
                return self.amount * 1000
            case Unit.GJ:
                return self.amount * 1000 / Decimal("3.6")


@dataclass(frozen=True, slots=True)
class Household:
    """Who is priced: a year's consumption in an area.

    `factor` is the customer's own kWh per m³; `ztp` marks a ZTP/P card holder.
    """

    consumption: Consumption
    area: Area
    factor: Decimal | None = None
    ztp: bool = False
    business: bool = False


@dataclass(frozen=True, slots=True)
class Usage:
    """A household's year in the units that prices are set in."""

    mwh: Decimal
    factor: Decimal


def usage_of(household: Household, list_factor: Decimal | None = None) -> Usage:
    """Convert with the customer's factor, else the list's, else the commonest."""
    factor = household.factor if household.factor is not None else list_factor or DEFAULT_FACTOR
    low, high = FACTOR_RANGE
    if not factor.is_finite() or not low <= factor <= high:
        message = f"the factor must be between {low} and {high} kWh per m3, not {factor}"
        raise Refusal(RefusalReason.BAD_FACTOR, message)
    amount = household.consumption.amount
    if amount.is_finite() and 0 < amount <= MAX_MWH * 1000:
        mwh = household.consumption.kwh(factor) / 1000
        if Decimal("0.000001") <= mwh <= MAX_MWH:
            return Usage(mwh, factor)
    message = f"the consumption must be above zero and at most {MAX_MWH} MWh a year"
    raise Refusal(RefusalReason.BAD_CONSUMPTION, message)
