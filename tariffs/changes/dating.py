"""From which day an entry takes effect in one area, if it changes anything.

A list with a date of its own, later than the known one's, begins on that date. Any other
change begins today, so that the days gone by keep the list that they had.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from enum import Enum, auto

from pricing import Offer
from tariffs.changes.completing import details, terms
from tariffs.changes.entries import Entry
from tariffs.overlay import Timeline, in_force

# The entry as a whole list, given the known list that it is compared with.
Complete = Callable[[Offer | None], tuple[Offer, list[str]]]


class Action(Enum):
    PUBLISH = auto()
    AMEND = auto()
    SEE = auto()
    WITHDRAW = auto()
    NOTHING = auto()


@dataclass(frozen=True, slots=True)
class Outcome:
    action: Action
    offer: Offer
    remarks: tuple[str, ...] = ()


def settle(
    entry: Entry, complete: Complete, timeline: Timeline, today: date, *, superseded: bool
) -> Outcome:
    """Decide from which day an imported list is published.

    `superseded` says that the same file has a later list that has already begun.
    """
    stated: date | None = entry.stated.get("valid_from")
    seen: date | None = entry.stated.get("seen_on") and min(entry.stated["seen_on"], today)
    known = in_force(timeline, max(today, stated or today))
    offer, remarks = complete(known)

    def publish(start: date, seen_on: date, *said: str) -> Outcome:
        dated = start == stated and entry.stated.get("dated", True)
        source = entry.stated.get("source") or entry.origin.file
        new = replace(offer, valid_from=start, dated=dated, seen_on=seen_on, source=source)
        return Outcome(Action.PUBLISH, replace(new, known_on=min(start, today)), (*said, *remarks))

    if known is None:
        return publish(stated or seen or today, seen or today)
    if stated and stated > known.valid_from:
        backdated = stated < today and terms(offer) != terms(known)
        said = [f"backdated: quotes for the days since {stated} change"] if backdated else []
        return publish(stated, max(seen or today, min(stated, today)), *said)
    if superseded:
        return Outcome(Action.NOTHING, known)
    if terms(offer) == terms(known):
        return _confirmed(offer, known, seen)
    if known.valid_from > today:
        return publish(known.valid_from, today)
    if offer.expired(today):
        return Outcome(Action.NOTHING if known.expired(today) else Action.WITHDRAW, known)
    older = timeline.get(stated or seen or today)
    if known.dated and older and older is not known and terms(complete(older)[0]) == terms(older):
        remark = f"left alone: the list of {known.valid_from} has replaced the one given"
        return Outcome(Action.NOTHING, known, (remark,))
    moved = f"takes effect today, not on {stated}: earlier days keep the list they had"
    return publish(today, today, *([moved] if stated and stated < today else []))


def _confirmed(offer: Offer, known: Offer, seen: date | None) -> Outcome:
    last_seen = max(filter(None, (seen, known.seen_on)), default=None)
    if details(offer) != details(known):
        amended = replace(offer, dated=known.dated, seen_on=last_seen, source=known.source)
        return Outcome(Action.AMEND, amended)
    if last_seen != known.seen_on:
        return Outcome(Action.SEE, replace(known, seen_on=last_seen))
    return Outcome(Action.NOTHING, known)
