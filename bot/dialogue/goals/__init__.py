"""Everything that can be asked for. Importing a module declares its goals."""

from bot.dialogue.goals import (
    explaining,
    overview,
    privacy,
    reminders,
    support,
    talk,
    topics,
    watching,
)
from bot.dialogue.goals.advice import dates, letters, verdict
from bot.dialogue.goals.documents import checking, reading
from bot.dialogue.goals.money import deposit, judging, saving
from bot.dialogue.goals.offers import browsing, comparing, quote, signing
from bot.dialogue.goals.year import heating, market, readings, reminding, signed

__all__ = [
    "browsing",
    "checking",
    "comparing",
    "dates",
    "deposit",
    "explaining",
    "heating",
    "judging",
    "letters",
    "market",
    "overview",
    "privacy",
    "quote",
    "reading",
    "readings",
    "reminders",
    "reminding",
    "saving",
    "signed",
    "signing",
    "support",
    "talk",
    "topics",
    "verdict",
    "watching",
]
