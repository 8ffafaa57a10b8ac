"""A message cut into the passages that are judged, each alone, so that other talk hides nothing."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import chain, combinations, pairwise
from typing import NamedTuple

from bot.language.safety.cues import FAINT_SIGNS, SIGNS, THINGS, Cues, cues_in
from bot.language.text import Message, fold

# Groups of cues, so that what is learned of a common cue also holds for a rare one.
_GROUPS = {
    **dict.fromkeys(("gas", "stove", "heater", "line"), "GASSY"),
    **dict.fromkeys(("smell", "leak", "hiss", "bubbles"), "ESCAPE"),
    **dict.fromkeys(("collapse", "unwell", "head"), "ILL"),
    **dict.fromkeys(("damage", "blast", "fire", "smoke"), "HARM"),
}
_DANGER_CUES = SIGNS | FAINT_SIGNS | THINGS | set(_GROUPS.values())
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
    """The message's sentences, cut into clauses. Figures are left out."""
    sentences: list[list[list[str]]] = [[[]]]
    for found in _TOKEN.finditer(message.plain):
        token, clauses = found[0], sentences[-1]
        if token[0] in ".!?\n" and token != "!!":
            sentences.append([[]])
        elif token[0] in ",;:() " or (token in _UNITS and message.before(found.start(), 2) != "i'"):
            # An amount ends a clause even with no comma: "1200 m3 brno smrdí to u kotle".
            clauses.append([])
        else:
            if len(clauses[-1]) == _LONGEST_CLAUSE:
                clauses.append(clauses[-1][-NEAR:])
            clauses[-1].append(_typed(message, found))
    cut = (tuple(_clause(words) for words in clauses if words) for clauses in sentences)
    return list(filter(None, cut))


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


def neighbours(sentences: list[Passage]) -> list[Passage]:
    """Each sentence with its neighbour, which may explain it or explain it away."""
    return [first + second for first, second in pairwise(sentences)] or sentences


def excerpts(sentences: list[Passage]) -> list[Passage]:
    """Each sentence alone, and together all the clauses that speak of a thing or a sign."""
    return [
        *sentences,
        tuple(clause for clause in chain(*sentences) if clause.every & _DANGER_CUES),
    ]


def model_input(passage: Passage) -> str:
    """The words, and after a tab the marks: their cues, alone and in pairs."""
    every = _with_groups(cues_across(passage))
    marks = every.union(_pairs(every, "&"), *map(_clause_marks, passage))
    words = " ".join(word for clause in passage for word in clause.words)
    return f"{words}\t{' '.join(sorted(marks))}"


@lru_cache(maxsize=256)
def _clause_marks(clause: Clause) -> frozenset[str]:
    """Cues that share a clause, and those that a word such as a denial stands close to."""
    marks = set(_pairs(_with_groups(clause.every), "+"))
    for i, cues in enumerate(clause.cues):
        for modifier in cues & {"denial", "money", "past", "water"}:
            beside = frozenset().union(*clause.cues[max(0, i - 2) : i + NEAR])
            marks.update(f"{modifier}>{cue}" for cue in _with_groups(beside) & _DANGER_CUES)
    return frozenset(marks)


def _with_groups(cues: Cues) -> Cues:
    sign = "SIGN" if cues & SIGNS else "FAINT" if cues & FAINT_SIGNS else "CALM"
    return cues.union(filter(None, map(_GROUPS.get, cues)), [sign])


def _pairs(cues: Cues, link: str) -> list[str]:
    """Any two cues of danger, and a group (in capitals) with any other cue."""
    pairs = combinations(sorted(cues), 2)
    return [link.join(two) for two in pairs if _DANGER_CUES.issuperset(two) or two[0].isupper()]
