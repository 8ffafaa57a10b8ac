"""How a part of the dialogue says what it answers to. `features.py` lists the parts."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from bot.dialogue.flows import Flow, Slot
from bot.dialogue.turn import Turn
from bot.language import Expecting, Facts, Intent

Handler = Callable[[Turn, Facts], None]
# A button's data comes from the client, so each argument has a reader that may raise ValueError.
Reader = Callable[[str], Any]
Handling = tuple[Callable[..., None], *tuple[Reader, ...]]


@dataclass(frozen=True, slots=True)
class Command:
    """`run` gets the facts of the words after the command; `keeps` has them kept first."""

    run: Handler
    expecting: Expecting | None = None
    keeps: bool = False
    for_agents: bool = False


@dataclass(frozen=True, slots=True)
class Feature:
    """`keep` sees every message, stores its news, and returns the flow that the news calls for.

    A button's key is its action, or its whole data. `slots` are those outside any flow.
    """

    keep: Callable[[Turn, Facts], Flow | None] | None = None
    wishes: Mapping[Intent, Handler] = field(default_factory=dict)
    flows: tuple[Flow, ...] = ()
    slots: tuple[Slot, ...] = ()
    commands: Mapping[str, Command] = field(default_factory=dict)
    buttons: Mapping[str, Handling] = field(default_factory=dict)
    agent_buttons: Mapping[str, Handling] = field(default_factory=dict)


def simply(act: Callable[[Turn], object]) -> Handler:
    """A handler that needs no facts."""

    def handle(turn: Turn, _facts: Facts) -> None:
        act(turn)

    return handle


def whole(text: str) -> int:
    return int(_shaped(text, r"[0-9]{1,18}"))


def amount(text: str) -> Decimal:
    return Decimal(_shaped(text, r"[0-9]{1,13}(\.[0-9]{1,20})?(e[+-][0-9]{1,2})?"))


def word(text: str) -> str:
    return _shaped(text, r"[A-Za-z0-9_]*")


def maybe(reader: Reader) -> Reader:
    return lambda text: reader(text) if text else None


def _shaped(text: str, pattern: str) -> str:
    if not re.fullmatch(pattern, text):
        raise ValueError(text)
    return text
