"""What a message can say. This is all that the dialogue knows about language."""

from dataclasses import dataclass, field
from decimal import Decimal

from bot.language.amounts.facts import DoubtfulFigure, Figure
from bot.language.contract.facts import Terms
from bot.language.meaning.facts import Intent
from bot.language.places.facts import DoubtfulPlace, Place
from bot.language.safety.facts import Emergency
from pricing import Term
from pricing.estimate import Home


@dataclass(frozen=True, slots=True)
class Facts:
    """Everything understood in one message; None is unsaid."""

    emergency: Emergency | None = None
    figure: Figure | DoubtfulFigure | None = None
    place: Place | DoubtfulPlace | None = None
    intents: frozenset[Intent] = frozenset()
    factor: Decimal | None = None
    ztp: bool | None = None
    business: bool | None = None
    term: Term | None = None
    home: Home = field(default_factory=Home)
    terms: Terms = field(default_factory=Terms)
    # The alert threshold in Kč a year: "hlídat od 500 Kč".
    threshold: Decimal | None = None
    # A unit with no number, answering "m³ or kWh?": one of `pricing.Unit`'s values.
    bare_unit: str | None = None
