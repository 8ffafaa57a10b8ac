"""The text in a photo or a scan, through Tesseract."""

import csv
import io
import re
import shutil
import subprocess
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import pillow_heif
from PIL import Image, ImageChops, ImageFilter, ImageOps

from tariffs.documents.formats.geometry import Box, page_text
from tariffs.documents.plain import fold, tidy
from tariffs.documents.price_lists.labels import labels_in
from tariffs.documents.results import Text, Unreadable, UnreadableReason
from tariffs.documents.subject import terms_of_supply

MAX_PIXELS = 60_000_000
# Tesseract reads best where a page's print is some thirty pixels tall.
_LONG_SIDE = 3000
_FORMATS = ("JPEG", "PNG", "GIF", "TIFF", "WEBP", "AVIF", "HEIF")
_PAPER = 215
# Half the length, in pixels, of a stroke that no letter has.
_RULE = 40
_READ = ("stdin", "stdout", "-l", "ces", "--dpi", "300")
_LINE_LEVEL = "4"
# In pixels of outline at half size: about a quarter of a dense page's print.
_FIRST_LOOK = 80_000
# In characters.
_TITLE = 150
_TURN = re.compile(r"Rotate: (90|180|270)")
_COMMON = re.compile(r"plyn|cen[aíy]|spot|dph|[mk]wh|elekt|celkem|platb", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class _Page:
    """An upright picture, whose `top` has been read down to the row `cut`."""

    picture: Image.Image
    top: str
    cut: int

    @property
    def is_read(self) -> bool:
        return self.cut == self.picture.height

    def text(self) -> str:
        if self.is_read:
            return self.top
        return self.top + _text(self.picture.crop((0, self.cut, *self.picture.size)))


def has_ocr() -> bool:
    return shutil.which("tesseract") is not None and "ces" in _tesseract("--list-langs").split()


def photo_texts(data: bytes) -> Iterator[Text | Unreadable]:
    Image.MAX_IMAGE_PIXELS = None
    # Each thread would reserve memory of its own, which the limit counts.
    pillow_heif.register_heif_opener(decode_threads=1)
    try:
        picture = Image.open(io.BytesIO(data), formats=_FORMATS)
        if picture.width * picture.height > MAX_PIXELS:
            detail = f"the picture has over {MAX_PIXELS // 10**6} million pixels"
            yield Unreadable(UnreadableReason.TOO_LARGE, detail)
            return
        picture.draft("L", (_LONG_SIDE, _LONG_SIDE))
        upright = ImageOps.exif_transpose(picture)
        if upright.has_transparency_data:
            paper = Image.new("RGBA", upright.size, "white")
            upright = Image.alpha_composite(paper, upright.convert("RGBA"))
        grey = upright.convert("L")
    except (OSError, SyntaxError, ValueError, EOFError, RuntimeError):
        yield Unreadable(UnreadableReason.DAMAGED, "the picture is damaged or cut off")
        return
    yield from recognised([grey])


def recognised(pictures: Sequence[Image.Image]) -> Iterator[Text | Unreadable]:
    """The pages' text line by line, and a table of bands cell by cell.

    A dense page takes Tesseract long, so its top is read first and shows what the document is.
    """
    if not has_ocr():
        yield Unreadable(UnreadableReason.NO_OCR, "a picture needs Tesseract with Czech (ces)")
        return
    pages = [_opened(pictures[0])]
    if refusal := terms_of_supply(pages[0].top):
        yield refusal
        return
    pages += map(_opened, pictures[1:])
    if not pages[0].is_read and re.search(r"\bcenik\b", fold(pages[0].top[:_TITLE])):
        yield _by_cells(pages)
        return
    text = "\n".join(page.text() for page in pages)
    if not _COMMON.search(text):
        yield Unreadable(
            UnreadableReason.NOT_GAS_DOCUMENT, "no bill or price list is legible in it"
        )
        return
    yield Text(text, scanned=True)
    if len(pages) <= 2 and len(labels_in(fold(tidy(text)))) > 1:
        yield _by_cells(pages)
    elif len(pages) <= 2:
        # At another size Tesseract makes other mistakes.
        smaller = (ImageOps.scale(page.picture, 0.7) for page in pages)
        yield Text("\n".join(map(_text, smaller)), scanned=True)


def _by_cells(pages: list[_Page]) -> Text:
    return Text("\n".join(page_text(_words(_unruled(p.picture))) for p in pages), scanned=True)


def _opened(picture: Image.Image) -> _Page:
    even = _evened(picture.convert("L"))
    # Tesseract would search grass or gravel for letters for half a minute.
    if sum(even.histogram()[_PAPER:]) < even.width * even.height * 0.55:
        return _Page(even, "", even.height)
    page = _begun(even)
    if len(_COMMON.findall(page.top)) < 2:
        turn = _TURN.search(_tesseract("stdin", "stdout", "--psm", "0", page=even))
        if turn:
            return _begun(even.rotate(-int(turn[1]), expand=True))
    return page


def _begun(picture: Image.Image) -> _Page:
    """Read down to a gap between lines; a page with little print is read whole."""
    straight = _straightened(picture)
    edges = straight.reduce(2).filter(ImageFilter.FIND_EDGES).point(lambda grey: 255 * (grey > 64))
    rows = edges.resize((1, edges.height), Image.Resampling.BOX).tobytes()
    above = [ink * edges.width / 255 for ink in accumulate(rows)]
    cut = straight.height
    if above[-1] > 2 * _FIRST_LOOK:
        start = bisect_left(above, _FIRST_LOOK)
        cut = 2 * min(range(start, len(rows))[:40], key=rows.__getitem__)
    return _Page(straight, _text(straight.crop((0, 0, straight.width, cut))), cut)


def _evened(picture: Image.Image) -> Image.Image:
    """At a readable size, with the paper white also where a shadow fell on it."""
    picture = ImageOps.scale(
        picture, min(3, _LONG_SIDE / max(picture.size)), Image.Resampling.LANCZOS
    )
    if picture.resize((1, 1), Image.Resampling.BOX).tobytes()[0] < 70:
        picture = ImageOps.invert(picture)
    small = picture.reduce(8).filter(ImageFilter.MaxFilter(5)).filter(ImageFilter.BoxBlur(3))
    paper = small.resize(picture.size, Image.Resampling.BILINEAR)
    return ImageOps.autocontrast(
        ImageOps.invert(ImageChops.subtract(paper, picture)), cutoff=(0.2, 0)
    )


def _straightened(page: Image.Image) -> Image.Image:
    """Turn to the angle at which rows of print and of paper alternate most sharply."""
    small = page.reduce(4)

    def sharpness(angle: float) -> int:
        turned = small.rotate(angle, Image.Resampling.BILINEAR, fillcolor=255)
        rows = turned.resize((1, turned.height), Image.Resampling.BOX).tobytes()
        return sum((upper - lower) ** 2 for upper, lower in pairwise(rows))

    rough = max(sorted(range(-8, 9), key=abs), key=sharpness)
    angle = max((rough + step / 5 for step in sorted(range(-3, 4), key=abs)), key=sharpness)
    return (
        page.rotate(angle, Image.Resampling.BICUBIC, expand=True, fillcolor=255) if angle else page
    )


def _unruled(page: Image.Image) -> Image.Image:
    """Without a table's shading and rules, which Tesseract would join to the digits."""
    paper = page.reduce(3).filter(ImageFilter.MaxFilter(5)).filter(ImageFilter.MinFilter(5))
    ink = ImageChops.subtract(paper.resize(page.size, Image.Resampling.BILINEAR), page)
    dark = ink.point(lambda grey: 255 * (grey > 40))
    for across, down in ((_RULE, 0), (0, _RULE)):
        middles = dark.filter(ImageFilter.BoxBlur((across, down))).point(lambda g: 255 * (g > 252))
        rules = middles.filter(ImageFilter.BoxBlur((across + 2, down + 2)))
        ink = ImageChops.subtract(ink, rules.point(lambda grey: 255 * (grey > 0)))
    return ImageOps.autocontrast(ImageOps.invert(ink), cutoff=(0.2, 0))


def _words(page: Image.Image) -> Iterator[Box]:
    """Tesseract's boxes hug the ink, so a word takes its line's height and some room beside it."""
    table = _tesseract(*_READ, "--psm", "11", "-c", "tessedit_create_tsv=1", page=page)
    middle = size = 0.0
    for row in csv.DictReader(io.StringIO(table), delimiter="\t", quoting=csv.QUOTE_NONE):
        left, top, width, height = (int(row[name]) for name in ("left", "top", "width", "height"))
        if row["level"] == _LINE_LEVEL:
            middle, size = top + height / 2, height * 1.2 or 1
        elif word := row["text"].strip():
            yield Box(word, left - size / 10, left + width + size / 10, middle, size)


def _text(page: Image.Image) -> str:
    return _tesseract(*_READ, "--psm", "6", page=page)


def _tesseract(*arguments: str, page: Image.Image | None = None) -> str:
    picture = io.BytesIO()
    if page is not None:
        page.save(picture, "PPM")
    done = subprocess.run(
        ["tesseract", *arguments], input=picture.getvalue(), capture_output=True, check=False
    )
    return done.stdout.decode(errors="replace")
