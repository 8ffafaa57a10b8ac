"""Switch, wait or stay: the saving from the first day of new supply, against the penalty."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pricing.advice.case import Case
from pricing.advice.exits import Ground, Route, route
from pricing.advice.law import Law, Right
from pricing.advice.switching import Switch, early_switch
from pricing.advice.terms import ContractTerms, PenaltyUnit
from pricing.contract import Contract, own_quote, quote_beside
from pricing.household import Household
from pricing.market import Market
from pricing.money import round_money
from pricing.offer import Customers, Kind, Offer
from pricing.quote import Note, Quote
from pricing.ranking import Ranking
from pricing.seasons import DAY, add_months, year_after
from pricing.spans import cost

# Less than this is within what a year's weather or the m³ factor moves a saving by.
WORTH_SWITCHING = Decimal(200)
# Under this a switch pays, but hardly for the trouble.
WORTH_THE_TROUBLE = Decimal(1000)
# Breaking a contract takes letters and may end in a dispute, so it has to gain more.
WORTH_A_PENALTY = Decimal(1000)
CANDIDATES = 5
_AT_TERM_END = (Ground.PROLONGATION, Ground.EXPIRY)


class Verdict(StrEnum):
    SWITCH = "switch"
    # The best offer is their own supplier's, so no notice is needed.
    CHANGE_PRODUCT = "change_product"
    HARDLY_WORTH_IT = "hardly_worth_it"
    # A fixed price is being raised, which the law forbids.
    OBJECT = "object"
    LEAVE_EARLY = "leave_early"
    WAIT = "wait"
    STAY = "stay"


@dataclass(frozen=True, slots=True)
class EarlyLeave:
    """Leaving a running term for `offer`, with the `saving` up to `until` inclusive.

    `until` is the term's end, or that of the new price if it comes sooner. `named` is the
    penalty that they gave and `cap` the law's, where it covers them.
    """

    switch: Switch
    until: date
    offer: Offer
    saving: Decimal
    named: Decimal | None
    cap: Decimal | None

    @property
    def last_day(self) -> date:
        """The day that the letter names and on which the penalty is paid, ending the contract."""
        return self.switch.start - DAY

    @property
    def penalty(self) -> Decimal | None:
        """The penalty that the contract names, else the legal cap.

        A named one counts even above the cap: our reading of the cap is no ground to risk their
        money.
        """
        return self.cap if self.named is None else self.named

    @property
    def over_cap(self) -> bool:
        return self.named is not None and self.cap is not None and self.named > self.cap

    @property
    def pays(self) -> bool:
        return self.penalty is not None and self.saving - self.penalty >= WORTH_A_PENALTY


@dataclass(frozen=True, slots=True)
class Advice:
    """What to do about a contract, and the figures behind it.

    `own` and `best` cover the twelve months from the route's first day of new supply. Both are None
    where that day is more than a year off, since today's offers say little of it.
    """

    verdict: Verdict
    route: Route
    own: Quote | None
    best: Quote | None
    early: EarlyLeave | None

    @property
    def saving(self) -> Decimal | None:
        return self.own.total - self.best.total if self.own and self.best else None

    @property
    def offer(self) -> Offer | None:
        """The one to sign now."""
        if self.early and self.verdict is Verdict.LEAVE_EARLY:
            return self.early.offer
        signs = self.verdict in (Verdict.SWITCH, Verdict.CHANGE_PRODUCT, Verdict.HARDLY_WORTH_IT)
        return self.best.offer if self.best and signs else None


def advise(market: Market, law: Law, case: Case, ranking: Ranking) -> Advice | None:
    """Whether to stay or leave; None if a date or a price that it rests on is unknown."""
    household, today = ranking.household, ranking.best.on
    way = route(law, case, today)
    if case.rise_breaks_fixed_price(law, today):
        return Advice(Verdict.OBJECT, way, None, None, None)
    offers = _candidates(ranking, case.contract)
    if way.exit is None or way.switch is None or way.exit.ground is Ground.GIVEN or not offers:
        return None
    start = way.switch.start
    bound = way.exit.ground in _AT_TERM_END
    early = _early_leave(law, case, way, ranking, offers) if bound else None
    own = best = None
    if start < year_after(today):
        contract = _contract_from(case, way, start)
        own = own_quote(market, contract, household, start) if contract else None
        if own is None:
            return None
        best = _best(market, offers, household, start)
    elif early is None:
        return None
    advice = Advice(Verdict.STAY, way, own, best, early)
    return replace(advice, verdict=_verdict(advice, case, today))


def best_offer(market: Market, case: Case, ranking: Ranking, start: date) -> Quote | None:
    """What advice would name, for those whose own price is unknown."""
    offers = _candidates(ranking, case.contract)
    return _best(market, offers, ranking.household, start) if offers else None


def penalty_cap(law: Law, price: Decimal, mwh: Decimal, start: date, term_end: date) -> Decimal:
    """A share of the gas not taken from `start` on, at the supplier's net price per MWh."""
    days = max((term_end - start).days + 1, 0)
    return round_money(law[Right.PENALTY_CAP] * price * mwh * days / (100 * 365))


def named_penalty(terms: ContractTerms, start: date, end: date) -> Decimal | None:
    """The penalty that the contract names, in crowns.

    A month that is begun counts whole. Only the contract says what a percentage is of.
    """
    if terms.penalty is not None and terms.penalty_unit is PenaltyUnit.MONTH:
        return terms.penalty * (12 * (end.year - start.year) + end.month - start.month + 1)
    return None if terms.penalty_unit else terms.penalty


def _verdict(advice: Advice, case: Case, today: date) -> Verdict:
    early, way, switch = advice.early, advice.route.exit, advice.route.switch
    if early and early.pays:
        return Verdict.LEAVE_EARLY
    saving = early.saving if early and advice.saving is None else advice.saving
    if saving is None or saving < WORTH_SWITCHING:
        return Verdict.STAY
    bound = way is not None and way.ground in _AT_TERM_END
    if bound and switch and today < switch.sign_from:
        return Verdict.WAIT
    if saving < WORTH_THE_TROUBLE and not bound:
        return Verdict.HARDLY_WORTH_IT
    supplier = case.contract.supplier if case.contract else None
    theirs = advice.best is not None and advice.best.offer.supplier.name == supplier
    return Verdict.CHANGE_PRODUCT if theirs else Verdict.SWITCH


def _contract_from(case: Case, way: Route, start: date) -> Contract | None:
    """The contract whose price holds on the day; after a rise or a renewal the old one does not."""
    term, contract = way.term, case.contract
    if term and term.renewed_after and term.renewed_after < start:
        # A renewal that lies in the past set the price that they now tell us.
        is_past = way.missed_exit(Ground.PROLONGATION) is None
        renewed = case.raised or (contract if is_past else None)
        return renewed and replace(renewed, fixed_until=term.end)
    until = term.end if term else case.terms.price_until or case.terms.signed_end
    if case.raised and case.rise_on is None and case.terms.renewed:
        return replace(case.raised, fixed_until=until)
    if case.raised and case.rise_on is None and until and until < start:
        return replace(case.raised, fixed_until=None)
    after_term = until and case.rise_on and until < case.rise_on
    if case.rise_on and case.rise_on <= start and (case.raised or not after_term):
        return case.raised
    if case.terms.new_terms_sent is False:
        # With no new terms the last price goes on (§ 11c odst. 3).
        until = None
    return contract and replace(contract, fixed_until=until)


def _candidates(ranking: Ranking, contract: Contract | None) -> list[Offer]:
    """The cheapest that they can sign and whose price lasts a year, or is open-ended."""

    def open_to_them(offer: Offer) -> bool:
        theirs = contract is not None and offer.supplier.name == contract.supplier
        return not (theirs and offer.customers is Customers.NEW)

    offers: list[Offer] = []
    for quote in ranking.where(open_to_them):
        if Note.FIXATION_ENDS not in quote.notes:
            offers.append(quote.offer)
        if len(offers) == CANDIDATES:
            break
    return offers


def _price_stop(offer: Offer, start: date) -> date:
    """The first day that its price is not counted for. An open-ended one is taken for a year."""
    if offer.fixed_until:
        return offer.fixed_until + DAY
    return add_months(start, (offer.term_months or 12) if offer.kind is Kind.FIXED else 12)


def _best(market: Market, offers: list[Offer], household: Household, start: date) -> Quote:
    """By the mean of its whole years, so that a first-year price cannot win."""

    def yearly(offer: Offer) -> Decimal:
        years = max(1, round((_price_stop(offer, start) - start).days / 365))
        return cost(market, offer, household, start, add_months(start, 12 * years)) / years

    lasting = [o for o in offers if _price_stop(o, start) >= add_months(start, 12)]
    return quote_beside(market, min(lasting or offers, key=yearly), household, start)


def _early_leave(
    law: Law, case: Case, way: Route, ranking: Ranking, offers: list[Offer]
) -> EarlyLeave | None:
    market, household = ranking.market, ranking.household
    switch = early_switch(law, case.acting_day(ranking.best.on))
    start, end = switch.start, way.term.end if way.term else None
    contract = _contract_from(case, way, start)
    if end is None or end < start or contract is None:
        return None
    own = own_quote(market, replace(contract, fixed_until=end), household, start)
    if own is None:
        return None
    price = own.lines[0].unit_price
    capped = law.gives(Right.PENALTY_CAP, case.party)
    cap = penalty_cap(law, price, own.mwh, start, end) if capped else None
    named = named_penalty(case.terms, start, end)

    def leaving_for(offer: Offer) -> EarlyLeave:
        stop = min(end + DAY, _price_stop(offer, start))
        mine, theirs = (cost(market, each, household, start, stop) for each in (own.offer, offer))
        return EarlyLeave(switch, stop - DAY, offer, mine - theirs, named, cap)

    # An offer that only starts cheap must not win on the months that are left.
    steady = [offer for offer in offers if not offer.steps]
    steady.append(_best(market, offers, household, start).offer)
    return max(map(leaving_for, steady), key=lambda early: early.saving)
