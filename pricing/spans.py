"""What an offer costs between two days, which need not be twelve months apart."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from pricing.contract import quote_beside
from pricing.household import Household
from pricing.lines import Basis
from pricing.market import Market
from pricing.money import ZERO, round_money
from pricing.offer import Offer
from pricing.quote import Quote
from pricing.seasons import DAY, EVEN, add_months, share, weights_for, year_after


def cost(market: Market, offer: Offer, household: Household, start: date, stop: date) -> Decimal:
    """The cost with VAT of a supply from `start` up to, but not on, `stop`."""
    steps = (replace(s, on=s.on or add_months(start, s.after_months or 0)) for s in offer.steps)
    offer, total = replace(offer, steps=tuple(steps)), ZERO
    while start < stop:
        total += _until(quote_beside(market, offer, household, start), stop)
        start = year_after(start)
    return total


def _until(year: Quote, stop: date) -> Decimal:
    net = ZERO
    for line in year.lines:
        weights = weights_for(year.mwh) if line.kind.basis is Basis.MWH else EVEN
        if whole := share(line.start, line.end + DAY, weights):
            part = share(line.start, min(stop, line.end + DAY), weights) / whole
            net += round_money(line.amount * part.numerator / part.denominator)
    return year.with_vat(net)
