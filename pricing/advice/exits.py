"""The ways out of a contract that cost nothing, with their dates. No price is needed here.

Every date that an answer, a letter or a reminder gives for leaving comes from `route`.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum

from pricing.advice.case import Case, Notice, Situation, Venue
from pricing.advice.law import Deadline, Law, Right
from pricing.advice.switching import Switch, earliest_start, next_month, switch_on
from pricing.advice.terms import ContractKind, Period, Term
from pricing.seasons import DAY, add_months


class Ground(StrEnum):
    """Why the contract ends."""

    NOTICE = "notice"
    SPOT = "spot"
    RISE = "rise"
    PROLONGATION = "prolongation"
    WITHDRAWAL = "withdrawal"
    DOORSTEP_WITHDRAWAL = "doorstep_withdrawal"
    NEW_SUPPLY = "new_supply"
    MOVING = "moving"
    LAST_RESORT = "last_resort"
    HEDGING = "hedging"
    # A term with no clause of renewal just ends.
    EXPIRY = "expiry"
    # They have given notice, and only a new supplier is wanting.
    GIVEN = "given"


RIGHTS = {
    Ground.NOTICE: Right.NOTICE,
    Ground.SPOT: Right.SPOT_NOTICE,
    Ground.RISE: Right.RISE_EXIT,
    Ground.PROLONGATION: Right.PROLONGATION_EXIT,
    Ground.WITHDRAWAL: Right.WITHDRAWAL,
    Ground.DOORSTEP_WITHDRAWAL: Right.DOORSTEP_WITHDRAWAL,
    Ground.NEW_SUPPLY: Right.NEW_SUPPLY_EXIT,
    Ground.MOVING: Right.MOVING_NOTICE,
    Ground.LAST_RESORT: Right.LAST_RESORT,
    Ground.HEDGING: Right.HEDGING_NOTICE,
}
WITHDRAWALS = frozenset({Ground.WITHDRAWAL, Ground.DOORSTEP_WITHDRAWAL})
NEED_NO_LETTER = frozenset({Ground.LAST_RESORT, Ground.EXPIRY, Ground.GIVEN})
# Missing the deadline of one of these only puts the end off by a month.
MONTHLY = frozenset({Ground.NOTICE, Ground.SPOT, Ground.MOVING, Ground.HEDGING})


@dataclass(frozen=True, slots=True)
class Exit:
    """One way to end a contract.

    A letter by `deadline`, and not before `opens`, makes `ends` the contract's last day. None is a
    day that the case does not give, or that the ground does not have. With an `earliest_end`,
    `ends` is only the latest, and the deadline is counted from the earliest. `safer` is an earlier
    deadline that nobody can dispute. `agreed` is the contract's own notice period, where it is
    shorter than the law's.
    """

    ground: Ground
    deadline: Deadline | None = None
    ends: date | None = None
    opens: date | None = None
    earliest_end: date | None = None
    safer: Deadline | None = None
    agreed: Period | None = None

    @property
    def post_by(self) -> date | None:
        deadline = self.safer or self.deadline
        return deadline.post_by if deadline else None


@dataclass(frozen=True, slots=True)
class Route:
    """The first way out that is open, after those that were `missed` or are `denied` to them.

    `at_price_end` is the notice that ends an open-ended contract together with its fixed price.
    """

    exit: Exit | None
    switch: Switch | None
    missed: tuple[Exit, ...] = ()
    denied: tuple[Ground, ...] = ()
    term: Term | None = None
    at_price_end: Exit | None = None

    def missed_exit(self, ground: Ground) -> Exit | None:
        return next((way for way in self.missed if way.ground is ground), None)


def route(law: Law, case: Case, today: date) -> Route:
    """How they can leave, acting today or on the later day that the case names."""
    today = case.acting_day(today)
    if case.notice and case.situation not in (Situation.SIGNED, Situation.LAST_RESORT):
        given = Exit(Ground.GIVEN, ends=_end_after(law, case, case.notice))
        return Route(given, _switch(law, case, given, today))
    if case.signed_at_a_branch:
        # The terms that we know of may be those of the contract before.
        return Route(None, None)
    term = case.term(law, today)
    missed: list[Exit] = []
    denied: list[Ground] = []
    for way in (*_by_situation(law, case, today), *_by_contract(law, case, term, today)):
        if way.ground in RIGHTS and not law.gives(RIGHTS[way.ground], case.party):
            denied.append(way.ground)
            if way.ground is not Ground.PROLONGATION:
                continue
            # The term still ends, but only the contract says by when to speak up.
            way = replace(way, deadline=None)
        if way.deadline and way.deadline.has_passed(today):
            missed.append(way)
            continue
        switch, timed = _switch(law, case, way, today), _at_price_end(law, case, way)
        return Route(way, switch, tuple(missed), tuple(denied), term, timed)
    return Route(None, None, tuple(missed), tuple(denied), term)


def rise_exit(law: Law, rise_on: date) -> Exit:
    return Exit(Ground.RISE, law.deadline_from(Right.RISE_EXIT, rise_on), rise_on - DAY)


def prolongation_exit(law: Law, term_end: date) -> Exit:
    deadline = law.deadline_from(Right.PROLONGATION_EXIT, term_end)
    return Exit(Ground.PROLONGATION, deadline, term_end)


def _end_after(law: Law, case: Case, notice: Notice) -> date | None:
    """What the way that was open on its day led to. Undated, it is taken to have been in time."""
    if notice.ends:
        return notice.ends
    found = route(law, replace(case, notice=None, acts_on=None), notice.on or notice.told_on)
    if notice.on is None:
        dated = (Ground.RISE, Ground.PROLONGATION, Ground.EXPIRY)
        ways = (*found.missed, found.exit)
        return next((way.ends for way in ways if way and way.ground in dated), None)
    # After a missed refusal, only the supplier knows whether the term was prolonged.
    late = found.missed_exit(Ground.PROLONGATION)
    return found.exit.ends if found.exit and not late else None


def _by_situation(law: Law, case: Case, today: date) -> Iterator[Exit]:
    day = case.day
    match case.situation:
        case Situation.RISE if not case.rise_is_a_renewal(law, today):
            yield rise_exit(law, day) if day else Exit(Ground.RISE)
        case Situation.SIGNED:
            yield _withdrawal(law, case, today)
            ends = Period(days=law[Right.NEW_SUPPLY_NOTICE]).last_day(next_month(today))
            yield Exit(Ground.NEW_SUPPLY, _from(law, Right.NEW_SUPPLY_EXIT, case.supply_from), ends)
        case Situation.MOVING if day is None:
            yield Exit(Ground.MOVING)
        case Situation.MOVING:
            # The right arises only once the home is no longer theirs.
            opens = day + DAY if day and day >= today else None
            period = Period(days=law[Right.MOVING_NOTICE])
            yield replace(_notice(law, Ground.MOVING, opens or today, period), opens=opens)
        case Situation.LAST_RESORT:
            last = Period(law[Right.LAST_RESORT]).last_day(day) if day else None
            deadline = law.deadline_on(Right.LAST_RESORT, last) if last else None
            yield Exit(Ground.LAST_RESORT, deadline, last)
            if case.last_resort_goes_on(law):
                yield _notice(law, Ground.NOTICE, today)


def _withdrawal(law: Law, case: Case, today: date) -> Exit:
    """The energy act still speaks of 14 days, so they stay the safer deadline after a visit."""
    usual = _from(law, Right.WITHDRAWAL, case.day)
    if case.venue is not Venue.DOOR:
        return Exit(Ground.WITHDRAWAL, usual)
    longer = _from(law, Right.DOORSTEP_WITHDRAWAL, case.day)
    safer = usual if usual and usual.day >= today else None
    return Exit(Ground.DOORSTEP_WITHDRAWAL, longer, safer=safer)


def _by_contract(law: Law, case: Case, term: Term | None, today: date) -> Iterator[Exit]:
    terms = case.terms
    if case.situation is Situation.LAST_RESORT:
        return
    if terms.kind is ContractKind.SPOT:
        yield _notice(law, Ground.SPOT, today)
    fixed_price = (term or terms.price_until) and not terms.floating
    if fixed_price and terms.hedging is not None and terms.hedging < law[Right.HEDGING]:
        way = _notice(law, Ground.HEDGING, today)
        if term is None or term.end is None or (way.ends and way.ends < term.end):
            yield way
    if term:
        yield from _by_term(law, case, term, today)
    elif terms.kind or terms.signed_end or terms.new_terms_sent is False:
        yield _ordinary_notice(law, today, terms.notice_period)


def _by_term(law: Law, case: Case, term: Term, today: date) -> Iterator[Exit]:
    if term.renewed_after and term.renewed_after >= today:
        yield prolongation_exit(law, term.renewed_after)
    if term.end is None:
        return
    if case.terms.renews is False:
        yield Exit(Ground.EXPIRY, ends=term.end, earliest_end=term.earliest_end)
        return
    yield _refusal(law, term.end, term.earliest_end, today)
    # Taken to be open-ended after its end; a notice delivered sooner might not count.
    yield replace(_notice(law, Ground.NOTICE, term.end + DAY), opens=term.end + DAY)


def _refusal(law: Law, end: date, earliest: date | None, today: date) -> Exit:
    """A guessed day errs early, but only the latest can show that the deadline has passed."""
    latest = prolongation_exit(law, end)
    if earliest is None or (latest.deadline and latest.deadline.has_passed(today)):
        return latest
    safe = prolongation_exit(law, earliest).deadline
    ahead = safe and not safe.has_passed(today)
    return replace(latest, deadline=safe if ahead else None, earliest_end=earliest)


def _notice(law: Law, ground: Ground, delivered: date, period: Period | None = None) -> Exit:
    """A notice that runs from the first of the month after its delivery."""
    right, runs_from = RIGHTS[ground], next_month(delivered)
    ends = (period or Period(law[right])).last_day(runs_from)
    return Exit(ground, law.deadline_on(right, runs_from - DAY), ends)


def _ordinary_notice(law: Law, delivered: date, agreed: Period | None) -> Exit:
    """By the contract's own period only if that is shorter: a longer one is void."""
    lawful, own = (_notice(law, Ground.NOTICE, delivered, period) for period in (None, agreed))
    shorter = own.ends and lawful.ends and own.ends < lawful.ends
    return replace(own, agreed=agreed) if shorter else lawful


def _at_price_end(law: Law, case: Case, way: Exit) -> Exit | None:
    until = case.terms.price_until
    if way.ground is not Ground.NOTICE or until is None or way.ends is None or until <= way.ends:
        return None
    opens = add_months(until.replace(day=1), -law[Right.NOTICE])
    while (timed := _ordinary_notice(law, opens, way.agreed)).ends and timed.ends < until:
        opens = next_month(opens)
    return replace(timed, opens=opens)


def _from(law: Law, right: Right, event: date | None) -> Deadline | None:
    return law.deadline_from(right, event) if event else None


def _switch(law: Law, case: Case, way: Exit, today: date) -> Switch | None:
    if way.ground is Ground.LAST_RESORT:
        right = Right.LAST_RESORT_FILING
        return switch_on(law, earliest_start(law, today, right), today, right)
    # Until a new contract starts to supply, the old supplier does, and can stop the switch.
    not_begun = way.ground is Ground.NEW_SUPPLY and (case.supply_from or date.max) > today
    if way.ends is None or way.ground is Ground.MOVING or not_begun:
        return None
    return switch_on(law, way.ends + DAY, today)
