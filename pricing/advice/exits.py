"""The ways out of a contract that cost nothing, with their dates. No price is needed here."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum

from pricing.advice.case import Case, Notice, Situation, Tie, Venue
from pricing.advice.law import Deadline, Law, Right
from pricing.seasons import DAY, add_months


class Ground(StrEnum):
    NOTICE = "notice"
    SPOT = "spot"
    RISE = "rise"
    PROLONGATION = "prolongation"
    WITHDRAWAL = "withdrawal"
    NEW_SUPPLY = "new_supply"
    MOVING = "moving"
    LAST_RESORT = "last_resort"
    HEDGING = "hedging"
    # Past the 14 days, where the Civil Code may still allow it.
    LATE_WITHDRAWAL = "late_withdrawal"
    # They have given notice, and only a new supplier is wanting.
    GIVEN = "given"


RIGHTS = {
    Ground.NOTICE: Right.NOTICE,
    Ground.SPOT: Right.SPOT_NOTICE,
    Ground.RISE: Right.RISE_EXIT,
    Ground.PROLONGATION: Right.PROLONGATION_EXIT,
    Ground.WITHDRAWAL: Right.WITHDRAWAL,
    Ground.NEW_SUPPLY: Right.NEW_SUPPLY_EXIT,
    Ground.MOVING: Right.MOVING_NOTICE,
    Ground.LAST_RESORT: Right.LAST_RESORT,
    Ground.HEDGING: Right.HEDGING_NOTICE,
    Ground.LATE_WITHDRAWAL: Right.DOORSTEP_WITHDRAWAL,
    Ground.GIVEN: Right.NOTICE,
}
# The ways out that a situation opens, in place of the contract's own.
OF_A_SITUATION = frozenset(Ground) - {
    *(Ground.NOTICE, Ground.SPOT, Ground.PROLONGATION, Ground.HEDGING, Ground.GIVEN)
}
WITHDRAWALS = frozenset({Ground.WITHDRAWAL, Ground.LATE_WITHDRAWAL})
NEED_NO_LETTER = frozenset({Ground.LAST_RESORT, Ground.GIVEN})
# For these it is enough to send the letter in time; any other must arrive.
SENDING_SUFFICES = WITHDRAWALS | {Ground.RISE, Ground.NEW_SUPPLY}


@dataclass(frozen=True, slots=True)
class Exit:
    """A letter by `deadline`, and not before `opens`, makes `ends` the contract's last day.

    None is a day that the case does not give, or that the ground does not have. With an
    `earliest_end`, `ends` is only the latest, and the deadline is counted from the earliest.
    """

    ground: Ground
    deadline: Deadline | None = None
    ends: date | None = None
    opens: date | None = None
    earliest_end: date | None = None


@dataclass(frozen=True, slots=True)
class Switch:
    """The new supplier must file the switch by `file_by` to start on `start`.

    `gap` counts the working days before `start` on which the old contract has already ended.
    `tight` says that there is a gap, or that a few days' delay would open one.
    """

    start: date
    file_by: date
    gap: int = 0
    tight: bool = False


@dataclass(frozen=True, slots=True)
class Route:
    """The first way out that is open, after those that were `missed` or are `denied` to them."""

    exit: Exit | None
    switch: Switch | None
    missed: tuple[Exit, ...]
    denied: tuple[Ground, ...]


# A supplier needs some days between a signature and the filing.
TIGHT_WORKING_DAYS = 5


def route(law: Law, case: Case, today: date) -> Route:
    if case.notice and case.situation not in (Situation.SIGNED, Situation.LAST_RESORT):
        given = Exit(Ground.GIVEN, ends=_end_after(law, replace(case, notice=None), case.notice))
        return Route(given, _switch(law, given, today), (), ())
    if case.signed_at_a_branch:
        # The tie that we know of may be that of the contract before.
        return Route(None, None, (), ())
    missed: list[Exit] = []
    denied: list[Ground] = []
    for way in (*_by_situation(law, case, today), *_by_tie(law, case, today)):
        if not law.gives(RIGHTS[way.ground], case.party):
            denied.append(way.ground)
            if way.ground is not Ground.PROLONGATION:
                continue
            # The term still ends, but only the contract says by when to speak up.
            way = replace(way, deadline=None)
        if way.deadline and way.deadline.day < today:
            missed.append(way)
        else:
            return Route(way, _switch(law, way, today), tuple(missed), tuple(denied))
    return Route(None, None, tuple(missed), tuple(denied))


def rise_exit(law: Law, rise_on: date) -> Exit:
    return Exit(Ground.RISE, law.deadline(rise_on - law[Right.RISE_EXIT] * DAY), rise_on - DAY)


def prolongation_exit(law: Law, term_end: date) -> Exit:
    last = term_end - law[Right.PROLONGATION_EXIT] * DAY
    return Exit(Ground.PROLONGATION, law.deadline(last), term_end)


def earliest_start(law: Law, today: date, right: Right = Right.FILING) -> date:
    """Filings close at ten in the morning, so the first that can be met is the next working day."""
    return law.working_days_from(today, law[right]) + DAY


def switch_on(law: Law, wanted: date, today: date, right: Right = Right.FILING) -> Switch:
    """The switch on the wanted day, or on the first that can still be filed."""
    start = max(wanted, earliest_start(law, today, right))
    file_by = law.working_days_from(start, -law[right])
    tight = file_by <= law.working_days_from(today, TIGHT_WORKING_DAYS)
    return Switch(start, file_by, law.working_days_between(wanted, start), tight)


def next_month(day: date) -> date:
    return add_months(day.replace(day=1), 1)


def _end_after(law: Law, case: Case, notice: Notice) -> date | None:
    """What the way that was open on its day led to. Undated, it is taken to have been in time."""
    if notice.ends:
        return notice.ends
    found = route(law, case, notice.on or notice.told_on)
    if notice.on is None:
        dated = (Ground.RISE, Ground.PROLONGATION)
        ways = (*found.missed, found.exit)
        return next((way.ends for way in ways if way and way.ground in dated), None)
    # After a missed refusal, only the supplier knows whether the term was prolonged.
    late = any(way.ground is Ground.PROLONGATION for way in found.missed)
    return found.exit.ends if found.exit and not late else None


def _by_situation(law: Law, case: Case, today: date) -> Iterator[Exit]:
    day = case.day
    match case.situation:
        case Situation.RISE if not case.rise_prolongs(today):
            yield rise_exit(law, day) if day else Exit(Ground.RISE)
        case Situation.SIGNED:
            yield from _withdrawals(law, case, today)
            ends = next_month(today) + (law[Right.NEW_SUPPLY_NOTICE] - 1) * DAY
            yield Exit(
                Ground.NEW_SUPPLY, _after(law, case.supply_from, Right.NEW_SUPPLY_EXIT), ends
            )
        case Situation.MOVING:
            # The right arises only once the home is no longer theirs.
            opens = day + DAY if day and day >= today else None
            runs_from = next_month(opens or today)
            ends = runs_from + (law[Right.MOVING_NOTICE] - 1) * DAY
            yield Exit(Ground.MOVING, law.deadline(runs_from - DAY), ends, opens)
        case Situation.LAST_RESORT:
            ends_on = add_months(day, law[Right.LAST_RESORT]) - DAY if day else None
            yield Exit(Ground.LAST_RESORT, law.deadline(ends_on) if ends_on else None, ends_on)
            yield _notice(law, Ground.NOTICE, today)


def _withdrawals(law: Law, case: Case, today: date) -> Iterator[Exit]:
    """A last day that was a day off stays missed, but the next working day is worth a try."""
    last = _after(law, case.day, Right.WITHDRAWAL)
    yield Exit(Ground.WITHDRAWAL, last)
    longer = _after(law, case.day, Right.DOORSTEP_WITHDRAWAL)
    if case.venue is Venue.DOOR and longer and today <= longer.day:
        yield Exit(Ground.LATE_WITHDRAWAL, longer)
    elif last and last.working_day < last.day and today <= law.working_days_from(last.day, 1):
        yield Exit(Ground.LATE_WITHDRAWAL)


def _by_tie(law: Law, case: Case, today: date) -> Iterator[Exit]:
    if case.tie is Tie.SPOT:
        yield _notice(law, Ground.SPOT, today)
    if case.hedging is not None and case.hedging < law[Right.HEDGING] and not case.floating:
        way, end = _notice(law, Ground.HEDGING, today), case.term_end
        if (end and way.ends and way.ends < end) or (case.tie is Tie.TERM and end is None):
            yield way
    if case.overlong(law, today):
        return
    if case.term_end and case.term_end >= today:
        yield _refusal(law, case.term_end, case.earliest_end, today)
        # Assumed open-ended after its end; a notice delivered sooner might not count.
        yield _notice(law, Ground.NOTICE, case.term_end + DAY, opens=case.term_end + DAY)
    elif case.term_end or case.tie in (Tie.OPEN_ENDED, Tie.SPOT):
        yield _notice(law, Ground.NOTICE, today, agreed=case.notice_months)


def _refusal(law: Law, end: date, earliest: date | None, today: date) -> Exit:
    """A guessed day errs early, but only the latest can show that the deadline has passed."""
    latest = prolongation_exit(law, end)
    if earliest is None or (latest.deadline and latest.deadline.day < today):
        return latest
    safe = prolongation_exit(law, earliest).deadline
    ahead = safe and safe.day >= today
    return replace(latest, deadline=safe if ahead else None, earliest_end=earliest)


def _notice(
    law: Law, ground: Ground, delivered: date, opens: date | None = None, agreed: int | None = None
) -> Exit:
    runs_from, longest = next_month(delivered), law[RIGHTS[ground]]
    ends = add_months(runs_from, min(agreed or longest, longest)) - DAY
    return Exit(ground, law.deadline(runs_from - DAY), ends, opens)


def _after(law: Law, day: date | None, right: Right) -> Deadline | None:
    return law.deadline(day + law[right] * DAY) if day else None


def _switch(law: Law, way: Exit, today: date) -> Switch | None:
    if way.ground is Ground.LAST_RESORT:
        start = earliest_start(law, today, Right.LAST_RESORT_FILING)
        return Switch(start, law.working_days_from(today, 1))
    if way.ends is None or way.ground is Ground.MOVING:
        return None
    return switch_on(law, way.ends + DAY, today)
