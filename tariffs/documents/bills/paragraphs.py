"""The paragraphs on a page, told by their shape: full lines under each other, then a full stop."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from tariffs.documents.bills.lines import is_bare
from tariffs.documents.geometry import Box
from tariffs.documents.plain import fold

_FULL_STOP = re.compile(r"(?:[^\W\d]{4}|Kč|Wh|DPH|\d\d|[%)])[.!?]$")
_WORD = re.compile(r"[^\W\d_]+")
# In heights of the print.
_ALIGNED = 0.6
_NEXT_LINE = 1.8
_UNDER_A_TITLE = 2.6
_FULL = 0.55


def paragraphs_in(levels: Sequence[list[Box]]) -> Iterator[list[Box]]:
    """The lines of each. The title of a narrow one, as in a side column, is a paragraph too."""
    boxes = [box for level in levels for box in level]
    labels = {
        box for level in levels for box, after in pairwise(level) if is_bare(fold(after.text))
    }
    width = max((b.right for b in boxes), default=0) - min((b.left for b in boxes), default=0)
    taken: set[Box] = set()
    for index in reversed(range(len(boxes))):
        if boxes[index] in taken or not _FULL_STOP.search(boxes[index].text):
            continue
        earlier = boxes[max(0, index - 150) : index]
        lines = [boxes[index]]
        while (above := _above(lines[0], earlier, _NEXT_LINE)) and _runs_on(above, lines, labels):
            lines.insert(0, above)
        if len(lines) < 2 or sum(len(_WORD.findall(line.text)) for line in lines) < 5:
            continue
        taken.update(lines)
        yield lines
        title = _above(lines[0], earlier, _UNDER_A_TITLE)
        narrow = max(line.right for line in lines) - lines[0].left < width / 3.5
        if title and narrow and not (re.search(r"\d", title.text) or _FULL_STOP.search(title.text)):
            taken.add(title)
            yield [title]


def _above(box: Box, earlier: list[Box], reach: float) -> Box | None:
    near = (
        other
        for other in reversed(earlier)
        if box.height / 2 < box.middle - other.middle < reach * max(box.height, other.height)
        and abs(other.left - box.left) < _ALIGNED * box.height
    )
    return next(near, None)


def _runs_on(above: Box, lines: list[Box], labels: set[Box]) -> bool:
    widest = max(line.right for line in (above, *lines)) - above.left
    begins = lines[0].text[0].isupper()
    return (
        above.right - above.left > _FULL * widest
        and not is_bare(fold(above.text))
        and not (begins and ":" in above.text)
        # A row's name is followed by its figures, and the next row's begins with a capital.
        and not (begins and above in labels and not re.search(r"[,.] | [a-z]{1,2}$", above.text))
    )
