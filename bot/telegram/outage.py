"""Saying something while the database takes no writes and so nothing can be queued."""

import asyncio
import logging
from collections.abc import Iterable
from typing import Any

from telegram import Bot
from telegram.error import BadRequest, Forbidden

from bot.language import danger_in
from bot.records import Reply
from bot.store import StorageFault
from bot.telegram import calls, updates
from bot.views import pages, safety

log = logging.getLogger(__name__)

# The operator's commands hold the lock for less than this.
PATIENCE = 3.0
SPACING = 0.1


def will_pass(error: BaseException) -> bool:
    """A locked, full or failing disk. SQLite raises the same class for a faulty statement."""
    name = getattr(error, "sqlite_errorname", None)
    return isinstance(error, StorageFault) and name != "SQLITE_ERROR"


class Outage:
    def __init__(self, bot: Bot) -> None:
        self._bot = bot
        self._since: float | None = None
        self._announced = False
        self._told: set[tuple[int, Reply]] = set()
        self._waiting: asyncio.Queue[tuple[int, Reply]] = asyncio.Queue()

    @property
    def ongoing(self) -> bool:
        return self._since is not None

    def failed(self, error: BaseException, held_up: Iterable[dict[str, Any]]) -> None:
        """Each chat is apologised to once. A smell of gas cannot wait for the disk at all."""
        now = asyncio.get_running_loop().time()
        self._since = self._since or now
        lasting = now - self._since >= PATIENCE
        if lasting and not self._announced:
            self._announced = True
            why = error if will_pass(error) else type(error).__name__
            log.error("customers are waiting for the database: %s", why)
        for raw in held_up:
            chat, danger = updates.lane_of(raw), danger_in(updates.text_of(raw))
            emergency = danger if danger and danger.sure else None
            message = safety.alarm(emergency) if emergency else pages.DELAYED
            told = (chat, Reply(html=message.html, thread=updates.thread_of(raw)))
            if (emergency or (lasting and updates.is_private(chat))) and told not in self._told:
                self._told.add(told)
                self._waiting.put_nowait(told)

    def ended(self) -> None:
        if self._announced:
            log.info("the database takes writes again")
        self._since, self._announced = None, False
        self._told.clear()

    async def run(self) -> None:
        while True:
            chat, reply = told = await self._waiting.get()
            if told not in self._told:
                continue
            try:
                await calls.send(self._bot, chat, reply)
            except (BadRequest, Forbidden):
                pass
            except Exception as error:
                self._waiting.put_nowait(told)
                await asyncio.sleep(calls.pause_after(error, 1))
            await asyncio.sleep(SPACING)
