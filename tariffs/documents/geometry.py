"""Words that lie on a page, as text: a line for each row, and a tab between its cells.

On a page with a table of bands, what stands beside the table is moved below the page, and a
label that wraps is put on the line of its figures.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from tariffs.documents.band_labels import labels_in
from tariffs.documents.plain import fold, tidy

_FIGURES = re.compile(r"[(\d][\d\s.,()–-]*[,.][\d–-]+\)?(?: ?Kč)?")
_WORD = re.compile(r"[^\W\d]{2,}")
# In heights of the print.
_SAME_LINE = 0.33
_WRAPPED = 1.1


@dataclass(frozen=True, slots=True)
class Box:
    """A word or a run of words. `middle` grows down the page; `height` is the size of its print."""

    text: str
    left: float
    right: float
    middle: float
    height: float

    @property
    def is_figure(self) -> bool:
        return _FIGURES.fullmatch(self.text) is not None


@dataclass(frozen=True, slots=True, order=True)
class _Gutter:
    x: float
    y: float
    on_the_right: bool


Line = list[Box]


def page_text(words: Iterable[Box]) -> str:
    lines = phrases_by_line(words)
    blocks = [lines]
    if len(_labelled(lines)) >= 3:
        body, *asides = _without_asides(lines)
        blocks = [_with_whole_labels(body), *asides]
    return "\n".join("\t".join(box.text for box in line) for block in blocks for line in block)


def phrases_by_line(words: Iterable[Box]) -> list[Line]:
    return [_phrases(line) for line in _levelled(words)]


def _levelled(boxes: Iterable[Box]) -> list[Line]:
    """Each box is held against its line's middle, so that two columns' lines do not chain."""
    lines: list[Line] = []
    for box in sorted(boxes, key=lambda box: box.middle):
        level = lines[-1][len(lines[-1]) // 2] if lines else None
        if level and box.middle - level.middle <= _SAME_LINE * max(box.height, level.height):
            lines[-1].append(box)
        else:
            lines.append([box])
    return [sorted(line, key=lambda box: box.left) for line in lines]


def _phrases(words: Line) -> Line:
    """A gap wider than a letter ends a cell, which tells "1 289" from two columns."""
    phrases = words[:1]
    for word in words[1:]:
        last, gap = phrases[-1], word.left - phrases[-1].right
        if gap > 1.15 * max((word.right - word.left) / len(word.text), word.height * 0.4):
            phrases.append(word)
        else:
            phrases[-1] = replace(last, text=f"{last.text} {word.text}", right=word.right)
    return phrases


def _labelled(lines: list[Line]) -> list[Box]:
    short = (box for line in lines for box in line if len(_WORD.findall(box.text)) <= 6)
    return [box for box in short if not box.is_figure and labels_in(fold(tidy(box.text)))]


def _figures(line: Line) -> Line:
    return [box for box in line if box.is_figure]


def _without_asides(lines: list[Line]) -> list[list[Line]]:
    """The page without the prose beside its tables, and then each such column of prose."""
    rows = [figures for figures in map(_figures, lines) if len(figures) > 1]
    labels = _labelled(lines)
    cells = {box for row in rows for box in row}
    cells |= {box for box in labels if len(_WORD.findall(box.text)) <= 3}
    boxes = [box for line in lines for box in line]
    asides: list[list[Line]] = []
    for gutter in _gutters(rows, labels):
        beside = _beside(boxes, cells, gutter)
        if _is_aside(beside, rows):
            asides.append(_levelled(beside))
            taken = set(beside)
            boxes = [box for box in boxes if box not in taken]
    return [_levelled(boxes), *asides]


def _gutters(rows: list[Line], labels: list[Box]) -> list[_Gutter]:
    """Just outside each row's last figure and each label; outermost first."""
    right = (_Gutter(box.right + box.height / 2, box.middle, True) for *_, box in rows)
    left = (_Gutter(box.left - box.height / 2, box.middle, False) for box in labels)
    return sorted(right, reverse=True) + sorted(left)


def _beside(boxes: list[Box], cells: set[Box], gutter: _Gutter) -> list[Box]:
    """What lies beyond a gutter, up and down until a line crosses it or a table grows past it."""
    beyond = [box for box in boxes if (box.left >= gutter.x) == gutter.on_the_right]
    stops = [box.middle for box in boxes if box.left < gutter.x < box.right]
    stops += [box.middle for box in beyond if box in cells]
    top = max((middle for middle in stops if middle <= gutter.y), default=float("-inf"))
    bottom = min((middle for middle in stops if middle >= gutter.y), default=float("inf"))
    return [box for box in beyond if top + box.height / 2 < box.middle < bottom - box.height / 2]


def _is_aside(boxes: list[Box], rows: list[Line]) -> bool:
    """Prose that runs along rows of figures, which the headings above them do not."""
    prose = [box.text for box in boxes if len(_WORD.findall(box.text)) >= 3]
    if len(prose) < 3 or sum(map(len, prose)) < sum(len(box.text) for box in boxes) / 2:
        return False
    top, bottom = min(box.middle for box in boxes), max(box.middle for box in boxes)
    along = any(top - first.height < first.middle < bottom + first.height for first, *_ in rows)
    return along and len(_labelled([boxes])) < 3


def _with_whole_labels(lines: list[Line]) -> list[Line]:
    """A cell of two lines has its figures midway between them, on a line of their own."""
    rows = {index: first[0] for index, line in enumerate(lines) if (first := _figures(line))}
    joined = {index: list(line) for index, line in enumerate(lines)}
    for index, line in enumerate(lines):
        near = [
            (round(abs(first.middle - line[0].middle) / first.height * 3), row)
            for row, first in rows.items()
            if abs(first.middle - line[0].middle) < _WRAPPED * first.height
            and line[-1].right < first.left
        ]
        if near and index not in rows:
            joined[min(near)[1]] += joined.pop(index)
    return [_in_order(line, rows.get(index)) for index, line in joined.items()]


def _in_order(line: Line, first_figure: Box | None) -> Line:
    if first_figure is None:
        return line
    label = [box for box in line if box.left < first_figure.left]
    wrapped = [box for level in _levelled(label) for box in level]
    return wrapped + [box for box in line if box.left >= first_figure.left]
