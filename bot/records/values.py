"""The values of facts that are more than a number, a day or a word."""

from datetime import date
from decimal import Decimal
from enum import StrEnum

from pydantic import BaseModel, ConfigDict

from pricing import Area, Consumption, Unit


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True)


class Source(StrEnum):
    """Where a consumption came from, which the quote says back."""

    STATED = "stated"
    READINGS = "readings"
    SCALED = "scaled"  # part of a year, brought to a whole one by season
    ESTIMATE = "estimate"
    BILL = "bill"
    MONEY = "money"  # worked back from a deposit or a year's total
    MEAN = "mean"  # that of the mean household, where nothing is known

    @property
    def is_a_guess(self) -> bool:
        return self in (Source.ESTIMATE, Source.MONEY, Source.MEAN)


class Gas(Frozen):
    """An amount of gas in the unit that it was given in. `days` is the span that was scaled."""

    amount: Decimal
    unit: Unit
    source: Source = Source.STATED
    days: int | None = None

    @property
    def consumption(self) -> Consumption:
        return Consumption(self.amount, self.unit)

    @classmethod
    def of(cls, consumption: Consumption, source: Source = Source.STATED) -> "Gas":
        return cls(amount=consumption.amount, unit=consumption.unit, source=source)


class Location(Frozen):
    """A distribution area and the town's name. If the area is a guess, `others` are the rest."""

    area: Area
    name: str | None = None
    others: tuple[Area, ...] = ()


class Day(Frozen):
    """A day. Where only a month or a year was named, it lies from `first` to `last`."""

    first: date
    last: date

    @property
    def exact(self) -> bool:
        return self.first == self.last

    @classmethod
    def on(cls, day: date) -> "Day":
        return cls(first=day, last=day)


class Length(Frozen):
    """A length of time in months or in days."""

    months: int = 0
    days: int = 0


class Money(Frozen):
    """Crowns, and what they are for if the words say: a unit of gas, "month" or "percent"."""

    amount: Decimal
    per: str | None = None


class MeterReading(Frozen):
    """The meter's count on a day.

    `restart` marks the first reading after the meter was "exchanged" or "rolled_over". A
    `confirmed` one was doubted, and the customer has vouched for it.
    """

    day: date
    m3: Decimal
    restart: str | None = None
    confirmed: bool = False
