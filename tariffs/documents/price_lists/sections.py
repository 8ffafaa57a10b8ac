"""Which of a list's rows stand under the heading of which period."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from tariffs.documents.band_labels import Label, labels_in
from tariffs.documents.price_lists.steps import FIRST, Mention, Start, StartKind, in_order

_FIGURE = re.compile(r"\d[,.](?:\d|-)|^[\d\s|]+$")
_WORD = re.compile(r"[a-z]{3,}")
_PAGE = re.compile(r"\bstran[a-z]{0,3} (\d) ?(?:/|ze?) ?(\d)\b")
_GOES_ON = re.compile(r"pokrac\w+ na (?:\d\.?|dalsi|druhe) ?stran|(?:nekolik|vice) obdobi")
# A line with more words than these is a sentence.
_HEADING_WORDS = 9
_ROW_WORDS = 6
_LEAST_ROWS = 3
# A change of supplier takes three months, so an autumn list may begin with next year's prices.
_LEAD_TIME = timedelta(days=125)


@dataclass(frozen=True, slots=True)
class _Line:
    """`text` has any heading wiped out, so that its "12" is not taken for a figure."""

    text: str
    at: int
    under: Mention | None
    labels: list[Label]

    @property
    def is_short(self) -> bool:
        return len(_WORD.findall(self.text)) <= _ROW_WORDS

    @property
    def is_row(self) -> bool:
        return self.is_short and _FIGURE.search(self.text) is not None

    @property
    def start(self) -> Start:
        return self.under.start if self.under else FIRST


@dataclass(frozen=True, slots=True)
class Sections:
    """A list's text, divided by period.

    For each period that heads a table, earliest first: the text without the others' rows. `partial`
    is set where the headings show that the list has periods which are not here.
    """

    texts: dict[Start, str]
    partial: bool


def sections_of(folded: str, mentions: list[Mention], first_day: date | None) -> Sections:
    lines = list(_headed_lines(folded, mentions))
    rows = Counter(line.start for line in lines if line.is_row)
    starts = in_order({start for start, count in rows.items() if count >= _LEAST_ROWS})
    kinds = {one.under.kind for one in lines if one.under and one.is_row and one.start in starts}
    late = bool(starts) and _is_late(starts[0], first_day)
    if len(starts) > 1:
        texts = {start: _only(start, starts, lines) for start in starts}
        return Sections(texts, late or _lacks_a_page(folded))
    goes_on = late or _lacks_a_page(folded) or _GOES_ON.search(folded) is not None
    return Sections({}, StartKind.MONTHS in kinds or (StartKind.YEAR in kinds and goes_on))


def _is_late(start: Start, first_day: date | None) -> bool:
    if isinstance(start, date):
        return first_day is None or start > first_day + _LEAD_TIME
    return start != FIRST


def _lacks_a_page(folded: str) -> bool:
    pages = set(_PAGE.findall(folded))
    return any(len(pages) < int(count) for _, count in pages)


def _headed_lines(folded: str, mentions: list[Mention]) -> Iterator[_Line]:
    labels = labels_in(folded)
    under: Mention | None = None
    at, awaits_rows = 0, False
    for text in folded.split("\n"):
        span = range(at, at + len(text))
        own = [mention for mention in mentions if mention.at in span]
        heads = len({m.start for m in own}) == 1 and not _is_sentence(text)
        # The list's own date, repeated on each page, does not undo the heading before it.
        if heads and not (awaits_rows and (own[0].kind, own[0].start) == (StartKind.DAY, FIRST)):
            under, awaits_rows = own[0], True
            for mention in own:
                start, end = mention.at - at, min(mention.end - at, len(text))
                text = text[:start] + " " * (end - start) + text[end:]
        line = _Line(text, at, under, [label for label in labels if label.at in span])
        awaits_rows &= not line.is_row
        at += len(text) + 1
        yield line


def _is_sentence(text: str) -> bool:
    words = len(_WORD.findall(text))
    return words > _HEADING_WORDS or (words > _HEADING_WORDS / 2 and text.rstrip().endswith("."))


def _only(period: Start, periods: list[Start], lines: list[_Line]) -> str:
    """Another period's row leaves its label if that is shared, as the top band's often is."""
    own = {label.up_to for line in lines if line.start == period for label in line.labels}

    def kept(line: _Line) -> str:
        foreign = line.start != period and line.start in periods
        if not (foreign and (line.is_row or (line.labels and line.is_short))):
            return line.text
        shared = (label for label in line.labels if label.top or label.up_to not in own)
        return " ".join(line.text[label.at - line.at : label.end - line.at] for label in shared)

    return "\n".join(map(kept, lines))
