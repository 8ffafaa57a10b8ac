"""A Word document or a workbook as text: a line for each row, and a tab between its cells."""

import io
import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

_MAX_ROWS = 2000
_MAX_COLUMNS = 60
_UNROUNDED = re.compile(r"[0-9]{1,6}[.,][0-9]{7,}")


def docx_text(data: bytes) -> str:
    import docx
    from docx.table import Table

    document = docx.Document(io.BytesIO(data))
    lines = [line.text for section in document.sections for line in section.header.paragraphs]
    for part in document.iter_inner_content():
        if isinstance(part, Table):
            # A cell that spans columns is given once for each of them.
            rows = (dict.fromkeys(row.cells) for row in part.rows)
            lines += ["\t".join(" ".join(cell.text.split()) for cell in row) for row in rows]
        else:
            lines.append(part.text)
    return "\n".join(lines)


def xlsx_text(data: bytes) -> str:
    return "\n".join(_rows(data))


def _rows(data: bytes) -> Iterator[str]:
    from openpyxl import load_workbook

    for sheet in load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
        if sheet.sheet_state == "visible":
            for row in sheet.iter_rows(max_row=_MAX_ROWS, max_col=_MAX_COLUMNS, values_only=True):
                if cells := [_printed(value) for value in row if value is not None]:
                    yield "\t".join(cells)


def _printed(value: object) -> str:
    """As a list would print it: a price per kWh to five places, and crowns to the haléř."""
    if isinstance(value, date):
        return f"{value.day}. {value.month}. {value.year}"
    if isinstance(value, str) and _UNROUNDED.fullmatch(value):
        value = float(value.replace(",", "."))
    if isinstance(value, int | float):
        number = Decimal(f"{value:.5f}").normalize()
        places = 2 if number == round(number, 2) else 5
        return f"{number:.{places}f}".replace(".", ",")
    return " ".join(str(value).split())
