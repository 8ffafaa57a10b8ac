"""A customer's own words: keep every fact, answer what was asked, then ask for what is missing."""

from dataclasses import replace

from bot.chat.messages import Message
from bot.dialogue import buttons, flows, general, household, topics
from bot.dialogue.features import FLOWS, KEEPERS, SLOTS, WISHES
from bot.dialogue.flows import Flow, Slot
from bot.dialogue.turn import Turn
from bot.language import Facts, Figure, Intent, Place, Unmet, choose
from bot.language.meaning.facts import Meaning
from bot.views import pages, quotes, repair
from pricing.estimate import Home


def standing(turn: Turn) -> Slot | None:
    return SLOTS.get(turn.state.question or "")


def converse(turn: Turn, facts: Facts) -> None:
    slot = standing(turn)
    if _chooses(turn, facts):
        return
    turn.opening = slot is None and facts.figure is not None
    facts = slot.construe(facts) if slot else facts
    wanted = slot is not None and slot.missing(turn)
    answered = slot is not None and slot.fill(turn, facts)
    if not turn.remember:
        return
    if slot and slot.fleeting and turn.state.question == slot.name and not turn.replies:
        turn.state.question = slot = None
    if answered and not facts.asks:
        facts = replace(facts, meaning=Meaning(facts.intents))
    news = keep(turn, facts)
    if slot:
        answered = answered or (wanted and not slot.missing(turn))
        if not answered and Intent.DONT_KNOW in facts.intents:
            flows.give_up(turn, slot)
            answered = True
    _set_course(turn, slot, news, answered=answered)
    _answer(turn, facts, with_topic=facts.asks or not answered)
    if not (turn.pending or answered or turn.asked):
        _repair(turn, facts, standing(turn))


def keep(turn: Turn, facts: Facts) -> Flow | None:
    """Every part keeps its news. The result is the flow that the news calls for."""
    calls = [keeper(turn, facts) for keeper in KEEPERS]
    if facts.unmet and not (facts.topic and facts.unmet is Unmet.NOT_GAS):
        turn.preface(repair.UNMET[facts.unmet])
    return next(filter(None, calls), None)


def conclude(turn: Turn) -> None:
    """After any event's handlers: run the flow, then what waited for it, and never end silent."""
    state = turn.state
    while turn.pending and turn.remember:
        turn.pending = False
        if flow := FLOWS.get(state.flow or ""):
            _run(turn, flow)
        if state.held and state.flow is None and household.known(turn):
            held, state.held = state.held, None
            if state.reference:
                grant(turn, held)
    if turn.remember and turn.prefaces:
        general.say_next_step(turn)


def _run(turn: Turn, flow: Flow) -> None:
    """Whoever opens with their whole household sees its price before any other question."""
    slot = flows.first_missing(turn, flow)
    if slot is None:
        flows.finish(turn, flow)
        return
    if turn.opening and not (turn.state.reference or household.QUOTE.has(slot)):
        household.quote_in_passing(turn)
    flows.ask(turn, slot)


def grant(turn: Turn, wish: str, facts: Facts | None = None) -> None:
    """Do what an intent's value, or a topic's id, asks for."""
    if handler := next((WISHES[intent] for intent in WISHES if intent == wish), None):
        handler(turn, facts or Facts())
    else:
        topics.answer(turn, wish, facts or Facts())


def carry_on(turn: Turn, line: str) -> None:
    """Say a line, and then what can be done next from where the conversation stands."""
    turn.preface(line)
    if slot := standing(turn):
        flows.ask(turn, slot)


def _chooses(turn: Turn, facts: Facts) -> bool:
    """Words that name a button under the last message press it. True if they say nothing else."""
    state = turn.state
    options = state.options
    if not options:
        return False
    labels = [option.label for option in options]
    if facts.ordinal is not None and (numbered := f"{facts.ordinal + 1}.") in labels:
        index: int | None = labels.index(numbered)
    elif state.choosing and facts.ordinal is not None and facts.ordinal < len(options):
        index = facts.ordinal
    elif isinstance(facts.figure, Figure) or isinstance(facts.place, Place):
        return False
    else:
        index = choose(facts, labels, loosely=state.choosing and not facts.asks)
        facts = Facts()
    if index is None:
        return False
    buttons.press(turn, options[index].data)
    keep(turn, replace(facts, ordinal=None))
    return True


def _set_course(turn: Turn, slot: Slot | None, news: Flow | None, *, answered: bool) -> None:
    """News on the subject in hand goes on with the flow. Other news changes the subject."""
    state = turn.state
    if answered and slot and state.question == slot.name and not (turn.asked or slot.missing(turn)):
        state.question = None
    if news and not (state.flow and (answered or news.has(slot)) and not news.has_priority):
        flows.pursue(turn, news)
    elif (news or answered) and not turn.asked:
        flows.resume(turn)


def _answer(turn: Turn, facts: Facts, *, with_topic: bool) -> None:
    if facts.topic and with_topic and facts.topic not in turn.covered:
        # An answer opens with its title, so what was noted in passing waits for the next message.
        noted, turn.prefaces = turn.prefaces, []
        topics.answer(turn, facts.topic, facts)
        turn.prefaces += noted
    elif facts.meaning.puzzling and with_topic and turn.pending and not turn.covered:
        topics.unsure(turn, facts)
    for intent, handler in WISHES.items():
        if intent in facts.intents and not (intent in general.WEAK and turn.busy):
            handler(turn, facts)


def _repair(turn: Turn, facts: Facts, slot: Slot | None) -> None:
    """Nothing in the message moved the conversation on."""
    state = turn.state
    if turn.replies:
        if slot and slot.missing(turn) and state.repeats < flows.PATIENCE - 1:
            flows.ask(turn, slot)
    elif turn.prefaces:
        if slot:
            flows.ask(turn, slot)
    elif general.passed_on(turn):
        return
    elif state.flow and slot is None and not facts.asks:
        flows.resume(turn)  # an alarm came between
    elif line := next((pages.SMALL_TALK[i] for i in pages.SMALL_TALK if i in facts.intents), None):
        carry_on(turn, line)
    elif facts.home != Home() and not facts.asks:
        carry_on(turn, repair.NOTED)
    elif turn.foreign and slot is None and not household.known(turn):
        household.advance(turn)
    elif turn.foreign and slot is None and state.reference:
        turn.say(Message(repair.USE_BUTTONS, quotes.buttons(state.reference)))
    elif slot is None or (facts.meaning.guesses and facts.asks):
        topics.unsure(turn, facts)
    elif state.repeats >= flows.PATIENCE:
        turn.preface(repair.MOVING_ON)
        flows.give_up(turn, slot)
    else:
        carry_on(turn, repair.NO_ANSWER)
