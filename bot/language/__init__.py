"""Text → commands: parsers find the values, and learned models what they and the words mean.

The rules are compiled and the tables read on first use, so importing this costs little.
"""

from dataclasses import dataclass

from bot.language.consumption.facts import Doubt
from bot.language.detection import Language
from bot.language.places.facts import Clue, DoubtfulPlace, Place, PlaceDoubt
from bot.language.safety.facts import Danger, Emergency
from bot.records.commands import Ask, Command, Context
from pricing import Market

__all__ = [
    "Clue",
    "Danger",
    "Doubt",
    "DoubtfulPlace",
    "Emergency",
    "Language",
    "Place",
    "PlaceDoubt",
    "Understood",
    "danger_in",
    "emergency_in",
    "find_place",
    "located",
    "understand",
    "warm_up",
]


@dataclass(frozen=True, slots=True)
class Understood:
    """What a message says.

    With no commands, the message was not understood. `guesses` are for buttons.
    """

    commands: tuple[Command, ...] = ()
    danger: Danger | None = None
    language: Language | None = None
    guesses: tuple[Ask, ...] = ()


def understand(text: str, context: Context, market: Market) -> Understood:
    """All that one message says. Suppliers and products are named as the market names them."""
    from bot.language.commands.message import interpret
    from bot.language.detection import language_of
    from bot.language.safety import judging
    from bot.language.text import Message

    message = Message(text)
    language = language_of(message.raw)
    meant = interpret(text, context, market)
    commands = tuple(each.command for each in meant.said if not each.supposed)
    return Understood(commands, judging.danger_in(message, language), language, meant.guesses)


def danger_in(text: str) -> Danger | None:
    """The emergency that a text reports, if any, without reading the rest of it."""
    from bot.language.detection import language_of
    from bot.language.safety import judging
    from bot.language.text import Message

    message = Message(text)
    return judging.danger_in(message, language_of(message.raw))


def emergency_in(text: str) -> Emergency | None:
    danger = danger_in(text)
    return danger.kind if danger and danger.sure else None


def find_place(text: str) -> Place | DoubtfulPlace | None:
    """The place, where the whole text is meant as one."""
    from bot.language.places import reading

    return reading.find_place(text)


def located(latitude: float, longitude: float) -> Command:
    """A shared location as the place, or as a question where it lies between areas."""
    from bot.language.commands.place import place_command
    from bot.language.places import areas

    return place_command(areas.place_at(latitude, longitude))


def warm_up() -> None:
    """Compile the rules and load the tables now, so that no customer waits for it."""
    from bot.language.commands import message  # noqa: F401
    from bot.language.models import roles, wants
    from bot.language.places import reading
    from bot.language.safety import judging

    reading.warm_up()
    judging.warm_up()
    roles.model()
    wants.model()
    wants.detail_model()
