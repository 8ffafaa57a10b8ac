"""The one sender: emergencies, then replies, then alerts, all within Telegram's limits."""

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
from bot.process.chart_worker import ChartWorker
from bot.records import Reply
from bot.records.charts import Chart
from bot.store import StorageFault, StoreError
from bot.store.queues import Queued
from bot.telegram import calls
from bot.telegram.api import InternalError
from bot.telegram.outage import is_temporary
from bot.telegram.pacing import BackgroundTasks, ChatQueues, Claim, sleep_unless_woken
from bot.telegram.retries import Decision, RetryPolicy
from bot.telegram.throttle import Throttle
from bot.views import pages

log = logging.getLogger(__name__)

# Sent but not yet recorded as sent: only these can repeat after a kill.
IN_FLIGHT = 16
ALERTS_IN_FLIGHT = 12
# Beyond IN_FLIGHT, so that messages which hang leave room for an emergency.
URGENT_IN_FLIGHT = 24
LOOK_FOR_ALERTS_EVERY = 0.5
CATCH_UP_SECONDS = 0.1
FAILURES_LOGGED = 3


@dataclass(frozen=True, slots=True)
class Delivery:
    """A message being sent. A reply has a `claim` on its chat's queue; an alert has none."""

    entry: int
    chat: int
    content: Reply | Alert
    claim: Claim | None = None

    @property
    def is_alert(self) -> bool:
        return isinstance(self.content, Alert)

    @property
    def reply(self) -> Reply:
        return self.content.reply if isinstance(self.content, Alert) else self.content


class Sender:
    def __init__(self, app: App, bot: Bot, reachable: Callable[[], bool]) -> None:
        self._app, self._bot, self._reachable = app, bot, reachable
        self._throttle = Throttle(app.settings.messages_per_second)
        self.retries = RetryPolicy()
        # A message that keeps failing moves aside, where it holds up none of the others.
        self._urgent, self._ordinary, self._aside = ChatQueues(), ChatQueues(), ChatQueues()
        self._cursor = 0
        self._alerts: deque[Queued] = deque()
        self._alerts_from = app.channel.first
        self._alerting: set[int] = set()
        self._in_flight = 0
        self._unrecorded: list[tuple[Delivery, Callable[[], None]]] = []
        self._chart_worker = ChartWorker()
        # By entry; None for a chart that could not be drawn.
        self._pictures: dict[int, bytes | None] = {}
        self._tasks = BackgroundTasks()
        self.wake = asyncio.Event()
        self._time = asyncio.get_running_loop().time

    async def run(self) -> None:
        while True:
            await sleep_unless_woken(
                self.wake, min(self.step() - self._time(), LOOK_FOR_ALERTS_EVERY)
            )

    async def catch_up(self) -> None:
        """Wait briefly while the sender is full, so that replies are not made faster than sent."""
        deadline = self._time() + CATCH_UP_SECONDS
        while self._in_flight >= IN_FLIGHT and self._ordinary.next_at() <= self._time() < deadline:  # noqa: ASYNC110
            await asyncio.sleep(0.002)

    def step(self, *, alerts: bool = True) -> float:
        """Start sending whatever the limits allow, and return when there may be more to send."""
        self._load()
        due = self._start_replies()
        # Recording comes second, so that no reply waits for the disk.
        if self.record_sent():
            due = self._start_replies()
        return min(due, self._start_alerts()) if alerts else due

    def record_sent(self) -> bool:
        """Record what has been sent, all in one transaction."""
        if not self._unrecorded:
            return False
        store = self._app.store
        # A power cut may then repeat a few replies, but not a stretch of a broadcast.
        with store.transaction(
            hasty=not any(delivery.is_alert for delivery, _ in self._unrecorded)
        ):
            for delivery, record in self._unrecorded:
                try:
                    with store.transaction():
                        record()
                except Exception as error:
                    if is_temporary(error):
                        raise
                    log.exception("a delivery could not be recorded")
                    store.outbox.remove(delivery.entry)
        for delivery, _ in self._unrecorded:
            self._release(delivery)
        self._unrecorded.clear()
        self.wake.set()
        return True

    async def drain(self, seconds: float) -> None:
        """At shutdown, send the replies that can go soon. The rest wait in the outbox."""
        deadline = self._time() + seconds
        try:
            while (now := self._time()) < deadline:
                # The last second is for answers: a message cut off in flight would repeat.
                due = self.step(alerts=False) if now < deadline - 1 else inf
                if not self._tasks and due > self._time() + 1.1:
                    break
                await sleep_unless_woken(self.wake, 0.02)
            self.record_sent()
        except StorageFault:
            log.warning("the database is not writable; messages in flight may repeat")
        await self._tasks.cancel()
        await self._chart_worker.close()

    def _load(self) -> None:
        outbox = self._app.store.outbox
        while queued := outbox.replies(self._app.channel, self._cursor):
            urgent = outbox.urgent(self._cursor)
            for entry, chat in queued:
                if entry in urgent:
                    self._urgent.add(chat, entry, self._time())
                else:
                    self._ordinary.add(chat, entry, self._free_at(chat))
            self._cursor = queued[-1].id

    def _start_replies(self) -> float:
        return min(
            self._start_from(self._urgent, URGENT_IN_FLIGHT, self._throttle.urgent_at),
            self._start_from(self._ordinary, IN_FLIGHT, self._throttle.replies_at),
            self._start_from(self._aside, IN_FLIGHT, self._throttle.replies_at),
        )

    def _start_from(self, queues: ChatQueues, room: int, allowed_at: Callable[[], float]) -> float:
        while self._in_flight < room:
            now, due = self._time(), max(queues.next_at(), allowed_at())
            if due > now or (claim := queues.take(now)) is None:
                return due
            try:
                reply = self._reply(claim.entry, claim.chat)
            except BaseException:
                claim.put_back(now)
                raise
            if reply is None:
                self._pictures.pop(claim.entry, None)
                self.retries.forget(claim.entry)
                claim.release(now)
            elif reply.chart and claim.entry not in self._pictures:
                self._tasks.start(self._draw(claim, reply.chart, reply.thread))
            else:
                self._start(Delivery(claim.entry, claim.chat, reply, claim), now)
        return inf

    def _reply(self, entry: int, chat: int) -> Reply | None:
        """The reply to send: None if it was erased, an apology if it cannot be read or drawn."""
        try:
            if self._pictures.get(entry, b"") is not None:
                return self._app.outgoing(entry, chat)
        except Exception as error:
            if is_temporary(error):
                raise
            log.exception("a queued reply could not be read")
        return Reply.of(pages.APOLOGY)

    async def _draw(self, claim: Claim, chart: Chart, thread: int | None) -> None:
        """Draw a reply's chart. Its own chat's later replies wait for it; other chats do not."""
        try:
            async with calls.showing(self._bot, "upload_photo", claim.chat, thread):
                self._pictures[claim.entry] = await self._chart_worker.draw(
                    self._app.painter(chart)
                )
        except Exception:
            log.exception("a chart could not be drawn")
            self._pictures[claim.entry] = None
        claim.put_back(self._free_at(claim.chat))
        self.wake.set()

    def _start_alerts(self) -> float:
        """Start a few alerts; only a few, so that a long run of cancelled ones delays nothing."""
        for _ in range(20):
            now = self._time()
            if self._in_flight >= ALERTS_IN_FLIGHT:
                return inf
            if (due := self._throttle.alerts_at()) > now:
                return due
            if queued := self._next_alert():
                self._try_alert(*queued, now)
            else:
                self._throttle.hold_alerts(now + LOOK_FOR_ALERTS_EVERY)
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

    def _try_alert(self, entry: int, chat: int, now: float) -> None:
        """Send the alert if its chat is free; otherwise it stays for the next round."""
        busy = chat in self._alerting or chat in self._ordinary
        if busy or max(self._throttle.chat_at(chat), self.retries.due(entry)) > now:
            return
        try:
            alert = self._app.outgoing_alert(entry, chat)
        except Exception as error:
            if is_temporary(error) or isinstance(error, StoreError):
                raise
            # The watch still holds what was last told, so the next change raises it again.
            log.exception("an alert could not be worded and was dropped")
            self._app.store.outbox.remove(entry)
            return
        if alert:
            self._alerting.add(chat)
            self._start(Delivery(entry, chat, alert), now)

    def _start(self, delivery: Delivery, now: float) -> None:
        self._in_flight += 1
        self._throttle.leaving(now, alert=delivery.is_alert)
        self._tasks.start(self._deliver(delivery))

    async def _deliver(self, delivery: Delivery) -> None:
        entry, chat = delivery.entry, delivery.chat
        try:
            message_id = await self._send(delivery)
        except RetryAfter as error:
            seconds = calls.seconds_to_wait(error)
            log.warning("Telegram asks to wait %d s", seconds)
            self._throttle.told_to_wait(chat, self._time(), seconds, alert=delivery.is_alert)
            self._release(delivery, again=True)
        except (Forbidden, BadRequest, ChatMigrated) as error:
            gone = calls.chat_is_gone(error)
            if not gone:
                log.error("Telegram refused a message")
            self._give_up(delivery, gone=gone)
        except Exception as error:
            # Whatever else came back, rubbish included, may pass.
            self._failed(delivery, error)
        else:
            self.retries.succeeded(entry)
            self._finish(
                delivery, partial(self._app.delivered, entry, chat, delivery.content, message_id)
            )
        self.wake.set()

    async def _send(self, delivery: Delivery) -> int:
        try:
            picture = self._pictures.get(delivery.entry)
            return await calls.send(self._bot, delivery.chat, delivery.reply, picture)
        finally:
            self._throttle.answered(delivery.chat, self._time())

    def _failed(self, delivery: Delivery, error: Exception) -> None:
        entry, retries = delivery.entry, self.retries
        if retries.due(entry) == -inf and len(retries) < FAILURES_LOGGED:
            log.warning("sending failed and will be retried: %s", type(error).__name__)
        internal = isinstance(error, InternalError)
        match retries.failed(entry, self._time(), reachable=self._reachable(), internal=internal):
            case Decision.GIVE_UP:
                log.error("a message that kept failing while others got through was given up")
                self._give_up(delivery, gone=False)
            case Decision.STEP_ASIDE if delivery.claim and delivery.claim.queues is not self._aside:
                self._aside.add(delivery.chat, entry, retries.due(entry))
                self._release(delivery)
            case _:
                self._release(delivery, again=True)

    def _give_up(self, delivery: Delivery, *, gone: bool) -> None:
        self.retries.forget(delivery.entry)
        record = partial(self._app.undeliverable, delivery.entry, delivery.chat, delivery.content)
        self._finish(delivery, partial(record, gone=gone))

    def _finish(self, delivery: Delivery, record: Callable[[], None]) -> None:
        self._pictures.pop(delivery.entry, None)
        self._unrecorded.append((delivery, record))

    def _release(self, delivery: Delivery, *, again: bool = False) -> None:
        self._in_flight -= 1
        if delivery.claim is None:
            self._alerting.discard(delivery.chat)
        elif again:
            delivery.claim.put_back(
                max(self._free_at(delivery.chat), self.retries.due(delivery.entry))
            )
        else:
            delivery.claim.release(self._free_at(delivery.chat))

    def _free_at(self, chat: int) -> float:
        return max(self._time(), self._throttle.chat_at(chat))
