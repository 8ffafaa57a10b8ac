"""Shares and multiples, with their direction: "o třetinu míň", "na 80 %", "dvojnásobek"."""

import re
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice

from bot.language.text import Message, clause_around, words
from bot.language.values.quantities import Measure, Quantity

_PARTS = {"polovi": 2, "pulk": 2, "tretin": 3, "ctvrtin": 4, "petin": 5, "desetin": 10}
_TIMES = {"dv": 2, "tr": 3, "ct": 4}
_SHARE = words(
    rf"(?P<part>{'|'.join(_PARTS)})(?:n?[auy]|n?ou|cni\w*)"
    r"|(?P<times>dv(?:oj|ou|a)|tr(?:oj|i)|ctyri?)(?:nasob\w+|krat)|jednou tolik"
)
_LESS = r"min|mene|menej|nizsi\w*|mensi\w*|dolu"
_MORE = r"vic|vice|viac|vyssi\w*|vetsi\w*|navic|nahoru"
COMPARISON = f"{_LESS}|{_MORE}"
_FALLS = rf"{_LESS}|minus|(?:u[sb]e?t?r|sniz|kles|pokles|spad|zmens|odec|uspor|zlevn|levnej)\w*"
_RISES = rf"{_MORE}|plus|(?:zvys|stoup|vzrost|narust|navys|zved|zvets|prid|prict|zdraz|drazs)\w*"
_DIRECTION_AFTER = re.compile(rf"(?: [a-z]+){{0,2}}? (?:(?P<less>{_FALLS})|{_RISES}|tolik)\b")
_DIRECTION_BEFORE = re.compile(
    rf"\b(?:(?P<less>{_FALLS})|{_RISES})(?: [a-z§]+){{0,6}} $|(?:(?P<minus>(?<![+/])-)|\+) ?$"
)
_LEAD = re.compile(r"\b(o|na) (?:(?:asi|cca|tak|zhruba|skoro|cel\w+|dobr\w+|nejak\w+|jednu) )*$")
_MOST_READ = 6


@dataclass(frozen=True, slots=True)
class Share:
    """A fraction, percentage or multiple in a message.

    `factor` is what a figure is multiplied by; None where "o třetinu" names no direction. `end` is
    past the word of direction, if one follows.
    """

    size: Decimal
    factor: Decimal | None
    start: int
    end: int


def shares_in(message: Message, quantities: list[Quantity]) -> list[Share]:
    found = []
    for said in islice(_SHARE.finditer(message.rest), _MOST_READ):
        if said["part"]:
            count = next((q for q in quantities if q.end + 1 == said.start() and not q.unit), None)
            size = Decimal(count.value if count else 1) / _PARTS[said["part"]]
            start = count.start if count else said.start()
            found.append(_share(message, start, said.end(), size, multiple=False))
        else:
            size = Decimal(_TIMES[said["times"][:2]] if said["times"] else 2)
            found.append(_share(message, *said.span(), size, multiple=True))
    for each in quantities:
        if each.measure in {Measure.PERCENT, Measure.TIMES}:
            multiple = each.measure is Measure.TIMES
            size = each.value if multiple else each.value / 100
            found.append(_share(message, each.start, each.end, size, multiple=multiple))
    return found


def as_per_cent(message: Message, number: Quantity) -> Share | None:
    """A bare number that stands for a share, as in "zdraží o 30"."""
    if number.value > 100 or not _LEAD.search(message.before(number.start, 20)):
        return None
    return _share(message, number.start, number.end, number.value / 100, multiple=False)


def _share(message: Message, start: int, end: int, size: Decimal, *, multiple: bool) -> Share:
    left, right = clause_around(message.plain, start, end)
    before = message.rest[left:start]
    after = _DIRECTION_AFTER.match(message.rest, end, right)
    direction = after or _DIRECTION_BEFORE.search(before)
    less = direction is not None and direction.lastgroup is not None
    lead = _LEAD.search(before)
    factor: Decimal | None = size
    if multiple:
        factor = 1 / size if less and size else size
    elif direction and not (lead and lead[1] == "na" and not after):
        factor = 1 - size if less else 1 + size
    elif lead and lead[1] == "o":
        factor = None
    return Share(size, factor, start, after.end() if after else end)
