"""Commands to the customer's record to answers. Knows nothing of Telegram.

`core` is the mechanism and names no fact or goal; `facts` and `goals` declare them.
"""

from bot.dialogue.core.turn import Services, Turn
from bot.dialogue.router import respond

__all__ = ["Services", "Turn", "respond"]
