"""Whether words are spelt as in a language that we do not read, and so may hide a danger."""

import re
from functools import cache
from importlib.resources import files
from itertools import chain

from bot.language.detection import is_plainly_czech
from bot.language.model import Model
from bot.language.safety.passages import Passage

WEIGHTS = files(__package__).joinpath("spelling.bin")
OURS, UNREADABLE = "ours", "unreadable"

_IDENTIFIER = re.compile(r"[a-z]+(?:_[a-z]+)+")
_GAS = ("gas", "gaz", "plin")
_SURE, _POSSIBLE = 0.7, 0.5


def words_of(sentences: list[Passage]) -> list[str]:
    return [word for clause in chain(*sentences) for word in clause.words if len(word) > 1]


def is_unreadable(sentences: list[Passage], typed: str) -> bool:
    """A word or two may be a name, unless about gas. A word for gas also lowers the bar."""
    words = words_of(sentences)
    if is_plainly_czech(words) or _IDENTIFIER.fullmatch(typed):
        return False
    of_gas = any(word.startswith(_GAS) for word in words)
    if len(words) < 3 and not of_gas:
        return False
    return model().chances(" ".join(words))[UNREADABLE] >= (_POSSIBLE if of_gas else _SURE)


@cache
def model() -> Model:
    return Model(WEIGHTS.read_bytes())
