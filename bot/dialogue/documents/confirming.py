"""Showing what was read, and making it the customer's own once they agree."""

from dataclasses import replace

from bot.chat.messages import Message, short_key
from bot.dialogue import advice, contract, flows, household
from bot.dialogue.contract import terms
from bot.dialogue.documents import checking, pages
from bot.dialogue.flows import Slot
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Facts, Intent, Role, Terms
from bot.language.meaning.facts import Meaning
from bot.records import ContractDraft, Draft, Question, ReadBill
from bot.records.advice import Position
from bot.views import documents
from bot.views.bills import check, figures
from pricing.advice import Situation, Tie

# Whoever asks for the saving or the advice wants it from the figures before them.
_AGREEING = frozenset({Intent.YES, Intent.SAVING, Intent.ADVICE})


def show(turn: Turn) -> None:
    state = turn.state
    read, kept = state.bill, state.bill_check
    bill = kept.bill if kept else None
    if read is None or kept is None or bill is None:
        raise StaleButtonError
    if not _says_anything(read) and not bill.invoice.checkable:
        turn.preface(documents.why_unreadable(None))
        household.advance(turn)
        return
    read.key = short_key(read.model_dump_json(exclude={"key"}))
    report = check.report_of(state, turn.market)
    turn.ask(Question.BILL, figures.to_confirm(read, bill, kept.pages, report))


def show_again(turn: Turn) -> None:
    """From under the check, whose figures may have been confirmed since."""
    position = turn.state.position
    if turn.state.bill:
        show(turn)
    elif position and position.situation is Situation.RISE:
        advice.rise_announced(turn, None)
    else:
        contract.advance(turn, in_full=True)


def confirm(turn: Turn, key: str, agreed: int) -> None:
    read = turn.state.bill
    # A bill that release 1.0 stored has neither a key nor pages.
    if read is None or (read.key != key and _has_pages(turn)):
        raise StaleButtonError
    if agreed:
        _accept(turn, read)
    else:
        turn.ask(Question.BILL, figures.WHAT_TO_CORRECT)


def _has_pages(turn: Turn) -> bool:
    return turn.state.bill_check is not None and bool(turn.state.bill_check.pages)


def _is_unseen(turn: Turn, read: ReadBill) -> bool:
    """The check was asked for first, so the figures have not been shown."""
    return read.key is None and _has_pages(turn)


def _says_anything(read: ReadBill) -> bool:
    blank = ReadBill(household=Draft(), contract=ContractDraft())
    return read.model_copy(update={"key": None}) != blank


def _ask_again(turn: Turn) -> Message:
    read = turn.state.bill
    if read and _is_unseen(turn, read):
        return figures.WHAT_NEXT
    return figures.still_to_confirm(read.key or "") if read else figures.WHAT_TO_CORRECT


def _construe(facts: Facts) -> Facts:
    if checking.is_meant(facts):
        return replace(facts, meaning=Meaning(frozenset({Intent.CHECK_BILL})))
    return facts


def _fill(turn: Turn, facts: Facts) -> bool:
    read = turn.state.bill
    if read is None or (facts.topic and facts.asks):
        return False
    if Intent.CHECK_BILL in facts.intents:
        pages.correct(read, facts)
        return False
    amends = facts.terms != Terms() or facts.named(Role.OWN) or (read.rise and facts.when)
    if household.concerns(facts) or amends:
        pages.correct(read, facts)
        _accept(turn, read)
    elif not facts.intents & {*_AGREEING, Intent.NO, Intent.WRONG_PRICE}:
        return False
    elif Intent.YES in facts.intents and _is_unseen(turn, read):
        show(turn)
    elif facts.intents & _AGREEING:
        _accept(turn, read)
    else:
        turn.ask(Question.BILL, figures.WHAT_TO_CORRECT)
    return True


def _set_aside(turn: Turn) -> None:
    turn.state.bill = None
    turn.preface(figures.SET_ASIDE)
    flows.leave(turn)


def _accept(turn: Turn, read: ReadBill) -> None:
    """Whatever the paper does not speak of stays as the customer told it."""
    state = turn.state
    state.bill = state.question = None
    if state.bill_check:
        state.bill_check.accepted, state.bill_check.asked_on = True, None
    _accept_household(state.draft, read.household)
    if read.deposit:
        contract.take_deposit(turn, read.deposit)
    priced = read.contract != ContractDraft() and _accept_contract(turn, read)
    if read.spot:
        state.position = (state.position or Position()).model_copy(update={"tie": Tie.SPOT})
    if read.rise:
        advice.rise_announced(turn, read.rise_on, read.rise if read.rise.price else None)
    elif priced or state.contract:
        contract.advance(turn, in_full=True)
    else:
        household.advance(turn)


def _accept_household(draft: Draft, read: Draft) -> None:
    if read.consumption or read.figure_doubt:
        pages.copy(read, draft, pages.CONSUMPTION)
    if read.area or read.place_doubt:
        town = draft.place if read.area is draft.area else None
        pages.copy(read, draft, pages.PLACE)
        draft.place = read.place or town
    blank = Draft()
    said = (name for name in pages.OPTIONS if getattr(read, name) != getattr(blank, name))
    pages.copy(read, draft, tuple(said))


def _accept_contract(turn: Turn, read: ReadBill) -> bool:
    """True if the contract now has a price, or a list that gives it."""
    state, given, draft = turn.state, read.contract, contract.own_draft(turn)
    if given.supplier:
        if draft.supplier not in (None, given.supplier):
            state.contract = state.contract_as_given = None
        terms.set_supplier(draft, given.supplier)
    draft.product = given.product or draft.product
    if given.fixed_until:
        draft.fixed, draft.fixed_until = True, given.fixed_until
    if read.listed and not draft.fixed:
        pages.copy(ContractDraft(), draft, pages.PRICE)
        draft.offer_id = read.listed
    elif given.price is not None:
        fee = draft.fee if draft.with_vat is given.with_vat and not draft.fee_assumed else None
        pages.copy(given, draft, pages.PRICE)
        draft.fee, draft.offer_id = fee if given.fee is None else given.fee, None
    priced = draft.price is not None or draft.offer_id is not None
    contract.settle(turn)
    return priced


SLOT = Slot(Question.BILL, _ask_again, fill=_fill, unknown=_set_aside, construe=_construe)
