"""Giving a topic's answer, now or once the household is known."""

from bot.chat.messages import Message, rows
from bot.dialogue import advice, household
from bot.dialogue.topics import working
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Facts, Intent
from bot.topics import Group, topics
from bot.views import pages, words
from bot.views import topics as views
from bot.views.advice import requests

# Their answer is a figure, so they ask for the household if they must.
_WAITING = frozenset({"deposit", "unit_price", "season", "whole_term"})
# What the `explain` buttons of release 1.0 carry.
_FORMER_IDS = {
    "what_is_distribution": "distributor",
    "what_is_ote": "market_operator",
    "what_is_band": "band",
    "what_is_fixation": "fix_or_not",
    "what_is_fee": "standing_fee",
    "what_is_spot": "spot",
    "what_is_deposit": "deposit",
    "what_is_eic": "where_on_bill",
    "what_is_factor": "conversion",
    "what_is_vat": "all_in",
    "how_to_switch": "switching",
}


def answer(turn: Turn, name: str, facts: Facts) -> None:
    state, topic = turn.state, topics().get(name)
    if topic is None:
        raise StaleButtonError
    if Intent.LETTER in facts.intents and name == "notice" and advice.asked_for(turn, facts):
        return
    state.topic = name
    figures = working.figures(turn, name, facts)
    if facts.meaning.grieving:
        figures = f"{views.CONDOLENCE}\n{figures}".strip()
    if name in _WAITING and not household.known(turn):
        turn.preface(views.answer(topic, figures, views.NEEDS_HOUSEHOLD))
        household.wait_for(turn, name)
        return
    if state.held == name:
        state.held = None
    turn.store.ledger.count_topic(name, turn.today)
    if advice.takes_over(turn, name):
        if not (Intent.ADVICE in facts.intents and household.known(turn)):  # a verdict comes first
            turn.preface(views.title(topic))
        return
    theirs = advice.follow_up(turn, name)
    buttons = views.after(
        topic, quoted=household.known(turn), first=theirs.buttons + requests.offered(name)
    )
    turn.say(Message(views.answer(topic, figures, theirs.html), buttons))


def keep(turn: Turn, facts: Facts) -> None:
    """Only the very next message leans on a topic."""
    if not facts.intents & {Intent.SIMPLER, Intent.LETTER}:
        turn.state.topic = None


def pressed(turn: Turn, name: str) -> None:
    answer(turn, _FORMER_IDS.get(name, name), Facts())


def open_named(turn: Turn, facts: Facts) -> None:
    """By its id, or by any words that ask about it."""
    typed = turn.text.lower()
    if name := typed if typed in topics() else facts.topic:
        answer(turn, name, Facts())
        return
    if typed:
        turn.preface(views.NO_SUCH_TOPIC)
    browse(turn)


def browse(turn: Turn, group: Group | None = None) -> None:
    turn.say(views.group(group) if group else views.groups(), choice=turn.state.question is None)


def simplify(turn: Turn) -> None:
    state = turn.state
    if turn.busy:
        return
    if state.topic:
        turn.say(views.NO_SIMPLER)
    elif state.question:
        turn.preface(views.ONCE_MORE)
    elif priced := working.priced(turn):
        buttons = rows(words.saving(state.reference), words.advice(state.reference))
        turn.say(Message(views.simply(priced.shown), buttons))
    else:
        turn.say(pages.HELP)
