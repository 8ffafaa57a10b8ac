"""The router's two hooks for documents. The answers are in `bot.dialogue.goals.documents`."""

from bot.dialogue.documents.arrival import arrived
from bot.dialogue.documents.correcting import about_the_bill

__all__ = ["about_the_bill", "arrived"]
