"""Working through the inbox: each chat in order, and no chat waiting for another."""

import asyncio
import json
import logging
from collections.abc import Coroutine
from contextlib import suppress
from dataclasses import replace
from typing import Any

from telegram import Bot

from bot.app import App
from bot.events import Event, Pressed, Written
from bot.messages import Attachment, InlineAnswer
from bot.store import StorageFault
from bot.telegram import calls, updates
from bot.telegram.outage import Outage
from bot.telegram.pacing import Allowance, Lanes, doze
from bot.telegram.sender import Sender
from bot.views import pages
from tariffs.documents import Reading, Unreadable, UnreadableReason

log = logging.getLogger(__name__)

FLOOD_BURST = 30
FLOOD_INTERVAL = 1.0
# Turns that share one commit, and so one wait for the disk.
BATCH = 15
FILES_AT_ONCE = 2
# An update that was in hand when the process died this often is taken to be the cause.
GIVE_UP_AFTER = 5


class Turns:
    def __init__(self, app: App, bot: Bot, sender: Sender, outage: Outage) -> None:
        self._app, self._bot, self._sender, self._outage = app, bot, sender, outage
        self._inbox = app.store.inbox
        self._lanes, self._cursor = Lanes(), 0
        self._flood = Allowance(FLOOD_INTERVAL, FLOOD_BURST)
        self._slowed: set[int] = set()
        self._readings: dict[int, Reading] = {}
        self._readers = asyncio.Semaphore(FILES_AT_ONCE)
        self._tasks: set[asyncio.Task[None]] = set()
        self.wake = asyncio.Event()
        self._time = asyncio.get_running_loop().time
        self._load()
        self._left_over = self._cursor

    async def run(self) -> None:
        while True:
            await doze(self.wake, min(self.step() - self._time(), 60))

    def step(self) -> float:
        """Handle one batch, and say when the next is due."""
        self._load()
        now = self._time()
        batch: list[tuple[int, int]] = []
        while len(batch) < BATCH and (taken := self._lanes.take(now)):
            batch.append(taken)
            if taken[1] <= self._left_over:
                break
        if batch:
            self._commit(batch, now)
        return self._lanes.next_at()

    async def finish(self, seconds: float) -> None:
        """On the way out: wait for files being read. What is not handled stays in the inbox."""
        deadline = self._time() + seconds
        with suppress(StorageFault):
            while self._time() < deadline and (self.step() <= self._time() or self._tasks):
                self._sender.step(alerts=False)
                await doze(self.wake, 0.005)
        for task in self._tasks:
            task.cancel()

    def _load(self) -> None:
        while queued := self._inbox.waiting(self._cursor, 1000):
            for entry, lane in queued:
                self._lanes.add(lane, entry, self._free_at(lane))
            self._cursor = queued[-1].id

    def _commit(self, batch: list[tuple[int, int]], now: float) -> None:
        try:
            # An agent may be replying to a message whose ticket is not recorded yet.
            self._sender.settle()
            if batch[-1][1] <= self._left_over:
                self._inbox.count_attempt(batch[-1][1])
            with self._app.store.transaction():
                outcomes = [self._handle(lane, entry) for lane, entry in batch]
        except BaseException:
            for lane, entry in batch:
                self._lanes.release(lane, now, again=entry)
            self._outage.failed({lane: "" for lane, _ in batch})
            raise
        self._outage.ended()
        for (lane, entry), outcome in zip(batch, outcomes, strict=True):
            if isinstance(outcome, Attachment):
                self._spawn(self._read(lane, entry, outcome))
                continue
            if isinstance(outcome, InlineAnswer):
                self._spawn(calls.answer_inline(self._bot, outcome))
            elif isinstance(outcome, Pressed):
                self._spawn(self._bot.answer_callback_query(outcome.query_id))
            self._readings.pop(entry, None)
            self._flood.spend(lane, now)
            self._lanes.release(lane, self._free_at(lane))
        self._tell_the_slowed([lane for lane, _ in batch], now)
        self._sender.wake.set()

    def _handle(self, lane: int, entry: int) -> Attachment | InlineAnswer | Pressed | None:
        """Returns what has to follow the commit. An attachment has to be read first."""
        event = self._event(lane, entry)
        if isinstance(event, Written) and event.attachment:
            if entry in self._readings:
                event = replace(event, reading=self._readings[entry])
            elif self._app.wants_read(event):
                return event.attachment
        answer = self._app.handle(event) if event else None
        self._inbox.done(entry)
        return event if isinstance(event, Pressed) else answer

    def _event(self, lane: int, entry: int) -> Event | None:
        waiting = self._inbox.get(entry)
        if waiting is None:
            return None
        body, attempts = waiting
        try:
            if attempts <= GIVE_UP_AFTER:
                return updates.event_of(json.loads(body), self._bot.bot)
            log.error("gave up on an update that was in hand at %d crashes", GIVE_UP_AFTER)
        except Exception:
            log.exception("an update could not be parsed")
        if updates.is_private(lane):
            self._app.tell(lane, pages.APOLOGY)
        return None

    async def _read(self, lane: int, entry: int, attachment: Attachment) -> None:
        try:
            async with self._readers:
                reading = await calls.read(self._bot, attachment, self._app.catalogue.market())
        except Exception:
            log.exception("a file could not be read")
            reading = Unreadable(UnreadableReason.DAMAGED, "reading failed")
        self._readings[entry] = reading
        self._lanes.release(lane, self._time(), again=entry)
        self.wake.set()

    def _tell_the_slowed(self, lanes: list[int], now: float) -> None:
        """Once for each flood: again only after the chat has had its whole allowance back."""
        self._slowed = {lane for lane in self._slowed if not self._flood.rested(lane, now)}
        for lane in lanes:
            held = lane in self._lanes and self._flood.free_at(lane) > now
            if held and updates.is_private(lane) and lane not in self._slowed:
                self._sender.hurry(self._app.tell(lane, pages.SLOWED))
                self._slowed.add(lane)

    def _free_at(self, lane: int) -> float:
        return max(self._time(), self._flood.free_at(lane))

    def _spawn(self, work: Coroutine[Any, Any, object]) -> None:
        async def run() -> None:
            # A late answer to a button or an inline query is refused, and nobody misses it.
            with suppress(Exception):
                await work

        task = asyncio.create_task(run())
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
