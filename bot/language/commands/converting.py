"""A parsed value as the type that a fact holds. Each returns None where the value cannot be it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor

from bot.language.consumption.likelihood import plainly
from bot.language.consumption.periods import MONTH, Period, PeriodWords, periods_in
from bot.language.finding import Shape, Value
from bot.language.text import Message, clause_around, words
from bot.language.values import dates
from bot.language.values.days import Days, Direction, NamedDay, days_meant, whole_year
from bot.language.values.durations import Duration
from bot.language.values.quantities import Measure, Quantity
from bot.language.values.references import Reference
from bot.language.values.shares import Share, as_per_cent
from bot.records.values import Day, Length, Money
from pricing import Term, Unit
from pricing.target import Target

# With no unit said, the size of a price tells it.
_MOST_PER_KWH, _MOST_PER_M3, _MOST_PER_MWH = 10, 60, 2500
# A bare number up to this counts years, and above it months.
_MOST_YEARS = 5
_MOST_TIMES = 10
_YEARS = range(1900, 2101)
# A day this recent is meant as past even where its role looks ahead: "fixace skončila v říjnu".
_JUST_PAST_DAYS, _FAR_AHEAD_DAYS = 45, 215
_PAST_TENSE = words(
    r"s?konci?l\w*|vyprsel\w*|zdrazil\w*|\w*stehoval\w*|odpojil\w*|zvedl\w*|byl[ao]"
)
_DIFFERENCE = re.compile(r"(?<!jde )\bo (?:(?:asi|cca|skoro|cel\w+|dals\w+) )?$")
_TO_ITS_PERIOD = re.compile(r"(?: ?\(?(?:s|bez|vc\.?|vcetne) dph\)?| (?!a\b|ale\b)[a-z]+){0,3}? ?")
_PER_GAS = re.compile(r" za (?:[a-z]+ ){0,3}mwh\b")
_YEARS_END = re.compile(r"\bkonc\w+ (?:roku )?$")
_GAS_FOLLOWS = re.compile(r" (?:spal|protop|spotreb|(?:asi |cca )?\d)")
_BOUND = words(
    r"(?P<most>max(?:imalne|imum)?|nejvyse?|nanejvys|nejdele?|nejvice?)"
    r"|(?P<least>aspon|alespon|minimalne|nejmene|nejmin)"
    r"|(?P<under>(?:kratsi|mene|min)(?: \w+)? nez)|(?P<over>(?:delsi|dele?|vice?)(?: \w+)? nez)"
)
_EXACTLY = {1: Term.YEAR_1, 2: Term.YEARS_2, 3: Term.YEARS_3}
_UP_TO = {0: Term.NONE, 1: Term.UP_TO_1, 2: Term.UP_TO_2}
_FROM = {1: Term.FIXED, 2: Term.FROM_2}


@dataclass(frozen=True, slots=True)
class Source:
    """A value with what its meaning can depend on. `said` are the message's statements."""

    value: Value
    message: Message
    today: date
    said: frozenset[str]

    @property
    def quantity(self) -> Quantity | None:
        return self.value.parsed if isinstance(self.value.parsed, Quantity) else None

    @property
    def clause(self) -> tuple[int, int]:
        return clause_around(self.message.plain, self.value.start, self.value.end)


Converter = Callable[[Source], object]


def period_beside(message: Message, value: Value) -> PeriodWords | None:
    """How often a sum is paid: the period right behind it, else the one that leads its clause."""
    start, end = clause_around(message.plain, value.start, value.end)
    clause = " " * start + message.plain[start:end]
    periods = periods_in(clause)
    for said in periods:
        adjoins = said.start >= value.end and _TO_ITS_PERIOD.fullmatch(
            clause, value.end, said.start
        )
        if adjoins and (said.period is MONTH or not _GAS_FOLLOWS.match(clause, said.end)):
            return said
    for said in reversed(periods):
        others = clause[start : said.start] + " " + clause[said.end : value.start]
        if said.end <= value.start and not re.search(r"\d| a ", others):
            return said
    return None


def _period(source: Source) -> Period | None:
    said = period_beside(source.message, source.value)
    return said.period if said else None


def crowns(source: Source) -> Decimal | None:
    """Not for a difference: "zdražují o 300" does not say what the price is."""
    if not source.quantity or _DIFFERENCE.search(source.message.before(source.value.start, 14)):
        return None
    return plainly(source.quantity.value)


def _over(amount: Decimal | None, period: Period | None, years: Fraction) -> Decimal | None:
    if amount is None or not (period and period.years and period.years <= 1):
        return amount
    times = years / period.years
    return plainly(round(amount * times.numerator / times.denominator, 2))


def monthly(source: Source) -> Decimal | None:
    return _over(crowns(source), _period(source), Fraction(1, 12))


def yearly(source: Source) -> Decimal | None:
    return _over(crowns(source), _period(source), Fraction(1))


def threshold(source: Source) -> Decimal | None:
    return _over(number(source), _period(source), Fraction(1))


def unit_price(source: Source) -> Money | None:
    if (amount := crowns(source)) is None or (quantity := source.quantity) is None:
        return None
    unit, small = quantity.unit, quantity.number.other
    if unit is None:
        by_size = Unit.M3 if amount <= _MOST_PER_M3 else Unit.MWH
        unit = Unit.KWH if amount <= _MOST_PER_KWH else by_size
    if unit is Unit.GJ:
        return Money(amount=plainly(amount * Decimal("3.6")), per=Unit.MWH)
    return Money(amount=plainly(small) if small and unit is not Unit.MWH else amount, per=unit)


def per_mwh(source: Source) -> Decimal | None:
    price = unit_price(source)
    if price is None or price.per == Unit.M3:
        return None
    return plainly(price.amount * 1000) if price.per == Unit.KWH else price.amount


def penalty(source: Source) -> Money | None:
    if isinstance(share := source.value.parsed, Share):
        return Money(amount=plainly(share.size * 100), per="percent")
    if (amount := crowns(source)) is None or source.value.shape is Shape.UNIT_PRICE:
        return None
    if _PER_GAS.match(source.message.plain, source.value.end):
        return Money(amount=amount, per=Unit.MWH)
    return Money(amount=amount, per="month" if _period(source) is MONTH else None)


def target(source: Source) -> Target | None:
    price, period = unit_price(source), _period(source)
    if price is None or not source.quantity or price.amount <= 0:
        return None
    unit: Unit | None = Unit(str(price.per))
    amount = price.amount
    if not source.quantity.unit and (period or amount > _MOST_PER_MWH):
        amount, unit = yearly(source) or amount, None
    all_in = unit is Unit.M3 or bool(unit and "price.all_in" in source.said)
    with_vat = "vat.gross" in source.said or ("vat.net" not in source.said and (all_in or not unit))
    return Target(amount, unit, all_in, with_vat)


def number(source: Source) -> Decimal | None:
    return plainly(source.quantity.value) if source.quantity else None


def count(source: Source) -> int | None:
    if isinstance(share := source.value.parsed, Share):
        return int(share.size) or None
    return round(source.quantity.value) if source.quantity else None


def factor(source: Source) -> Decimal | None:
    quantity = source.quantity
    return plainly(quantity.number.other or quantity.value) if quantity else None


def megawatt_hours(source: Source) -> Decimal | None:
    if (quantity := source.quantity) is None or quantity.unit in {Unit.M3, Unit.GJ}:
        return None
    in_kwh = quantity.unit is Unit.KWH or (quantity.unit is None and quantity.value > 200)
    return plainly(quantity.value / 1000 if in_kwh else quantity.value)


def multiplier(source: Source) -> Decimal | None:
    share = as_per_cent(source.message, source.quantity) if source.quantity else source.value.parsed
    if not isinstance(share, Share) or not share.factor or not 0 < share.factor <= _MOST_TIMES:
        return None
    return plainly(round(share.factor, 4))


def percent(source: Source) -> Decimal | None:
    if not isinstance(share := source.value.parsed, Share):
        return None
    multiple = share.factor == share.size and share.size > 1
    return plainly(round((share.size - multiple) * 100, 1))


def supplier(source: Source) -> str | None:
    parsed = source.value.parsed
    return parsed if source.value.shape is Shape.SUPPLIER and isinstance(parsed, str) else None


def length(source: Source) -> Length | None:
    parsed = source.value.parsed
    if isinstance(parsed, Duration) and parsed.years:
        whole = floor(parsed.months)
        return Length(months=whole, days=round((parsed.months - whole) * 30 + parsed.days))
    if isinstance(parsed, Reference) and parsed.months:
        return Length(months=parsed.months)
    if isinstance(parsed, Quantity) and parsed.value:
        years = parsed.value <= _MOST_YEARS and parsed.measure is not Measure.MONTHS
        return Length(months=round(parsed.value * (12 if years else 1)))
    return None


def notice_period(source: Source) -> Length | None:
    """A bare number counts months here, and a large one days."""
    if (quantity := source.quantity) is None:
        return length(source)
    return Length(**{"months" if quantity.value <= 12 else "days": round(quantity.value)})


def term_of(months: int) -> Term:
    return _EXACTLY.get(max(1, round(months / 12)), Term.FROM_2) if months else Term.NONE


def _bound(source: Source) -> str | None:
    found = _BOUND.search(source.message.plain, *source.clause)
    return found.lastgroup if found else None


def wanted_term(source: Source) -> Term | None:
    if not (said := length(source)) or not said.months:
        return None
    years = said.months / 12
    match _bound(source):
        case "most":
            return _UP_TO.get(floor(years), Term.ANY)
        case "under":
            return _UP_TO.get(ceil(years) - 1, Term.ANY)
        case "least":
            return _FROM.get(ceil(years), Term.YEARS_3)
        case "over" if re.search(r"\b(?:ne|nechci|nechceme|nic)\b", source.message.plain):
            return _UP_TO.get(floor(years), Term.ANY)
        case "over":
            return _FROM.get(floor(years) + 1, Term.YEARS_3)
    return term_of(said.months)


def unwanted_term(source: Source) -> Term | None:
    """The terms under the one refused, or up to it in "ne déle než dva roky"."""
    if not (said := length(source)) or not said.months:
        return None
    return _UP_TO.get(ceil(said.months / 12) - (_bound(source) != "over"))


def _days(source: Source, direction: Direction) -> Days | None:
    parsed = source.value.parsed
    if isinstance(parsed, dates.Day | NamedDay | Duration):
        return days_meant(parsed, source.today, direction)
    if isinstance(parsed, Quantity) and parsed.measure is Measure.BARE and parsed.value in _YEARS:
        year = whole_year(int(parsed.value))
        at_its_end = _YEARS_END.search(source.message.plain, 0, source.value.start)
        return Days(year.last, year.last) if at_its_end else year
    return None


def _day(days: Days | None) -> Day | None:
    return Day(first=days.first, last=days.last) if days else None


def past_day(source: Source) -> Day | None:
    return _day(_days(source, Direction.PAST))


def nearest_day(source: Source) -> Day | None:
    return _day(_days(source, Direction.NEAREST))


def future_day(source: Source) -> Day | None:
    return _day(_days(source, Direction.COMING))


def reminder_day(source: Source) -> Day | None:
    """A month from today is that very day, where for an event it is some day of that month."""
    said = source.value.parsed
    if isinstance(said, Duration) and said.lead != "pred" and (day := said.after(source.today, 1)):
        return Day(first=day, last=day)
    return future_day(source)


def coming_day(source: Source) -> Day | None:
    """Ahead, unless its clause is in the past tense or the date has only just gone by."""
    if _PAST_TENSE.search(source.message.plain, *source.clause):
        return nearest_day(source) if _is_dated(source) else past_day(source)
    past = past_day(source) if _is_dated(source) else None
    just_past = past and 0 <= (source.today - past.first).days <= _JUST_PAST_DAYS
    return past if just_past else future_day(source)


def near_day(source: Source) -> Day | None:
    """As `coming_day`, for what is seldom planned far ahead: a move, a rise."""
    coming, past = coming_day(source), past_day(source)
    far = coming and (coming.first - source.today).days > _FAR_AHEAD_DAYS
    return past if far and _is_dated(source) else coming


def _is_dated(source: Source) -> bool:
    return isinstance(source.value.parsed, dates.Day)
