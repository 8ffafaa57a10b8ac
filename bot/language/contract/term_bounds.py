"""A wished term that is only bounded: "nejvýš na 2 roky", "nechci delší než rok"."""

import re
from math import ceil, floor

from bot.language.amounts.durations import Duration, durations_in
from bot.language.amounts.quantities import Quantity, take_span
from bot.language.text import Message, clause_around, words
from bot.language.vocabulary import only_filler
from pricing import Term

_BOUND = words(
    r"(?P<most>max(?:imalne|imum)?|nejvys(?:e)?|nanejvys|nejdele?|nejvice?|do)"
    r"|(?P<least>aspon|alespon|min(?:imalne|imum)?|nejmene|nejmin|prinejmensim)"
    r"|(?P<under>(?:kratsi|mene|min)(?: \w+)? nez)|(?P<over>(?:delsi|dele?|vice?)(?: \w+)? nez)"
)
_TO_THE_LENGTH = re.compile(r"\.? (?:(?:tak|na|fix\w*) )*")
_TERM = words(r"(?:za)?fix\w*|(?:za|u)?vaz(?:at|ek|kem|ku|an\w*)|smlouv[auy]")
_REFUSED = words(r"ne|nechci|nechceme|nic|zadn\w+")
# Of the contract that they have, or of what the law allows.
_NO_WISH = words(
    r"(?:ne)?mame?|mel\w*|s?konci\w*|vyprs\w+|jeste|zbyva\w*|bezi|muze|smi|musi\w*|vypov\w+|proc"
)
_ANY_LENGTH = re.compile(r"ro[kc]|let|mes")
_UP_TO = {1: Term.UP_TO_1, 2: Term.UP_TO_2}
_FROM = {1: Term.FIXED, 2: Term.FROM_2}


def take_bounded_term(message: Message, quantities: list[Quantity]) -> Term | None:
    """What says it is taken out of the message, and removed from `quantities`."""
    plain = message.plain
    if not (_ANY_LENGTH.search(plain) and _BOUND.search(plain)):
        return None
    for length in durations_in(message.rest):
        left, right = clause_around(plain, length.start, length.end)
        bound = _bound_of(plain, length, left, right)
        if bound is None or not 1 <= length.years <= 5 or _NO_WISH.search(plain, left, right):
            continue
        start, end = min(bound.start(), length.start), max(bound.end(), length.end)
        others = f"{plain[left:start]} {plain[end:right]}"
        if _TERM.search(plain, left, right) or (
            bound[0] != "do" and only_filler(_REFUSED.sub("", others))
        ):
            take_span(message, quantities, start, end)
            return _term(str(bound.lastgroup), length, refused=bool(_REFUSED.search(others)))
    return None


def _bound_of(plain: str, length: Duration, left: int, right: int) -> re.Match[str] | None:
    if length.lead not in ("", "na", "do"):
        return None
    for bound in _BOUND.finditer(plain, left, right):
        if bound[0] == "do":
            if bound.start() == length.start and length.counted:
                return bound
        elif _TO_THE_LENGTH.fullmatch(plain, bound.end(), length.start) or (
            bound.span() == (length.end + 1, right)
        ):
            return bound
    return None


def _term(bound: str, length: Duration, *, refused: bool) -> Term:
    if refused:
        bound = {"over": "most", "under": "least"}.get(bound, bound)
    if bound in ("most", "under"):
        most = floor(length.years) if bound == "most" else ceil(length.years) - 1
        return _UP_TO.get(most, Term.ANY if most else Term.NONE)
    least = ceil(length.years) if bound == "least" else floor(length.years) + 1
    return _FROM.get(least, Term.YEARS_3)
