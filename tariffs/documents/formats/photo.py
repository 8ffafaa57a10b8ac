"""The text in a photo or a scan, through Tesseract."""

import csv
import io
import re
import shutil
import subprocess
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, islice

import pi_heif
from PIL import Image, ImageFilter, ImageOps, ImageSequence

from tariffs.documents.band_labels import labels_in
from tariffs.documents.formats.flattening import LONG_SIDE, flattened, straightened, unruled
from tariffs.documents.formats.voting import Word, voted
from tariffs.documents.geometry import Box, page_text
from tariffs.documents.plain import fold, tidy
from tariffs.documents.results import (
    MAX_PIXELS,
    MAX_SCANNED_PAGES,
    Text,
    Unreadable,
    UnreadableReason,
)
from tariffs.documents.subject import terms_of_supply

_FORMATS = ("JPEG", "PNG", "GIF", "TIFF", "WEBP", "AVIF", "HEIF")
_PAPER = 215
_READ = ("stdin", "stdout", "-l", "ces", "--dpi", "300")
# Tesseract's ways to divide a page: as one block of lines, or as scattered words.
_BLOCK, _SCATTERED = "6", "11"
_LINE_LEVEL = "4"
# In pixels of outline at half size: about a quarter of a dense page's print.
_FIRST_LOOK = 80_000
# Over all the pages, to end within the time limit.
_MOST_PASSES = 7
# In characters.
_TITLE = 150
_TURN = re.compile(r"Rotate: (90|180|270)")
_COMMON = re.compile(r"plyn|cen[aíy]|spot|dph|[mk]wh|elekt|celkem|platb|max", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class _Page:
    """An upright picture, whose `top` has been read down to the row `cut`."""

    picture: Image.Image
    top: list[Word]
    cut: int

    @property
    def is_read(self) -> bool:
        return self.cut == self.picture.height

    def words(self) -> list[Word]:
        if self.is_read:
            return self.top
        rest = self.picture.crop((0, self.cut, *self.picture.size))
        return [*self.top, *_words(rest, down=self.cut)]


def has_ocr() -> bool:
    return shutil.which("tesseract") is not None and "ces" in _tesseract("--list-langs").split()


def photo_texts(data: bytes) -> Iterator[Text | Unreadable]:
    Image.MAX_IMAGE_PIXELS = None
    # Each thread would reserve memory of its own, which the limit counts.
    pi_heif.register_heif_opener(decode_threads=1)
    try:
        pages = _decoded(data)
    except (OSError, SyntaxError, ValueError, EOFError, RuntimeError):
        pages = Unreadable(UnreadableReason.DAMAGED, "the picture is damaged or cut off")
    yield from [pages] if isinstance(pages, Unreadable) else recognised(pages)


def _decoded(data: bytes) -> list[Image.Image] | Unreadable:
    picture = Image.open(io.BytesIO(data), formats=_FORMATS)
    # A JPEG is scaled down as it is decoded; the other formats cannot be.
    shrink = min(1.0, 0.8 * LONG_SIDE / max(picture.size))
    picture.draft("L", (int(picture.width * shrink) or 1, int(picture.height * shrink) or 1))
    pages = []
    most = MAX_SCANNED_PAGES if picture.format == "TIFF" else 1
    for frame in islice(ImageSequence.Iterator(picture), most):
        if frame.width * frame.height > MAX_PIXELS:
            detail = f"the picture has over {MAX_PIXELS // 10**6} million pixels"
            return Unreadable(UnreadableReason.TOO_MANY_PIXELS, detail)
        pages.append(_grey(frame))
    return pages


def _grey(picture: Image.Image) -> Image.Image:
    """Upright and on white, converted strip by strip so that no second large copy is made."""
    grey = Image.new("L", picture.size, 255)
    for top in range(0, picture.height, 256):
        strip = picture.crop((0, top, picture.width, min(top + 256, picture.height)))
        if strip.mode.startswith("I"):
            strip = strip.convert("I").point(lambda level: level * (1 / 257)).convert("L")
        clear = strip.convert("RGBA") if strip.has_transparency_data else None
        grey.paste((clear or strip).convert("L"), (0, top), clear)
    grey.getexif().update(picture.getexif())
    # A sheet may fill only part of the photo, so some room for its size is left.
    grey.thumbnail((LONG_SIDE * 4 // 3,) * 2, Image.Resampling.LANCZOS)
    return ImageOps.exif_transpose(grey)


def recognised(pictures: Sequence[Image.Image]) -> Iterator[Text | Unreadable]:
    """Readings of the pages, each with other mistakes than the last.

    A dense page takes Tesseract long, so its top is read first and shows what the document is.
    """
    if not has_ocr():
        yield Unreadable(UnreadableReason.NO_OCR, "a picture needs Tesseract with Czech (ces)")
        return
    pages = [_opened(pictures[0])]
    top = page_text(voted([pages[0].top]))
    if refusal := terms_of_supply(top):
        yield refusal
        return
    pages += map(_opened, pictures[1:])
    if not pages[0].is_read and re.search(r"\bcenik\b", fold(top[:_TITLE])):
        yield _text([[_words(unruled(page.picture))] for page in pages])
        return
    passes = [[page.words()] for page in pages]
    first = _text(passes)
    if not _COMMON.search(first.words):
        detail = "no bill or price list is legible in it"
        yield Unreadable(UnreadableReason.NOT_GAS_DOCUMENT, detail)
        return
    yield first
    if len(labels_in(fold(tidy(first.words)))) > 2:
        yield from [_text([[_words(unruled(p.picture))] for p in pages])] if len(pages) <= 2 else []
        return
    for again in (_enlarged, _without_rules)[: _MOST_PASSES // len(pages) - 1]:
        for page, earlier in zip(pages, passes, strict=True):
            earlier.append(again(page.picture))
        yield _text(passes)


def _enlarged(page: Image.Image) -> list[Word]:
    return _words(page, _BLOCK, scale=1.25)


def _without_rules(page: Image.Image) -> list[Word]:
    return _words(unruled(page), scale=0.85)


def _text(passes: Iterable[list[list[Word]]]) -> Text:
    """From each page's passes."""
    words = tuple(map(voted, passes))
    return Text("\n".join(map(page_text, words)), scanned=True, pages=words)


def _opened(picture: Image.Image) -> _Page:
    even = flattened(picture.convert("L"))
    # Tesseract would search grass or gravel for letters for half a minute.
    if sum(even.histogram()[_PAPER:]) < even.width * even.height * 0.55:
        return _Page(even, [], even.height)
    page = _begun(even)
    if len(_COMMON.findall(page_text(voted([page.top])))) < 2:
        turn = _TURN.search(_tesseract("stdin", "stdout", "--psm", "0", page=even))
        if turn:
            return _begun(even.rotate(-int(turn[1]), expand=True))
    return page


def _begun(picture: Image.Image) -> _Page:
    """Read down to a gap between lines; a page with little print is read whole."""
    straight = straightened(picture)
    edges = straight.reduce(2).filter(ImageFilter.FIND_EDGES).point(lambda grey: 255 * (grey > 64))
    rows = edges.resize((1, edges.height), Image.Resampling.BOX).tobytes()
    above = [ink * edges.width / 255 for ink in accumulate(rows)]
    cut = straight.height
    if above[-1] > 2 * _FIRST_LOOK:
        start = bisect_left(above, _FIRST_LOOK)
        cut = 2 * min(range(start, len(rows))[:40], key=rows.__getitem__)
    return _Page(straight, _words(straight.crop((0, 0, straight.width, cut))), cut)


def _words(
    page: Image.Image, mode: str = _SCATTERED, *, scale: float = 1, down: int = 0
) -> list[Word]:
    """Tesseract's boxes hug the ink, so a word takes its line's height and some room beside it."""
    page = ImageOps.scale(page, scale)
    table = _tesseract(*_READ, "--psm", mode, "-c", "tessedit_create_tsv=1", page=page)
    words, middle, size = [], 0.0, 0.0
    for row in csv.DictReader(io.StringIO(table), delimiter="\t", quoting=csv.QUOTE_NONE):
        left, top, width, height = (
            int(row[name]) / scale for name in ("left", "top", "width", "height")
        )
        if row["level"] == _LINE_LEVEL:
            middle, size = down + top + height / 2, height * 1.2 or 1
        elif word := row["text"].strip():
            box = Box(word, left - size / 10, left + width + size / 10, middle, size)
            words.append(Word(box, down + top + height / 2, float(row["conf"])))
    return words


def _tesseract(*arguments: str, page: Image.Image | None = None) -> str:
    picture = io.BytesIO()
    if page is not None:
        page.save(picture, "PPM")
    done = subprocess.run(
        ["tesseract", *arguments], input=picture.getvalue(), capture_output=True, check=False
    )
    return done.stdout.decode(errors="replace")
