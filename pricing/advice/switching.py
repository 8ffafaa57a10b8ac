"""When a new supplier can start, and the gap in supply that a late filing leaves."""

from dataclasses import dataclass
from datetime import date

from pricing.advice.law import Law, Right
from pricing.seasons import DAY, add_months

# A supplier needs some days between a signature and the filing.
TIGHT_WORKING_DAYS = 5
# A switch cannot be filed earlier, so until then there is nothing to do but wait.
SIGN_AHEAD_MONTHS = 3


@dataclass(frozen=True, slots=True)
class Switch:
    """The new supplier must file the switch by `file_by` to start on `start`.

    `wanted` is the day after the old contract's last, and `gap` counts the working days from it to
    `start`. `tight` says that there is a gap, or that a few days' delay would open one.
    """

    start: date
    file_by: date
    wanted: date
    gap: int = 0
    gap_is_lawful: bool = True
    tight: bool = False

    @property
    def is_late(self) -> bool:
        return self.start > self.wanted

    @property
    def sign_from(self) -> date:
        return add_months(self.start, -SIGN_AHEAD_MONTHS)


def earliest_start(law: Law, today: date, right: Right = Right.FILING) -> date:
    """Filings close at ten in the morning, so the first that can be met is the next working day."""
    return law.working_days_from(today, law[right]) + DAY


def switch_on(law: Law, wanted: date, today: date, right: Right = Right.FILING) -> Switch:
    """The switch on the wanted day, or on the first that can still be filed."""
    start = max(wanted, earliest_start(law, today, right))
    file_by = law.working_days_from(start, -law[right])
    gap = law.working_days_between(wanted, start)
    tight = file_by <= law.working_days_from(today, TIGHT_WORKING_DAYS)
    return Switch(start, file_by, wanted, gap, gap < law[Right.GAP], tight)


def early_switch(law: Law, today: date) -> Switch:
    """The switch of someone who breaks a term: on the first of a month, with no gap."""
    return switch_on(law, next_month(earliest_start(law, today) - DAY), today)


def next_month(day: date) -> date:
    return add_months(day.replace(day=1), 1)
