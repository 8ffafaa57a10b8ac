"""What an agent sees of a ticket's customer. It is read from the facts' declarations."""

from datetime import date, timedelta

from bot.chat.messages import Message
from bot.dialogue.core.fact import FACTS, entries_on, values_of
from bot.dialogue.core.homes import name_of
from bot.dialogue.core.turn import Services
from bot.dialogue.facts.events import EVENTS, STAYS_NEWS, Event
from bot.records.commands import Tell
from bot.records.customer import Customer, HomeRecord
from bot.store.tickets import Ticket
from bot.views import cards

EARLIER_SHOWN = 3
URGENT_WITHIN = timedelta(days=7)


def card(
    services: Services,
    ticket: Ticket,
    customer: Customer,
    question: str = "",
    *,
    wrong_price: bool = False,
) -> list[Message]:
    """The facts of every home, the last answers, and earlier tickets."""
    store, today = services.store, services.today
    before = [each for each in store.tickets.of(ticket.customer) if each.id < ticket.id]
    case = cards.Case(
        urgency=urgency(customer, today),
        homes=[(name_of(home), _facts(home, today)) for home in customer.homes],
        unconfirmed=_unconfirmed(customer),
        answers=customer.shown,
        quote=store.quotes.get(customer.reference) if customer.reference else None,
        earlier=[
            cards.Earlier(each, services.local(each.opened_at), store.tickets.entries(each.id))
            for each in reversed(before[-EARLIER_SHOWN:])
        ],
    )
    return cards.card(ticket, case, question, wrong_price=wrong_price)


def urgency(customer: Customer, today: date) -> cards.Urgency | None:
    """A threatened disconnection in any home, or the nearest deadline that is days away."""
    told = filter(None, (entries_on(home, today).get(EVENTS.name) for home in customer.homes))
    recent = (EVENTS.parse(each.value) or () for each in told if today - each.day <= STAYS_NEWS)
    if any(Event.CUTOFF in events for events in recent):
        return cards.Urgency(cutoff=True, day=today)
    deadlines = filter(None, (shown.deadline for shown in customer.shown))
    near = [day for day in deadlines if today <= day <= today + URGENT_WITHIN]
    return cards.Urgency(cutoff=False, day=min(near)) if near else None


def _facts(home: HomeRecord, today: date) -> list[tuple[str, str]]:
    entries = entries_on(home, today)
    return [
        (fact.group, cards.with_origin(fact.said(value), entries[fact.name].origin))
        for fact, value in values_of(home, today)
    ]


def _unconfirmed(customer: Customer) -> list[str]:
    """Values that wait for the customer's choice or yes, such as those read from a bill."""
    waiting = [option for doubt in customer.doubts for option in doubt.options]
    waiting += [option for option in customer.options if option.means == "yes"]
    tells = (each for option in waiting for each in option.commands if isinstance(each, Tell))
    phrases = (
        cards.with_origin(fact.said(value), tell.origin)
        for tell in tells
        if (fact := FACTS.get(tell.fact)) and (value := fact.parse(tell.value)) is not None
    )
    return list(dict.fromkeys(phrases))
