"""What to do about a contract: whether to leave it, by when, and the letter that does it."""

from bot.dialogue.goals.advice import dates, letters, verdict

__all__ = ["dates", "letters", "verdict"]
