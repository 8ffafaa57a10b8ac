"""What a message can say of the writer's position."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import StrEnum

from bot.language.amounts.facts import When
from pricing.advice import Notice, Party, Per, Situation, Venue


class Letter(StrEnum):
    """A letter that a message names. Which notice is the right one follows from the position."""

    COMPLAINT = "complaint"
    MANDATE = "mandate"  # revoking a broker's power of attorney
    PENALTY = "penalty"
    PROLONGATION = "prolongation"
    WITHDRAWAL = "withdrawal"
    RISE = "rise"
    MOVING = "moving"
    OBJECTION = "objection"  # to a rise that was not duly announced
    NOTICE = "notice"


class Query(StrEnum):
    """A question that only the situation in which it is asked can answer."""

    TAKEOVER = "takeover"  # who supplies after a failure
    LEAVING = "leaving"  # whether they must wait, or give notice
    RETURNING = "returning"  # to the supplier before the new contract


@dataclass(frozen=True, slots=True)
class FollowUp:
    """What a message adds to a situation that was told before, if there is one.

    `days` are those whose clause names their event, and `bare_day` one that stands alone.
    """

    days: tuple[tuple[Situation, When], ...] = ()
    bare_day: When | None = None
    refused_day: When | None = None
    supply_from: When | None = None
    signed_with: str | None = None
    query: Query | None = None


@dataclass(frozen=True, slots=True)
class Particulars:
    """What is said of the present contract, beyond its price and its end.

    `penalty` is one that is no plain sum. `hedging` is 0 for an index that is not published.
    """

    notice: Notice | None = None
    no_notice: bool = False
    notice_months: int | None = None
    prolonged: bool = False
    term_from: date | None = None
    floating: bool | None = None
    hedging: Decimal | None = None
    penalty: tuple[Decimal, Per] | None = None
    supposes_penalty: bool = False
    fee_stays: bool = False


@dataclass(frozen=True, slots=True)
class Told:
    """`Told()` is nothing told. A situation is theirs and real, not asked about in general.

    `day` dates it, and `supply_from` is when a contract just signed starts to supply.
    `announced_on` is the earliest day on which the news of a rise can have come.
    `earliest_end` is the first day on which a term can end whose very day is not said.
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
    venue: Venue | None = None
    announced_on: date | None = None
    supply_awaited: bool = False
    until: bool = False  # a bare "je to do ..."
    particulars: Particulars = Particulars()
    earliest_end: date | None = None
    # It tells nothing by itself.
    follow_up: FollowUp = field(default=FollowUp(), compare=False)
