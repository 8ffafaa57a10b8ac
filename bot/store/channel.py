"""Telegram and the terminal share a database, and neither may touch the other's chats."""

from typing import NamedTuple


class Channel(NamedTuple):
    """An inclusive range of chat ids."""

    first: int
    last: int


# Telegram promises ids of at most 52 bits.
TELEGRAM = Channel(-(2**60), 2**60 - 1)
TERMINAL = Channel(2**60, 2**61)
EVERYONE = Channel(TELEGRAM.first, TERMINAL.last)


def public_id(chat: int) -> int:
    """The number that people see: Telegram's own, or a small one in the terminal."""
    return chat - TERMINAL.first if chat >= TERMINAL.first else chat
