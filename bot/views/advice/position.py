"""A customer's case with its way out, as the wording of advice is given it."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from pricing import Offer
from pricing.advice import Case, Ground, Law, Route, route
from pricing.advice.exits import MONTHLY
from tariffs.law import law_on

# A deadline within this many days goes into the first sentence.
NEAR_DAYS = 30


@dataclass(frozen=True, slots=True)
class ListedRise:
    """A rise of their list that the catalogue knows of and they have not mentioned.

    `assumed` says that we only take them to be on that list.
    """

    offer: Offer
    before: Decimal | None
    after: Decimal | None
    assumed: bool


@dataclass(frozen=True, slots=True)
class Position:
    """A customer's case, with the law and their way out of the contract.

    `today` is the day on which they act, which may be a later one that they suppose.
    """

    law: Law
    case: Case
    route: Route
    today: date
    listed_rise: ListedRise | None = None

    @classmethod
    def of(cls, case: Case, today: date, listed_rise: ListedRise | None = None) -> "Position":
        law = law_on(today)
        return cls(law, case, route(law, case, today), case.acting_day(today), listed_rise)

    @property
    def ground(self) -> Ground | None:
        return self.route.exit.ground if self.route.exit else None

    @property
    def fixed_price_raised(self) -> bool:
        return self.case.rise_breaks_fixed_price(self.law, self.today)

    @property
    def announced_late(self) -> bool:
        return self.case.announced_late(self.law, self.today)

    @property
    def may_object(self) -> bool:
        """Whether the advice says that a rise is, or may be, of no effect."""
        missed = self.route.missed_exit(Ground.RISE) is not None
        doubtful = missed and self.case.may_object(self.law, self.today)
        return self.fixed_price_raised or self.announced_late or doubtful

    @property
    def is_urgent(self) -> bool:
        """Whether a right is about to be lost, and not merely put off by a month."""
        way = self.route.exit
        if way is None or way.deadline is None or way.ground in MONTHLY:
            return False
        return (way.deadline.day - self.today).days <= NEAR_DAYS

    @property
    def act_by(self) -> date | None:
        """The day to post the letter or, where none is needed, to have the switch filed."""
        way, switch = self.route.exit, self.route.switch
        if way and way.post_by:
            return max(way.post_by, self.today)
        return switch.file_by if switch else None
