"""A contract has been signed: it becomes theirs on the day that supply starts."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import partial

from bot.dialogue.core.fact import FACTS, Fact
from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.core.turn import Turn
from bot.dialogue.facts import contract, events, kinds, offered, situation
from bot.dialogue.facts.household import PARTY, enquiry, known_enquiry
from bot.dialogue.goals.shared import meant
from bot.dialogue.goals.shared.own import own_year
from bot.dialogue.goals.shared.position import assumes_open_ended, position_of
from bot.dialogue.goals.year.forecast import signed_from, without_idle_buttons
from bot.records.commands import Ask, Scope, Tell
from bot.records.values import Day, Length
from bot.views.answers import Answer
from bot.views.year import signed as views
from bot.views.year.signed import Deal, Signing
from pricing import Kind, LineKind, Quote
from pricing.advice import ContractKind, Right
from pricing.advice.switching import early_switch
from pricing.contract import Contract, own_quote
from pricing.seasons import DAY

# Accounts with the old supplier, which a change of product leaves open.
_SETTLED = ("deposit", "deposits_paid", "new_deposit", "wanted_deposit")
# The scope's detail that asks for the contract already noted, whatever was spoken of since.
NOTED = "noted"


@Goal("signed", "Mám podepsáno", acts=True)
def signed(request: Request) -> Answer:
    """Record a signed contract.

    Asked again before supply starts, it moves the day and keeps the price that was signed.
    """
    noted = _noted(request)
    new = None if noted and request.scope.detail == NOTED else _meant(request)
    deal = new if new and not (noted and new.is_like(noted)) else noted
    if deal is None:
        return views.which_contract()
    signing = _signing(request, deal)
    effects = [partial(_drop_what_is_coming, request.home.id)] * (signing.start <= request.today)
    if noted is None and not (request.last and request.last.goal == "signed"):
        effects.append(partial(_count, _saving(request, deal.contract)))
    asks = signing.estimated and not request.declined(events.SUPPLY_DAY)
    return replace(
        without_idle_buttons(request, views.answer(signing)),
        tells=_tells(request, signing),
        effects=effects,
        shows=[events.SUPPLY_DAY.name, events.SIGNED_DAY.name],
        question=events.SUPPLY_DAY.name if asks else None,
        then=Ask(goal="signed", scope=Scope(detail=NOTED)) if asks else None,
    )


@Goal("unsigned", "Smlouva neplatí", acts=True)
def unsigned(request: Request) -> Answer:
    """Forget a noted contract that they have withdrawn from, or had never signed."""
    if signed_from(request) is None:
        return views.nothing_coming()
    return replace(
        views.dropped(),
        tells=[Tell(fact=events.SUPPLY_DAY.name), Tell(fact=events.SIGNED_DAY.name)],
        effects=[partial(_drop_what_is_coming, request.home.id)],
    )


def _drop_what_is_coming(home_id: int, turn: Turn) -> None:
    if home := turn.customer.home_with(home_id):
        home.coming = []


def _noted(request: Request) -> Deal | None:
    start = signed_from(request)
    if start is None:
        return None
    then = request.on(start)
    length, end = then.known(situation.LENGTH), then.known(contract.END)
    terms = Contract(
        supplier=then.known(contract.SUPPLIER),
        product=then.known(contract.PRODUCT),
        price=then.known(contract.PRICE),
        fee=then.known(contract.FEE),
        fixed_until=end.last if end and not length else None,
    )
    return Deal(terms, length.months if length else None)


def _meant(request: Request) -> Deal | None:
    """The offer that they name, else whichever was last spoken of: ours, or one made to them."""
    if meant.is_named(request):
        asked = enquiry(request)
        unlisted = request.scope.suppliers and not meant.named(request, asked)
        return None if unlisted else _from_a_list(meant.spoken_of(request, asked))
    has_an_offer = request.known(offered.OFFERED_PRICE) is not None
    for earlier in request.shown:
        if earlier.goal == "signed" and signed_from(request):
            return None
        if earlier.goal == "offer_good" and has_an_offer:
            return _offered_to_them(request)
        if earlier.offers:
            return _from_a_list(meant.spoken_of(request, enquiry(request)))
    return _offered_to_them(request) if has_an_offer else None


def _from_a_list(year: Quote) -> Deal:
    """A fixed price is kept as a figure. Any other goes on following its list."""
    offer = year.offer
    named = Contract(supplier=offer.supplier.name, product=offer.product, offer_id=offer.id)
    if offer.kind is not Kind.FIXED:
        return Deal(named, None, year)
    first = {line.kind: line.unit_price for line in reversed(year.lines)}
    terms = replace(
        named,
        price=first[LineKind.SUPPLY_ENERGY],
        fee=first.get(LineKind.SUPPLY_FEE, Decimal(0)),
        fixed_until=offer.fixed_until,
    )
    return Deal(terms, None if offer.fixed_until else offer.term_months, year)


def _offered_to_them(request: Request) -> Deal:
    terms = contract.net(request, offered.OFFERED_PRICE, offered.OFFERED_FEE, offered.OFFERED_VAT)
    term = request.known(offered.OFFERED_TERM)
    named = replace(terms, supplier=request.known(offered.OFFERED_BY))
    return Deal(named, (term.months or None) if term else None)


def _signing(request: Request, deal: Deal) -> Signing:
    at, today = position_of(request.scoped(apart=True)), request.today
    law, switch = at.law, at.route.switch
    supplier = request.known(contract.SUPPLIER)
    stays = supplier is not None and deal.contract.supplier == supplier
    told = _current(request, events.SUPPLY_DAY)
    at_once = stays and at.route.term is None
    soonest = early_switch(law, today).start if at_once or switch is None else switch.start
    start = told or signed_from(request) or soonest
    noted_on = situation.first_day(request, events.SIGNED_DAY) if signed_from(request) else None
    signed_on = noted_on or _current(request, events.SIGNED_DAY) or today
    party = request.get(PARTY)
    return Signing(
        deal,
        start,
        estimated=told is None,
        stays=stays,
        signed_on=signed_on,
        today=today,
        withdrawal=law.deadline_from(Right.WITHDRAWAL, signed_on)
        if law.gives(Right.WITHDRAWAL, party)
        else None,
        new_supply_exit=law.deadline_from(Right.NEW_SUPPLY_EXIT, start)
        if law.gives(Right.NEW_SUPPLY_EXIT, party) and not stays
        else None,
        leaving=None if stays or start <= today else at,
        assumes_open_ended=assumes_open_ended(request, at),
    )


def _current(request: Request, fact: Fact[Day]) -> date | None:
    """A day that is about this contract: one to come or just told, and not the last contract's."""
    value, entry = request.known(fact), request.entry(fact)
    if value is None or entry is None:
        return None
    fresh = entry.day == request.today or value.first >= request.today
    return value.first if fresh else None


def _tells(request: Request, signing: Signing) -> list[Tell]:
    deal, start = signing.deal, signing.start
    terms, end = deal.contract, signing.end
    kind = ContractKind.TERM if end else None
    if deal.year and deal.year.offer.kind is not Kind.FIXED:
        spot = deal.year.offer.kind is Kind.SPOT
        kind = ContractKind.SPOT if spot else ContractKind.OPEN_ENDED
    dates = (events.SIGNED_DAY.name, events.SUPPLY_DAY.name)
    ended = (n for n, f in FACTS.items() if f.group in (kinds.CONTRACT, kinds.EVENTS, kinds.OFFER))
    values: dict[str, object] = dict.fromkeys(name for name in ended if name not in dates)
    values |= {
        "supplier": terms.supplier,
        "product": terms.product,
        "price": terms.price,
        "fee": terms.fee,
        "with_vat": None if terms.price is None else False,
        "contract": kind,
        "start": Day.on(start),
        "end": Day.on(end) if end else None,
        "length": Length(months=deal.months) if deal.months else None,
    }
    if not signing.stays:
        values |= {**dict.fromkeys(_SETTLED), "billing_day": Day.on(start - DAY)}
    return [
        Tell(fact=events.SIGNED_DAY.name, value=Day.on(signing.signed_on)),
        *(Tell(fact=name, value=value, from_day=start) for name, value in values.items()),
    ]


def _saving(request: Request, terms: Contract) -> Decimal | None:
    asked = known_enquiry(request.scoped(apart=True))
    own = own_year(request.scoped(apart=True), asked) if asked else None
    if asked is None or own is None:
        return None
    new = own_quote(request.market, terms, asked.household, asked.on)
    return own.year.total - new.total if new else None


def _count(saving: Decimal | None, turn: Turn) -> None:
    turn.store.ledger.count_signed(saving, turn.today)
