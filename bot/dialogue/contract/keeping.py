"""Keeping what any message says of a contract, of an offered price, and of money paid."""

from dataclasses import replace
from decimal import Decimal

from bot.dialogue import flows, household
from bot.dialogue.contract import interview, slots, terms
from bot.dialogue.flows import Flow
from bot.dialogue.turn import ABOUT_CHOOSING, Turn
from bot.language import Facts, Intent, PriceUnit, Role, Stored, Terms, Whose
from bot.records import ContractDraft, Question
from bot.views import contract_questions as questions
from bot.views import contracts, repair

MAX_DEPOSIT = 100_000
_NOTHING = Terms()


def keep(turn: Turn, facts: Facts) -> Flow | None:
    """Only a price opens the questions about a contract. Anything else is noted, and said back."""
    said = facts.terms
    denies = facts.denied or Intent.DENY_CONTRACT in facts.intents
    if said == _NOTHING and not (facts.suppliers or denies or turn.state.contract_draft):
        return None
    _forget(turn, facts)
    paid = _keep_money(
        turn, replace(said, deposit=None) if facts.topic and said.shared_deposit else said
    )
    if offered := _is_about_the_offer(turn, facts):
        _keep_offer(turn, said)
    told = _keep_own(turn, facts, facts.present or (_NOTHING if offered else said))
    settled = slots.settle(turn)
    if offered:
        turn.covered |= ABOUT_CHOOSING
        return interview.OFFERED
    if facts.figure or facts.place or not (told or paid or settled):
        waiting = turn.state.contract_draft
        if said.price and waiting and waiting.price and not (facts.topic or facts.intents):
            turn.preface(contracts.PRICE_NOTED)
        return None
    if not household.known(turn):
        asks_price = any(slot.name == turn.state.question for slot in slots.SLOTS)
        return interview.SAVING if asks_price else None if facts.topic else household.QUOTE
    if facts.topic:
        return None
    if said == Terms(payments=said.payments) and said.payments:
        turn.state.held = "deposit"
        flows.resume(turn)
        return None
    draft, figures = turn.state.contract_draft, (said.price, said.fee) != (None, None)
    if turn.state.held:
        return None
    if settled or (paid and turn.state.contract) or figures:
        return interview.SAVING
    if paid:
        return _compared_with_payments(turn)
    if turn.state.flow is None and not facts.intents - _COURTESIES and draft:
        turn.say(contracts.noted(draft, turn.state.reference))
        turn.state.question = interview.NOTED.name
    return None


_COURTESIES = frozenset(
    {Intent.GREETING, Intent.THANKS, Intent.YES, Intent.NO, Intent.DENY_CONTRACT}
)


def take_deposit(turn: Turn, deposit: Decimal) -> bool:
    if plausible := 0 < deposit <= MAX_DEPOSIT:
        turn.state.deposit = deposit
    else:
        turn.preface(questions.ODD_DEPOSIT)
    return plausible


def _compared_with_payments(turn: Turn) -> Flow:
    if turn.state.flow is None:
        flows.pursue(turn, interview.SAVING)
        flows.skip(turn, *(slot.name for slot in slots.SLOTS))
    return interview.SAVING


def _forget(turn: Turn, facts: Facts) -> None:
    state = turn.state
    given = state.contract_draft or state.contract_as_given
    supplier = given.supplier if given else state.contract and state.contract.supplier
    denied = set(facts.denied & {Stored.CONTRACT, Stored.DEPOSIT})
    if supplier in facts.named(Role.NOT_OWN) or (
        Intent.DENY_CONTRACT in facts.intents and not facts.denied
    ):
        denied.add(Stored.CONTRACT)
    if Stored.DEPOSIT in denied:
        state.deposit = None
    if Stored.CONTRACT in denied:
        if given and given.price is not None and facts.terms.whose is Whose.OFFERED:
            state.offer_draft = given.model_copy(update={"offered": True, "supplier": None})
        interview.drop_contract(turn)
        if any(slot.name == state.question for slot in slots.SLOTS):
            flows.leave(turn)
    if denied:
        turn.preface(repair.forgotten(denied))


def _keep_money(turn: Turn, said: Terms) -> bool:
    state = turn.state
    state.payments = said.payments or state.payments
    state.yearly_total = said.yearly_total or state.yearly_total
    if said.deposit is not None and said.shared_deposit:
        turn.preface(questions.SHARED_DEPOSIT)
    elif said.deposit is not None and take_deposit(turn, said.deposit):
        return True
    return bool(said.yearly_total or said.payments)


def _is_about_the_offer(turn: Turn, facts: Facts) -> bool:
    """Unmarked figures belong to the offer while it is being spoken of, unless a price is new."""
    state, said = turn.state, facts.terms
    offer = state.offer_draft
    if said.whose is Whose.OFFERED:
        return said.price is not None or (offer is not None and not facts.topic)
    if offer is None or facts.named(Role.OWN) or not _has_figures(said):
        return False
    if said.price is not None:
        return said.price == offer.price or (
            state.question in _PRICE_QUESTIONS and state.flow == slots.OFFERED
        )
    last = turn.last_quote()
    return state.flow == slots.OFFERED or (
        state.flow is None and bool(last and last.enquiry.sent_list)
    )


_PRICE_QUESTIONS = (Question.PRICE, Question.FEE, Question.VAT)


def _keep_offer(turn: Turn, said: Terms) -> None:
    state = turn.state
    if state.offer_draft is None or said.price not in (None, state.offer_draft.price):
        state.offer_draft = ContractDraft(offered=True)
    absorb(turn, state.offer_draft, said)


def _keep_own(turn: Turn, facts: Facts, said: Terms) -> bool:
    state, own = turn.state, facts.named(Role.OWN)
    if said.whose is not Whose.OWN:
        said = Terms(fixed_until=said.fixed_until, not_fixed=said.not_fixed)
    # "Bez DPH" alone corrects a price that we hold, and is otherwise a question about the total.
    priced = state.contract_draft or state.contract_as_given
    corrects = said.with_vat is not None and priced and priced.price is not None and not facts.asks
    figures = (
        said.price is not None
        or said.fee is not None
        or (said.price_unit and priced and priced.price is not None)
        or corrects
    )
    if not (own or figures or said.fixed_until or said.not_fixed):
        return False
    draft = slots.own_draft(turn)
    if own:
        terms.set_supplier(draft, own[0])
        slots.note_product(turn, facts)
    if said.not_fixed:
        terms.set_open_ended(draft)
    if said.price is not None and draft.fixed_until and draft.fixed_until < turn.today:
        terms.unfix(draft)
    absorb(turn, draft, said if figures else Terms(fixed_until=said.fixed_until))
    if own and state.contract and state.contract.supplier not in (None, own[0]):
        state.contract = state.contract_as_given = None
    return True


def _has_figures(said: Terms) -> bool:
    return (said.price, said.fee, said.with_vat) != (None, None, None)


def _compare_all_in(turn: Turn) -> None:
    """It is no contract, but can be set beside what a unit costs at the cheapest offer."""
    turn.preface(questions.ALL_IN)
    turn.covered |= {"unit_price"}
    asked = any(slot.name == turn.state.question for slot in slots.SLOTS)
    if not (asked or household.wait_for(turn, "unit_price")):
        turn.state.held = "unit_price"
        flows.resume(turn)


def absorb(turn: Turn, draft: ContractDraft, said: Terms) -> None:
    """A figure that cannot be the supplier's is named and not kept."""
    if said.price is not None and (said.all_in or said.price_unit is PriceUnit.M3):
        _compare_all_in(turn)
        return
    terms.absorb(draft, said)
    if draft.price is not None and terms.per_mwh(draft) is None:
        turn.preface(
            questions.ALL_IN if terms.unit_of(draft) is PriceUnit.M3 else questions.ODD_PRICE
        )
        draft.price = draft.price_unit = None
    if draft.fee is not None and terms.plausible_fee(draft) is None:
        turn.preface(questions.ODD_FEE)
        draft.fee = None
