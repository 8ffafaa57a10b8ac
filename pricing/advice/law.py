"""The law's figures as they stand on a day, and counting days by them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from pricing.seasons import DAY


class Party(StrEnum):
    """Who signed the contract. An owners' association counts as a company."""

    CONSUMER = "consumer"
    SOLE_TRADER = "sole_trader"
    COMPANY = "company"


class Delivery(StrEnum):
    """What must have happened to a letter by its deadline."""

    SENT = "sent"
    ARRIVED = "arrived"


class Counted(StrEnum):
    """The direction in which a deadline is counted.

    Only a deadline counted forwards moves past a day off (Civil Code, § 607).
    """

    FORWARDS = "forwards"
    BACKWARDS = "backwards"


class Right(StrEnum):
    """What a rule is about; the value ends in the unit of its figure."""

    NOTICE = "notice_months"
    SPOT_NOTICE = "spot_notice_months"
    RISE_ANNOUNCED = "rise_announced_days"
    RISE_EXIT = "rise_exit_days"
    PROLONGATION_EXIT = "prolongation_exit_days"
    PROLONGATION_ANNOUNCED = "prolongation_announced_days"
    PENALTY_CAP = "penalty_percent"
    FLOATING_PENALTY = "floating_penalty_percent"
    LONGEST_TERM = "longest_term_months"
    HEDGING_NOTICE = "hedging_notice_months"
    HEDGING = "hedging_percent"
    WITHDRAWAL = "withdrawal_days"
    DOORSTEP_WITHDRAWAL = "doorstep_withdrawal_days"
    NEW_SUPPLY_EXIT = "new_supply_exit_days"
    NEW_SUPPLY_NOTICE = "new_supply_notice_days"
    MOVING_NOTICE = "moving_notice_days"
    LAST_RESORT = "last_resort_months"
    LAST_RESORT_SEQUEL = "last_resort_sequel_arrears"
    DISCONNECTION_WARNING = "disconnection_warning_days"
    BROKER_PENALTY = "broker_penalty_percent"
    LATE_INTEREST = "late_interest_points"
    POST = "post_working_days"
    COMPLAINT = "complaint_days"
    FILING = "filing_working_days"
    LAST_RESORT_FILING = "last_resort_filing_working_days"
    GAP = "gap_working_days"


@dataclass(frozen=True, slots=True)
class Rule:
    """One legal figure, with its section, source and first day.

    `letter` is None where the rule asks for no letter.
    """

    name: Right
    figure: int
    section: str
    covers: frozenset[Party]
    valid_from: date
    source: str
    letter: Delivery | None = None
    counted: Counted = Counted.BACKWARDS


@dataclass(frozen=True, slots=True)
class Deadline:
    """The last day to use a right.

    `day` is the last day as counted, and the one that we advise. `post_by` is the last working day
    on which the post office is enough. `open_until` is the last day in law, which is later than
    `day` where a deadline counted forwards ends on a day off.
    """

    day: date
    letter: Delivery | None
    counted: Counted
    post_by: date
    open_until: date

    def has_passed(self, today: date) -> bool:
        return today > self.open_until


@dataclass(frozen=True, slots=True)
class Law:
    """The dated legal rules and the calendar of working days.

    `known_to` is the day after which amendments have not been seen.
    """

    rules: Mapping[Right, Rule]
    known_to: date
    is_working_day: Callable[[date], bool]

    @classmethod
    def on(
        cls,
        day: date,
        rules: Iterable[Rule],
        known_to: date,
        is_working_day: Callable[[date], bool],
    ) -> "Law":
        """The newest wording of each rule that has begun by the day, else its oldest."""
        in_force: dict[Right, Rule] = {}
        for rule in sorted(rules, key=lambda rule: rule.valid_from):
            if rule.valid_from <= day or rule.name not in in_force:
                in_force[rule.name] = rule
        return cls(in_force, known_to, is_working_day)

    def __getitem__(self, right: Right) -> int:
        return self.rules[right].figure

    def gives(self, right: Right, party: Party) -> bool:
        return party in self.rules[right].covers

    def deadline_on(self, right: Right, day: date) -> Deadline:
        """The right's deadline, given its last day as counted."""
        rule = self.rules[right]
        post_by = self.working_days_from(day + DAY, -1)
        if rule.letter is Delivery.ARRIVED:
            post_by = self.working_days_from(post_by, -self[Right.POST])
        moves = rule.counted is Counted.FORWARDS
        open_until = self.working_days_from(day - DAY, 1) if moves else day
        return Deadline(day, rule.letter, rule.counted, post_by, open_until)

    def deadline_from(self, right: Right, event: date) -> Deadline:
        """The deadline that lies the right's number of days after the event, or before it."""
        step = DAY if self.rules[right].counted is Counted.FORWARDS else -DAY
        return self.deadline_on(right, event + self[right] * step)

    def working_days_from(self, day: date, count: int) -> date:
        """The `count`th working day after the day, or before it if negative."""
        step = DAY if count > 0 else -DAY
        for _ in range(abs(count)):
            day += step
            while not self.is_working_day(day):
                day += step
        return day

    def working_days_between(self, start: date, stop: date) -> int:
        """The number of working days from `start` up to, but not on, `stop`."""
        return sum(self.is_working_day(start + n * DAY) for n in range((stop - start).days))
