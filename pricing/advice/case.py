"""Where a customer stands with their supplier."""

from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pricing.advice.law import Law, Party, Right
from pricing.advice.terms import ContractKind, ContractTerms, Term, binding_term
from pricing.bands import band_for
from pricing.contract import Contract
from pricing.household import Area, Household, usage_of
from pricing.market import Market
from pricing.offer import Kind, Offer
from pricing.seasons import DAY, add_months

# Stands in where the household is unknown: the mean one's use, in the largest area.
MEAN_MWH = Decimal("7.5")
# How long before a term's end suppliers announce the price of the next.
RENEWAL_NEWS_MONTHS = 4


class Situation(StrEnum):
    """What has happened that may open a way out, whatever the kind of contract."""

    RISE = "rise"
    SIGNED = "signed"
    MOVING = "moving"
    LAST_RESORT = "last_resort"


class Venue(StrEnum):
    """Where a contract was signed. `DOOR` is an uninvited visit or a sales trip."""

    DOOR = "door"
    AFAR = "afar"
    BRANCH = "branch"


@dataclass(frozen=True, slots=True)
class Notice:
    """A notice already given: when it arrived, or the last day of supply that it names."""

    told_on: date
    on: date | None = None
    ends: date | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Case:
    """Everything that advice rests on. A field that is None is unknown.

    `day` dates the situation: the rise's first day, the signing, the last day in the home, or the
    first day with the last resort. `raised` is the contract at its announced price, after a rise or
    a renewal. `supply_from` is when a contract just signed starts to supply. `acts_on` is a later
    day on which they mean to act.
    """

    party: Party = Party.CONSUMER
    terms: ContractTerms = field(default_factory=ContractTerms)
    contract: Contract | None = None
    raised: Contract | None = None
    situation: Situation | None = None
    day: date | None = None
    announced_on: date | None = None
    venue: Venue | None = None
    supply_from: date | None = None
    notice: Notice | None = None
    in_arrears: bool = False
    acts_on: date | None = None

    @property
    def rise_on(self) -> date | None:
        return self.day if self.situation is Situation.RISE else None

    @property
    def signed_at_a_branch(self) -> bool:
        return self.situation is Situation.SIGNED and self.venue is Venue.BRANCH

    def acting_day(self, today: date) -> date:
        return max(self.acts_on or today, today)

    def term(self, law: Law, today: date) -> Term | None:
        return binding_term(law, self.terms, self.party, today)

    def rise_is_a_renewal(self, law: Law, today: date) -> bool:
        """Whether the rise starts after the running term, and so has the renewal's deadline.

        So is an undated one, if the term is about to end or has been renewed.
        """
        term = self.term(law, today)
        if term is None or self.situation is not Situation.RISE:
            return False
        end, renewed = term.earliest_end or term.end, term.renewed_after
        if self.day is None:
            ending = end is not None and end < add_months(today, RENEWAL_NEWS_MONTHS)
            return ending or bool(self.terms.renewed) or (renewed is not None and renewed >= today)
        if renewed and renewed < self.day <= add_months(renewed, 1):
            return True
        return end is not None and end < self.day

    def rise_breaks_fixed_price(self, law: Law, today: date) -> bool:
        """Whether the rise changes a fixed price, which the supplier may not do (§ 2, § 11a)."""
        if self.situation is not Situation.RISE or self.terms.floating:
            return False
        if until := self.terms.price_until:
            return (self.day or today) <= until
        return self.term(law, today) is not None and not self.rise_is_a_renewal(law, today)

    def announced_late(self, law: Law, today: date) -> bool:
        rise, told = self.rise_on, self.announced_on
        if rise is None or told is None or not self._is_owed_an_announcement(law, today):
            return False
        return told > law.deadline_from(Right.RISE_ANNOUNCED, rise).day

    def may_object(self, law: Law, today: date) -> bool:
        """Whether they may object to the rise as not duly announced.

        They may not if the announcement is known to have come in time.
        """
        covered = self._is_owed_an_announcement(law, today)
        timely = self.announced_on and self.rise_on and not self.announced_late(law, today)
        return self.situation is Situation.RISE and covered and not timely

    def last_resort_goes_on(self, law: Law) -> bool:
        """Whether supply of last resort turns into an ordinary contract, or just ends."""
        return law.gives(Right.LAST_RESORT_SEQUEL, self.party) and not self.in_arrears

    def _is_owed_an_announcement(self, law: Law, today: date) -> bool:
        covered = law.gives(Right.RISE_ANNOUNCED, self.party)
        return covered and not self.rise_is_a_renewal(law, today)


def with_catalogue_facts(
    case: Case, market: Market, household: Household | None, today: date
) -> Case:
    """The case with the term that its contract names, or the kind and next rise of its list."""
    contract, terms = case.contract, case.terms
    if contract is None:
        return case
    if contract.fixed_until or contract.fixed:
        if terms.kind is ContractKind.OPEN_ENDED:
            until = terms.price_until or contract.fixed_until
            return replace(case, terms=replace(terms, price_until=until))
        end = terms.signed_end or contract.fixed_until
        return replace(case, terms=replace(terms, kind=ContractKind.TERM, end=end))
    area = household.area if household else Area.GASNET
    offer = market.latest(contract.offer_id, area, today) if contract.offer_id else None
    if offer is None:
        return case
    if terms.kind is None and terms.signed_end is None:
        floating = terms.floating or offer.kind is not Kind.FIXED
        case = replace(case, terms=replace(terms, kind=_kind_of(offer), floating=floating))
    rise = contract.followed_offer and listed_rise(market, offer.id, household, today)
    if rise and case.situation in (None, Situation.RISE) and case.day in (None, rise):
        return replace(case, situation=Situation.RISE, day=rise, raised=case.raised or contract)
    return case


def _kind_of(offer: Offer) -> ContractKind | None:
    if offer.kind is Kind.INDEFINITE:
        return ContractKind.TERM if offer.term_months else ContractKind.OPEN_ENDED
    return ContractKind.SPOT if offer.kind is Kind.SPOT else None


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


def list_price(offer: Offer, household: Household | None) -> Decimal | None:
    """The list's price of a MWh in the household's band."""
    band = band_for(offer.bands, usage_of(household).mwh if household else MEAN_MWH)
    return band.price if band else None


def _yearly(offer: Offer, mwh: Decimal) -> Decimal | None:
    band = band_for(offer.bands, mwh)
    if band is None or band.price is None or band.fee is None:
        return None
    return band.price * mwh + 12 * band.fee
