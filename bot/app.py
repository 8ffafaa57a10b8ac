"""The bot without its transport: turns, what follows a delivery, and the recurring work."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial

from bot import upkeep
from bot.alerting import Alert, Alerting
from bot.chat.events import Event, InlineQuery, Pressed, Written
from bot.chat.messages import InlineAnswer, Message
from bot.dialogue import Services, Turn, respond, router
from bot.dialogue.counting import counted
from bot.dialogue.desk import tickets
from bot.prices.catalogue import Catalogue
from bot.process.settings import Settings
from bot.records import Reply
from bot.records.charts import Chart, ForecastChart, WholesaleChart
from bot.store import StorageFault, Store
from bot.store.channel import Channel
from bot.views import desk, pages, price_warnings
from bot.views.charts import draw_chart, draw_forecast, draw_wholesale
from pricing import rank
from pricing.contract import own_quote
from tariffs.status import needs

log = logging.getLogger(__name__)

TICKETS_EVERY = timedelta(minutes=1)
EXPIRY_EVERY = timedelta(hours=1)


class App:
    def __init__(
        self,
        store: Store,
        catalogue: Catalogue,
        settings: Settings,
        clock: Callable[[], datetime],
        channel: Channel,
        agents: tuple[int, ...],
    ) -> None:
        self.store = store
        self.catalogue = catalogue
        self.settings = settings
        self.clock = clock
        self.channel = channel
        self.agents = agents
        self.alerting = Alerting(store)
        self._operator = settings.operator
        self._done_at: dict[str, datetime] = {}

    def services(self) -> Services:
        market = self.catalogue.market()
        return Services(self.store, market, self.clock(), self.channel, self._operator, self.agents)

    @property
    def has_support(self) -> bool:
        """With no agent and no contact, calling for a person would lead nowhere."""
        return bool(self.agents or self._operator.contact)

    @property
    def price_editors(self) -> tuple[int, ...]:
        first, last = self.channel
        return tuple(chat for chat in self.settings.price_editors if first <= chat <= last)

    @property
    def quiet(self) -> bool:
        hours = self.settings.quiet_hours
        return hours is not None and self.clock().time() in hours

    def handle(self, event: Event) -> InlineAnswer | None:
        """One turn, whole or not at all. A fault in it becomes an apology; one in storage rises."""
        thread = event.thread if isinstance(event, Written | Pressed) else None
        try:
            with self.store.transaction(), self._in_thread(event.chat, thread):
                turn = self._turn(event.chat)
                if upkeep.respond(turn.services, self.price_editors, event):
                    return None
                with counted(turn):
                    respond(turn, event)
                if turn.remember:
                    self.store.customers.save(turn.chat, turn.customer, turn.services.stamp)
        except StorageFault:
            raise
        except Exception:
            log.exception("a turn failed")
            if not isinstance(event, InlineQuery):
                self.tell(event.chat, pages.APOLOGY, thread=thread)
            return None
        return turn.inline_answer

    def wants_read(self, event: Written) -> bool:
        return router.wants_read(self.store, self.channel, event)

    def tell(
        self, chat: int, message: Message, *, thread: int | None = None, urgent: bool = False
    ) -> None:
        reply = Reply(html=message.html, buttons=message.buttons, thread=thread, urgent=urgent)
        self.store.outbox.add(chat, reply, int(self.clock().timestamp()))

    def tell_agents(self, message: Message) -> None:
        for agent in self.agents:
            self.tell(agent, message)

    def outgoing(self, entry: int, chat: int) -> Reply | None:
        """None if it was erased, or is about a ticket and for someone who is no longer an agent."""
        reply = self.store.outbox.reply(entry)
        if reply and reply.ticket and chat not in self.agents:
            self.store.outbox.remove(entry)
            return None
        return reply and self._as_offered(reply)

    def outgoing_alert(self, entry: int, chat: int) -> Alert | None:
        """None, and the alert is dropped, if there is nothing left to tell."""
        alert = self.alerting.compose(self.services(), chat)
        if alert is None:
            self.store.outbox.remove(entry)
            return None
        return replace(alert, reply=self._as_offered(alert.reply))

    def painter(self, chart: Chart) -> Callable[[], bytes]:
        """The slow part of a chart, which needs no store and so can run in another process."""
        market, household = self.catalogue.market(), chart.household
        if isinstance(chart, ForecastChart):
            return partial(draw_forecast, chart.worked_out(market))
        ranking = rank(market, household, chart.on)
        if isinstance(chart, WholesaleChart):
            return partial(draw_wholesale, ranking)
        own = own_quote(market, chart.contract, household, chart.on) if chart.contract else None
        return partial(draw_chart, market, ranking, own)

    def delivered(self, entry: int, chat: int, sent: Reply | Alert, message_id: int) -> None:
        self.store.outbox.remove(entry)
        if isinstance(sent, Alert):
            self.alerting.delivered(self.services(), chat, sent)
        elif sent.ticket and message_id:
            self.store.tickets.link(chat, message_id, sent.ticket)

    def undeliverable(self, entry: int, chat: int, sent: Reply | Alert, *, gone: bool) -> None:
        """Telegram refuses the chat for good (`gone`), or only this message."""
        self.store.outbox.remove(entry)
        services, reply = self.services(), sent if isinstance(sent, Reply) else None
        if gone:
            router.unreachable(services, chat)
            if reply and reply.ticket:
                tickets.agent_unreachable(services, reply.ticket, chat)
        elif reply and reply.sender:
            tickets.undelivered(services, chat, reply)
        elif reply and reply.html != pages.APOLOGY.html:
            self.tell(chat, pages.APOLOGY, thread=reply.thread)

    def chores(self) -> Iterator[None]:
        """Call about once a second. Yields between short steps, so that turns can come between."""
        self.store.forgetting.scrub_log()
        yield from self.alerting.queue_news(self.services())
        if self._due("tickets", TICKETS_EVERY):
            services = self.services()
            self.alerting.queue_reminders(services)
            with self.store.transaction():
                tickets.look_after(services, quiet=self.quiet)
                self._warn_of_old_prices(services)
                if not self.quiet:
                    upkeep.send_weekly(services, self.price_editors)
        if self._due("expiry", EXPIRY_EVERY):
            while self.expire():
                yield

    def expire(self) -> int:
        with self.store.transaction():
            return self.store.forgetting.expire(self.clock())

    @contextmanager
    def _in_thread(self, chat: int, thread: int | None) -> Iterator[None]:
        """What is said to the chat meanwhile, and later in its ticket, stays in that topic."""
        before = self.store.outbox.last_entry() if thread else 0
        yield
        if thread:
            self.store.outbox.move_to_thread(chat, thread, after=before)
            self.store.tickets.move_to_thread(chat, thread)

    def _as_offered(self, reply: Reply) -> Reply:
        if self.has_support or not reply.buttons:
            return reply
        return reply.model_copy(update={"buttons": desk.without_support(reply.buttons)})

    def _turn(self, chat: int) -> Turn:
        return Turn(self.services(), chat, self.store.customers.get(chat))

    def _due(self, chore: str, every: timedelta) -> bool:
        now, last = self.clock(), self._done_at.get(chore)
        if last is not None and abs(now - last) < every:
            return False
        self._done_at[chore] = now
        return True

    def _warn_of_old_prices(self, services: Services) -> None:
        mark = f"warned {self.channel.first}"
        if self.quiet or not self.agents or self.store.ledger.mark(mark) == str(services.today):
            return
        if warning := price_warnings.old_prices(needs(services.market, services.today)):
            self.tell_agents(warning)
            self.store.ledger.set_mark(mark, str(services.today))
