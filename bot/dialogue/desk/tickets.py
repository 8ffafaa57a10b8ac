"""A ticket's life: opened by a customer, relayed, raised while it waits, and closed."""

from bot.chat.events import Written
from bot.chat.messages import Message
from bot.dialogue.turn import Scene, Turn
from bot.store.ledger import Count
from bot.store.tickets import Entry, Ticket
from bot.views import desk

RAISE_AFTER = 15 * 60
RAISE_AGAIN_AFTER = 2 * 3600
CLOSE_AFTER = 7 * 24 * 3600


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
            forward(turn, ticket, Written(chat=turn.chat, text=question))
        turn.say(desk.ALREADY_OPEN)
        return
    ticket = turn.store.tickets.open(turn.chat, scene.stamp)
    turn.store.ledger.count(Count.TICKETS, scene.today)
    turn.state.question = None
    if question:
        turn.store.tickets.write(ticket.id, Entry(False, question, None, scene.stamp))
    card = desk.card(ticket, turn.state, turn.last_quote(), question, wrong_price=wrong_price)
    for agent in scene.agents:
        for message in card:
            scene.tell(agent, message, ticket=ticket.id)
    turn.say(desk.opened(bool(question), wrong_price))


def ask_support(turn: Turn, reference: str | None = None) -> None:
    open_ticket(turn, reference=reference)


def report_price(turn: Turn, reference: str | None = None) -> None:
    open_ticket(turn, reference=reference, wrong_price=True)


def relay(turn: Turn, event: Written) -> bool:
    """Pass a message into its writer's open ticket. True if the bot is to leave it at that."""
    ticket = turn.store.tickets.open_of(turn.chat)
    if ticket is None:
        return False
    forward(turn, ticket, event)
    return holder(turn.scene, ticket) is not None


def forward(turn: Turn, ticket: Ticket, event: Written) -> None:
    scene = turn.scene
    if not (event.text or event.attachment):
        turn.say(desk.CANNOT_PASS)
        return
    agents = audience(scene, ticket)
    if not agents:
        close(scene, ticket, desk.nobody(scene.operator))
        return
    if ticket.agent and not holder(scene, ticket):
        release(scene, ticket)
    if not turn.store.tickets.entries(ticket.id):
        turn.say(desk.PASSED_ON)
    entry = Entry(False, event.text, event.attachment, scene.stamp)
    turn.store.tickets.write(ticket.id, entry)
    ticket.waiting_since = ticket.waiting_since or scene.stamp
    turn.store.tickets.save(ticket)
    for agent in agents:
        _show(scene, ticket, entry, agent, edited=event.edited)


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
        scene.tell(ticket.customer, farewell)
    if why:
        for agent in audience(scene, ticket):
            scene.tell(agent, desk.closed(ticket, why), ticket=ticket.id)


def brief(scene: Scene, ticket: Ticket, agent: int) -> None:
    """The card and the whole conversation, for an agent who has not followed it."""
    state = scene.store.customers.state(ticket.customer)
    last = scene.store.quotes.get(state.reference) if state.reference else None
    for message in desk.card(ticket, state, last):
        scene.tell(agent, message, ticket=ticket.id)
    for entry in scene.store.tickets.entries(ticket.id):
        _show(scene, ticket, entry, agent)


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


def look_after(scene: Scene, *, quiet: bool) -> None:
    """Raise the tickets that wait, and close those that everyone has forgotten."""
    for ticket in scene.store.tickets.queue(scene.channel):
        entries = scene.store.tickets.entries(ticket.id)
        if not audience(scene, ticket):
            close(scene, ticket, desk.nobody(scene.operator))
        elif scene.stamp - (entries[-1].written_at if entries else ticket.opened_at) > CLOSE_AFTER:
            if not quiet:
                farewell = desk.CLOSED_UNANSWERED if ticket.waiting_since else desk.CLOSED
                close(scene, ticket, farewell, desk.BY_SILENCE)
        elif ticket.agent and not holder(scene, ticket):
            release(scene, ticket)
        elif ticket.waiting_since:
            _raise(scene, ticket, ticket.waiting_since, quiet=quiet)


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


def _show(scene: Scene, ticket: Ticket, entry: Entry, agent: int, *, edited: bool = False) -> None:
    head = desk.author(ticket, from_agent=entry.from_agent, edited=edited)
    for reply in desk.relayed(head, entry.text, entry.attachment, desk.close_button(ticket)):
        scene.queue(agent, reply.model_copy(update={"ticket": ticket.id}))
