"""Looking things up: a quote by its reference, and the ids of price lists."""

from dataclasses import replace
from datetime import date

from bot.chat.messages import Message, paged
from bot.dialogue import quoting
from bot.dialogue.core.turn import Turn
from bot.dialogue.desk import agents
from bot.records import Enquiry
from bot.store.customers import SavedQuote
from bot.views import desk, lookups
from pricing import Market, Refusal, quote
from tariffs.naming import slug

MOST_LISTS = 40


def look_up(turn: Turn, reference: str, number: int | None = None) -> None:
    """Show a saved quote by its reference.

    Someone else's quote gets a customer the same answer as one that does not exist.
    """
    ticket = turn.store.tickets.get(number, turn.services.channel) if number else turn.replied
    customer = turn.store.customers.get(ticket.customer) if ticket else turn.customer
    saved = turn.store.quotes.get(reference or customer.reference or "")
    if saved is None or not (turn.is_agent or saved.chat == turn.chat):
        turn.say(desk.NO_SUCH_QUOTE)
        return
    link = ticket.id if ticket and ticket.customer == saved.chat else None
    heading = lookups.as_sent(saved.reference, turn.services.local(saved.made_at))
    for message in (heading, Message(saved.html), at_todays_prices(turn.market, saved, turn.today)):
        turn.services.tell(turn.chat, message, ticket=link)
    if turn.is_agent:
        agents.audit(turn, "look-up", f"quote {saved.reference}", saved.chat)


def at_todays_prices(market: Market, saved: SavedQuote, today: date) -> Message:
    lists = tuple(each._replace(on=today) for each in saved.enquiry.lists)
    enquiry = saved.enquiry.model_copy(update={"on": today, "lists": lists})
    try:
        return Message(f"{lookups.TODAY}\n\n{worded(market, enquiry, saved.reference)}")
    except Refusal as refusal:
        return Message(f"{lookups.TODAY}\n{lookups.refused(refusal)}")


def worded(market: Market, enquiry: Enquiry, reference: str) -> str:
    """Any quote, including one of the lists that an agent named. Raises a Refusal."""
    if not enquiry.lists:
        return quoting.worded(market, enquiry, reference).html
    years = [
        quote(
            market, market.list_on_sale(name, area, on), replace(enquiry.household, area=area), on
        )
        for name, area, on in enquiry.lists
    ]
    return lookups.of_lists(enquiry, years, reference)


def show_lists(turn: Turn) -> None:
    words = slug(turn.text).split("-")
    ordered = sorted(turn.market.offers, key=lambda o: (o.valid_from <= turn.today, o.valid_from))
    newest = {offer.id: offer for offer in ordered}
    found = [o for name, o in sorted(newest.items()) if all(word in name for word in words)]
    if not turn.text or not found:
        turn.say(lookups.LISTS_USAGE)
        return
    for page in paged(lookups.lists(found[:MOST_LISTS])):
        turn.say(Message(page))


def report_list(turn: Turn) -> None:
    """Tell the operator to check a list. An agent cannot change a price."""
    offer_id = turn.text.lower()
    if all(offer.id != offer_id for offer in turn.market.offers):
        turn.say(lookups.REPORT_USAGE)
        return
    turn.store.ledger.count_report(offer_id, turn.today)
    agents.audit(turn, "report", f"offer {offer_id}")
    turn.say(lookups.REPORTED)
