"""Writing the letter that a topic's answer advises."""

from bot.dialogue import flows
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Facts
from bot.views.advice import requests


def write(turn: Turn, topic: str) -> None:
    if topic not in requests.REQUESTS:
        raise StaleButtonError
    state = turn.state
    known = state.contract_draft or state.contract
    flows.leave(turn)
    turn.say(requests.written(topic, known.supplier if known else None, turn.today))


def asked_for(turn: Turn, facts: Facts) -> str | None:
    """The topic, just spoken of, whose letter is meant. One who moves may mean a notice instead."""
    topic = turn.state.topic
    return (
        topic if topic in requests.REQUESTS.keys() - {"moving"} and not facts.told.letter else None
    )
