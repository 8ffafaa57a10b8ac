"""The clauses of the customer's contract, and the case that these and the events make."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

from bot.dialogue.core.fact import Fact
from bot.dialogue.core.request import Request
from bot.dialogue.facts import contract, events, household, offered
from bot.dialogue.facts.contract import START
from bot.dialogue.facts.events import Event
from bot.dialogue.facts.kinds import CONTRACT, between, flag, length
from bot.records.values import Day, Length, Money
from bot.views import words
from bot.views.advice import questions
from bot.views.czech import NBSP, number
from pricing import Area, Band, Household, Quote, Step
from pricing.advice import (
    Case,
    ContractKind,
    ContractTerms,
    Notice,
    PenaltyUnit,
    Period,
    Situation,
    Venue,
    with_catalogue_facts,
)
from pricing.advice.case import list_price, listed_rise
from pricing.contract import Contract, quote_beside, without_vat
from pricing.money import ZERO, round_money
from pricing.seasons import add_months
from tariffs.law import law_on

MOST_PENALTY = 1_000_000
_CLAUSE: dict[str, Any] = {"group": CONTRACT, "goal": "verdict"}
_SITUATIONS = {
    Event.RISE: Situation.RISE,
    Event.SIGNED: Situation.SIGNED,
    Event.MOVING_OUT: Situation.MOVING,
    Event.LAST_RESORT: Situation.LAST_RESORT,
}
_VENUES = {"door": Venue.DOOR, "distance": Venue.AFAR, "branch": Venue.BRANCH}
_PENALTY_UNITS = {None: None, "month": PenaltyUnit.MONTH, "percent": PenaltyUnit.PERCENT}

LENGTH = length("length", "délka fixace", 120, **_CLAUSE)
FLOATING = flag("floating", "pevná cena", "cena není pevná", "cena je pevná", **_CLAUSE)
RENEWS = flag(
    "renews", "prodlužování", "smlouva se sama prodlužuje", "smlouva se neprodlužuje", **_CLAUSE
)
RENEWAL = length("renewal", "prodloužení o", 60, question=questions.RENEWAL, news=True, **_CLAUSE)
PROLONGED = flag(
    "prolonged",
    "prodloužení",
    "smlouva se prodloužila",
    "smlouva se neprodloužila",
    question=questions.PROLONGED,
    news=True,
    **_CLAUSE,
)
NO_NEW_TERMS = flag(
    "no_new_terms",
    "podmínky prodloužení",
    "podmínky prodloužení nepřišly",
    "podmínky prodloužení přišly",
    question=questions.NEW_TERMS,
    news=True,
    **_CLAUSE,
)
NOTICE_PERIOD = length("notice_period", "výpovědní doba", 24, **_CLAUSE)
PENALTY = Fact(
    "penalty",
    Money,
    "pokuta",
    words.money,
    group=CONTRACT,
    plausible=lambda penalty, _today: 0 <= penalty.amount <= MOST_PENALTY,
    goal="leave_early",
    news=True,
)
HEDGING = Fact(
    "hedging",
    Decimal,
    "index zajištění",
    lambda share: f"{number(share, 2)}{NBSP}%",
    plausible=between(0, 200),
    news=True,
    **_CLAUSE,
)


def case_of(request: Request, situation: Situation | None = None) -> Case:
    """All that the record says of their position. It asks for nothing.

    `situation` is one that the question is about, whether or not they have told of it.
    """
    news, enquiry = events.current(request), household.known_enquiry(request)
    home = enquiry.household if enquiry else None
    place = request.known(household.PLACE)
    area = place.area if place else Area.GASNET
    own = _on_their_list(request, contract.own_contract(request, area), area, home)
    situation = situation or next((_SITUATIONS[e] for e in news if e in _SITUATIONS), None)
    terms, failed = _terms(request, news), situation is Situation.LAST_RESORT
    told = Case(
        party=request.get(household.PARTY),
        terms=terms,
        # The contract with a supplier that has failed is no more.
        contract=None if failed else own,
        raised=None if failed else _announced(request, own, terms),
        situation=situation,
        day=_day_of(request, situation),
        announced_on=first_day(request, events.RECEIVED_DAY),
        venue=_VENUES.get(request.known(events.SIGNED_AT) or ""),
        supply_from=first_day(request, events.SUPPLY_DAY),
        notice=_notice(request) if Event.NOTICE_GIVEN in news else None,
        in_arrears=Event.DEBT in news or Event.CUTOFF in news,
        acts_on=first_day(request, events.ACT_DAY),
    )
    return with_catalogue_facts(told, request.market, home, request.today)


def with_announced_rise(request: Request, year: Quote) -> Quote:
    """Their own year, at the announced price from the day of a rise that lies ahead."""
    if request.known(contract.PRICE) is None or Event.RISE not in events.current(request):
        return year
    case, today = case_of(request, Situation.RISE), request.today
    raised, rise = case.raised, case.rise_on
    if raised is None or raised.price is None or rise is None or rise <= today:
        return year
    if case.rise_breaks_fixed_price(law_on(today), today):
        return year
    step = Step((Band(ZERO, None, raised.price, raised.fee),), on=rise)
    earlier = (each for each in year.offer.steps if each.on and each.on < rise)
    offer = replace(year.offer, steps=(*earlier, step))
    return quote_beside(request.market, offer, year.household, year.on)


def first_day(request: Request, fact: Fact[Day]) -> date | None:
    """A fact's day or, if a month was named, its first: a deadline counted from it errs early."""
    value = request.known(fact)
    return value.first if value else None


def _on_their_list(request: Request, own: Contract, area: Area, home: Household | None) -> Contract:
    """Someone who pays just what their list says will also pay its announced prices."""
    offer = contract.their_list(request, area) if own.price and not own.fixed else None
    rises = offer is not None and listed_rise(request.market, offer.id, home, request.today)
    if offer and rises and list_price(offer, home) == own.price:
        return Contract(supplier=own.supplier, product=offer.product, offer_id=offer.id)
    return own


def _terms(request: Request, news: list[Event]) -> ContractTerms:
    known = request.known
    kind, end, price_end = known(contract.KIND), known(contract.END), known(contract.PRICE_END)
    if kind in (ContractKind.OPEN_ENDED, ContractKind.SPOT):
        end = None
    elif price_end and end is None and kind is None:
        kind = ContractKind.OPEN_ENDED
    months = _months(known(LENGTH))
    # A broker's penalty is no clause of the supplier's contract.
    penalty = None if Event.BROKER in news else known(PENALTY)
    period, unsent = known(NOTICE_PERIOD), known(NO_NEW_TERMS)
    bound = months or (penalty and penalty.amount) or known(RENEWS) or known(RENEWAL)
    terms = ContractTerms(
        kind=kind or (ContractKind.TERM if bound else None),
        start=first_day(request, START),
        end=end.last if end else None,
        earliest_end=end.first if end and not end.exact else None,
        months=months,
        price_until=price_end.last if price_end else None,
        floating=bool(known(FLOATING)) or kind is ContractKind.SPOT,
        renews=known(RENEWS),
        renewed=known(PROLONGED),
        renewal_months=_months(known(RENEWAL)),
        new_terms_sent=None if unsent is None else not unsent,
        notice_period=Period(period.months, period.days) if period else None,
        penalty=penalty.amount if penalty else None,
        penalty_unit=_PENALTY_UNITS.get(penalty.per, PenaltyUnit.OTHER) if penalty else None,
        hedging=known(HEDGING),
    )
    if not terms.is_known_to_renew or terms.renewal_months:
        return terms
    # A length that is told with a renewal, and dates no start, is the renewal's.
    proposed = _months(known(offered.OFFERED_TERM)) if _is_offered_by_their_own(request) else None
    return replace(terms, renewal_months=proposed or (None if terms.start else months))


def _months(value: Length | None) -> int | None:
    return (value.months or None) if value else None


def _is_offered_by_their_own(request: Request) -> bool:
    return request.known(offered.OFFERED_BY) in (None, request.known(contract.SUPPLIER))


def _announced(request: Request, own: Contract, terms: ContractTerms) -> Contract | None:
    """The contract at the price of a rise or a renewal. A fee that is not given stays."""
    known = request.known
    if events.is_past_rise(request):
        return None
    price, fee, with_vat = known(events.NEW_PRICE), known(events.NEW_FEE), known(events.NEW_VAT)
    if price is None and terms.is_known_to_renew and _is_offered_by_their_own(request):
        price, fee = known(offered.OFFERED_PRICE), known(offered.OFFERED_FEE)
        with_vat = known(offered.OFFERED_VAT)
    if price is None:
        share = known(events.RISE_SHARE)
        risen = round_money(own.price * (1 + share / 100)) if own.price and share else None
        return Contract(supplier=own.supplier, price=risen, fee=own.fee) if risen else None
    if with_vat is None:
        with_vat = known(contract.WITH_VAT)
    if with_vat is None:
        request.assumptions.append(questions.NEW_VAT_ASSUMED)
    percent = request.market.taxes_on(request.today).vat_percent * bool(with_vat)
    staying = own.fee if own.fee is not None or fee is not None else request.get(contract.FEE)
    return Contract(
        supplier=own.supplier,
        price=without_vat(price, percent),
        fee=staying if fee is None else without_vat(fee, percent),
    )


def _day_of(request: Request, situation: Situation | None) -> date | None:
    match situation:
        case Situation.RISE:
            return None if events.is_past_rise(request) else first_day(request, events.RISE_DAY)
        case Situation.SIGNED:
            # A month could make a deadline that is still open look missed.
            signed = request.known(events.SIGNED_DAY)
            vague = (
                signed and not signed.exact and request.today - signed.last < events.STAYS_NEWS / 2
            )
            return None if signed is None or vague else signed.last
        case Situation.MOVING:
            moving = request.known(events.MOVING_DAY)
            return moving.last if moving else None
        case Situation.LAST_RESORT:
            # A start that lies further off is that of another contract.
            first, last = add_months(request.today, -12), add_months(request.today, 1)
            days = (first_day(request, fact) for fact in (events.SUPPLY_DAY, START))
            return next((each for each in days if each and first < each <= last), None)
    return None


def _notice(request: Request) -> Notice:
    """A day that lay ahead when it was told can only be the contract's last."""
    given, entry = request.known(events.NOTICE_DAY), request.entry(events.NOTICE_DAY)
    entry = entry or request.entry(events.EVENTS)
    told_on = entry.day if entry else request.today
    if given is None:
        return Notice(told_on)
    if given.first > told_on:
        return Notice(told_on, ends=given.last)
    return Notice(told_on, on=min(given.last, told_on))
