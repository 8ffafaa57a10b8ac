"""A ticket's life: opened by a customer, relayed, raised while it waits, and closed."""

from bot.chat.events import Written
from bot.chat.messages import Message
from bot.dialogue.core.turn import Services, Turn
from bot.records import Reply
from bot.store.ledger import Count
from bot.store.tickets import Entry, Ticket
from bot.views import desk

RAISE_AFTER = 15 * 60
RAISE_AGAIN_AFTER = 2 * 3600
CLOSE_AFTER = 7 * 24 * 3600
EARLIER_SHOWN = 3


def holder(services: Services, ticket: Ticket) -> int | None:
    """A ticket held by someone who is no longer an agent is free."""
    return ticket.agent if ticket.agent in services.agents else None


def audience(services: Services, ticket: Ticket) -> list[int]:
    if agent := holder(services, ticket):
        return [agent]
    return [agent for agent in services.agents if agent not in ticket.unreachable]


def open_ticket(
    turn: Turn, question: str = "", *, reference: str | None = None, wrong_price: bool = False
) -> None:
    services = turn.services
    if reference and (saved := turn.store.quotes.get(reference)) and saved.chat == turn.chat:
        turn.state.reference = saved.reference
    if not services.agents:
        turn.say(desk.nobody(services.operator))
        return
    if ticket := turn.store.tickets.open_of(turn.chat):
        if question:
            _forward(services, ticket, Entry(False, question, None, services.stamp))
        turn.say(desk.already_open(services.operator, held=holder(services, ticket) is not None))
        return
    ticket = turn.store.tickets.open(turn.chat, services.stamp)
    turn.store.ledger.count(Count.TICKETS, services.today)
    turn.state.question = None
    if question:
        turn.store.tickets.write(ticket.id, Entry(False, question, None, services.stamp))
    earlier = _earlier(services, ticket)
    card = desk.card(
        ticket, turn.state, turn.last_quote(), earlier, question, wrong_price=wrong_price
    )
    for agent in services.agents:
        for message in card:
            services.tell(agent, message, ticket=ticket.id)
    turn.say(desk.opened(services.operator, bool(question), wrong_price))


def ask_in_words(turn: Turn, *, wrong_price: bool = False) -> None:
    """With a ticket open, the words have been passed on already."""
    relayed = turn.store.tickets.open_of(turn.chat) is not None
    open_ticket(turn, "" if relayed else turn.text, wrong_price=wrong_price)


def ask_support(turn: Turn, reference: str | None = None) -> None:
    open_ticket(turn, reference=reference)


def report_price(turn: Turn, reference: str | None = None) -> None:
    open_ticket(turn, reference=reference, wrong_price=True)


def relay(turn: Turn, event: Written) -> bool:
    """Pass a message into its writer's open ticket. True if the bot is to leave it at that.

    Until an agent has the ticket, the bot answers too.
    """
    services, ticket = turn.services, turn.store.tickets.open_of(turn.chat)
    if ticket is None:
        return False
    if not audience(services, ticket):
        close(services, ticket, desk.nobody(services.operator))
        return False
    entry = entry_of(event, services.stamp, from_agent=False)
    if entry is None:
        turn.say(desk.CANNOT_PASS)
        return True
    _forward(services, ticket, entry, edited=event.edited)
    if ticket.agent is None:
        turn.footnote = desk.ALSO_PASSED_ON
    return ticket.agent is not None


def entry_of(event: Written, now: int, *, from_agent: bool) -> Entry | None:
    """None for what cannot be passed on, such as a poll."""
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


def leave(turn: Turn) -> None:
    ticket = turn.store.tickets.open_of(turn.chat)
    if ticket is None:
        turn.say(desk.NOT_OPEN)
    else:
        close(turn.services, ticket, desk.CLOSED, desk.BY_CUSTOMER)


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
    """The card and the whole conversation, for an agent who has not followed it."""
    state = services.store.customers.state(ticket.customer)
    last = services.store.quotes.get(state.reference) if state.reference else None
    for message in desk.card(ticket, state, last, _earlier(services, ticket)):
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


def _earlier(services: Services, ticket: Ticket) -> list[desk.Earlier]:
    store = services.store.tickets
    others = [each for each in store.of(ticket.customer) if each.id < ticket.id]
    return [
        desk.Earlier(each, services.local(each.opened_at), store.entries(each.id))
        for each in reversed(others[-EARLIER_SHOWN:])
    ]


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
