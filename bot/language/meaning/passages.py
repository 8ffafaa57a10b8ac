"""The words of a message that the model reads, in training as in use."""

import re

from bot.language.text import TAKEN
from bot.language.vocabulary import FILLER

# A dot or a comma between digits belongs to a number, and "až…" to the request before it.
_CLAUSE = re.compile(r"(?:[^,.;!?\n]|(?<=\d)[,.](?=\d)|,(?= az ))+[,.;!?\n]*")
_WORD = re.compile(r"[a-z]+")
_IDLE = FILLER - {"co", "jak", "kolik", "celkem", "den", "mesicne"}
# "Je 1200 za MWh dobré?" asks, where "spotřeba je 12 MWh" does not.
_IDLE_IN_A_QUESTION = _IDLE - {"je", "bude", "ok", "dobre", "dobra", "dobry"}


def clauses_to_read(plain: str, rest: str, *, beside_values: bool) -> list[str]:
    """Never those that only give values, such as "asi 12 MWh". `rest` is as in `Message`.

    Unless `beside_values`, a clause with a value is all about it: "stav plynoměru 8300".
    """
    kept = []
    for clause in _CLAUSE.finditer(plain):
        left = rest[clause.start() : clause.end()]
        left = left.lstrip().removeprefix("a co ")
        idle = _IDLE_IN_A_QUESTION if "?" in left else _IDLE
        only_values = TAKEN in left and (not beside_values or idle.issuperset(_WORD.findall(left)))
        if _WORD.search(clause[0]) and not only_values:
            kept.append(clause[0].strip())
    return kept
