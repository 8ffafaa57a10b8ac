"""Conversations written as commands, with no language. A turn is commands joined by `;`:

fact value    Tell        ?goal detail    Ask        if fact value    supposed by the Ask
~fact         Unknown     -fact           Deny       *label           the option so labelled
"""

from calendar import monthrange
from datetime import date, datetime

from bot.chat.messages import plain
from bot.dialogue import Services
from bot.dialogue.core.conversation import converse
from bot.dialogue.core.fact import FACTS
from bot.process.settings import Operator
from bot.records.commands import Ask, Deny, Scope, Tell, Unknown
from bot.records.customer import Customer
from bot.records.values import Day, Gas, Length, Location, Money
from bot.store import Store
from bot.store.channel import TELEGRAM
from pricing import Area, Unit
from tariffs import load_shipped
from tests.botapi.markup import message_text

MARKET = load_shipped()
AREAS = {"Praha": Area.PPD, "Tábor": Area.GASD}
SUPPLIERS = {each.short_name: name for name, each in MARKET.suppliers.items()}


def day(text):
    if len(text) > len("2027-01"):
        return Day.on(date.fromisoformat(text))
    first = date.fromisoformat(f"{text}-01")
    return Day(first=first, last=first.replace(day=monthrange(first.year, first.month)[1]))


PARSERS = {
    Day: day,
    Gas: lambda text: Gas(amount=text, unit=Unit.MWH),
    Location: lambda text: Location(area=AREAS.get(text, Area.GASNET), name=text),
    Length: lambda text: Length(**{{"m": "months", "d": "days"}[text[-1]]: text[:-1]}),
    Money: lambda text: Money(amount=text.split()[0], per=(text.split()[1:] or [None])[0]),
}


def tell(text):
    name, _, value = text.partition(" ")
    if name == "events":
        return Tell(fact=name, value=value.split())
    if name == "readings":
        return Tell(fact=name, value=[dict(zip(("day", "m3"), value.split(), strict=True))])
    parse = PARSERS.get(FACTS[name].kind, lambda text: SUPPLIERS.get(text, text))
    return Tell(fact=name, value=parse(value))


class Conversation:
    def __init__(self, today="2026-12-24"):
        self.today, self.customer, self.store = today, Customer(), Store(None)

    def say(self, turn):
        """The reply as plain text, with its buttons in brackets."""
        now = datetime.fromisoformat(f"{self.today}T10:00+01:00")
        services = Services(self.store, MARKET, now, TELEGRAM, Operator(), ())
        outcome = converse(services, 1, self.customer, self._commands(turn))
        self.html = outcome.replies[-1].html
        message_text(self.html, "HTML")
        labels = "".join(f"[{option.label}]" for option in self.customer.options)
        return f"{plain(self.html)}\n{labels}".replace("\u00a0", " ")

    @property
    def visible(self):
        return plain(self.html.partition("<blockquote")[0]).strip()

    def _commands(self, turn):
        parts = [part.strip() for part in turn.split(";")]
        supposed = tuple(tell(part[3:]) for part in parts if part.startswith("if "))
        commands = []
        for part in (each for each in parts if not each.startswith("if ")):
            mark, rest = part[0], part[1:]
            if mark == "?":
                goal, _, detail = rest.partition(" ")
                commands.append(Ask(goal=goal, scope=Scope(detail=detail, supposed=supposed)))
            elif mark == "*":
                options = {o.label.replace("\u00a0", " "): o for o in self.customer.options}
                commands += options[rest].commands
            elif mark in "~-":
                commands.append((Unknown if mark == "~" else Deny)(fact=rest))
            else:
                commands.append(tell(part))
        return commands
