"""From words on a page to a bill's lines, each made of cells that know their place.

Paragraphs first leave the lines that they stand beside, so that a side column or an advertisement
is no part of a table's row. Cells that wrap are then joined.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import takewhile

from tariffs.documents.bills.entries import groups_in
from tariffs.documents.bills.lines import Line, is_bare, line_of, respelled, sentences
from tariffs.documents.bills.paragraphs import paragraphs_in
from tariffs.documents.geometry import Box, phrases_by_line
from tariffs.documents.plain import fold, tidy

# In heights of the print.
_NEXT_LINE = (0.7, 1.65)
_ALIGNED = 0.7
_BETWEEN_LINES = 0.95
_MARGIN_LINES = 3
_WORD = re.compile(r"[^\W\d_]+")
_SENTENCE = re.compile(r"(?:[^\W\d_]{4}[.!?] |[^\W\d_]{2}[.!?]$)")
_UNFINISHED = re.compile(r"(?:,|-| (?:[a-zů]{1,2}|pro|při|bez|nad|pod|činí))$")
_LIST_ITEM = re.compile(r"[a-z]\) ")
_OWN_VALUE = re.compile(r"\d[,.]\d\d|\d ?Kč")


@dataclass
class _Block:
    """A cell or a paragraph. `last` is its lowest line, and `level` the line that it is read on."""

    text: str
    left: float
    right: float
    last: Box
    levels: list[int]
    # Whether it names figures on its line, as a row's name does.
    labels: bool

    @property
    def is_prose(self) -> bool:
        words = len(_WORD.findall(self.text))
        ends = words >= 4 and _SENTENCE.search(self.text)
        return not self.labels and bool(ends or (words >= 8 and len(self.levels) > 1))


def lines_on(pages: Sequence[list[Box]]) -> list[Line]:
    phrased = list(_without_repeats([phrases_by_line(_legible(words)) for words in pages]))
    spell = respelled("\n".join(box.text for page in phrased for level in page for box in level))

    def cells(level: list[Box]) -> list[Box]:
        return [replace(b, text=spell(b.text)) for b in level if re.search(r"[\w×=]", b.text)]

    return [line for page in phrased for line in _lines(list(map(cells, page)))]


def _legible(words: list[Box]) -> Iterator[Box]:
    """Without a table's rules and a picture's specks, which are read as strokes."""
    for word in words:
        text = tidy(word.text).strip("|_ ‚„“'")
        if re.search(r"[\w×=%§/:+,→-]", text):
            yield replace(word, text=text)


def _without_repeats(pages: list[list[list[Box]]]) -> Iterator[list[list[Box]]]:
    """A header or a footer is kept only where it is first printed."""
    seen: Counter[tuple[str, int]] = Counter()
    for page in pages:
        keys = [(" ".join(b.text for b in level), round(level[0].middle / 3)) for level in page]
        margins = {*keys[:_MARGIN_LINES], *keys[-_MARGIN_LINES:]}
        yield [
            level
            for level, key in zip(page, keys, strict=True)
            if not (seen[key] and key in margins) or len(level) > 3
        ]
        seen.update(margins)


def _lines(levels: list[list[Box]]) -> list[Line]:
    paragraphs = list(paragraphs_in(levels))
    lifted = {box for paragraph in paragraphs for box in paragraph}
    levels = [rest for level in levels if (rest := [box for box in level if box not in lifted])]
    lines = [
        Line(
            sentence, boxes[0].left, max(b.right for b in boxes), middle=boxes[0].middle, prose=True
        )
        for boxes in paragraphs
        for sentence in sentences(" ".join(box.text for box in boxes))
    ]
    cells: list[list[Line]] = [[] for _ in levels]
    for block in _blocks(levels):
        beside = _figure_levels(block, levels)
        if block.is_prose and not beside:
            middle = levels[block.levels[0]][0].middle
            lines += [
                Line(each, block.left, block.right, middle=middle, prose=True)
                for each in sentences(block.text)
            ]
        else:
            for number in beside or block.levels[:1]:
                cells[number].append(Line(block.text, block.left, block.right))
    lines += [
        replace(
            line_of(sorted(own, key=lambda cell: cell.left)),
            middle=level[0].middle,
            height=level[0].height,
        )
        for level, own in zip(levels, cells, strict=True)
        if own
    ]
    return _untangled(sorted(lines, key=lambda line: line.middle))


def _untangled(lines: list[Line]) -> list[Line]:
    """Of two tables side by side, the left one and then the right."""
    for at, line in enumerate(lines):
        rows = [
            name
            for name, values in groups_in(line)
            if name and sum(len(v.figures) for v in values) > 2
        ]
        if len(rows) != 2:
            continue
        gutter = rows[1].left - line.height
        top = at - len(list(takewhile(partial(_is_parted, gutter), reversed(lines[:at]))))
        end = at + 1 + len(list(takewhile(partial(_is_parted, gutter), lines[at + 1 :])))
        halves = [
            replace(line_of(cells), middle=each.middle, height=each.height, prose=each.prose)
            for on_the_right in (False, True)
            for each in lines[top:end]
            if (cells := [cell for cell in each.parts if (cell.left > gutter) == on_the_right])
        ]
        return [*lines[:top], *halves, *_untangled(lines[end:])]
    return lines


def _is_parted(gutter: float, line: Line) -> bool:
    """Whether neither a cell nor a label with its value lies across the gutter."""
    first = next((cell for cell in line.parts if cell.right > gutter), None)
    if first is None:
        return True
    return first.left > gutter and not (first.is_bare and first.figures)


def _blocks(levels: list[list[Box]]) -> list[_Block]:
    blocks: list[_Block] = []
    for number, level in enumerate(levels):
        recent = [block for block in blocks[-40:] if block.levels[-1] < number]
        for index, box in enumerate(level):
            labels = _is_figure_at(level, index + 1)
            above = next(
                (b for b in reversed(recent) if _continues(b, box, labels, levels, number)), None
            )
            if above is None:
                blocks.append(_Block(box.text, box.left, box.right, box, [number], labels))
                continue
            above.text = f"{above.text} {box.text}"
            above.left, above.right = min(above.left, box.left), max(above.right, box.right)
            above.last, above.labels = box, above.labels or labels
            above.levels.append(number)
    return blocks


def _is_figure(box: Box) -> bool:
    return is_bare(fold(box.text))


def _is_figure_at(level: list[Box], index: int) -> bool:
    return index < len(level) and _is_figure(level[index])


def _continues(above: _Block, box: Box, labels: bool, levels: list[list[Box]], number: int) -> bool:
    """Whether a phrase is the next line of a cell or a paragraph."""
    last = above.last
    height = max(last.height, box.height)
    edges = (
        last.left - box.left,
        last.right - box.right,
        (last.left + last.right - box.left - box.right) / 2,
    )
    if (
        not _NEXT_LINE[0] < (box.middle - last.middle) / height < _NEXT_LINE[1]
        or min(map(abs, edges)) > _ALIGNED * height
        or min(last.height, box.height) < 0.6 * height
        or (above.labels and labels)
        or is_bare(fold(above.text))
        or _LIST_ITEM.match(box.text)
    ):
        return False
    words = len(_WORD.findall(above.text))
    running = words >= 3 and not (above.labels or labels)
    if running and _UNFINISHED.search(last.text):
        return ":" not in box.text
    both_in_rows = all(
        any(other.right < own.left for other in levels[at])
        for at, own in ((above.levels[-1], last), (number, box))
    )
    if both_in_rows and words < 5 and _has_values(levels[number], box):
        return False
    if _is_figure(box):
        # The unit of a column, under its heading.
        return not re.search(r"\d", box.text.replace("m3", "")) and not _has_values(
            levels[number], box
        )
    return box.text.lstrip("(")[:1].islower() and not (_OWN_VALUE.search(box.text) and not running)


def _has_values(level: list[Box], box: Box) -> bool:
    """Whether the phrase is one of a row's values, or the value of a label."""
    return len(level) == 2 or any(
        _is_figure(b) and re.search(r"\d\d", b.text) for b in level if b is not box
    )


def _figure_levels(block: _Block, levels: list[list[Box]]) -> list[int]:
    """The lines whose figures a name belongs to, though it may stand between them."""
    if is_bare(fold(block.text)):
        return []

    def is_open(level: list[Box]) -> bool:
        after = [box for box in level if box.left > block.right]
        return bool(after) and _is_figure(after[0])

    if block.labels:
        return [number for number in block.levels if is_open(levels[number])][:1]
    top = min(box.middle for box in levels[block.levels[0]])
    reach = _BETWEEN_LINES * block.last.height
    return [
        number
        for number in range(max(block.levels[0] - 1, 0), min(block.levels[-1] + 2, len(levels)))
        if top - reach < levels[number][0].middle < block.last.middle + reach
        and is_open(levels[number])
        and all(map(_is_figure, (box for box in levels[number] if box.left < block.right)))
    ]
