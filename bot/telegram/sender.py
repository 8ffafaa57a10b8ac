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

from bot.app import App
from bot.process.easel import Easel
from bot.records import Enquiry, Reply
from bot.store import StorageFault, StoreError
from bot.store.queues import Queued
from bot.telegram import calls
from bot.telegram.api import InternalError
from bot.telegram.outage import will_pass
from bot.telegram.pacing import Errands, Lanes, Taken, doze
from bot.telegram.setbacks import Setbacks, Verdict
from bot.telegram.throttle import Throttle
from bot.views import pages
from bot.watch.alerting import Alert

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
class Parcel:
    """`place` is a reply's in its chat's line; an alert stands in none."""

    entry: int
    chat: int
    content: Reply | Alert
    place: Taken | None = None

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
        self.setbacks = Setbacks()
        # A message that keeps failing moves aside, where it holds up none of the others.
        self._urgent, self._ordinary, self._aside = Lanes(), Lanes(), Lanes()
        self._cursor = 0
        self._alerts: deque[Queued] = deque()
        self._alerts_from = app.channel.first
        self._alerting: set[int] = set()
        self._flying = 0
        self._unsettled: list[tuple[Parcel, Callable[[], None]]] = []
        self._easel = Easel()
        # By entry; None for a chart that could not be drawn.
        self._pictures: dict[int, bytes | None] = {}
        self._errands = Errands()
        self.wake = asyncio.Event()
        self._time = asyncio.get_running_loop().time

    async def run(self) -> None:
        while True:
            await doze(self.wake, min(self.step() - self._time(), LOOK_FOR_ALERTS_EVERY))

    async def catch_up(self) -> None:
        """Give replies that wait only for a place in flight their turn before more are made."""
        deadline = self._time() + CATCH_UP_SECONDS
        while self._flying >= IN_FLIGHT and self._ordinary.next_at() <= self._time() < deadline:  # noqa: ASYNC110
            await asyncio.sleep(0.002)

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
        store = self._app.store
        # A power cut may then repeat a few replies, but not a stretch of a broadcast.
        with store.transaction(hasty=not any(parcel.is_alert for parcel, _ in self._unsettled)):
            for parcel, record in self._unsettled:
                try:
                    with store.transaction():
                        record()
                except Exception as error:
                    if will_pass(error):
                        raise
                    log.exception("a delivery could not be recorded")
                    store.outbox.remove(parcel.entry)
        for parcel, _ in self._unsettled:
            self._release(parcel)
        self._unsettled.clear()
        self.wake.set()
        return True

    async def drain(self, seconds: float) -> None:
        """On the way out: send the replies that can go soon. The rest wait in the outbox."""
        deadline = self._time() + seconds
        try:
            while (now := self._time()) < deadline:
                # The last second is for answers: a message cut off in flight would repeat.
                due = self.step(alerts=False) if now < deadline - 1 else inf
                if not self._errands and due > self._time() + 1.1:
                    break
                await doze(self.wake, 0.02)
            self.settle()
        except StorageFault:
            log.warning("the database is not writable; messages in flight may repeat")
        await self._errands.cancel()
        await self._easel.close()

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

    def _start_from(self, lanes: Lanes, room: int, allowed_at: Callable[[], float]) -> float:
        while self._flying < room:
            now, due = self._time(), max(lanes.next_at(), allowed_at())
            if due > now or (place := lanes.take(now)) is None:
                return due
            try:
                reply = self._reply(place.entry, place.chat)
            except BaseException:
                place.put_back(now)
                raise
            if reply is None:
                self._pictures.pop(place.entry, None)
                self.setbacks.forget(place.entry)
                place.release(now)
            elif reply.chart and place.entry not in self._pictures:
                self._errands.start(self._draw(place, reply.chart, reply.thread))
            else:
                self._start(Parcel(place.entry, place.chat, reply, place), now)
        return inf

    def _reply(self, entry: int, chat: int) -> Reply | None:
        """An apology stands in for a reply that cannot be read back or drawn."""
        try:
            if self._pictures.get(entry, b"") is not None:
                return self._app.outgoing(entry, chat)
        except Exception as error:
            if will_pass(error):
                raise
            log.exception("a queued reply could not be read")
        return Reply.of(pages.APOLOGY)

    async def _draw(self, place: Taken, chart: Enquiry, thread: int | None) -> None:
        """Holds its chat's place in line, but takes nothing from the other chats."""
        try:
            async with calls.showing(self._bot, "upload_photo", place.chat, thread):
                self._pictures[place.entry] = await self._easel.draw(self._app.painter(chart))
        except Exception:
            log.exception("a chart could not be drawn")
            self._pictures[place.entry] = None
        place.put_back(self._free_at(place.chat))
        self.wake.set()

    def _start_alerts(self) -> float:
        """Each call looks at a few, so that a long run of cancelled ones holds up nothing."""
        for _ in range(20):
            now = self._time()
            if self._flying >= ALERTS_IN_FLIGHT:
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
        """One that cannot go now stays in the outbox for the next round."""
        busy = chat in self._alerting or chat in self._ordinary
        if busy or max(self._throttle.chat_at(chat), self.setbacks.due(entry)) > now:
            return
        try:
            alert = self._app.outgoing_alert(entry, chat)
        except Exception as error:
            if will_pass(error) or isinstance(error, StoreError):
                raise
            # The watch still holds what was last told, so the next change raises it again.
            log.exception("an alert could not be worded and was dropped")
            self._app.store.outbox.remove(entry)
            return
        if alert:
            self._alerting.add(chat)
            self._start(Parcel(entry, chat, alert), now)

    def _start(self, parcel: Parcel, now: float) -> None:
        self._flying += 1
        self._throttle.leaving(now, alert=parcel.is_alert)
        self._errands.start(self._deliver(parcel))

    async def _deliver(self, parcel: Parcel) -> None:
        entry, chat = parcel.entry, parcel.chat
        try:
            message_id = await self._send(parcel)
        except RetryAfter as error:
            seconds = calls.seconds_to_wait(error)
            log.warning("Telegram asks to wait %d s", seconds)
            self._throttle.told_to_wait(chat, self._time(), seconds, alert=parcel.is_alert)
            self._release(parcel, again=True)
        except (Forbidden, BadRequest, ChatMigrated) as error:
            gone = calls.chat_is_gone(error)
            if not gone:
                log.error("Telegram refused a message")
            self._give_up(parcel, gone=gone)
        except Exception as error:
            # Whatever else came back, rubbish included, may pass.
            self._failed(parcel, error)
        else:
            self.setbacks.got_through(entry)
            self._finish(
                parcel, partial(self._app.delivered, entry, chat, parcel.content, message_id)
            )
        self.wake.set()

    async def _send(self, parcel: Parcel) -> int:
        try:
            picture = self._pictures.get(parcel.entry)
            return await calls.send(self._bot, parcel.chat, parcel.reply, picture)
        finally:
            self._throttle.answered(parcel.chat, self._time())

    def _failed(self, parcel: Parcel, error: Exception) -> None:
        entry, setbacks = parcel.entry, self.setbacks
        if setbacks.due(entry) == -inf and len(setbacks) < FAILURES_LOGGED:
            log.warning("sending failed and will be retried: %s", type(error).__name__)
        internal = isinstance(error, InternalError)
        match setbacks.failed(entry, self._time(), reachable=self._reachable(), internal=internal):
            case Verdict.GIVE_UP:
                log.error("a message that kept failing while others got through was given up")
                self._give_up(parcel, gone=False)
            case Verdict.STEP_ASIDE if parcel.place and parcel.place.lanes is not self._aside:
                self._aside.add(parcel.chat, entry, setbacks.due(entry))
                self._release(parcel)
            case _:
                self._release(parcel, again=True)

    def _give_up(self, parcel: Parcel, *, gone: bool) -> None:
        self.setbacks.forget(parcel.entry)
        record = partial(self._app.undeliverable, parcel.entry, parcel.chat, parcel.content)
        self._finish(parcel, partial(record, gone=gone))

    def _finish(self, parcel: Parcel, record: Callable[[], None]) -> None:
        self._pictures.pop(parcel.entry, None)
        self._unsettled.append((parcel, record))

    def _release(self, parcel: Parcel, *, again: bool = False) -> None:
        self._flying -= 1
        if parcel.place is None:
            self._alerting.discard(parcel.chat)
        elif again:
            parcel.place.put_back(max(self._free_at(parcel.chat), self.setbacks.due(parcel.entry)))
        else:
            parcel.place.release(self._free_at(parcel.chat))

    def _free_at(self, chat: int) -> float:
        return max(self._time(), self._throttle.chat_at(chat))
