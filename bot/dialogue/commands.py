"""What each slash command does."""

import re
from collections.abc import Callable

from bot.dialogue import contract, conversation, explaining, privacy, watching
from bot.dialogue.desk import agents, lookups, tickets
from bot.dialogue.turn import Turn
from bot.language import Expecting, understand
from bot.store.tickets import Ticket
from bot.views import desk, pages
from tariffs.naming import slug

_COMMAND = re.compile(r"\s*/(\w+)(?:@\w+)?(?:\s+|$)(.*)", re.S)


def parse(text: str) -> tuple[str, str] | None:
    """The name, without diacritics as the menu has it, and the rest."""
    found = _COMMAND.fullmatch(text)
    return (slug(found[1]), found[2].strip()) if found else None


def _contract(turn: Turn, text: str) -> None:
    facts = understand(text, today=turn.today, expecting=Expecting.CONTRACT)
    contract.tell(turn, facts, text)


def _watch(turn: Turn, text: str) -> None:
    facts = understand(text, today=turn.today, expecting=Expecting.THRESHOLD)
    watching.subscribe(turn, threshold=facts.threshold)


_ALONE: dict[str, Callable[[Turn], None]] = {
    "napoveda": conversation.show_help,
    "help": conversation.show_help,
    "zrusit": conversation.cancel,
    "info": explaining.about,
    "id": conversation.show_id,
    "nehlidat": watching.unsubscribe,
    "konec": tickets.leave,
    "soukromi": privacy.notice,
    "privacy": privacy.notice,
    "udaje": privacy.show,
    "smazat": privacy.erase,
}
_WITH_TEXT: dict[str, Callable[[Turn, str], None]] = {
    "start": conversation.start,
    "smlouva": _contract,
    "hlidat": _watch,
    "podpora": tickets.open_ticket,
    "kalkulace": lookups.look_up,
}
_FOR_AGENTS: dict[str, Callable[[Turn, str, list[int | None]], None]] = {
    "agent": lambda turn, _text, _numbers: turn.say(desk.AGENT_HELP),
    "fronta": lambda turn, _text, _numbers: agents.show_queue(turn),
    "statistika": lambda turn, _text, _numbers: agents.show_statistics(turn),
    "prevzit": lambda turn, _text, numbers: agents.take(turn, numbers[0]),
    "predat": lambda turn, _text, numbers: agents.pass_on(turn, numbers[0], numbers[1]),
    "uzavrit": lambda turn, _text, numbers: agents.close(turn, numbers[0]),
    "otevrit": lambda turn, _text, numbers: agents.reopen(turn, numbers[0]),
    "tiket": lambda turn, _text, numbers: agents.show_ticket(turn, numbers[0]),
    "spocitat": lambda turn, text, _numbers: lookups.quote_for_caller(turn, text),
    "ceniky": lambda turn, text, _numbers: lookups.show_lists(turn, text),
}


def run(turn: Turn, name: str, text: str, replied: Ticket | None) -> None:
    """An agent's command that replies to a ticket's message needs no ticket number."""
    if name in _ALONE:
        _ALONE[name](turn)
    elif name in _WITH_TEXT:
        _WITH_TEXT[name](turn, text)
    elif name == "poznamka" and turn.is_agent:
        agents.note(turn, replied, text)
    elif name not in _FOR_AGENTS:
        turn.say(pages.UNKNOWN_COMMAND)
    elif not turn.is_agent:
        turn.say(desk.AGENTS_ONLY)
    else:
        numbers: list[int | None] = [int(n) for n in re.findall(r"\b[0-9]{1,18}\b", text)]
        if replied and len(numbers) < (2 if name == "predat" else 1):
            numbers.insert(0, replied.id)
        _FOR_AGENTS[name](turn, text, [*numbers, None, None])
