"""The forms that a word of a place's name takes in the seven cases, with no diacritics.

Gender is not known, so endings are over-generated: a form that nobody writes does no harm.
"""

import re

from bot.language.text import fold

PREPOSITIONS = frozenset({"nad", "pod", "u", "v", "ve", "na", "při"})
_ENDINGS = (
    ("ý", ("eho", "emu", "em", "ym", "ej")),
    ("á", ("e", "ou")),
    ("é", ("eho", "emu", "em", "ym", "ych", "ymi", "y")),
    ("í", ("iho", "imu", "im", "ich", "imi")),
    ("ice", ("ic", "ici", "icich", "icim", "icemi", "icema")),
    ("e", ("i", "ich", "im", "emi", "em")),
    ("ě", ("i", "ich", "im", "emi", "em")),
    ("a", ("y", "u", "ou")),
    ("ko", ("ka", "ku", "kem")),
    ("o", ("a", "u", "e", "em")),
    ("y", ("", "ech", "ach", "um", "ami", "ama", "u")),
)
_SOFTENED = (("ch", "s"), ("k", "c"), ("h", "z"), ("g", "z"))
_SOFT = tuple("cčďjňřšťž")
_IRREGULAR = {
    "ves": ("vsi",),
    "lázně": ("lazni", "laznich", "laznim", "laznemi"),
    "prosek": ("proseka", "proseku", "prosekem"),
    "cheb": ("chebu", "chebe", "chebem"),
    "čechy": ("cech", "cechach", "cecham", "cechami"),
    "praha": ("prahy", "praze", "prahu", "prahou", "prahe", "praho"),
}


def forms_of(word: str) -> set[str]:
    word = word.lower()
    if word in _IRREGULAR:
        return {fold(word), *_IRREGULAR[word]}
    return {fold(word), *_inflected(word)} if len(word) > 1 else {fold(word)}


def _inflected(word: str) -> set[str]:
    if word.endswith("ův"):
        return {fold(word[:-2]) + ending for ending in ("ova", "ove", "ovu", "ovym")}
    for ending, others in _ENDINGS:
        if word.endswith(ending):
            stem = fold(word.removesuffix(ending))
            return {stem + other for other in others} | _particular(word, stem)
    return _after_consonant(word)


def _particular(word: str, stem: str) -> set[str]:
    if word.endswith("a"):
        return {_softened(stem) + "e"} | ({stem + "i"} if word[:-1].endswith(_SOFT) else set())
    if word.endswith("ovo"):
        return {stem + "ym"}
    if word.endswith(("ovy", "iny")):
        return {stem + "ych", stem + "ym"}
    if word.endswith(("ky", "hy")):
        return {_softened(stem) + "ich", re.sub(r"(?<=[^aeiouy])k$", "ek", stem)}
    if not word.endswith("ice") and word.endswith(("ce", "če", "še", "ře", "že", "je", "le", "ně")):
        return {stem}
    return set()


def _softened(stem: str) -> str:
    for hard, soft in _SOFTENED:
        if stem.endswith(hard):
            return stem.removesuffix(hard) + soft
    return stem


def _after_consonant(word: str) -> set[str]:
    stems = {fold(word)}
    # Písek → Písku, Plzeň → Plzně, Libež → Libže, Dvůr → Dvora
    if fleeting := re.fullmatch(r"(.{2,})[eě]([ckňlvnčžšřtb])", word):
        stems = {fold(fleeting[1] + fleeting[2])} | (
            set() if word.endswith(("ek", "ec")) else stems
        )
    if re.search("ů.$", word):
        stems.add(fold(word.replace("ů", "o")))
    if word.endswith(_SOFT):
        endings: tuple[str, ...] = ("e", "i", "em")
    elif word.endswith(("av", "ev", "iv", "s", "z", "l", "im", "am")):
        endings = ("a", "e", "i", "u", "em")
    else:
        endings = ("a", "u", "em") if word.endswith(("k", "h")) else ("a", "u", "e", "em")
    return {stem + ending for stem in stems for ending in endings}
