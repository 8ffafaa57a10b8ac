"""Where a text may name a product of the catalogue, and which products those words fit."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from importlib.resources import files
from itertools import islice

from bot.language.text import Message, fold
from bot.language.values.quantities import unit_follows

_WORD = re.compile(r"[a-z]+|\d+|(?<=[a-z])\+")
_SAME = {"roky": "rok", "leta": "rok", "r": "rok", "dva": "2", "tri": "3", "standart": "standard"}
# Written by `make train`: the stems that the examples use for other things than products' names.
EVERYDAY_STEMS = files(__package__) / "everyday_stems.txt"
_JOINING = frozenset({"na", "pro", "s", "se", "z", "a", "bez", "od", "do"})
_LONGEST_NAME = 6
_MOST_READ, _MOST_WORDS = 4, 200
_IN_A_SENTENCE = re.compile(r"[a-zá-ž\d,] $|[A-Z]{3} $")


@dataclass(frozen=True, slots=True)
class ProductName:
    """A product's name in a message. `stems` are its words as `best_named` compares them."""

    stems: frozenset[str]
    start: int
    end: int


@lru_cache(maxsize=2048)
def _stem(word: str) -> str:
    word = _SAME.get(word, word)
    if word.startswith("mesic"):
        return "mesi"
    return re.sub(r"(?:ou|em|[aeiuy])$", "", word) if len(word) > 3 else word


def stems_in(text: str) -> list[str]:
    return [_stem(word) for word in _WORD.findall(fold(text))]


@lru_cache(maxsize=4)
def _index(products: tuple[str, ...]) -> tuple[dict[str, list[frozenset[str]]], frozenset[str]]:
    """The names that each word occurs in, and which of those words are everyday ones."""
    index: dict[str, list[frozenset[str]]] = {}
    for stems in dict.fromkeys(frozenset(stems_in(product)) for product in products):
        for stem in stems - _JOINING:
            if stem.isalpha() and len(stem) > 2:
                index.setdefault(stem, []).append(stems)
    return index, frozenset(index.keys() & EVERYDAY_STEMS.read_text("utf-8").split())


def take_products(message: Message, products: tuple[str, ...]) -> list[ProductName]:
    """Each is a word of a product's name, with those of its neighbours that the name also has.

    An everyday word counts only with a capital, inside a sentence and beside another of the name.
    """
    index, everyday = _index(products)
    typed = list(islice(_WORD.finditer(message.rest), _MOST_WORDS))
    stems = [_stem(word[0]) for word in typed]
    found: list[ProductName] = []
    for i, stem in enumerate(stems):
        start = typed[i].start()
        if stem not in index or (found and start < found[-1].end) or len(found) == _MOST_READ:
            continue
        first, last = max(
            (_extent(message.rest, typed, stems, i, name) for name in index[stem]),
            key=lambda span: span[1] - span[0],
        )
        named = any(_has_a_capital(message, typed[each].start()) for each in (first, i))
        if stem not in everyday or (named and first < last):
            span = typed[first].start(), typed[last].end()
            found.append(ProductName(frozenset(stems[first : last + 1]), *span))
            message.take(*span)
    return found


def _has_a_capital(message: Message, start: int) -> bool:
    return message.raw[start].isupper() and bool(_IN_A_SENTENCE.search(message.raw[:start][-4:]))


def _extent(
    rest: str, typed: list[re.Match[str]], stems: list[str], head: int, name: frozenset[str]
) -> tuple[int, int]:
    def joins(i: int, gap: int) -> bool:
        if not 0 <= i < len(typed) or abs(i - head) >= _LONGEST_NAME or stems[i] not in name:
            return False
        between = rest[typed[gap].end() : typed[gap + 1].start()]
        return between in {"", " ", "-"} and not (
            stems[i].isdigit() and unit_follows(rest, typed[i].end())
        )

    first = last = head
    while joins(last + 1, last):
        last += 1
    while last > head and stems[last] in _JOINING:
        last -= 1
    while joins(first - 1, first - 1) and stems[first - 1] not in _JOINING - {"bez"}:
        first -= 1
    return first, last


def best_named(said: ProductName, products: Iterable[str]) -> list[str]:
    """The products whose names have all the words; of those, any that has no more."""
    scores = {}
    for product in products:
        stems = frozenset(stems_in(product))
        if said.stems - {"plyn"} <= stems:
            scores[product] = stems - {"plyn"} <= said.stems
    best = max(scores.values(), default=None)
    return [product for product, score in scores.items() if score == best]
