"""A price list's text, taken apart into band labels and figures."""

import re
from bisect import bisect_left
from dataclasses import dataclass
from decimal import Decimal

from tariffs.documents.band_labels import Label, labels_in, without_labels
from tariffs.documents.price_lists.cells import Cell, cells_in, runs_of
from tariffs.documents.price_lists.columns import Printed

# A row may say "s DPH" or "bez DPH" between its figures; more words than that end it.
_WORDS_IN_A_ROW = 3
_PER_KWH = re.compile(r"(?:/|za) ?(?:1 )?kwh")
_FIVE_DECIMALS = re.compile(r"(?<!\d)\d,\d{5}(?!\d)")
_MISREAD = re.compile(
    r"(?<![a-z\d,])(?:(?=[ol,]{0,6}\d)[\dol]{1,5},[\dol]{2}|(?<=do |ad )l\d)(?![a-z\d])"
)
_DIGITS = str.maketrans("ol", "01")


@dataclass(frozen=True, slots=True)
class Sheet:
    """Prices printed per kWh are per MWh in `cells`; `vat` is a multiplier such as 1.21."""

    folded: str
    labels: list[Label]
    cells: list[Cell]
    printed: Printed
    vat: Decimal

    def span(self, start: int, stop: int) -> list[Cell]:
        first = bisect_left(self.cells, start, key=lambda cell: cell.at)
        return self.cells[first : bisect_left(self.cells, stop, key=lambda cell: cell.at)]

    def after(self, label: Label) -> list[Cell]:
        """The figures from a label up to the next label or sentence."""
        index = bisect_left(self.labels, label.end, key=lambda other: other.at)
        stop = self.labels[index].at if index < len(self.labels) else len(self.folded)
        runs = runs_of(self.span(label.end, stop), _WORDS_IN_A_ROW)
        return next((run for run in runs[:2] if _has_prices(run)), [])

    def before(self, label: Label) -> list[Cell]:
        index = bisect_left(self.labels, label.at, key=lambda other: other.at)
        start = self.labels[index - 1].end if index else 0
        runs = runs_of(self.span(start, label.at), _WORDS_IN_A_ROW)
        return runs[-1] if runs else []

    def beside(self, label: Label) -> list[Cell]:
        stop = self.folded.find("\n", label.end)
        start = self.folded.rfind("\n", 0, label.at) + 1
        return self.span(start, stop if stop >= 0 else len(self.folded))[:60]

    def row_of(self, up_to: Decimal | None) -> list[Cell]:
        """The figures of a band that has lines of its own, in all the tables that name it."""
        cells: list[Cell] = []
        for label in self.labels:
            if label.up_to == up_to and not label.top and len(line := self.beside(label)) > 1:
                cells += {*line, *self.after(label)}
        return cells


def _has_prices(run: list[Cell]) -> bool:
    figures = [cell for cell in run if not cell.blank]
    # A lone whole number after several words belongs to a heading or a sentence.
    lone = len(figures) == 1 and (run[0].words <= _WORDS_IN_A_ROW or figures[0].value % 1 != 0)
    return len(figures) > 1 or lone


def sheet_of(folded: str) -> Sheet:
    # A scan gives letters for 0 and 1; the sums still have to bear the mended figure out.
    folded = _MISREAD.sub(lambda match: match[0].translate(_DIGITS), folded)
    labels = labels_in(folded)
    cells = cells_in(without_labels(folded, labels))
    # A heading's unit may be lost, but only prices per kWh have five decimals in every band.
    if _PER_KWH.search(folded) or 2 < len(labels) <= len(_FIVE_DECIMALS.findall(folded)):
        cells = _per_mwh(cells, only_kwh="/mwh" not in folded)
    printed = Printed(cell for cell in cells if not cell.blank)
    return Sheet(folded, labels, cells, printed, printed.vat())


def _per_mwh(cells: list[Cell], *, only_kwh: bool) -> list[Cell]:
    """Prices per kWh are small, and have more decimals than a small fee has."""

    def is_per_kwh(cell: Cell) -> bool:
        decimals = -int(cell.value.as_tuple().exponent)
        if decimals > 2:
            return 0 < cell.value < 15
        return decimals > 0 and 0 < cell.value < (5 if only_kwh else 1.6)

    return [cell.per_mwh() if is_per_kwh(cell) else cell for cell in cells]
