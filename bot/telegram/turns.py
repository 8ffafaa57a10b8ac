"""Working through the inbox: each chat in order, and no chat waiting for another."""

import asyncio
import logging
from collections.abc import Awaitable
from contextlib import suppress
from dataclasses import replace
from enum import Enum, auto
from typing import Any

from telegram import Bot

from bot.app import App
from bot.chat.events import Pressed, Written
from bot.chat.messages import InlineAnswer
from bot.language import emergency_in
from bot.store import StorageFault
from bot.store.queues import Waiting
from bot.telegram import calls, updates
from bot.telegram.files import Files
from bot.telegram.outage import Outage, will_pass
from bot.telegram.pacing import Allowance, Errands, Lanes, Taken, doze
from bot.telegram.sender import Sender
from bot.views import pages
from tariffs.documents import Reading, looks_like_document

log = logging.getLogger(__name__)

FLOOD_BURST = 30
FLOOD_INTERVAL = 1.0
# An emergency passes whatever its chat has waiting, but cannot be used to flood either.
ALARM_BURST = 3
ALARM_INTERVAL = 10.0
ALARM_LOOKED_FOR_IN = 1000
# Nothing marks an album's last part, so it is the one that nothing follows for this long.
ALBUM_SECONDS = 1.5
# Inline queries come as fast as keys are pressed, and a late answer is thrown away.
INLINE_SHARE = 0.2
# Turns that share one commit, and so one wait for the disk, when that many chats are waiting.
BATCH = 100
# An update that was in hand when the process died this often is taken to be the cause.
GIVE_UP_AFTER = 5


class Wait(Enum):
    FOR_ALBUM = auto()


# What has to follow a turn's commit. A written event has to be read, and the turn taken again.
Outcome = Written | Wait | InlineAnswer | Pressed | None


class KeepsCrashingError(Exception):
    pass


class Turns:
    def __init__(self, app: App, bot: Bot, sender: Sender, outage: Outage) -> None:
        self._app, self._bot, self._sender, self._outage = app, bot, sender, outage
        self._inbox = app.store.inbox
        self._lanes, self._alarms, self._cursor = Lanes(), Lanes(), 0
        self._alarms_allowed = Allowance(ALARM_INTERVAL, ALARM_BURST)
        self._flood = Allowance(FLOOD_INTERVAL, FLOOD_BURST)
        self._slowed: set[int] = set()
        self._readings: dict[int, Reading] = {}
        self._waited_for_album: set[int] = set()
        self._files = Files(app, bot)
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
        batch: list[Taken] = []
        while len(batch) < BATCH and (taken := self._alarms.take(now) or self._lanes.take(now)):
            batch.append(taken)
            if taken.entry <= self._left_over:
                break
        if batch:
            self._commit(batch, now)
        return min(self._alarms.next_at(), self._lanes.next_at())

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
            now = self._time()
            for entry, lane in queued:
                free_at = max(now, self._flood.free_at(lane))
                if (lane in self._lanes or free_at > now) and self._may_pass(lane, entry, now):
                    self._alarms_allowed.spend(lane, now)
                    self._alarms.add(lane, entry, now)
                else:
                    self._lanes.add(lane, entry, free_at)
                self._cursor = entry

    def _may_pass(self, lane: int, entry: int, now: float) -> bool:
        """Whether it is an emergency. A bill has the emergency line's number on it too."""
        if self._alarms_allowed.free_at(lane) > now:
            return False
        text = updates.text_of(self._raw(entry))
        try:
            return bool(emergency_in(text[:ALARM_LOOKED_FOR_IN])) and not looks_like_document(text)
        except Exception:
            # The fault shows again in the text's own turn, which apologises for it.
            return False

    def _commit(self, batch: list[Taken], now: float) -> None:
        try:
            # An agent may be replying to a message whose ticket is not recorded yet.
            self._sender.settle()
            self._count_attempt(batch[-1].entry)
            waiting = self._inbox.get([each.entry for each in batch])
            with self._app.store.transaction():
                outcomes = [
                    self._take_turn(lane, entry, waiting[entry]) if entry in waiting else None
                    for _, lane, entry in batch
                ]
        except Exception as error:
            for taken in batch:
                taken.put_back(now)
            self._outage.failed(error, (self._raw(taken.entry) for taken in batch))
            raise
        self._outage.ended()
        for taken, outcome in zip(batch, outcomes, strict=True):
            self._follow_up(taken, outcome, now)
        self._sender.wake.set()
        self._tell_the_slowed(batch, now)

    def _follow_up(self, taken: Taken, outcome: Outcome, now: float) -> None:
        _, lane, entry = taken
        match outcome:
            case Written():
                self._errands.start(self._read(taken, outcome))
                return
            case Wait.FOR_ALBUM:
                self._waited_for_album.add(entry)
                taken.put_back(now + ALBUM_SECONDS)
                return
            case InlineAnswer():
                self._errands.start(_quietly(calls.answer_inline(self._bot, outcome)))
            case Pressed():
                self._errands.start(_quietly(self._bot.answer_callback_query(outcome.query_id)))
        if self._readings.pop(entry, None) is not None:
            self._app.store.forgetting.scrub_soon()
        self._attempted.discard(entry)
        self._waited_for_album.discard(entry)
        self._flood.spend(lane, now, INLINE_SHARE if lane > updates.INLINE_LANE else 1)
        taken.release(now if taken.lanes is self._alarms else self._free_at(lane))

    def _count_attempt(self, entry: int) -> None:
        """Once in a process's life: trying again while the disk is full is not a crash."""
        if entry <= self._left_over and entry not in self._attempted:
            self._inbox.count_attempt(entry)
            self._attempted.add(entry)

    def _raw(self, entry: int) -> dict[str, Any]:
        waiting = self._inbox.get([entry])
        return waiting[entry].raw if waiting else {}

    def _take_turn(self, lane: int, entry: int, waiting: Waiting) -> Outcome:
        """Whatever is wrong with one update, the others that share its commit go through."""
        try:
            outcome = self._handle(lane, entry, waiting)
        except Exception as error:
            if will_pass(error):
                raise
            log.exception("an update could not be handled")
            outcome = None
            if updates.is_private(lane):
                self._app.tell(lane, pages.APOLOGY, thread=updates.thread_of(waiting.raw))
        if not isinstance(outcome, Written | Wait):
            self._inbox.done(entry)
        return outcome

    def _handle(self, lane: int, entry: int, waiting: Waiting) -> Outcome:
        if waiting.attempts > GIVE_UP_AFTER:
            raise KeepsCrashingError
        event = updates.event_of(waiting.raw, self._bot.bot)
        if isinstance(event, Written):
            if entry in self._readings:
                event = replace(event, reading=self._readings[entry])
            elif self._app.wants_read(event):
                return event
            if waiting.album and self._inbox.album_goes_on(entry, lane, waiting.album):
                event = replace(event, more_to_come=True)
            elif (
                waiting.album
                and entry not in self._waited_for_album
                and not emergency_in(event.text)
            ):
                return Wait.FOR_ALBUM
        answer = self._app.handle(event) if event else None
        return event if isinstance(event, Pressed) else answer

    async def _read(self, taken: Taken, event: Written) -> None:
        self._readings[taken.entry] = await self._files.read(event)
        taken.put_back(self._time())
        self.wake.set()

    def _tell_the_slowed(self, batch: list[Taken], now: float) -> None:
        """Once for each flood: again only after the chat has had its whole allowance back."""
        self._slowed = {lane for lane in self._slowed if not self._flood.rested(lane, now)}
        for _, lane, _ in batch:
            held = lane in self._lanes and self._flood.free_at(lane) > now
            if held and updates.is_private(lane) and lane not in self._slowed:
                thread = updates.thread_of(self._raw(self._lanes.first(lane)))
                self._app.tell(lane, pages.SLOWED, thread=thread, urgent=True)
                self._slowed.add(lane)

    def _free_at(self, lane: int) -> float:
        return max(self._time(), self._flood.free_at(lane))


async def _quietly(answering: Awaitable[object]) -> None:
    """A late answer to a button or an inline query is refused, and nobody misses it."""
    with suppress(Exception):
        await answering
