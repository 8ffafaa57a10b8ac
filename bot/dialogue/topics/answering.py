"""Giving a topic's answer, now or once the household is known."""

from bot.chat.messages import Message, rows
from bot.dialogue import advice, household
from bot.dialogue.topics import working
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Facts, Intent
from bot.language.meaning.facts import Meaning
from bot.topics import Detail, Group, Topic, topics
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
    follows, state.topic = state.topic == name, name
    asked = topic.details.get(facts.meaning.detail or "")
    figures = working.figures(turn, name, facts) if not asked or asked.with_figures else ""
    if facts.meaning.grieving and not follows:
        figures = f"{views.CONDOLENCE}\n{figures}".strip()
    if name in _WAITING and not (asked or household.known(turn)):
        turn.preface(views.answer(topic, figures, views.NEEDS_HOUSEHOLD))
        household.wait_for(turn, name)
        return
    if state.held == name and not asked:
        state.held = None
    turn.store.ledger.count_topic(name, turn.today)
    if not advice.takes_over(turn, name):
        _show(turn, topic, asked, figures, typed=facts.topic == name)
    elif not (Intent.ADVICE in facts.intents and household.known(turn)):  # a verdict comes first
        turn.preface(views.title(topic))


def _show(turn: Turn, topic: Topic, asked: Detail | None, figures: str, *, typed: bool) -> None:
    """A typed question never gets the same answer twice running."""
    theirs = advice.follow_up(turn, topic.id)
    first = theirs.buttons + requests.offered(topic.id)
    html = (
        views.detail(topic, asked, figures) if asked else views.answer(topic, figures, theirs.html)
    )
    if typed and views.topics_under(html).data in (each.data for each in turn.state.options):
        turn.say(views.no_more(topic, html, first))
    else:
        buttons = views.after(topic, asked, html, quoted=household.known(turn), first=first)
        turn.say(Message(html, buttons))


def keep(turn: Turn, facts: Facts) -> None:
    """The next message leans on a topic, and so does a second try at a question."""
    unanswered = facts.asks and facts.meaning.guesses and not (facts.figure or facts.place)
    same = facts.topic is not None and facts.topic == turn.state.topic
    if not (unanswered or same or facts.intents & {Intent.SIMPLER, Intent.LETTER}):
        turn.state.topic = None


def pressed(turn: Turn, name: str, detail: str | None = None) -> None:
    answer(turn, _FORMER_IDS.get(name, name), Facts(meaning=Meaning(detail=detail)))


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


def browse_pressed(turn: Turn, group: Group | None, _digest: str) -> None:
    browse(turn, group)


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
