"""A consumption told against the known one: "o třetinu míň", "a dvojnásobek?"."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise

from bot.language.amounts.facts import Change
from bot.language.amounts.quantities import Measure, Quantity
from bot.language.text import Message, clause_around, words
from bot.language.vocabulary import only_filler

_PARTS = {"polovi": 2, "pulk": 2, "tretin": 3, "ctvrtin": 4, "petin": 5, "desetin": 10}
_TIMES = {"dv": 2, "tr": 3, "ct": 4}
SHARE = (
    rf"(?P<part>{'|'.join(_PARTS)})(?:n?[auy]|n?ou|cni\w*)"
    r"|(?P<times>dv(?:oj|ou|a)|tr(?:oj|i)|ctyri?)(?:nasob\w+|krat)|(?P<again>jednou tolik)"
)
_SHARE = words(SHARE)
_LESS = r"min|mene|menej|nizsi\w*|mensi\w*|dolu"
_MORE = r"vic|vice|viac|vyssi\w*|vetsi\w*|navic|nahoru"
COMPARISON = f"{_LESS}|{_MORE}"
_DIRECTION_AFTER = re.compile(rf"(?: [a-z]+){{0,2}}? (?:(?P<less>{_LESS})|{_MORE}|tolik)\b")
_DIRECTION_BEFORE = re.compile(
    rf"\b(?:(?P<less>{_LESS}|minus|(?:u[sb]e?t?r|sniz|kles|pokles|spad|zmens|odec|uspor)\w*)"
    rf"|{_MORE}|plus|(?:zvys|stoup|vzrost|narust|navys|zved|zvets|prid"
    rf"|prict)\w*)(?: [a-z]+){{0,4}} $"
    r"|(?:(?P<minus>(?<![+/])-)|\+) ?$"
)
_LEAD = re.compile(r"\b(o|na) (?:(?:asi|cca|tak|zhruba|skoro|cel\w+|dobr\w+|nejak\w+|jednu) )*$")
_GAS = r"spotreb(?!ic|itel)\w+|spal\w+|protop\w+|odber\w*|odeb\w+|zatepl\w+|topi\w+|palime?"
# What else a share or a comparison is said of.
NOT_CONSUMPTION = (
    r"(?:za|do|pre|nedo)?plat\w+|cen(?:a|u|y|e|ou|ik\w*)|zaloh\w*|stoj[i]\w*|penez|penize|korun"
    r"|(?:z|nej)?(?:draz|levn)\w+|slev\w+|dph|dan[ei]?|pokut\w+|urok\w*|naklad\w*|ucinnost\w*"
    r"|nabid\w+|dodavatel\w*|inform\w+|hlid\w+|upozorn\w+|usetri(?:t|me?)|ucet|ucty|faktur\w+"
)
_SUBJECT = words(rf"(?P<gas>{_GAS})|{NOT_CONSUMPTION}")
OF_A_THING = re.compile(
    r" (?:\w+ )?(?:(?:dvoj)?dom\w*|barak\w*|vil[ay]|rodin\w+|byt\w*|rok\w*|mesic\w*|§)"
)
_OF_MONEY_AFTER = re.compile(rf"(?: [a-z]+)? (?:{NOT_CONSUMPTION})\b")
_SUPPOSED = words(r"kdyby\w*|kdyz|pokud|jestli|by|bych\w*|zkus\w*")
_SETTLED = words(
    r"pocit(?:ej|at)\w*|zmen\w+|uprav\w+|nastav\w+|ted|letos|nyni|uz|cekame?|bude\w*|budu"
    r"|(?:sniz|zvys|zatepl|usetr)il\w*|(?:kles|stoup|spad|vzrost)l\w*|sniz(?:te)?|zvys(?:te)?"
)
_PAST = words(r"(?<!by )(?:kles|stoup|spad|vzrost|snizi|zvysi|zved)l[aoi]?(?! by)")
_OF_THE_KNOWN = re.compile(r"\b(?:jen|pouze|toho|spotreb\w+|tou|tu|pocit\w+|zkus\w*|dej\w*)\b")
_MOST = 10
_MOST_TRIED = 6
_LONGEST_FOLLOW_UP = 70
_ANY_SIGN = re.compile(r"polovi|pulk|tin|nasob|krat|tolik|%|proc|x")
# Degree days in Prague: the long-term mean is 15 % above a mild season such as 2014/15 (TZB-info).
_HARD_WINTER, _MILD_WINTER = Change(Decimal("1.15")), Change(Decimal("0.87"))
_WINTER = words(
    r"(?:(?P<hard>tuh|tuz|krut|studen|chladn|mraziv|tvrd|drsn|dlouh|hors|velk|poradn)|mirn"
    r"|tepl)\w* zim[auye]"
    r"|(?P<frost>(?:velk|siln|tuh)\w+ mraz\w+|bude (?:hodne |vic )?mrznout)"
)


@dataclass(frozen=True, slots=True)
class Told:
    """A change, and where in the message it begins."""

    change: Change
    start: int


def weather_in(plain: str) -> Change | None:
    """A winter that is only supposed: one that has been is already in the consumption."""
    winter = _WINTER.search(plain) if "zim" in plain or "mr" in plain else None
    if winter is None or not ("?" in plain or _SUPPOSED.search(plain)):
        return None
    if re.search(r"\bbyl[ay]\b", plain) and "kdyby" not in plain:
        return None
    return _HARD_WINTER if winter.lastgroup else _MILD_WINTER


def take_step(message: Message, quantities: list[Quantity]) -> Change | None:
    """A supposed "z 25 na 15 MWh". The first stays in `quantities`, as the present consumption."""
    plain = message.plain
    if len(quantities) < 2 or not ("?" in plain or _SUPPOSED.search(plain)):
        return None
    for index, (now, then) in enumerate(pairwise(quantities)):
        joined = plain[now.end : then.start] == " na " and plain.endswith(
            (" z ", " ze "), 0, now.start
        )
        if joined and then.measure is Measure.GAS and now.unit in (None, then.unit) and now.value:
            if not 0 < (factor := then.value / now.value) <= _MOST or (
                _PAST.search(plain) and "kdyby" not in plain
            ):
                return None
            quantities[index : index + 2] = [replace(then, number=now.number)]
            return Change(factor)
    return None


def take_change(message: Message, quantities: list[Quantity]) -> Told | None:
    """What says it is taken out of the message, and removed from `quantities`."""
    if not _ANY_SIGN.search(message.rest):
        return None
    # In a long story that never mentions gas, a half is of something else.
    beside_gas = any(quantity.measure is Measure.GAS for quantity in quantities)
    if len(message.plain) > _LONGEST_FOLLOW_UP and not (beside_gas or _speaks_of_gas(message)):
        return None
    for start, end, size in sizes_in(message, quantities):
        if not _is_of_consumption(message, start, end):
            continue
        factor, stop = _factor(message, start, end, size)
        if factor is not None and 0 < factor <= _MOST:
            message.take(start, stop)
            quantities[:] = [q for q in quantities if not start - 5 <= q.end <= stop or q.unit]
            supposed = "?" in message.plain or _SUPPOSED.search(message.plain)
            return Told(
                Change(factor, not supposed and bool(_SETTLED.search(message.plain))), start
            )
    return None


def sizes_in(message: Message, quantities: list[Quantity]) -> list[tuple[int, int, Decimal]]:
    """The first shares, percentages and multiples, each with where it stands."""
    sizes = [(*found.span(), _size(found, quantities)) for found in _SHARE.finditer(message.rest)]
    for quantity in quantities:
        if quantity.measure is Measure.PERCENT:
            sizes.append((quantity.start, quantity.end, quantity.value / 100))
        elif quantity.measure is Measure.TIMES:
            sizes.append((quantity.start, quantity.end, quantity.value))
    return sorted(sizes)[:_MOST_TRIED]


def _size(found: re.Match[str], quantities: list[Quantity]) -> Decimal:
    if found["part"]:
        count = next((q.value for q in quantities if q.end + 1 == found.start() and not q.unit), 1)
        return Decimal(count) / _PARTS[found["part"]]
    return Decimal(_TIMES[found["times"][:2]] if found["times"] else 2)


def _is_of_consumption(message: Message, start: int, end: int) -> bool:
    if OF_A_THING.match(message.plain, end) or message.plain.endswith("z ", 0, start):
        return False
    subjects = list(_SUBJECT.finditer(message.plain, 0, start))
    return (
        not subjects
        or subjects[-1].lastgroup == "gas"
        or _is_after_gas(message, subjects[-1], start)
    )


def _is_after_gas(message: Message, subject: re.Match[str], start: int) -> bool:
    """As in "kolik zaplatím s poloviční spotřebou"."""
    _, end = clause_around(message.plain, start, start)
    following = _SUBJECT.search(message.plain, start, end)
    return following is not None and following.lastgroup == "gas"


def _factor(message: Message, start: int, end: int, size: Decimal) -> tuple[Decimal | None, int]:
    """The factor, if the words give one, and where they end."""
    rest = message.rest
    left, right = clause_around(message.plain, start, end)
    after = _DIRECTION_AFTER.match(rest, end, right)
    stop = after.end() if after else end
    if _OF_MONEY_AFTER.match(rest, stop):
        return None, stop
    before = re.sub(r"(?:dve|tri|\d) $", "", rest[left:start])
    lead = _LEAD.search(before)
    direction = after or _DIRECTION_BEFORE.search(before)
    less = direction is not None and direction.lastgroup is not None
    if lead and lead[1] == "na" and not after:
        return (size if direction or _speaks_of_gas(message) else None), stop
    if size > 1 and not re.search(r"%|proc", rest[start:end]):
        if after or "nasob" in rest[start:end] or "tolik" in rest[start:end]:
            return (1 / size if less and size else size), stop
        return None, stop
    if direction:
        return 1 - size if less else 1 + size, stop
    alone = only_filler(_OF_THE_KNOWN.sub("", f"{before} {rest[end:right]}"))
    whole = not lead and (alone or _speaks_of_gas(message)) and not rest[start].isdigit()
    return (size if whole else None), stop


def _speaks_of_gas(message: Message) -> bool:
    return any(found.lastgroup == "gas" for found in _SUBJECT.finditer(message.plain))
