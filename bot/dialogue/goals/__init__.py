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
from bot.dialogue.goals.money import deposit, judging, saving
from bot.dialogue.goals.offers import browsing, comparing, quote, signing

__all__ = [
    "browsing",
    "comparing",
    "dates",
    "deposit",
    "explaining",
    "judging",
    "letters",
    "overview",
    "privacy",
    "quote",
    "reminders",
    "saving",
    "signing",
    "support",
    "talk",
    "topics",
    "verdict",
    "watching",
]
