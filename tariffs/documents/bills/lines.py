"""A paper's lines, each with its days and its figures, and each figure with its sign and unit."""

import re
from calendar import monthrange
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from itertools import islice, product

from pricing.bill_check import Days
from tariffs.documents.plain import DATE, Dated, blank, dates_in, fold

VAT = Decimal("1.21")
WITH_VAT = re.compile(r"\b(?:s|vc\.?|vcetne) ?(?:\d\d ?% )?dph")
WITHOUT_VAT = re.compile(r"\bbez (?:\d\d ?% )?dph|\bzaklad\b")

_CROWNS = r"(?:k[ce]|czk|korun)"
_MONTH = r"mes(?:ic[eu]?)?"
_UNITS = {
    **{
        f"kc/{unit}": rf"{_CROWNS}(?: (?:bez|s|vc\.|vcetne) dph)? ?(?:/|za) ?(?:1 )?{words}"
        for unit, words in (("mwh", "mwh"), ("kwh", "kwh"), ("den", "den"), ("m3", "m3"))
    },
    "kc/mes": rf"{_CROWNS} ?(?:(?:/|za) ?{_MONTH}|mesicne)",
    "kc/rok": rf"{_CROWNS} ?(?:(?:/|za) ?rok|rocne)",
    "kc": _CROWNS,
    "kwh/m3": r"kwh ?/ ?m.?",
    "mwh": "mwh",
    "kwh": "kwh",
    "gj": "gj",
    # Recognition makes many things of the raised 3.
    "m3": r"n?m ?[3?°'\"”]",
    "mes": _MONTH,
    "den": r"d(?:en|n[iuy])",
    "ks": r"ks|[x×]",
    "%": "%",
}
_UNIT = re.compile(
    rf"[ \t|]{{0,3}}(?:{'|'.join(f'({each})' for each in _UNITS.values())})(?![a-z])"
)
_UNIT_WORDS = re.compile(
    rf"\b(?:[mk]wh|{_MONTH}|mesicne|k[ce]|czk|d(?:en|n[iuy])|rok|(?:bez|s|vc\.?|vcetne) dph)\b"
)
_NO_FIGURE = re.compile(
    r"(?<![a-z])n?m ?3|\b\d+[/:]\d+|\d{9,}|\b\d+(?!k[cew]|mwh|m3|mes|x\b|czk)[a-z]\w*|§ ?\d+"
    r"|(?<![\d,.])\d{1,2}\. ?(?=[a-z])|(?<=za )1(?= [mk]wh)"
)
_DIGITS = re.compile(
    r"(?<![\w.,])((?<!\S)-)?(\d+(?:[.,]\d+)*)([.,]-+|(?<=,\d\d)-(?!\S))?", re.ASCII
)
_SHORT_YEAR = re.compile(r"(?<![\d.,])(\d\d?\.\d\d?\.)([23]\d)(?![.,]?\d)")
_NO_YEAR = re.compile(
    r"(?<![\d.,])(\d\d?\. ?(\d\d?)\.)(?= ?(?:-|až|do) ?\d\d?\. ?(\d\d?)\. ?(20\d\d))"
)
_MONTHS = re.compile(r"(?<![\d./])(0?[1-9]|1[0-2])/(20\d\d)(?: ?- ?(0?[1-9]|1[0-2])/(20\d\d))?\b")
_MONTH_NAMES = (
    *("leden", "unor", "brezen", "duben", "kveten", "cerven"),
    *("cervenec", "srpen", "zari", "rijen", "listopad", "prosinec"),
)
_NAMED_MONTH = re.compile(rf"({'|'.join(_MONTH_NAMES)}) (20\d\d)")
_DOTTED = re.compile(r"(?<![\d.,])([1-9]\d{0,2})\.(\d{3})(?![\d.,]|\s*(?:MWh|měs))")
_COLUMNS = re.compile(r"^(?=.*(?:mnozstvi|pocet))(?=.*(?:cena|sazba))\D*$")
_SENTENCE_END = re.compile(r"(?:(?<=[^\d\s]{2}[.!])|(?<=20\d\d\.)) +(?=[A-ZÁČĎÉÍŇÓŘŠŤÚŽ][^A-Z])")
_FILLERS = re.compile(r"\b(?:od|do|az|za|ks|[mn]3|czk|korun)\b")
# Recognition confuses the two separators, and puts a space beside one.
_TWO_SEPARATORS = re.compile(r"(?<![\d.,])(\d{1,3})([.,])(\d{3})\2(\d\d)(?![\d.,])")
_SPACED_COMMA = re.compile(r"(?<=\d)(?: ,|, )(?=\d\d(?: ?Kč)?$)")
_MISREAD_DATE = re.compile(
    r"(?<![\d.,])([0-3]\d)(?:[., ]|(?=\d\d[.,]20))([01]\d)(?:[.,] ?| )(20[23]\d)(?!\d)"
)
_GLUED_UNIT = re.compile(r"(?<=\d)(?=[kM]Wh|Kč|měs)")
_FAR = 1e6
_MOST_CELLS = 16
_MOST_GROUPINGS = 64


@dataclass(frozen=True, slots=True)
class Figure:
    value: Decimal
    unit: str
    at: int
    end: int

    @property
    def places(self) -> int:
        return -int(self.value.as_tuple().exponent)

    @property
    def money(self) -> bool:
        return self.unit == "kc" or (not self.unit and self.places == 2)


@dataclass(frozen=True)
class Line:
    """A line, one of its `cells`, or a sentence of `prose`. `middle` grows down the page."""

    text: str
    left: float = -_FAR
    right: float = _FAR
    cells: tuple["Line", ...] = field(default=(), compare=False)
    middle: float = 0
    height: float = 1
    prose: bool = False

    @property
    def parts(self) -> tuple["Line", ...]:
        return self.cells or (self,)

    @cached_property
    def is_bare(self) -> bool:
        return is_bare(self.folded)

    @property
    def is_value(self) -> bool:
        """Whether the cell goes with the label before it, rather than being one."""
        first = self.text.lstrip()[:1]
        return (
            self.is_bare or first.islower() or (first.isdigit() and bool(self.sums or self.dates))
        )

    def overlap(self, other: "Line") -> float:
        return min(self.right, other.right) - max(self.left, other.left)

    @cached_property
    def folded(self) -> str:
        return fold(self.text)

    @cached_property
    def dates(self) -> list[Dated]:
        return dates_in(self.folded)

    @cached_property
    def period(self) -> Days | None:
        return next(((each.first, each.last) for each in self.dates if each.last), None)

    @cached_property
    def figures(self) -> list[Figure]:
        """With every space that can divide thousands taken to do so."""
        return next(self.groupings())

    @cached_property
    def sums(self) -> list[Decimal]:
        return [figure.value for figure in self.figures if figure.money]

    @cached_property
    def name(self) -> str:
        """The first run of words, with no figure and so with no number of a person or a meter."""
        text = blank(_UNIT_WORDS, self.folded, "#")
        run = re.search(r"[a-z]{2}(?:[a-z ,.-]|(?<![\d.,])\d\d? ?(?:%|(?=[a-z])))*", text)
        return " ".join(self.text[slice(*run.span())].split())[:48].strip(" ,.-") if run else ""

    def says(self, words: re.Pattern[str]) -> bool:
        return words.search(self.folded) is not None

    def groupings(self) -> Iterator[list[Figure]]:
        """A space divides columns as well as thousands: "1 797 102" may be two figures."""
        text, runs = self._runs
        gaps = sum(len(run) - 1 for run in runs)
        for joins in islice(_joins(gaps), _MOST_GROUPINGS):
            joined, groups = iter(joins), []
            for run in runs:
                groups.append([run[0]])
                for digits in run[1:]:
                    if next(joined):
                        groups[-1].append(digits)
                    else:
                        groups.append([digits])
            yield [figure for group in groups if (figure := _figure(text, group))]

    @cached_property
    def _runs(self) -> tuple[str, list[list[re.Match[str]]]]:
        dateless = blank(DATE, self.folded, "#")
        runs: list[list[re.Match[str]]] = []
        for digits in _DIGITS.finditer(blank(_NO_FIGURE, dateless, "#")):
            last = runs[-1][-1] if runs else None
            if (
                last
                and dateless[last.end() : digits.start()] == " "
                and re.fullmatch(r"-?\d{1,3}", last[0])
                and re.match(r"\d{3}(?!\d)", digits[0])
            ):
                runs[-1].append(digits)
            else:
                runs.append([digits])
        return dateless, runs


def _joins(gaps: int) -> Iterator[tuple[bool, ...]]:
    if gaps > 8:
        return iter([(True,) * gaps])
    return iter(sorted(product((True, False), repeat=gaps), key=sum, reverse=True))


def _figure(text: str, group: list[re.Match[str]]) -> Figure | None:
    first, last = group[0], group[-1]
    digits = "".join(each[2] for each in group)
    found = _UNIT.match(text, last.end())
    unit = list(_UNITS)[found.lastindex - 1] if found and found.lastindex else ""
    dashed = last[3] is not None and last[3] != "-"
    in_heading = not unit and re.search(r"[(\[](?:kwh|m3|kc)[)\]]\W*$", text[: first.start()])
    dotted = re.fullmatch(r"[1-9]\d{0,2}(?:\.\d{3})+(,\d+)?", digits)
    if dotted and (dotted[1] or dashed or in_heading or unit in ("kc", "kc/mwh", "kwh", "m3")):
        digits = digits.replace(".", "")
    elif re.fullmatch(r"\d{1,3}(?:,\d{3})+\.\d+", digits):
        digits = digits.replace(",", "")
    if not re.fullmatch(r"\d{1,12}(?:[.,]\d{1,8})?", digits):
        return None
    value = Decimal(digits.replace(",", "."))
    negative = first[1] or last[3] == "-"
    return Figure(-value if negative else value, unit or "kc" * dashed, first.start(), last.end())


def is_twin(net: Decimal, gross: Decimal) -> bool:
    """Whether the second figure is the first with VAT."""
    return bool(net) and abs(net * VAT - gross) <= Decimal("0.06") + (
        gross % 1 == 0 and abs(net) > 50
    )


def is_taxed(line: Line) -> bool:
    """Whether a line is a sum, its VAT and the two together, of which one may be wrong."""
    if not len(line.sums) == sum(figure.unit != "%" for figure in line.figures) == 3:
        return False
    net, vat, gross = line.sums
    if net + vat == gross and abs(net) / 10 < abs(vat) < abs(net) / 3:
        return True
    return is_twin(net, gross) or is_twin(net, net + vat) or is_twin(gross - vat, gross)


def is_bare(folded: str) -> bool:
    """Whether a text has no words but units."""
    return not re.search(r"[a-z]{3}", _FILLERS.sub("", _UNIT_WORDS.sub("", blank(DATE, folded))))


def sentences(text: str) -> list[str]:
    return _SENTENCE_END.split(text)


def period_of(cell: Line) -> Days | None:
    """The days that a heading names, as a period or as a year."""
    if year := re.fullmatch(r"(?:rok |r\. ?)?(20\d\d)", cell.folded.strip()):
        return date(int(year[1]), 1, 1), date(int(year[1]), 12, 31)
    return cell.period


def period_above(column: Sequence[Line]) -> Days | None:
    """The period that heads a column, which is given from the bottom up. It may take two lines."""
    stacked = Line(" - ".join(cell.text for cell in reversed(column) if cell.dates))
    return next(filter(None, map(period_of, column)), None) or stacked.period


def respelled(whole: str) -> Callable[[str], str]:
    """What puts the figures and dates of this paper's cells into their usual spelling."""
    # A paper that writes "1.234,50" divides its other thousands by a dot too.
    dotted = (
        len(re.findall(r"\d\.\d{3},\d", whole)) > 1 + len(re.findall(r"\d \d{3},\d", whole)) // 2
    )

    def spell(text: str) -> str:
        text = _MISREAD_DATE.sub(r"\1.\2.\3", _GLUED_UNIT.sub(" ", text))
        text = _SPACED_COMMA.sub(",", _TWO_SEPARATORS.sub(r"\1\3,\4", text))
        return _with_whole_dates(_DOTTED.sub(r"\1\2", text) if dotted else text)

    return spell


def line_of(cells: Sequence[Line]) -> Line:
    """A unit joins the figure before it, and two days join into their period."""
    joined: list[Line] = []
    # Several dates on one day of the month are those of payments.
    due = [dated.first.day for cell in cells for dated in cell.dates]
    is_schedule = len(due) > 2 and len(set(due)) == 1
    for cell in cells:
        last = joined[-1] if joined else None
        both = Line(f"{last.text} {cell.text}", last.left, cell.right) if last else cell
        if last and last.is_bare and cell.is_bare:
            unit = (
                not (cell.figures or cell.dates or "/" in cell.text)
                and both.figures != last.figures
            )
            days = not (last.period or cell.period or both.figures) and both.period
            if unit or (days and not is_schedule):
                joined[-1] = both
                continue
        joined.append(cell)
    text = "\t".join(cell.text for cell in joined)
    return Line(text, joined[0].left, joined[-1].right, cells=tuple(joined))


def lines_in(text: str) -> list[Line]:
    """The lines of plain text, in which tabs divide cells and columns count from the right."""
    lines = []
    for number, line in enumerate(_joined_lines(text)):
        cells = [cell.strip() for cell in re.split(r"[\t|]", line.text) if cell.strip()]
        if len(cells) > 1:
            count = len(cells)
            placed = [Line(cell, i - count, i - count + 1) for i, cell in enumerate(cells)]
            placed[0] = replace(placed[0], left=-_FAR)
            lines.append(replace(line_of(placed), middle=number))
        elif cells and len(re.findall(r"[^\W\d]{2,}", cells[0])) > 5 and cells[0][-1] in ".!":
            lines += [Line(each, middle=number, prose=True) for each in sentences(cells[0])]
        elif cells:
            lines.append(Line(cells[0], middle=number))
    return lines


def _joined_lines(text: str) -> list[Line]:
    """Cells that stand alone on their lines are joined to the words above them."""
    lines: list[Line] = []
    spell = respelled(text)
    for line in (Line(spell(each)) for each in text.split("\n") if each.strip()):
        # A remark in brackets may come between a row's name and its figures.
        if re.fullmatch(r"\s*\([^()]*\)\s*", line.text) and not line.sums and len(line.text) > 30:
            continue
        named = re.search(r"[a-z]{3}", _UNIT_WORDS.sub("", line.folded))
        if lines and _ends_a_name(lines[-1], line):
            name = lines[-1].name
            lines[-1] = Line(lines[-1].text.replace(name, f"{name} {line.text.strip()}", 1))
        elif not lines or named:
            lines.append(line)
        elif "\t" not in line.text and not lines[-1].says(_COLUMNS) and _goes_on(lines[-1], line):
            lines[-1] = Line(f"{lines[-1].text}\t{line.text}")
        else:
            lines.append(line)
    return lines


def _ends_a_name(above: Line, line: Line) -> bool:
    """A row's name may wrap, and leave its last words under the figures."""
    words = line.text.split()
    return (
        len(words) <= 3
        and words[0].islower()
        and all(word.isalpha() for word in words)
        and not line.says(_UNIT_WORDS)
        and len(above.figures) >= 3
        and bool(above.sums and above.name)
    )


def _goes_on(above: Line, cell: Line) -> bool:
    if above.text.count("\t") > _MOST_CELLS or len(above.text) > 300:
        return False
    if cell.dates:
        # The meter's row has no name, and does not belong to the labelled figure above it.
        settled = above.figures and (above.period or len(cell.figures) > 4)
        return not (above.sums or settled) and len(above.figures) < 3
    counts = any(figure.unit in ("mwh", "kwh", "mes") for figure in cell.figures)
    return (
        len(above.figures) < 3
        or len(above.sums) < 2 > len(cell.figures)
        or (not counts and (len(cell.figures) < 2 or cell.figures[0].unit == "%"))
    )


def _with_whole_dates(line: str) -> str:
    def with_year(match: re.Match[str]) -> str:
        return f"{match[1]} {int(match[4]) - (int(match[2]) > int(match[3]))}"

    def days(match: re.Match[str]) -> str:
        month, year = int(match[3] or match[1]), int(match[4] or match[2])
        return f"1. {match[1]}. {match[2]} - {monthrange(year, month)[1]}. {month}. {year}"

    if named := _NAMED_MONTH.fullmatch(fold(line)):
        line = f"{_MONTH_NAMES.index(named[1]) + 1}/{named[2]}"
    line = _NO_YEAR.sub(with_year, _SHORT_YEAR.sub(r"\g<1>20\2", line))
    return _MONTHS.sub(days, line) if re.search(r"Wh|měs|^[\d/ -]+$", line) else line
