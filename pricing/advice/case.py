"""Where a customer stands with their supplier."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pricing.advice.law import Law, Party, Right
from pricing.bands import band_for
from pricing.contract import Contract
from pricing.household import Area, Household, usage_of
from pricing.market import Market
from pricing.offer import Kind, Offer
from pricing.seasons import DAY, add_months

# Stands in where the household is unknown: the mean one's use, in the largest area.
MEAN_MWH = Decimal("7.5")


class Tie(StrEnum):
    """How the contract holds them."""

    OPEN_ENDED = "open_ended"
    TERM = "term"
    SPOT = "spot"


class Situation(StrEnum):
    """What has happened that may open a way out, whatever the tie."""

    RISE = "rise"
    SIGNED = "signed"
    MOVING = "moving"
    LAST_RESORT = "last_resort"


class Venue(StrEnum):
    """Where a contract was signed. `DOOR` is a visit that they did not ask for."""

    DOOR = "door"
    AFAR = "afar"
    BRANCH = "branch"


class Per(StrEnum):
    """What a penalty's figure is, if not the whole sum. Only a month's can be added up."""

    MONTH = "month"
    PERCENT = "percent"
    OTHER = "other"


@dataclass(frozen=True, slots=True)
class Notice:
    """One that they have already given: when it arrived, or the last day that it names."""

    told_on: date
    on: date | None = None
    ends: date | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Case:
    """None is unknown.

    `day` dates the situation: the rise's first day, the signing, the last day in the home, or
    the first day with the last resort. `raised` is the contract at the risen price. `penalty`
    is the one that they name. `supply_from` is when a contract just signed starts to supply.
    `floating` is a term with no fixed price, `hedging` the supplier's index of secured supply
    (0 if unpublished), and `notice_months` the period that their contract names. Where only
    the month or year of the term's end is known, it lies from `earliest_end` to `term_end`.
    """

    party: Party = Party.CONSUMER
    tie: Tie | None = None
    term_end: date | None = None
    situation: Situation | None = None
    day: date | None = None
    supply_from: date | None = None
    contract: Contract | None = None
    raised: Contract | None = None
    penalty: Decimal | None = None
    penalty_per: Per | None = None
    term_from: date | None = None
    floating: bool = False
    hedging: Decimal | None = None
    notice_months: int | None = None
    notice: Notice | None = None
    venue: Venue | None = None
    announced_on: date | None = None
    earliest_end: date | None = None
    signed_with: str | None = None

    @property
    def rise_on(self) -> date | None:
        return self.day if self.situation is Situation.RISE else None

    def rise_prolongs(self, today: date) -> bool:
        """A price that starts after the running term is the prolongation's, with its deadline."""
        end, rise = self.term_end, self.rise_on
        return end is not None and rise is not None and today <= end < rise

    @property
    def signed_at_a_branch(self) -> bool:
        return self.situation is Situation.SIGNED and self.venue is Venue.BRANCH

    def _is_owed_an_announcement(self, law: Law, today: date) -> bool:
        return law.gives(Right.RISE_ANNOUNCED, self.party) and not self.rise_prolongs(today)

    def announced_late(self, law: Law, today: date) -> bool:
        rise, told = self.rise_on, self.announced_on
        covered = self._is_owed_an_announcement(law, today)
        return bool(covered and rise and told and (rise - told).days < law[Right.RISE_ANNOUNCED])

    def may_object(self, law: Law, today: date) -> bool:
        """To the rise, as not duly announced; unless its announcement is known to be in time."""
        covered = self._is_owed_an_announcement(law, today)
        timely = self.announced_on and self.rise_on and not self.announced_late(law, today)
        return self.situation is Situation.RISE and covered and not timely

    def overlong(self, law: Law, today: date) -> bool:
        """The term runs past the longest that the law allows, so its end is not the true one."""
        longest = last_lawful_day(law, self.term_from or today)
        covered = law.gives(Right.LONGEST_TERM, self.party)
        return covered and self.term_end is not None and self.term_end > longest


def last_lawful_day(law: Law, term_from: date) -> date:
    return add_months(term_from, law[Right.LONGEST_TERM]) - DAY


def informed(case: Case, market: Market, household: Household | None, today: date) -> Case:
    """The case with what the contract and its list in the catalogue add to it."""
    contract = case.contract
    if contract is None:
        return case
    if contract.fixed_until or contract.fixed:
        return replace(case, tie=Tie.TERM, term_end=contract.fixed_until or case.term_end)
    area = household.area if household else Area.GASNET
    offer = market.latest(contract.offer_id, area, today) if contract.offer_id else None
    if offer is None:
        return case
    case = replace(case, tie=case.tie or _tie_of(offer))
    rise = contract.followed_offer and listed_rise(market, offer.id, household, today)
    if rise and case.situation in (None, Situation.RISE) and case.day in (None, rise):
        return replace(case, situation=Situation.RISE, day=rise, raised=case.raised or contract)
    return case


def _tie_of(offer: Offer) -> Tie | None:
    if offer.kind is Kind.INDEFINITE:
        return Tie.TERM if offer.term_months else Tie.OPEN_ENDED
    return Tie.SPOT if offer.kind is Kind.SPOT else None


def listed_rise(
    market: Market, offer_id: str, household: Household | None, after: date
) -> date | None:
    """The first day after `after` on which a list in the catalogue gets dearer for them."""
    area = household.area if household else Area.GASNET
    mwh = usage_of(household).mwh if household else MEAN_MWH
    for later in market.lists(offer_id, area):
        earlier = market.latest(offer_id, area, later.valid_from - DAY)
        if later.valid_from > after and earlier:
            before, now = _yearly(earlier, mwh), _yearly(later, mwh)
            if before is not None and now is not None and now > before:
                return later.valid_from
    return None


def _yearly(offer: Offer, mwh: Decimal) -> Decimal | None:
    band = band_for(offer.bands, mwh)
    if band is None or band.price is None or band.fee is None:
        return None
    return band.price * mwh + 12 * band.fee
