"""Counting customers, messages and verdicts for the operator. Nothing says who they were."""

from collections.abc import Iterator
from contextlib import contextmanager

from bot.dialogue.core.turn import Turn
from bot.store.ledger import Count


@contextmanager
def counted(turn: Turn) -> Iterator[None]:
    """Put around a turn, before its record is saved. Agents are not customers."""
    answered = turn.customer.shown[0].number if turn.customer.shown else 0
    yield
    if turn.is_agent or not turn.remember:
        return
    last_seen = turn.store.customers.active_at(turn.chat)
    happened = {
        Count.NEW_CUSTOMERS: last_seen is None,
        Count.RETURNING_CUSTOMERS: last_seen and turn.services.local(last_seen).date() < turn.today,
        Count.MESSAGES: turn.text,
        Count.VERDICTS: any(
            s.goal == "verdict" and s.number > answered for s in turn.customer.shown
        ),
    }
    for name in (name for name, did in happened.items() if did):
        turn.store.ledger.count(name, turn.today)
