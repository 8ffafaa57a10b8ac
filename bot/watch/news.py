"""Whether a watcher has anything to be told.

The catalogue that they were last told about and today's are both priced from today, so the
mere passing of days changes nothing, and small changes add up until they reach the threshold.
"""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from bot.records import Enquiry, Watched
from bot.store.watches import Watch
from pricing import Market, Part, Quote, Ranking, Refusal, cheapest
from pricing.advice.case import listed_rise
from pricing.contract import own_quote
from pricing.seasons import add_months

# Before the term's end: when a switch can first be filed, and when the new terms are due,
# about ten days before the last day to stop a prolongation.
REMINDER_MONTHS = (3, 1)


@dataclass(frozen=True, slots=True)
class News:
    """What has changed for a watcher between two catalogues.

    `before` is None if the old catalogue can no longer price the household.
    """

    before: Ranking | None
    now: Ranking
    best_moved: bool
    own_changed: bool
    regulated_changed: bool
    own_withdrawn: bool = False
    own_back_on_sale: bool = False

    @property
    def best_gone(self) -> bool:
        """The offer that used to win can no longer be had."""
        ranked = {item.offer.id for item in self.now.shelf.ranked}
        return self.before is not None and self.before.best.offer.id not in ranked

    @property
    def best_differs(self) -> bool:
        return self.before is None or self.best_gone or self.before.total(0) != self.now.total(0)

    def __bool__(self) -> bool:
        return self.best_moved or self.own_changed or self.regulated_changed or self.own_withdrawn


class OwnPrices(NamedTuple):
    """A year of their own contract in the old catalogue and in today's."""

    before: Quote | None
    now: Quote | None


def news_for(
    watch: Watch, old: Market, new: Market, today: date, sold_on: date | None = None
) -> News | None:
    """What has changed for a watcher; None if today's catalogue cannot price the household."""
    enquiry = watch.subject.enquiry
    try:
        now = cheapest(new, enquiry.household, today, sold_on=sold_on)
    except Refusal:
        return None
    try:
        before = cheapest(old, enquiry.household, today, sold_on=watch.last_seen.sold_on)
    except Refusal:
        return News(None, now, best_moved=True, own_changed=False, regulated_changed=False)
    own_changed = was_gone = is_gone = False
    own = enquiry.contract and enquiry.contract.followed_offer
    if own and (was := before.shelf.listed(own)) and (is_now := now.shelf.listed(own)):
        own_changed = was.supply_net(now.usage) != is_now.supply_net(now.usage)
        was_gone = was.offer.expired(watch.last_seen.sold_on)
        is_gone = is_now.offer.expired(sold_on or today)
    return News(
        before,
        now,
        best_moved=_moved(watch.subject, before.total(0), now.total(0)),
        own_changed=own_changed,
        regulated_changed=now.regulated_net != before.regulated_net,
        own_withdrawn=is_gone and not was_gone,
        own_back_on_sale=was_gone and not is_gone,
    )


def _moved(subject: Watched, before: Decimal, now: Decimal) -> bool:
    """Crossing a target is news, however small the step."""
    if subject.target and max(before, now) >= subject.target:
        return min(before, now) < subject.target
    return abs(now - before) >= subject.threshold


def misled(watch: Watch, old: Market, restored: Market | None, today: date) -> bool:
    """Whether a rollback changes any figure that they were told, by however little."""
    if restored is None:
        return False
    news = news_for(watch, old, restored, today, sold_on=watch.last_seen.sold_on)
    return news is not None and (bool(news) or news.best_differs or news.own_back_on_sale)


def own_prices(enquiry: Enquiry, old: Market, new: Market, today: date) -> OwnPrices:
    own, household = enquiry.contract, enquiry.household
    before, now = (own_quote(each, own, household, today) if own else None for each in (old, new))
    return OwnPrices(before, now)


def own_rise(market: Market, own: OwnPrices, *, corrected: bool) -> date | None:
    """The day from which the list that they are on costs more."""
    before, now = own
    if before is None or now is None:
        return None
    coming = listed_rise(market, now.offer.id, now.household, now.on)
    if coming or corrected or now.part(Part.SUPPLIER) <= before.part(Part.SUPPLIER):
        return coming
    # A rise that reached the catalogue late has already begun.
    return listed_rise(market, now.offer.id, now.household, before.offer.valid_from)


def first_reminder(term_end: date | None, today: date) -> date | None:
    """The day of the first reminder that a term ends.

    It may be due already, for someone who starts watching late in their term.
    """
    if term_end is None or term_end < today:
        return None
    return add_months(term_end, -REMINDER_MONTHS[0])


def next_reminder(term_end: date | None, today: date) -> date | None:
    if term_end is None:
        return None
    days = (add_months(term_end, -months) for months in REMINDER_MONTHS)
    return next((day for day in days if day > today), None)


def reminders_from(first: date | None, term_end: date | None, today: date) -> list[date]:
    """The days on which they will hear of the term's end. One that is overdue goes out today."""
    days, day = [], first and max(first, today)
    while day:
        days.append(day)
        day = next_reminder(term_end, day)
    return days
