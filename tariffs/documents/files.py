"""Tell a file's kind by its content, and read the best of the texts that it yields."""

from collections.abc import Iterable, Iterator

from pricing import Market
from tariffs.decoding import decode
from tariffs.documents.bills.figures import Bill
from tariffs.documents.bills.reading import better_of, is_whole, read_paper
from tariffs.documents.reading import read_text
from tariffs.documents.results import PriceList, Reading, Unreadable, UnreadableReason

_PICTURES = (b"\xff\xd8\xff", b"\x89PNG", b"GIF8", b"II*\0", b"MM\0*")
_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b", b"Rar!", b"7z\xbc\xaf", b"{\\rtf")


def read_bytes(data: bytes, market: Market) -> Reading:
    if b"%PDF-" in data[:1024]:
        from tariffs.documents.pdf import pdf_texts

        return _best(pdf_texts(data), market)
    if data.startswith(_PICTURES) or data[8:12] == b"WEBP":
        from tariffs.documents.photo import photo_texts

        return _best(photo_texts(data), market)
    if data.lstrip(b"\xef\xbb\xbf \r\n\t").startswith((b"<?xml", b"<Invoice")):
        return read_paper(data, market)
    return _best(_plain_texts(data), market)


def _plain_texts(data: bytes) -> Iterator[str | Unreadable]:
    unsupported = Unreadable(
        UnreadableReason.UNSUPPORTED, "it is not a PDF, a picture or plain text"
    )
    try:
        text = "\0" if data.startswith(_ARCHIVES) else decode(data)
    except UnicodeDecodeError:
        yield Unreadable(
            UnreadableReason.DAMAGED, "the text is cut off, or not in its declared encoding"
        )
        return
    head = text[:4000]
    controls = sum(character < "\t" or "\x0e" <= character < "\x1a" for character in head)
    yield unsupported if controls > len(head) / 50 else text


def _best(texts: Iterable[str | Unreadable], market: Market) -> Reading:
    """Each further text costs time, so stop at the first that leaves nothing to gain."""
    best: Reading | None = None
    for text in texts:
        reading = text if isinstance(text, Unreadable) else read_text(text, market)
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
            return reading.proven and all(band.priced for band in reading.bands)
        case Bill():
            return is_whole(reading)
        case _:
            return reading.reason is UnreadableReason.ELECTRICITY
