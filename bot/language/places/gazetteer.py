"""The place table indexed by every form of every name, and by the slips of typing them."""

import re
from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import chain
from sys import intern
from zlib import crc32

from rapidfuzz import process
from rapidfuzz.distance import OSA

from bot.language.places.declension import PREPOSITIONS, forms_of
from bot.language.text import fold
from tariffs.places.table import (
    LARGE_CITY,
    SMALL_TOWN,
    WELL_KNOWN,
    Locality,
    Rank,
    localities,
    other_names,
)

SHORTEST_SLIP = 5
_WORD = re.compile(r"\w+")
# As abbreviations these need their dot.
_SHORT_WORDS = frozenset({"a", "i", "k", "o", "s", "u", "v", "z", "ve", "ze", "na", "do", "po"})
_SAME_PREPOSITION = {"v": ("v", "ve"), "ve": ("v", "ve"), "nad": ("nad", "n"), "pod": ("pod", "p")}

Forms = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Name:
    """One way to name a place: the forms allowed for each word after the first."""

    locality: Locality
    tail: tuple[Forms, ...]
    # The words that decline, in the nominative and in lower case: "ústí" of Ústí nad Labem.
    head: str


class _VariantIndex:
    """Words by the hashes of their variants: a dictionary would take ten times the memory."""

    def __init__(self, words: list[str], variants: Callable[[str], Iterable[str]]) -> None:
        self._words = words
        entries = (self._slot(each) + i for i, word in enumerate(words) for each in variants(word))
        self._entries = array("q", sorted(entries))

    def _slot(self, variant: str) -> int:
        return crc32(variant.encode()) * len(self._words)

    def candidates(self, variant: str) -> Iterator[str]:
        """Every word with this variant, and on a rare clash of hashes another."""
        slot, entries = self._slot(variant), self._entries
        i = bisect_left(entries, slot)
        while i < len(entries) and entries[i] < slot + len(self._words):
            yield self._words[entries[i] - slot]
            i += 1


class Gazetteer:
    """Holds each name under its first word, and spells out its forms when that word is met."""

    def __init__(self) -> None:
        self._by_first_word: dict[str, tuple[tuple[str, Locality], ...]] = {}
        self._abbreviations: dict[str, tuple[Name, ...]] = defaultdict(tuple)
        # The words of well-known names, each with the people of the largest that has it.
        self._well_known: dict[str, int] = {}
        for place in localities():
            for name in _names_of(place):
                self._add(name, place, forgive_slips=True)
        for name, place in chain(other_names("nicknames"), other_names("exonyms")):
            if name.isupper() or len(name) <= 3:
                self._abbreviations[fold(name)] += (Name(place, (), name.lower()),)
            else:
                self._add(name, place, forgive_slips=len(name) > 8)
        self._forms = _VariantIndex(list(self._by_first_word), forms_of)
        self._slips = _VariantIndex(list(self._well_known), _less_a_letter)
        self._long_words = [word for word in self._well_known if len(word) >= 8]

    def _add(self, name: str, place: Locality, *, forgive_slips: bool) -> None:
        first, *later = _WORD.findall(name.lower())
        self._by_first_word[first] = (*self._by_first_word.get(first, ()), (name, place))
        for word in later:
            self._by_first_word.setdefault(word, ())
        if place.population < SMALL_TOWN:
            return
        head, rest = split_name(name)
        # A slip is put right only for a well-known town: among villages it would be a guess.
        if forgive_slips and place.population >= WELL_KNOWN:
            for word in chain(map(fold, rest[1:]), *map(forms_of, head)):
                if len(word) >= 4:
                    self._well_known[word] = max(self._well_known.get(word, 0), place.population)
        if len(head) > 1 and place.rank is Rank.MUNICIPALITY:
            self._abbreviate(fold(head[0]), fold(head[1]), _spelt_out(name, place))

    def _abbreviate(self, first: str, second: str, names: list[Name]) -> None:
        """Č. Budějovice, Val. Meziříčí, Hradec Král."""
        short = tuple(replace(name, head="") for name in names)
        for length in range(1, min(len(first), 7)):
            self._abbreviations[first[:length] + "."] += short
            if first[:length] not in _SHORT_WORDS:
                self._abbreviations[first[:length]] += short
        endings = tuple(second[:length] for length in (2, 3, 4))
        self._abbreviations[first] += (Name(names[0].locality, (endings,), ""),)

    @lru_cache(maxsize=4096)  # noqa: B019 - there is one gazetteer, and it lives for good
    def _nominatives(self, form: str) -> tuple[str, ...]:
        return tuple(word for word in self._forms.candidates(form) if form in forms_of(word))

    @lru_cache(maxsize=256)  # noqa: B019
    def _names_under(self, word: str) -> list[Name]:
        return [name for entry in self._by_first_word[word] for name in _spelt_out(*entry)]

    def starting_with(self, form: str) -> list[Name]:
        declined = map(self._names_under, self._nominatives(form))
        return [*self._abbreviations.get(form, ()), *chain.from_iterable(declined)]

    def longest(self, words: Sequence[str]) -> list[Name]:
        return longest_of(self.starting_with(words[0]), words)

    def named(self, name: str) -> tuple[Locality, ...]:
        """The places that go by exactly this name, in full or for short."""
        words = _WORD.findall(fold(name))
        whole = [n for n in self.longest(words) if len(n.tail) + 1 == len(words)] if words else []
        head = " ".join(split_name(name)[0])
        return tuple(dict.fromkeys(found.locality for found in whole if found.head == head))

    def despite_a_slip(self, words: Sequence[str], longer_than: int) -> list[Name]:
        """Well-known names of several words, with one slip after the first: "Kutná Hroa"."""
        return [
            replace(name, head="")
            for name in self.starting_with(words[0])
            if longer_than <= len(name.tail) < len(words)
            and name.locality.population >= WELL_KNOWN
            and _slips(words[1:], name.tail) == 1
        ][:1]

    def knows(self, word: str) -> bool:
        return word in self._abbreviations or bool(self._nominatives(word))

    @lru_cache(maxsize=4096)  # noqa: B019
    def respelt(self, word: str) -> tuple[str, ...]:
        """The words of well-known names that are one slip away, the largest town's first."""
        people = self._well_known
        near = {
            known
            for shorter in _less_a_letter(word)
            for known in self._slips.candidates(shorter)
            if OSA.distance(word, known) == 1
            and (known[0] == word[0] or len(word) > 6)
            and (len(word) >= SHORTEST_SLIP or people[known] > LARGE_CITY)
        }
        return tuple(sorted(near, key=lambda known: (-people[known], known)))

    def resembling(self, word: str) -> tuple[Locality, ...]:
        """For a long word two slips from a name: good for a suggestion, not for an answer."""
        if not 7 <= len(word) <= 20:
            return ()
        found = process.extractOne(word, self._long_words, scorer=OSA.distance, score_cutoff=2)
        return tuple(name.locality for name in self.longest([found[0]])) if found else ()


def _names_of(place: Locality) -> Iterator[str]:
    yield place.name
    if "-" in place.name and place.rank is Rank.MUNICIPALITY:
        yield place.name.partition("-")[0]
    elif place.name.endswith(" kraj"):
        yield place.name.removesuffix(" kraj")


def split_name(name: str) -> tuple[list[str], list[str]]:
    """The words that decline, and those from a preposition on: "nad Labem"."""
    words = _WORD.findall(name.lower())
    cut = next((i for i, word in enumerate(words) if i and word in PREPOSITIONS), len(words))
    return words[:cut], words[cut:]


def _spelt_out(name: str, place: Locality) -> list[Name]:
    """Ústí, Ústí nad Labem or n. L., and Ústí Labem."""
    head, rest = split_name(name)
    declined = tuple(map(_forms, head[1:]))
    tails = [declined]
    if rest:
        link, *river = map(fold, rest)
        shortened = ((word, word[:1], word[:3], word[:4]) for word in river)
        tails.append((*declined, _SAME_PREPOSITION.get(link, (link,)), *shortened))
        tails.append((*declined, *((word,) for word in river)))
    return [Name(place, tail, intern(" ".join(head))) for tail in tails]


def longest_of(names: Iterable[Name], words: Sequence[str]) -> list[Name]:
    """Of the names that begin with the first of `words`, those that cover the most of them."""
    second = words[1] if len(words) > 1 else ""
    fitting = [
        name
        for name in names
        if not name.tail
        or (
            second in name.tail[0]
            and len(name.tail) < len(words)
            and all(word in forms for word, forms in zip(words[1:], name.tail, strict=False))
        )
    ]
    most = max((len(name.tail) for name in fitting), default=0)
    return [name for name in fitting if len(name.tail) == most]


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
