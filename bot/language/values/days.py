"""Days that are named and not dated ("včera", "v pátek", "do konce roku"), and the calendar.

Words seldom say whether a day is past or coming, so the caller, who knows what it is for, does.
"""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from enum import Enum, auto
from itertools import islice

from bot.language.text import TAKEN, Message, words
from bot.language.values.dates import DAY_IN_WORDS, Day, day_in_words
from bot.language.values.durations import Duration
from pricing.seasons import add_months

_DAYS_OFF = {"prede": -2, "vcer": -1, "dnes": 0, "hned": 0, "zitr": 1, "pozi": 2}
_WEEKDAYS = ("pon", "ute", "str", "ctv", "pat", "sob", "ned")
# The first month of each season, and the month and day of each holiday.
_SEASONS = {"jar": 3, "let": 6, "pod": 9}
_HOLIDAYS = {"vanoc": (12, 24), "silve": (12, 31), "nov": (1, 1)}
_WHICH = r"(?:(?P<next>pristi\w*)|(?P<previous>minul\w+|lonsk\w+)|(?P<this>tent?\w*|toho\w+)) "
_NAMED = words(
    r"(?P<near>predevcir\w+|vcer(?:a|ejsk\w+)|dnes(?:ka|ku|ek|niho dne)?|hned(?= ?\?|$)"
    r"|zitr(?:a|k\w+|ek)|pozitri)"
    rf"|(?:(?:{DAY_IN_WORDS}) )?(?:{_WHICH})?(?:"
    r"(?P<weekday>pondel(?:i|ka|ek)|uter(?:y|ka)|stred[auy](?! [a-z]*(?:mest|obc))"
    r"|ctvrt(?:ek|k[au])|pat(?:ek|ku)|sobot[auy]|nedel[ei]|vikendu?)"
    r"|(?P<stretch>t(?:y|ej)d(?:en|n[eu])|mesic[ei]?|ro(?:k|ku|ce))(?: (?P<year>20\d\d))?)"
    r"|(?P<holiday>vanoc\w*|silvestr\w*|nov(?:y|ym|em|eho) ro[kc]\w*)"
    r"|(?P<season>jar[eao]|let[eao]|podzimu?)(?: (?P<season_year>20\d\d))?"
    r"|(?P<year_off>v?loni|predloni|napresrok)"
)
_DAY_ALONE = re.compile(rf"\b(?:{DAY_IN_WORDS})\b(?<=[hm][ou])|\b(?P<digits>[123]?\d)\.(?! ?\w)")
_BEFORE_A_DAY = re.compile(r"\b(?:ve?|od|do|na|k|ke|o|po) $")
_MOST_READ = 12


class Direction(Enum):
    PAST = auto()
    COMING = auto()
    NEAREST = auto()


@dataclass(frozen=True, slots=True)
class Days:
    """The first and last day that some words can mean; the same where they are exact."""

    first: date
    last: date


@dataclass(frozen=True, slots=True)
class NamedDay:
    """A match of the rules above, to be resolved once today and the direction are known."""

    found: re.Match[str]

    @property
    def start(self) -> int:
        return self.found.start()

    @property
    def end(self) -> int:
        return self.found.end()


def named_days_in(message: Message) -> list[NamedDay]:
    """They stay in the message, where "loni" or "v létě" may also say what a figure covers."""
    rest = message.rest
    named = [each for each in islice(_NAMED.finditer(rest), 4 * _MOST_READ) if _is_a_day(each)]
    named += [
        each
        for each in islice(_DAY_ALONE.finditer(rest), _MOST_READ)
        if each[0] != "0."
        and (_follows_a_preposition(each) or each[0] == rest or each[0].endswith("ho"))
        and not rest.endswith("toho ", 0, each.start())
        and not any(other.start() <= each.start() < other.end() for other in named)
    ]
    return [NamedDay(each) for each in named[:_MOST_READ]]


def _follows_a_preposition(found: re.Match[str]) -> bool:
    return bool(_BEFORE_A_DAY.search(found.string, max(0, found.start() - 4), found.start()))


def _is_a_day(found: re.Match[str]) -> bool:
    if found["stretch"]:
        # In "za poslední rok" and "první měsíc" nothing is dated.
        counted = found.string.startswith(("posledni", "prvni"), found.start())
        return not counted and (found.start("stretch") > found.start() or bool(found["year"]))
    if found["year_off"]:
        # In "loni v říjnu" the date, which is taken already, has the year.
        return TAKEN not in found.string[max(0, found.start() - 2) : found.end() + 5]
    if found["weekday"] or found["season"]:
        # Středa and Pátek are also villages, and "tři léta" a length of time.
        alone = len(found[0]) + 1 >= len(found.string)
        return alone or " " in found[0] or _follows_a_preposition(found)
    return True


def days_meant(said: Day | NamedDay | Duration, today: date, direction: Direction) -> Days | None:
    """The calendar days that a spoken date stands for.

    None for a length of time that is vague or absurd.
    """
    if isinstance(said, Duration):
        back = said.lead == "pred" or (said.lead != "za" and direction is Direction.PAST)
        if (day := said.after(today, -1 if back else 1)) is None:
            return None
        return _month_of(day) if said.months else Days(day, day)
    past, coming = _of_date(said, today) if isinstance(said, Day) else _of_name(said.found, today)
    if direction is Direction.NEAREST:
        return min(coming, past, key=lambda days: abs(days.first - today))
    return past if direction is Direction.PAST else coming


def _month_of(day: date) -> Days:
    first = day.replace(day=1)
    return Days(first, add_months(first, 1) - timedelta(1))


def _of_date(day: Day, today: date) -> tuple[Days, Days]:
    """The latest past reading and the soonest coming one."""
    past = Days(day.latest(today), day.latest(today, last=True))
    return past, Days(day.soonest(today, last=False), day.soonest(today))


def _of_name(found: re.Match[str], today: date) -> tuple[Days, Days]:
    if found.re is _DAY_ALONE:
        number = int(found["digits"] or day_in_words(found))
        days = [_part_of(_month_of(add_months(today, step)), number) for step in (-1, 0, 1)]
        return days[days[1].first <= today], days[1 + (days[1].first < today)]
    if found["weekday"]:
        name = "sob" if found["weekday"].startswith("vik") else found["weekday"][:3]
        ahead = (_WEEKDAYS.index(name) - today.weekday()) % 7
        before, after = today + timedelta(ahead - 7), today + timedelta(ahead or 7)
        if found["next"]:
            before = after = today + timedelta(7 - today.weekday() + _WEEKDAYS.index(name))
        elif found["previous"]:
            before = after = today - timedelta(7 + today.weekday() - _WEEKDAYS.index(name))
        return Days(before, before), Days(after, after)
    if found["holiday"]:
        month, day = next(v for k, v in _HOLIDAYS.items() if found["holiday"].startswith(k))
        return _of_date(Day(None, month, day, 0, 0), today)
    if found["season"]:
        year = int(found["season_year"] or 0) or None
        past, coming = _of_date(Day(year, _SEASONS[found["season"][:3]], None, 0, 0), today)
        return _three_months(past.first), _three_months(coming.first)
    only = _from_today(found, today)
    return only, only


def _three_months(first: date) -> Days:
    return Days(first, add_months(first, 3) - timedelta(1))


def _from_today(found: re.Match[str], today: date) -> Days:
    if found["near"]:
        off = next(days for stem, days in _DAYS_OFF.items() if found["near"].startswith(stem))
        return Days(today + timedelta(off), today + timedelta(off))
    if found["year_off"]:
        return whole_year(today.year + {"pre": -2, "nap": 1}.get(found["year_off"][:3], -1))
    step = bool(found["next"]) - bool(found["previous"])
    if found["stretch"].startswith("t"):
        monday = today + timedelta(7 * step - today.weekday())
        days = Days(monday, monday + timedelta(6))
    elif found["stretch"].startswith("mes"):
        days = _month_of(add_months(today, step))
    else:
        days = whole_year(int(found["year"] or today.year + step))
    has_part = any(found[part] for part in ("ordinal", "last", "middle", "first"))
    return _part_of(days, day_in_words(found)) if has_part else days


def whole_year(year: int) -> Days:
    return Days(date(year, 1, 1), date(year, 12, 31))


def _part_of(days: Days, number: int) -> Days:
    """A month's day by its number; of a week or a year, 15 is the middle and 31 the end."""
    length = (days.last - days.first).days + 1
    day = days.last if number == 31 else min(days.last, days.first + timedelta(number - 1))
    if number == 15 and not 28 <= length <= 31:
        day = days.first + timedelta(length // 2 - 2)
    return Days(day, day)
