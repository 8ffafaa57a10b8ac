"""What the numbers of a message can say. Importing this loads no rules."""

from dataclasses import dataclass, field
from decimal import Decimal

from bot.language.amounts.facts import Change, DoubtfulFigure, Figure, Unmet, When
from bot.language.contract.facts import Terms
from pricing import Consumption, Term, Unit
from pricing.estimate import Home
from pricing.target import Target


@dataclass(frozen=True, slots=True)
class Numbers:
    """What the figures, sums and dates of one message say; None is unsaid."""

    figure: Figure | DoubtfulFigure | None = None
    change: Change | None = None
    # The factor by which the price of gas is supposed to move; 1 asks how far it would have to.
    price_move: Decimal | None = None
    no_gas: bool = False
    # Any amount of gas with its unit, and the unit asked for: "převeď 850 kubíků na MWh".
    mentioned: Consumption | None = None
    wanted_unit: Unit | None = None
    # A unit with no number, answering "m³ or kWh?": one of `pricing.Unit`'s values, or "kc".
    bare_unit: str | None = None
    factor: Decimal | None = None
    ztp: bool | None = None
    business: bool | None = None
    business_hint: bool = False
    term: Term | None = None
    # The present supplier is meant: "když zůstanu", "nechci měnit".
    stays: bool = False
    home: Home = field(default_factory=Home)
    terms: Terms = field(default_factory=Terms)
    # The writer's own price, where `terms` holds an offered or announced one beside it.
    present: Terms | None = None
    # The alert threshold in Kč a year: "hlídat od 500 Kč".
    threshold: Decimal | None = None
    # The level below which they want to be told: "až bude pod 900 Kč za MWh".
    target: Target | None = None
    asks_when_alerted: bool = False
    when: When | None = None
    # The only number that no reader took: "dej 6".
    number: Decimal | None = None
    unmet: Unmet | None = None
