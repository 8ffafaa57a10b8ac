"""Meter readings: two give the gas burnt between them, and one gives nothing."""

import re
from datetime import date

from bot.language.consumption.facts import Doubt, DoubtfulFigure, Figure, Origin
from bot.language.consumption.likelihood import doubtful, judged, plainly
from bot.language.consumption.periods import UNKNOWN_PART, YEAR, over_dates, over_period, period_in
from bot.language.text import Message, words
from bot.language.values.dates import Day, span
from bot.language.values.quantities import Quantity
from pricing import Consumption, Unit

METER = words(
    r"stav[uy]?|odec[ei]?t\w*|odpoc[et]t?\w?|pl[yi]nomer\w*|merak\w*|merid\w+|pocitadl\w+"
    r"|na hodinach|pocatecni|ciselnik\w*|budik\w*"
)
_USED = words(
    r"spotreb\w+|spal\w+|protop\w+|natoc\w+|rozdil\w*|rocn\w+|za rok|odeb[ei]r\w+|udela\w*"
)
_SHORT_TIME = words(
    r"pred (?:\w+ )?(?:mesic\w+|tydn\w+|dny|zimou|lety|roky)|pred pul \w+|vcera"
    r"|minul\w+ (?:mesic|tyden)|(?:zacatk\w+|konci) (?:mesice|zimy|sezony)|na jare|na podzim"
    r"|v lete|po (?:\w+ )?(?:mesic\w+|tydn\w+)"
)
# Few homes burn this many cubic metres in a year.
_LEAST_UNLABELLED = 4_000
_EXCHANGED = words(r"vymen\w+|menil\w*|star(?:em|y|eho)|nov(?:em|y|eho)|puvodni\w*|vynulov\w+")
_YEAR_AGO = words(r"loni|vloni|pred rokem|lonsk\w+")
_EARLIER = words(r"v?loni|pred \w+|lonsk\w+|minul\w+|predchoz\w+|pocatecni|predtim|byl[oa]?")


def from_meter(
    message: Message, amounts: list[Quantity], days: list[Day], today: date
) -> Figure | DoubtfulFigure | None:
    """The consumption given by meter readings, or None where the numbers are not readings."""
    plain = message.plain
    if any(amount.unit not in {None, Unit.M3} for amount in amounts):
        return None
    padded = any(
        plain[a.start] == "0" and plain[a.start : a.start + 2].isdigit() and a.value
        for a in amounts
    )
    dated = len(amounts) == len(days) == 2 and all(day.day for day in days)
    if not (METER.search(plain) or padded or dated):
        return _unlabelled(plain, amounts)
    used = _USED.search(plain)
    if len(amounts) == 1:
        return None if used and not padded else doubtful(Doubt.SINGLE_READING)
    if len(amounts) > 2 or (used and _USED.search(plain, amounts[0].end, amounts[1].start)):
        return None
    if re.fullmatch(r" ?(?:az|nebo) ?", plain[amounts[0].end : amounts[1].start]):
        return None
    first, second = amounts[0].value, amounts[1].value
    if _EXCHANGED.search(plain):
        # Each meter counts from nought, so their difference is nothing; their sum may be the year.
        each = re.search(r"\bstar(?:em|y)\b.*\bnov(?:em|y)\b", plain)
        return doubtful(Doubt.SEVERAL, [Consumption(plainly(first + second), Unit.M3)] * bool(each))
    burnt = Consumption(plainly(abs(second - first)), Unit.M3)
    if len(days) == 2:
        return _between_dates(burnt, second > first, days, plain, today)
    if len(days) == 1:
        start = days[0].latest(today)
        if _YEAR_AGO.search(plain) and not days[0].year:
            start = days[0].in_year(today.year - 1)
        return over_dates(burnt, start, today, plain, Origin.READINGS)
    if (period := period_in(plain)) not in {None, YEAR} or _SHORT_TIME.search(plain):
        return over_period(
            burnt, period if period and period is not YEAR else UNKNOWN_PART, plain, today
        )
    if second < first and not _EARLIER.search(plain):
        # Nothing says that the lower one is the older: it may be the one that disputes a bill.
        return doubtful(Doubt.SINGLE_READING)
    return judged(burnt, plain, Origin.READINGS)


def _unlabelled(plain: str, amounts: list[Quantity]) -> Figure | DoubtfulFigure | None:
    """Two large rising numbers, "then" and "now", may be readings though no meter is named."""
    if len(amounts) != 2 or not _LEAST_UNLABELLED <= amounts[0].value < amounts[1].value:
        return None
    between = plain[amounts[0].end : amounts[1].start]
    if not (between == " na " or _YEAR_AGO.search(plain, 0, amounts[0].start)):
        return None
    burnt = Consumption(plainly(amounts[1].value - amounts[0].value), Unit.M3)
    if amounts[1].unit and "pred rokem" in plain and re.search(r"\b(?:dnes|ted|nyni)", between):
        return judged(burnt, plain, Origin.READINGS)
    unit = amounts[1].unit or Unit.KWH
    return doubtful(Doubt.SEVERAL, [burnt, Consumption(plainly(amounts[1].value), unit)])


def _between_dates(
    burnt: Consumption, rising: bool, days: list[Day], plain: str, today: date
) -> Figure | DoubtfulFigure:
    earlier, later = days if rising else days[::-1]
    start, stop = span(earlier, later, today)
    if not earlier.year and _YEAR_AGO.search(plain):
        start = earlier.in_year(stop.year - 1)
    if stop < start:
        # The meter ran backwards: a typing slip, or a new meter.
        return doubtful(Doubt.NOT_POSITIVE)
    return over_dates(burnt, start, stop, plain, Origin.READINGS)
