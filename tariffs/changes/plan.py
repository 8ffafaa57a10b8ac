"""A publication that has passed every check, with the market before and after it."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from pricing import Area, Market, Offer
from tariffs.changes.completing import fits_a_sheet
from tariffs.changes.effects import Change, ChangeKind, changes_of, title
from tariffs.changes.entries import Submission
from tariffs.changes.offers import Offers, Slot
from tariffs.changes.periods import Periods
from tariffs.changes.renames import Answers, renames
from tariffs.changes.slips import OVERRIDE
from tariffs.changes.slips.columns import Row, column_slips, moved_by
from tariffs.format import CatalogueError, Problem
from tariffs.overlay import overlay
from tariffs.publication import Publication

MOST_GONE = Decimal("0.25")
# So that a source of a handful of offers can still drop some.
ALWAYS_FEW = 2


@dataclass(frozen=True, slots=True)
class Plan:
    """A publication with the market before and after it.

    `listed` is every offer and area that the submission named, changed or not.
    """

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
        if months := len(self.publication.wholesale):
            parts.append(f"{months} wholesale")
        return ", ".join(parts) or "no change"


def plan_import(
    market: Market,
    submission: Submission,
    today: date,
    *,
    covers: Collection[str] = (),
    allow_outliers: bool = False,
    answers: Answers | None = None,
) -> Plan:
    """Offers whose ids are in `covers` are withdrawn wherever the submission leaves them out.

    `answers` is None where there is nobody to ask about renames.
    """
    offers, absent = _taken(market, submission, today)
    vat = 1 + market.taxes_on(today).vat_percent / 100
    # One slip in a column shows in many of its rows, which would only bury the cause.
    sweeping = [*submission.slips, *column_slips(offers.rows, absent, vat)]
    questions: list[Problem] = []
    if answers is not None and (allow_outliers or not sweeping):
        # A file of nearly the whole market misses what it leaves out, even if that stays on sale.
        broad = len(absent) * 4 < len(offers.rows)
        leaving = {offer.id for offer in absent if broad or offer.id in covers}
        old_ids, questions = renames(offers.rows, absent, leaving, answers)
        if old_ids:
            named = {id(row.entry): old_ids.get(row.offer.id) for row in offers.rows}
            entries = [replace(e, renames=named.get(id(e))) for e in submission.entries]
            offers, absent = _taken(market, replace(submission, entries=entries), today)
    periods = Periods(market, today)
    periods.take(submission)
    problems = submission.problems + offers.problems + periods.problems + questions
    if allow_outliers:
        _refuse([], problems)
    else:
        slips = periods.slips + ([] if sweeping else offers.slips)
        _refuse([*map(_overridable, sweeping)], [*problems, *map(_overridable, slips)])
    remarks = [*submission.remarks, *periods.remarks, *_vat_remarks(offers.rows, vat)]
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


def mass_withdrawal(plan: Plan, covered: Collection[str]) -> str | None:
    """Says so if too many of the offers with those ids would go at once."""
    today = plan.publication.on
    for area in Area:
        before = {offer.id for offer in plan.before.on_sale(area, today) if offer.id in covered}
        gone = len(before - {offer.id for offer in plan.after.on_sale(area, today)})
        if gone > len(before) * MOST_GONE and (gone > ALWAYS_FEW or gone == len(before) > 1):
            return f"{gone} of {len(before)} offers in {area} are gone"
    return None


def _taken(market: Market, submission: Submission, today: date) -> tuple[Offers, list[Offer]]:
    """The submission's offers, and those on sale that it could name but does not."""
    offers = Offers(market, today)
    offers.take(submission.entries)
    named = {offer_id for offer_id, _ in offers.listed}
    absent = {offer.id: offer for offer in offers.on_offer().values() if offer.id not in named}
    return offers, [o for o in absent.values() if fits_a_sheet(o) or not submission.is_sheet]


def _overridable(slip: Problem) -> Problem:
    return replace(slip, message=f"{slip.message} {OVERRIDE}")


def _refuse(leading: list[Problem], problems: list[Problem]) -> None:
    # A cell that could not be read also looks empty to the checks: the first word stands.
    first: dict[tuple[str, str], Problem] = {}
    for problem in problems:
        first.setdefault((problem.file, problem.field), problem)
    if leading or first:
        raise CatalogueError([*leading, *sorted(first.values(), key=_position)])


def _vat_remarks(rows: Iterable[Row], vat: Decimal) -> Iterator[str]:
    for row in rows:
        if moved_by(row, vat) and moved_by(row, vat, "fee"):
            yield f"{title(row.offer)} rises by exactly the VAT; prices must be without it"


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
