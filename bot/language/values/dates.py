"""Days, months and years in a message. They are taken out before numbers are read."""

import re
from calendar import monthrange
from dataclasses import dataclass, replace
from datetime import date

from bot.language.text import Message
from bot.language.values.quantities import unit_follows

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
_ORDINAL_STEMS = (
    "prvni druhe treti ctvrte pate seste sedme osme devate desate jedenacte dvanacte trinacte"
    " ctrnacte patnacte sestnacte sedmnacte osmnacte devatenacte dvacate"
)
_ORDINALS = {stem: day for day, stem in enumerate(_ORDINAL_STEMS.split(), 1)} | {"tricate": 30}
# A day of the month in words, or the part of the month that stands for one.
DAY_IN_WORDS = (
    rf"(?:(?P<tens>dvacate|tricate)(?:ho|mu) )?(?P<ordinal>{'|'.join(_ORDINALS)})(?:ho|mu|m)"
    r"|(?P<last>posledni(?:ho|mu| den(?: v)?)|kon(?:ec|c[ei]|cem))"
    r"|(?P<middle>pul(?:ka|ce|ky)|polovin[aey])|(?P<first>zacat(?:ek|ku|kem))"
)
_DAY_BEFORE = re.compile(rf"\b(?:{DAY_IN_WORDS}) $")
_LAST_YEAR = re.compile(r"\b(?:v?loni|(?:lonskeho|minuleho) roku)\b")
_THIS_YEAR = re.compile(r"\b(?:letos|(?:letosniho|tohoto) roku)\b")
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
    # "loni" is -1 and "příští rok" 1.
    years_ahead: int | None = None
    # A day in words, such as the end of the month, where `day` is None. It may be past the last.
    rough_day: int | None = None

    def in_year(self, year: int, *, last: bool = False) -> date:
        days = monthrange(year, self.month)[1]
        day = self.day or self.rough_day or (days if last else 1)
        return date(year, self.month, min(day, days))

    def latest(self, today: date, *, last: bool = False) -> date:
        ahead = -(self.in_year(today.year) > today)
        return self.in_year(self._year(today, ahead), last=last)

    def soonest(self, today: date, *, last: bool = True) -> date:
        ahead = self.in_year(today.year, last=True) < today
        return self.in_year(self._year(today, ahead), last=last)

    def _year(self, today: date, if_unsaid: int) -> int:
        return self.year or today.year + (
            if_unsaid if self.years_ahead is None else self.years_ahead
        )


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
            days.append(_with_words_around(message, Day(year, month, day, found.start(), end)))
        if day is not None or 1 <= month <= 12:
            message.take(found.start(), end)
    return days


def day_in_words(found: re.Match[str]) -> int:
    """The day of the month for a match of `DAY_IN_WORDS`; 31 stands for the last."""
    if found["ordinal"]:
        return _ORDINALS[found["ordinal"]] + _ORDINALS.get(found["tens"], 0)
    return 31 if found["last"] else 15 if found["middle"] else 1


def _with_words_around(message: Message, day: Day) -> Day:
    """Adds the day or the year where words give it: "koncem ledna", "v březnu příští rok"."""
    rest = message.rest
    if not day.day and (said := _DAY_BEFORE.search(rest, max(0, day.start - 30), day.start)):
        number = day_in_words(said)
        day = replace(day, day=number) if said["ordinal"] else replace(day, rough_day=number)
        day = replace(day, start=said.start())
        message.take(*said.span())
    if day.year:
        return day
    for ahead, rule in ((1, _NEXT_YEAR), (-1, _LAST_YEAR), (0, _THIS_YEAR)):
        for said in rule.finditer(rest, max(0, day.start - 22), day.end + 16):
            between = rest[said.end() : day.start] + rest[day.end : said.start()]
            if between.strip() in {"", "v", "od", "do", "na", "k"}:
                if ahead > 0:
                    message.take(*said.span())
                return replace(day, years_ahead=ahead)
    return day


def span(first: Day, second: Day, today: date) -> tuple[date, date]:
    """The two dates, with missing years filled in so that they lie in the recent past."""
    if first.year and not second.year:
        start = first.latest(today)
        return start, second.in_year(first.year + (second.in_year(first.year) <= start))
    stop = second.latest(today)
    return first.in_year(first.year or stop.year - (first.in_year(stop.year) >= stop)), stop
