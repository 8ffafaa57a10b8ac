"""Text → facts: rules read values, and learned models the rest. Knows nothing of the dialogue.

The rules are compiled and the tables read on first use, so importing this costs little.
"""

from collections.abc import Iterable, Sequence
from datetime import date

from bot.language.amounts.facts import Doubt, DoubtfulFigure, Figure, Origin, Unmet, When
from bot.language.contract.facts import PriceUnit, Terms, Whose
from bot.language.expecting import Expecting
from bot.language.facts import Facts, Role, Stored
from bot.language.meaning.facts import Intent
from bot.language.places.facts import Clue, DoubtfulPlace, Place, PlaceDoubt
from bot.language.position.facts import Letter, Particulars, Told
from bot.language.safety.facts import Danger, Emergency
from bot.language.tongue import Language
from pricing import Offer, Supplier

__all__ = [
    "Clue",
    "Danger",
    "Doubt",
    "DoubtfulFigure",
    "DoubtfulPlace",
    "Emergency",
    "Expecting",
    "Facts",
    "Figure",
    "Intent",
    "Language",
    "Letter",
    "Origin",
    "Particulars",
    "Place",
    "PlaceDoubt",
    "PriceUnit",
    "Role",
    "Stored",
    "Terms",
    "Told",
    "Unmet",
    "When",
    "Whose",
    "choose",
    "danger_in",
    "emergency_in",
    "find_place",
    "named_offers",
    "narrowed",
    "place_at",
    "place_of_eic",
    "understand",
    "understand_all",
    "warm_up",
]


def understand(
    text: str,
    *,
    today: date,
    expecting: Expecting | None = None,
    suppliers: tuple[Supplier, ...] = (),
    recent: str | None = None,
) -> Facts:
    """All that one message says.

    `expecting` is the question that it may be answering, and `recent` the topic last spoken of.
    """
    from bot.language import reading

    return reading.understand(text, today, expecting, suppliers, recent)


def understand_all(
    texts: Iterable[str], *, today: date, suppliers: tuple[Supplier, ...] = ()
) -> dict[str, Facts]:
    """Quicker than one by one, for texts that answer no question. One that fails is left out."""
    from bot.language import reading

    return reading.understand_all(texts, today, suppliers)


def danger_in(text: str) -> Danger | None:
    """For text of which nothing else is wanted."""
    from bot.language.safety import judging
    from bot.language.text import Message
    from bot.language.tongue import language_of

    message = Message(text)
    return judging.danger_in(message, language_of(message.raw))


def emergency_in(text: str) -> Emergency | None:
    danger = danger_in(text)
    return danger.kind if danger and danger.sure else None


def choose(facts: Facts, labels: Sequence[str], *, loosely: bool) -> int | None:
    """The option that a message names by its label."""
    from bot.language import choices

    return choices.choose(facts.wording, labels, loosely=loosely)


def named_offers(facts: Facts, offers: Iterable[Offer]) -> list[Offer]:
    """Of one supplier's offers, those whose product a message names best, ties included."""
    from bot.language.contract import suppliers

    return suppliers.named_offers(facts.wording, offers)


def find_place(text: str) -> Place | DoubtfulPlace | None:
    """The place, where the whole text is meant as one."""
    from bot.language.places import reading

    return reading.find_place(text)


def narrowed(doubt: DoubtfulPlace, answer: Place | DoubtfulPlace) -> Place | DoubtfulPlace:
    """A place in doubt, with what the next message added."""
    from bot.language.places import narrowing

    return narrowing.narrowed(doubt, answer)


def place_at(latitude: float, longitude: float) -> Place | DoubtfulPlace:
    from bot.language.places import areas

    return areas.place_at(latitude, longitude)


def place_of_eic(code: str) -> Place | DoubtfulPlace:
    from bot.language.places import areas

    return areas.place_of_eic(code)


def warm_up() -> None:
    """Compile the rules and load the tables now, so that no customer waits for it."""
    from bot.language import reading

    reading.warm_up()
