"""The one sender: replies first, alerts with what is left, all within Telegram's limits."""

import asyncio
import logging
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import inf

from telegram import Bot
from telegram.error import BadRequest, ChatMigrated, Forbidden, RetryAfter

from bot.alerting import Alert
from bot.app import App
from bot.records import Reply
from bot.store import StorageFault
from bot.store.queues import Queued
from bot.telegram import calls
from bot.telegram.pacing import Allowance, Lanes, Window, back_off, doze

log = logging.getLogger(__name__)

# Only these can repeat after a kill. A chart, drawn and sent one at a time, is the sixteenth.
IN_FLIGHT = 15
ALERTS_IN_FLIGHT = 12
ALERTS_SHARE = 0.92
CHAT_BURST = 3
LOOK_FOR_ALERTS_EVERY = 0.5
_GONE = ("chat not found", "user not found", "peer_id_invalid", "deactivated")


@dataclass(frozen=True, slots=True)
class Parcel:
    entry: int
    chat: int
    content: Reply | Alert

    @property
    def reply(self) -> Reply:
        return self.content.reply if isinstance(self.content, Alert) else self.content


class Sender:
    def __init__(self, app: App, bot: Bot) -> None:
        self._app, self._bot = app, bot
        rate = app.settings.messages_per_second
        self._overall = Window(rate)
        # One a second in a chat at the standard rate, and faster in step with a raised one.
        self._private = Allowance(min(1, 30 / rate), CHAT_BURST)
        self._groups = Allowance(3.5, CHAT_BURST)
        self._broadcast = Allowance(1 / (rate * ALERTS_SHARE), 2 + rate / 50)
        self._lanes, self._cursor = Lanes(), 0
        self._alerts: deque[Queued] = deque()
        self._alerts_from = app.channel.first
        self._alerting: set[int] = set()
        self._replies_at = self._alerts_at = -inf
        self._throttled: tuple[int, float] = (0, -inf)
        self._failures: dict[int, tuple[int, float]] = {}
        self._flying = 0
        self._unsettled: list[tuple[Parcel, Callable[[], None]]] = []
        self._hurried: set[int] = set()
        self._tasks: set[asyncio.Task[None]] = set()
        self._easel = asyncio.Lock()
        self.wake = asyncio.Event()
        self._time = asyncio.get_running_loop().time

    def hurry(self, entry: int) -> None:
        """Put a reply ahead of the others for its chat."""
        self._hurried.add(entry)

    async def run(self) -> None:
        while True:
            await doze(self.wake, min(self.step() - self._time(), LOOK_FOR_ALERTS_EVERY))

    def step(self, *, alerts: bool = True) -> float:
        """Start what can be started, and say when there may be more."""
        self._load()
        due = self._start_replies()
        # Recording comes second, so that no reply waits for the disk.
        if self.settle():
            due = self._start_replies()
        return min(due, self._start_alerts()) if alerts else due

    def settle(self) -> bool:
        """Record what has been sent, all in one transaction."""
        if not self._unsettled:
            return False
        with self._app.store.transaction():
            for _, record in self._unsettled:
                record()
        for parcel, _ in self._unsettled:
            self._release(parcel)
        self._unsettled.clear()
        self.wake.set()
        return True

    async def drain(self, seconds: float) -> None:
        """On the way out: send the replies that can go now. The rest wait in the outbox."""
        deadline = self._time() + seconds
        try:
            while self._time() < deadline:
                due = self.step(alerts=False) if self._time() < deadline - 1 else inf
                self.settle()
                if not self._tasks and (due > self._time() + 1 or self._failures):
                    break
                await doze(self.wake, 0.02)
        except StorageFault:
            log.warning("the database is not writable; messages in flight may repeat")
        for task in self._tasks:
            task.cancel()

    def _load(self) -> None:
        while queued := self._app.store.outbox.replies(self._app.channel, self._cursor):
            for entry, chat in queued:
                self._lanes.add(chat, entry, self._free_at(chat), first=entry in self._hurried)
                self._hurried.discard(entry)
            self._cursor = queued[-1].id

    def _start_replies(self) -> float:
        while self._flying < IN_FLIGHT:
            now = self._time()
            due = max(self._lanes.next_at(), self._overall.free_at(), self._replies_at)
            if due > now or (taken := self._lanes.take(now)) is None:
                return due
            chat, entry = taken
            try:
                reply = self._app.outgoing(entry, chat)
            except BaseException:
                self._lanes.release(chat, now + 1, again=entry)
                raise
            if reply is None:
                self._lanes.release(chat, now)
            else:
                self._start(Parcel(entry, chat, reply), now)
        return inf

    def _start_alerts(self) -> float:
        """Each call looks at a few, so that a long run of cancelled ones holds up nothing."""
        for _ in range(20):
            now = self._time()
            due = max(self._alerts_at, self._broadcast.free_at(0), self._overall.free_at())
            if self._flying >= ALERTS_IN_FLIGHT or due > now:
                return inf if due <= now else due
            queued = self._next_alert()
            if queued is None:
                self._alerts_at = now + LOOK_FOR_ALERTS_EVERY
                return self._alerts_at
            chat = queued.chat
            if chat in self._alerting or chat in self._lanes or self._free_at(chat) > self._time():
                continue
            if alert := self._app.outgoing_alert(*queued):
                self._broadcast.spend(0, now)
                self._alerting.add(chat)
                self._start(Parcel(queued.id, chat, alert), now)
        return self._time()

    def _next_alert(self) -> Queued | None:
        """Goes round the waiting alerts by chat; None at the end of a round."""
        channel = self._app.channel
        if self._app.quiet:
            self._alerts.clear()
        elif not self._alerts:
            self._alerts += self._app.store.outbox.alerts(channel._replace(first=self._alerts_from))
        self._alerts_from = self._alerts[-1].chat + 1 if self._alerts else channel.first
        return self._alerts.popleft() if self._alerts else None

    def _start(self, parcel: Parcel, now: float) -> None:
        self._flying += parcel.reply.chart is None
        self._overall.spend(now)
        self._allowance(parcel.chat).spend(parcel.chat, now)
        task = asyncio.create_task(self._deliver(parcel))
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _deliver(self, parcel: Parcel) -> None:
        app, entry, chat = self._app, parcel.entry, parcel.chat
        try:
            message_id = await self._send(parcel)
        except RetryAfter as error:
            self._wait_out(parcel, error)
        except (Forbidden, BadRequest, ChatMigrated, UndrawableError) as error:
            gone = isinstance(error, Forbidden | ChatMigrated)
            gone = gone or any(words in str(error).lower() for words in _GONE)
            log.log(
                logging.INFO if gone else logging.ERROR, "undeliverable: %s", type(error).__name__
            )
            self._finish(parcel, partial(app.undeliverable, entry, chat, parcel.content, gone=gone))
        except Exception as error:
            # Whatever else came back, rubbish included, may pass.
            failures = self._failures.get(chat, (0, 0))[0] + 1
            if failures == 1 and len(self._failures) < 3:
                log.warning("sending failed and will be retried: %s", type(error).__name__)
            self._retry(parcel, failures, back_off(failures))
        else:
            self._finish(parcel, partial(app.delivered, entry, chat, parcel.content, message_id))
        self.wake.set()

    async def _send(self, parcel: Parcel) -> int:
        reply = parcel.reply
        if reply.chart is None:
            return await calls.send(self._bot, parcel.chat, reply)
        async with self._easel:
            try:
                picture = await asyncio.to_thread(self._app.painter(reply.chart))
            except Exception:
                log.exception("a chart could not be drawn")
                raise UndrawableError from None
            return await calls.send(self._bot, parcel.chat, reply, picture)

    def _wait_out(self, parcel: Parcel, error: RetryAfter) -> None:
        """A 429 does not say which limit was hit: it is the overall one if two chats meet it."""
        seconds, now = calls.seconds_to_wait(error), self._time()
        other, until = self._throttled
        if other != parcel.chat and until > now:
            self._replies_at = max(self._replies_at, min(until, now + seconds))
        self._throttled = (parcel.chat, now + seconds)
        self._alerts_at = max(self._alerts_at, now + seconds)
        log.warning("Telegram asks to wait %d s", seconds)
        self._retry(parcel, 1, seconds)

    def _retry(self, parcel: Parcel, failures: int, seconds: float) -> None:
        now = self._time()
        if len(self._failures) > 1000:
            self._failures = {c: f for c, f in self._failures.items() if f[1] > now - 60}
        self._failures[parcel.chat] = (failures, now + seconds)
        self._release(parcel, again=True)

    def _finish(self, parcel: Parcel, record: Callable[[], None]) -> None:
        self._failures.pop(parcel.chat, None)
        self._unsettled.append((parcel, record))

    def _release(self, parcel: Parcel, *, again: bool = False) -> None:
        self._flying -= parcel.reply.chart is None
        if isinstance(parcel.content, Alert):
            self._alerting.discard(parcel.chat)
        else:
            self._lanes.release(
                parcel.chat, self._free_at(parcel.chat), parcel.entry if again else None
            )

    def _free_at(self, chat: int) -> float:
        waiting = self._failures.get(chat, (0, -inf))[1]
        return max(self._time(), waiting, self._allowance(chat).free_at(chat))

    def _allowance(self, chat: int) -> Allowance:
        return self._private if chat > 0 else self._groups


class UndrawableError(Exception):
    pass
