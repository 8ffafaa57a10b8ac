"""Days, months and years in a message. They are taken out before numbers are read."""

import re
from calendar import monthrange
from dataclasses import dataclass
from datetime import date

from bot.language.amounts.quantities import unit_follows
from bot.language.text import Message

_MONTHS = (
    "led(?:en|n[aiu]|nem)|januar\\w?",
    "unor(?:a|u|em)?|februar\\w?",
    "brez(?:en|n[aiu]|nem)|marc[ai]",
    "dub(?:en|n[aiu]|nem)|april\\w?",
    "kvet(?:en|n[aiu]|nem)",
    "cerv(?:en|n[aiu]|nem)",
    "cerven(?:ec|c[ei]|cem)",
    "srp(?:en|n[aiu]|nem)",
    "zari",
    "rij(?:en|n[aiu]|nem)",
    "listopad(?:u|em)?",
    "prosin(?:ec|c[ei]|cem)",
)
MONTH = "|".join(_MONTHS)
_WHICH_MONTH = re.compile("|".join(f"({month})" for month in _MONTHS))
_SHORT = ("led", "uno", "bre", "dub", "kve", "cvn", "cvc", "srp", "zar", "rij", "lis", "pro")
_YEAR = r"(?:19|20)\d\d(?!\d)"
_DATE = re.compile(
    rf"\b(?:(?P<iso_y>{_YEAR})[-/](?P<iso_m>[01]\d)(?:[-/](?P<iso_d>\d\d))?(?!\d|[,.]\d)"
    r"|(?<!\d[.,])(?P<d>\d\d?)(?:\. ?|/)(?P<m>\d\d?)"
    rf"(?:(?:\. ?|/)(?P<y>{_YEAR})|(?:\. ?'|[./])(?P<yy>[23]\d)(?!\d)|\.(?!\d))"
    rf"|(?:(?P<named_d>\d\d?)(?:\. ?|(?:st|nd|rd|th)? (?=\w+(?:[aie]|du)\b)))?(?P<name>{MONTH})\b"
    rf"(?: (?:roku )?(?P<named_y>{_YEAR})| '(?P<named_yy>\d\d))?"
    rf"|(?P<cut_d>\d\d?)\. ?(?P<cut>{'|'.join(_SHORT)})\.? (?P<cut_y>{_YEAR}|'?[23]\d\b)"
    rf"|(?P<short_m>\d\d?)(?: ?/ ?|\. ?)(?P<short_y>{_YEAR})"
    r"|(?P<slash_m>[01]?\d)/(?P<slash_y>[23]\d)\b)"
)
_NEXT_YEAR = re.compile(r"\bpristi(?:ho)? roku?\b")
_ANY_SIGN = re.compile(
    r"\d ?[-./]|led|jan|uno|feb|brez|marc|dub|apr|kvet|cerv|srp|zari|rij|list|pros"
)


@dataclass(frozen=True, slots=True)
class Day:
    """A date as far as it was written."""

    year: int | None
    month: int
    day: int | None
    start: int
    end: int
    next_year: bool = False

    def in_year(self, year: int, *, last: bool = False) -> date:
        days = monthrange(year, self.month)[1]
        return date(year, self.month, min(self.day or (days if last else 1), days))

    def latest(self, today: date, *, last: bool = False) -> date:
        if self.year or self.next_year:
            return self.in_year(self.year or today.year + 1, last=last)
        return self.in_year(today.year - (self.in_year(today.year) > today), last=last)

    def soonest(self, today: date, *, last: bool = True) -> date:
        year = self.year or today.year + (
            self.next_year or self.in_year(today.year, last=True) < today
        )
        return self.in_year(year, last=last)


def take_dates(message: Message) -> list[Day]:
    days: list[Day] = []
    if not _ANY_SIGN.search(message.rest):
        return days
    for found in _DATE.finditer(message.rest):
        parts = {key.rpartition("_")[2]: text for key, text in found.groupdict().items() if text}
        end = found.end()
        if message.raw.endswith("ném", 0, end):  # "v Dubném" is a village
            continue
        year = int((parts.get("y") or parts.get("yy") or "0").lstrip("'")) or None
        if unit_follows(message.rest, end) and message.rest[end - 1].isdigit():
            # "za leden 2000 kWh"
            if not (found["named_y"] or found["y"]) or message.rest[end - 5] != " ":
                continue
            year, end = None, end - 5
        if "name" in parts and (which := _WHICH_MONTH.fullmatch(parts["name"])):
            month = which.lastindex or 0
        elif "cut" in parts:
            month = _SHORT.index(parts["cut"]) + 1
        else:
            month = int(parts["m"])
        day = int(parts["d"]) if "d" in parts else None
        year = year + 2000 if year and year < 100 else year
        if 1 <= month <= 12 and (day is None or 1 <= day <= monthrange(year or 2024, month)[1]):
            ahead = _NEXT_YEAR.search(message.rest, max(0, found.start() - 16), end + 14)
            days.append(Day(year, month, day, found.start(), end, ahead is not None))
            if ahead:
                message.take(*ahead.span())
        if day is not None or 1 <= month <= 12:
            message.take(found.start(), end)
    return days


def span(first: Day, second: Day, today: date) -> tuple[date, date]:
    """The two dates, with missing years filled in so that they lie in the recent past."""
    if first.year and not second.year:
        start = first.latest(today)
        return start, second.in_year(first.year + (second.in_year(first.year) <= start))
    stop = second.latest(today)
    return first.in_year(first.year or stop.year - (first.in_year(stop.year) >= stop)), stop
