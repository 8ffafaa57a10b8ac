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
    COMPLAINT = "complaint_days"
    FILING = "filing_working_days"
    LAST_RESORT_FILING = "last_resort_filing_working_days"
    GAP = "gap_working_days"


@dataclass(frozen=True, slots=True)
class Rule:
    name: Right
    figure: int
    section: str
    covers: frozenset[Party]
    valid_from: date
    source: str


@dataclass(frozen=True, slots=True)
class Deadline:
    """`day` is never moved for a weekend or holiday; `working_day` is the last one up to it."""

    day: date
    working_day: date


@dataclass(frozen=True, slots=True)
class Law:
    """`known_to` is the day after which amendments have not been seen."""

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

    def deadline(self, day: date) -> Deadline:
        return Deadline(day, self.working_days_from(day + DAY, -1))

    def working_days_from(self, day: date, count: int) -> date:
        """The `count`th working day after the day, or before it if negative."""
        step = DAY if count > 0 else -DAY
        for _ in range(abs(count)):
            day += step
            while not self.is_working_day(day):
                day += step
        return day

    def working_days_between(self, start: date, stop: date) -> int:
        """From `start` up to, but not on, `stop`."""
        return sum(self.is_working_day(start + n * DAY) for n in range((stop - start).days))
