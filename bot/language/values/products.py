"""Where a text may name a product of the catalogue, and which products those words fit."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from bot.language.text import Message, fold
from bot.language.values.quantities import unit_follows

_WORD = re.compile(r"[a-z]+|\d+|(?<=[a-z])\+")
_SAME = {"roky": "rok", "leta": "rok", "r": "rok", "dva": "2", "tri": "3", "standart": "standard"}
# Words that stand in products' names, but name none by themselves.
_COMMON = (
    "plyn na pro s z a i m t v f g zp zemni smlouva rok mesic mesicu mesice bez zavazku dobu"
    " neurcitou domacnosti fix fixne fixace online spot spotove plus cena cenik energie tarif"
    " sleva prvni ztp p zacatek listopad zari leto varim pre yello uced bidli"
    " slovacke plynarny most jinak denni trh gas home top jisty + chytra"
)
# Everyday words, which name a product only with a capital letter.
_EVERYDAY = "jaro start tip ideal klasik variant jistota garance garanci ruky seniory starosti trend pratele mini komplet"
_LONGEST_NAME = 6
_MOST_READ = 4


@dataclass(frozen=True, slots=True)
class ProductName:
    """`stems` are its words as `best_named` compares them."""

    stems: frozenset[str]
    start: int
    end: int


@lru_cache(maxsize=2048)
def _stem(word: str) -> str:
    word = _SAME.get(word, word)
    if word.startswith("mesic"):
        return "mesi"
    return re.sub(r"(?:ou|em|[aeiuy])$", "", word) if len(word) > 3 else word


_COMMON_STEMS = frozenset(map(_stem, _COMMON.split()))
_EVERYDAY_STEMS = frozenset(map(_stem, _EVERYDAY.split()))


def _stems(name: str) -> frozenset[str]:
    return frozenset(map(_stem, _WORD.findall(fold(name))))


@lru_cache(maxsize=4)
def _by_telling_word(products: tuple[str, ...]) -> dict[str, list[frozenset[str]]]:
    index: dict[str, list[frozenset[str]]] = {}
    for stems in dict.fromkeys(map(_stems, products)):
        for stem in stems - _COMMON_STEMS:
            if stem.isalpha():
                index.setdefault(stem, []).append(stems)
    return index


def take_products(message: Message, products: tuple[str, ...]) -> list[ProductName]:
    """Each is a telling word with those of its neighbours that one product's name also has."""
    index = _by_telling_word(products)
    typed = list(_WORD.finditer(message.rest))
    stems = [_stem(word[0]) for word in typed]
    found: list[ProductName] = []
    for i, stem in enumerate(stems):
        start = typed[i].start()
        if stem not in index or (found and start < found[-1].end) or len(found) == _MOST_READ:
            continue
        if stem in _EVERYDAY_STEMS and not message.raw[start].isupper():
            continue
        first, last = max(
            (_extent(message.rest, typed, stems, i, name) for name in index[stem]),
            key=lambda span: span[1] - span[0],
        )
        name = ProductName(
            frozenset(stems[first : last + 1]), typed[first].start(), typed[last].end()
        )
        found.append(name)
        message.take(name.start, name.end)
    return found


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
    while last > head and stems[last] in {"na", "pro", "s", "z", "a", "bez"}:
        last -= 1
    while joins(first - 1, first - 1) and stems[first - 1] not in {"na", "pro", "s", "z", "a"}:
        first -= 1
    return first, last


def best_named(said: ProductName, products: Iterable[str]) -> list[str]:
    """The products that the words fit best, ties included."""
    scores = {}
    for product in products:
        stems = _stems(product)
        if any(stem.isalpha() for stem in (said.stems & stems) - _COMMON_STEMS):
            scores[product] = (len(said.stems & stems), stems - {"plyn"} <= said.stems)
    best = max(scores.values(), default=None)
    return [product for product, score in scores.items() if score == best]
