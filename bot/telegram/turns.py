"""Working through the inbox: each chat in order, and no chat waiting for another."""

import asyncio
import json
import logging
from collections.abc import Awaitable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from telegram import Bot

from bot.app import App
from bot.chat.events import Pressed, Written
from bot.chat.messages import InlineAnswer
from bot.store import StorageFault
from bot.telegram import calls, updates
from bot.telegram.outage import Outage, will_pass
from bot.telegram.pacing import Allowance, Errands, Lanes, doze
from bot.telegram.sender import Sender
from bot.views import pages
from tariffs.documents import Reading, Unreadable, UnreadableReason, read_file

log = logging.getLogger(__name__)

FLOOD_BURST = 30
FLOOD_INTERVAL = 1.0
# Inline queries come as fast as keys are pressed, and a late answer is thrown away.
INLINE_SHARE = 0.2
# Turns that share one commit, and so one wait for the disk, when that many chats are waiting.
BATCH = 100
# Files in memory, and those of them being read: a slow download takes no reader's place.
FILES_AT_ONCE = 6
READERS = 2
# An update that was in hand when the process died this often is taken to be the cause.
GIVE_UP_AFTER = 5


# What has to follow a turn's commit. A written event has to be read, and the turn taken again.
Outcome = Written | InlineAnswer | Pressed | None


class KeepsCrashingError(Exception):
    pass


class Turns:
    def __init__(self, app: App, bot: Bot, sender: Sender, outage: Outage) -> None:
        self._app, self._bot, self._sender, self._outage = app, bot, sender, outage
        self._inbox = app.store.inbox
        self._lanes, self._cursor = Lanes(), 0
        self._flood = Allowance(FLOOD_INTERVAL, FLOOD_BURST)
        self._slowed: set[int] = set()
        self._readings: dict[int, Reading] = {}
        self._files, self._readers = asyncio.Semaphore(FILES_AT_ONCE), asyncio.Semaphore(READERS)
        self._errands = Errands()
        self.wake = asyncio.Event()
        self._time = asyncio.get_running_loop().time
        self._load()
        self._left_over = self._cursor
        self._attempted: set[int] = set()

    async def run(self) -> None:
        while True:
            await doze(self.wake, min(self.step() - self._time(), 60))
            await self._sender.catch_up()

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
            while self._time() < deadline and (self.step() <= self._time() or self._errands):
                self._sender.step(alerts=False)
                await doze(self.wake, 0.005)
        await self._errands.cancel()

    def _load(self) -> None:
        while queued := self._inbox.waiting(self._cursor, 1000):
            for entry, lane in queued:
                self._lanes.add(lane, entry, self._free_at(lane))
            self._cursor = queued[-1].id

    def _commit(self, batch: list[tuple[int, int]], now: float) -> None:
        try:
            # An agent may be replying to a message whose ticket is not recorded yet.
            self._sender.settle()
            self._count_attempt(batch[-1][1])
            texts = map(updates.text_of, self._bodies(batch if len(batch) > 1 else []))
            with self._app.reading_ahead(texts), self._app.store.transaction():
                outcomes = [self._take_turn(lane, entry) for lane, entry in batch]
        except Exception as error:
            for lane, entry in batch:
                self._lanes.release(lane, now, again=entry)
            self._outage.failed(error, self._bodies(batch))
            raise
        self._outage.ended()
        for (lane, entry), outcome in zip(batch, outcomes, strict=True):
            if isinstance(outcome, Written):
                self._errands.start(self._read(lane, entry, outcome))
                continue
            if isinstance(outcome, InlineAnswer):
                self._errands.start(_quietly(calls.answer_inline(self._bot, outcome)))
            elif isinstance(outcome, Pressed):
                self._errands.start(_quietly(self._bot.answer_callback_query(outcome.query_id)))
            self._readings.pop(entry, None)
            self._attempted.discard(entry)
            self._flood.spend(lane, now, INLINE_SHARE if lane > updates.INLINE_LANE else 1)
            self._lanes.release(lane, self._free_at(lane))
        self._sender.wake.set()
        self._tell_the_slowed([lane for lane, _ in batch], now)

    def _count_attempt(self, entry: int) -> None:
        """Once in a process's life: trying again while the disk is full is not a crash."""
        if entry <= self._left_over and entry not in self._attempted:
            self._inbox.count_attempt(entry)
            self._attempted.add(entry)

    def _bodies(self, batch: list[tuple[int, int]]) -> Iterator[dict[str, Any]]:
        for _, entry in batch:
            if waiting := self._inbox.get(entry):
                yield json.loads(waiting[0])

    def _take_turn(self, lane: int, entry: int) -> Outcome:
        """Whatever is wrong with one update, the others that share its commit go through."""
        try:
            outcome = self._handle(entry)
        except Exception as error:
            if will_pass(error):
                raise
            log.exception("an update could not be handled")
            outcome = None
            if updates.is_private(lane):
                self._app.tell(lane, pages.APOLOGY)
        if not isinstance(outcome, Written):
            self._inbox.done(entry)
        return outcome

    def _handle(self, entry: int) -> Outcome:
        waiting = self._inbox.get(entry)
        if waiting is None:
            return None
        body, attempts = waiting
        if attempts > GIVE_UP_AFTER:
            raise KeepsCrashingError
        event = updates.event_of(json.loads(body), self._bot.bot)
        if isinstance(event, Written):
            if entry in self._readings:
                event = replace(event, reading=self._readings[entry])
            elif self._app.wants_read(event):
                return event
        answer = self._app.handle(event) if event else None
        return event if isinstance(event, Pressed) else answer

    async def _read(self, lane: int, entry: int, event: Written) -> None:
        try:
            async with self._files:
                reading = await self._reading_of(event)
        except Exception:
            log.exception("a file could not be read")
            reading = Unreadable(UnreadableReason.DAMAGED, "reading failed")
        self._readings[entry] = reading
        self._lanes.release(lane, self._time(), again=entry)
        self.wake.set()

    async def _reading_of(self, event: Written) -> Reading:
        file = event.attachment
        data = await calls.download(self._bot, file) if file else event.text.encode()
        if isinstance(data, Unreadable):
            return data
        async with self._readers:
            return await asyncio.to_thread(read_file, data, self._app.catalogue.market())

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


async def _quietly(answering: Awaitable[object]) -> None:
    """A late answer to a button or an inline query is refused, and nobody misses it."""
    with suppress(Exception):
        await answering
