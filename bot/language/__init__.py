"""Czech text → facts, by rules and dictionaries. Knows nothing of the dialogue.

The rules are compiled and the dictionaries read on first use, so importing this costs little.
"""

from collections.abc import Iterable
from datetime import date

from bot.language.amounts.facts import Doubt, DoubtfulFigure, Figure, Origin
from bot.language.contract.facts import PriceUnit, Terms
from bot.language.expecting import Expecting
from bot.language.facts import Facts
from bot.language.meaning.facts import Intent
from bot.language.places.facts import DoubtfulPlace, Place, PlaceDoubt
from bot.language.safety.facts import Emergency
from pricing import Offer, Supplier

__all__ = [
    "Doubt",
    "DoubtfulFigure",
    "DoubtfulPlace",
    "Emergency",
    "Expecting",
    "Facts",
    "Figure",
    "Intent",
    "Origin",
    "Place",
    "PlaceDoubt",
    "PriceUnit",
    "Terms",
    "emergency_in",
    "find_place",
    "named_offers",
    "named_supplier",
    "place_at",
    "place_of_eic",
    "speaks_of_equipment",
    "understand",
    "warm_up",
]


def understand(text: str, *, today: date, expecting: Expecting | None = None) -> Facts:
    """All that one message says. `expecting` is the question that it may be answering."""
    from bot.language import reading

    return reading.understand(text, today=today, expecting=expecting)


def emergency_in(text: str) -> Emergency | None:
    from bot.language.safety import rules as emergency

    return emergency.emergency_in(text)


def speaks_of_equipment(text: str) -> bool:
    from bot.language.safety import rules as emergency

    return emergency.speaks_of_equipment(text)


def find_place(text: str) -> Place | DoubtfulPlace | None:
    """The place, where the whole text is meant as one."""
    from bot.language import reading

    return reading.find_place(text)


def place_at(latitude: float, longitude: float) -> Place | DoubtfulPlace:
    from bot.language.places import areas

    return areas.place_at(latitude, longitude)


def place_of_eic(code: str) -> Place | DoubtfulPlace:
    from bot.language.places import areas

    return areas.place_of_eic(code)


def named_supplier(text: str, suppliers: Iterable[Supplier]) -> Supplier | None:
    """The supplier that the text names, in any grammatical case."""
    from bot.language.contract import suppliers as names

    return names.named_supplier(text, suppliers)


def named_offers(text: str, offers: Iterable[Offer]) -> list[Offer]:
    """Of one supplier's offers, those whose product the text names best, ties included."""
    from bot.language.contract import suppliers as names

    return names.named_offers(text, offers)


def warm_up() -> None:
    """Compile the rules and load the dictionaries now, so that no customer waits for it."""
    from bot.language import reading

    reading.warm_up()
