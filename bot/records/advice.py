"""What advice rests on."""

from datetime import date, timedelta
from decimal import Decimal

from pydantic import BaseModel

from bot.records.enquiries import ContractDraft
from pricing import Household, Market
from pricing.advice import Case, Party, Situation, Tie, informed
from pricing.contract import Contract

# After this a rise, a signing or a move is no longer what a request for advice is about.
SITUATION_LASTS = timedelta(days=60)


class Position(BaseModel):
    """Where a customer stands with their supplier, as far as they have told us.

    The fields mean what those of `Case` do. `told_on` is when they spoke of the situation, and
    `announced` is a rise's new price as they gave it, which becomes `raised` once it is whole.
    """

    party: Party | None = None
    tie: Tie | None = None
    term_end: date | None = None
    penalty: Decimal | None = None
    situation: Situation | None = None
    told_on: date | None = None
    day: date | None = None
    supply_from: date | None = None
    announced: ContractDraft | None = None
    raised: Contract | None = None

    def in_situation(self, situation: Situation | None, today: date) -> "Position":
        """A different situation starts without the days and the price of the last."""
        if situation is self.situation and not self._lapsed(today):
            return self
        lasting = self.model_dump(include={"party", "tie", "term_end", "penalty"})
        return Position(**lasting, situation=situation, told_on=today if situation else None)

    def case(
        self, market: Market, contract: Contract | None, household: Household | None, today: date
    ) -> Case:
        now = self.in_situation(None, today) if self._lapsed(today) else self
        business = household is not None and household.business
        told = Case(
            party=now.party or (Party.SOLE_TRADER if business else Party.CONSUMER),
            tie=now.tie,
            term_end=now.term_end,
            situation=now.situation,
            day=now.day,
            supply_from=now.supply_from,
            contract=contract,
            raised=now.raised,
            penalty=now.penalty,
        )
        return informed(told, market, household, today)

    def _lapsed(self, today: date) -> bool:
        days = [day for day in (self.told_on, self.day, self.supply_from) if day]
        return bool(days) and today > max(days) + SITUATION_LASTS
