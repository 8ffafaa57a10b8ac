"""Answers that an agent has had worked out, and may yet send into a ticket."""

import secrets
from typing import NamedTuple

from bot.records import Reply

KEPT_SECONDS = 3600
MOST_KEPT = 200


class Draft(NamedTuple):
    """An answer that an agent may send into a ticket.

    `owner` is the chat whose data it rests on: a ticket's customer, or the agent.
    """

    owner: int
    reply: Reply
    made_at: int


class Drafts:
    """Agents' unsent answers, kept briefly in memory: each can be worked out again."""

    def __init__(self) -> None:
        self._kept: dict[str, Draft] = {}

    def add(self, draft: Draft) -> str:
        """Returns the key under which it is kept."""
        key = secrets.token_hex(6)
        fresh = [(old, each) for old, each in self._kept.items() if self.get(old, draft.made_at)]
        self._kept = dict([*fresh, (key, draft)][-MOST_KEPT:])
        return key

    def get(self, key: str, now: int) -> Draft | None:
        draft = self._kept.get(key)
        return draft if draft and now < draft.made_at + KEPT_SECONDS else None
