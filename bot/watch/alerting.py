"""Queueing alerts, and wording each one only when its turn to be sent comes."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from bot.chat.messages import Message
from bot.dialogue import Services
from bot.records import Reply
from bot.store import Store
from bot.store.watches import Watch
from bot.views import alerts
from bot.watch.news import misled, news_for, next_reminder
from bot.watch.retractions import Retractions
from bot.watch.snapshot import Snapshot, snapshot_of
from bot.watch.sweep import old_markets, sweep


@dataclass(frozen=True, slots=True)
class Alert:
    """`snapshot`, `on` and `publication` are what they will have been told once it is delivered.

    `reminds` marks one that carries the reminder that they asked for.
    """

    reply: Reply
    snapshot: Snapshot
    on: date
    publication: int | None
    reminds: bool


class Alerting:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._old_market = old_markets(store)
        self._retracted = Retractions(store)

    def queue_news(self, services: Services) -> Iterator[None]:
        """After a change of prices or of what is on sale. Yields between steps; safe to repeat."""
        told = snapshot_of(services.market).told_on(services.today)
        mark, reached = f"swept {services.channel.first}", f"{told.snapshot} {told.sold_on}"
        if self._store.ledger.mark(mark) == reached:
            return
        # Unset first: a sweep cut short must run again even if prices return to what they were.
        self._store.ledger.set_mark(mark, "")
        for chats in sweep(self._store, services.market, services.today, services.channel):
            self._queue(chats, services)
            yield
        self._store.ledger.set_mark(mark, reached)

    def queue_reminders(self, services: Services) -> None:
        store, due = self._store, (services.channel, services.today)
        self._queue([*store.watches.to_remind(*due), *store.reminders.due(*due)], services)

    def compose(self, services: Services, chat: int) -> Alert | None:
        """None if there is nothing left to tell, as after a rollback."""
        watch, asked = self._store.watches.get(chat), self._reminder_due(chat, services.today)
        message = self._to_watcher(services, watch, asked) if watch else None
        if message is None:
            return None
        newest = self._retractions().newest
        return Alert(Reply.of(message), snapshot_of(services.market), services.today, newest, asked)

    def delivered(self, services: Services, chat: int, alert: Alert) -> None:
        """Call once the alert has left the outbox."""
        if alert.reminds and self._reminder_due(chat, alert.on):
            self._store.reminders.remove(chat)
        watch = self._store.watches.get(chat)
        if watch is None:
            return
        self._store.watches.keep_snapshot(alert.snapshot.digest, alert.snapshot.text)
        remind_on = watch.remind_on
        if remind_on and remind_on <= alert.on:
            remind_on = next_reminder(watch.subject.fixed_until, alert.on)
        told = alert.snapshot.told_on(alert.on)
        subject = watch.subject.model_copy(update={"publication": alert.publication})
        self._store.watches.save(Watch(chat, subject, told, remind_on))
        if told != snapshot_of(services.market).told_on(services.today):
            # Overtaken in flight, and the sweep may have passed this chat already.
            self._queue([chat], services)

    def _to_watcher(self, services: Services, watch: Watch, asked: bool) -> Message | None:
        old, today, subject = self._old_market(watch.told.snapshot), services.today, watch.subject
        news = news_for(watch, old, services.market, today)
        corrects = misled(watch, old, self._retractions().restored(subject.publication), today)
        term_due = bool(subject.fixed_until and watch.remind_on and watch.remind_on <= today)
        if not (news or corrects or term_due or asked):
            return None
        enquiry = subject.enquiry.model_copy(update={"on": today})
        return Message(
            "\n".join(alerts.changed(news, enquiry, old, services.market, corrects=corrects))
        )

    def _reminder_due(self, chat: int, today: date) -> bool:
        due_on = self._store.reminders.get(chat)
        return due_on is not None and due_on <= today

    def _retractions(self) -> Retractions:
        if self._retracted.revision != self._store.publications.revision():
            self._retracted = Retractions(self._store)
        return self._retracted

    def _queue(self, chats: list[int], services: Services) -> None:
        if chats:
            with self._store.transaction():
                self._store.outbox.add_alerts(chats, services.stamp)
