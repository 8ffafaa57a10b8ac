"""Writing the letter that a topic's answer advises."""

from contextlib import suppress
from decimal import Decimal

from bot.dialogue import flows
from bot.dialogue.advice import cases
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Facts, Letter
from bot.views.advice import requests
from pricing import Refusal
from pricing.contract import covering_deposit, own_quote


def write(turn: Turn, topic: str) -> None:
    if topic not in requests.REQUESTS:
        raise StaleButtonError
    state = turn.state
    known = state.contract_draft or state.contract
    flows.leave(turn)
    supplier = known.supplier if known else None
    enough = _enough(turn) if topic == "deposit_raised" else None
    turn.say(requests.written(topic, supplier, turn.today, enough=enough, paid=state.deposit))


def asked_for(turn: Turn, facts: Facts) -> str | None:
    """The topic, just spoken of, whose letter is meant. One who moves may mean a notice instead."""
    topic = facts.topic if facts.topic in requests.REQUESTS else turn.state.topic
    fitting = (None, Letter.NOTICE) if topic == "end_supply" else (None,)
    meant = topic in requests.REQUESTS.keys() - {"moving"} and facts.told.letter in fitting
    return topic if meant else None


def _enough(turn: Turn) -> Decimal | None:
    """A letter names no sum that rests on a guessed consumption, or on a price about to rise."""
    asked = cases.enquiry(turn)
    if asked is None or asked.contract is None or asked.source.is_a_guess or asked.rising:
        return None
    with suppress(Refusal):
        year = own_quote(turn.market, asked.contract, asked.household, turn.today)
        return covering_deposit(year, asked.payments or 12) if year else None
    return None
