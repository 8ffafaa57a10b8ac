"""A ticket's life: opened by a customer, relayed, raised while it waits, and closed."""

from bot.chat.events import Written
from bot.chat.messages import Message
from bot.dialogue.turn import Scene, Turn
from bot.records import Reply
from bot.store.ledger import Count
from bot.store.tickets import Entry, Ticket
from bot.views import desk

RAISE_AFTER = 15 * 60
RAISE_AGAIN_AFTER = 2 * 3600
CLOSE_AFTER = 7 * 24 * 3600
EARLIER_SHOWN = 3


def holder(scene: Scene, ticket: Ticket) -> int | None:
    """A ticket held by someone who is no longer an agent is free."""
    return ticket.agent if ticket.agent in scene.agents else None


def audience(scene: Scene, ticket: Ticket) -> list[int]:
    if agent := holder(scene, ticket):
        return [agent]
    return [agent for agent in scene.agents if agent not in ticket.unreachable]


def open_ticket(
    turn: Turn, question: str = "", *, reference: str | None = None, wrong_price: bool = False
) -> None:
    scene = turn.scene
    if reference and (saved := turn.store.quotes.get(reference)) and saved.chat == turn.chat:
        turn.state.reference = saved.reference
    if not scene.agents:
        turn.say(desk.nobody(scene.operator))
        return
    if ticket := turn.store.tickets.open_of(turn.chat):
        if question:
            _forward(scene, ticket, Entry(False, question, None, scene.stamp))
        turn.say(desk.already_open(scene.operator, held=holder(scene, ticket) is not None))
        return
    ticket = turn.store.tickets.open(turn.chat, scene.stamp)
    turn.store.ledger.count(Count.TICKETS, scene.today)
    turn.state.question = None
    if question:
        turn.store.tickets.write(ticket.id, Entry(False, question, None, scene.stamp))
    earlier = _earlier(scene, ticket)
    card = desk.card(
        ticket, turn.state, turn.last_quote(), earlier, question, wrong_price=wrong_price
    )
    for agent in scene.agents:
        for message in card:
            scene.tell(agent, message, ticket=ticket.id)
    turn.say(desk.opened(scene.operator, bool(question), wrong_price))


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
    scene, ticket = turn.scene, turn.store.tickets.open_of(turn.chat)
    if ticket is None:
        return False
    if not audience(scene, ticket):
        close(scene, ticket, desk.nobody(scene.operator))
        return False
    entry = entry_of(event, scene.stamp, from_agent=False)
    if entry is None:
        turn.say(desk.CANNOT_PASS)
        return True
    _forward(scene, ticket, entry, edited=event.edited)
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
    scene: Scene, ticket: Ticket, *said: Message | Reply, sender: int | None = None
) -> None:
    for each in said:
        reply = Reply.of(each) if isinstance(each, Message) else each
        scene.queue(
            ticket.customer, reply.model_copy(update={"thread": ticket.thread, "sender": sender})
        )


def show(
    scene: Scene,
    ticket: Ticket,
    entry: Entry,
    agent: int,
    *,
    edited: bool = False,
    sender: int | None = None,
) -> None:
    for reply in desk.to_agent(ticket, entry, edited=edited):
        scene.queue(agent, reply.model_copy(update={"ticket": ticket.id, "sender": sender}))


def leave(turn: Turn) -> None:
    ticket = turn.store.tickets.open_of(turn.chat)
    if ticket is None:
        turn.say(desk.NOT_OPEN)
    else:
        close(turn.scene, ticket, desk.CLOSED, desk.BY_CUSTOMER)


def close(scene: Scene, ticket: Ticket, farewell: Message | None, why: str | None = None) -> None:
    ticket.closed_at = scene.stamp
    scene.store.tickets.save(ticket)
    if farewell:
        tell_customer(scene, ticket, farewell)
    if why:
        for agent in audience(scene, ticket):
            scene.tell(agent, desk.closed(ticket, why, reopenable=True), ticket=ticket.id)


def brief(scene: Scene, ticket: Ticket, agent: int) -> None:
    """The card and the whole conversation, for an agent who has not followed it."""
    state = scene.store.customers.state(ticket.customer)
    last = scene.store.quotes.get(state.reference) if state.reference else None
    for message in desk.card(ticket, state, last, _earlier(scene, ticket)):
        scene.tell(agent, message, ticket=ticket.id)
    for entry in scene.store.tickets.entries(ticket.id):
        show(scene, ticket, entry, agent)


def release(scene: Scene, ticket: Ticket) -> None:
    former, ticket.agent = ticket.agent, None
    ticket.waiting_since = ticket.waiting_since or scene.stamp
    scene.store.tickets.save(ticket)
    for agent in audience(scene, ticket):
        if agent != former:
            brief(scene, ticket, agent)


def agent_unreachable(scene: Scene, number: int, agent: int) -> None:
    ticket = scene.store.tickets.get(number, scene.channel)
    if ticket is None or ticket.closed_at or agent in ticket.unreachable:
        return
    ticket.unreachable.append(agent)
    scene.store.tickets.save(ticket)
    if ticket.agent == agent:
        release(scene, ticket)
    if not audience(scene, ticket):
        close(scene, ticket, desk.nobody(scene.operator))


def customer_unreachable(scene: Scene, customer: int) -> None:
    if ticket := scene.store.tickets.open_of(customer):
        close(scene, ticket, None, desk.BY_BLOCK)


def undelivered(scene: Scene, chat: int, reply: Reply) -> None:
    """Tell the writer of words that did not reach the other side of a ticket."""
    if reply.ticket:
        if ticket := scene.store.tickets.get(reply.ticket, scene.channel):
            tell_customer(scene, ticket, desk.NOT_PASSED_ON)
    elif reply.sender and (earlier := scene.store.tickets.of(chat)):
        ticket = scene.store.tickets.open_of(chat) or earlier[-1]
        scene.tell(reply.sender, desk.undelivered(ticket), ticket=ticket.id)


def look_after(scene: Scene, *, quiet: bool) -> None:
    """Raise the tickets that wait, and close those that everyone has forgotten."""
    for ticket in scene.store.tickets.queue(scene.channel):
        entries = scene.store.tickets.entries(ticket.id)
        last_word = entries[-1].written_at if entries else ticket.opened_at
        if not audience(scene, ticket):
            close(scene, ticket, desk.nobody(scene.operator))
        elif scene.stamp - (ticket.waiting_since or last_word) > CLOSE_AFTER:
            if not quiet:
                farewell = desk.unanswered(scene.operator) if ticket.waiting_since else desk.CLOSED
                close(scene, ticket, farewell, desk.BY_SILENCE)
        elif ticket.agent and not holder(scene, ticket):
            release(scene, ticket)
        elif ticket.waiting_since:
            _raise(scene, ticket, ticket.waiting_since, quiet=quiet)
            _apologise(scene, ticket, ticket.waiting_since, quiet=quiet)


def _forward(scene: Scene, ticket: Ticket, entry: Entry, *, edited: bool = False) -> None:
    if ticket.agent and not holder(scene, ticket):
        release(scene, ticket)
    scene.store.tickets.write(ticket.id, entry)
    ticket.waiting_since = ticket.waiting_since or scene.stamp
    scene.store.tickets.save(ticket)
    # What Telegram refuses for one agent it refuses for all, and the customer need hear it once.
    for index, agent in enumerate(audience(scene, ticket)):
        show(scene, ticket, entry, agent, edited=edited, sender=None if index else ticket.customer)


def _earlier(scene: Scene, ticket: Ticket) -> list[desk.Earlier]:
    store = scene.store.tickets
    others = [each for each in store.of(ticket.customer) if each.id < ticket.id]
    return [
        desk.Earlier(each, scene.local(each.opened_at), store.entries(each.id))
        for each in reversed(others[-EARLIER_SHOWN:])
    ]


def _apologise(scene: Scene, ticket: Ticket, since: int, *, quiet: bool) -> None:
    """Once for each wait. An agent who has the ticket gets longer: the last word may be thanks."""
    held = ticket.agent is not None
    due = since + (RAISE_AGAIN_AFTER if held else RAISE_AFTER)
    if ticket.apologised_at is None and scene.stamp >= due and not (held and quiet):
        ticket.apologised_at = scene.stamp
        scene.store.tickets.save(ticket)
        tell_customer(scene, ticket, desk.still_waiting(scene.operator, held=held))


def _raise(scene: Scene, ticket: Ticket, since: int, *, quiet: bool) -> None:
    """First to whoever has it; after that to every agent, outside the quiet hours."""
    if ticket.raised_at is None:
        due, agents = since + RAISE_AFTER, audience(scene, ticket)
    else:
        due, agents = ticket.raised_at + RAISE_AGAIN_AFTER, [] if quiet else list(scene.agents)
    if scene.stamp >= due and agents:
        ticket.raised_at = scene.stamp
        scene.store.tickets.save(ticket)
        for agent in agents:
            scene.tell(agent, desk.raised(ticket, scene.local(since)), ticket=ticket.id)
