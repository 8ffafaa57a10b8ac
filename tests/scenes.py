"""Small invented markets, and a bot to talk to with no transport."""

from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from decimal import Decimal

from bot.alerting import Alert
from bot.app import App
from bot.chat.events import Pressed, Written
from bot.chat.messages import plain
from bot.prices.catalogue import Catalogue
from bot.prices.publishing import PriceState, publish, roll_back, to_roll_back
from bot.process.settings import Settings
from bot.records import Reply
from bot.store import Store
from bot.store.channel import TELEGRAM
from bot.wiring import PRAGUE
from pricing import (
    STANDARD_BOUNDS,
    Area,
    Band,
    Consumption,
    Household,
    Kind,
    Offer,
    Supplier,
    Unit,
)
from tariffs import load_shipped
from tariffs.changes import plan_import
from tariffs.reading import read_prices
from tests.botapi.markup import caption_text, message_text

TODAY = date(2026, 12, 21)
NOW = datetime(2026, 12, 21, 10, tzinfo=PRAGUE)


def household(amount, unit=Unit.MWH, area=Area.GASNET, **more):
    return Household(Consumption(Decimal(amount), unit), area, **more)


def flat(price, fee):
    overs = (Decimal(0), *STANDARD_BOUNDS[:-1])
    bounds = zip(overs, STANDARD_BOUNDS, strict=True)
    return tuple(Band(over, up_to, Decimal(price), Decimal(fee)) for over, up_to in bounds)


def offer(name, price, fee=100, **more):
    fields = {
        "id": name.lower(),
        "supplier": Supplier(f"{name} s.r.o.", name),
        "product": "Plyn",
        "kind": Kind.INDEFINITE,
        "valid_from": date(2026, 1, 1),
        "seen_on": TODAY,
        "bands": flat(price, fee),
    }
    return Offer(**fields | more)


def fixed(name, price, fee=100, **more):
    return offer(name, price, fee, **{"kind": Kind.FIXED, "term_months": 24} | more)


def market_of(*offers, regulated=()):
    """The shipped regulated prices and taxes, with these offers alone."""
    shipped = load_shipped()
    return replace(shipped, offers=offers, regulated=(*shipped.regulated, *regulated))


def regulated_2027(price, fee):
    """Invented."""
    return [
        replace(
            prices, valid_from=date(2027, 1, 1), valid_to=date(2027, 12, 31), bands=flat(price, fee)
        )
        for prices in load_shipped().regulated
        if prices.valid_from.year == 2026
    ]


@dataclass
class Shown:
    id: int
    reply: Reply

    @property
    def text(self):
        return plain(self.reply.html).replace("\u00a0", " ")

    @property
    def buttons(self):
        return {b.label.replace("\u00a0", " "): b.data for row in self.reply.buttons for b in row}

    @property
    def reference(self):
        return self.text.rpartition("Kalkulace ")[2]


class Bot:
    """The real application on a real database. Everything it says must be fit for Telegram."""

    def __init__(self, *, agents=(), now=NOW, path=None, **settings):
        self.now, self.store = now, Store(path)
        self.settings = Settings(**settings)
        self.inboxes = {}
        self.restart(agents)

    def restart(self, agents=None):
        agents = self.app.agents if agents is None else agents
        catalogue = Catalogue(self.store)
        self.app = App(self.store, catalogue, self.settings, lambda: self.now, TELEGRAM, agents)

    def person(self, chat):
        return Person(self, chat)

    def wait(self, **time):
        self.now += timedelta(**time)
        self.work()

    def work(self):
        list(self.app.chores())
        self.deliver()

    def publish(self, sheet):
        basis = PriceState.read(self.store)
        plan = plan_import(basis.market, read_prices(sheet.encode(), "sheet.csv"), self.now.date())
        publish(self.store, basis, plan, "sheet.csv", self.now)

    def roll_back(self):
        roll_back(self.store, to_roll_back(self.store), self.now)

    def deliver(self):
        outbox = self.store.outbox
        for entry, chat in outbox.replies(TELEGRAM):
            self._show(entry, chat, self.app.outgoing(entry, chat))
        for entry, chat in [] if self.app.quiet else outbox.alerts(TELEGRAM):
            self._show(entry, chat, self.app.outgoing_alert(entry, chat))

    def _show(self, entry, chat, content):
        if content is None:
            return
        reply = content.reply if isinstance(content, Alert) else content
        if not reply.location:
            (caption_text if reply.attachment or reply.chart else message_text)(reply.html, "HTML")
        assert all(len(b.data.encode()) <= 64 for row in reply.buttons for b in row)
        self.inboxes.setdefault(chat, []).append(Shown(entry, reply))
        self.app.delivered(entry, chat, content, entry)


class Person:
    def __init__(self, bot, chat):
        self.bot, self.chat = bot, chat
        self.history = []

    def unread(self):
        shown = self.bot.inboxes.pop(self.chat, [])
        self.history += shown
        return shown

    def send(self, event):
        self.bot.app.handle(event)
        self.bot.deliver()
        return self.unread()

    def write(self, text="", *, reply_to=None, **more):
        reply_to = reply_to and reply_to.id
        return self.send(Written(chat=self.chat, text=text, reply_to=reply_to, **more))

    def say(self, text="", **more):
        """For a message that must get exactly one reply."""
        [reply] = self.write(text, **more)
        return reply

    def push(self, data, message=None):
        return self.send(Pressed(chat=self.chat, data=data, message_id=message and message.id))

    def press(self, label, message=None):
        message = message or next(m for m in reversed(self.history) if label in m.buttons)
        [reply] = self.push(message.buttons[label], message)
        return reply
