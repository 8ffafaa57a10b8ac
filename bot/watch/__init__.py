"""The price watch: what has changed for whom since they were last told."""

from bot.watch.sweep import count_misled, count_to_tell

__all__ = ["count_misled", "count_to_tell"]
