"""Saying something while the database takes no writes and so nothing can be queued."""

import asyncio
from collections.abc import Mapping
from contextlib import suppress

from telegram import Bot

from bot.language import emergency_in
from bot.messages import Message
from bot.records import Reply
from bot.telegram import calls, updates
from bot.views import pages

# The operator's commands hold the lock for less than this.
PATIENCE = 3.0
SPACING = 0.1


class Outage:
    def __init__(self, bot: Bot) -> None:
        self._bot = bot
        self._since: float | None = None
        self._told: set[tuple[int, str]] = set()
        self._waiting: asyncio.Queue[tuple[int, Message]] = asyncio.Queue()

    @property
    def ongoing(self) -> bool:
        return self._since is not None

    def failed(self, texts: Mapping[int, str]) -> None:
        """Each chat is apologised to once. A smell of gas cannot wait for the disk at all."""
        now = asyncio.get_running_loop().time()
        self._since = self._since or now
        for chat, text in texts.items():
            emergency = emergency_in(text)
            message = pages.EMERGENCIES[emergency] if emergency else pages.DELAYED
            due = emergency or now - self._since >= PATIENCE
            if due and updates.is_private(chat) and (chat, message.html) not in self._told:
                self._told.add((chat, message.html))
                self._waiting.put_nowait((chat, message))

    def ended(self) -> None:
        self._since = None
        self._told.clear()

    async def run(self) -> None:
        while True:
            chat, message = await self._waiting.get()
            if self.ongoing:
                with suppress(Exception):
                    await calls.send(self._bot, chat, Reply(html=message.html))
                await asyncio.sleep(SPACING)
