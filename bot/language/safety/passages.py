"""A message cut into the passages that are judged, each alone, so that other talk hides nothing."""

import re
from collections.abc import Iterable
from itertools import chain, combinations, pairwise
from typing import NamedTuple

from bot.language.safety.cues import FAINT_SIGNS, SIGNS, THINGS, Cues, cues_in, cues_of
from bot.language.text import TAKEN, Message, fold

# Wider cues, through which a rare one learns from its commoner kin.
_KINDS = {
    **dict.fromkeys(("gas", "stove", "heater", "line"), "GASSY"),
    **dict.fromkeys(("smell", "leak", "hiss", "bubbles"), "ESCAPE"),
    **dict.fromkeys(("collapse", "unwell", "head"), "ILL"),
    **dict.fromkeys(("damage", "blast", "fire", "smoke"), "HARM"),
}
_GRAVE = SIGNS | FAINT_SIGNS | THINGS | set(_KINDS.values())
_TOKEN = re.compile(r"[a-z]+(?:'t\b)?|\b1239\b|!!|[.!?\n]+|[,;:()]| - ")
_UNITS = frozenset({"m", "mwh", "kwh", "kubiku", "kubiky", "kubikov"})
_DENIED_SIGNS = ("nesmrd", "neunik", "neuchaz", "neutik", "nesyc")
_WHETHER = re.compile(r"\b(?:jestli|zda|ci|aby)\b[^,.]*$")
_ASKED = re.compile(r"[^.,!\n]{,40}\?")
_LONGEST_CLAUSE = 20
NEAR = 3


class Clause(NamedTuple):
    """`cues` go word for word with `words`; `every` is all of them together."""

    words: tuple[str, ...]
    cues: tuple[Cues, ...]
    every: Cues


Passage = tuple[Clause, ...]


def sentences_of(message: Message) -> list[Passage]:
    """Without figures, and without the names that other readers have taken."""
    sentences: list[list[list[str]]] = [[[]]]
    for found in _TOKEN.finditer(message.plain):
        token, clauses = found[0], sentences[-1]
        if token[0] in ".!?\n" and token != "!!":
            sentences.append([[]])
        elif token[0] in ",;:() " or (token in _UNITS and message.before(found.start(), 2) != "i'"):
            # An amount ends a clause even with no comma: "1200 m3 brno smrdí to u kotle".
            clauses.append([])
        elif not _is_name(message, found):
            if len(clauses[-1]) == _LONGEST_CLAUSE:
                clauses.append(clauses[-1][-NEAR:])
            clauses[-1].append(_typed(message, found))
    cut = (tuple(_clause(words) for words in clauses if words) for clauses in sentences)
    return list(filter(None, cut))


def _is_name(message: Message, word: re.Match[str]) -> bool:
    """`Brno-Komín` has no chimney. But readers also take `sporák`, and may mistake `Hoří`."""
    start, end = word.span()
    if message.rest[start] != TAKEN:
        return False
    if message.raw[start:end].isupper():
        return not message.raw[max(0, start - 4) : end + 4].isupper()
    return message.raw[start:end].istitle() and (
        not cues_of(word[0]) or message.before(start).rstrip()[-1:] not in ".!?"
    )


def _typed(message: Message, word: re.Match[str]) -> str:
    """`CO` among small letters is the poison, not "what". `Neuniká plyn?` denies nothing."""
    start, end = word.span()
    typed = message.raw[start:end]
    if word[0].startswith(_DENIED_SIGNS) and (
        _WHETHER.search(message.before(start, 30)) or _ASKED.match(message.plain, end)
    ):
        return typed[2:]
    if typed == "CO" and message.after(end, 1) != "2":
        return typed if message.raw[max(0, start - 4) : end + 4].isupper() else "monoxid"
    return typed


def _clause(typed: list[str]) -> Clause:
    words = fold(" ".join(typed)).split()
    cues = cues_in(typed, words)
    return Clause(tuple(words), tuple(cues), frozenset().union(*cues))


def cues_across(clauses: Iterable[Clause]) -> Cues:
    return frozenset().union(*(clause.every for clause in clauses))


def wholes(sentences: list[Passage]) -> list[Passage]:
    """Each sentence with its neighbour, which may explain it or explain it away."""
    return [first + second for first, second in pairwise(sentences)] or sentences


def parts(sentences: list[Passage]) -> list[Passage]:
    """Each sentence alone, and together all the clauses that speak of a thing or a sign."""
    return [*sentences, tuple(clause for clause in chain(*sentences) if clause.every & _GRAVE)]


def as_given(passage: Passage) -> str:
    """For the model: the words, and as marks their cues, alone and in pairs."""
    every = _widened(cues_across(passage))
    marks = {*every, *_pairs(every, "&")}
    for clause in passage:
        marks.update(_pairs(_widened(clause.every), "+"))
        for i, cues in enumerate(clause.cues):
            for modifier in cues & {"denial", "money", "past", "water"}:
                beside = frozenset().union(*clause.cues[max(0, i - 2) : i + NEAR])
                marks.update(f"{modifier}>{cue}" for cue in _widened(beside) & _GRAVE)
    words = " ".join(word for clause in passage for word in clause.words)
    return f"{words}\t{' '.join(sorted(marks))}"


def _widened(cues: Cues) -> Cues:
    sign = "SIGN" if cues & SIGNS else "FAINT" if cues & FAINT_SIGNS else "CALM"
    return cues.union(filter(None, map(_KINDS.get, cues)), [sign])


def _pairs(cues: Cues, link: str) -> list[str]:
    """Any two grave cues, and a wide one with any other."""
    pairs = combinations(sorted(cues), 2)
    return [link.join(two) for two in pairs if _GRAVE.issuperset(two) or two[0].isupper()]
