"""Finding out what the customer pays now."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from bot.dialogue import household, quoting, watching
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Facts, Intent, PriceUnit, Terms, named_offers, named_supplier
from bot.language.ownership import claims_supplier
from bot.messages import short_key
from bot.records import ContractDraft, Question
from bot.views import contracts
from pricing import DEFAULT_FACTOR, Kind, Market, Offer, Supplier
from pricing.contract import Contract, without_vat
from tariffs.checks import SUPPLY_FEE, SUPPLY_PRICE

QUESTIONS = (
    Question.SUPPLIER,
    Question.PRODUCT,
    Question.PRICE,
    Question.FEE,
    Question.VAT,
    Question.DEPOSIT,
    Question.TERM_END,
)
# Offered first because most households are with one of them. It has no bearing on the ranking.
WELL_KNOWN = ("innogy", "ČEZ", "Pražská plynárenská", "E.ON", "MND", "Centropol", "PRE", "epet")
MAX_DEPOSIT = 100_000


@lru_cache(maxsize=4)
def suppliers(market: Market) -> tuple[Supplier, ...]:
    """Those whose lists are history only are left out."""
    by_name = {o.supplier.name: o.supplier for o in market.offers if o.seen_on or not o.valid_to}

    def order(supplier: Supplier) -> tuple[int, str]:
        name = supplier.short_name
        return WELL_KNOWN.index(name) if name in WELL_KNOWN else len(WELL_KNOWN), name.casefold()

    return tuple(sorted(by_name.values(), key=order))


def begin(turn: Turn, reference: str | None = None) -> None:
    if reference:
        turn.state.draft = household.draft_of(quoting.reopened(turn, reference))
    if turn.state.contract and not turn.state.contract_draft:
        household.advance(turn, about_contract=True)
    else:
        advance(turn)


def begin_anew(turn: Turn) -> None:
    turn.state.contract_draft = ContractDraft()
    advance(turn)


def forget(turn: Turn) -> None:
    state = turn.state
    state.contract = state.contract_draft = state.deposit = state.question = None
    watching.follow_contract(turn)
    turn.say(contracts.FORGOTTEN)


def show_suppliers(turn: Turn, page: int) -> None:
    message = contracts.ask_supplier(suppliers(turn.market), page)
    turn.ask(Question.SUPPLIER, message, in_place=True)


def choose_supplier(turn: Turn, key: str) -> None:
    name = next((s.name for s in suppliers(turn.market) if short_key(s.name) == key), None)
    if name is None:
        raise StaleButtonError
    _set_supplier(_draft(turn), name)
    advance(turn)


def choose_product(turn: Turn, key: str) -> None:
    offer = next((o for o in _products(turn, None) if short_key(o.id) == key), None)
    if offer is None:
        raise StaleButtonError
    _set_product(_draft(turn), offer)
    advance(turn)


def ask_for(turn: Turn, question: Question) -> None:
    if question is Question.PRICE:
        turn.ask(question, contracts.ask_price(_draft(turn)))
    elif question in contracts.QUESTIONS:
        turn.ask(question, contracts.QUESTIONS[question])
    else:
        raise StaleButtonError


def choose_vat(turn: Turn, included: int) -> None:
    _answer_button(turn, Terms(with_vat=bool(included)))


def choose_price_unit(turn: Turn, unit: PriceUnit) -> None:
    _answer_button(turn, Terms(price_unit=unit))


def choose_no_fee(turn: Turn) -> None:
    _answer_button(turn, Terms(fee=Decimal(0)))


def choose_not_fixed(turn: Turn) -> None:
    state = turn.state
    if state.contract_draft:
        state.contract_draft.fixed, state.contract_draft.fixed_until = False, None
    elif state.contract:
        _keep(turn, replace(state.contract, fixed=False, fixed_until=None))
    begin(turn)


def answer(turn: Turn, facts: Facts, text: str) -> bool:
    """A typed answer to one of this topic's questions; False if it is not one."""
    question, intents = turn.state.question, facts.intents
    if facts.terms == Terms() and intents & {Intent.YES, Intent.NO, Intent.DONT_KNOW}:
        return _answer_in_a_word(turn, intents)
    named = question in (Question.SUPPLIER, Question.PRODUCT) and _note_names(turn, text)
    if not note(turn, facts.terms) and not named:
        return False
    begin(turn)
    return True


def is_spoken_of(turn: Turn, facts: Facts, text: str) -> bool:
    if facts.terms != Terms():
        return True
    return claims_supplier(text) and named_supplier(text, suppliers(turn.market)) is not None


def tell(turn: Turn, facts: Facts, text: str) -> None:
    """The customer speaks of their contract unasked."""
    _note_names(turn, text)
    note(turn, facts.terms)
    begin(turn)


def note_in_passing(turn: Turn, facts: Facts, text: str) -> None:
    """Keep what a request for a quote says of the contract, so that it need not be asked again."""
    if is_spoken_of(turn, facts, text):
        _note_names(turn, text)
        note(turn, facts.terms)
        finish_if_whole(turn)


def note(turn: Turn, terms: Terms) -> bool:
    if terms.deposit is not None and 0 < terms.deposit <= MAX_DEPOSIT:
        turn.state.deposit = terms.deposit
    elif terms.deposit is not None:
        turn.preface(contracts.ODD_DEPOSIT)
    if replace(terms, deposit=None) != Terms():
        absorb(_draft(turn, from_contract=True), terms)
    return terms != Terms()


def absorb(draft: ContractDraft, terms: Terms) -> None:
    if terms.price is not None:
        draft.price_unit = None
    if draft.net and (terms.price is not None or terms.fee is not None):
        # A new figure among net ones may be with VAT or without, so the pair is asked again.
        draft.price = draft.fee = draft.with_vat = None
        draft.net = False
    for name in ("price", "price_unit", "fee", "with_vat", "fixed_until"):
        if (value := getattr(terms, name)) is not None:
            setattr(draft, name, value)
    draft.fixed = draft.fixed or terms.fixed_until is not None


def advance(turn: Turn) -> None:
    draft = _draft(turn)
    if finish_if_whole(turn):
        if household.enquiry_of(turn, turn.state.draft) is None:
            turn.preface(contracts.NOTED)
        household.advance(turn, about_contract=True)
    elif draft.price is not None:
        _ask_about_price(turn, draft, draft.price)
    elif draft.fixed or draft.product or draft.fee is not None:
        ask_for(turn, Question.PRICE)
    elif draft.supplier is None:
        turn.ask(Question.SUPPLIER, contracts.ask_supplier(suppliers(turn.market), 0))
    elif products := _products(turn, draft.supplier):
        turn.ask(Question.PRODUCT, contracts.ask_product(products[0].supplier, products))
    else:
        ask_for(turn, Question.PRICE)


def finish_if_whole(turn: Turn) -> bool:
    draft = turn.state.contract_draft
    if draft is None:
        return False
    known = Contract(
        supplier=draft.supplier,
        product=draft.product,
        offer_id=draft.offer_id,
        fixed=draft.fixed,
        fixed_until=draft.fixed_until,
    )
    if draft.price is None and draft.offer_id and not draft.fixed:
        _keep(turn, known)
    elif prices := _net_prices(turn, draft):
        _keep(turn, replace(known, price=prices[0], fee=prices[1]))
    return turn.state.contract_draft is None


def _net_prices(turn: Turn, draft: ContractDraft) -> tuple[Decimal, Decimal] | None:
    """Per MWh and per month. An implausible figure is dropped, to be asked for again."""
    if draft.price is None or (unit := _unit(draft, draft.price)) is None:
        return None
    factor = turn.state.draft.factor or DEFAULT_FACTOR
    kwh = {PriceUnit.MWH: Decimal(1000), PriceUnit.KWH: Decimal(1), PriceUnit.M3: factor}[unit]
    price = draft.price * 1000 / kwh
    if not SUPPLY_PRICE[0] <= price <= SUPPLY_PRICE[1]:
        turn.preface(contracts.ODD_PRICE)
        draft.price, draft.price_unit, draft.product = None, None, draft.product or ""
        return None
    if draft.fee is not None and not SUPPLY_FEE[0] <= draft.fee <= SUPPLY_FEE[1]:
        turn.preface(contracts.ODD_FEE)
        draft.fee = None
    if draft.fee is None or draft.with_vat is None:
        return None
    vat = turn.market.taxes_on(turn.today).vat_percent if draft.with_vat else Decimal(0)
    return without_vat(price, vat), without_vat(draft.fee, vat)


def _unit(draft: ContractDraft, price: Decimal) -> PriceUnit | None:
    """Prices per kWh and per MWh lie a thousandfold apart, so the size mostly tells."""
    if draft.price_unit:
        return draft.price_unit
    return PriceUnit.KWH if price < 5 else PriceUnit.MWH if price > 100 else None


def _ask_about_price(turn: Turn, draft: ContractDraft, price: Decimal) -> None:
    unit = _unit(draft, price)
    if unit is None:
        turn.ask(Question.PRICE, contracts.ask_price_unit(price))
    elif draft.fee is None:
        ask_for(turn, Question.FEE)
    else:
        turn.ask(Question.VAT, contracts.ask_vat(price, unit, draft.fee))


def _answer_in_a_word(turn: Turn, intents: frozenset[Intent]) -> bool:
    question = turn.state.question
    if question is Question.TERM_END and Intent.NO in intents:
        choose_not_fixed(turn)
    elif question is Question.FEE and Intent.NO in intents:
        choose_no_fee(turn)
    elif question in (Question.SUPPLIER, Question.PRODUCT) and Intent.YES not in intents:
        ask_for(turn, Question.PRICE)
    elif Intent.DONT_KNOW in intents:
        turn.state.question = None
        turn.say(contracts.ON_THE_BILL)
    else:
        return False
    return True


def _answer_button(turn: Turn, terms: Terms) -> None:
    if turn.state.contract_draft is None:
        raise StaleButtonError
    absorb(turn.state.contract_draft, terms)
    advance(turn)


def _note_names(turn: Turn, text: str) -> bool:
    supplier = named_supplier(text, suppliers(turn.market))
    if supplier is None and turn.state.question is not Question.PRODUCT:
        return False
    draft = _draft(turn, from_contract=turn.state.question is None)
    if supplier:
        _set_supplier(draft, supplier.name)
    offers = named_offers(text, _products(turn, draft.supplier))
    if len(offers) == 1:
        _set_product(draft, offers[0])
    elif offers and all(offer.kind is Kind.FIXED for offer in offers):
        draft.fixed = True
    return bool(supplier or offers)


def _set_supplier(draft: ContractDraft, name: str) -> None:
    if draft.supplier not in (None, name):
        for field, blank in ContractDraft():
            setattr(draft, field, blank)
    draft.supplier = name


def _set_product(draft: ContractDraft, offer: Offer) -> None:
    _set_supplier(draft, offer.supplier.name)
    draft.product, draft.fixed = offer.product, offer.kind is Kind.FIXED or bool(draft.fixed_until)
    has_price = offer.kind is not Kind.SPOT and any(band.priced for band in offer.bands)
    draft.offer_id = offer.id if has_price else None


def _products(turn: Turn, supplier: str | None) -> Sequence[Offer]:
    """Lists closed to new customers count, and so do withdrawn ones: people stay on them."""
    area = turn.state.draft.area
    begun = (o for o in turn.market.offers if o.valid_from <= turn.today)
    newest = {
        offer.id: offer
        for offer in sorted(begun, key=lambda offer: offer.valid_from)
        if supplier in (None, offer.supplier.name)
        and (area is None or area in offer.areas)
        and (offer.seen_on or not offer.valid_to)
    }
    return sorted(newest.values(), key=lambda o: (o.kind is not Kind.INDEFINITE, o.product, o.id))


def _draft(turn: Turn, *, from_contract: bool = False) -> ContractDraft:
    state = turn.state
    if state.contract_draft is None:
        amending = from_contract and state.question not in (Question.SUPPLIER, Question.PRODUCT)
        state.contract_draft = draft_of(state.contract if amending else None)
    return state.contract_draft


def draft_of(contract: Contract | None) -> ContractDraft:
    if contract is None:
        return ContractDraft()
    priced = contract.price is not None
    return ContractDraft(
        supplier=contract.supplier,
        product=contract.product,
        offer_id=contract.offer_id,
        price=contract.price,
        price_unit=PriceUnit.MWH if priced else None,
        fee=contract.fee,
        with_vat=False if priced else None,
        net=priced,
        fixed=contract.fixed,
        fixed_until=contract.fixed_until,
    )


def _keep(turn: Turn, contract: Contract) -> None:
    turn.state.contract, turn.state.contract_draft = contract, None
    watching.follow_contract(turn)
