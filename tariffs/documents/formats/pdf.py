"""A PDF's text: as it lies on the page, as it was written, and by OCR if it is a scan."""

import ctypes
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import pypdfium2
from pypdfium2 import raw

from tariffs.documents.geometry import Box, page_text
from tariffs.documents.results import (
    MAX_PAGES,
    MAX_SCANNED_PAGES,
    Text,
    Unreadable,
    UnreadableReason,
)
from tariffs.documents.subject import terms_of_supply

_LEAST_DIGITS = 20
_SCAN_PIXELS = 3000
# In heights of the print.
_WORD_GAP = 0.13
_ABOVE_BASELINE = 0.3
_SUPERSCRIPT = 0.8
# PDFium gives this for a hyphen at the end of a line.
_HYPHENS = {2: "-", 0xFFFE: "-"}


def pdf_texts(data: bytes) -> Iterator[Text | Unreadable]:
    try:
        document = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            yield Unreadable(UnreadableReason.PASSWORD, "the PDF is protected by a password")
        else:
            yield Unreadable(UnreadableReason.DAMAGED, "the PDF is damaged or cut off")
        return
    pages = [document[number].get_textpage() for number in range(min(len(document), MAX_PAGES))]
    written = [page.get_text_bounded() for page in pages]
    if refusal := terms_of_supply("\n".join(written)):
        yield refusal
    elif len(document) > MAX_PAGES:
        detail = f"the PDF has {len(document)} pages; the limit is {MAX_PAGES}"
        yield Unreadable(UnreadableReason.TOO_MANY_PAGES, detail)
    else:
        if any(page.strip() for page in written):
            words = tuple(each for page in pages for each in _by_direction(page))
            yield Text("\n".join(map(page_text, words)), pages=words)
            yield Text("\n".join(written))
        if sum(map(str.isdigit, "".join(written))) < _LEAST_DIGITS * len(written):
            yield from _scanned(document, written)


def _by_direction(page: pypdfium2.PdfTextPage) -> list[list[Box]]:
    """Print that runs another way, such as a code up the margin, follows the rest."""
    directions: defaultdict[int, list[Box]] = defaultdict(list)
    for turns, letter in _letters(page):
        directions[turns].append(letter)
    by_size = sorted(directions.values(), key=len, reverse=True)
    return [_words(list(_once(letters))) for letters in by_size]


def _once(letters: list[Box]) -> Iterator[Box]:
    """Print is made bold by setting it twice, a hair apart."""
    places: defaultdict[tuple[str, int], list[Box]] = defaultdict(list)
    for letter in letters:
        level = round(letter.middle)
        near = (other for step in (-1, 0, 1) for other in places[letter.text, level + step])
        if not any(abs(other.left - letter.left) < _WORD_GAP * letter.height for other in near):
            places[letter.text, level].append(letter)
            yield letter


def _letters(page: pypdfium2.PdfTextPage) -> Iterator[tuple[int, Box]]:
    """Each letter's direction in quarter turns, and its place with the page turned to suit."""
    handle, matrix, box = page.raw, raw.FS_MATRIX(), raw.FS_RECTF()
    x, y = ctypes.c_double(), ctypes.c_double()
    for index in range(page.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, index)
        letter = _HYPHENS.get(code) or chr(min(code, 0x10FFFF))
        if raw.FPDFText_IsGenerated(handle, index) or not (
            letter.isprintable() or letter.isspace()
        ):
            continue
        raw.FPDFText_GetMatrix(handle, index, matrix)
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        turns = round(math.atan2(matrix.b, matrix.a) / (math.pi / 2)) % 4
        upright = (-1j) ** turns
        origin = complex(x.value, y.value) * upright
        right = (box.right, box.top, -box.left, -box.bottom)[turns]
        height = abs(raw.FPDFText_GetFontSize(handle, index)) * math.hypot(matrix.c, matrix.d) or 1
        middle = -origin.imag - _ABOVE_BASELINE * height
        yield turns, Box(letter, origin.real, right, middle, height)


def _words(letters: list[Box]) -> list[Box]:
    words: list[Box] = []
    spaced = True
    for letter in letters:
        if letter.text.isspace():
            spaced = True
            continue
        word = words[-1] if words else letter
        gap, rise = letter.left - word.right, word.middle - letter.middle
        small = letter.height < word.height * _SUPERSCRIPT and _WORD_GAP < rise / word.height < 0.6
        if small and -word.height < gap < 3 * word.height:
            # The 3 of m³ belongs to its word; a footnote's mark would spoil a figure.
            words[-1] = replace(word, text=word.text + "3" * (word.text[-1] + letter.text == "m3"))
        elif not spaced and max(abs(rise), gap, -gap / 4) < _WORD_GAP * word.height:
            words[-1] = Box(
                word.text + letter.text, word.left, letter.right, word.middle, word.height
            )
        else:
            words.append(letter)
        spaced = False
    return words


def _scanned(document: pypdfium2.PdfDocument, written: list[str]) -> Iterator[Text | Unreadable]:
    from tariffs.documents.formats.photo import recognised

    pictures = [
        page.render(scale=_SCAN_PIXELS / max(page.get_size()), grayscale=True).to_pil()
        for page, text in zip(document, written[:MAX_SCANNED_PAGES], strict=False)
        if text.strip() or next(page.get_objects(), None)
    ]
    if pictures:
        yield from recognised(pictures)
