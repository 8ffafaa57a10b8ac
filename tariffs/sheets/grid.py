"""A CSV or XLSX file as rows of cells, within limits that a hostile file cannot pass."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from itertools import islice

from tariffs.sheets.columns import heading_of

MAX_BYTES = 5 * 1024 * 1024
MAX_UNPACKED_BYTES = 20 * 1024 * 1024
MAX_ROWS = 10_000
# Empty ones count: a few bytes of XLSX can place a cell a million rows down.
MAX_CELLS = 2_000_000
HEADER_WITHIN_ROWS = 50

Cell = str | Decimal | date
Row = tuple[int, list[Cell]]

_DELIMITERS = ",;\t|"
_LAST_LINE = "end-of-file"
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\x1a"))


class UnreadableError(ValueError):
    """The file as a whole cannot be read."""


@dataclass(frozen=True, slots=True)
class Grid:
    """The rows that are not empty, each with its number as a spreadsheet shows it."""

    name: str
    rows: list[Row]


def csv_grid(text: str) -> Grid:
    if hint := re.match(r'"?sep=(.)"?[^\n]{0,200}\n', text, re.I):
        # Excel hides this line, so it does not count as a row.
        text, delimiters = text[hint.end() :], hint[1]
    else:
        delimiters = _DELIMITERS
    delimiter = max(delimiters, key=lambda each: _headings_with(each, text))
    # A quote that is never closed swallows the rest of the file, and this line with it.
    lines = io.StringIO(f"{text}\n{_LAST_LINE}")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        *rows, (number, last) = _filled(reader, MAX_ROWS + 1)
    except csv.Error as error:
        raise UnreadableError(f"line {reader.line_num} is not valid CSV: {error}") from None
    if last != [_LAST_LINE]:
        raise UnreadableError(f"row {number} opens a quote that is never closed")
    widths = [len(cells) for _, cells in rows[-3:]]
    if not text.endswith("\n") and len(widths) == 3 and widths[0] == widths[1] > widths[2] > 1:
        raise UnreadableError(f"it ends in the middle of row {rows[-1][0]}; is it cut short?")
    return Grid("", rows)


def xlsx_grids(data: bytes) -> list[Grid]:
    """Every visible worksheet. Formulas give the values that were last saved with them."""
    from openpyxl import load_workbook

    try:
        _check_archive(data)
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            if len(sheets) > 20:
                raise UnreadableError("it has over 20 worksheets")
            grids = []
            for sheet in sheets:
                # Some programs declare a wrong size, which would cut rows off.
                sheet.reset_dimensions()
                grids.append(Grid(sheet.title, _filled(sheet.iter_rows(values_only=True))))
            return grids
    except UnreadableError:
        raise
    except Exception as error:  # openpyxl and zipfile raise a dozen kinds on a damaged file
        message = f"it is not an XLSX workbook, or is damaged ({type(error).__name__})"
        raise UnreadableError(message) from None


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        # zipfile stops at a member's declared size, so a lie here gains nothing.
        if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
            raise UnreadableError(f"it unpacks to over the limit of {MAX_UNPACKED_BYTES >> 20} MB")
        if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
            raise UnreadableError("it is packed in a way that no spreadsheet uses")
        if "content.xml" in archive.namelist():
            raise UnreadableError("it is an OpenDocument file; save it as XLSX or CSV")


def _headings_with(delimiter: str, text: str) -> int:
    try:
        reader = csv.reader(io.StringIO(text[:50_000]), delimiter=delimiter, skipinitialspace=True)
        rows = islice(filter(any, reader), HEADER_WITHIN_ROWS)
        return max((sum(bool(heading_of(cell)) for cell in row) for row in rows), default=0)
    except (csv.Error, ValueError):
        return 0


def _filled(rows: Iterable[Sequence[object]], limit: int = MAX_ROWS) -> list[Row]:
    filled = list(islice(_numbered(rows), limit + 1))
    if len(filled) > limit:
        raise UnreadableError(f"it has over the limit of {MAX_ROWS} rows")
    return filled


def _numbered(rows: Iterable[Sequence[object]]) -> Iterator[Row]:
    count = 0
    for number, row in enumerate(rows, 1):
        count += len(row) or 1
        if count > MAX_CELLS:
            raise UnreadableError(
                f"it has over the limit of {MAX_CELLS} cells, empty ones included"
            )
        cells = [_cell(value) for value in row]
        if any(cell != "" for cell in cells):
            yield number, cells


def _cell(value: object) -> Cell:
    match value:
        case None | "":
            return ""
        case bool():
            return "yes" if value else "no"
        case int() | float():
            # A spreadsheet keeps 15 digits; the rest is the noise of binary fractions.
            return Decimal(f"{value:.15g}")
        case datetime():
            return value.date()
        case date():
            return value
    text = unicodedata.normalize("NFC", str(value)).translate(_INVISIBLE)
    return " ".join(text.split())
