"""A message in the form that the rules read: lower case, no diacritics, letter for letter."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

# Telegram's limit; it also bounds the time that any text can take.
LONGEST = 4096
TAKEN = "§"

_SIGNS = {"³": "3", "²": "2", "–": "-", "—": "-", "−": "-", "‑": "-", "’": "'", "×": "x", "…": "."}
# Letters that lose no mark to become Latin. Cyrillic goes by sound, so "в Плзні" is "v plzni".
_LETTERS = dict(
    zip(
        "абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюяłđß",
        "abvhgdeeezziiijklmnoprstufhccssjyjeualds",
        strict=True,
    )
)
_UNSEEN = re.compile("[\u00ad\u200b-\u200f\u2060\ufe0f\ufeff\r]")
_WORD_START = r"\b(?=\w)"
_GAPS = re.compile(r"[^\S\n]{2,}|[^\S\n ]")
# Every alternative begins with its sign, which lets the search skip from one sign to the next.
_CLAUSE_END = re.compile(r";|!|\?|\n|,(?!\d)|,(?<!\d,)|\.(?<=[a-z]{4}\.)|\. (?=[a-z]{3})| - ")


class _Folding(dict[int, str]):
    """Keeps the length, so a position in the folded text is the same in the original."""

    def __missing__(self, code: int) -> str:
        typed = chr(code)
        sign = _SIGNS.get(typed) or _LETTERS.get(typed.lower())
        sign = sign or unicodedata.normalize("NFD", typed)[0].lower()[0]
        # An emoji parts words as a comma does.
        folded = sign if sign.isascii() and (sign.isprintable() or sign == "\n") else ","
        if code < 0x3000:
            self[code] = folded
        return folded


_FOLDING = _Folding()


def tidy(text: str) -> str:
    text = unicodedata.normalize("NFC", _UNSEEN.sub("", text[:LONGEST]))
    return _GAPS.sub(" ", text).strip()


def fold(text: str) -> str:
    return text.translate(_FOLDING)


def words(pattern: str) -> re.Pattern[str]:
    """Alternatives that span whole words of folded text, tried only where a word begins."""
    return re.compile(rf"{_WORD_START}(?:{pattern})\b", re.ASCII)


def any_of(rules: Iterable[re.Pattern[str]]) -> re.Pattern[str]:
    """Several results of `words` as one."""
    inner = (rule.pattern.removeprefix(f"{_WORD_START}(?:").removesuffix(r")\b") for rule in rules)
    return words("|".join(dict.fromkeys(inner)))


def clauses(plain: str) -> list[str]:
    return _CLAUSE_END.split(plain)


class Message:
    """A message's text, in the forms that the parsers read.

    `raw` is as typed and `plain` folded; `rest` is `plain` less what a reader has taken.
    """

    __slots__ = ("plain", "raw", "rest")

    def __init__(self, text: str) -> None:
        self.raw = tidy(text)
        self.plain = self.rest = fold(self.raw)

    def take(self, start: int, end: int) -> None:
        self.rest = self.rest[:start] + TAKEN * (end - start) + self.rest[end:]

    def before(self, start: int, reach: int = 60) -> str:
        return self.plain[max(0, start - reach) : start]

    def after(self, end: int, reach: int = 60) -> str:
        return self.plain[end : end + reach]


@lru_cache(maxsize=4)
def clause_around(plain: str, start: int, end: int) -> tuple[int, int]:
    """The clause that holds a span, looked for no further than a long sentence reaches."""
    left, right = max(0, start - 120), min(len(plain), end + 120)
    for found in _CLAUSE_END.finditer(plain, left, right):
        if found.start() >= end:
            return left, found.start()
        if found.end() <= start:
            left = found.end()
    return left, right


def words_around_a_paste(text: str) -> str:
    """Where a sender's own words would be. Bills print safety advice, with its number, anywhere."""
    lines = text.strip().splitlines()
    return "\n".join(line for line in (*lines[:1], *lines[1:][-1:]) if "1239" not in line)
