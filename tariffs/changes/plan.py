"""A publication that has passed every check, with the market before and after it."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date

from pricing import Area, Market
from tariffs.changes.completing import fits_a_sheet
from tariffs.changes.effects import Change, ChangeKind, changes_of, title
from tariffs.changes.entries import Submission
from tariffs.changes.offers import Offers, Slot
from tariffs.changes.periods import Periods
from tariffs.format import CatalogueError, Problem
from tariffs.overlay import overlay
from tariffs.publication import Publication


@dataclass(frozen=True, slots=True)
class Plan:
    """`listed` is every offer and area that the submission named, changed or not."""

    publication: Publication
    before: Market
    after: Market
    changes: tuple[Change, ...]
    remarks: tuple[str, ...] = ()
    listed: frozenset[Slot] = frozenset()

    @property
    def summary(self) -> str:
        counts = Counter(change.kind for change in self.changes)
        parts = [f"{counts[kind]} {kind}" for kind in ChangeKind if counts[kind]]
        if seen := sum(len(sighting.lists) for sighting in self.publication.sightings):
            parts.append(f"{seen} seen again")
        return ", ".join(parts) or "no change"


def plan_import(
    market: Market,
    submission: Submission,
    today: date,
    *,
    covers: Collection[str] = (),
    allow_outliers: bool = False,
) -> Plan:
    """Offers whose ids are in `covers` are withdrawn wherever the submission leaves them out."""
    offers = Offers(market, today, allow_outliers=allow_outliers)
    offers.take(submission.entries)
    periods = Periods(market, today, allow_outliers)
    periods.take(submission)
    if problems := submission.problems + offers.problems + periods.problems:
        # A cell that could not be read also looks empty to the checks: the first word stands.
        first: dict[tuple[str, str], Problem] = {}
        for problem in problems:
            first.setdefault((problem.file, problem.field), problem)
        raise CatalogueError(sorted(first.values(), key=_position))
    remarks = submission.remarks + periods.remarks
    gone = list(offers.ended)
    for slot, offer in offers.on_offer().items():
        if offer.id in covers and slot not in offers.listed:
            if submission.is_sheet and not fits_a_sheet(offer):
                remarks.append(f"{title(offer)} stays on sale, since a sheet cannot hold it")
            else:
                gone.append(slot)
    publication = Publication(
        on=today,
        lists=tuple(offers.lists),
        withdrawals=offers.withdrawals(gone),
        sightings=offers.sightings(),
        regulated=tuple(periods.regulated),
        taxes=tuple(periods.taxes),
    )
    changed = {offer.id for offer in offers.lists}
    for offer_id, said in offers.remarks.items():
        remarks += [f"{offer_id}: {remark}" for remark in said if offer_id not in changed]
    return _plan(publication, market, offers, remarks)


def plan_withdrawal(
    market: Market, ids: Iterable[str], areas: Collection[Area], today: date
) -> Plan:
    offers = Offers(market, today)
    on_offer = offers.on_offer()
    slots = [(each, area) for each in ids for area in areas if (each, area) in on_offer]
    return _plan(Publication(on=today, withdrawals=offers.withdrawals(slots)), market, offers, [])


def _plan(publication: Publication, before: Market, offers: Offers, remarks: list[str]) -> Plan:
    after = before if publication.empty else overlay(before, [publication]).market
    changes = changes_of(publication, before, after, offers.remarks)
    order = list(ChangeKind)
    return Plan(
        publication,
        before,
        after,
        tuple(sorted(changes, key=lambda change: order.index(change.kind))),
        tuple(dict.fromkeys(remarks)),
        frozenset(offers.listed),
    )


def _position(problem: Problem) -> tuple[str, int]:
    number = re.search(r"\d{1,9}", problem.field)
    return problem.file, int(number[0]) if number else 0
