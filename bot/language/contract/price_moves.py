"""A supposed move of the price of gas: "co když zlevní o pětinu?", "o kolik by musel zlevnit?"."""

import re
from decimal import Decimal

from bot.language.amounts.changes import sizes_in
from bot.language.amounts.quantities import Measure, Quantity
from bot.language.contract.payments import WATCH
from bot.language.text import Message, clause_around, words

_ANY_SIGN = re.compile(r"zlevn|draz|levnejs|cen")
_MOVE = words(
    r"(?P<cheaper>zlevn\w+|levnejsi)|(?:z|po)draz\w+|drazsi"
    r"|cen[ay](?: \w+){0,4} (?:(?P<lower>(?:po)?kles\w+|s?padn\w+|spadl\w+|sniz\w+|dolu|nizsi)"
    r"|stoup\w+|vz?y?rost\w+|zvys\w+|zved\w+|vylet\w+|nahoru|vyssi)"
    r"|(?:(?P<fall>(?:po)?kles\w+|s?padn\w+|spadl\w+)|stoup\w+|vz?y?rost\w+) cen[ay]?"
)
_SUPPOSED = words(r"kdyby|(?:kdyz|pokud|jestli)(?!(?: \w+){0,3} \w+il[aoi]?\b)|pri")
_HOW_FAR = words(r"o kolik(?: procent)?(?: \w+){0,3} mus\w+")
# Their own supplier's rise is a matter of rights, and the rest are not the price of gas.
_OTHER = words(r"mi|nam|zaloh\w*|distribuc\w+|regulovan\w+|elektr\w+|spotreb\w+|staly|dph")
_MOST = 10


def take_price_move(message: Message, quantities: list[Quantity]) -> Decimal | None:
    """The factor, which is 1 where they ask how far the price would have to move."""
    plain = message.plain
    move = _MOVE.search(plain) if _ANY_SIGN.search(plain) else None
    if move is None:
        return None
    left, right = clause_around(plain, *move.span())
    if _OTHER.search(plain, left, right) or WATCH.search(plain):
        return None
    if _HOW_FAR.search(plain, left, right):
        return Decimal(1)
    if not _SUPPOSED.search(plain, left, move.end()):
        return None
    # In "zdraží o 30" the per cent goes without saying.
    bare = [each for each in quantities if each.measure is Measure.BARE and each.value < 100]
    unsaid = [(q.start, q.end, q.value / 100) for q in bare if plain.endswith(" o ", 0, q.start)]
    for start, end, size in sizes_in(message, quantities) or unsaid:
        if not left <= start < right:
            continue
        factor = 1 - size if move.lastgroup else 1 + size
        if size > 1 and not re.search("%|proc", plain[start:end]):
            factor = 1 / size if move.lastgroup else size
        elif plain.endswith(" na ", 0, start):
            factor = size
        if 0 < factor <= _MOST:
            message.take(start, end)
            quantities[:] = [each for each in quantities if not start - 5 <= each.end <= end]
            return factor
    return None
