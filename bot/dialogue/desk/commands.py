"""The desk's slash commands and buttons, and who may use them."""

import re
from collections.abc import Callable

from bot.chat.messages import Action
from bot.dialogue.core.goal import SLASH_COMMANDS
from bot.dialogue.core.turn import StaleButtonError, Turn
from bot.dialogue.desk import agents, callers, lookups, on_behalf
from bot.views import desk

_NUMBER = r"[0-9]{1,18}"


def _on_ticket(act: Callable[..., None], count: int = 1) -> Callable[[Turn], None]:
    """A command with `count` numbers. In a reply to a ticket, the first can be left out."""

    def run(turn: Turn) -> None:
        numbers: list[int | None] = [int(n) for n in re.findall(rf"\b{_NUMBER}\b", turn.text)]
        if turn.replied and len(numbers) < count:
            numbers.insert(0, turn.replied.id)
        act(turn, *[*numbers, None, None][:count])

    return run


FOR_AGENTS: dict[str, Callable[[Turn], None]] = {
    "agent": lambda turn: turn.say(desk.AGENT_HELP),
    "fronta": agents.show_queue,
    "statistika": agents.show_statistics,
    "prevzit": _on_ticket(agents.take),
    "predat": _on_ticket(agents.pass_on, 2),
    "uzavrit": _on_ticket(agents.close),
    "otevrit": _on_ticket(agents.reopen),
    "tiket": _on_ticket(agents.show_ticket),
    "poznamka": agents.note,
    "spocitat": callers.quote,
    "ceniky": lookups.show_lists,
    "nahlasit": lookups.report_list,
}
# What each button does, and the pattern of its arguments. A group named `word` is not a number.
BUTTONS: dict[str, tuple[Callable[..., None], str]] = {
    Action.TAKE: (agents.take, f"({_NUMBER})"),
    Action.PASS: (agents.pass_on, f"({_NUMBER}):?({_NUMBER})?"),
    Action.CLOSE: (agents.close, f"({_NUMBER})"),
    Action.REOPEN: (agents.reopen, f"({_NUMBER})"),
    Action.TICKET: (agents.show_ticket, f"({_NUMBER})"),
    Action.LOOK_UP: (lookups.look_up, rf"(?P<word>\w+):({_NUMBER})"),
    Action.SEND: (on_behalf.send_into, rf"(?P<word>\w+):({_NUMBER})"),
    Action.SEND_TOPIC: (on_behalf.offer_topic, rf"(?P<word>\w+):({_NUMBER})"),
}


def run(turn: Turn, name: str) -> bool:
    """Carry out a slash command if it is the desk's. Its argument is `turn.text`."""
    if name == "kalkulace":
        lookups.look_up(turn, turn.text)
    elif name in FOR_AGENTS:
        FOR_AGENTS[name](turn) if turn.is_agent else turn.say(desk.AGENTS_ONLY)
    elif turn.replied and name in SLASH_COMMANDS:
        on_behalf.run_command(turn, SLASH_COMMANDS[name])
    else:
        return False
    return True


def press(turn: Turn, data: str) -> bool:
    """Carry out a button if it is an agent's."""
    action, _, arguments = data.partition(":")
    if action not in BUTTONS:
        return False
    act, pattern = BUTTONS[action]
    if not turn.is_agent:
        turn.say(desk.AGENTS_ONLY)
    elif found := re.fullmatch(pattern, arguments):
        words = list(found.groupdict().values())
        act(turn, *words, *(each and int(each) for each in found.groups()[len(words) :]))
    else:
        raise StaleButtonError
    return True
