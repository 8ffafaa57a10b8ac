"""Bytes to text, as Czech editors and spreadsheets save them."""

import codecs
import re
import unicodedata

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CZECH_CODE_PAGES = ("cp1250", "iso8859-2", "cp852")
_CZECH_LETTERS = "áčďéěíňóřšťúůýžÁČĎÉĚÍŇÓŘŠŤÚŮÝŽ"
# Excel parts thousands with a no-break space, which DOS's code page would count as an "á".
_WINDOWS_PUNCTUATION = "\u00a0…‚„“”–—°§".encode("cp1250")
_ACCENTED = re.compile("[À-ž]")


def decode(data: bytes) -> str:
    """Composed text with plain line ends. Raises UnicodeDecodeError if a declared encoding lies."""
    text = _decode(data).lstrip("\ufeff")
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n"))


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    head = data[:2000]
    if head.count(0) > len(head) // 4:
        return data.decode("utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be")
    try:
        return data.decode()
    except UnicodeDecodeError:
        patched = data.decode(errors="replace")
    # UTF-8 with a stray byte is still UTF-8, and the byte shows as U+FFFD.
    if len(_ACCENTED.findall(patched)) > patched.count("\ufffd"):
        return patched
    # The code pages differ only in letters, so the one that gives most Czech ones is right.
    letters = data.translate(None, _WINDOWS_PUNCTUATION)

    def czech_letters(page: str) -> int:
        return sum(map(letters.decode(page, "replace").count, _CZECH_LETTERS))

    return data.decode(max(_CZECH_CODE_PAGES, key=czech_letters), "replace")
