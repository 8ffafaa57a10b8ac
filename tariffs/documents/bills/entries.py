"""What a paper states: each value with the words that label it, beside it or above it."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace

from tariffs.documents.bills.lines import Line

FORMER = re.compile(r"minul|predchoz|predesl|lonsk|\bloni|vloni")
# What is offered or promised to the reader is no fact about their contract.
OFFER = re.compile(
    r"\b(?:zis\w+te|zafixujte|prejdete|sjednejte|sjednat|usetr\w+|vyuzijte|objednejte|poridte"
    r"|nabizime|nabidk\w+|akc[ei]\w*|vyhrajte|doporucte|privedte|staci|muzete mit|jen za|uz od)\b"
)
_UNITS = re.compile(r"\b(?:k[ce]|czk|[mk]wh|m3|dph)\b")
_LABELS = re.compile(r"^(?:konec|platnost|datum|nov\w|vyse|zaloha|obdobi|spotreba|trvani)\b")
_RESULT = re.compile(r"^(?:nedoplatek|preplatek)\t")
_MOST_LINES_UP = 30
# In heights of the print.
_MOST_GAP = 3.6


def entries_in(lines: Sequence[Line], but: Container[int] = ()) -> list[Line]:
    """A line for each value, as "label heading: value", and one for each cell of words alone.

    The lines `but` are charged rows: only a label and its value beside such a row count.
    """
    entries = (
        entry
        for at, line in enumerate(lines)
        for entry in (_beside_a_row(line) if at in but else _entries_at(lines, at))
    )
    return [entry for entry in entries if not entry.says(OFFER)]


def _beside_a_row(line: Line) -> Iterator[Line]:
    past_the_row = False
    for label, values in groups_in(line):
        if past_the_row and label and len(values) == 1:
            yield Line(f"{label.text}: {values[0].text}", values[0].left, values[0].right)
        past_the_row = past_the_row or sum(len(cell.figures) for cell in values) > 2


def _entries_at(lines: Sequence[Line], at: int) -> Iterator[Line]:
    line = lines[at]
    for label, values in groups_in(line):
        if label and (not values or label.figures or label.dates):
            yield replace(label, prose=line.prose)
        leading = [cell for cell in line.parts[:1] if cell.is_bare]
        days = next((c.text for c in (*values, *leading) if c.dates and not c.figures), "")
        for cell in values:
            heading = _heading(lines, at, cell, label, alone=len(values) == 1)
            words = [label.text if label else "", days if cell.figures else "", heading]
            below = "" if label else _caption(lines, at, cell, is_label=not heading)
            text = f"{' '.join(filter(None, words)) or below}: {cell.text}"
            yield Line(f"{text} {below}" if below and any(words) else text, cell.left, cell.right)


def groups_in(line: Line) -> list[tuple[Line | None, list[Line]]]:
    """Each cell of words with the values that follow it."""
    groups: list[tuple[Line | None, list[Line]]] = []
    for cell in line.parts:
        if not cell.is_value or (len(line.parts) == 1 and not cell.is_bare):
            groups.append((cell, []))
        elif groups:
            groups[-1][1].append(cell)
        else:
            groups.append((None, [cell]))
    return groups


def column_above(lines: Sequence[Line], at: int, cell: Line) -> Iterator[tuple[int, Line]]:
    """The cells over this one, the nearest first, as far as they follow each other closely."""
    reached = lines[at]
    for number in range(at - 1, max(at - _MOST_LINES_UP, -1), -1):
        line = lines[number]
        gap = (reached.middle - line.middle) / max(reached.height, line.height)
        over = max(line.parts, key=cell.overlap)
        if not line.prose and not 0 <= gap <= _MOST_GAP * 1.5:
            return
        if cell.overlap(over) > 0:
            if line.prose or gap > _MOST_GAP:
                return
            yield number, over
            reached = line


def _heading(lines: Sequence[Line], at: int, cell: Line, label: Line | None, *, alone: bool) -> str:
    if alone and label and cell.period and "obdobi" in label.folded:
        return ""
    days = ""
    for number, over in column_above(lines, at, cell):
        # A table ends with the bill's result, and its headings reach no further.
        if lines[number].sums and lines[number].says(_RESULT):
            break
        in_a_row = any(part.sums for part in lines[number].parts)
        if over.is_bare and over.figures and not re.fullmatch(r"20\d\d", over.text):
            continue
        if over.dates or re.fullmatch(r"20\d\d", over.text):
            # A column may be a period's. Over a date, it is only the date of the row before.
            days = over.text if cell.figures and not in_a_row else days
            # Beside other headings it is the whole heading, and what is above is another table.
            if over.is_bare and days and sum(not c.is_bare for c in lines[number].parts) > 1:
                break
            if over.is_bare:
                continue
        # A period under a subtotal heads the next rows, and is not that subtotal's.
        if over.sums or (label and over.overlap(label) > 0) or (in_a_row and cell.period and alone):
            break
        # In a list of labels and values, the cell above is another value.
        if (
            alone
            and label
            and (
                over.figures
                or not (over.says(_UNITS) or (over.says(_LABELS) and not over.is_value))
            )
        ):
            break
        return over.text if days in over.text else f"{over.text} {days}"
    return days


def _caption(lines: Sequence[Line], at: int, cell: Line, *, is_label: bool) -> str:
    """The words under a figure that stands alone in its box."""
    for line in lines[at + 1 : at + 12]:
        under = max(line.parts, key=cell.overlap)
        if cell.overlap(under) > 0:
            near = 0 < line.middle - lines[at].middle < 2.5 * max(lines[at].height, line.height)
            fits = (is_label or under.text[0].islower()) and not under.sums and not line.prose
            return under.text if near and fits and not under.is_bare else ""
    return ""
