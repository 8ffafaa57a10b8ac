"""Queueing alerts, and wording each one only when its turn to be sent comes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

from bot.dialogue import Scene
from bot.records import Reply
from bot.store import Store
from bot.views import alerts
from bot.watch.news import news_for, next_reminder
from bot.watch.snapshot import Snapshot, snapshot_of
from bot.watch.sweep import old_markets, sweep
from pricing.contract import own_quote


@dataclass(frozen=True, slots=True)
class Alert:
    """`snapshot` and `on` are what the customer will have been told once it is delivered."""

    reply: Reply
    snapshot: Snapshot
    on: date


class Alerting:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._old_market = old_markets(store)

    def queue_news(self, scene: Scene) -> Iterator[None]:
        """After a change of prices or of what is on sale. Yields between steps; safe to repeat."""
        told = snapshot_of(scene.market).told_on(scene.today)
        mark, reached = f"swept {scene.channel.first}", f"{told.snapshot} {told.sold_on}"
        if self._store.ledger.mark(mark) == reached:
            return
        # Unset first: a sweep cut short must run again even if prices return to what they were.
        self._store.ledger.set_mark(mark, "")
        for chats in sweep(self._store, scene.market, scene.today, scene.channel):
            self._queue(chats, scene)
            yield
        self._store.ledger.set_mark(mark, reached)

    def queue_reminders(self, scene: Scene) -> None:
        self._queue(self._store.watches.to_remind(scene.channel, scene.today), scene)

    def compose(self, scene: Scene, chat: int) -> Alert | None:
        """None if there is nothing left to tell, as after a rollback."""
        watch = self._store.watches.get(chat)
        if watch is None:
            return None
        old, today = self._old_market(watch.told.snapshot), scene.today
        news = news_for(watch, old, scene.market, today)
        enquiry = watch.subject.enquiry
        contract, term_end = enquiry.contract, None
        if contract and contract.fixed_until and watch.remind_on and watch.remind_on <= today:
            term_end = contract.fixed_until
        if not news and not term_end:
            return None
        before, now = (
            own_quote(market, contract, enquiry.household, today) if contract else None
            for market in (old, scene.market)
        )
        message = alerts.alert(watch.subject, news, (before, now), term_end, today)
        return Alert(Reply.of(message), snapshot_of(scene.market), today)

    def delivered(self, scene: Scene, chat: int, alert: Alert) -> None:
        """Call once the alert has left the outbox."""
        watch = self._store.watches.get(chat)
        if watch is None:
            return
        self._store.watches.keep_snapshot(alert.snapshot.digest, alert.snapshot.text)
        remind_on = watch.remind_on
        if remind_on and remind_on <= alert.on:
            remind_on = next_reminder(watch.subject.enquiry.contract, alert.on)
        told = alert.snapshot.told_on(alert.on)
        self._store.watches.save(replace(watch, told=told, remind_on=remind_on))
        if told != snapshot_of(scene.market).told_on(scene.today):
            # Overtaken in flight, and the sweep may have passed this chat already.
            self._queue([chat], scene)

    def _queue(self, chats: list[int], scene: Scene) -> None:
        if chats:
            with self._store.transaction():
                self._store.outbox.add_alerts(chats, scene.stamp)
