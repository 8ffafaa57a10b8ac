"""Queueing pushes, and wording each one only when its turn to be sent comes."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date

from bot.dialogue import Services
from bot.dialogue.core.homes import name_of
from bot.dialogue.core.request import MissingFactError, Request
from bot.dialogue.facts.events import Event
from bot.dialogue.goals import watching
from bot.dialogue.goals.reminders import KINDS
from bot.dialogue.goals.shared.passing import in_passing
from bot.records import Reply
from bot.records.values import Day
from bot.store import Store
from bot.store.reminders import Reminder
from bot.views import alerts
from bot.views.answers import Answer
from bot.watch.news import misled, news_for, own_prices, own_rise
from bot.watch.retractions import Retractions
from bot.watch.snapshot import Snapshot, snapshot_of
from bot.watch.sweep import old_markets, sweep


@dataclass(frozen=True, slots=True)
class Alert:
    """A push about one home, which carries the `reminders` that are due.

    `snapshot`, `on` and `publication` are what its watch will have been told once it is
    delivered; the snapshot is None if it tells no news of prices.
    """

    reply: Reply
    home: int
    reminders: Sequence[Reminder]
    snapshot: Snapshot | None
    on: date
    publication: int | None


class Alerting:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._old_market = old_markets(store)
        self._retracted = Retractions(store)

    def queue_news(self, services: Services) -> Iterator[None]:
        """After a change of prices or of what is on sale. Yields between steps; safe to repeat."""
        told = snapshot_of(services.market).version_on(services.today)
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
        self._queue(self._store.reminders.due(services.channel, services.today), services)

    def compose(self, services: Services, chat: int) -> Alert | None:
        """For the first home with something to tell. None if none has, as after a rollback."""
        customer, today = self._store.customers.get(chat), services.today
        for home in customer.homes:
            request = Request(services, chat, customer, home)
            due = [each for each in self._store.reminders.of(chat, home.id) if each.due_on <= today]
            goals = dict.fromkeys(KINDS[each.kind].goal for each in due)
            answers = [request.scoped(apart=True).run(goal) for goal in goals]
            if news := self._news(request):
                answers.append(news)
            if answers:
                name = name_of(home) if len(customer.homes) > 1 else None
                snapshot = snapshot_of(services.market) if news else None
                newest = self._retractions().newest
                return Alert(
                    alerts.push(answers, home.id, name), home.id, due, snapshot, today, newest
                )
        return None

    def delivered(self, services: Services, chat: int, alert: Alert) -> None:
        """Call once the alert has left the outbox."""
        store, customer = self._store, self._store.customers.get(chat)
        home = customer.home_with(alert.home)
        if home and alert.reminders:
            request = Request(services, chat, customer, home)
            for sent in set(alert.reminders) & set(store.reminders.of(chat)):
                store.reminders.set(chat, home.id, sent.kind, KINDS[sent.kind].next_day(request))
        watch, overtaken = store.watches.get(chat, alert.home), False
        if watch and alert.snapshot:
            store.watches.keep_snapshot(alert.snapshot.digest, alert.snapshot.text)
            told = alert.snapshot.version_on(alert.on)
            subject = watch.subject.model_copy(update={"publication": alert.publication})
            store.watches.save(replace(watch, subject=subject, last_seen=told))
            overtaken = told != snapshot_of(services.market).version_on(services.today)
        # The sweep may have passed this chat while the alert was in flight.
        if overtaken or len(customer.homes) > 1 or (watch and not alert.snapshot):
            self._queue([chat], services)

    def _news(self, request: Request) -> Answer | None:
        watch = self._store.watches.get(request.chat, request.home.id)
        if watch is None:
            return None
        subject = watching.up_to_date(request, watch.subject)
        watch, market, today = replace(watch, subject=subject), request.market, request.today
        old = self._old_market(watch.last_seen.snapshot)
        news = news_for(watch, old, market, today)
        corrects = misled(watch, old, self._retractions().restored(subject.publication), today)
        if not (news or corrects):
            return None
        own = own_prices(subject.enquiry, old, market, today)
        answer = alerts.changed(subject, news, own, corrects=corrects)
        rise = own_rise(market, own, corrected=corrects) if news and news.own_changed else None
        return _with_advice(watching.as_signed(request), answer, rise)

    def _retractions(self) -> Retractions:
        if self._retracted.revision != self._store.publications.revision():
            self._retracted = Retractions(self._store)
        return self._retracted

    def _queue(self, chats: list[int], services: Services) -> None:
        if chats:
            with self._store.transaction():
                self._store.outbox.add_alerts(chats, services.stamp)


def _with_advice(request: Request, answer: Answer, rise: date | None) -> Answer:
    """Adds the way out of their own price's rise, or else what ties them."""
    if rise:
        with suppress(MissingFactError):
            way_out = request.supposing(events=[Event.RISE], rise_day=Day.on(rise)).run("deadline")
            details = [*answer.details, f"\n{way_out.visible}"]
            return replace(answer, details=details, basis=[*answer.basis, *way_out.basis])
    return replace(answer, details=[*answer.details, in_passing(request)])
