"""Open a file of any format, and read the best of the texts that it yields."""

import csv
import re
from collections.abc import Iterable
from dataclasses import replace
from zipfile import BadZipFile

from pricing import Market
from tariffs.decoding import decode
from tariffs.documents.bills.figures import Bill
from tariffs.documents.bills.reading import better_of, is_whole, read_paper
from tariffs.documents.formats import detection, office
from tariffs.documents.plain import tidy
from tariffs.documents.reading import Reading, read_text
from tariffs.documents.results import (
    PriceList,
    Text,
    Unreadable,
    UnreadableReason,
    WarningKind,
)

_READ = "give a PDF, a picture, DOCX, XLSX or plain text"
_COMMAS_BETWEEN_CELLS = re.compile(r"\d\.\d+,\d+\.\d+,\d")


def read_bytes(data: bytes, market: Market) -> Reading:
    try:
        kind = detection.format_of(data)
    except BadZipFile:
        return Unreadable(UnreadableReason.DAMAGED, "the file is damaged or cut off")
    if kind in (detection.XML, detection.ISDOCX):
        from tariffs.documents.formats.isdoc import isdoc_text, isdocx_text

        text = isdoc_text(data) if kind == detection.XML else isdocx_text(data)
        return text if isinstance(text, Unreadable) else read_paper(tidy(text), market)
    best = _best(_texts(data, kind), market)
    if isinstance(best, Unreadable) and best.reason is UnreadableReason.NOT_GAS_DOCUMENT:
        return replace(best, format=kind if kind == detection.PICTURE else None)
    return best


def _texts(data: bytes, kind: str | None) -> Iterable[Text | Unreadable]:
    match kind:
        case detection.PDF:
            from tariffs.documents.formats.pdf import pdf_texts

            return pdf_texts(data)
        case detection.PICTURE:
            from tariffs.documents.formats.photo import photo_texts

            return photo_texts(data)
        case detection.DOCX:
            return [office.docx_text(data)]
        case detection.XLSX:
            return [Text(office.xlsx_text(data))]
        case None:
            return [_plain_text(data)]
    return [Unreadable(UnreadableReason.UNSUPPORTED, f"{kind} is not read; {_READ}", kind)]


def _plain_text(data: bytes) -> Text | Unreadable:
    try:
        text = decode(data)
    except UnicodeDecodeError:
        detail = "the text is cut off, or not in its declared encoding"
        return Unreadable(UnreadableReason.DAMAGED, detail)
    head = text[:4000]
    controls = sum(character < "\t" or "\x0e" <= character < "\x1a" for character in head)
    if controls > len(head) / 50:
        return Unreadable(UnreadableReason.UNSUPPORTED, f"its format is not known; {_READ}")
    if _COMMAS_BETWEEN_CELLS.search(head):
        text = "\n".join(map("\t".join, csv.reader(text.splitlines())))
    return Text(text)


def _best(texts: Iterable[Text | Unreadable], market: Market) -> Reading:
    """Each further text costs time, so stop at the first that leaves nothing to gain."""
    best: Reading | None = None
    for text in texts:
        reading = (
            read_text(text.words, market, scanned=text.scanned, pages=text.pages)
            if isinstance(text, Text)
            else text
        )
        if isinstance(best, Bill) and isinstance(reading, Bill):
            best = better_of(best, reading)
        elif best is None or _worth(reading) > _worth(best):
            best = reading
        if _is_final(best):
            break
    return best or Unreadable(UnreadableReason.EMPTY, "there is no text in it")


def _worth(reading: Reading) -> tuple[int, ...]:
    match reading:
        case PriceList():
            return (
                1 + reading.proven,
                sum(band.priced for band in reading.bands),
                -len(reading.warnings),
            )
        case Bill():
            return 1, 8
        case _:
            vague = (UnreadableReason.EMPTY, UnreadableReason.NOT_GAS_DOCUMENT)
            return 0, vague.index(reading.reason) if reading.reason in vague else len(vague)


def _is_final(reading: Reading) -> bool:
    match reading:
        case PriceList():
            # A text that has lost the headings would only hide the other periods.
            if any(one.kind is WarningKind.SEVERAL_TABLES for one in reading.warnings):
                return True
            return reading.proven and all(band.priced for band in reading.bands)
        case Bill():
            return is_whole(reading)
        case _:
            return reading.reason in (UnreadableReason.ELECTRICITY, UnreadableReason.TERMS)
