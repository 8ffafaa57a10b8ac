"""The deadline or the tie that an answer about something else must not leave out."""

from bot.dialogue.core.request import Request
from bot.dialogue.facts.contract import END, is_fixed
from bot.views import money


def in_passing(request: Request) -> str | None:
    """One line, or None. It never stops the goal with a question."""
    return money.bound(request.known(END)) if is_fixed(request) else None
