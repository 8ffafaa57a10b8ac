"""The earliest day on which gas may be cut off for arrears."""

from dataclasses import dataclass
from datetime import date

from pricing.advice.law import Law, Right
from pricing.seasons import DAY


@dataclass(frozen=True, slots=True)
class Disconnection:
    """The dates of a threatened disconnection.

    `earliest` follows from the warning's day and `threatened` is the day that it names. `act_by` is
    the last working day before the supplier may really come.
    """

    earliest: date | None
    threatened: date | None
    act_by: date | None

    @property
    def too_soon(self) -> bool:
        return bool(self.earliest and self.threatened and self.threatened < self.earliest)


def disconnection(law: Law, warned_on: date | None, threatened: date | None) -> Disconnection:
    """Work out the dates of a threatened disconnection.

    A day that is too soon is still the one to act by: an earlier reminder may have counted.
    """
    earliest = warned_on + law[Right.DISCONNECTION_WARNING] * DAY if warned_on else None
    feared = threatened or earliest
    return Disconnection(earliest, threatened, feared and law.working_days_from(feared, -1))
