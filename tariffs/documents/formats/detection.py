"""Tell a file's format by its content, since its name and type are the sender's to choose."""

import io
import zipfile

PDF, PICTURE, XML, ISDOCX, DOCX, XLSX = "PDF", "picture", "XML", "ISDOCX", "DOCX", "XLSX"

# Where each mark stands, the mark, and the format.
_MARKS = (
    *((0, mark, PICTURE) for mark in (b"\xff\xd8\xff", b"\x89PNG", b"GIF8", b"II*\0", b"MM\0*")),
    (8, b"WEBP", PICTURE),
    *((4, b"ftyp" + brand, PICTURE) for brand in (b"hei", b"hev", b"mif1", b"msf1", b"avif")),
    (4, b"ftypM4A", "M4A"),
    (4, b"ftypqt", "MOV"),
    (4, b"ftyp", "MP4"),
    (0, b"OggS", "OGG"),
    (0, b"ID3", "MP3"),
    (0, b"\xd0\xcf\x11\xe0", "DOC/XLS"),
    (0, b"{\\rtf", "RTF"),
    (0, b"\x1f\x8b", "GZIP"),
    (0, b"Rar!", "RAR"),
    (0, b"7z\xbc\xaf", "7Z"),
)
# How the name of a member ends.
_ZIPPED = {
    "word/document.xml": DOCX,
    "xl/workbook.xml": XLSX,
    ".isdoc": ISDOCX,
    "ppt/presentation.xml": "PPTX",
    "content.xml": "ODT/ODS",
    ".iwa": "Pages/Numbers",
}


def format_of(data: bytes) -> str | None:
    """A file's format, by its content.

    None for what may be plain text. A cut-off archive raises `zipfile.BadZipFile`.
    """
    if data.startswith(b"PK\x03\x04"):
        names = zipfile.ZipFile(io.BytesIO(data)).namelist()
        inside = (
            kind for end, kind in _ZIPPED.items() if any(n.lower().endswith(end) for n in names)
        )
        return next(inside, "ZIP")
    if marked := next((kind for at, mark, kind in _MARKS if data.startswith(mark, at)), None):
        return marked
    head = data[:1024]
    if b"%PDF-" in head:
        return PDF
    markup = head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \r\n\t").lower()
    is_xml = markup.startswith((b"<?xml", b"<invoice")) and b"<html" not in markup
    return XML if is_xml else None
