"""The commands, buttons and wishes that reach the desk, from customers and from agents."""

import re
from collections.abc import Callable

from bot.chat.messages import Action
from bot.dialogue.core.turn import Turn
from bot.dialogue.desk import agents, callers, explaining, lookups, tickets
from bot.dialogue.feature import Command, Feature, Handler, maybe, simply, whole, word
from bot.dialogue.topics.answering import open_named
from bot.language import Facts, Intent
from bot.records import Question
from bot.views import desk


def _with_text(act: Callable[[Turn, str], None]) -> Handler:
    return simply(lambda turn: act(turn, turn.text))


def _on_ticket(act: Callable[..., None], count: int = 1) -> Handler:
    """A command that replies to a ticket's message needs no ticket number."""

    def run(turn: Turn, _facts: Facts) -> None:
        numbers: list[int | None] = [int(n) for n in re.findall(r"\b[0-9]{1,18}\b", turn.text)]
        if turn.replied and len(numbers) < count:
            numbers.insert(0, turn.replied.id)
        act(turn, *[*numbers, None, None][:count])

    return run


def _report_price(turn: Turn) -> None:
    """Under a bill's figures, a wrong price is one that we misread."""
    if turn.state.question != Question.BILL:
        tickets.ask_in_words(turn, wrong_price=True)


def _topic(turn: Turn, facts: Facts) -> None:
    if turn.replied:
        explaining.explain(turn, turn.replied, facts)
    else:
        open_named(turn, facts)


_FOR_AGENTS = {
    "agent": simply(lambda turn: turn.say(desk.AGENT_HELP)),
    "fronta": simply(agents.show_queue),
    "statistika": simply(agents.show_statistics),
    "prevzit": _on_ticket(agents.take),
    "predat": _on_ticket(agents.pass_on, 2),
    "uzavrit": _on_ticket(agents.close),
    "otevrit": _on_ticket(agents.reopen),
    "tiket": _on_ticket(agents.show_ticket),
    "poznamka": simply(lambda turn: agents.note(turn, turn.replied, turn.text)),
    "spocitat": _with_text(callers.quote),
    "ceniky": _with_text(callers.show_lists),
}
FEATURE = Feature(
    wishes={
        Intent.HUMAN: simply(tickets.ask_in_words),
        Intent.WRONG_PRICE: simply(_report_price),
    },
    commands={
        "podpora": Command(_with_text(tickets.open_ticket)),
        "konec": Command(simply(tickets.leave)),
        "kalkulace": Command(_with_text(lookups.look_up)),
        "tema": Command(_topic),
        **{name: Command(run, for_agents=True) for name, run in _FOR_AGENTS.items()},
    },
    buttons={
        Action.SUPPORT: (tickets.ask_support, word),
        Action.WRONG_PRICE: (tickets.report_price, word),
        Action.LEAVE: (tickets.leave,),
    },
    agent_buttons={
        Action.TAKE: (agents.take, whole),
        Action.PASS: (agents.pass_on, whole, maybe(whole)),
        Action.CLOSE: (agents.close, whole),
        Action.REOPEN: (agents.reopen, whole),
        Action.TICKET: (agents.show_ticket, whole),
        Action.LOOK_UP: (lookups.look_up, word, whole),
        Action.SEND_TOPIC: (explaining.send, word, whole),
        Action.SEND: (callers.send_into, word, whole),
    },
)
