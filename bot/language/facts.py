"""What a message can say. This is all that the dialogue knows about language."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from bot.language.amounts.facts import Figure
from bot.language.meaning.facts import Intent, Meaning
from bot.language.places.facts import DoubtfulPlace, Place
from bot.language.position.facts import Told
from bot.language.safety.facts import Danger
from bot.language.tongue import Language
from bot.language.values import Numbers


class Role(StrEnum):
    """What a supplier is to the writer."""

    OWN = "own"
    NOT_OWN = "not_own"
    ASKED = "asked"
    AVOIDED = "avoided"
    MENTIONED = "mentioned"
    ASIDE = "aside"  # "ze všech, nebo jen od ČEZ?"


class NamedSupplier(NamedTuple):
    """`name` is the legal one."""

    name: str
    role: Role


class Stored(StrEnum):
    """What we may hold about a customer, and they may deny."""

    CONSUMPTION = "consumption"
    PLACE = "place"
    CONTRACT = "contract"
    DEPOSIT = "deposit"
    FACTOR = "factor"


@dataclass(frozen=True, slots=True)
class Facts(Numbers):
    """Everything understood in one message; None is unsaid."""

    danger: Danger | None = None
    language: Language | None = None
    place: Place | DoubtfulPlace | None = None
    # Two homes, each with its own figure and place. `figure` and `place` are then unsaid.
    homes: tuple[tuple[Figure, Place], ...] = ()
    suppliers: tuple[NamedSupplier, ...] = ()
    denied: frozenset[Stored] = frozenset()
    told: Told = field(default_factory=Told)
    meaning: Meaning = field(default_factory=Meaning)
    # "ta třetí" is 2, and "poslední" -1.
    ordinal: int | None = None
    asks: bool = False
    # Only for `choose` and `named_offers`, which match it with names that the dialogue knows.
    wording: str = field(default="", compare=False, repr=False)

    @property
    def intents(self) -> frozenset[Intent]:
        return self.meaning.intents

    @property
    def topic(self) -> str | None:
        return self.meaning.topic

    def named(self, *roles: Role) -> list[str]:
        return [name for name, role in self.suppliers if role in roles]
