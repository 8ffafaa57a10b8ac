"""What a table's headings say of the rows under them: whose they are, their days and VAT."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from pricing.bill_check import Days, Per
from tariffs.documents.bills import items
from tariffs.documents.bills.entries import FORMER
from tariffs.documents.bills.factors import UNIT_WORDS
from tariffs.documents.bills.lines import (
    VAT,
    WITH_VAT,
    WITHOUT_VAT,
    Line,
    period_of,
)

SUM = re.compile(
    r"^\W*(?:celk|(?:s ?)?dph|zaklad)|celkem\W*(?:bez|s|vc\w*)?\W*(?:dph)?[^a-z]*$|soucet|zaloh"
    r"|preplatek|nedoplatek|k uhrade|prijate platby"
)
_FOR_COMPARISON = re.compile(
    rf"histori|porovnani|srovnani|vyvoj|informativ|orientacn|odhad|predpoklad|{FORMER.pattern}"
)
_COLUMNS = re.compile(r"mnozstvi|polozk|jednotk|podrobn|rozpis|\bpocet\b")
_NOT_BILLED = re.compile(r"smlouv|fixac|zaloh|splatn")


@dataclass
class Headings:
    billed: Days | None
    regulated: bool | None = None
    period: Days | None = None
    # A period above the sides' headings holds for both sides, and one below them for one.
    period_above: bool = False
    period_used: bool = False
    columns: list[Days] = field(default_factory=list)
    vat: Decimal = Decimal(1)
    units: list[Per] = field(default_factory=list)
    aside: bool = False
    title: str = ""

    def read(self, line: Line, row: Line) -> None:
        """Only the cells that stand over the row count."""
        cells = [cell for cell in line.parts if cell.overlap(row) > 0]
        if line.prose or not cells or len(cells[0].text) > 120:
            return
        line = Line("\t".join(cell.text for cell in cells))
        if line.sums:
            if line.says(SUM) or Line(line.name).says(SUM):
                self.regulated = None if items.side_of(line.folded) is not None else self.regulated
            return
        first = next((cell for cell in cells if not cell.is_bare), cells[0])
        of_columns = line.says(_COLUMNS) or sum(not cell.is_bare for cell in cells) > 2
        side = items.side_of(first.folded)
        if first.says(_FOR_COMPARISON):
            self.aside = True
        elif side is not None:
            self.regulated, self.aside = side, False
            self.period_above = self.period_above or not self.period_used
            self.period = self.period if self.period_above else None
        elif not (of_columns and Line(self.title).says(_FOR_COMPARISON)):
            self.aside = self.aside and first.is_bare
        self.title = self.title if of_columns or not first.name else first.name
        if len(periods := [days for cell in cells if (days := period_of(cell))]) > 1:
            self.columns, self.period = periods, None
        elif periods and len(line.figures) < 2 and not line.says(_NOT_BILLED):
            self.period, self.columns = periods[0], []
            self.period_above = self.period_used = False
        if line.says(WITHOUT_VAT) or line.says(WITH_VAT):
            self.vat = Decimal(1) if line.says(WITHOUT_VAT) else VAT
        if of_columns:
            self.units = [per for per, words in UNIT_WORDS.items() if line.says(words)]
