"""State and event to next state and replies, one module a topic. Knows nothing of Telegram."""

from bot.dialogue.router import respond
from bot.dialogue.turn import Scene, Turn

__all__ = ["Scene", "Turn", "respond"]
