"""The one yearly consumption that a message states, or the doubt that it leaves."""

import re
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import pairwise

from bot.language.amounts.commodities import is_output, of_gas
from bot.language.amounts.corrections import standing
from bot.language.amounts.dates import Day
from bot.language.amounts.facts import Doubt, DoubtfulFigure, Figure, Origin
from bot.language.amounts.likelihood import (
    doubtful,
    in_likely_units,
    is_likely,
    judged,
    plainly,
    scaled,
)
from bot.language.amounts.meter import from_meter
from bot.language.amounts.numerals import follows_a_slip
from bot.language.amounts.periods import (
    MONTH,
    YEAR,
    Period,
    dates_covered,
    over_dates,
    over_period,
    period_in,
)
from bot.language.amounts.qualifiers import Reservation, reservation_about
from bot.language.amounts.quantities import Measure, Quantity
from bot.language.text import Message, clause_around, clauses
from pricing import Consumption, Unit

Reading = Figure | DoubtfulFigure

# "1200 m³, tedy 13 MWh" is one figure said twice.
_SAME_GAS = Decimal("1.12")
_RANGE = re.compile(
    r",? ?(?:-+|az|do|nebo(?: spise?| mozna)?|ci|alebo|/|mozna(?: i)?|nekdy(?: i)?|max\w*\.?)? ?"
    r"(?:asi |cca )?"
)
_A_YEAR = re.compile(r"(?:\b(?:ro[kc]\w*|r\.|od|do|z|v|za|postaven\w*|leta|obdobi|sezon\w+) |/|^)$")
_BOUND = re.compile(r"\b(?:(?:vice?|mene|min) nez|nad|pod) $")
# "plus minus" and "+-" mean "about", and a dash after a colon only leads to the number.
_MINUS = re.compile(r"(?:(?:^|\(|(?<!\+) )-|(?<!plus )(?<!plus-)(?<!plus/)\bminus )$")
_TOLERANCE = re.compile(r"\d ?(?:\+ ?/? ?-|plus minus) ?$")
_NOT_THE_WHOLE = re.compile(r"(?:\d ?x ?|\b(?:dva|tri)krat |\bpo |\+ ?|\bplus |\d[,.]|\de)$")
_EACH = re.compile(r" na (?:byt|m2|metr)|/ ?(?:os|m2|h\b|hod)| za hodinu")
# "Praha 4 900 m³" and "jsme 4 900 m³" split two ways.
_OWN_NUMBER = re.compile(r"\b(?:pra(?:ha|ze|hy|hu)[ -]?|(?<!i )jsme |nas |my )$")
_ANOTHER_YEAR = re.compile(
    r"\b(?:letos|v?loni|predloni|ted|nyni|rok predtim|20[12]\d|my|ja)"
    r"(?: (?:to|uz|jen|asi|cca|tak|bylo|bude|mame?|spis|kolem|zatim))*:? $"
)
_DISTRICTS = 22
_ITS_OWN_STORY = re.compile(r"[\d§]{2}|v zime|v lete|\b(?:rok\b|var|jezd|byva|bydl|topim|jsme tam)")
# A household's message has a handful of numbers; a pasted table is not read.
_MOST_AMOUNTS = 12


def figure_in(
    message: Message, quantities: list[Quantity], days: list[Day], today: date
) -> Reading | None:
    """`quantities` are those that no other reader has taken."""
    if len(quantities) > _MOST_AMOUNTS:
        quantities = [quantity for quantity in quantities if quantity.measure is Measure.GAS]
    if len(quantities) > _MOST_AMOUNTS:
        return doubtful(Doubt.SEVERAL)
    amounts = of_gas(message, _candidates(message, quantities))
    if not amounts:
        return None
    if metered := from_meter(message, amounts, days, today):
        return metered
    amounts = standing(message, amounts)
    reservations = {a.start: reservation_about(message, a) for a in amounts if a.unit}
    amounts = _without_asides(amounts, reservations)
    if spread := _range(message, amounts):
        return spread
    stated = [amount for amount in amounts if amount.unit]
    if not stated:
        return _without_unit(message, amounts)
    periods = [_period_of(message, amount, amounts) for amount in stated]
    if YEAR in periods:
        whole = [i for i, period in enumerate(periods) if period in {YEAR, None}]
        stated, periods = [stated[i] for i in whole], [periods[i] for i in whole]
    if len(stated) == 1 and (rivals := _other_years(message, stated[0], amounts)):
        return doubtful(Doubt.SEVERAL, rivals)
    readings = [
        _reserved(_reading(message, amount, period, days, today), reservations[amount.start])
        for amount, period in zip(stated, periods, strict=True)
    ]
    return _agreed(readings) if readings else None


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
        and stated.value / 3 <= amount.value <= stated.value * 3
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
        elif quantity.measure is Measure.BARE and not _is_year(message, quantity):
            next_to_unit = i + 1 < len(quantities) and quantities[i + 1].measure is Measure.GAS
            if not quantity.number.in_words or quantity.value >= 10 or next_to_unit:
                found.append(quantity)
    return found


def _is_year(message: Message, quantity: Quantity) -> bool:
    if not 1850 <= quantity.value <= 2040 or quantity.end - quantity.start != 4:
        return False
    before = message.before(quantity.start, 12)
    if not before or before.endswith(("za rok ", "rocne ", "od ")):
        # "2000" and "za rok 1900" are consumption; "za rok 2025" is not.
        return 2015 <= quantity.value <= 2035 and len(message.plain) > 4
    return bool(_A_YEAR.search(before))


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
    start, end = clause_around(message.plain, amount.start, amount.end)
    rest = message.rest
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
    if _BOUND.search(before):
        return doubtful(Doubt.RANGE, readings)
    if period and period is not YEAR:
        return over_period(consumption, period)
    if len(readings) > 1:
        return doubtful(Doubt.SEVERAL, readings)
    partial = _NOT_THE_WHOLE.search(before) or follows_a_slip(plain, amount.number)
    if partial or _EACH.match(plain, amount.end):
        return doubtful(Doubt.SEVERAL)
    if days and not period:
        start, end = clause_around(plain, amount.start, amount.end)
        near = [day for day in days if len(days) > 1 or start <= day.end <= end + 1]
        near = [day for day in near if "§" in message.rest[day.start : day.end]]
        if near and (covered := dates_covered(near, plain, today)):
            return over_dates(consumption, *covered, plain, Origin.STATED)
    return judged(consumption, plain)


def _values(message: Message, amount: Quantity) -> list[Consumption]:
    """What the digits can mean: more than one reading only where each is likely."""
    number = amount.number
    whole = Consumption(plainly(number.value), amount.unit or Unit.M3)
    if number.other is not None:
        both = [whole, replace(whole, amount=plainly(number.other))]
        return [reading for reading in both if is_likely(reading)] or [whole]
    split = re.fullmatch(
        r"(\d\d?) ([1-9]\d\d(?:[,.]\d+)?)", message.plain[number.start : number.end]
    )
    if (
        split
        and int(split[1]) <= _DISTRICTS
        and _OWN_NUMBER.search(message.before(number.start, 12))
    ):
        return [whole, replace(whole, amount=Decimal(split[2].replace(",", ".")))]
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
