"""The bands that a list names, such as "nad 1,89 do 7,56", grouped into its tables."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise

from tariffs.documents.plain import DATE, blank

TOP = Decimal(63)
# Lists print 630 MWh, but a household's last band has no end.
_OPEN = Decimal(630)
# Until 2012 the regulator drew a dozen bands.
_USUAL = (Decimal("1.89"), Decimal("7.56"), Decimal("9.45"), *map(Decimal, range(15, 56, 5)))
_USUAL_BOUNDS = (Decimal(0), *_USUAL, TOP, _OPEN)

_BOUND = (
    r"(?:\d{1,3}[ .]?(?:89[01]|56[01]|45[01]|00[01])(?:,0{1,2}1?)?|\d{1,3}(?:[,.]\d{1,3})?)"
    r"(?![,.]?\d)"
)
_UNIT = r"(?: ?[mk]wh(?: ?/ ?rok)?)?"
_GAP = r"[\s|]{0,4}"
_FROM = r"(?:(?<![a-z])(?:nad|od|pres|vice nez)|>)"
_UP_TO = r"(?:(?<![a-z])do|<=?|≤)"
_NOT_GAS = r"(?! ?(?:mesic|dn[iuye]|let|hod|%|m ?3|kc|[.:]\d))"
_LABEL = re.compile(
    rf"(?:{_FROM}{_GAP})?(?<![\d,.])(?P<over>{_BOUND}){_UNIT}"
    rf"{_GAP}(?:-? ?{_UP_TO}|az(?: do)?|-{{1,2}}){_GAP}(?P<up_to>{_BOUND}){_NOT_GAS}"
    rf"|{_UP_TO}{_GAP}(?P<only_up_to>{_BOUND}){_NOT_GAS}"
    rf"|{_FROM}{_GAP}(?P<only_over>{_BOUND}){_NOT_GAS}"
    rf"|(?<![\d,.])(?P<and_more>{_BOUND}){_UNIT}(?: a vice| a vys| ?\+(?! ?\d))",
    re.ASCII,
)
_BARE_PAIR = re.compile(rf"(?<![\d,.])(?=({_BOUND})[\s|;]{{1,6}}({_BOUND}))", re.ASCII)
_IN_CUBIC_METRES = re.compile(
    r"(?:(?:nad|od|do|cca) ){0,2}(?<![\d,])\d[\d ]{0,6}(?:(?:-|do|az) ?\d[\d ]{0,6})?m ?3(?!\d)"
)


@dataclass(frozen=True, slots=True)
class Label:
    """A band's printed bounds and their place in the text.

    `over` is None where only the upper bound is printed, `up_to` where there is none.
    """

    over: Decimal | None
    up_to: Decimal | None
    at: int
    end: int

    @property
    def top(self) -> bool:
        """Whether the band is over 63 MWh, where capacity takes the place of the monthly fee."""
        return self.over is not None and self.over >= TOP

    @property
    def order(self) -> Decimal:
        return self.up_to or _OPEN


def labels_in(folded: str) -> list[Label]:
    text = blank(DATE, folded, "#")
    labels = _connected(_worded(text))
    if sum(label.up_to is not None for label in labels) < 2:
        labels = sorted(labels + _bare(text), key=lambda label: label.at)
    return _without_titles(_without_echoes(labels, text))


def without_labels(folded: str, labels: list[Label]) -> str:
    pieces, done = [], 0
    for label in labels:
        start = max(done, label.at)
        pieces += [folded[done:start], "#" * (label.end - start)]
        done = label.end
    return blank(_IN_CUBIC_METRES, "".join(pieces) + folded[done:])


def tables_of(labels: list[Label]) -> list[list[Label]]:
    """Group the bands below the top one; a band that is named again starts another table."""
    tables: list[list[Label]] = [[]]
    for label in labels:
        if label.top:
            continue
        if any(_overlap(label, other) for other in tables[-1]):
            tables.append([])
        tables[-1].append(label)
    return [table for table in tables if len(table) > 1 or (table and table[0].order >= TOP)]


def _overlap(one: Label, other: Label) -> bool:
    low, high = sorted((one, other), key=lambda label: label.order)
    return low.order == high.order or (high.over is not None and high.over < low.order)


def _mwh(printed: str | None) -> Decimal | None:
    if printed is None:
        return None
    value = Decimal(printed.replace(" ", "").replace(".", "", "," in printed).replace(",", "."))
    if value > _OPEN + 1 and value % 1 < Decimal("0.02"):
        value /= 1000
    # "7,561" and "15,01" start the band that "7,56" and "15" leave off.
    near = (bound for bound in _USUAL_BOUNDS if 0 <= value - bound <= Decimal("0.011"))
    return next(near, value.quantize(Decimal(1)) if value == int(value) else value)


def _worded(text: str) -> list[Label]:
    labels, at = [], 0
    while match := _LABEL.search(text, at):
        over = _mwh(match["over"] or match["only_over"] or match["and_more"])
        up_to = _mwh(match["up_to"] or match["only_up_to"])
        priced_before = match["over"] and _follows_a_price(match, over)
        if priced_before or up_to == 0 or (over and up_to and over >= up_to):
            at = match.end("over") if match["over"] else match.end()
            continue
        labels.append(Label(over, None if up_to and up_to >= _OPEN else up_to, *match.span()))
        at = match.end()
    return labels


def _follows_a_price(match: re.Match[str], over: Decimal | None) -> bool:
    """In "… 35,00 ⏎ do 45" the first figure ends a row and does not start the band."""
    if match.start() != match.start("over"):
        return False
    between = match.string[match.end("over") : match.start("up_to")]
    if "do" not in between:
        return (over or 0) > _OPEN / 2
    return "\n" in between or over not in _USUAL_BOUNDS or match["over"].endswith(",00")


def _connected(labels: list[Label]) -> list[Label]:
    """Keep the usual bands and those that lead on from zero; drop opening hours and the like."""
    overs = {label.over for label in labels}
    reached: set[Decimal | None] = {Decimal(0), *_USUAL_BOUNDS}
    kept = []
    for label in sorted(labels, key=lambda label: label.order):
        if label.over is None:
            unusual = label.up_to not in _USUAL_BOUNDS
            if label.order > TOP:
                label = replace(label, over=TOP) if label.up_to is None else label
            if unusual and label.up_to not in overs and label.over is None:
                continue
        elif label.over not in reached:
            if label.over - 1 not in reached:
                continue
            label = replace(label, over=label.over - 1)
        elif label.up_to and label.up_to not in _USUAL_BOUNDS and not _leads_on(label, overs):
            continue
        reached.add(label.up_to)
        kept.append(label)
    return sorted(kept, key=lambda label: label.at)


def _leads_on(label: Label, overs: set[Decimal | None]) -> bool:
    return label.order in overs or label.order + 1 in overs


def _bare(text: str) -> list[Label]:
    """Bounds in two columns of their own, with no word between them."""
    labels: list[Label] = []
    for match in _BARE_PAIR.finditer(text):
        over, up_to = _mwh(match[1]), _mwh(match[2])
        expected = labels[-1].up_to if labels and over else 0
        if over == expected and up_to in _USUAL_BOUNDS and up_to and up_to > (over or 0):
            labels.append(
                Label(over, None if up_to == _OPEN else up_to, match.start(), match.end(2))
            )
    return labels if len(labels) > 2 else []


def _without_titles(labels: list[Label]) -> list[Label]:
    """In "Ceny do 63 MWh" above a table, the bound is that of all its bands together."""

    def is_title(index: int, label: Label) -> bool:
        below = [other.order for other in labels[index + 1 : index + 3]]
        ends_a_table = index > 0 and labels[index - 1].order < TOP
        rises = len(below) == 2 and below[0] < below[1] <= TOP
        return not label.over and label.up_to == TOP and rises and not ends_a_table

    return [label for index, label in enumerate(labels) if not is_title(index, label)]


def _without_echoes(labels: list[Label], text: str) -> list[Label]:
    """Make one of a band that is printed twice running, in MWh and in kWh."""
    kept = labels[:1]
    for before, label in pairwise(labels):
        between = text[before.end : label.at]
        same = (before.up_to, before.top) == (label.up_to, label.top)
        if same and len(between) < 16 and not any(map(str.isdigit, between)):
            kept[-1] = replace(kept[-1], end=label.end)
        else:
            kept.append(label)
    return kept
