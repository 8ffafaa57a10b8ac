"""What each day in a message is the day of. Only its own clause can say so."""

import re
from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

from bot.language.amounts.dates import MONTH, take_dates
from bot.language.amounts.facts import When
from bot.language.amounts.when import take_when
from bot.language.text import Message, words
from bot.language.vocabulary import FILLER
from pricing.advice import Situation
from pricing.advice.exits import next_month
from pricing.seasons import DAY

_PARTS = re.compile(r"[;!?\n]|,(?!\d)| a | ale | ze |(?<=[a-z]{3})\. ")
SIGNING = (
    r"(?:ne)?(?:podep[si]|podpis|uzavr|sjedn|odsouhlas|odkyv|souhlasil|objednal|nalet)\w*"
    r"|zazvonil\w*|(?:za)?volal\w*|prodej[ck]\w+|podomni\w*|dver\w+|telefon\w*|navstiv\w+"
)
_EVENTS = {
    Situation.SIGNED: words(
        rf"{SIGNING}|smlouva (?:je|byla) ze?|(?:byl[ai]?|pris(?:el|l[ai])) (?:tu|tady|u|k)"
        r"|(?:tu|tady|u n\w+) byl[ai]?|pres(?:el|l[ai])|online|internet\w*"
    ),
    Situation.RISE: words(r"(?:zdraz|zvys|zved|zdvih|navys|cen|drazs|plati)\w*"),
    Situation.MOVING: words(
        r"\w*steh\w+|(?:preda|proda|odevzd|vyklid|prepis|vklad|odchaz|s?konc)\w+|(?:pod)?naj[em]\w+"
    ),
    Situation.LAST_RESORT: words(
        r"instanc\w+|dpi|z?krach\w*|(?:[su]?konc|padl|zanik|insolv|prevz|prevez|prebir|presta)\w*"
    ),
}
# "Od" also tells whom a letter is from, so it counts only right before a day.
_SINCE = re.compile(rf"\b(?:od|ke?) (?:\d|{MONTH}|noveho|pristi|dnes|vcer|zitr)")
_ARRIVED = words(
    r"dozvedel\w*|zjistil\w*|"
    r"pris(?:el|l[oa])|dostal\w*|dopis\w*|oznamil\w*|napsal\w*|poslal\w*|volal\w*"
)
_NOT_THE_NEWS = words(r"vypoved\w*|fix\w*|vyuctovani")
_SUPPLY = words(r"dodav(?:k\w+|at|a|aji)|zac\w+|plati|bezi")
_ELSE_DATED = words(r"fix\w*|pripom\w+")
_AT_THE_END = words(r"koncem|konci (?:led|uno|bre|dub|kve|cer|srp|zar|rij|lis|pro|pri)\w+")
_REFUSED = words(r"ne|nebyl\w?|neni|nikoliv?|misto")
_BESIDE_A_DAY = """
ne nebylo neni nikoli misto vlastne pardon promin prominte omlouvam oprava opravuji spravne spatne
teda tedy vzdyt prece az uz jiz teprve nekdy myslim tusim snad bylo byl byla bude stalo datum dne
den od do ke po pred za koncem konci zacatkem rano vecer odpoledne dopoledne minuly tyden letos loni
roku pry rikal rikala rika tam jsem jsme se ma byt
"""
_SAYS_NOTHING = FILLER | frozenset(_BESIDE_A_DAY.split())


class Dated(NamedTuple):
    """A clause with a day in it, which is `bare` if it says nothing else."""

    part: str
    when: When
    bare: bool
    gone: bool  # the words themselves put it in the past, or on today


def parts(message: Message) -> Iterator[tuple[int, int]]:
    cuts = [found.span() for found in _PARTS.finditer(message.plain)]
    last = len(message.plain)
    for (_, start), (end, _) in zip([(0, 0), *cuts], [*cuts, (last, last)], strict=True):
        yield start, end


def dated_parts(message: Message, today: date) -> Iterator[Dated]:
    for start, end in parts(message):
        part = Message(message.raw[start:end])
        if when := take_when(part, take_dates(part), today):
            if not when.exact and _AT_THE_END.search(part.plain):
                when = When(next_month(when.past) - DAY, next_month(when.coming) - DAY)
            bare = _SAYS_NOTHING.issuperset(re.findall(r"[a-z]{2,}", part.rest))
            yield Dated(part.plain, when, bare, when.past == when.coming <= today)


def day_of(situation: Situation, dated: Iterable[Dated], *, or_bare: bool) -> When | None:
    return _meant(each for each in dated if _dates(situation, each, or_bare=or_bare))


def supply_from(dated: Iterable[Dated]) -> When | None:
    return _meant(filter(_starts_supply, dated))


def bare_day(dated: Iterable[Dated]) -> When | None:
    return _meant(each for each in dated if each.bare)


def answer(dated: list[Dated]) -> When | None:
    """To a question for a day. Among other words it takes a date: "zeptám se zítra" is none."""
    return bare_day(dated) or _meant(filter(_tells, dated))


def refused_day(dated: Iterable[Dated]) -> When | None:
    return next((each.when for each in dated if _REFUSED.search(each.part)), None)


def announced_on(message: Message, today: date) -> date | None:
    since = _SINCE.search(message.plain)
    halves = (
        [message.raw[: since.start()], message.raw[since.start() :]] if since else [message.raw]
    )
    for half in halves if _ARRIVED.search(message.plain) else ():
        for part, when, *_ in dated_parts(Message(half), today):
            if _ARRIVED.search(part) and not (_SINCE.search(part) or _NOT_THE_NEWS.search(part)):
                return when.past if when.past <= today else None
    return None


def _meant(dated: Iterable[Dated]) -> When | None:
    """The first, but "ne 15. 12." yields to any other, and "minulý týden" to a date."""
    ranked = sorted(dated, key=lambda each: (bool(_REFUSED.search(each.part)), not each.when.exact))
    return ranked[0].when if ranked else None


def _tells(dated: Dated) -> bool:
    written = dated.when.exact and re.search(r"\d", dated.part)
    return bool(written) or any(rule.search(dated.part) for rule in (_SUPPLY, *_EVENTS.values()))


def _dates(situation: Situation, dated: Dated, *, or_bare: bool) -> bool:
    """The day that a letter came is not that of the rise, nor is a supply's start the signing."""
    part, since = dated.part, _SINCE.search(dated.part)
    named = bool(_EVENTS[situation].search(part) or (or_bare and dated.bare))
    if situation is Situation.SIGNED:
        return named and not _starts_supply(dated)
    if _ELSE_DATED.search(part):
        return False
    if situation is Situation.RISE and not since:
        return named and not (_ARRIVED.search(part) or dated.gone)
    return named or bool(or_bare and since)


def _starts_supply(dated: Dated) -> bool:
    part = dated.part
    signed_then = dated.gone and "podeps" in part
    return bool(_SUPPLY.search(part) or _SINCE.search(part)) and not signed_then
