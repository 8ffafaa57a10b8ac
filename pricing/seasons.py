"""How the twelve months, and the gas burnt in them, divide between two days."""

from calendar import monthrange
from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

Weights = tuple[int, ...]

EVEN: Weights = (1,) * 12
# January to December, in percent: the heating shares of decree 269/2015 Sb.
HEATING: Weights = (19, 16, 14, 9, 2, 0, 0, 0, 1, 8, 14, 17)
HEATING_ABOVE_MWH = Decimal("7.56")
DAY = timedelta(days=1)


def weights_for(mwh: Decimal) -> Weights:
    """Cooking and hot water are even over the year; anything more is heating."""
    return HEATING if mwh > HEATING_ABOVE_MWH else EVEN


def add_months(day: date, months: int) -> date:
    """The same day some months on, or the last day of a shorter month."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def year_after(day: date) -> date:
    """The first day that the twelve months from `day` do not cover."""
    return add_months(day, 12) + (DAY if (day.month, day.day) == (2, 29) else timedelta())


def share(start: date, stop: date, weights: Weights) -> Fraction:
    """The part of a year that falls from `start` up to, but not on, `stop`."""
    total = Fraction(0)
    while start < stop:
        days = monthrange(start.year, start.month)[1]
        until = min(stop, start.replace(day=days) + DAY)
        total += Fraction(weights[start.month - 1] * (until - start).days, days)
        start = until
    return total / sum(weights)


def split_year(starts: Sequence[date], weights: Weights) -> list[Fraction]:
    """The share of each period of the twelve months from `starts[0]`.

    The last takes what remains, so a leap day cannot make a year of more than twelve months.
    """
    ends = [min(share(starts[0], stop, weights), Fraction(1)) for stop in starts[1:]]
    edges = [Fraction(0), *ends, Fraction(1)]
    return [edges[i + 1] - edges[i] for i in range(len(starts))]
