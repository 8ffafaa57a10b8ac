"""The same year with more gas or less, or with gas at another price."""

from dataclasses import dataclass, replace
from decimal import Decimal

from pricing.contract import Contract, own_quote, quote_beside
from pricing.household import Consumption
from pricing.lines import LineKind
from pricing.market import Market
from pricing.money import round_money
from pricing.quote import Quote
from pricing.ranking import cheapest

# An assumption, which the customer is told.
HARD_WINTER = Decimal("1.15")


@dataclass(frozen=True, slots=True)
class WhatIf:
    """One offer `now` and `then`, the `best` then, and the customer's contract both times."""

    factor: Decimal
    now: Quote
    then: Quote
    best: Quote
    own: tuple[Quote, Quote] | None

    @property
    def difference(self) -> Decimal:
        return self.then.total - self.now.total


def scaled(consumption: Consumption, factor: Decimal) -> Consumption:
    """To the kWh, or the litre."""
    return Consumption(round(consumption.amount * factor, 3), consumption.unit)


def what_if(market: Market, now: Quote, factor: Decimal, contract: Contract | None) -> WhatIf:
    before, on = now.household, now.on
    after = replace(before, consumption=scaled(before.consumption, factor))
    paid = [own_quote(market, contract, each, on) if contract else None for each in (before, after)]
    own = (paid[0], paid[1]) if paid[0] and paid[1] else None
    then = quote_beside(market, now.offer, after, on)
    return WhatIf(factor, now, then, cheapest(market, after, on).best, own)


def repriced(year: Quote, factor: Decimal) -> Decimal:
    """The total, had the supplier's price per MWh been `factor` times as much all year."""
    gas = year.amount(LineKind.SUPPLY_ENERGY)
    return year.with_vat(year.net + round_money(gas * (factor - 1)))


def break_even(floating: Quote, fixed: Quote) -> Decimal | None:
    """The factor at which the two cost the same; None if no price of gas would do it."""
    gas = floating.amount(LineKind.SUPPLY_ENERGY)
    gas_then = gas + fixed.net - floating.net
    return gas_then / gas if gas > 0 and gas_then > 0 else None
