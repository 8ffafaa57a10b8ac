"""Finding out what the customer pays now."""

from dataclasses import replace
from decimal import Decimal

from bot.chat.messages import short_key
from bot.dialogue import household, quoting, terms, watching
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Facts, Intent, PriceUnit, Terms, named_offers, named_supplier
from bot.language.contract.ownership import claims_supplier
from bot.language.meaning.remarks import Remark, months_paid_for, remarks_in
from bot.records import ContractDraft, Question, SentList
from bot.views import contracts
from pricing import Band, Kind, Offer, round_money
from pricing.money import ZERO

QUESTIONS = (
    Question.SUPPLIER,
    Question.PRODUCT,
    Question.PRICE,
    Question.FEE,
    Question.VAT,
    Question.DEPOSIT,
    Question.TERM_END,
)
MAX_DEPOSIT = 100_000


def begin(turn: Turn, reference: str | None = None) -> None:
    state = turn.state
    if reference:
        state.draft = household.draft_of(quoting.reopened(turn, reference))
    if state.contract and not state.contract_draft:
        household.advance(turn, about_contract=True)
    else:
        advance(turn)


def begin_anew(turn: Turn) -> None:
    turn.state.contract_draft = ContractDraft()
    advance(turn)


def forget(turn: Turn) -> None:
    state = turn.state
    state.contract = state.contract_draft = state.contract_as_given = None
    state.deposit = state.question = None
    watching.follow_contract(turn)
    turn.say(contracts.FORGOTTEN)


def show_suppliers(turn: Turn, page: int) -> None:
    message = contracts.ask_supplier(terms.suppliers(turn.market), page)
    turn.ask(Question.SUPPLIER, message, in_place=True)


def choose_supplier(turn: Turn, key: str) -> None:
    name = next((s.name for s in terms.suppliers(turn.market) if short_key(s.name) == key), None)
    if name is None:
        raise StaleButtonError
    terms.set_supplier(_draft(turn), name)
    advance(turn)


def choose_product(turn: Turn, key: str) -> None:
    offer = next((o for o in _products(turn, None) if short_key(o.id) == key), None)
    if offer is None:
        raise StaleButtonError
    terms.set_product(_draft(turn), offer)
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


def choose_no_fee(turn: Turn) -> None:
    _answer_button(turn, Terms(fee=ZERO))


def choose_not_fixed(turn: Turn) -> None:
    draft = _draft(turn, amending=True)
    draft.fixed, draft.fixed_until = False, None
    advance(turn)


def answer(turn: Turn, facts: Facts, text: str) -> bool:
    """A typed answer to one of this topic's questions; False if it is not one."""
    question, intents = turn.state.question, facts.intents
    if facts.terms == Terms() and intents & {Intent.YES, Intent.NO, Intent.DONT_KNOW}:
        return _answer_in_a_word(turn, intents)
    named = question in (Question.SUPPLIER, Question.PRODUCT) and _note_names(turn, text)
    if not _note(turn, facts.terms, text) and not named:
        return False
    begin(turn)
    return True


def is_spoken_of(turn: Turn, facts: Facts, text: str) -> bool:
    if facts.terms != Terms():
        return True
    return claims_supplier(text) and named_supplier(text, terms.suppliers(turn.market)) is not None


def tell(turn: Turn, facts: Facts, text: str) -> None:
    """The customer speaks of a contract unasked."""
    _note_all(turn, facts, text)
    if facts.terms != Terms() and turn.state.reference is None:
        # Whoever opens with what they pay wants a quote, and that needs the household first.
        _finish_if_whole(turn)
        household.advance(turn)
    else:
        begin(turn)


def note_in_passing(turn: Turn, facts: Facts, text: str) -> None:
    """Keep what a request for a quote says of a contract, so that it need not be asked again."""
    if is_spoken_of(turn, facts, text):
        _note_all(turn, facts, text)
        _finish_if_whole(turn)


def take_deposit(turn: Turn, deposit: Decimal) -> None:
    if 0 < deposit <= MAX_DEPOSIT:
        turn.state.deposit = deposit
    else:
        turn.preface(contracts.ODD_DEPOSIT)


def advance(turn: Turn, *, in_full: bool = False) -> None:
    """Ask the next question, or show the saving; `in_full` shows it inside a whole quote."""
    draft = _draft(turn)
    if _finish_if_whole(turn):
        if not draft.offered and household.enquiry_of(turn, turn.state.draft) is None:
            turn.preface(contracts.NOTED)
        household.advance(turn, about_contract=not (in_full or draft.offered))
    elif draft.price is not None:
        _ask_about_price(turn, draft, draft.price)
    elif draft.fixed or draft.offered or draft.product or draft.fee is not None:
        ask_for(turn, Question.PRICE)
    elif draft.supplier is None:
        turn.ask(Question.SUPPLIER, contracts.ask_supplier(terms.suppliers(turn.market), 0))
    elif products := _products(turn, draft.supplier):
        turn.ask(Question.PRODUCT, contracts.ask_product(products[0].supplier, products))
    else:
        ask_for(turn, Question.PRICE)


def _finish_if_whole(turn: Turn) -> bool:
    state, vat = turn.state, turn.market.taxes_on(turn.today).vat_percent
    draft = state.contract_draft
    contract = terms.contract_of(draft, vat) if draft else None
    if draft is None or contract is None:
        return False
    state.contract_draft = None
    if draft.offered:
        bands = (Band(ZERO, None, contract.price, contract.fee),)
        state.sent_list = SentList(bands=bands, proven=True)
    else:
        state.contract, state.contract_as_given = contract, draft
        watching.follow_contract(turn)
    return True


def _ask_about_price(turn: Turn, draft: ContractDraft, price: Decimal) -> None:
    if terms.per_mwh(draft) is None:
        all_in = terms.unit_of(draft) is PriceUnit.M3
        turn.preface(contracts.ALL_IN if all_in else contracts.ODD_PRICE)
        draft.price = draft.price_unit = None
        ask_for(turn, Question.PRICE)
    elif (fee := terms.plausible_fee(draft)) is not None:
        turn.ask(Question.VAT, contracts.ask_vat(price, terms.unit_of(draft), fee))
    else:
        if draft.fee is not None:
            turn.preface(contracts.ODD_FEE)
        draft.fee = None
        ask_for(turn, Question.FEE)


def _answer_in_a_word(turn: Turn, intents: frozenset[Intent]) -> bool:
    question = turn.state.question
    if question is Question.TERM_END and Intent.NO in intents:
        choose_not_fixed(turn)
    elif question is Question.FEE and Intent.NO in intents:
        choose_no_fee(turn)
    elif question in (Question.SUPPLIER, Question.PRODUCT) and Intent.YES not in intents:
        ask_for(turn, Question.PRICE)
    elif Intent.DONT_KNOW in intents:
        turn.say(contracts.ON_THE_BILL)
    else:
        return False
    return True


def _answer_button(turn: Turn, said: Terms) -> None:
    if turn.state.contract_draft is None:
        raise StaleButtonError
    terms.absorb(turn.state.contract_draft, said)
    advance(turn)


def _note_all(turn: Turn, facts: Facts, text: str) -> None:
    if facts.terms.price is not None and Remark.OFFERED in remarks_in(text):
        turn.state.contract_draft = ContractDraft(offered=True)
    else:
        if turn.state.contract_draft and turn.state.contract_draft.offered:
            turn.state.contract_draft = None
        _note_names(turn, text)
    _note(turn, facts.terms, text)


def _note(turn: Turn, said: Terms, text: str) -> bool:
    remarks = remarks_in(text)
    if said.deposit is not None and Remark.SHARED_DEPOSIT in remarks:
        turn.preface(contracts.SHARED_DEPOSIT)
    elif said.deposit is not None:
        take_deposit(turn, round_money(said.deposit / months_paid_for(text)))
    if said.price is not None and Remark.ALL_IN in remarks:
        turn.preface(contracts.ALL_IN)
    elif replace(said, deposit=None) != Terms():
        terms.absorb(_draft(turn, amending=True), said)
    return said != Terms()


def _note_names(turn: Turn, text: str) -> bool:
    supplier = named_supplier(text, terms.suppliers(turn.market))
    if supplier is None and turn.state.question is not Question.PRODUCT:
        return False
    draft = _draft(turn, amending=True)
    if supplier:
        terms.set_supplier(draft, supplier.name)
    offers = named_offers(text, _products(turn, draft.supplier))
    if len(offers) == 1:
        terms.set_product(draft, offers[0])
    elif offers and all(offer.kind is Kind.FIXED for offer in offers):
        draft.fixed = True
    return bool(supplier or offers)


def _products(turn: Turn, supplier: str | None) -> list[Offer]:
    return terms.products(turn.market, supplier, turn.state.draft.area, turn.today)


def _draft(turn: Turn, *, amending: bool = False) -> ContractDraft:
    """An amendment starts from the contract as it was given, so that one word can correct it."""
    state = turn.state
    if state.contract_draft is None:
        given = state.contract_as_given if amending else None
        state.contract_draft = given.model_copy() if given else ContractDraft()
    return state.contract_draft
