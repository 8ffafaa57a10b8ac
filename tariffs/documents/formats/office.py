"""A Word document or a workbook as text: a line for each row, and a tab between its cells."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from tariffs.documents.results import TOO_MUCH_TEXT, Text, Unreadable

_MAX_ROWS = 2000
_MAX_COLUMNS = 60
_UNROUNDED = re.compile(r"[0-9]{1,6}[.,][0-9]{7,}")
_MAX_XML_BYTES = 6 * 1024 * 1024
_WORD_PARTS = re.compile(r"word/(header\d*|document|footer\d*)\.xml")
# Deleted text, a second copy of a text box for older programs, and formatting.
_UNSEEN = {"del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr"}
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}


def docx_text(data: bytes) -> Text | Unreadable:
    """The text of a Word file.

    With text boxes, content controls, tracked insertions and tables within tables.
    """
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = [part for part in archive.infolist() if _WORD_PARTS.fullmatch(part.filename)]
    if sum(part.file_size for part in parts) > _MAX_XML_BYTES:
        return TOO_MUCH_TEXT
    parts.sort(key=lambda part: ("header" not in part.filename, part.filename))
    return Text("".join(_shown(ElementTree.fromstring(archive.read(part))) for part in parts))


def _shown(element: Element) -> str:
    tag = element.tag.rpartition("}")[2]
    if tag == "t":
        return element.text or ""
    if tag in _UNSEEN:
        return ""
    inner = "".join(map(_shown, element))
    # A table that holds tables only lays out the page.
    if tag == "tc" and element.find(".//{*}tbl") is None:
        return " ".join(inner.split()) + "\t"
    if tag in ("tbl", "txbxContent"):
        return f"\n{inner}"
    return inner.rstrip("\t") + "\n" if tag in ("p", "tr") else _CHARACTERS.get(tag, inner)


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
