"""Where a list's words let a period begin: on a day, in a year, or after months of supply."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from enum import Enum, auto

from tariffs.documents.price_lists.validity import days_heading

# A day, or a count of months of supply. The first period is 0 whichever way the rest are told.
Start = date | int
FIRST = 0

_ORDINALS = ("prvni", "druh", "tret", "ctvrt", "pat")
_NTH = rf"\b(?P<nth>{'|'.join(_ORDINALS)}|dalsi|nasledujici|zbyvajici|posledni)[a-z]{{0,3}}"
_TO = r"\.? ?(?:-|az|do) ?\d\d?\.?"
_MONTHS = re.compile(
    rf"{_NTH} (?:(?P<count>\d\d?) )?(?:(?P<months>mes)|ro[kc]|let)[a-z]{{0,5}}(?! 20\d\d)\b"
    rf"|(?<![\d,.])(?P<year>[1-5])\. ?ro[kc]e?\b"
    rf"|(?:\bod |(?<![\d,.])(?=\d\d?{_TO} ?mesic))(?P<month>\d\d?)(?:{_TO}|\.) ?mesic[a-z]*"
    rf"|\bmesic[a-z]? (?P<from_month>\d\d?){_TO}(?![\d,])"
    rf"|\bpo (?P<after>\d\d?) mesicich"
)
_YEARS = re.compile(
    r"\b(?:ro[kc][a-z]?|leta|cena|obdobi|dodavk\w)\s+20\d\d(?:(?:, | a | ?- ?)20\d\d)?\b(?![/.]\d)"
    r"|(?<![\d/.,])20\d\d(?:[\s|]{1,6}20\d\d){1,5}(?![\d/,])"
)
_YEAR = re.compile(r"(?<!, )(?<! a )(?<!-)(?<!- )20\d\d")
_UNTIL = re.compile(r"\b(?:do|konc\w) $")
_WORD = re.compile(r"[a-z]{3,}")
_HORIZON = timedelta(days=6 * 366)


class StartKind(Enum):
    """How a list gives the start of a period: by a day, a year or months of supply."""

    DAY = auto()
    YEAR = auto()
    MONTHS = auto()


@dataclass(frozen=True, slots=True)
class Mention:
    start: Start
    kind: StartKind
    at: int
    end: int


def mentions_in(folded: str, first_day: date | None) -> list[Mention]:
    days = [(StartKind.DAY, *day) for day in days_heading(folded, first_day)]
    days += [(StartKind.YEAR, *year) for year in _years(folded)]
    first = first_day or min((day for _, day, _, _ in days), default=date.min)
    found = [
        Mention(start, StartKind.MONTHS, at, end) for start, at, end in _months_of_supply(folded)
    ]
    for kind, day, at, end in days:
        if day == first or (kind is StartKind.YEAR and day.year == first.year):
            found.append(Mention(FIRST, kind, at, end))
        elif first < day < first + _HORIZON:
            found.append(Mention(day, kind, at, end))
    return sorted(found, key=lambda mention: mention.at)


def _years(folded: str) -> Iterator[tuple[date, int, int]]:
    for match in _YEARS.finditer(folded):
        if not _UNTIL.search(folded[max(0, match.start() - 7) : match.start()]):
            for year in _YEAR.finditer(folded, *match.span()):
                yield date(int(year[0]), 1, 1), *year.span()


def _months_of_supply(folded: str) -> Iterator[tuple[int, int, int]]:
    """The second or "next" twelve months begin where the months before them end."""
    place = start = end = 0
    for match in _MONTHS.finditer(folded):
        if match["year"]:
            yield (int(match["year"]) - 1) * 12, *match.span()
        elif month := match["month"] or match["from_month"]:
            yield max(int(month) - 1, 0), *match.span()
        elif match["after"]:
            yield int(match["after"]), *match.span()
        elif place or match["nth"] in _ORDINALS:
            length = int(match["count"] or 1) * (1 if match["months"] else 12)
            nth = _ORDINALS.index(match["nth"]) + 1 if match["nth"] in _ORDINALS else place + 1
            begins = {place: start, place + 1: end}.get(nth, (nth - 1) * length)
            if not place or not _in_a_sentence(match):
                place, start, end = nth, begins, begins + length
            yield begins, *match.span()


def _in_a_sentence(match: re.Match[str]) -> bool:
    """Small print about "the first month" does not change how long the first period is."""
    before = re.split(r"[\t\n|]", match.string[: match.start()][-80:])[-1]
    after = re.split(r"[\t\n|]", match.string[match.end() :][:80])[0]
    return len(_WORD.findall(before)) > 4 or len(_WORD.findall(after)) > 2


def in_order(starts: set[Start]) -> list[Start]:
    return sorted(starts, key=lambda s: s.toordinal() if isinstance(s, date) else s)


def column_order(mentions: list[Mention], stop: int) -> list[Start]:
    """The periods as the headings before `stop` give them, the first one leading if unnamed."""
    places = {FIRST: -1} | {m.start: m.at for m in mentions if m.at < stop}
    return sorted(places, key=places.__getitem__)
