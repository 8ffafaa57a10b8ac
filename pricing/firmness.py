"""Whether a verdict to switch survives its offer having left the market."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pricing.advice.verdict import WORTH_A_PENALTY, WORTH_SWITCHING, Advice, Verdict
from pricing.contract import quote_beside
from pricing.freshness import Freshness, PriceAge, price_age
from pricing.offer import Customers, Offer
from pricing.quote import Note
from pricing.ranking import Ranking
from pricing.seasons import DAY, add_months
from pricing.spans import cost

# How far down the ranking another supplier's offer is looked for, for leaving early.
RIVALS = 3


class Support(StrEnum):
    """What a verdict to switch rests on."""

    FRESH_LIST = "fresh_list"
    TWO_SUPPLIERS = "two_suppliers"  # switch, but sign the new contract before any notice
    ONE_OLD_LIST = "one_old_list"  # check that it is still on sale
    TOO_OLD = "too_old"  # deadlines and figures, but no verdict


@dataclass(frozen=True, slots=True)
class Fallback:
    """Another supplier's best offer, with its saving over the same days as the advice's.

    For leaving early, the saving is before the penalty. `holds` is whether it is worth it too.
    """

    offer: Offer
    saving: Decimal
    holds: bool


@dataclass(frozen=True, slots=True)
class Firmness:
    """How well the prices support the advice. `age` is that of the advised offer."""

    support: Support
    age: PriceAge | None
    fallback: Fallback | None

    @property
    def may_say_switch(self) -> bool:
        return self.support in (Support.FRESH_LIST, Support.TWO_SUPPLIERS)


def firmness(
    advice: Advice, ranking: Ranking, own_supplier: str | None, worth: Decimal = WORTH_SWITCHING
) -> Firmness | None:
    """How well the prices support the advice.

    None unless the advice is to sign an offer now. `ranking` is the one it was made from. `worth`
    is the least yearly saving at which another supplier's offer upholds the verdict.
    """
    offer, today = advice.offer, ranking.shelf.year.day
    if offer is None:
        return None

    def usable(other: Offer) -> bool:
        barred = other.supplier.name == own_supplier and other.customers is Customers.NEW
        recent = _freshness(other, today) < Freshness.TOO_OLD
        return other.supplier.name != offer.supplier.name and recent and not barred

    others = ranking.where(usable)
    early = advice.verdict is Verdict.LEAVE_EARLY
    fallbacks = _leaving_early(advice, others) if early else _switching(advice, others, worth)
    fallback = max(fallbacks, key=lambda each: each.saving, default=None)
    freshness = _freshness(offer, today)
    if freshness is Freshness.TOO_OLD:
        support = Support.TOO_OLD
    elif freshness is Freshness.FRESH:
        support = Support.FRESH_LIST
    else:
        support = Support.TWO_SUPPLIERS if fallback and fallback.holds else Support.ONE_OLD_LIST
    return Firmness(support, price_age([offer], today), fallback)


def _freshness(offer: Offer, today: date) -> Freshness:
    """A list that nobody has seen is as old as its own date, and never fresh."""
    if age := price_age([offer], today):
        return age.freshness
    since_start = PriceAge(offer.valid_from, (today - offer.valid_from).days)
    return max(since_start.freshness, Freshness.AGEING)


def _switching(advice: Advice, others: Ranking, worth: Decimal) -> Iterator[Fallback]:
    """The first in the ranking whose price lasts the year from the new supply's start."""
    if (own := advice.own) is None:
        return
    for index in range(len(others)):
        year = quote_beside(others.market, others.offer(index), own.household, own.on)
        if Note.FIXATION_ENDS not in year.notes:
            saving = own.total - year.total
            yield Fallback(others.offer(index), saving, saving >= worth)
            return


def _leaving_early(advice: Advice, others: Ranking) -> Iterator[Fallback]:
    """Those whose price lasts as long as the saving is counted. An open-ended one lasts a year."""
    early = advice.early
    if early is None or early.penalty is None:
        return
    start, stop = early.switch.start, early.until + DAY

    def until_the_end(offer: Offer) -> Decimal:
        return cost(others.market, offer, others.household, start, stop)

    def lasts(offer: Offer) -> bool:
        if offer.fixed_until:
            return offer.fixed_until >= early.until
        return add_months(start, offer.term_months or 12) >= stop

    own = early.saving + until_the_end(early.offer)
    for offer in others.where(lasts).offers[:RIVALS]:
        saving = own - until_the_end(offer)
        yield Fallback(offer, saving, saving - early.penalty >= WORTH_A_PENALTY)
