"""Words of any of our languages as cues: `smrdí`, `пахне` and `stinks` are all `smell`."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from importlib.resources import files
from itertools import chain, pairwise

from bot.language.text import fold

Cues = frozenset[str]

# What burns or carries gas, and what else can be the scene of danger.
SOURCES = frozenset({"gas", "stove", "heater", "line", "flue", "monoxide", "detector"})
THINGS = SOURCES | {"pipe", "flame", "odorant", "bathroom", "digging", "fitting"}
# Signs that are worth a look by themselves, and those that say nothing without a thing.
SIGNS = frozenset(
    {"smell", "leak", "hiss", "bubbles", "blast", "fire", "smoke"}
    | {"sounding", "collapse", "unwell", "head", "urgent", "threat"}
)
FAINT_SIGNS = frozenset(
    {"damage", "open", "unlit", "stuck", "poorly", "colour", "scent", "hum", "showing"}
)

# The words that matter most are also known as they come out when typed in a hurry.
_VITAL = """
plyn plynu plynem plynomer plynomeru plynovou smrdi smrad zapach pachne citim citit unika unik
uchazi utika sporak sporaku kotel kotle trubka trubku trubky detektor hlasic uhelnaty uhelnatym
vybuch vybuchl bezvedomi omdlela pohotovost smell smells leaking
"""
_NO_SLIPS = frozenset({"plny", "plnem", "plynou", "kote", "kole", "ctit", "sell", "sells"})
_NEIGHBOURS = {"y": "izu", "i": "yuo", "n": "mb", "m": "n", "k": "l", "l": "k", "p": "o", "d": "s"}
_DRAWN_OUT = re.compile(r"([a-rt-z])\1\1+")
_CYRILLIC = re.compile(r"[\u0400-\u04ff]")
_ALIKE = str.maketrans("ёії", "еии")
_SHORTEST_STEM, _LONGEST_STEM = 3, 16


def _key(listed: str) -> str:
    """Folded, `nổ` and `писк` would be Czech words, so such are kept as they are typed."""
    as_typed = "_" not in listed and (listed[0] == "=" or _CYRILLIC.match(listed))
    return listed.removeprefix("=").translate(_ALIKE) if as_typed else fold(listed)


def _listed() -> dict[str, Cues]:
    listed: dict[str, Cues] = {}
    shared: dict[Cues, Cues] = {}
    for line in files(__package__).joinpath("cues.txt").read_text("utf-8").splitlines():
        if not line.startswith("#"):
            cue, *words = line.split()
            for word in map(_key, words):
                cues = listed.get(word, frozenset()) | {cue}
                listed[word] = shared.setdefault(cues, cues)
    return listed


def _slips_of(word: str) -> Iterator[str]:
    for i, letter in enumerate(word):
        head, tail = word[:i], word[i + 1 :]
        yield head + letter * 2 + tail
        yield head + tail[:1] + letter + tail[1:]
        for other in _NEIGHBOURS.get(letter, ""):
            yield from (head + other + tail, head + other + letter + tail)
        if i and tail:
            yield head + tail


_LISTED = _listed()
_OPENS_A_PAIR = frozenset(word.partition("_")[0] for word in _LISTED if "_" in word)
_MEANT = {
    slip: word
    for word in _VITAL.split()
    for slip in _slips_of(word)
    if slip not in _NO_SLIPS and slip not in _LISTED
}


@lru_cache(maxsize=2048)
def cues_of(typed: str) -> Cues:
    """The signs of danger that a word carries.

    Those of the word as listed, or else of its longest listed stem.
    """
    typed = typed.lower().translate(_ALIKE)
    if _CYRILLIC.match(typed):
        return _looked_up(typed)
    folded = _DRAWN_OUT.sub(r"\1", fold(typed))
    return _looked_up(typed, _MEANT.get(folded, folded))


def _looked_up(*forms: str) -> Cues:
    ends = range(_LONGEST_STEM, _SHORTEST_STEM - 1, -1)
    stems = (f"{form[:end]}*" for end in ends for form in forms if end <= len(form))
    return next(filter(None, map(_LISTED.get, chain(forms, stems))), frozenset())


def cues_in(typed: Sequence[str], folded: Sequence[str]) -> list[Cues]:
    """Word for word. A listed pair overrules both its words, and its cues stand at the first."""
    found = list(map(cues_of, typed))
    if not _OPENS_A_PAIR.isdisjoint(folded):
        for i, two in enumerate(pairwise(folded)):
            if cues := _LISTED.get("_".join(two)):
                found[i : i + 2] = cues, frozenset()
    return found
