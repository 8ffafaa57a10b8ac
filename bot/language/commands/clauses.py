"""Two rare clauses of a contract that are told in set words, and a day that is told alone."""

import re
from decimal import Decimal

from bot.language.commands import converting as to
from bot.language.commands.context import Said
from bot.language.commands.facts import Teller
from bot.language.models.roles import Role
from bot.language.reading import Reading
from bot.language.values import dates
from bot.language.values.shares import Share
from bot.records.commands import Option, Tell, Unsure

_INDEX = re.compile(r"\bindex\w* zajisteni\b")
_UNPUBLISHED = re.compile(r"\b(?:nezverejn\w+|neuvadi|nema\w*|neuvedl\w*)\b")
_NOT_FIXED = re.compile(
    r"\bcen[au] (?:ale )?(?:neni|nemam\w?) (?:fix\w+|pevn\w+)|\bbez pevne ceny\b"
)
_MOST_WORDS = 6
# The days that advice rests on, and which side of today each lies.
_DAYS = {
    "moving_day": to.near_day,
    "signed_day": to.past_day,
    "rise_day": to.near_day,
    "end": to.coming_day,
}


def clauses(reading: Reading) -> list[Said]:
    """The supplier's index of secured supply, and that a term's price is not fixed."""
    text, said = reading.found.message.plain, []
    if _NOT_FIXED.search(text):
        said.append(Said(Tell(fact="floating", value=True)))
    if _INDEX.search(text) and "?" not in text:
        shares = [(role, size) for role in reading.roles if (size := _per_cent(role)) is not None]
        if len(shares) == 1:
            said.append(Said(Tell(fact="hedging", value=shares[0][1]), (shares[0][0],)))
        elif _UNPUBLISHED.search(text):
            said.append(Said(Tell(fact="hedging", value=0)))
    return said


def lone_day(teller: Teller) -> list[Said]:
    """A date that nothing else took: asks whether it corrects one that we hold."""
    roles, context = teller.roles, teller.context
    is_alone = len(roles) == 1 and len(teller.reading.tokens) <= _MOST_WORDS
    if not (is_alone and isinstance(roles[0].value.parsed, dates.Day)):
        return []
    meant = {fact: convert for fact, convert in _DAYS.items() if fact in context.known}
    if not meant and "events" in context.known:
        meant = {"supply_day": to.nearest_day}
    days = ((fact, convert(teller.source(roles[0]))) for fact, convert in meant.items())
    options = tuple(
        Option(commands=(Tell(fact=fact, value=day),)) for fact, day in days if day and day.exact
    )
    return [Said(Unsure(options=options), (roles[0],))] if options else []


def _per_cent(role: Role) -> Decimal | None:
    parsed = role.value.parsed
    return parsed.size * 100 if isinstance(parsed, Share) else None
