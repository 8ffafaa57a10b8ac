"""The operator's weekly check of the offers, done in Telegram. It is no part of the dialogue."""

from bot.upkeep.routine import respond, send_weekly

__all__ = ["respond", "send_weekly"]
