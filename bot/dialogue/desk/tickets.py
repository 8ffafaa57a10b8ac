"""A ticket's life: opened by a customer, relayed, raised while it waits, and closed."""

from enum import Enum, auto

from bot.chat.events import Written
from bot.chat.messages import Message
from bot.dialogue.core.turn import Services, Turn
from bot.dialogue.desk import cases
from bot.records import Reply
from bot.store.ledger import Count
from bot.store.tickets import Entry, Ticket
from bot.views import desk

RAISE_AFTER = 15 * 60
RAISE_AGAIN_AFTER = 2 * 3600
CLOSE_AFTER = 7 * 24 * 3600


class Relay(Enum):
    """Where a customer's message went."""

    NONE = auto()  # there is no ticket
    ALSO = auto()  # into a ticket that nobody has yet, so the bot answers too
    ONLY = auto()  # to the agent who has the ticket


def holder(services: Services, ticket: Ticket) -> int | None:
    """The agent who holds the ticket, or None if it is free or its holder is no longer one."""
    return ticket.agent if ticket.agent in services.agents else None


def audience(services: Services, ticket: Ticket) -> list[int]:
    if agent := holder(services, ticket):
        return [agent]
    return [agent for agent in services.agents if agent not in ticket.unreachable]


def open_ticket(turn: Turn, *, reference: str, wrong_price: bool) -> None:
    """Open one with the turn's words, and send every agent its card."""
    services = turn.services
    if (saved := turn.store.quotes.get(reference)) and saved.chat == turn.chat:
        turn.customer.reference = saved.reference
    ticket = turn.store.tickets.open(turn.chat, services.stamp)
    turn.store.ledger.count(Count.TICKETS, services.today)
    if turn.text:
        turn.store.tickets.write(ticket.id, Entry(False, turn.text, None, services.stamp))
    card = cases.card(services, ticket, turn.customer, turn.text, wrong_price=wrong_price)
    for agent in services.agents:
        for message in card:
            services.tell(agent, message, ticket=ticket.id)


def add_question(ticket: Ticket, turn: Turn) -> None:
    """Pass on the words that call for support again, unless `relay` has just done so."""
    last = turn.store.tickets.entries(ticket.id)[-1:]
    if turn.text and [turn.text] != [entry.text for entry in last]:
        _forward(turn.services, ticket, Entry(False, turn.text, None, turn.services.stamp))


def relay(turn: Turn, event: Written) -> Relay:
    """Pass a message into its writer's open ticket, if there is one."""
    services, ticket = turn.services, turn.store.tickets.open_of(turn.chat)
    if ticket is None:
        return Relay.NONE
    if not audience(services, ticket):
        close(services, ticket, desk.nobody(services.operator))
        return Relay.NONE
    entry = entry_of(event, services.stamp, from_agent=False)
    if entry is None:
        turn.say(desk.CANNOT_PASS)
        return Relay.ONLY
    _forward(services, ticket, entry, edited=event.edited)
    return Relay.ALSO if ticket.agent is None else Relay.ONLY


def entry_of(event: Written, now: int, *, from_agent: bool) -> Entry | None:
    """A message as a ticket's entry, or None for what cannot be passed on, such as a poll."""
    text = event.verbatim or event.text
    if not (text or event.attachment or event.location):
        return None
    return Entry(from_agent, text, event.attachment, now, location=event.location)


def tell_customer(
    services: Services, ticket: Ticket, *said: Message | Reply, sender: int | None = None
) -> None:
    for each in said:
        reply = Reply.of(each) if isinstance(each, Message) else each
        services.queue(
            ticket.customer, reply.model_copy(update={"thread": ticket.thread, "sender": sender})
        )


def show(
    services: Services,
    ticket: Ticket,
    entry: Entry,
    agent: int,
    *,
    edited: bool = False,
    sender: int | None = None,
) -> None:
    for reply in desk.to_agent(ticket, entry, edited=edited):
        services.queue(agent, reply.model_copy(update={"ticket": ticket.id, "sender": sender}))


def close(
    services: Services, ticket: Ticket, farewell: Message | None, why: str | None = None
) -> None:
    ticket.closed_at = services.stamp
    services.store.tickets.save(ticket)
    if farewell:
        tell_customer(services, ticket, farewell)
    if why:
        for agent in audience(services, ticket):
            services.tell(agent, desk.closed(ticket, why, reopenable=True), ticket=ticket.id)


def brief(services: Services, ticket: Ticket, agent: int) -> None:
    """Send the card and the whole conversation to an agent who has not followed it."""
    for message in cases.card(services, ticket, services.store.customers.get(ticket.customer)):
        services.tell(agent, message, ticket=ticket.id)
    for entry in services.store.tickets.entries(ticket.id):
        show(services, ticket, entry, agent)


def release(services: Services, ticket: Ticket) -> None:
    former, ticket.agent = ticket.agent, None
    ticket.waiting_since = ticket.waiting_since or services.stamp
    services.store.tickets.save(ticket)
    for agent in audience(services, ticket):
        if agent != former:
            brief(services, ticket, agent)


def agent_unreachable(services: Services, number: int, agent: int) -> None:
    ticket = services.store.tickets.get(number, services.channel)
    if ticket is None or ticket.closed_at or agent in ticket.unreachable:
        return
    ticket.unreachable.append(agent)
    services.store.tickets.save(ticket)
    if ticket.agent == agent:
        release(services, ticket)
    if not audience(services, ticket):
        close(services, ticket, desk.nobody(services.operator))


def customer_unreachable(services: Services, customer: int) -> None:
    if ticket := services.store.tickets.open_of(customer):
        close(services, ticket, None, desk.BY_BLOCK)


def undelivered(services: Services, chat: int, reply: Reply) -> None:
    """Tell the writer of words that did not reach the other side of a ticket."""
    if reply.ticket:
        if ticket := services.store.tickets.get(reply.ticket, services.channel):
            tell_customer(services, ticket, desk.NOT_PASSED_ON)
    elif reply.sender and (earlier := services.store.tickets.of(chat)):
        ticket = services.store.tickets.open_of(chat) or earlier[-1]
        services.tell(reply.sender, desk.undelivered(ticket), ticket=ticket.id)


def look_after(services: Services, *, quiet: bool) -> None:
    """Raise the tickets that wait, and close those that everyone has forgotten."""
    for ticket in services.store.tickets.queue(services.channel):
        entries = services.store.tickets.entries(ticket.id)
        last_word = entries[-1].written_at if entries else ticket.opened_at
        if not audience(services, ticket):
            close(services, ticket, desk.nobody(services.operator))
        elif services.stamp - (ticket.waiting_since or last_word) > CLOSE_AFTER:
            if not quiet:
                farewell = (
                    desk.unanswered(services.operator) if ticket.waiting_since else desk.CLOSED
                )
                close(services, ticket, farewell, desk.BY_SILENCE)
        elif ticket.agent and not holder(services, ticket):
            release(services, ticket)
        elif ticket.waiting_since:
            _raise(services, ticket, ticket.waiting_since, quiet=quiet)
            _apologise(services, ticket, ticket.waiting_since, quiet=quiet)


def _forward(services: Services, ticket: Ticket, entry: Entry, *, edited: bool = False) -> None:
    if ticket.agent and not holder(services, ticket):
        release(services, ticket)
    services.store.tickets.write(ticket.id, entry)
    ticket.waiting_since = ticket.waiting_since or services.stamp
    services.store.tickets.save(ticket)
    # What Telegram refuses for one agent it refuses for all, and the customer need hear it once.
    for index, agent in enumerate(audience(services, ticket)):
        show(
            services, ticket, entry, agent, edited=edited, sender=None if index else ticket.customer
        )


def _apologise(services: Services, ticket: Ticket, since: int, *, quiet: bool) -> None:
    """Once for each wait. An agent who has the ticket gets longer: the last word may be thanks."""
    held = ticket.agent is not None
    due = since + (RAISE_AGAIN_AFTER if held else RAISE_AFTER)
    if ticket.apologised_at is None and services.stamp >= due and not (held and quiet):
        ticket.apologised_at = services.stamp
        services.store.tickets.save(ticket)
        tell_customer(services, ticket, desk.still_waiting(services.operator, held=held))


def _raise(services: Services, ticket: Ticket, since: int, *, quiet: bool) -> None:
    """First to whoever has it; after that to every agent, outside the quiet hours."""
    if ticket.raised_at is None:
        due, agents = since + RAISE_AFTER, audience(services, ticket)
    else:
        due, agents = ticket.raised_at + RAISE_AGAIN_AFTER, [] if quiet else list(services.agents)
    if services.stamp >= due and agents:
        ticket.raised_at = services.stamp
        services.store.tickets.save(ticket)
        for agent in agents:
            services.tell(agent, desk.raised(ticket, services.local(since)), ticket=ticket.id)
