"""What a message can say of an amount of gas, and of a day."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pricing import Consumption


class Origin(StrEnum):
    STATED = "stated"
    READINGS = "readings"  # the difference of two meter readings, taken as a year
    SCALED = "scaled"  # part of a year, or more than one, brought to a year by season


@dataclass(frozen=True, slots=True)
class Figure:
    """A year's consumption that is safe to quote at once. `days` is the span that was scaled."""

    consumption: Consumption
    origin: Origin = Origin.STATED
    days: int | None = None


class Doubt(StrEnum):
    NO_UNIT = "no_unit"
    MONTHLY = "monthly"
    PART_OF_YEAR = "part_of_year"  # a winter, a quarter, a day, or readings close together
    SINGLE_READING = "single_reading"
    RANGE = "range"
    UNLIKELY = "unlikely"
    NOT_POSITIVE = "not_positive"
    SEVERAL = "several"  # two figures, or digits that split two ways


@dataclass(frozen=True, slots=True)
class DoubtfulFigure:
    """`options` are the likely yearly readings, likeliest first: at most four, maybe none."""

    doubt: Doubt
    options: tuple[Consumption, ...] = ()


@dataclass(frozen=True, slots=True)
class Change:
    """The known consumption times `factor`: a what-if, unless it is `lasting`."""

    factor: Decimal
    lasting: bool = False


@dataclass(frozen=True, slots=True)
class When:
    """A day, resolved both backwards and forwards from today; the two agree if the words settle it.

    A month alone is its first day, and is not `exact`.
    """

    past: date
    coming: date
    exact: bool = True

    def nearer(self, today: date) -> date:
        return min(self.coming, self.past, key=lambda day: abs(day - today))


class Unmet(StrEnum):
    """Understood, but of no use to us, which the writer must be told."""

    FOREIGN_CURRENCY = "foreign_currency"
    PERCENT_THRESHOLD = "percent_threshold"  # or any other that is not crowns a year
    NOT_GAS = "not_gas"  # a figure for water, electricity or propane
