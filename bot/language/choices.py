"""Which of several options a message picks: by its place in the row, or by words of its label."""

import re
from collections.abc import Sequence

from bot.language.text import clauses, fold, tidy
from bot.language.vocabulary import FILLER

_WORD = re.compile(r"[a-z]+\d?|\d+(?:[.,]\d+)?")
_THOUSANDS = re.compile(r"(?<=\d) (?=\d{3}\b)")
_STEMS = ("prv", "druh", "tret", "ctvrt", "pat", "sest", "sedm", "osm", "devat", "desat")
_ORDINALS = {
    **{stem + end: i for i, stem in enumerate(_STEMS) for end in ("a", "y", "e", "ou")},
    "prvni": 0,
    "prvniho": 0,
    "druheho": 1,
    "treti": 2,
    "tretiho": 2,
    "posledni": -1,
    "first": 0,
    "second": 1,
    "third": 2,
    "last": -1,
    "persyj": 0,
    "druhyj": 1,
    "tretij": 2,
}
_POINTING = """
ta ten tu tou toho ty tech tuhle tenhle ti dej dejte dam beru vezmu vem volim vybiram chci chceme
moznost moznosti varianta variantu volba volbu nabidka nabidku nabidce misto miste poradi radsi
ukaz ukazte rozepis rozepiste otevri pocitej pocitejte mi stoji vyjde zajima the one please
"""
_AROUND = FILLER - {"ano", "ne", "nevim", "jen"} | frozenset(_POINTING.split())


def ordinal_in(plain: str) -> int | None:
    """From 0, where a clause says nothing else: "ta druhá", but not "druhý měsíc"."""
    if not _ORDINALS.keys().isdisjoint(_WORD.findall(plain)):
        for clause in clauses(plain):
            content = [word for word in _telling(clause) if word not in {"ano", "ne"}]
            if len(content) == 1 and content[0] in _ORDINALS:
                return _ORDINALS[content[0]]
    return None


def choose(plain: str, labels: Sequence[str], *, loosely: bool) -> int | None:
    """The label that was typed whole or, `loosely`, the only one with every telling word typed."""
    options = [_words(fold(tidy(label))) for label in labels]
    said = _words(plain)
    if said and said in options:
        return options.index(said)
    if not (loosely and (telling := _telling(plain))):
        return None
    fitting = [i for i, option in enumerate(options) if all(_among(w, option) for w in telling)]
    return fitting[0] if len(fitting) == 1 else None


def _words(plain: str) -> list[str]:
    return _WORD.findall(_THOUSANDS.sub("", plain))


def _telling(plain: str) -> list[str]:
    return [word for word in _words(plain) if word not in _AROUND]


def _among(word: str, option: list[str]) -> bool:
    """Words of five letters or more may differ in their ending."""
    if len(word) < 5 or not word.isalpha():
        return word in option
    stem = word[: max(4, len(word) - 2)]
    return any(each.startswith(stem) for each in option)
