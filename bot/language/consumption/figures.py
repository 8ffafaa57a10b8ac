"""The one yearly consumption that a message states, or the doubt that it leaves."""

import re
from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from bot.language.consumption.commodities import is_output, of_gas
from bot.language.consumption.corrections import standing
from bot.language.consumption.facts import Change, Doubt, DoubtfulFigure, Figure, Origin
from bot.language.consumption.labels import is_a_house_number, is_label
from bot.language.consumption.leftovers import doubt_left, follows_from, is_rival, tells_its_history
from bot.language.consumption.likelihood import (
    doubtful,
    in_likely_units,
    is_likely,
    judged,
    plainly,
    scaled,
)
from bot.language.consumption.meter import from_meter
from bot.language.consumption.periods import (
    MONTH,
    YEAR,
    Period,
    dates_covered,
    is_of_payment,
    may_name_a_period,
    over_dates,
    over_period,
    period_in,
)
from bot.language.consumption.qualifiers import Reservation, reservation_about
from bot.language.text import Message, clause_around, clauses
from bot.language.values.dates import Day
from bot.language.values.numerals import follows_a_slip
from bot.language.values.quantities import UNIT, Measure, Quantity
from pricing import Consumption, Unit

Reading = Figure | DoubtfulFigure

# "1200 m³, tedy 13 MWh" is one figure said twice.
_SAME_GAS = Decimal("1.12")
_RANGE = re.compile(
    r",? ?(?:-+|az|do|nebo(?: spise?| mozna)?|ci|alebo|/|mozna(?: i)?|nekdy(?: i)?|max\w*\.?)? ?"
    r"(?:asi |cca )?"
)
# An amount that could not be read must not leave the place to be quoted on an earlier one.
_UNREAD = re.compile(
    r"(?:\b(?:set|stovek|stovky|desitky|par|nekolik|hodne|malo|ctvrte?|mili[oa]\w+)"
    rf"|[a-z](?:ct|cet|sat|sic|sto|set)) {UNIT}|[\d§] ?(?:gwh|wh|mj)\b"
)
# "plus minus" and "+-" mean "about", and a dash after a colon only leads to the number.
_MINUS = re.compile(r"(?:(?:^|\(|(?<!\+) )-|(?<!plus )(?<!plus-)(?<!plus/)\bminus )$")
_TOLERANCE = re.compile(r"\d ?(?:\+ ?/? ?-|plus minus) ?$")
# "Praha 4 900 m³" and "jsme 4 900 m³" split two ways.
_OWN_NUMBER = re.compile(r"\b(?:pra(?:ha|ze|hy|hu)[ -]?|(?<!i )jsme |nas |my |c\. ?|cislo )$")
_ANOTHER_YEAR = re.compile(
    r"\b(?:letos|v?loni|predloni|ted|nyni|rok predtim|20[12]\d|my|ja)"
    r"(?: (?:to|uz|jen|asi|cca|tak|bylo|bude|mame?|spis|kolem|zatim))*:? $"
)
_SPLIT = re.compile(r"(\d{1,3}) ([1-9]\d\d(?:[,.]\d+)?)")
_A_PERIOD = re.compile(r"za (?:\w+ ){0,2}?(?:rok[yu]?|let|m[ei]sic\w*|tyd\w+|den|dn[iy])\b")
_DISTRICTS = 22
_ITS_OWN_STORY = re.compile(
    r"[\d§]{2}|v zime|v lete|pres den|\b(?:rok\b|var|jezd|byva|bydl|topim|jsme tam)"
    r"|(?<!za )\b(?:minul|prist|tent)\w+ mesic"
)
# A household's message has a handful of numbers; a pasted table is not read.
_MOST_AMOUNTS = 12


def figure_in(
    message: Message,
    quantities: list[Quantity],
    days: list[Day],
    today: date,
    change: Change | None,
) -> Reading | None:
    """The yearly consumption that a message states.

    `quantities` are those that no other reader has taken. The days it covers leave `days`.
    """
    if len(quantities) > _MOST_AMOUNTS:
        quantities = [quantity for quantity in quantities if quantity.measure is Measure.GAS]
    if len(quantities) > _MOST_AMOUNTS:
        return doubtful(Doubt.SEVERAL)
    candidates = _candidates(message, quantities)
    unread = [quantity for quantity in quantities if quantity not in candidates]
    amounts = of_gas(message, candidates) if candidates else []
    reading = from_meter(message, amounts, days, today) if amounts else None
    yearly = reading is not None
    if reading:
        days.clear()
    elif amounts:
        amounts = standing(message, amounts)
        unread += [amount for amount in amounts if not amount.unit]
        reading, amounts, yearly = _stated(message, amounts, days, today)
    if isinstance(reading, Figure):
        for amount in amounts:
            message.take(amount.start, amount.end)
        reading = _accounted_for(message, reading, amounts, unread, change, yearly)
    elif _UNREAD.search(message.rest) and not any(amount.unit for amount in amounts):
        return doubtful(Doubt.UNLIKELY)
    if reading:
        _take_periods(message)
    return reading


def _take_periods(message: Message) -> None:
    """Beside an amount of gas "za rok" is how often, and not a day to come."""
    for said in _A_PERIOD.finditer(message.rest):
        if not is_of_payment(message.rest, *said.span()):
            message.take(*said.span())


def _accounted_for(
    message: Message,
    figure: Figure,
    amounts: list[Quantity],
    unread: list[Quantity],
    change: Change | None,
    yearly: bool,
) -> Reading:
    for amount in amounts:
        if doubt := doubt_left(message, amount, unread, yearly=yearly):
            return doubtful(doubt, [*_rejoined(message, amount), figure.consumption])
    if change is None or tells_its_history(message, change.start, amounts[0]):
        return figure
    changed = scaled(figure.consumption, 1 / Fraction(change.factor))
    if change.lasting and follows_from(message, change.start, amounts[0]):
        return judged(changed, message.plain)
    return doubtful(Doubt.SEVERAL, [changed, figure.consumption])


def _rejoined(message: Message, amount: Quantity) -> list[Consumption]:
    """A phone puts a space behind the comma of "12,5 MWh"."""
    whole = re.search(r"\b(\d\d?)(?:[,.] | ,)$", message.before(amount.start, 6))
    digits = message.plain[amount.start : amount.number.end]
    if whole and digits.isdigit() and amount.unit is Unit.MWH:
        return [Consumption(plainly(Decimal(f"{whole[1]}.{digits}")), Unit.MWH)]
    return []


def _stated(
    message: Message, amounts: list[Quantity], days: list[Day], today: date
) -> tuple[Reading | None, list[Quantity], bool]:
    """The reading, the amounts that it rests on, and whether they are said to be a year's."""
    reservations = {a.start: reservation_about(message, a) for a in amounts if a.unit}
    amounts = _without_asides(amounts, reservations)
    stated = [amount for amount in amounts if amount.unit]
    if spread := _range(message, amounts):
        return spread, stated, False
    if not stated:
        return _without_unit(message, amounts), stated, False
    periods = [_period_of(message, amount, amounts) for amount in stated]
    if YEAR in periods:
        whole = [i for i, period in enumerate(periods) if period in {YEAR, None}]
        stated, periods = [stated[i] for i in whole], [periods[i] for i in whole]
    if len(stated) == 1 and (rivals := _other_years(message, stated[0], amounts)):
        return doubtful(Doubt.SEVERAL, rivals), stated, False
    readings = [
        _reserved(_reading(message, amount, period, days, today), reservations[amount.start])
        for amount, period in zip(stated, periods, strict=True)
    ]
    return _agreed(readings), stated, YEAR in periods


def _without_asides(
    amounts: list[Quantity], reservations: dict[int, Reservation | None]
) -> list[Quantity]:
    """Beside a figure that is plainly the writer's, a saving or a neighbour's does not count."""
    if None not in reservations.values():
        return amounts
    aside = {Reservation.ASIDE, Reservation.BORROWED}
    return [amount for amount in amounts if reservations.get(amount.start) not in aside]


def _reserved(reading: Reading, reservation: Reservation | None) -> Reading:
    if reservation is Reservation.ASIDE:
        return doubtful(Doubt.SEVERAL)
    if reservation and isinstance(reading, Figure):
        return doubtful(Doubt.SEVERAL, [reading.consumption])
    return reading


def _other_years(message: Message, stated: Quantity, amounts: list[Quantity]) -> list[Consumption]:
    """Both figures of "loni 14 MWh, letos 12", where the unit is said once."""
    rivals = [
        amount
        for amount in amounts
        if amount.unit is None
        and is_rival(amount, stated)
        and _ANOTHER_YEAR.search(message.before(amount.start, 30))
    ]
    unit = stated.unit or Unit.M3
    return [Consumption(plainly(a.value), unit) for a in (stated, *rivals)] if rivals else []


def _candidates(message: Message, quantities: list[Quantity]) -> list[Quantity]:
    found = []
    for i, quantity in enumerate(quantities):
        if quantity.measure is Measure.GAS:
            if not is_output(message, quantity):
                found.append(quantity)
        elif quantity.measure is Measure.BARE and not is_label(message, quantity):
            next_to_unit = i + 1 < len(quantities) and quantities[i + 1].measure is Measure.GAS
            if not quantity.number.in_words or quantity.value >= 10 or next_to_unit:
                found.append(quantity)
    return found


def _range(message: Message, amounts: list[Quantity]) -> DoubtfulFigure | None:
    for low, high in pairwise(amounts):
        between = message.plain[low.end : high.start]
        joined = between == " a " and "mezi" in message.before(low.start, 15)
        if between.strip(", ") == "":
            # "dva tři tisíce" is a range; "Nádražní 12, 1500 m3" is not.
            joined = low.number.in_words and high.number.in_words and low.unit is None
        elif _RANGE.fullmatch(between):
            joined = low.unit in {None, high.unit} or high.unit is None
        if not joined:
            continue
        first, second = low.value, high.value
        if first * 100 <= second and first * 1000 <= second * 2:
            first *= 1000
        elif first * 30 <= second:
            first *= 100
        if not second / 10 <= first <= second * 10:
            continue
        middle = plainly((first + second) / 2)
        if unit := high.unit or low.unit:
            options = [Consumption(plainly(value), unit) for value in (middle, first, second)]
            period = _period_of(message, high, amounts)
            if period and period.part:
                options = [scaled(option, period.part) for option in options]
            return doubtful(Doubt.RANGE, options)
        if not any(amount.unit for amount in amounts):
            return doubtful(Doubt.RANGE, in_likely_units(middle))
    return None


def _without_unit(message: Message, amounts: list[Quantity]) -> DoubtfulFigure | None:
    if not amounts:
        return None
    amount = max(amounts, key=lambda amount: amount.value)
    if not amount.value or _MINUS.search(message.before(amount.start, 14)):
        return doubtful(Doubt.NOT_POSITIVE)
    if _period_of(message, amount, amounts) is MONTH:
        return doubtful(Doubt.MONTHLY, in_likely_units(plainly(amount.value * 12)))
    options = in_likely_units(plainly(amount.value))
    if amount.number.other:
        options += in_likely_units(plainly(amount.number.other))[:1]
    return doubtful(Doubt.NO_UNIT if options else Doubt.UNLIKELY, options)


def _period_of(message: Message, amount: Quantity, amounts: list[Quantity]) -> Period | None:
    rest = message.rest
    if not may_name_a_period(rest):
        return None
    start, end = clause_around(message.plain, amount.start, amount.end)
    for other in amounts:
        if other.unit and other.start >= amount.end:
            end = min(end, other.start)
        elif other.unit and start < other.end <= amount.start:
            start = max(other.end, rest.rfind(" a ", other.end, amount.start))
    after = rest[amount.end : end]
    if end < len(rest) and rest[end].isdigit():
        after = after.partition(" a ")[0]
    if own := period_in(f"{rest[start : amount.start]}# {after}"):
        return own
    # A clause of its own may hold it: "120 m3, Brno, měsíčně".
    return period_in(", ".join(part for part in clauses(rest) if not _ITS_OWN_STORY.search(part)))


def _reading(
    message: Message, amount: Quantity, period: Period | None, days: list[Day], today: date
) -> Reading:
    plain = message.plain
    readings = _values(message, amount)
    consumption = readings[0]
    before = message.before(amount.start, 14)
    if _TOLERANCE.search(before) or re.search(r"\d ?± ?$", message.raw[: amount.start][-4:]):
        return doubtful(Doubt.SEVERAL)
    if _MINUS.search(before):
        return doubtful(Doubt.NOT_POSITIVE, readings)
    if period is not YEAR and (covered := _dates_of(message, amount, days, today)):
        days.clear()
        dated = over_dates(consumption, *covered, plain, Origin.STATED)
        # Dates say which half-year is meant, but not that a month's figure is the year's.
        lasts = (
            period
            and period.years
            and abs(period.years * 365 - (covered[1] - covered[0]).days) < 45
        )
        if not period or lasts:
            return dated if len(readings) == 1 else doubtful(Doubt.SEVERAL, readings)
    if period and period is not YEAR:
        return over_period(consumption, period, plain, today)
    if len(readings) > 1:
        return doubtful(Doubt.SEVERAL, readings)
    if follows_a_slip(plain, amount.number):
        return doubtful(Doubt.SEVERAL)
    return judged(consumption, plain)


def _dates_of(
    message: Message, amount: Quantity, days: list[Day], today: date
) -> tuple[date, date] | None:
    if not days:
        return None
    start, end = clause_around(message.plain, amount.start, amount.end)
    near = [day for day in days if len(days) > 1 or start <= day.end <= end + 1]
    return dates_covered(near, message.plain, today) if near else None


def _values(message: Message, amount: Quantity) -> list[Consumption]:
    """What the digits can mean: more than one reading only where each is likely."""
    number = amount.number
    whole = Consumption(plainly(number.value), amount.unit or Unit.M3)
    if number.other is not None:
        both = [whole, replace(whole, amount=plainly(number.other))]
        return [reading for reading in both if is_likely(reading)] or [whole]
    if split := _SPLIT.fullmatch(message.plain, number.start, number.end):
        counted = int(split[1]) <= _DISTRICTS and _OWN_NUMBER.search(
            message.before(number.start, 12)
        )
        tail = replace(whole, amount=Decimal(split[2].replace(",", ".").replace(" ", "")))
        if counted or (is_likely(tail) and is_a_house_number(message, number.start)):
            return [whole, tail]
    return [whole]


def _agreed(readings: list[Reading]) -> Reading:
    if len(readings) == 1:
        return readings[0]
    figures = [reading for reading in readings if isinstance(reading, Figure)]
    sizes = [figure.consumption.kwh() for figure in figures]
    units = {figure.consumption.unit for figure in figures}
    same = len(set(sizes)) == 1 or len(units) == len(figures)
    if len(figures) == len(readings) and same and max(sizes) <= min(sizes) * _SAME_GAS:
        # The bill charges energy, so that is the better of the two.
        return min(figures, key=lambda figure: figure.consumption.unit is Unit.M3)
    options = [
        option
        for reading in readings
        for option in (
            [reading.consumption] if isinstance(reading, Figure) else reading.options[:1]
        )
    ]
    if len(figures) == len(readings) and len(units) == 1:
        options.append(Consumption(sum((o.amount for o in options), Decimal()), options[0].unit))
    return doubtful(Doubt.SEVERAL, options)
