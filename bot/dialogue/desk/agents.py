"""What agents do with tickets. The router lets only agents in here."""

import re
from datetime import date, timedelta

from bot.chat.events import Written
from bot.chat.messages import Action, Message
from bot.dialogue.core.turn import Turn
from bot.dialogue.desk import cases, tickets
from bot.records import Reply
from bot.store import Store
from bot.store.channel import Channel, public_id
from bot.store.ledger import AuditRecord, Count
from bot.store.statistics import Statistics
from bot.store.tickets import Entry, Ticket
from bot.views import cards, desk

QUEUE_SHOWN = 15
_CLOSING = re.compile(rf"(?:{Action.CLOSE}|{Action.REOPEN}):([0-9]{{1,18}})")
_NUMBERED = re.compile(r"#?([0-9]{1,18})[\s:,]+(.*)", re.S)


def replied_ticket(store: Store, channel: Channel, event: Written) -> Ticket | None:
    """The ticket of the message being replied to.

    A kill can lose the record of a message that did arrive; its closing button still names it.
    """
    if event.reply_to is None:
        return None
    closing = filter(None, map(_CLOSING.fullmatch, event.reply_buttons))
    named = next((int(found[1]) for found in closing), None)
    number = store.tickets.linked(event.chat, event.reply_to) or named
    return store.tickets.get(number, channel) if number else None


def answer(turn: Turn, ticket: Ticket, event: Written) -> None:
    entry = tickets.entry_of(event, turn.services.stamp, from_agent=True)
    if entry is None:
        turn.say(desk.CANNOT_PASS)
    elif claim(turn, ticket):
        turn.store.tickets.link(turn.chat, event.message_id, ticket.id)
        send(turn, ticket, entry, *desk.to_customer(entry, edited=event.edited))


def not_sent(turn: Turn, event: Written) -> str:
    """A line for an agent who may have meant their message for a customer."""
    return desk.NOT_SENT if turn.is_agent and (event.reply_to or within_reach(turn)) else ""


def reply(turn: Turn, message: Message) -> None:
    """Answer the agent, inside the ticket to which they replied, if any."""
    turn.services.tell(turn.chat, message, ticket=turn.replied.id if turn.replied else None)


def send(turn: Turn, ticket: Ticket, entry: Entry, *said: Reply) -> None:
    """An agent's answer: `said` goes to the customer, and `entry` records it."""
    if not any(each.from_agent and not each.note for each in turn.store.tickets.entries(ticket.id)):
        waited = turn.services.stamp - ticket.opened_at
        turn.store.ledger.count(Count.FIRST_ANSWERS, turn.today)
        turn.store.ledger.count(Count.SECONDS_TO_FIRST_ANSWER, turn.today, waited)
    turn.store.tickets.write(ticket.id, entry)
    ticket.waiting_since = ticket.raised_at = ticket.apologised_at = None
    turn.store.tickets.save(ticket)
    tickets.tell_customer(turn.services, ticket, *said, sender=turn.chat)
    audit(turn, "answer", f"ticket {ticket.id}", ticket.customer)


def note(turn: Turn) -> None:
    """Any agent may add one, to a closed ticket too, and takes nothing over by it.

    In a reply every word is the note's, a leading number too.
    """
    number, text = turn.replied.id if turn.replied else None, turn.text
    if number is None and (found := _NUMBERED.fullmatch(text)):
        number, text = int(found[1]), found[2]
    if not (number and text):
        turn.say(desk.NOTE_USAGE)
    elif ticket := numbered(turn, number):
        entry = Entry(True, text, None, turn.services.stamp, note=True)
        turn.store.tickets.write(ticket.id, entry)
        if (agent := tickets.holder(turn.services, ticket)) and agent != turn.chat:
            tickets.show(turn.services, ticket, entry, agent)
        _say_in(turn, ticket, desk.noted(ticket))
        audit(turn, "note", f"ticket {ticket.id}", ticket.customer)


def reopen(turn: Turn, number: int | None) -> None:
    ticket = numbered(turn, number)
    if ticket is None:
        return
    if current := turn.store.tickets.open_of(ticket.customer):
        _say_in(turn, current, desk.has_open(current))
        return
    ticket.agent, ticket.unreachable = turn.chat, []
    ticket.closed_at = ticket.waiting_since = ticket.raised_at = ticket.apologised_at = None
    turn.store.tickets.save(ticket)
    turn.store.tickets.write(
        ticket.id, Entry(True, desk.REOPENED, None, turn.services.stamp, note=True)
    )
    tickets.tell_customer(turn.services, ticket, desk.RESUMED)
    _say_in(turn, ticket, desk.yours(ticket))
    audit(turn, "reopen", f"ticket {ticket.id}", ticket.customer)


def show_ticket(turn: Turn, number: int | None) -> None:
    if ticket := numbered(turn, number):
        tickets.brief(turn.services, ticket, turn.chat)
        audit(turn, "look-up", f"ticket {ticket.id}", ticket.customer)


def claim(turn: Turn, ticket: Ticket) -> bool:
    """The first agent to act on a free ticket has it. False, with the reason said, otherwise."""
    if not _may_act(turn, ticket):
        return False
    if ticket.agent != turn.chat:
        _assign(turn, ticket, turn.chat)
    return True


def show_queue(turn: Turn) -> None:
    """Threatened disconnections first, then near deadlines, then the oldest."""

    def line(ticket: Ticket) -> cards.Queued:
        entries = reversed(turn.store.tickets.entries(ticket.id))
        agent = tickets.holder(turn.services, ticket)
        return cards.Queued(
            ticket,
            cases.urgency(turn.store.customers.get(ticket.customer), turn.today),
            turn.services.local(ticket.opened_at),
            _name(agent) if agent else None,
            next((entry.text for entry in entries if entry.text and not entry.from_agent), ""),
        )

    queue = [line(ticket) for ticket in turn.store.tickets.queue(turn.services.channel)]
    queue.sort(
        key=lambda q: (not q.urgency.cutoff, q.urgency.day) if q.urgency else (True, date.max)
    )
    turn.say(cards.queue(queue[:QUEUE_SHOWN], len(queue)))


def take(turn: Turn, number: int | None) -> None:
    if ticket := open_numbered(turn, number):
        has_followed = turn.chat in tickets.audience(turn.services, ticket)
        saw_card = turn.store.tickets.last_message(turn.chat, ticket.id)
        if ticket.agent != turn.chat:
            _hand_over(turn, ticket, turn.chat)
        if not (has_followed and saw_card):
            tickets.brief(turn.services, ticket, turn.chat)
        _say_in(turn, ticket, desk.yours(ticket))
        audit(turn, "take", f"ticket {ticket.id}", ticket.customer)


def pass_on(turn: Turn, number: int | None, successor: int | None) -> None:
    """Hand a ticket to another agent. `successor` 0 is the queue, and None asks to whom."""
    ticket = open_numbered(turn, number)
    if ticket is None or not _may_act(turn, ticket):
        return
    others = {public_id(agent): agent for agent in turn.services.agents if agent != turn.chat}
    if successor is None:
        _say_in(turn, ticket, desk.ask_successor(ticket, {n: _name(a) for n, a in others.items()}))
        return
    if successor and successor not in others:
        turn.say(desk.NO_SUCH_AGENT)
        return
    if successor:
        _hand_over(turn, ticket, others[successor])
        tickets.brief(turn.services, ticket, others[successor])
        turn.services.tell(others[successor], desk.yours(ticket), ticket=ticket.id)
    else:
        ticket.agent = turn.chat
        tickets.release(turn.services, ticket)
        _say_in(turn, ticket, desk.returned(ticket))
    audit(turn, "pass", f"ticket {ticket.id}", ticket.customer)


def close(turn: Turn, number: int | None) -> None:
    ticket = open_numbered(turn, number)
    if ticket and _may_act(turn, ticket):
        tickets.close(turn.services, ticket, desk.CLOSED, desk.by_agent(_name(turn.chat)))
        audit(turn, "close", f"ticket {ticket.id}", ticket.customer)


def show_statistics(turn: Turn) -> None:
    store, channel = turn.store, turn.services.channel
    today, month = (
        Statistics(store.ledger.counts(turn.today - timedelta(days))) for days in (0, 29)
    )
    open_now = len(store.tickets.queue(channel))
    turn.say(desk.statistics(today, month, store.watches.count(channel), open_now))


def within_reach(turn: Turn) -> list[Ticket]:
    """The open tickets that this agent has or could take, their own first."""
    queue = turn.store.tickets.queue(turn.services.channel)
    free = [ticket for ticket in queue if tickets.holder(turn.services, ticket) is None]
    return [ticket for ticket in queue if ticket.agent == turn.chat] + free


def numbered(turn: Turn, number: int | None) -> Ticket | None:
    ticket = turn.store.tickets.get(number, turn.services.channel) if number else None
    if ticket is None:
        turn.say(desk.NO_SUCH_TICKET if number else desk.WHICH_TICKET)
    return ticket


def open_numbered(turn: Turn, number: int | None) -> Ticket | None:
    ticket = numbered(turn, number)
    if ticket and ticket.closed_at:
        _say_in(turn, ticket, desk.already_closed(ticket))
        return None
    return ticket


def audit(turn: Turn, action: str, subject: str, customer: int | None = None) -> None:
    turn.store.ledger.audit(AuditRecord(turn.services.stamp, turn.chat, action, subject, customer))


def _may_act(turn: Turn, ticket: Ticket) -> bool:
    agent = tickets.holder(turn.services, ticket)
    if ticket.closed_at:
        _say_in(turn, ticket, desk.already_closed(ticket))
    elif agent is not None and agent != turn.chat:
        _say_in(turn, ticket, desk.held_by_other(ticket, _name(agent)))
    else:
        return True
    return False


def _hand_over(turn: Turn, ticket: Ticket, agent: int) -> None:
    """The bot falls silent before the agent has said a word, so the customer is told why."""
    if tickets.holder(turn.services, ticket) is None:
        tickets.tell_customer(turn.services, ticket, desk.TAKEN_UP)
    _assign(turn, ticket, agent)


def _assign(turn: Turn, ticket: Ticket, agent: int) -> None:
    for other in tickets.audience(turn.services, ticket):
        if other != agent:
            turn.services.tell(other, desk.taken(ticket, _name(agent)), ticket=ticket.id)
    ticket.agent = agent
    ticket.unreachable = [each for each in ticket.unreachable if each != agent]
    turn.store.tickets.save(ticket)


def _say_in(turn: Turn, ticket: Ticket, message: Message) -> None:
    turn.services.tell(turn.chat, message, ticket=ticket.id)


def _name(agent: int) -> str:
    return desk.agent_name(public_id(agent))
