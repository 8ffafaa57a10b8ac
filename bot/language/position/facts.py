"""What a message can say of the writer's position."""

from dataclasses import dataclass
from enum import StrEnum

from bot.language.amounts.facts import When
from pricing.advice import Party, Situation


class Letter(StrEnum):
    """A letter that a message names. Which notice is the right one follows from the position."""

    COMPLAINT = "complaint"
    MANDATE = "mandate"  # revoking a broker's power of attorney
    PENALTY = "penalty"
    PROLONGATION = "prolongation"
    WITHDRAWAL = "withdrawal"
    RISE = "rise"
    MOVING = "moving"


@dataclass(frozen=True, slots=True)
class Told:
    """`Told()` is nothing told. A situation is theirs and real, not asked about in general.

    `day` dates it, and `supply_from` is when a contract just signed starts to supply.
    """

    situation: Situation | None = None
    day: When | None = None
    supply_from: When | None = None
    denied: Situation | None = None
    party: Party | None = None
    in_a_term: bool = False
    letter: Letter | None = None
    orders_letter: bool = False
    drops_reminder: bool = False
