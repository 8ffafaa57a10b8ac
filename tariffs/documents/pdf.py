"""A PDF's text: as it lies on the page, as it was written, and by OCR if it is a scan."""

import io
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import pypdfium2

from tariffs.documents.results import MAX_PAGES, Unreadable, UnreadableReason

MAX_SCANNED_PAGES = 6
_LEAST_DIGITS = 20
_SCAN_PIXELS = 3000


def pdf_texts(data: bytes) -> Iterator[str | Unreadable]:
    try:
        document = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if "password" in str(error).lower():
            yield Unreadable(UnreadableReason.PASSWORD, "the PDF is protected by a password")
        else:
            yield Unreadable(UnreadableReason.DAMAGED, "the PDF is damaged or cut off")
        return
    if len(document) > MAX_PAGES:
        detail = f"the PDF has {len(document)} pages; the limit is {MAX_PAGES}"
        yield Unreadable(UnreadableReason.TOO_MANY_PAGES, detail)
        return
    written = [page.get_textpage().get_text_bounded() for page in document]
    if any(page.strip() for page in written):
        yield from _laid_out(data)
        yield "\n".join(written)
    if sum(map(str.isdigit, "".join(written))) < _LEAST_DIGITS * len(written):
        yield from _scanned(document, written)


def _laid_out(data: bytes) -> Iterator[str]:
    import pdfplumber
    from pdfplumber.utils.clustering import cluster_objects
    from pdfplumber.utils.exceptions import MalformedPDFException, PdfminerException

    lines: list[str] = []
    try:
        with pdfplumber.open(io.BytesIO(data)) as pdf:
            for page in pdf.pages:
                words = page.dedupe_chars().extract_words(x_tolerance_ratio=0.15)
                rows = cluster_objects(words, lambda word: (word["top"] + word["bottom"]) / 2, 2.5)
                lines += map(_line, rows)
                page.close()
    except (MalformedPDFException, PdfminerException):
        # PDFium is more forgiving, and its text comes next.
        return
    yield "\n".join(lines)


def _line(words: list[dict[str, Any]]) -> str:
    """A gap wider than a letter becomes a tab, which tells "1 289" from two columns."""
    words = sorted(words, key=lambda word: word["x0"])
    pieces = [words[0]["text"]]
    for before, word in pairwise(words):
        letter = (word["x1"] - word["x0"]) / len(word["text"])
        pieces += ["\t" if word["x0"] - before["x1"] > 1.15 * letter else " ", word["text"]]
    return "".join(pieces)


def _scanned(document: pypdfium2.PdfDocument, written: list[str]) -> Iterator[str | Unreadable]:
    from tariffs.documents.photo import recognised

    pictures = [
        page.render(scale=_SCAN_PIXELS / max(page.get_size()), grayscale=True).to_pil()
        for page, text in zip(document, written[:MAX_SCANNED_PAGES], strict=False)
        if text.strip() or next(page.get_objects(), None)
    ]
    if pictures:
        yield from recognised(pictures)
