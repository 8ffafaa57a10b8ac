"""The days, the supplier and the questions that lean on a situation already told."""

import re
from datetime import date

from bot.language.facts import Facts
from bot.language.position import days
from bot.language.position.facts import FollowUp, Query
from bot.language.text import TAKEN, Message, fold, words
from pricing.advice import Situation

_NEAR = r"(?: \S+){0,4}"
_OLD = r"(?:puvodn|star|dosavadn|predchoz|byval|stavajic)\w+"
_QUERIES = {
    Query.RETURNING: words(
        rf"zust(?:at|an\w+)|vratit (?:se|k)|se(?: \w+){{0,3}} vrat\w+|zpatky|zpet ke?"
        rf"|{_OLD} (?:dodavatel|smlouv|firm)\w*|dal\w?{_NEAR} vypoved|nov\w+ dodavatel\w*"
    ),
    Query.TAKEOVER: words(
        rf"(?:kdo|kter\w+|komu|koho){_NEAR} (?:prevez|prevz|prebir|dodav|spad|dpi|budu|budeme)\w*"
    ),
    Query.LEAVING: words(r"(?:po)?cekat|vypoved\w*|lhut\w+|odejit|odejdu|prejit|prejdu"),
}
_ANY_QUERY = re.compile(
    r"zust|vrat|zp[ae]t|dodav|smlouv|firm|vypov|kdo|kter|ko[mh]|cek|lhut|ej[id]"
)
_OF_THE_NEW_ONE = words(rf"{days.SIGNING}|zrusit|odstoup\w+|chlap\w*|clovek|agent\w*")
_OF_THE_OLD_ONE = words(rf"(?:js(?:em|me)|byl[ai]?|mame?|zust\w+) u|odej\w+|odchod\w*|misto|{_OLD}")


def follow_up_in(facts: Facts, message: Message, today: date) -> FollowUp:
    dated = list(days.dated_parts(message, today)) if facts.when else []
    named = ((each, days.day_of(each, dated, or_bare=False)) for each in Situation if dated)
    queries = _QUERIES.items() if _ANY_QUERY.search(message.plain) else ()
    return FollowUp(
        days=tuple((situation, when) for situation, when in named if when),
        bare_day=days.bare_day(dated),
        supply_from=days.supply_from(dated),
        refused_day=days.refused_day(dated),
        signed_with=_signed_with(facts, message) if facts.suppliers else None,
        query=next((query for query, rule in queries if rule.search(message.plain)), None),
    )


def _signed_with(facts: Facts, message: Message) -> str | None:
    """The one supplier in the clauses about the signing, known there by its first letters."""
    found = set()
    for start, end in days.parts(message):
        part = message.plain[start:end]
        if _OF_THE_NEW_ONE.search(part) and not _OF_THE_OLD_ONE.search(part):
            taken = re.finditer(f"{TAKEN}{{3,}}", message.rest[start:end])
            heads = {_head(part[each.start() :]) for each in taken}
            found |= {name for name, _ in facts.suppliers if _head(fold(name)) in heads}
    return found.pop() if len(found) == 1 else None


def _head(plain: str) -> str:
    return re.sub(r"\W", "", plain)[:3]
