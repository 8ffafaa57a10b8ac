"""Meter readings, and the day on which a year of them is billed."""

from datetime import date, timedelta
from decimal import Decimal

from bot.dialogue.core.fact import Fact
from bot.dialogue.facts.kinds import PAYMENTS, day
from bot.records.values import MeterReading
from bot.views.year import questions
from pricing.diary.readings import Doubt, Reading, check_reading, with_readings
from pricing.household import DEFAULT_FACTOR, Consumption

Readings = tuple[MeterReading, ...]

EXCHANGED, ROLLED_OVER = "exchanged", "rolled_over"
# Ten years of monthly readings. Those told longest ago make room.
MOST_READINGS = 120
OLDEST = timedelta(3660)
MOST_M3 = 10**9


def _without(old: Readings, removed: Readings) -> Readings:
    days = {each.day for each in removed}
    return tuple(each for each in old if each.day not in days)


def _merged(old: Readings, new: Readings) -> Readings:
    """In the order told, by which a doubt falls on the newer of two that clash."""
    return (*_without(old, new), *new)[-MOST_READINGS:]


def _plausible(readings: Readings, today: date) -> bool:
    return bool(readings) and all(
        today - OLDEST <= each.day <= today and 0 <= each.m3 < MOST_M3 for each in readings
    )


READINGS = Fact(
    "readings",
    tuple[MeterReading, ...],
    "stav plynoměru",
    questions.readings,
    group=PAYMENTS,
    question=questions.READING,
    plausible=_plausible,
    goal="readings",
    news=True,
    merge=_merged,
    remove=_without,
)
BILLING_DAY = day(
    "billing_day",
    "vyúčtování",
    3,
    2,
    group=PAYMENTS,
    question=questions.BILLING_DAY,
    goal="deposit",
)
# The day on which they last asked to be reminded, from which unanswered reminders are counted.
REMINDED_SINCE = day("reminded_since", "žádost o připomínání odečtů", 10, 0, group=PAYMENTS)


def checked(
    told: Readings, yearly: Consumption | None
) -> tuple[tuple[Reading, ...], list[tuple[MeterReading, Doubt]]]:
    """The readings that count, in order of days, and those that clash with one told earlier."""
    yearly_m3: Decimal | None = yearly.kwh() / DEFAULT_FACTOR if yearly else None
    sound: tuple[Reading, ...] = ()
    doubts = []
    for each in told:
        new = Reading(each.day, each.m3, each.restart == ROLLED_OVER, each.restart == EXCHANGED)
        if not each.confirmed and (doubt := check_reading(sound, new, yearly_m3)):
            doubts.append((each, doubt))
        else:
            sound = with_readings(sound, new)
    return sound, doubts


def confirmed(reading: Reading) -> MeterReading:
    """The reading, marked as confirmed by the customer."""
    restart = EXCHANGED if reading.new_meter else ROLLED_OVER if reading.rolled_over else None
    return MeterReading(day=reading.day, m3=reading.m3, restart=restart, confirmed=True)
