"""The flows that end in a saving, or in a verdict on an offered price, and their buttons."""

from dataclasses import replace
from functools import partial

from bot.chat.messages import Message, short_key
from bot.dialogue import flows, focus, household, quoting, watching
from bot.dialogue.contract import slots, terms
from bot.dialogue.flows import Flow, Slot
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Facts, Intent
from bot.records import ContractDraft, Question, SentList
from bot.records.advice import Position
from bot.views import contract_questions as questions
from bot.views import contracts
from pricing import Band, Term
from pricing.advice import Tie
from pricing.money import ZERO


def _show_saving(turn: Turn, *, in_full: bool) -> None:
    state = turn.state
    slots.settle(turn)
    if state.contract and state.contract_draft:
        state.contract_draft = None
    enquiry = household.enquiry_of(turn, state.draft)
    if enquiry:
        about = {} if in_full else {"about_contract": True, "offer": focus.chosen(turn)}
        quoting.give(turn, enquiry.model_copy(update=about))


def offered_list(turn: Turn) -> SentList | None:
    draft, vat = turn.state.offer_draft, turn.market.taxes_on(turn.today).vat_percent
    offer = terms.contract_of(draft, vat) if draft else None
    if offer is None:
        return None
    return SentList(bands=(Band(ZERO, None, offer.price, offer.fee),), proven=True, offered=True)


def _price_the_offer(turn: Turn) -> None:
    if offered := offered_list(turn):
        turn.state.sent_list = offered
        turn.prefaces += contracts.assumptions(turn.state.offer_draft)
    household.advance(turn)


SAVING = Flow("saving", (*slots.SLOTS, *household.SLOTS), partial(_show_saving, in_full=False))
SAVING_IN_FULL = Flow("saving_in_full", SAVING.slots, partial(_show_saving, in_full=True))
OFFERED = Flow(
    slots.OFFERED, (*household.SLOTS, *slots.PRICE_SLOTS), _price_the_offer, has_priority=True
)


def _name_the_product(turn: Turn, facts: Facts) -> bool:
    named = not (facts.asks or facts.figure or facts.suppliers) and slots.note_product(turn, facts)
    if named:
        advance(turn)
    return named


def _of_the_contract(facts: Facts) -> Facts:
    return replace(facts, term=None) if facts.term is Term.NONE and not facts.asks else facts


def _ask_noted(turn: Turn) -> Message:
    return contracts.noted(slots.own_draft(turn), turn.state.reference)


# Nothing was asked, but the words after a supplier's name may well be its product's.
NOTED = Slot(
    "noted",
    _ask_noted,
    fill=_name_the_product,
    construe=_of_the_contract,
    fleeting=True,
)


def advance(turn: Turn, *, in_full: bool = False) -> None:
    """`in_full` shows the saving inside a whole quote."""
    flows.pursue(turn, SAVING_IN_FULL if in_full else SAVING)


def begin(turn: Turn, reference: str | None = None) -> None:
    if reference:
        turn.state.draft = household.draft_of(quoting.reopened(turn, reference))
        focus.on_quote(turn, reference)
    advance(turn)


def compare(turn: Turn) -> None:
    """Asked in words. Whoever has told only what they pay is compared with that, unquestioned."""
    state = turn.state
    if turn.pending and state.flow in (OFFERED.name, slots.ADVICE):
        return
    draft = state.contract_draft
    unpriced = not (state.contract or (draft and draft.price))
    if turn.pending and state.flow == household.QUOTE.name:
        # The quote comes first, and has the comparison in it if one can be made.
        if not (state.contract or (unpriced and state.yearly_payments)):
            state.held = Intent.SAVING
    elif unpriced and state.yearly_payments:
        flows.pursue(turn, SAVING)
        flows.skip(turn, *(slot.name for slot in slots.SLOTS))
    else:
        advance(turn)


def begin_anew(turn: Turn) -> None:
    turn.state.contract_draft = ContractDraft()
    flows.leave(turn)
    advance(turn)


def drop_contract(turn: Turn) -> None:
    state = turn.state
    state.contract = state.contract_draft = state.contract_as_given = None
    watching.follow_contract(turn)


def forget(turn: Turn) -> None:
    drop_contract(turn)
    turn.state.deposit = turn.state.yearly_total = turn.state.position = None
    flows.leave(turn)
    turn.say(contracts.FORGOTTEN)


def go_on(turn: Turn) -> None:
    """After an answer: on with the flow that was asking, or else to the saving."""
    state = turn.state
    if state.flow and any(slot.name == state.question for slot in slots.SLOTS):
        flows.resume(turn)
    else:
        advance(turn)


def show_suppliers(turn: Turn, page: int) -> None:
    go_on(turn)
    turn.ask(Question.SUPPLIER, questions.supplier(turn.suppliers, page), in_place=True)


def choose_supplier(turn: Turn, key: str) -> None:
    name = next((s.name for s in turn.suppliers if short_key(s.name) == key), None)
    if name is None:
        raise StaleButtonError
    terms.set_supplier(_fresh_draft(turn), name)
    go_on(turn)


def choose_product(turn: Turn, key: str) -> None:
    offer = next((o for o in slots.products(turn, None) if short_key(o.id) == key), None)
    if offer is None:
        raise StaleButtonError
    terms.set_product(_fresh_draft(turn), offer)
    go_on(turn)


def type_price(turn: Turn) -> None:
    _fresh_draft(turn).price = None
    go_on(turn)
    flows.skip(turn, Question.SUPPLIER, Question.PRODUCT)


def choose_vat(turn: Turn, included: int) -> None:
    _unfinished(turn).with_vat = bool(included)
    go_on(turn)


def choose_no_fee(turn: Turn) -> None:
    _unfinished(turn).fee = ZERO
    go_on(turn)


def choose_not_fixed(turn: Turn) -> None:
    terms.set_open_ended(slots.own_draft(turn))
    turn.state.position = (turn.state.position or Position()).model_copy(
        update={"tie": Tie.OPEN_ENDED}
    )
    if turn.state.flow:
        flows.resume(turn)
    else:
        advance(turn)


def ask_deposit(turn: Turn) -> None:
    flows.ask(turn, slots.DEPOSIT)


def ask_term_end(turn: Turn) -> None:
    flows.ask(turn, slots.TERM_END)


def _fresh_draft(turn: Turn) -> ContractDraft:
    turn.state.contract_draft = turn.state.contract_draft or ContractDraft()
    return turn.state.contract_draft


def _unfinished(turn: Turn) -> ContractDraft:
    if turn.state.flow != OFFERED.name and turn.state.contract_draft is None:
        raise StaleButtonError
    return slots.in_hand(turn)
