"""What a message can say of an amount of gas."""

from dataclasses import dataclass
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
    """A consumption that must be asked about.

    `options` are the likely yearly readings, likeliest first: at most four, maybe none.
    """

    doubt: Doubt
    options: tuple[Consumption, ...] = ()


@dataclass(frozen=True, slots=True)
class Change:
    """A consumption told against another: its factor, and where in the message that is said."""

    factor: Decimal
    start: int
    lasting: bool = False
