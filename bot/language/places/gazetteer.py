"""The place table indexed by every form of every name, and by the slips of typing them."""

import re
from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from sys import intern
from zlib import crc32

from rapidfuzz import process
from rapidfuzz.distance import OSA

from bot.language.places.declension import PREPOSITIONS, forms_of
from bot.language.text import fold
from tariffs.places.table import Locality, Rank, localities, nicknames

# A slip is put right only for a town this large: a smaller one may be an unlisted village's twin.
WELL_KNOWN = 4_000
SHORTEST_SLIP = 5
# As abbreviations these need their dot.
_SHORT_WORDS = frozenset({"a", "i", "k", "o", "s", "u", "v", "z", "ve", "ze", "na", "do", "po"})
_SAME_PREPOSITION = {"v": ("v", "ve"), "ve": ("v", "ve"), "nad": ("nad", "n"), "pod": ("pod", "p")}

Forms = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Name:
    """One way to name a place: the forms allowed for each word after the first."""

    locality: Locality
    tail: tuple[Forms, ...]


class _SlipIndex:
    """Words by the hashes of their forms less a letter: a dictionary would take ten times more."""

    def __init__(self, words: list[str]) -> None:
        self._words = words
        entries = (self._slot(s) + i for i, word in enumerate(words) for s in _less_a_letter(word))
        self._entries = array("q", sorted(entries))

    def _slot(self, shorter: str) -> int:
        return crc32(shorter.encode()) * len(self._words)

    def candidates(self, word: str) -> Iterator[str]:
        """Every word one slip away, and some that are not."""
        entries, count = self._entries, len(self._words)
        for slot in map(self._slot, _less_a_letter(word)):
            i = bisect_left(entries, slot)
            while i < len(entries) and entries[i] < slot + count:
                yield self._words[entries[i] - slot]
                i += 1


class Gazetteer:
    def __init__(self) -> None:
        self._names: dict[str, tuple[Name, ...]] = defaultdict(tuple)
        self._later_words: set[str] = set()
        self._spelt: dict[str, int] = {}
        for locality in localities():
            self._add(locality.name, locality)
            if "-" in locality.name and locality.rank is Rank.TOWN and "Brno" not in locality.name:
                self._add(locality.name.partition("-")[0], locality)
            elif locality.name.endswith(" kraj"):
                self._add(locality.name.removesuffix(" kraj"), locality)
        for nickname, locality in nicknames():
            self._add(nickname, locality, nickname=True)
        self._slips = _SlipIndex(list(self._spelt))
        self._long_words = [word for word in self._spelt if len(word) >= 8]

    def _add(self, name: str, locality: Locality, *, nickname: bool = False) -> None:
        parts = re.findall(r"\w+", name)
        cut = next((i for i, part in enumerate(parts) if i and part in PREPOSITIONS), len(parts))
        initials = name.isupper() or (nickname and len(name) <= 3)
        head = [(fold(name),) if initials else _forms(part) for part in parts[:cut]]
        tails = [tuple(head[1:])]
        if rest := [fold(part) for part in parts[cut:]]:
            link = _SAME_PREPOSITION.get(rest[0], (rest[0],))
            river = [(word, word[:1], word[:3], word[:4]) for word in rest[1:]]
            tails.append((*head[1:], link, *river))
            tails.append((*head[1:], *((word,) for word in rest[1:])))
        entries = tuple(Name(locality, tail) for tail in tails)
        for form in head[0]:
            self._names[form] += entries
        self._later_words.update(*head[1:], rest)
        if locality.population >= WELL_KNOWN and (not nickname or len(name) > 8):
            for word in frozenset(rest[1:]).union(*head):
                if len(word) >= 4:
                    self._spelt[word] = max(self._spelt.get(word, 0), locality.population)
        if len(head) > 1 and locality.population >= 2_000 and locality.rank is Rank.TOWN:
            self._abbreviate(fold(parts[0]), fold(parts[1]), entries)

    def _abbreviate(self, first: str, second: str, entries: tuple[Name, ...]) -> None:
        """Č. Budějovice, Val. Meziříčí, Hradec Král."""
        for length in range(1, min(len(first), 7)):
            self._names[first[:length] + "."] += entries
            if first[:length] not in _SHORT_WORDS:
                self._names[first[:length]] += entries
        short = tuple(second[:length] for length in (2, 3, 4))
        self._names[first] += (Name(entries[0].locality, (short,)),)

    def longest(self, words: Sequence[str]) -> list[Name]:
        """The names that cover the most of `words`, from the first one on."""
        best: list[Name] = []
        for name in self._names.get(words[0], ()):
            tail = name.tail
            if len(tail) < len(words) and all(
                w in forms for w, forms in zip(words[1:], tail, strict=False)
            ):
                if best and len(tail) > len(best[0].tail):
                    best = []
                if not best or len(tail) == len(best[0].tail):
                    best.append(name)
        return best

    def despite_a_slip(self, words: Sequence[str], longer_than: int) -> list[Name]:
        """Well-known names of several words, with one slip after the first: "Kutná Hroa"."""
        return [
            name
            for name in self._names.get(words[0], ())
            if longer_than <= len(name.tail) < len(words)
            and name.locality.population >= WELL_KNOWN
            and _slips(words[1:], name.tail) == 1
        ][:1]

    def knows(self, word: str) -> bool:
        return word in self._names or word in self._later_words

    def starts_name(self, word: str) -> bool:
        return word in self._names

    @lru_cache(maxsize=4096)  # noqa: B019 - there is one gazetteer, and it lives for good
    def respelt(self, word: str) -> tuple[str, ...]:
        """The words of well-known names that are one slip away, the largest town's first."""
        near = {
            known
            for known in self._slips.candidates(word)
            if OSA.distance(word, known) == 1
            and (known[0] == word[0] or len(word) > 6)
            and (len(word) >= SHORTEST_SLIP or self._spelt[known] > 100_000)
        }
        return tuple(sorted(near, key=lambda known: (-self._spelt[known], known)))

    def resembling(self, word: str) -> str | None:
        """A long word two slips away: good for a suggestion, not for an answer."""
        found = process.extractOne(word, self._long_words, scorer=OSA.distance, score_cutoff=2)
        return found[0] if found else None


def _slips(words: Sequence[str], tail: tuple[Forms, ...]) -> int:
    return sum(
        min(OSA.distance(word, form) if len(form) > 3 else 2 * (word != form) for form in forms)
        for word, forms in zip(words, tail, strict=False)
    )


def _less_a_letter(word: str) -> Iterator[str]:
    yield word
    yield from (word[:i] + word[i + 1 :] for i in range(len(word)))


def _forms(word: str) -> Forms:
    return tuple(map(intern, forms_of(word)))


@cache
def gazetteer() -> Gazetteer:
    return Gazetteer()


@cache
def ordinary_words() -> frozenset[str]:
    """Everyday words that are, or are one slip from, a form of a place's name."""
    text = (files("bot.language.places") / "ordinary_words.txt").read_text(encoding="utf-8")
    listed = [word for line in text.splitlines() if line[:1] != "#" for word in line.split()]
    return frozenset(listed) | frozenset(map(fold, listed))
