"""Every fact that a home's record can hold, declared once. Importing a module declares them."""

from bot.dialogue.facts import (
    bill,
    contract,
    diary,
    energy,
    events,
    household,
    offered,
    payments,
    situation,
    watch,
    wishes,
)

__all__ = [
    "bill",
    "contract",
    "diary",
    "energy",
    "events",
    "household",
    "offered",
    "payments",
    "situation",
    "watch",
    "wishes",
]
