"""Towns as Ukrainian and Russian write them, matched by sound: "у Празі", "Карловы Вары"."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import chain

from bot.language.places.declension import forms_of
from bot.language.places.gazetteer import Name, gazetteer, longest_of, split_name
from bot.language.text import fold
from tariffs.places.table import SMALL_TOWN, Locality, Rank, localities, other_names

# Sounds that the two alphabets spell differently: Ř is "рж" or "рш", and "г" is both G and H.
_SAME_SOUNDS = (
    ("j", ""), ("y", "i"), ("ch", "h"), ("g", "h"), ("rz", "r"), ("rs", "r"), ("ou", "u"),
    ("ie", "e"), ("eo", "e"),
)  # fmt: skip
_DOUBLED = re.compile(r"(.)\1")
_ENDING = re.compile(r"(?<=..)(?:[aei]h|[ao]m[iu]?|[aeiou]+)$")


def _stem(word: str) -> str:
    word = fold(word)
    for spelling, sound in _SAME_SOUNDS:
        word = word.replace(spelling, sound)
    return _ENDING.sub("", _DOUBLED.sub(r"\1", word))


@cache
def _towns() -> dict[str, list[Name]]:
    """By the stem of the first word. The `head` of each is the Czech name that it stands for."""
    ranks = {Rank.MUNICIPALITY, Rank.QUARTER}
    towns = ((p.name, p) for p in localities() if p.rank in ranks and p.population >= SMALL_TOWN)
    short = ((name, p) for name, p in other_names("nicknames") if name in p.name)
    index = defaultdict(list)
    for name, place in chain(towns, short, other_names("exonyms")):
        head, rest = split_name(name)
        for words in (head, head + rest) if rest else (head,):
            first, *later = (tuple({_stem(form) for form in forms_of(word)}) for word in words)
            for stem in first:
                index[stem].append(Name(place, tuple(later), " ".join(words)))
    return dict(index)


def towns_at(words: Sequence[str]) -> tuple[tuple[Locality, ...], int]:
    """The places that the first words name, namesakes included, and how many words that takes."""
    stems = list(map(_stem, words))
    names = longest_of(_towns().get(stems[0], ()), stems)
    places = (place for name in names for place in gazetteer().named(name.head))
    return tuple(dict.fromkeys(places)), len(names[0].tail) + 1 if names else 1
