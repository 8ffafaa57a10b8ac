"""Talking to the dialogue in commands, with no language.

A message is written as words separated by spaces, where `_` in a value stands for a space:

    price=1290  consumption=12MWh  place=Brno  end=2027-06  a fact is told
    -supplier   price!=1290   ~fee   ~                      denied, or not known
    ?saving   ?topic:notice   ?                             a goal is asked for, with its detail
    of=ČEZ  term:2  #1  #term:3  #  if:consumption=15MWh    the scope of the goal before it
    yes  no  cancel  @other  @same
"""

import calendar
import re
from datetime import date, datetime
from decimal import Decimal

from bot.dialogue import Turn, router
from bot.dialogue.core.fact import FACTS
from bot.records.commands import Ask, AtHome, Cancel, Choose, Deny, Reference, Scope, Tell, Unknown
from bot.records.values import Day, Gas, Length, Location, MeterReading, Money
from pricing import Area, Term, Unit
from tariffs import load_shipped
from tests.scenes import Bot

CHRISTMAS_EVE = datetime.fromisoformat("2026-12-24T10:00+01:00")
AREAS = {"Praha": Area.PPD, "Tábor": Area.GASD, "České Budějovice": Area.GASD, "Písek": Area.GASD}
SUPPLIERS = {each.short_name: name for name, each in load_shipped().suppliers.items()}


def value_of(fact, text):
    kind = FACTS[fact].kind
    if kind is Gas:
        amount, unit = re.fullmatch(r"([\d.]+)(\w+)", text).groups()
        return Gas(amount=Decimal(amount), unit=Unit(unit.lower()))
    if kind is Location:
        return Location(area=AREAS.get(text, Area.GASNET), name=text)
    if kind is Day:
        return _day(text)
    if kind is Length:
        return Length(days=int(text[:-1])) if text.endswith("d") else Length(months=int(text))
    if kind is Money:
        amount, _, per = text.partition("/")
        return Money(amount=Decimal(amount), per=per or None)
    if fact == "readings":
        pairs = (each.split(":") for each in text.split(","))
        return [MeterReading(day=date.fromisoformat(day), m3=Decimal(m3)) for day, m3 in pairs]
    if FACTS[fact].merge:
        return [SUPPLIERS.get(each, each) for each in text.split(",")]
    return {"yes": True, "no": False}.get(text, SUPPLIERS.get(text, text))


def _day(text):
    year, month, *day = map(int, text.split("-"))
    last = day[0] if day else calendar.monthrange(year, month)[1]
    return Day(first=date(year, month, day[0] if day else 1), last=date(year, month, last))


def _tell(word):
    fact, text = word.split("=")
    return Tell(
        fact=fact, value=value_of(fact, text if fact in ("events", "contract") else _spaced(text))
    )


def _spaced(text):
    return text.replace("_", " ") if text[0].isupper() else text


def _scoped(scope, word):
    """The scope with one more word of it, or None if the word is no part of a scope."""
    if word.startswith("of="):
        more = {"suppliers": (*scope.suppliers, SUPPLIERS[_spaced(word[3:])])}
    elif word.startswith("term:"):
        more = {"term": Term(word[5:])}
    elif word.startswith("if:"):
        more = {"supposed": (*scope.supposed, _tell(word[3:]))}
    elif word.startswith("#term:"):
        more = {"references": (*scope.references, Reference(term=Term(word[6:])))}
    elif word.startswith("#"):
        place = int(word[1:]) - 1 if word[1:] else None
        more = {"references": (*scope.references, Reference(place=place))}
    else:
        return None
    return scope.model_copy(update=more)


def commands(line):
    found = []
    for word in line.split():
        if found and isinstance(found[-1], Ask) and (scope := _scoped(found[-1].scope, word)):
            found[-1] = found[-1].model_copy(update={"scope": scope})
        elif word.startswith("?"):
            goal, _, detail = word[1:].partition(":")
            found.append(Ask(goal=goal, scope=Scope(detail=detail)))
        elif word.startswith("-"):
            found.append(Deny(fact=word[1:]))
        elif word.startswith("~"):
            found.append(Unknown(fact=word[1:]))
        elif word.startswith("@"):
            found.append(AtHome(home=word[1:]))
        elif "!=" in word:
            told = _tell(word.replace("!=", "="))
            found.append(Deny(fact=told.fact, value=told.value))
        elif "=" in word:
            found.append(_tell(word))
        else:
            found.append(Cancel() if word == "cancel" else Choose(option=word))
    return found


class Commanded:
    """One customer of a real bot on Christmas Eve 2026."""

    def __init__(self, **settings):
        self.bot = Bot(now=CHRISTMAS_EVE, **settings)
        self.person = self.bot.person(1)

    @property
    def customer(self):
        return self.bot.store.customers.get(1)

    def give(self, given):
        """The replies to a line of commands, or to a list of them."""
        store = self.bot.store
        with store.transaction():
            turn = Turn(self.bot.app.services(), 1, self.customer, text="typed")
            router.answer(turn, commands(given) if isinstance(given, str) else given)
            if turn.remember:
                store.customers.save(1, turn.customer, turn.services.stamp)
        self.bot.deliver()
        return self.person.unread()

    def say(self, given):
        return self.give(given)[-1]
