"""The figures of a text, in the order in which they are printed."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from tariffs.documents.plain import DATE, blank

THOUSAND = Decimal(1000)
# Lists add up figures that were rounded one by one, so their sums are off by a haléř or two.
SLACK = Decimal("0.025")

_NOT_A_FIGURE = re.compile(
    r"\d{1,3}(?:[,.]\d{1,2})? ?%|(?<![a-z])m ?\^?3|\d{1,6}/\d{1,6}|\d{9,}"
    r"|(?<![\d,.])\d{1,2}\. ?(?=[a-z])|(?<=/)1 ?000(?= ?m)"
)
_FIGURE = re.compile(
    r"(?<![a-z\d])(?:"
    r"(?P<dotted>\d{1,3}\.\d{3}(?:,\d{1,6}|(?=,-)))"
    r"|(?P<english>\d{1,3},\d{3}\.\d{1,6})"
    r"|(?P<plain>\d{1,8}(?:[,.]\d{1,6})?)"
    r")(?!\d)(?:[,.]-{1,2})?"
    r"|(?<![^\s|(;])(?:-{1,3}|x)(?![^\s|);])",
    re.ASCII,
)
_TAIL = re.compile(r"\d{3}(?!\d)")
_WORD = re.compile(r"[a-z]{2,}")
_UNIT_WORDS = frozenset(("kc", "ke", "czk", "mwh", "kwh", "mes", "mesic", "rok", "tis"))
_CELL_EDGE = re.compile(r"[\t|;]|\d  +\d")


@dataclass(frozen=True, slots=True)
class Cell:
    """One figure in a price list's text.

    `words` counts the words since the last figure. A dash is a `blank` cell worth zero. `loose`
    marks three digits that may be the tail of the figure before, as in "115 480,21".
    """

    value: Decimal
    at: int
    end: int
    line: int = 0
    words: int = 0
    blank: bool = False
    loose: bool = False
    slack: Decimal = SLACK

    def shows(self, value: Decimal) -> bool:
        """Whether a computed value would be printed as this cell."""
        return abs(self.value - value) <= self.slack

    def per_mwh(self) -> "Cell":
        """The same price, which was printed per kWh."""
        step = Decimal(1).scaleb(min(int(self.value.as_tuple().exponent), -3) + 3)
        return replace(self, value=Decimal(f"{self.value.scaleb(3):f}"), slack=max(SLACK, step))

    def joined(self, tail: "Cell") -> "Cell":
        value = self.value * THOUSAND + tail.value
        return replace(self, value=value, end=tail.end, slack=tail.slack)


def cells_in(folded: str) -> list[Cell]:
    text = blank(_NOT_A_FIGURE, blank(DATE, folded))
    cells: list[Cell] = []
    start = words = 0
    for number, line in enumerate(text.split("\n")):
        delimited = bool(_CELL_EDGE.search(line))
        done = 0
        for match in _FIGURE.finditer(line):
            between = line[done : match.start()]
            words += _count_words(between)
            cell = _cell(match, start, number, words)
            head = cells[-1] if done and between == " " else None
            if head and _may_lead(head) and _TAIL.match(match[0]):
                alone = delimited or line.strip(" ()") == line[head.at - start : match.end()]
                if _is_tail(head, cell, match[0], alone=alone):
                    cell = cells.pop().joined(cell)
                else:
                    cell = replace(cell, loose=True)
            cells.append(cell)
            done, words = match.end(), 0
        words += _count_words(line[done:])
        start += len(line) + 1
    return cells


def _count_words(text: str) -> int:
    return sum(word not in _UNIT_WORDS for word in _WORD.findall(text))


def _cell(match: re.Match[str], offset: int, line: int, words: int) -> Cell:
    at, end = offset + match.start(), offset + match.end()
    digits = match["plain"] or match["dotted"] or match["english"]
    if digits is None:
        return Cell(Decimal(0), at, end, line, words, blank=True)
    if not match["plain"]:
        digits = digits.replace("." if match["dotted"] else ",", "")
    value = Decimal(digits.replace(",", "."))
    decimals = -int(value.as_tuple().exponent)
    slack = {0: Decimal("0.51"), 1: Decimal("0.06")}.get(decimals, SLACK)
    return Cell(value, at, end, line, words, slack=slack)


def _may_lead(head: Cell) -> bool:
    return 0 < head.value < THOUSAND and head.end - head.at == len(str(int(head.value)))


def _is_tail(head: Cell, cell: Cell, digits: str, *, alone: bool) -> bool:
    """A space divides thousands as well as columns: "1 289" is one figure, "760 919,60" two."""
    if head.value < 10 or digits.startswith("0"):
        return True
    return alone and not cell.shows(head.value * Decimal("1.21"))


def runs_of(cells: list[Cell], words: int = 0) -> list[list[Cell]]:
    """Split wherever more than so many words come between two figures."""
    runs: list[list[Cell]] = []
    for cell in cells:
        if not runs or cell.words > words:
            runs.append([])
        runs[-1].append(cell)
    return runs
