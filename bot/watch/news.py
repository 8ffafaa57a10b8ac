"""Whether a watcher has anything to be told.

The catalogue that they were last told about and today's are both priced from today, so the
mere passing of days changes nothing, and small changes add up until they reach the threshold.
"""

from dataclasses import dataclass
from datetime import date

from bot.store.watches import Watch
from pricing import Market, Ranking, Refusal, cheapest
from pricing.contract import Contract
from pricing.seasons import add_months

REMINDER_MONTHS = (3, 1)


@dataclass(frozen=True, slots=True)
class News:
    """`before` is None if the old catalogue can no longer price the household."""

    before: Ranking | None
    now: Ranking
    best_moved: bool
    own_changed: bool
    regulated_changed: bool

    @property
    def best_gone(self) -> bool:
        """The offer that used to win can no longer be had."""
        ranked = {item.offer.id for item in self.now.shelf.ranked}
        return self.before is not None and self.before.best.offer.id not in ranked

    def __bool__(self) -> bool:
        return self.best_moved or self.own_changed or self.regulated_changed


def news_for(watch: Watch, old: Market, new: Market, today: date) -> News | None:
    """None if today's catalogue cannot price the household."""
    enquiry = watch.subject.enquiry
    try:
        now = cheapest(new, enquiry.household, today)
    except Refusal:
        return None
    try:
        before = cheapest(old, enquiry.household, today, sold_on=watch.told.sold_on)
    except Refusal:
        return News(None, now, best_moved=True, own_changed=False, regulated_changed=False)
    own = enquiry.contract and enquiry.contract.followed_offer
    own_nets = {before.supply_net(own), now.supply_net(own)} if own else set()
    return News(
        before,
        now,
        best_moved=abs(now.total(0) - before.total(0)) >= watch.subject.threshold,
        own_changed=len(own_nets - {None}) > 1,
        regulated_changed=now.regulated_net != before.regulated_net,
    )


def first_reminder(contract: Contract | None, today: date) -> date | None:
    """It may be due already, for someone who starts watching late in their term."""
    if contract is None or contract.fixed_until is None or contract.fixed_until < today:
        return None
    return add_months(contract.fixed_until, -REMINDER_MONTHS[0])


def next_reminder(contract: Contract | None, today: date) -> date | None:
    if contract is None or contract.fixed_until is None:
        return None
    days = (add_months(contract.fixed_until, -months) for months in REMINDER_MONTHS)
    return next((day for day in days if day > today), None)
