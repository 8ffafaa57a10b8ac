"""What a flow asks for when it needs a contract's price: the customer's own, or one on offer."""

from collections.abc import Callable
from decimal import Decimal

from bot.chat.messages import Message
from bot.dialogue import flows, watching
from bot.dialogue.contract import terms
from bot.dialogue.flows import Slot
from bot.dialogue.turn import Turn
from bot.language import Expecting, Facts, Intent, Role, named_offers
from bot.records import ContractDraft, Question
from bot.views import contract_questions as questions
from pricing import Kind, Offer
from pricing.money import ZERO

OFFERED = "offered"
# The flow that weighs leaving, and so answers for the saving too.
ADVICE = "advice"
USUAL_FEE = Decimal(130)


def own_draft(turn: Turn) -> ContractDraft:
    """An amendment starts from the contract as it was given, so that one word can correct it."""
    state = turn.state
    if state.contract_draft is None:
        given = state.contract_as_given
        state.contract_draft = given.model_copy() if given else ContractDraft()
    return state.contract_draft


def in_hand(turn: Turn) -> ContractDraft:
    """The contract that the questions are about."""
    state = turn.state
    return state.offer_draft if state.flow == OFFERED and state.offer_draft else own_draft(turn)


def products(turn: Turn, supplier: str | None) -> list[Offer]:
    return terms.products(turn.market, supplier, turn.state.draft.area, turn.today)


def settle(turn: Turn) -> bool:
    """Once the draft is whole, it becomes the customer's contract."""
    state, vat = turn.state, turn.market.taxes_on(turn.today).vat_percent
    draft = state.contract_draft
    contract = terms.contract_of(draft, vat) if draft else None
    if contract is None:
        return False
    state.contract, state.contract_as_given, state.contract_draft = contract, draft, None
    watching.follow_contract(turn)
    return True


def note_product(turn: Turn, facts: Facts) -> bool:
    draft = own_draft(turn)
    offers = named_offers(facts, products(turn, draft.supplier))
    if len(offers) == 1:
        terms.set_product(draft, offers[0])
    elif offers and not draft.open_ended and all(offer.kind is Kind.FIXED for offer in offers):
        draft.fixed = True
    return bool(offers)


def _lacks(lack: Callable[[Turn, ContractDraft], object]) -> Callable[[Turn], bool]:
    def missing(turn: Turn) -> bool:
        state = turn.state
        if state.flow != OFFERED:
            settle(turn)
            if state.contract and state.contract_draft is None:
                return False
        return bool(lack(turn, in_hand(turn)))

    return missing


def _wants_a_list(draft: ContractDraft) -> bool:
    """A list's price serves only an open-ended contract of which no figure has been given."""
    return not (draft.fixed or draft.product) and (draft.price, draft.fee) == (None, None)


def _fill_supplier(turn: Turn, facts: Facts) -> bool:
    named = facts.named(Role.OWN, Role.ASKED, Role.MENTIONED)
    if named:
        terms.set_supplier(own_draft(turn), named[0])
        note_product(turn, facts)
    elif Intent.NO in facts.intents:
        flows.skip(turn, Question.SUPPLIER)
    return bool(named) or Intent.NO in facts.intents


def _possible(turn: Turn, draft: ContractDraft) -> list[Offer]:
    offers = products(turn, draft.supplier)
    return [each for each in offers if not (draft.open_ended and each.kind is Kind.FIXED)]


def _ask_product(turn: Turn) -> Message:
    offers = _possible(turn, own_draft(turn))
    return questions.product(offers) if offers else questions.price(own_draft(turn))


def _fill_product(turn: Turn, facts: Facts) -> bool:
    if facts.named(Role.OWN, Role.MENTIONED) or Intent.NO not in facts.intents:
        return _fill_supplier(turn, facts) or note_product(turn, facts)
    flows.skip(turn, Question.PRODUCT)
    return True


def _fill_fee(turn: Turn, facts: Facts) -> bool:
    none = Intent.NO in facts.intents and facts.meaning.bare
    if none:
        in_hand(turn).fee = ZERO
    return none


def _assume_fee(turn: Turn) -> None:
    draft = in_hand(turn)
    draft.fee, draft.fee_assumed = USUAL_FEE, True


def _assume_vat(turn: Turn) -> None:
    """Whichever makes a change look less tempting."""
    draft = in_hand(turn)
    draft.with_vat, draft.vat_assumed = not draft.offered, True


def _ask_vat(turn: Turn) -> Message:
    draft = in_hand(turn)
    return questions.vat(draft, terms.unit_of(draft))


def _fill_term_end(turn: Turn, facts: Facts) -> bool:
    none = Intent.NO in facts.intents and facts.terms.fixed_until is None
    if none:
        terms.set_open_ended(own_draft(turn))
    return none or facts.terms.fixed_until is not None


def _pass_over(turn: Turn) -> None:
    turn.preface(questions.ON_THE_BILL)


SUPPLIER = Slot(
    Question.SUPPLIER,
    lambda turn: questions.supplier(turn.suppliers, 0),
    _lacks(lambda _turn, draft: draft.supplier is None and _wants_a_list(draft)),
    Expecting.CONTRACT,
    _fill_supplier,
)
PRODUCT = Slot(
    Question.PRODUCT,
    _ask_product,
    _lacks(lambda turn, d: d.supplier and _wants_a_list(d) and _possible(turn, d)),
    Expecting.CONTRACT,
    _fill_product,
)
PRICE = Slot(
    Question.PRICE,
    lambda turn: questions.price(in_hand(turn)),
    _lacks(lambda _turn, draft: draft.price is None),
    Expecting.CONTRACT,
)
FEE = Slot(
    Question.FEE,
    lambda _turn: questions.FEE,
    _lacks(lambda _turn, draft: draft.price is not None and draft.fee is None),
    Expecting.FEE,
    _fill_fee,
    unknown=_assume_fee,
)
VAT = Slot(
    Question.VAT,
    _ask_vat,
    _lacks(lambda _turn, draft: draft.price is not None and draft.with_vat is None),
    Expecting.CONTRACT,
    unknown=_assume_vat,
)
DEPOSIT = Slot(
    Question.DEPOSIT,
    lambda _turn: questions.DEPOSIT,
    expecting=Expecting.DEPOSIT,
    fill=lambda _turn, facts: facts.terms.deposit is not None,
    unknown=_pass_over,
)
TERM_END = Slot(
    Question.TERM_END,
    lambda _turn: questions.TERM_END,
    expecting=Expecting.TERM_END,
    fill=_fill_term_end,
    unknown=_pass_over,
)
PRICE_SLOTS = (PRICE, FEE, VAT)
SLOTS = (SUPPLIER, PRODUCT, *PRICE_SLOTS)
