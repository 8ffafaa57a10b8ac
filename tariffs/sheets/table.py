"""The table in a grid: its header, and rows that read their cells by column and note mistakes."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TypeVar

from tariffs.changes import Origin
from tariffs.format import Problem
from tariffs.sheets.cells import Habits, quoted, says_nothing, text_of
from tariffs.sheets.columns import FEES, PRICES, heading_of, is_unit
from tariffs.sheets.grid import HEADER_WITHIN_ROWS, Cell, Grid
from tariffs.sheets.vat import says_with_vat, speaks_of_all_prices

T = TypeVar("T")

_FIGURES = (*PRICES, *FEES, "price", "fee", "capacity_per_m3", "market_operator")
_DAYS = ("valid_from", "valid_to", "seen_on", "fixed_until")
# The column that holds each field which the checks name differently.
_FIELDS = {
    **{f"bands[{n}].price": column for n, column in enumerate(PRICES, 1)},
    **{f"bands[{n}].fee": column for n, column in enumerate(FEES, 1)},
    "bands[7].capacity": "capacity_per_m3",
    "supplier.name": "supplier",
    "supplier.short_name": "supplier",
}


@dataclass(slots=True)
class Record:
    origin: Origin
    cells: dict[str, Cell]
    problems: list[Problem] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def read(self, column: str, parse: Callable[[Cell], T], *, required: bool = False) -> T | None:
        cell = self.cells.get(column, "")
        if cell == "" if parse is text_of else says_nothing(cell):
            if required:
                self.complain(column, "is empty")
            return None
        try:
            return parse(cell)
        except ValueError as error:
            self.complain(column, str(error))
            return None

    def complain(self, column: str, message: str) -> None:
        self.problems.append(self.origin.problem(column, message))

    def remark(self, text: str) -> None:
        self.remarks.append(f"{self.origin.place}: {text}")


class Table:
    def __init__(self, file: str, grid: Grid, header: int) -> None:
        self.file = file
        self.header_row, self._headings = grid.rows[header]
        self._rows = grid.rows[header + 1 :]
        self._title = grid.rows[:header]
        self._name = grid.name
        self.columns: dict[str, int] = {}
        self.unknown: list[str] = []
        self.problems: list[Problem] = []
        for index, heading in enumerate(map(str, self._headings)):
            column = heading_of(heading)
            if column is None:
                self.unknown += [quoted(heading)] if heading else []
            elif self.columns.setdefault(column, index) != index:
                self.complain(heading, f"is a second column for {column}")
        self.habits = Habits.of(self._cells(_FIGURES), self._cells(_DAYS))

    @classmethod
    def find(cls, file: str, grid: Grid) -> "Table | None":
        """Find the table in a sheet.

        The header is the first row that names three columns; a title may stand above it.
        """
        for index, (_, cells) in enumerate(grid.rows[:HEADER_WITHIN_ROWS]):
            if len({heading_of(str(cell)) for cell in cells} - {None}) >= 3:
                return cls(file, grid, index)
        return None

    def complain(self, column: str, message: str) -> None:
        self.problems.append(Problem(self.file, f"row {self.header_row}, column {column}", message))

    def vat_slips(self) -> Iterator[Problem]:
        """Wherever the sheet says of its prices that they include VAT."""
        # A row of units, or a remark with a row to itself.
        asides = [row for row in self._rows if sum(cell != "" for cell in row[1]) == 1]
        if self._rows and not any(re.search(r"\d{3}", str(cell)) for cell in self._rows[0][1]):
            asides.append(self._rows[0])
        texts = [("its name", self.file), ("the worksheet's name", self._name)]
        for number, cells in (*self._title, *asides):
            texts.append((f"row {number}", " ".join(str(cell) for cell in cells if cell != "")))
        headings = filter(speaks_of_all_prices, map(str, self._headings))
        texts += [(f"row {self.header_row}", heading) for heading in headings]
        for place, text in dict.fromkeys(texts):
            if says_with_vat(text):
                message = f"{quoted(text)} says that the prices include VAT; give them without it."
                yield Problem(self.file, place, message)

    def records(self, remarks: list[str]) -> Iterator[Record]:
        headings = {column: str(self._headings[index]) for column, index in self.columns.items()}
        names = headings | {
            name: headings.get(column) or headings.get(column[:-2], column)
            for name, column in _FIELDS.items()
        }
        width = max(index for index, cell in enumerate(self._headings) if cell != "") + 1
        for number, cells in self._rows:
            filled = [cell for cell in cells if cell != ""]
            if cells[:width] == self._headings[:width] or all(is_unit(str(c)) for c in filled):
                continue
            if len(filled) == 1 and _is_comment(str(filled[0]), last=number == self._rows[-1][0]):
                remarks.append(f"row {number} is taken for a comment: {quoted(filled[0])}")
                continue
            values = {c: cells[i] if i < len(cells) else "" for c, i in self.columns.items()}
            record = Record(Origin(self.file, f"row {number}", names), values)
            if any(cell != "" for cell in cells[width:]):
                message = "has more cells than the header; is a comma or semicolon not in quotes?"
                self.problems.append(Problem(self.file, f"row {number}", message))
            else:
                yield record

    def _cells(self, columns: tuple[str, ...]) -> Iterator[Cell]:
        indexes = [self.columns[column] for column in columns if column in self.columns]
        return (cells[i] for _, cells in self._rows for i in indexes if i < len(cells))


def _is_comment(text: str, *, last: bool) -> bool:
    """A lone cell may as well be a row cut short, so it must look like a remark."""
    return text.startswith(("#", "*")) or (last and ": " in text and len(text) < 200)
