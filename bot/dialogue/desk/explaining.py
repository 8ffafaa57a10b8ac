"""An agent's /tema in reply to a ticket: a topic's answer, with that customer's figures."""

from bot.chat.messages import Message, paged
from bot.dialogue.core.turn import StaleButtonError, Turn
from bot.dialogue.desk import agents
from bot.dialogue.topics import for_a_ticket
from bot.language import Facts
from bot.store.tickets import Entry, Ticket
from bot.topics import topics
from bot.views import desk, lookups


def explain(turn: Turn, ticket: Ticket, facts: Facts) -> None:
    """An id sends at once. Words only make a guess, which the agent sees first."""
    if (typed := turn.text.lower()) in topics():
        send(turn, typed, ticket.id)
    elif facts.topic:
        preview = lookups.topic_preview(_worded(turn, facts.topic, ticket), facts.topic, ticket)
        turn.services.tell(turn.chat, preview, ticket=ticket.id)
    else:
        for page in paged(lookups.topic_ids(topics().values())):
            turn.services.tell(turn.chat, Message(page), ticket=ticket.id)


def send(turn: Turn, topic: str, number: int) -> None:
    if topic not in topics():
        raise StaleButtonError
    ticket = agents.open_numbered(turn, number)
    if ticket and agents.claim(turn, ticket):
        title = topics()[topic].title
        entry = Entry(True, lookups.topic_note(title), None, turn.services.stamp)
        message = desk.from_support(_worded(turn, topic, ticket))
        agents.send(turn, ticket, entry, message, about=f"topic {topic}")
        turn.services.tell(turn.chat, desk.sent(ticket, title), ticket=ticket.id)


def _worded(turn: Turn, topic: str, ticket: Ticket) -> str:
    reference = turn.store.customers.state(ticket.customer).reference
    last = turn.store.quotes.get(reference) if reference else None
    return for_a_ticket(turn.market, turn.today, topic, last.enquiry if last else None)
