"""The same year with more gas or less."""

from dataclasses import dataclass, replace
from decimal import Decimal

from pricing.contract import Contract, own_quote, quote_beside
from pricing.household import Consumption
from pricing.market import Market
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
