"""The lines that may be charged rows: those whose figures multiply, and those with a bare sum.

Which of them were really charged is for the bill's sums to show (`closing`).
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from pricing.bill_check import Days, Item, Per, Row
from pricing.bill_check.invoice import cost_of
from tariffs.documents.bills import items
from tariffs.documents.bills.entries import FORMER
from tariffs.documents.bills.factors import UNIT_WORDS, misprinted, proven
from tariffs.documents.bills.headings import SUM, Headings
from tariffs.documents.bills.lines import (
    VAT,
    WITH_VAT,
    WITHOUT_VAT,
    Line,
    is_twin,
)
from tariffs.documents.bills.mending import agreed, mended
from tariffs.documents.bills.meters import is_meter_row
from tariffs.documents.bills.spread import (
    formula,
    in_column,
    joined,
    name_and_values,
    quantities_in,
    with_quantity,
)
from tariffs.documents.plain import fold

_MOST_HEADINGS = 40
_MOST_LINES = 1500


@dataclass(frozen=True)
class Found:
    """A row, the line and the column in which it stands, and what its heading says of it."""

    row: Row
    at: int
    column: int = 0
    regulated: bool | None = None
    # Under a heading such as "last year", or in a sentence.
    aside: bool = False


class _Finder:
    def __init__(self, lines: Sequence[Line], billed: Days | None, *, scanned: bool) -> None:
        self.lines, self.billed, self.scanned = lines[:_MOST_LINES], billed, scanned
        self.headings = Headings(billed)
        self.found: list[Found] = []
        # The lines that hold only a part of a row which is completed on another.
        self.terms: set[int] = set()
        self.quantities = quantities_in(self.lines)
        self.formulas: list[Found] = []

    def run(self) -> list[Found]:
        unread: list[Line] = []
        for at, line in enumerate(self.lines):
            name, values = name_and_values(line)
            if at and _repeats_with_vat(line, self.lines[at - 1]):
                continue
            if len(line.figures) and not is_meter_row(line):
                extent = Line(
                    line.text, min(c.left for c in (name or values[0], *values)), values[-1].right
                )
                # Headings are read against a row, whose width shows which cells are its own.
                before, self.headings = self.headings, replace(self.headings)
                for heading in unread:
                    self.headings.read(heading, extent)
                if self._take(at, name, values):
                    unread = []
                    continue
                self.headings = before
            unread = [*unread, line][-_MOST_HEADINGS:]
        return self._with_formulas([each for each in self.found if each.at not in self.terms])

    def _take(self, at: int, name: Line | None, values: list[Line]) -> bool:
        line = joined(values if name is None or name in values else [name, *values])
        row = Row(item=Item.UNKNOWN, name=name.name if name else "", period=line.period)
        # A row with no name is likely a further period of the one above.
        above = self.found[-1].row.name if self.found and name is None else ""
        pers = self._pers(line, above)
        # A levy's low price is usual in its further periods too.
        judged = replace(row, name=above) if items.is_levy(fold(above)) else row
        if self.lines[at].prose:
            whole = proven(line, row, pers) if any(map(line.says, UNIT_WORDS.values())) else None
            rows = [whole] if whole and whole.amount else []
        elif not (rows := self._proven(at, line, values, judged, pers)):
            if part := formula(line, replace(row, name=row.name or above), pers):
                days = part.period or self.headings.period
                self.formulas.append(
                    Found(replace(part, period=days), at, 0, self.headings.regulated)
                )
                return True
            rows = _unproven(line, row, pers)
        elif judged is not row:
            rows = [replace(each, name=row.name) for each in rows]
        for column, each in enumerate(rows):
            self._add(each, at, column, len(rows))
        return bool(rows)

    def _with_formulas(self, found: list[Found]) -> list[Found]:
        """Quantities and prices that stand under their item's sum, or over it, and add up to it."""
        left = {each.at: each for each in self.formulas}
        whole = []
        for each in found:
            parts = self._making(each, left) if each.row.product is None else []
            for part in parts:
                name = part.row.name if items.is_vague(fold(each.row.name)) else each.row.name
                row = replace(part.row, name=name, period=part.row.period or each.row.period)
                whole.append(replace(left.pop(part.at), row=row))
            whole += [] if parts else [each]
        return sorted(whole, key=lambda each: each.at)

    def _making(self, total: Found, formulas: dict[int, Found]) -> list[Found]:
        lines = [at for at, line in enumerate(self.lines) if line.figures and not line.prose]
        for side in (
            [at for at in lines if at > total.at],
            [at for at in lines if at < total.at][::-1],
        ):
            parts = [formulas[at] for at in takewhile(formulas.__contains__, side)]
            gap = abs(cost_of(part.row for part in parts)) - abs(total.row.net * total.row.vat)
            if parts and abs(gap) <= sum(part.row.slack for part in parts):
                return parts
        return []

    def _add(self, row: Row, at: int, column: int, columns: int) -> None:
        headings, line = self.headings, self.lines[at]
        above = headings.columns[column] if len(headings.columns) == columns else headings.period
        if row.product is not None:
            headings.period_used = True
        elif not line.period and self.found and self.found[-1].row.period == above:
            headings.read(line, line)
        gross = line.says(WITH_VAT) and not line.says(WITHOUT_VAT)
        row = replace(row, period=row.period or above, vat=VAT if gross else headings.vat)
        if items.is_vague(fold(row.name)) and row.product is not None:
            row = replace(row, name=self._name_for(row, at))
        aside = headings.aside or line.prose or Line(row.name).says(FORMER)
        self.found.append(Found(row, at, column, headings.regulated, aside))

    def _name_for(self, row: Row, at: int) -> str:
        """Further periods of one item repeat its figures, but not its name."""
        last = self.found[-1] if self.found else None
        if last is None or any(
            not line.prose and not line.figures and len(line.name) > 3
            for line in self.lines[last.at + 1 : at]
        ):
            return self.headings.title
        again = row.period and last.row.period and row.period <= last.row.period
        if again or row.per.time != last.row.per.time:
            # The name stands beside the middle one of its periods.
            below = [line for line in self.lines[at + 1 : at + 12] if not line.prose]
            names = (name_and_values(line)[0] for line in below[:3])
            return next((name.name for name in names if name and name.name), "")
        return last.row.name

    def _proven(
        self, at: int, line: Line, values: list[Line], row: Row, pers: list[Per]
    ) -> list[Row]:
        rows = self._side_by_side(values, row, pers) if len(line.figures) > 3 else []
        if len(rows) > 1:
            return rows
        if whole := proven(line, row, pers):
            return [whole]
        taken = {each.at for each in self.found if each.row.multiplies} - self.terms
        if columns := [
            found for cell in values if (found := in_column(self.lines, at, cell, taken))
        ]:
            self.terms.update(number for _, numbers in columns for number in numbers)
            return [each for each, _ in columns]
        if whole := self._with_quantity(joined(values), row):
            return [whole]
        whole = mended(line, row, pers) if self.scanned else None
        return [replace(whole, sure=False)] if whole else []

    def _with_quantity(self, line: Line, row: Row) -> Row | None:
        figures = [figure for figure in line.figures if figure.unit != "%"]
        if len(figures) < 2 or (len(figures) > 2 and not self.scanned) or Line(row.name).says(SUM):
            return None
        earlier = [each.row for each in self.found[-12:] if each.row.multiplies]
        known = [*self.quantities, *((r.quantity, r.per) for r in earlier if r.quantity)]
        return with_quantity(figures[-2], figures[-1], row, known)

    def _pers(self, line: Line, above: str = "") -> list[Per]:
        if printed := [per for per, words in UNIT_WORDS.items() if line.says(words)]:
            return printed
        name = fold(above) or line.folded
        if items.is_fee(name) or items.named(name) is Item.ADD_ON:
            return [Per.MONTH, Per.DAY, *([Per.MWH, Per.KWH] if above else [])]
        energy = [per for per in self.headings.units if per.energy] or [Per.MWH, Per.KWH]
        return energy if items.is_levy(line.folded) else [*energy, Per.MONTH]

    def _side_by_side(self, values: list[Line], row: Row, pers: list[Per]) -> list[Row]:
        """One line may hold an item's rows for several periods."""
        rows, cells = [], []
        for cell in values:
            cells.append(cell)
            part = joined(cells)
            own = replace(row, period=part.period)
            found = proven(part, own, pers) or self._with_quantity(part, own)
            if found:
                rows.append(found)
                cells = []
        return rows


def rows_in(lines: Sequence[Line], billed: Days | None, *, scanned: bool) -> list[Found]:
    """In the order of the page, but column by column where periods are columns."""
    found = _Finder(lines, billed, scanned=scanned).run()
    if scanned:
        rows = agreed([each.row for each in found])
        found = [replace(each, row=row) for each, row in zip(found, rows, strict=True)]
    return [
        replace(each, row=replace(each.row, period=None)) if each.row.period == billed else each
        for each in sorted(found, key=lambda each: each.column)
    ]


def _repeats_with_vat(line: Line, above: Line) -> bool:
    """Whether a line only prints the price and the amount above it again, with VAT."""
    return (
        line.is_bare
        and len(line.figures) > 1
        and all(any(is_twin(net.value, f.value) for net in above.figures) for f in line.figures)
    )


def _unproven(line: Line, row: Row, pers: list[Per]) -> list[Row]:
    if Line(row.name).says(SUM) or (not row.name and len(line.figures) < 3):
        return []
    found = misprinted(line, row, pers) or _bare_sum(line, row)
    return [found] if found else []


def _bare_sum(line: Line, row: Row) -> Row | None:
    sums = line.sums
    if not sums or len(re.findall(r"[a-z]{3,}", line.folded)) > 9:
        return None
    twinned = [net for net in sums if any(is_twin(net, gross) for gross in sums)]
    amount = (twinned or sums)[-1]
    percents = [f.value for f in line.figures if f.unit == "%" and f.value != 21]
    if items.named(line.folded) is Item.DISCOUNT or (percents and amount < 0):
        row = replace(row, item=Item.DISCOUNT, amount=-abs(amount))
        return replace(row, per=Per.PERCENT, quantity=abs(percents[0])) if percents else row
    if "kapacit" in line.folded and any(f.unit in ("m3", "kc/m3") for f in line.figures):
        row = replace(row, item=Item.CAPACITY)
    return replace(row, amount=amount)
