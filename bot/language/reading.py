"""Runs the parsers and models on a message: its values, their roles, and its intents."""

from dataclasses import dataclass
from functools import lru_cache

from bot.language.finding import Found, find_values
from bot.language.models.features import Token, tokens_of
from bot.language.models.roles import Role, hints_from, roles_of
from bot.language.models.wants import Meaning, meaning_of
from pricing import Market, Supplier


@dataclass(frozen=True, slots=True)
class Reading:
    """What was found in a message: values, tokens, the values' roles and the intents."""

    found: Found
    tokens: list[Token]
    roles: list[Role]
    meaning: Meaning


@lru_cache(maxsize=2)
def names_in(market: Market) -> tuple[tuple[Supplier, ...], tuple[str, ...]]:
    """The market's suppliers, and the names of its products."""
    suppliers = {offer.supplier.name: offer.supplier for offer in market.offers}
    return tuple(suppliers.values()), tuple(sorted({offer.product for offer in market.offers}))


def read(text: str, after: str, market: Market) -> Reading:
    """Parse and label a message. `after` is what the bot showed last, as the examples name it."""
    found = find_values(text, after, *names_in(market))
    tokens = tokens_of(found)
    meaning = meaning_of(tokens, found.message.plain, after)
    roles = roles_of(found, tokens, after, hints_from(meaning.scores))
    return Reading(found, tokens, roles, meaning)
