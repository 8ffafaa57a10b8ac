"""Handling the updates in the inbox, a few in each transaction, in the scheduler's order."""

import asyncio
import logging
from collections.abc import Awaitable
from contextlib import suppress
from dataclasses import replace
from enum import Enum, auto
from math import inf
from typing import Any

from telegram import Bot

from bot.app import App
from bot.chat.events import Pressed, Written
from bot.chat.messages import InlineAnswer
from bot.language import emergency_in
from bot.store import StorageFault
from bot.store.queues import StoredUpdate
from bot.telegram import calls, updates
from bot.telegram.files import Files
from bot.telegram.outage import DatabaseOutage, is_temporary
from bot.telegram.pacing import BackgroundTasks, Claim, sleep_unless_woken
from bot.telegram.scheduler import Scheduler
from bot.telegram.sender import Sender
from bot.views import pages
from tariffs.documents import Reading, looks_like_document

log = logging.getLogger(__name__)

EMERGENCY_CHARS_READ = 1000
# Nothing marks an album's last part, so it is the one that nothing follows for this long.
ALBUM_SECONDS = 1.5
# Turns share one commit, and so one wait for the disk, until they have taken this long.
BATCH_SECONDS = 0.025
SCREENING_SECONDS = 0.01
# Enough passes of the event loop to store an update that has come, and to send a ready reply.
PASSES_BETWEEN_BATCHES = 10
# An update that was in hand when the process died this often is taken to be the cause.
GIVE_UP_AFTER = 5


class Wait(Enum):
    FOR_ALBUM = auto()


# What is left to do after the commit. `Written`: read its document, then take the turn again.
Outcome = Written | Wait | InlineAnswer | Pressed | None


class KeepsCrashingError(Exception):
    """The update was being handled at too many crashes to be tried again."""


class Turns:
    """A turn is the handling of one update. It runs on the event loop and is never interrupted."""

    def __init__(self, app: App, bot: Bot, sender: Sender, outage: DatabaseOutage) -> None:
        self._app, self._bot, self._sender, self._outage = app, bot, sender, outage
        self._inbox = app.store.inbox
        self._time = asyncio.get_running_loop().time
        self._scheduler = Scheduler(self._is_emergency, self._time)
        self._cursor = 0
        self._readings: dict[int, Reading] = {}
        self._waited_for_album: set[int] = set()
        self._files = Files(app, bot)
        self._tasks = BackgroundTasks()
        self.wake = asyncio.Event()
        self._load()
        # Entries up to this one are left from an earlier run, which one of them may have ended.
        self._left_over = self._cursor
        self._attempted: set[int] = set()

    async def run(self) -> None:
        while True:
            due = self.step()
            for _ in range(PASSES_BETWEEN_BATCHES):
                await asyncio.sleep(0)
            await sleep_unless_woken(self.wake, min(due - self._time(), 60))
            await self._sender.catch_up()

    def step(self) -> float:
        """Handle one batch, and return when the next is due."""
        self._load()
        self._scheduler.screen(SCREENING_SECONDS)
        if first := self._scheduler.take():
            self._run_batch(first)
        return self._scheduler.next_at()

    async def finish(self, seconds: float) -> None:
        """At shutdown, wait for files being read. What is not handled stays in the inbox."""
        deadline = self._time() + seconds
        with suppress(StorageFault):
            while self._time() < deadline and (self.step() <= self._time() or self._tasks):
                self._sender.step(alerts=False)
                await sleep_unless_woken(self.wake, 0.005)
        await self._tasks.cancel()

    def _load(self) -> None:
        while queued := self._inbox.waiting(self._cursor, 1000):
            for entry, lane in queued:
                self._scheduler.add(lane, entry)
                self._cursor = entry

    def _is_emergency(self, entry: int) -> bool:
        """A pasted bill is none, although it has the emergency line's number on it."""
        try:
            text = updates.text_of(self._raw(entry))
            return bool(emergency_in(text[:EMERGENCY_CHARS_READ])) and not looks_like_document(text)
        except Exception:
            # The fault shows again in the text's own turn, which apologises for it.
            return False

    def _run_batch(self, first: Claim) -> None:
        """Take turns in one transaction. If it fails, every update goes back to its queue."""
        batch, outcomes = [first], []
        try:
            # An agent may be replying to a message whose ticket is not recorded yet.
            self._sender.record_sent()
            self._count_attempt(first.entry)
            with self._app.store.transaction():
                deadline = self._time() + BATCH_SECONDS
                outcomes.append(self._take_turn(first))
                while self._time() < deadline and (claim := self._next_in_batch(first)):
                    batch.append(claim)
                    outcomes.append(self._take_turn(claim))
        except Exception as error:
            for claim in batch:
                claim.put_back(self._time())
            self._outage.failed(error, self._inbox.updates())
            raise
        self._outage.ended()
        for claim, outcome in zip(batch, outcomes, strict=True):
            self._follow_up(claim, outcome)
        self._sender.wake.set()
        for lane, entry in self._scheduler.newly_slowed([claim.chat for claim in batch]):
            if updates.is_private(lane):
                thread = updates.thread_of(self._raw(entry))
                self._app.tell(lane, pages.SLOWED, thread=thread, urgent=True)

    def _next_in_batch(self, first: Claim) -> Claim | None:
        """An emergency's answer waits for no other turn, and a left-over update goes alone."""
        if first.entry <= self._left_over or self._scheduler.is_urgent(first):
            return None
        claim = self._scheduler.take()
        if claim and claim.entry <= self._left_over:
            claim.put_back(-inf)
            return None
        return claim

    def _follow_up(self, claim: Claim, outcome: Outcome) -> None:
        entry = claim.entry
        match outcome:
            case Written():
                self._tasks.start(self._read(claim, outcome))
                return
            case Wait.FOR_ALBUM:
                self._waited_for_album.add(entry)
                claim.put_back(self._time() + ALBUM_SECONDS)
                return
            case InlineAnswer():
                self._tasks.start(_quietly(calls.answer_inline(self._bot, outcome)))
            case Pressed():
                self._tasks.start(_quietly(self._bot.answer_callback_query(outcome.query_id)))
        if self._readings.pop(entry, None) is not None:
            self._app.store.forgetting.scrub_soon()
        self._attempted.discard(entry)
        self._waited_for_album.discard(entry)
        self._scheduler.done(claim)

    def _count_attempt(self, entry: int) -> None:
        """Count a left-over update once a run: trying again on a full disk is not a crash."""
        if entry <= self._left_over and entry not in self._attempted:
            self._inbox.count_attempt(entry)
            self._attempted.add(entry)

    def _raw(self, entry: int) -> dict[str, Any]:
        waiting = self._inbox.get(entry)
        return waiting.raw if waiting else {}

    def _take_turn(self, claim: Claim) -> Outcome:
        """Whatever is wrong with one update, the others that share its commit go through."""
        _, lane, entry = claim
        began, waiting = self._time(), self._inbox.get(entry)
        if waiting is None:
            return None
        try:
            outcome = self._handle(lane, entry, waiting)
        except Exception as error:
            if is_temporary(error):
                raise
            log.exception("an update could not be handled")
            outcome = None
            if updates.is_private(lane):
                self._app.tell(lane, pages.APOLOGY, thread=updates.thread_of(waiting.raw))
        if not isinstance(outcome, Written | Wait):
            self._inbox.done(entry)
        self._scheduler.charge(lane, began)
        return outcome

    def _handle(self, lane: int, entry: int, waiting: StoredUpdate) -> Outcome:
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

    async def _read(self, claim: Claim, event: Written) -> None:
        self._readings[claim.entry] = await self._files.read(event)
        claim.put_back(self._time())
        self.wake.set()


async def _quietly(answering: Awaitable[object]) -> None:
    """Ignore failures: Telegram refuses a late answer to a button or an inline query."""
    with suppress(Exception):
        await answering
