"""Every part of the dialogue, and the tables made from them."""

from collections.abc import Iterable, Mapping
from typing import TypeVar

from bot.dialogue import (
    advice,
    browsing,
    contract,
    documents,
    general,
    household,
    privacy,
    signing,
    topics,
    watching,
    what_ifs,
)
from bot.dialogue.desk import feature as desk

K = TypeVar("K")
V = TypeVar("V")

# Where a message's news calls for several flows, the earliest here wins.
FEATURES = (
    advice.FEATURE,
    contract.FEATURE,
    what_ifs.FEATURE,
    household.FEATURE,
    browsing.FEATURE,
    signing.FEATURE,
    documents.FEATURE,
    topics.FEATURE,
    watching.FEATURE,
    desk.FEATURE,
    privacy.FEATURE,
    general.FEATURE,
)


def _joined(tables: Iterable[Mapping[K, V]]) -> dict[K, V]:
    joined: dict[K, V] = {}
    for table in tables:
        if twice := joined.keys() & table.keys():
            raise ValueError(f"declared twice: {twice}")
        joined |= table
    return joined


KEEPERS = tuple(each.keep for each in FEATURES if each.keep)
WISHES = _joined(each.wishes for each in FEATURES)
COMMANDS = _joined(each.commands for each in FEATURES)
BUTTONS = _joined(each.buttons for each in FEATURES)
AGENT_BUTTONS = _joined(each.agent_buttons for each in FEATURES)
FLOWS = _joined({flow.name: flow} for each in FEATURES for flow in each.flows)
SLOTS = {slot.name: slot for flow in FLOWS.values() for slot in flow.slots}
SLOTS |= {slot.name: slot for each in FEATURES for slot in each.slots}
