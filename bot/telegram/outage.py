"""Answering while the database takes no writes, so that no reply can be queued."""

import asyncio
import logging
from collections.abc import Iterable
from typing import Any

from telegram import Bot
from telegram.error import BadRequest, Forbidden

from bot.chat.messages import Message
from bot.language import danger_in
from bot.records import Reply
from bot.store import StorageFault
from bot.telegram import calls, updates
from bot.telegram.pacing import sleep_unless_woken
from bot.views import pages, safety

log = logging.getLogger(__name__)

# The operator's commands hold the lock for less than this.
GRACE_SECONDS = 3.0
SECONDS_BETWEEN_MESSAGES = 0.1
Notice = tuple[int, Reply]


def is_temporary(error: BaseException) -> bool:
    """Whether the disk is locked, full or failing. SQLite raises the same class for bad SQL."""
    name = getattr(error, "sqlite_errorname", None)
    return isinstance(error, StorageFault) and name != "SQLITE_ERROR"


class DatabaseOutage:
    """Sends an emergency's answer at once, and one apology to each chat if the outage lasts.

    The updates stay where they are, and are handled as usual once the outage ends.
    """

    def __init__(self, bot: Bot) -> None:
        self._bot = bot
        self._since: float | None = None
        self._lasting = False
        self.sees_new_updates = True
        self._seen: set[int] = set()
        self._unread: list[dict[str, Any]] = []
        self._noticed: set[Notice] = set()
        self._alarms: list[Notice] = []
        self._apologies: list[Notice] = []
        self._wake = asyncio.Event()

    @property
    def ongoing(self) -> bool:
        return self._since is not None

    def failed(self, error: BaseException, held_up: Iterable[dict[str, Any]]) -> None:
        """Note a failed write, and the updates that wait because of it."""
        now = asyncio.get_running_loop().time()
        self._since = self._since or now
        if now - self._since >= GRACE_SECONDS and not self._lasting:
            self._lasting = True
            why = error if is_temporary(error) else type(error).__name__
            log.error("customers are waiting for the database: %s", why)
        self._unread += (raw for raw in held_up if raw["update_id"] not in self._seen)
        self._seen.update(raw["update_id"] for raw in self._unread)
        # Short texts are quick to read, so a flood of long ones cannot delay a call for help.
        self._unread.sort(key=lambda raw: -len(updates.text_of(raw)))
        self._wake.set()

    def poll_is_full(self, size: int) -> None:
        """Telegram shows later updates only if we confirm these, and a kill would lose them."""
        if self._lasting and self.sees_new_updates:
            self.sees_new_updates = False
            log.error(
                "%d updates are waiting for the database; later ones cannot be seen, "
                "so an EMERGENCY among them gets no answer until it takes writes",
                size,
            )

    def ended(self) -> None:
        if self._lasting:
            log.info("the database takes writes again")
        self._since, self._lasting, self.sees_new_updates = None, False, True
        for pending in (self._seen, self._unread, self._noticed, self._alarms, self._apologies):
            pending.clear()

    async def run(self) -> None:
        while True:
            if self._alarms:
                await self._send_first(self._alarms)
            elif self._unread:
                self._read(self._unread.pop())
                await asyncio.sleep(0)
            elif self._apologies and self._lasting:
                await self._send_first(self._apologies)
            else:
                await sleep_unless_woken(self._wake, 60)

    def _read(self, raw: dict[str, Any]) -> None:
        danger = danger_in(updates.text_of(raw))
        if danger and danger.sure:
            self._queue_once(self._alarms, raw, safety.alarm(danger))
        elif updates.is_private(updates.lane_of(raw)):
            self._queue_once(self._apologies, raw, pages.DELAYED)

    def _queue_once(self, queue: list[Notice], raw: dict[str, Any], message: Message) -> None:
        notice = (updates.lane_of(raw), Reply(html=message.html, thread=updates.thread_of(raw)))
        if notice not in self._noticed:
            self._noticed.add(notice)
            queue.append(notice)

    async def _send_first(self, queue: list[Notice]) -> None:
        notice = queue.pop(0)
        try:
            await calls.send(self._bot, *notice)
        except (BadRequest, Forbidden):
            pass
        except Exception as error:
            if notice in self._noticed:
                queue.append(notice)
            await asyncio.sleep(calls.pause_after(error, 1))
        await asyncio.sleep(SECONDS_BETWEEN_MESSAGES)
