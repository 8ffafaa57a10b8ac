"""Meter readings: the gas between them, and whether a new one can be right."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from enum import StrEnum
from itertools import pairwise

from pricing.money import ZERO
from pricing.seasons import EVEN, HEATING, share

# A reading is far too high when it shows three times the usual gas for its days, and some more.
TIMES_USUAL = 3
SLACK_M3 = 30
# Stands in where the yearly consumption is unknown: a family house.
USUAL_YEARLY_M3 = Decimal(2000)
# A household's meter has at least four wheels before the decimal ones, of which it has up to three.
FEWEST_WHEELS = 4
DECIMAL_SHIFTS = (1000, 100, 10)


@dataclass(frozen=True, slots=True)
class Reading:
    """What the meter showed as the day began.

    The other fields say what happened since the reading before. `old_meter_final` and
    `new_meter_start` are on the fitter's slip; without the first, that stretch's gas is unknown.
    """

    day: date
    m3: Decimal
    rolled_over: bool = False
    new_meter: bool = False
    old_meter_final: Decimal | None = None
    new_meter_start: Decimal = ZERO

    def __post_init__(self) -> None:
        for figure in (self.m3, self.old_meter_final, self.new_meter_start):
            if figure is not None and not (Decimal(figure).is_finite() and figure >= 0):
                raise ValueError(f"a meter cannot show {figure}")


@dataclass(frozen=True, slots=True)
class Span:
    """The gas burnt from `start` up to, but not on, `stop`."""

    start: date
    stop: date
    m3: Decimal


class Problem(StrEnum):
    LOWER = "lower"  # than the reading before it
    TOO_HIGH = "too_high"
    ABOVE_LATER = "above_later"  # a back-dated reading is higher than the one after it


class Cause(StrEnum):
    DECIMALS = "decimals"
    EARLIER_DECIMALS = "earlier_decimals"
    ROLLOVER = "rollover"
    EXCHANGED_METER = "exchanged_meter"
    SLIP = "slip"


@dataclass(frozen=True, slots=True)
class Explanation:
    """A possible cause of a reading that does not fit.

    `readings` are those to keep if this is the cause. A slip has none: it must be retyped.
    """

    cause: Cause
    readings: tuple[Reading, ...] = ()


@dataclass(frozen=True, slots=True)
class Doubt:
    """Why a new reading does not fit the others.

    `neighbour` is the reading that the new one clashes with. The likeliest cause is first.
    """

    problem: Problem
    neighbour: Reading
    explanations: tuple[Explanation, ...]


def with_readings(diary: Iterable[Reading], *new: Reading) -> tuple[Reading, ...]:
    """The diary in order of days. A new reading replaces one of the same day."""
    by_day = {reading.day: reading for reading in (*diary, *new)}
    return tuple(by_day[day] for day in sorted(by_day))


def spans(diary: Iterable[Reading]) -> list[Span]:
    """The stretches between neighbouring readings, without those whose gas is unknown."""
    found = []
    for earlier, later in pairwise(with_readings(diary)):
        m3 = _between(earlier, later)
        if m3 is not None and m3 >= 0:
            found.append(Span(earlier.day, later.day, m3))
    return found


def gas_used(diary: Iterable[Reading]) -> Span | None:
    """The gas between the first and last reading; None if any stretch of it is unknown.

    It is also None with fewer than two readings.
    """
    ordered = with_readings(diary)
    known = spans(ordered)
    if not known or len(known) < len(ordered) - 1:
        return None
    return Span(known[0].start, known[-1].stop, sum((span.m3 for span in known), ZERO))


def check_reading(
    diary: Iterable[Reading], new: Reading, yearly_m3: Decimal | None = None
) -> Doubt | None:
    """What is wrong with a new reading.

    None if the reading fits between its neighbours. `yearly_m3` is the usual consumption.
    """
    ordered, yearly = with_readings(diary), yearly_m3 or USUAL_YEARLY_M3
    before = [reading for reading in ordered if reading.day < new.day]
    after = next((reading for reading in ordered if reading.day > new.day), None)
    if before and (problem := _problem(before[-1], new, yearly)):
        return Doubt(problem, before[-1], tuple(_explanations(before, new, problem, yearly)))
    if after and _problem(new, after, yearly) is Problem.LOWER:
        mended = [each for each in _shifted(new) if not _problem(each, after, yearly)]
        explanations = (
            *(Explanation(Cause.DECIMALS, (each,)) for each in mended[:1]),
            Explanation(Cause.SLIP),
            Explanation(Cause.EXCHANGED_METER, (new, replace(after, new_meter=True))),
        )
        return Doubt(Problem.ABOVE_LATER, after, explanations)
    return None


def _between(earlier: Reading, later: Reading) -> Decimal | None:
    """Negative where the figures contradict each other."""
    if later.new_meter:
        if later.old_meter_final is None:
            return None
        parts = (later.old_meter_final - earlier.m3, later.m3 - later.new_meter_start)
        return min(parts) if min(parts) < 0 else sum(parts, ZERO)
    used = later.m3 - earlier.m3
    # The mark is out of date once a reading after the rollover has been put between the two.
    if later.rolled_over and used < 0:
        return used + Decimal(10) ** max(FEWEST_WHEELS, len(str(int(earlier.m3))))
    return used


def _problem(earlier: Reading, later: Reading, yearly: Decimal) -> Problem | None:
    m3 = _between(earlier, later)
    if m3 is None:
        return None
    if m3 < 0:
        return Problem.LOWER
    part = max(share(earlier.day, later.day, weights) for weights in (HEATING, EVEN))
    most = TIMES_USUAL * yearly * part.numerator / part.denominator + SLACK_M3
    return Problem.TOO_HIGH if m3 > most else None


def _shifted(reading: Reading) -> list[Reading]:
    """With the decimal wheels taken for whole ones, or a thousands' separator for a comma."""
    figures = [*(reading.m3 / shift for shift in DECIMAL_SHIFTS), reading.m3 * 1000]
    return [replace(reading, m3=m3) for m3 in figures]


def _explanations(
    before: list[Reading], new: Reading, problem: Problem, yearly: Decimal
) -> Iterator[Explanation]:
    last = before[-1]
    rolled = replace(new, rolled_over=True)
    if problem is Problem.LOWER and not _problem(last, rolled, yearly):
        yield Explanation(Cause.ROLLOVER, (rolled,))
    if mended := [each for each in _shifted(new) if not _problem(last, each, yearly)]:
        yield Explanation(Cause.DECIMALS, (mended[0],))
    # Only a first reading has had nothing to be checked against.
    elif len(before) == 1 and (
        mended := [each for each in _shifted(last) if not _problem(each, new, yearly)]
    ):
        yield Explanation(Cause.EARLIER_DECIMALS, (mended[-1], new))
    yield Explanation(Cause.SLIP)
    if not new.new_meter:
        yield Explanation(Cause.EXCHANGED_METER, (replace(new, new_meter=True),))
