"""A button's data to its handler. The data comes from the client, so every argument is checked."""

from bot.chat.messages import Action
from bot.dialogue import flows
from bot.dialogue.feature import Handling, word
from bot.dialogue.features import AGENT_BUTTONS, BUTTONS, SLOTS, WISHES
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Facts, Intent
from bot.views import desk


def _wish(turn: Turn, intent: Intent) -> None:
    if intent not in WISHES:
        raise StaleButtonError
    WISHES[intent](turn, Facts())


def _dont_know(turn: Turn, name: str) -> None:
    if turn.state.question != name or name not in SLOTS:
        raise StaleButtonError
    flows.give_up(turn, SLOTS[name])


FOR_EVERYONE: dict[str, Handling] = {
    **BUTTONS,
    Action.WISH: (_wish, Intent),
    Action.DONT_KNOW: (_dont_know, word),
}


def press(turn: Turn, data: str) -> None:
    action, *words = (data,) if data in FOR_EVERYONE else data.split(":")
    if action in AGENT_BUTTONS and not turn.is_agent:
        turn.say(desk.AGENTS_ONLY)
        return
    handling = FOR_EVERYONE.get(action) or AGENT_BUTTONS.get(action)
    if handling is None or len(words) >= len(handling):
        raise StaleButtonError
    readers = handling[1:]
    words += [""] * (len(readers) - len(words))
    try:
        arguments = [read(each) for read, each in zip(readers, words, strict=True)]
    except ValueError:
        raise StaleButtonError from None
    handling[0](turn, *arguments)
