"""Quotes by reference."""

from datetime import date

from bot.chat.messages import Message
from bot.dialogue import composing
from bot.dialogue.core.turn import Turn
from bot.dialogue.desk import agents
from bot.store.customers import SavedQuote
from bot.views import desk, lookups, quotes
from pricing import Market, Refusal


def look_up(turn: Turn, reference: str, ticket: int | None = None) -> None:
    """Someone else's quote gets a customer the same answer as one that does not exist."""
    saved = turn.store.quotes.get(reference) if reference else turn.last_quote()
    if saved is None or not (turn.is_agent or saved.chat == turn.chat):
        turn.say(desk.NO_SUCH_QUOTE)
        return
    known = turn.store.tickets.get(ticket, turn.services.channel) if ticket else None
    link = known.id if known and known.customer == saved.chat else None
    heading = lookups.as_sent(saved.reference, turn.services.local(saved.made_at))
    for message in (heading, Message(saved.html), at_todays_prices(turn.market, saved, turn.today)):
        turn.services.tell(turn.chat, message, ticket=link)
    if turn.is_agent:
        agents.audit(turn, "look-up", f"quote {saved.reference}", saved.chat)


def at_todays_prices(market: Market, saved: SavedQuote, today: date) -> Message:
    lists = tuple(each._replace(on=today) for each in saved.enquiry.lists)
    enquiry = saved.enquiry.model_copy(update={"on": today, "lists": lists})
    try:
        html = composing.worded(market, enquiry, saved.reference)
    except Refusal as refusal:
        return Message(f"{lookups.TODAY}\n{quotes.why_refused(refusal)}")
    return Message(f"{lookups.TODAY}\n\n{html}")
