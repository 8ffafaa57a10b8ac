"""Quotes by reference, and quotes that an agent makes for a caller."""

import re
from contextlib import suppress
from datetime import date

from bot.chat.messages import Message, paged
from bot.dialogue import household, quoting
from bot.dialogue.desk import agents
from bot.dialogue.turn import Turn
from bot.language import Figure, Place, Role
from bot.records import Draft, Enquiry, NamedList
from bot.store.customers import SavedQuote
from bot.store.tickets import Entry
from bot.views import desk, lookups, quotes
from pricing import Area, Market, Offer, Refusal
from tariffs.naming import slug

MOST_TICKETS = 6
MOST_LISTS = 40
_DAY = re.compile(r"\b(\d{4})-(\d\d)-(\d\d)\b|\b(\d\d?)\. ?(\d\d?)\. ?(\d{4})\b")
_LIKE_AN_ID = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+){2,}")


def look_up(turn: Turn, reference: str, ticket: int | None = None) -> None:
    """Someone else's quote gets a customer the same answer as one that does not exist."""
    saved = turn.store.quotes.get(reference) if reference else turn.last_quote()
    if saved is None or not (turn.is_agent or saved.chat == turn.chat):
        turn.say(desk.NO_SUCH_QUOTE)
        return
    known = turn.store.tickets.get(ticket, turn.scene.channel) if ticket else None
    link = known.id if known and known.customer == saved.chat else None
    heading = lookups.as_sent(saved.reference, turn.scene.local(saved.made_at))
    for message in (heading, Message(saved.html), at_todays_prices(turn.market, saved, turn.today)):
        turn.scene.tell(turn.chat, message, ticket=link)
    if turn.is_agent:
        agents.audit(turn, "look-up", f"quote {saved.reference}", saved.chat)


def at_todays_prices(market: Market, saved: SavedQuote, today: date) -> Message:
    lists = tuple(each._replace(on=today) for each in saved.enquiry.lists)
    enquiry = saved.enquiry.model_copy(update={"on": today, "lists": lists})
    try:
        html = quoting.worded(market, enquiry, saved.reference)
    except Refusal as refusal:
        return Message(f"{lookups.TODAY}\n{quotes.why_refused(refusal)}")
    return Message(f"{lookups.TODAY}\n\n{html}")


def quote_for_caller(turn: Turn, text: str) -> None:
    """Leaves the agent's own household alone."""
    enquiry = _callers_enquiry(turn, text)
    if isinstance(enquiry, Message):
        turn.say(enquiry)
        return
    if enquiry.on != turn.today and not enquiry.lists:
        turn.preface(lookups.for_day(enquiry.on))
    saved = quoting.record(turn.scene, turn.chat, enquiry, turn.prefaced)
    tickets = agents.within_reach(turn)[:MOST_TICKETS]
    turn.say(Message(saved.html, lookups.send_buttons(saved.reference, tickets)))
    agents.audit(turn, "quote", f"quote {saved.reference}")


def send_into(turn: Turn, reference: str, number: int) -> None:
    """Only an agent's own quote can be sent, so that no customer's reaches another."""
    original = turn.own_quote(reference)
    ticket = agents.open_numbered(turn, number)
    if ticket is None or not agents.claim(turn, ticket):
        return
    new = turn.store.quotes.new_reference()
    html = original.html.replace(original.reference, new)
    turn.store.quotes.add(
        SavedQuote(new, ticket.customer, original.enquiry, html, turn.scene.stamp)
    )
    entry = Entry(True, lookups.sent_note(new), None, turn.scene.stamp)
    message = Message(f"{desk.FROM_SUPPORT}\n{html}", quotes.buttons(new)[:1])
    agents.send(turn, ticket, entry, message, about=f"quote {new}")
    turn.scene.tell(turn.chat, desk.sent(ticket), ticket=ticket.id)


def show_lists(turn: Turn, text: str) -> None:
    words = slug(text).split("-")
    ordered = sorted(turn.market.offers, key=lambda o: (o.valid_from <= turn.today, o.valid_from))
    newest = {offer.id: offer for offer in ordered}
    found = [o for name, o in sorted(newest.items()) if all(word in name for word in words)]
    if not text or not found:
        turn.say(lookups.LISTS_USAGE)
        return
    for page in paged(lookups.lists(found[:MOST_LISTS])):
        turn.say(Message(page))


def _callers_enquiry(turn: Turn, text: str) -> Enquiry | Message:
    ids = {offer.id for offer in turn.market.offers}
    words = [word.strip(",;") for word in text.split()]
    named = [word.lower() for word in words if word.lower() in ids]
    if unknown := next((w for w in words if _LIKE_AN_ID.fullmatch(w) and w not in ids), None):
        return lookups.unknown_list(unknown)
    rest = " ".join(word for word in text.split() if word.strip(",;").lower() not in ids)
    try:
        day = _day_in(rest)
    except ValueError:
        return lookups.USAGE
    facts = turn.read(_DAY.sub(" ", rest) if day else rest)
    area = facts.place.area if isinstance(facts.place, Place) else None
    lists = [_named_list(turn, offer_id, area, day) for offer_id in named]
    if not isinstance(facts.figure, Figure) or len(lists) > 2 or None in lists:
        return lookups.USAGE
    draft = Draft()
    household.absorb(draft, facts)
    known = tuple(filter(None, lists))
    if known and facts.place is None:
        draft.area = known[0].area
    enquiry = household.enquiry_of(turn, draft)
    if enquiry is None:
        return lookups.USAGE
    supplier = None if known else next(iter(facts.named(Role.ASKED, Role.MENTIONED)), None)
    narrowing = {"lists": known, "supplier": supplier}
    return enquiry.model_copy(update={"on": day or turn.today, **narrowing})


def _day_in(text: str) -> date | None:
    """Two dates are meter readings' and not the day of the quote."""
    found = list(_DAY.finditer(text))
    if len(found) != 1:
        return None
    year, month, day = found[0].group(1, 2, 3) if found[0][1] else found[0].group(6, 5, 4)
    return date(int(year), int(month), int(day))


def _named_list(turn: Turn, offer_id: str, area: Area | None, day: date | None) -> NamedList | None:
    """With no place, the list's only area; with no day, today or else the list's own time."""
    areas = {a for offer in turn.market.offers if offer.id == offer_id for a in offer.areas}
    if area is None and len(areas) > 1:
        return None
    area = area or areas.pop()
    latest = turn.market.latest(offer_id, area, turn.today)
    if day is None and latest and latest.expired(turn.today):
        day = _first_priced_day(turn.market, latest, area)
    return NamedList(offer_id, area, day or turn.today)


def _first_priced_day(market: Market, offer: Offer, area: Area) -> date:
    with suppress(Refusal):
        market.regulated_from(area, offer.valid_from)
        return offer.valid_from
    later = (r.valid_from for r in market.regulated if r.area is area)
    return min((day for day in later if day > offer.valid_from), default=offer.valid_from)
