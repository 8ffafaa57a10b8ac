"""A customer's free words: which topic they belong to."""

from collections.abc import Callable
from dataclasses import replace

from bot.dialogue import (
    browsing,
    contract,
    documents,
    explaining,
    household,
    privacy,
    terms,
    watching,
)
from bot.dialogue.desk import tickets
from bot.dialogue.turn import Turn
from bot.language import (
    Expecting,
    Facts,
    Figure,
    Intent,
    Terms,
    named_supplier,
    speaks_of_equipment,
    understand,
)
from bot.language.meaning.remarks import Remark, remarks_in
from bot.records import Draft, Question, Source
from bot.store.channel import public_id
from bot.store.ledger import Count
from bot.views import explanations, pages
from pricing.estimate import Home

_EXPECTING = {
    Question.CONSUMPTION: Expecting.CONSUMPTION,
    Question.PLACE: Expecting.PLACE,
    Question.USES: Expecting.USES,
    Question.HOT_WATER: Expecting.USES,
    Question.PEOPLE: Expecting.PEOPLE,
    Question.FLOOR_AREA: Expecting.FLOOR_AREA,
    Question.SUPPLIER: Expecting.CONTRACT,
    Question.PRODUCT: Expecting.CONTRACT,
    Question.PRICE: Expecting.CONTRACT,
    Question.VAT: Expecting.CONTRACT,
    Question.FEE: Expecting.FEE,
    Question.DEPOSIT: Expecting.DEPOSIT,
    Question.TERM_END: Expecting.TERM_END,
    Question.THRESHOLD: Expecting.THRESHOLD,
}


def facts_of(turn: Turn, text: str) -> Facts:
    question = turn.state.question
    expecting = _EXPECTING.get(question) if question else None
    known = None if expecting else turn.read_ahead.get(text)
    return known or understand(text, today=turn.today, expecting=expecting)


def converse(turn: Turn, facts: Facts, text: str) -> None:
    """The first topic that recognises the message answers it."""
    for topic in (_requests, _questions, _answers, _household, _follow_ups):
        if topic(turn, facts, text):
            return
    small_talk = next((line for i, line in pages.SMALL_TALK.items() if i in facts.intents), None)
    if small_talk is None:
        turn.store.ledger.count(Count.NOT_UNDERSTOOD, turn.today)
        if speaks_of_equipment(text):
            turn.preface(pages.IF_IN_DANGER)
    carry_on(turn, small_talk or pages.NOT_UNDERSTOOD)


def carry_on(turn: Turn, line: str) -> None:
    """Say a line, and then what can be done next from where the conversation stands."""
    last = turn.last_quote()
    if turn.state.question in (*_EXPECTING, Question.SENT_LIST):
        _ask_again(turn, line)
    elif last and turn.state.draft.consumption:
        explaining.say(turn, pages.next_step(line, last.enquiry))
    else:
        turn.say(pages.first_step(line))


def _ask_again(turn: Turn, why: str) -> None:
    question = turn.state.question
    turn.preface(why)
    if question in household.ESTIMATING:
        household.go_on_estimating(turn)
    elif question is Question.THRESHOLD:
        watching.ask_threshold(turn)
    elif question in (Question.DEPOSIT, Question.TERM_END):
        contract.ask_for(turn, question)
    elif question in contract.QUESTIONS:
        contract.advance(turn)
    else:
        household.advance(turn)


def start(turn: Turn, text: str) -> None:
    _forget_drafts(turn)
    facts = understand(text, today=turn.today)
    if not (facts.figure and _household(turn, facts, text)):
        turn.say(pages.WELCOME)


def cancel(turn: Turn) -> None:
    """Leaving a side question or a ticket keeps the household; otherwise it starts over."""
    state = turn.state
    side = state.question not in (None, Question.CONSUMPTION, Question.PLACE, *household.ESTIMATING)
    kept, in_ticket = state.draft, turn.store.tickets.open_of(turn.chat)
    _forget_drafts(turn)
    if side or in_ticket:
        state.draft = kept
    if in_ticket:
        tickets.leave(turn)
    else:
        turn.say(pages.CANCELLED)


def show_help(turn: Turn) -> None:
    turn.say(pages.HELP)


def show_id(turn: Turn) -> None:
    turn.say(pages.own_id(public_id(turn.chat)))


_AT_ONCE: dict[Intent, Callable[[Turn], None]] = {
    Intent.ERASE: privacy.erase,
    Intent.MY_DATA: privacy.show,
    Intent.MY_ID: show_id,
    Intent.UNWATCH: watching.unsubscribe,
    Intent.CANCEL: cancel,
    Intent.ABOUT: explaining.about,
}


def _requests(turn: Turn, facts: Facts, text: str) -> bool:
    """What is done whatever question stands."""
    intents, question = facts.intents, turn.state.question
    if question is Question.ERASE:
        turn.state.question = None if Intent.YES not in intents else question
        if intents & {Intent.YES, Intent.NO}:
            privacy.erase(turn, privacy.CONFIRM if Intent.YES in intents else privacy.KEEP)
            return True
    wrong_price = Intent.WRONG_PRICE in intents and question is not Question.BILL
    if Intent.HUMAN in intents or wrong_price:
        tickets.open_ticket(turn, text, wrong_price=wrong_price)
        return True
    act = next((act for intent, act in _AT_ONCE.items() if intent in intents), None)
    if act is None or facts.figure:
        return False
    act(turn)
    return True


def _questions(turn: Turn, facts: Facts, text: str) -> bool:
    """Something is asked about, rather than told."""
    told = facts.terms.price or facts.terms.deposit or facts.factor
    corrects_vat = facts.terms.with_vat is not None and "?" not in text
    if told or (corrects_vat and (turn.state.contract or turn.state.contract_draft)):
        return False
    if not facts.figure and explaining.remark_on(turn, remarks_in(text)):
        return True
    asked = next((intent for intent in explanations.EXPLANATIONS if intent in facts.intents), None)
    if asked is None:
        return False
    if facts.figure:
        turn.preface(explanations.explained(asked, None))
        return False
    explaining.explain(turn, asked)
    return True


def _answers(turn: Turn, facts: Facts, text: str) -> bool:
    """A reply to the question that stands."""
    state, intents = turn.state, facts.intents
    question = state.question
    if question is Question.BILL:
        return documents.answer(turn, facts)
    if isinstance(facts.figure, Figure):
        return False
    if question in contract.QUESTIONS:
        return contract.answer(turn, facts, text)
    if question is Question.SENT_LIST and intents & {Intent.YES, Intent.NO}:
        (household.confirm_list if Intent.YES in intents else household.drop_list)(turn)
    elif question is Question.THRESHOLD and facts.threshold is not None:
        watching.set_threshold(turn, facts.threshold)
    elif question is Question.HOT_WATER and intents & {Intent.YES, Intent.NO}:
        household.answer_estimate(turn, Home(hot_water=Intent.YES in intents))
    elif question in (*household.ESTIMATING, Question.CONSUMPTION) and _only_home(facts):
        if facts.place:
            household.set_place(state.draft, facts.place)
        household.answer_estimate(turn, facts.home)
    elif question is Question.PLACE and Intent.DONT_KNOW in intents and not facts.place:
        _ask_again(turn, pages.ANY_TOWN)
    elif not facts.figure and household.settle_doubt(state.draft, facts.bare_unit, intents):
        household.absorb(state.draft, facts)
        household.advance(turn)
    else:
        return False
    return True


def _household(turn: Turn, facts: Facts, text: str) -> bool:
    """The main job: a consumption, a place, or a change to one of them."""
    draft, intents = turn.state.draft, facts.intents
    revises = _only_home(facts) and draft.source is Source.ESTIMATE
    guesses = revises or (Intent.DONT_KNOW in intents and not facts.figure)
    describes = _only_home(facts) and draft.consumption is None
    if not (household.concerns(facts) or guesses or describes):
        return False
    whole = facts.figure and facts.place
    if not (facts.figure or facts.place or guesses) and contract.is_spoken_of(turn, facts, text):
        return False
    household.absorb(draft, facts)
    contract.note_in_passing(turn, facts, text)
    if guesses:
        household.go_on_estimating(turn)
    elif household.advance(turn, **({} if whole else _supplier_asked_about(turn, facts, text))):
        if Intent.WATCH in intents:
            watching.subscribe(turn, threshold=facts.threshold)
        if Intent.COST_OF_M3 in intents:
            explaining.cost_of_m3(turn)
    return True


def _follow_ups(turn: Turn, facts: Facts, text: str) -> bool:
    intents, last, remarks = facts.intents, turn.last_quote(), remarks_in(text)
    if Intent.WATCH in intents and not (facts.threshold and turn.store.watches.get(turn.chat)):
        watching.subscribe(turn, threshold=facts.threshold)
    elif facts.threshold is not None:
        watching.set_threshold(turn, facts.threshold)
    elif Remark.NOT_FIXED in remarks and facts.terms == Terms() and turn.state.contract:
        contract.choose_not_fixed(turn)
    elif (
        contract.is_spoken_of(turn, facts, text)
        or Intent.MY_CONTRACT in intents
        or remarks & {Remark.WORTH_IT, Remark.NOT_FIXED}
    ):
        household.absorb(turn.state.draft, replace(facts, term=None))
        contract.tell(turn, facts, text)
    elif Intent.COST_OF_M3 in intents:
        explaining.cost_of_m3(turn)
    elif Intent.ELECTRICITY in intents:
        return False
    elif supplier := _supplier_asked_about(turn, facts, text):
        household.advance(turn, **supplier)
    elif last and remarks & {Remark.SECOND, Remark.THIRD}:
        browsing.open_place(turn, last.enquiry, 1 if Remark.SECOND in remarks else 2)
    elif Intent.MORE_OFFERS in intents and last:
        browsing.show_offers(turn, last.reference, last.enquiry.term)
    elif Intent.CHART in intents and last:
        browsing.show_chart(turn, last.reference)
    elif Intent.HELP in intents:
        show_help(turn)
    elif intents & {Intent.PRICE, Intent.MORE_OFFERS, Intent.CHART} or facts.bare_unit:
        household.advance(turn)
    else:
        return False
    return True


def _only_home(facts: Facts) -> bool:
    return facts.home != Home() and not facts.figure


def _supplier_asked_about(turn: Turn, facts: Facts, text: str) -> dict[str, str]:
    """How a supplier's name in a follow-up narrows the quote."""
    if turn.state.reference is None or contract.is_spoken_of(turn, facts, text):
        return {}
    supplier = named_supplier(text, terms.suppliers(turn.market))
    if supplier is None:
        return {}
    return {"avoided" if Remark.AVOIDS in remarks_in(text) else "supplier": supplier.name}


def _forget_drafts(turn: Turn) -> None:
    state = turn.state
    state.draft = Draft()
    state.question = state.contract_draft = state.bill = state.sent_list = None
