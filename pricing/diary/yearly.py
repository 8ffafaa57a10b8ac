"""What the gas between readings makes of a normal year, and how sure that is.

A year's gas is heating, which follows the decree's monthly shares, and an even rest. The error
has two sources: no month is normal, and how much of the gas is heating is known only roughly.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache

from pricing.diary.readings import Reading, Span, spans
from pricing.estimate import Home
from pricing.household import Consumption
from pricing.money import ZERO
from pricing.ranges import Range
from pricing.seasons import EVEN, HEATING, HEATING_ABOVE_MWH, add_months, share

# Our assumptions, as standard deviations of one month: the weather's, and habits'.
HEATING_DEVIATION = Decimal("0.15")
HABITS_DEVIATION = Decimal("0.10")
# Deviations to each side. 1.645 would hold nine years in ten only if all assumptions were exact.
RANGE_DEVIATIONS = Decimal("1.8")
# Readings that leave a larger deviation of the year than this say too little of it.
MOST_DEVIATION = Decimal("0.2")
FEWEST_DAYS = 14
# Less of a year's heating than this, and the readings are the summer's.
SUMMER_HEATING = Fraction(1, 10)

# From a day up to, but not on, another.
Period = tuple[date, date]


def _heating(low: str, high: str) -> Range:
    return Range(Decimal(low), (Decimal(low) + Decimal(high)) / 2, Decimal(high))


# The part of a year's gas that is heating. Our assumptions, after `pricing.estimate`'s figures.
NO_HEATING = _heating("0", "0")
ONLY_HEATING = _heating("1", "1")
HEATING_AND_COOKING = _heating("0.92", "0.98")
HEATING_AND_WATER = _heating("0.7", "0.9")
HEATING_AND_MAYBE_WATER = _heating("0.7", "1")
UNKNOWN_USE = _heating("0", "1")


class Shortcoming(StrEnum):
    """Why readings cannot tell the year."""

    TOO_FEW = "too_few"
    TOO_SHORT = "too_short"
    TOO_SUMMERY = "too_summery"
    NO_GAS = "no_gas"  # the meter has not moved
    USE_UNKNOWN = "use_unknown"  # knowing whether they heat with gas would help


@dataclass(frozen=True, slots=True)
class YearlyGas:
    """A normal year in m³, from the readings of `days` days."""

    m3: Range
    days: int


def heating_part(home: Home, stated: Consumption | None = None) -> Range:
    """How much of the home's gas is heating. A large stated consumption implies some."""
    if home.heating is False and not home.tops_up:
        return NO_HEATING
    large = stated is not None and stated.kwh() > HEATING_ABOVE_MWH * 1000
    if home.tops_up or not (home.heating or large):
        return UNKNOWN_USE
    if home.hot_water is None:
        return HEATING_AND_MAYBE_WATER
    if home.hot_water:
        return HEATING_AND_WATER
    return ONLY_HEATING if home.cooking is False else HEATING_AND_COOKING


def yearly_gas(
    diary: Iterable[Reading], home: Home, stated: Consumption | None = None
) -> YearlyGas | Shortcoming:
    """A normal year's gas from the last twelve months of readings, or why there is none.

    `stated` only hints at whether they heat.
    """
    recent, heating = recent_spans(diary), heating_part(home, stated)
    if not recent:
        return Shortcoming.TOO_FEW
    periods = [(span.start, span.stop) for span in recent]
    days = sum((stop - start).days for start, stop in periods)
    winter = sum((share(*period, HEATING) for period in periods), Fraction(0))
    summery = heating.high > 0 and winter < min(SUMMER_HEATING, Fraction(days, 365))
    if summery and heating is not UNKNOWN_USE:
        return Shortcoming.TOO_SUMMERY
    if days < FEWEST_DAYS:
        return Shortcoming.TOO_SHORT
    if summery:
        return Shortcoming.USE_UNKNOWN
    if not any(span.m3 for span in recent):
        return Shortcoming.NO_GAS
    low, likely, high = (normal_year(recent, part) for part in cases(heating))
    weather = likely**2 * relative_variance(periods, heating.likely)
    deviation = (weather + even_variance(low, high)).sqrt()
    if deviation > likely * MOST_DEVIATION:
        unsure_of_use = heating is UNKNOWN_USE and even_variance(low, high) > weather
        return Shortcoming.USE_UNKNOWN if unsure_of_use else Shortcoming.TOO_SHORT
    margin = deviation * RANGE_DEVIATIONS
    m3 = (Decimal(round(figure)) for figure in (likely - margin, likely, likely + margin))
    return YearlyGas(Range(*m3), days)


def recent_spans(diary: Iterable[Reading]) -> list[Span]:
    """The spans that reach into the twelve months before the last known one's end."""
    known = spans(diary)
    return [span for span in known if span.stop > add_months(known[-1].stop, -12)]


def cases(heating: Range) -> tuple[Decimal, Decimal, Decimal]:
    return heating.low, heating.likely, heating.high


def normal_year(measured: Sequence[Span], heating: Decimal) -> Decimal:
    """The year's m³ of which the spans' gas would be the normal part."""
    part = sum((part_of_year(span.start, span.stop, heating) for span in measured), ZERO)
    return sum((span.m3 for span in measured), ZERO) / part


@lru_cache(maxsize=256)
def part_of_year(start: date, stop: date, heating: Decimal) -> Decimal:
    """The part of a normal year's gas that falls in the period."""
    winter, even = (decimal(share(start, stop, weights)) for weights in (HEATING, EVEN))
    return heating * winter + (1 - heating) * even


def variance(periods: Iterable[Period], heating: Decimal) -> Decimal:
    """The variance of the periods' gas about the normal, in years of gas squared.

    Days vary independently.
    """
    total = ZERO
    for start, stop in periods:
        day = start
        while day < stop:
            until = min(stop, add_months(day.replace(day=1), 1))
            weather = HEATING_DEVIATION * heating * HEATING[day.month - 1] / sum(HEATING)
            habits = HABITS_DEVIATION * (1 - heating) / 12
            total += (weather**2 + habits**2) * 12 * decimal(share(day, until, EVEN))
            day = until
    return total


def relative_variance(periods: Sequence[Period], heating: Decimal) -> Decimal:
    """The variance of a year scaled up from the periods, as a part of that year squared."""
    part = sum((part_of_year(*period, heating) for period in periods), ZERO)
    return variance(periods, heating) / part**2


def even_variance(one_end: Decimal, other_end: Decimal) -> Decimal:
    """The variance of a figure that is equally likely anywhere between the two ends."""
    return (one_end - other_end) ** 2 / 12


def decimal(fraction: Fraction) -> Decimal:
    return Decimal(fraction.numerator) / fraction.denominator
