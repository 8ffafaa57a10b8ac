"""The deadline or the term that an answer about something else must not leave out."""

from bot.dialogue.core.request import Request
from bot.dialogue.goals.shared.position import told_position
from bot.views.advice import passing


def in_passing(request: Request) -> str | None:
    """A line on their deadline or term, or None. It never stops the goal with a question."""
    at = request.scoped(apart=True).unless_missing(told_position)
    return passing.line(at) if at else None
