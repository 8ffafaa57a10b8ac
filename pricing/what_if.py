"""The same year with more gas or less, or with gas at another price."""

from decimal import Decimal

from pricing.household import Consumption
from pricing.lines import LineKind
from pricing.money import round_money
from pricing.quote import Quote

# An assumption, which the customer is told.
HARD_WINTER = Decimal("1.15")


def scaled(consumption: Consumption, factor: Decimal) -> Consumption:
    """The consumption times `factor`, rounded to three decimals of its unit."""
    return Consumption(round(consumption.amount * factor, 3), consumption.unit)


def repriced(year: Quote, factor: Decimal) -> Decimal:
    """The total, had the supplier's price per MWh been `factor` times as much all year."""
    gas = year.amount(LineKind.SUPPLY_ENERGY)
    return year.with_vat(year.net + round_money(gas * (factor - 1)))


def break_even(floating: Quote, fixed: Quote) -> Decimal | None:
    """The factor at which the two cost the same; None if no price of gas would do it."""
    gas = floating.amount(LineKind.SUPPLY_ENERGY)
    gas_then = gas + fixed.net - floating.net
    return gas_then / gas if gas > 0 and gas_then > 0 else None
