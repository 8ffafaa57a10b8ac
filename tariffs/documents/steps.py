"""A list's periods: where its headings let one begin, and which rows stand under each."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from tariffs.documents.labels import labels_in
from tariffs.documents.validity import days_heading

# A day, or a count of months of supply. The first period is 0 whichever way the rest are told.
Start = date | int
FIRST = 0

_ORDINALS = ("prvni", "druh", "tret", "ctvrt", "pat")
_NTH = rf"\b(?P<nth>{'|'.join(_ORDINALS)}|dalsi|nasledujici|zbyvajici|posledni)[a-z]{{0,3}}"
_TO = r"\.? ?(?:-|az|do) ?\d\d?\.?"
_MONTHS = re.compile(
    rf"{_NTH} (?:(?P<count>\d\d?) )?(?:(?P<months>mesic)|ro[kc]|let)[a-z]*(?! 20\d\d)\b"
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
_FIGURE = re.compile(r"\d[,.](?:\d|-)|^[\d\s|]+$")
_WORD = re.compile(r"[a-z]{3,}")
_HORIZON = timedelta(days=6 * 366)
# A line with more words than these is a sentence.
_HEADING_WORDS = 9
_ROW_WORDS = 6


@dataclass(frozen=True, slots=True)
class Mention:
    """`dated` is set for a printed day, which may be the list's own and not a period's."""

    start: Start
    at: int
    end: int
    dated: bool = False


def mentions_in(folded: str, first_day: date | None) -> list[Mention]:
    days = [Mention(day, at, end, dated=True) for day, at, end in days_heading(folded, first_day)]
    days += [
        Mention(date(int(year[0]), 1, 1), match.start() + year.start(), match.start() + year.end())
        for match in _YEARS.finditer(folded)
        for year in _YEAR.finditer(match[0])
    ]
    first = first_day or min((day.start for day in days), default=None)
    found = list(_months_of_supply(folded))
    for day in days:
        if isinstance(day.start, date) and isinstance(first, date) and day.start < first + _HORIZON:
            opens = day.start == first or (not day.dated and day.start.year == first.year)
            if opens or day.start > first:
                found.append(Mention(FIRST if opens else day.start, day.at, day.end, day.dated))
    return sorted(found, key=lambda mention: mention.at)


def _months_of_supply(folded: str) -> Iterator[Mention]:
    """ "Dalších 12 měsíců" begin where the months before them end."""
    place = start = end = 0
    for match in _MONTHS.finditer(folded):
        if match["nth"]:
            length = int(match["count"] or 1) * (1 if match["months"] else 12)
            nth = _ORDINALS.index(match["nth"]) + 1 if match["nth"] in _ORDINALS else place + 1
            if nth != place:
                start = end if nth == place + 1 else (nth - 1) * length
            place, end = nth, start + length
            yield Mention(start, *match.span())
        elif match["year"]:
            yield Mention((int(match["year"]) - 1) * 12, *match.span())
        else:
            month = match["month"] or match["from_month"]
            yield Mention(max(int(month) - 1, 0) if month else int(match["after"]), *match.span())


def in_order(starts: set[Start]) -> list[Start]:
    return sorted(starts, key=lambda s: s.toordinal() if isinstance(s, date) else s)


def column_order(mentions: list[Mention], stop: int) -> list[Start]:
    """The periods as the headings before `stop` give them, the first one leading if unnamed."""
    places = {FIRST: -1} | {m.start: m.at for m in mentions if m.at < stop}
    return sorted(places, key=places.__getitem__)


def sections_of(folded: str, mentions: list[Mention]) -> dict[Start, str]:
    """For each period that heads rows of its own: the text without the other periods' rows."""
    lines = list(_headed_lines(folded, mentions))
    starts = in_order({start for start, line in lines if start is not None and _is_row(line)})
    if FIRST not in starts:
        lines = [(FIRST if start is None else start, line) for start, line in lines]
        starts = in_order({start for start, line in lines if start is not None and _is_row(line)})
    if len(starts) < 2 or len({type(start) for start in starts[1:]}) > 1:
        return {}
    return {start: _only(start, lines) for start in starts}


def _headed_lines(folded: str, mentions: list[Mention]) -> Iterator[tuple[Start | None, str]]:
    """Each line, without its heading, and the period that it stands under."""
    under: Start | None = None
    at, awaits_rows = 0, False
    for line in folded.split("\n"):
        own = [mention for mention in mentions if at <= mention.at < at + len(line)]
        heads = len({m.start for m in own}) == 1 and len(_WORD.findall(line)) <= _HEADING_WORDS
        # The list's own date, repeated on each page, does not undo the heading before it.
        if heads and not (awaits_rows and own[0].dated and own[0].start == FIRST):
            under, awaits_rows = own[0].start, True
            line = _wiped(line, [(mention.at - at, mention.end - at) for mention in own])
        awaits_rows &= not _is_row(line)
        at += len(line) + 1
        yield under, line


def _is_row(line: str) -> bool:
    return len(_WORD.findall(line)) <= _ROW_WORDS and _FIGURE.search(line) is not None


def _only(period: Start, lines: list[tuple[Start | None, str]]) -> str:
    """Another period's row keeps its label if that is shared, as the top band's often is."""
    text = "\n".join(line for _, line in lines)
    labels, at, spans = labels_in(text), 0, []
    for start, line in lines:
        spans.append((start, line, at, [one for one in labels if at <= one.at < at + len(line)]))
        at += len(line) + 1
    own = {one.up_to for start, _, _, found in spans if start == period for one in found}
    kept = []
    for start, line, at, found in spans:
        if start in (period, None) or not (found or _is_row(line)):
            kept.append(line)
        else:
            shared = (one for one in found if one.top or one.up_to not in own)
            names = " ".join(line[one.at - at : one.end - at] for one in shared)
            kept.append(names if _is_row(line) or len(_WORD.findall(line)) <= _ROW_WORDS else line)
    return "\n".join(kept)


def _wiped(line: str, spans: list[tuple[int, int]]) -> str:
    for start, end in spans:
        end = min(end, len(line))
        line = line[:start] + " " * (end - start) + line[end:]
    return line
