"""The words that matter most, as they come out when typed in a hurry."""

import re
from collections.abc import Iterator

_VITAL = """
plyn plynu plynem plynomer plynomeru plynovou smrdi smrad zapach pachne citim citit unika unik
uchazi utika sporak sporaku kotel kotle trubka trubku trubky detektor hlasic uhelnaty uhelnatym
vybuch vybuchl bezvedomi omdlela pohotovost
"""
_OTHER_WORDS = frozenset({"plny", "plnem", "plynou", "kote", "kole", "hasic", "citi", "ctit"})
_NEIGHBOURS = {"y": "izu", "i": "yuo", "n": "mb", "m": "n", "k": "l", "l": "k", "p": "o", "d": "s"}
_WORD = re.compile(r"[a-z]{3,}")
_DRAWN_OUT = re.compile(r"([a-rt-z])\1\1+")
_GLUED = re.compile(r"\b(unika?|smrdi|citi[mt]|uchazi)(plyn)")


def _slips_of(word: str) -> Iterator[str]:
    for i, letter in enumerate(word):
        head, tail = word[:i], word[i + 1 :]
        yield head + letter * 2 + tail
        yield head + tail[:1] + letter + tail[1:]
        yield from (head + other + tail for other in _NEIGHBOURS.get(letter, ""))
        if i and tail:
            yield head + tail


_MEANT = {
    slip: word
    for word in _VITAL.split()
    for slip in _slips_of(word)
    if slip not in _OTHER_WORDS and slip not in _VITAL.split()
} | {"pliyn": "plyn"}


def respelt(plain: str) -> str:
    plain = _DRAWN_OUT.sub(r"\1", plain)
    if not _MEANT.keys().isdisjoint(_WORD.findall(plain)):
        plain = _WORD.sub(lambda word: _MEANT.get(word[0], word[0]), plain)
    return _GLUED.sub(r"\1 \2", plain)
