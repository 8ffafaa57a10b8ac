"""Other languages reach the Czech rules word by word, through the glossaries beside this file.

A glossary lists, under a Czech word without diacritics, the phrases that mean it. A `*` ends a
stem. The phrases in `also_czech` count only in a message that holds another from that glossary.
"""

import re
import tomllib
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from bot.language.text import TAKEN, Message, fold

_WORD = re.compile(r"[a-z]+")
_CYRILLIC = re.compile("[\u0400-\u04ff]")
_SIGNS = {"€": "eur", "$": "usd", "£": "gbp", "₴": "uah", "½": "a pul", "¼": "a ctvrt"}
_SIGNS |= {"¾": "a tri ctvrte", "⅓": "a tretina", "⅔": "a dve tretiny", "±": "+-"}
_SIGN = re.compile(f"[{''.join(_SIGNS)}]")

Swap = tuple[int, int, str]


@dataclass(frozen=True, slots=True)
class _Phrase:
    words: tuple[str, ...]
    czech: str
    language: str
    cyrillic: bool
    also_czech: bool

    def fits(self, words: list[re.Match[str]]) -> bool:
        if len(words) < len(self.words):
            return False
        for i, known in enumerate(self.words):
            word = words[i]
            if not (word[0].startswith(known[:-1]) if known[-1] == "*" else word[0] == known):
                return False
            gap = word.string[words[i - 1].end() : word.start()] if i else ""
            if gap != ". " and (len(gap) > 1 or gap.isdigit()):
                return False
        return True


@cache
def _phrases() -> dict[str, list[_Phrase]]:
    """By their first two letters, the longest first."""
    phrases = []
    for path in sorted(Path(__file__).with_name("glossaries").glob("*.toml")):
        glossary = tomllib.loads(path.read_text(encoding="utf-8"))
        also_czech = glossary.get("also_czech", "").split(", ")
        for czech, listed in glossary["words"].items():
            for phrase in listed.split(", "):
                words = tuple(re.findall(r"[a-z]+\*?", fold(phrase)))
                cyrillic = bool(_CYRILLIC.search(phrase))
                phrases.append(_Phrase(words, czech, path.stem, cyrillic, phrase in also_czech))
    index: dict[str, list[_Phrase]] = {}
    for known in sorted(phrases, key=lambda p: (-len(p.words), -len("".join(p.words).strip("*")))):
        index.setdefault(known.words[0][:2], []).append(known)
    return index


@cache
def _telling() -> frozenset[str]:
    """Words in Latin letters without which no glossary has anything to say."""
    listed = (phrase for phrases in _phrases().values() for phrase in phrases)
    return frozenset(max(p.words, key=len) for p in listed if not (p.cyrillic or p.also_czech))


def gloss_at(plain: str, position: int) -> str:
    """The Czech for the phrase that begins here, in whatever language, or nothing."""
    words = list(_WORD.finditer(plain, position, position + 30))
    if not words or words[0].start() != position:
        return ""
    listed = _phrases().get(words[0][0][:2], ())
    return next((p.czech for p in listed if not p.also_czech and p.fits(words)), "")


def _swaps(message: Message) -> Iterator[Swap]:
    words = list(_WORD.finditer(message.rest))
    found: list[tuple[int, int, _Phrase]] = []
    i = 0
    while i < len(words):
        cyrillic = bool(_CYRILLIC.match(message.raw, words[i].start()))
        listed = _phrases().get(words[i][0][:2], ())
        phrase = next(
            (p for p in listed if p.cyrillic == cyrillic and p.fits(words[i : i + 6])), None
        )
        if phrase:
            found.append((words[i].start(), words[i + len(phrase.words) - 1].end(), phrase))
        i += len(phrase.words) if phrase else 1
    spoken = {phrase.language for _, _, phrase in found if not phrase.also_czech}
    return ((start, end, phrase.czech) for start, end, phrase in found if phrase.language in spoken)


class Glossed(Message):
    """A message with its foreign words in Czech, which knows where each letter came from."""

    __slots__ = ("origins",)

    def __init__(self, message: Message, swaps: list[Swap]) -> None:
        self.raw = self.plain = self.rest = ""
        self.origins: list[tuple[int, int]] = []
        done = 0
        for start, end, word in [*sorted(swaps), (len(message.plain), len(message.plain), "")]:
            if done and word and message.plain[done:start] == "-":  # "twenty-two"
                word, start = f" {word}", done
            kept = slice(done, start)
            if word and message.plain[start] in ",$":
                word = " " * message.plain[start - 1 : start].isalnum() + word
                word += " " * message.plain[end : end + 1].isalnum()
            self.raw += message.raw[kept] + word
            self.plain += message.plain[kept] + word
            self.rest += message.rest[kept] + word
            self.origins += zip(range(done, start), range(done + 1, start + 1), strict=True)
            self.origins += [(start, end)] * len(word)
            done = end

    def origin(self, start: int, end: int) -> tuple[int, int]:
        return self.origins[start][0], self.origins[end - 1][1]

    def position(self, original: int) -> int:
        """Where a letter of the original message stands here."""
        return bisect_left(self.origins, (original, 0))

    def take_from(self, message: Message) -> None:
        """Take out of the original all that has been read here."""
        for taken in re.finditer(f"{TAKEN}+", self.rest):
            message.take(*self.origin(*taken.span()))


def glossed(message: Message) -> Glossed:
    """The message in Czech; a copy of one that is Czech already."""
    swaps = [(*sign.span(), _SIGNS[sign[0]]) for sign in _SIGN.finditer(message.raw)]
    if not _telling().isdisjoint(_WORD.findall(message.rest)) or _CYRILLIC.search(message.raw):
        swaps += _swaps(message)
    return Glossed(message, swaps)
