"""What advice rests on."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from pydantic import BaseModel

from bot.records.enquiries import ContractDraft
from pricing import Household, Market
from pricing.advice import Case, Notice, Party, Per, Situation, Tie, Venue, informed
from pricing.contract import Contract

# After this a rise, a signing or a move is no longer what a request for advice is about.
SITUATION_LASTS = timedelta(days=60)
# The longest notice, with the month of its delivery, and a month for the supplier to change.
NOTICE_LASTS = timedelta(days=150)
# What holds for the contract, whatever the situation.
_LASTING = (
    *("party", "maybe_business", "tie", "penalty", "penalty_per", "term_from", "floating"),
    *("hedging", "notice_months", "notice", "end_between"),
)


def as_far_as_known(contract: Contract | None, draft: ContractDraft | None) -> Contract | None:
    """A contract with no price yet still has a supplier and a term, which deadlines go by."""
    if draft is None or (contract and (contract.fixed or not draft.fixed)):
        return contract
    return Contract(supplier=draft.supplier, fixed=draft.fixed, fixed_until=draft.fixed_until)


class Position(BaseModel):
    """Where a customer stands with their supplier, as far as they have told us.

    The fields mean what those of `Case` do, but a fixed term is kept with the contract. `told_on`
    is when they spoke of the situation, and `way_told` says that they have heard its deadline.
    `announced` is the new price as they gave it, which becomes `raised` once it is whole.
    `supposed_penalty` is for one answer only. `supply_undated` stops us asking for `supply_from`.
    `end_between` are the first and last day that a term's end can be, where no day was said.
    """

    party: Party | None = None
    maybe_business: bool = False
    tie: Tie | None = None
    penalty: Decimal | None = None
    situation: Situation | None = None
    told_on: date | None = None
    day: date | None = None
    supply_from: date | None = None
    announced: ContractDraft | None = None
    raised: Contract | None = None
    way_told: bool = False
    penalty_per: Per | None = None
    supposed_penalty: tuple[Decimal, Per | None] | None = None
    term_from: date | None = None
    floating: bool = False
    hedging: Decimal | None = None
    notice_months: int | None = None
    notice: Notice | None = None
    venue: Venue | None = None
    announced_on: date | None = None
    supply_undated: bool = False
    end_between: tuple[date, date] | None = None
    signed_with: str | None = None

    def in_situation(self, situation: Situation | None, today: date) -> "Position":
        """A different situation starts without the days and the price of the last."""
        if situation is self.situation and not self._lapsed(today):
            return self
        lasting = {name: getattr(self, name) for name in _LASTING}
        return Position(**lasting, situation=situation, told_on=today if situation else None)

    @property
    def awaited_rise(self) -> date | None:
        """The day of a rise that still lay ahead when it was told; it ends the price they gave."""
        ahead = (
            self.situation is Situation.RISE and self.day and self.day > (self.told_on or self.day)
        )
        return self.day if ahead else None

    def awaits_a_rise(self, today: date) -> bool:
        now = self.as_of(today)
        return now.situation is Situation.RISE and (now.day is None or now.day > today)

    def in_force(self, contract: Contract | None, today: date) -> Contract | None:
        """The contract at its risen price once the rise has come, or None if that is unknown."""
        come = self.awaited_rise and self.awaited_rise <= today
        if not come or contract is None or contract.price is None:
            return contract
        return self.raised and replace(contract, price=self.raised.price, fee=self.raised.fee)

    def as_of(self, today: date) -> "Position":
        now = self.in_situation(None, today) if self._lapsed(today) else self
        spent = now.notice and today > now.notice.told_on + NOTICE_LASTS
        return now.model_copy(update={"notice": None}) if spent else now

    def case(
        self, market: Market, contract: Contract | None, household: Household | None, today: date
    ) -> Case:
        now = self.as_of(today)
        business = household is not None and household.business
        first, last = now.end_between or (None, None)
        told = Case(
            party=now.party or (Party.SOLE_TRADER if business else Party.CONSUMER),
            tie=now.tie,
            situation=now.situation,
            day=now.day,
            supply_from=now.supply_from,
            # The contract with a supplier that has failed is no more.
            contract=now.raised if now.situation is Situation.LAST_RESORT else contract,
            raised=now.raised,
            penalty=now.penalty,
            penalty_per=now.penalty_per,
            term_from=now.term_from,
            floating=now.floating or now.tie is Tie.SPOT,
            hedging=now.hedging,
            notice_months=now.notice_months,
            notice=now.notice,
            venue=now.venue,
            announced_on=now.announced_on,
            earliest_end=first if contract and contract.fixed_until == last else None,
            signed_with=now.signed_with,
        )
        return informed(told, market, household, today)

    def _lapsed(self, today: date) -> bool:
        days = [day for day in (self.told_on, self.day, self.supply_from) if day]
        return bool(days) and today > max(days) + SITUATION_LASTS
