"""Read a price file of any kind that can be imported. Its content decides, not its name."""

import re

from tariffs.changes import Submission
from tariffs.decoding import decode
from tariffs.format import CatalogueError, Problem, parse_toml
from tariffs.sheets.grid import MAX_BYTES, Grid, UnreadableError, csv_grid, xlsx_grids
from tariffs.sheets.layouts import read_table
from tariffs.sheets.table import Table

__all__ = ["MAX_BYTES", "read_prices"]

_TOML_TABLE = re.compile(r"^[ \t]*\[\[? *\"?(offer|regulated|taxes|supplier)\"? *\]", re.M)
_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": "it is an old XLS workbook, or has a password; save it as XLSX or CSV",
    b"%PDF": "it is a PDF; `plynobot tariffs read` reads suppliers' price lists",
    b"\x1f\x8b": "it is compressed; unpack it first",
}


def read_prices(data: bytes, file: str) -> Submission:
    """Read an operator's file of prices.

    Raises CatalogueError if nothing can be read; mistakes in rows are in the result.
    """
    try:
        submission = _read(data, file)
        if not (
            submission.entries or submission.periods or submission.taxes or submission.problems
        ):
            raise UnreadableError("it holds no offers and no regulated prices")
    except UnicodeDecodeError as error:
        raise CatalogueError([Problem(file, "", f"not valid {error.encoding} text")]) from None
    except UnreadableError as error:
        raise CatalogueError([Problem(file, "", str(error))]) from None
    return submission


def _read(data: bytes, file: str) -> Submission:
    if len(data) > MAX_BYTES:
        raise UnreadableError(f"it is over the limit of {MAX_BYTES >> 20} MB")
    for mark, message in _OTHER_FILES.items():
        if data.startswith(mark):
            raise UnreadableError(message)
    if data.startswith(b"PK\x03\x04"):
        return _sheets(xlsx_grids(data), file)
    text = decode(data)
    if not text.strip():
        raise UnreadableError("it is empty")
    if text.lstrip().startswith("<"):
        raise UnreadableError("it is a web page or XML, not a CSV or XLSX sheet")
    if (broken := text.find("\ufffd")) >= 0:
        line = text.count("\n", 0, broken) + 1
        raise UnreadableError(f"line {line} has a broken character; retype it and save as UTF-8")
    if file.lower().endswith(".toml") or _TOML_TABLE.search(text):
        # Text pasted from the web brings no-break spaces, which TOML does not take for spaces.
        return Submission.of(parse_toml(text.replace("\xa0", " "), file), file)
    return _sheets([csv_grid(text)], file)


def _sheets(grids: list[Grid], file: str) -> Submission:
    submission = Submission(is_sheet=True)
    grids = [grid for grid in grids if grid.rows]
    tables = [Table.find(file, grid) for grid in grids]
    if not any(tables):
        raise UnreadableError(
            "no header row was found; offers need the columns supplier, product, price_1 to "
            "price_6 and fee_1 to fee_6, and `plynobot tariffs export` writes a sheet to start from"
        )
    for grid, table in zip(grids, tables, strict=True):
        if table is None:
            submission.remarks.append(f"worksheet {grid.name!r} has no header and is ignored")
        else:
            if sum(map(bool, tables)) > 1:
                table.file = f"{file} [{grid.name}]"
            read_table(table, submission)
    return submission
