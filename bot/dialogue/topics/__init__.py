"""Questions about gas, about the last quote and about the bot."""

from bot.chat.messages import Action, Message, rows
from bot.dialogue import general, household, quoting
from bot.dialogue.feature import Feature
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Facts, Intent
from bot.language.meaning.reading import _TOPICS
from bot.store.ledger import Count
from bot.views import explanations, quotes, words
from pricing.contract import own_quote


def answer(turn: Turn, topic: str, _facts: Facts) -> None:
    if topic == "about":
        general.about(turn)
    elif topic != "unit_price":
        _explain(turn, next(intent for intent, name in _TOPICS.items() if name == topic))
    elif not household.wait_for(turn, topic) and (best := quoting.last_shown(turn)):
        contract = turn.state.contract
        own = own_quote(turn.market, contract, best.household, turn.today) if contract else None
        _say(turn, explanations.cost_of_m3(best, own))


def unsure(turn: Turn, _facts: Facts) -> None:
    turn.store.ledger.count(Count.NOT_UNDERSTOOD, turn.today)
    turn.preface("Tomu bohužel nerozumím.")


def _explain(turn: Turn, intent: Intent) -> None:
    if intent not in explanations.EXPLANATIONS:
        raise StaleButtonError
    _say(turn, explanations.explained(intent, quoting.last_shown(turn)))


def _say(turn: Turn, html: str) -> None:
    reference = turn.state.reference
    turn.say(Message(html, quotes.next_steps(reference) if reference else rows(words.HELP)))


FEATURE = Feature(buttons={Action.EXPLAIN: (_explain, Intent)})
