"""Whether a message tells of danger, and how surely."""

from bot.language.safety.facts import Danger, Emergency
from bot.language.safety.rules import emergency_of
from bot.language.text import Message
from bot.language.tongue import Language


def danger_in(message: Message, language: Language | None) -> Danger | None:
    if kind := emergency_of(message.plain):
        return Danger(kind, True, language or Language.CS)
    return Danger(Emergency.GAS, False, language) if language is Language.OTHER else None


def warm_up() -> None:
    danger_in(Message("smrdí tu plyn"), None)
