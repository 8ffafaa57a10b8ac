"""Quotes and advice that an agent works out for a caller, or for the customer of a ticket."""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import date

from bot.chat.messages import Message, paged
from bot.dialogue import advice, contract, household, quoting
from bot.dialogue.advice import cases
from bot.dialogue.contract.interview import offered_list
from bot.dialogue.core.turn import StaleButtonError, Turn
from bot.dialogue.desk import agents
from bot.language import Facts, Intent, Role
from bot.language.meaning.facts import Meaning
from bot.records import Enquiry, NamedList, State
from bot.store.customers import SavedQuote
from bot.store.tickets import Entry
from bot.views import desk, lookups, quotes
from bot.views.advice import verdict
from pricing import Area, Market, Offer, Refusal
from pricing.advice import Case
from tariffs.naming import slug

MOST_TICKETS = 6
MOST_LISTS = 40
_DAY = re.compile(r"\b(\d{4})-(\d\d)-(\d\d)\b|\b(\d\d?)\. ?(\d\d?)\. ?(\d{4})\b")
_LIKE_AN_ID = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+){2,}")
_KEPT_OF_A_CUSTOMER = (
    *("draft", "contract", "contract_as_given", "contract_draft"),
    *("deposit", "payments", "yearly_total", "position"),
)


def quote(turn: Turn, text: str) -> None:
    """Changes neither the agent's own household nor the customer's."""
    ticket = turn.replied
    caller = Turn(turn.services, turn.chat, _known(turn), {})
    enquiry = _enquiry(caller, text)
    if isinstance(enquiry, Message):
        turn.say(enquiry)
        return
    if enquiry.on != turn.today and not enquiry.lists:
        turn.preface(lookups.for_day(enquiry.on))
    # What rests on a customer's data is theirs: it goes to nobody else, and is erased with them.
    owner = ticket.customer if ticket else turn.chat
    saved = quoting.record(turn.services, owner, enquiry, turn.prefaced)
    agents.audit(turn, "quote", f"quote {saved.reference}", ticket.customer if ticket else None)
    _hand_over(turn, saved)
    state = caller.state
    if left_out := lookups.left_out(caller.prefaces, state.contract_draft, state.offer_draft):
        turn.say(left_out)
    elif enquiry.on == turn.today and not (enquiry.lists or enquiry.sent_list):
        _advise(turn, saved, cases.case(caller))


def send_into(turn: Turn, reference: str, number: int) -> None:
    """Only the agent's own quote or this customer's, so that no customer's reaches another."""
    ticket = agents.open_numbered(turn, number)
    if ticket is None:
        return
    original = turn.store.quotes.get(reference)
    if original is None or original.chat not in (turn.chat, ticket.customer):
        raise StaleButtonError
    if not agents.claim(turn, ticket):
        return
    saved = original
    if original.chat != ticket.customer:
        new = turn.store.quotes.new_reference()
        html = original.html.replace(original.reference, new)
        saved = SavedQuote(new, ticket.customer, original.enquiry, html, turn.services.stamp)
        turn.store.quotes.add(saved)
    entry = Entry(True, lookups.sent_note(saved.reference), None, turn.services.stamp)
    message = desk.from_support(saved.html, quotes.buttons(saved.reference)[:1])
    agents.send(turn, ticket, entry, message, about=f"quote {saved.reference}")
    turn.services.tell(turn.chat, desk.sent(ticket), ticket=ticket.id)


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


def _known(turn: Turn) -> State:
    """What the customer of the ticket replied to has told the bot, without its open question."""
    if turn.replied is None:
        return State()
    state = turn.store.customers.state(turn.replied.customer)
    return State(**{name: getattr(state, name) for name in _KEPT_OF_A_CUSTOMER})


def _hand_over(turn: Turn, saved: SavedQuote) -> None:
    ticket = turn.replied
    tickets = [ticket] if ticket else agents.within_reach(turn)[:MOST_TICKETS]
    message = Message(saved.html, lookups.send_buttons(saved.reference, tickets))
    turn.services.tell(turn.chat, message, ticket=ticket.id if ticket else None)


def _advise(turn: Turn, quoted: SavedQuote, case: Case) -> None:
    """Advice has a reference of its own, by which it is sent and looked up like a quote."""
    if case.contract or case.situation or case.tie:
        html = verdict.answer(turn.market, case, quoted.enquiry, turn.today).html
        reference = turn.store.quotes.new_reference()
        saved = replace(quoted, reference=reference, html=lookups.referenced(html, reference))
        turn.store.quotes.add(saved)
        _hand_over(turn, saved)


def _enquiry(caller: Turn, text: str) -> Enquiry | Message:
    ids = {offer.id for offer in caller.market.offers}
    words = [word.strip(",;") for word in text.split()]
    named = [word.lower() for word in words if word.lower() in ids]
    if unknown := next((w for w in words if _LIKE_AN_ID.fullmatch(w) and w not in ids), None):
        return lookups.unknown_list(unknown)
    try:
        day, facts = _day_and_facts(
            caller, " ".join(word for word in text.split() if word.strip(",;").lower() not in ids)
        )
    except ValueError:
        return lookups.USAGE
    _keep(caller, facts)
    draft = caller.state.draft
    lists = [_named_list(caller, offer_id, draft.area, day) for offer_id in named]
    known = tuple(filter(None, lists))
    if known and not (draft.area or draft.place_doubt):
        draft.area = known[0].area
    enquiry = household.enquiry_of(caller, draft)
    if enquiry is None or len(lists) > 2 or None in lists:
        return lookups.USAGE
    # A supplier that is merely named beside a price is the caller's, and narrows nothing.
    roles = (Role.ASKED,) if facts.terms.price else (Role.ASKED, Role.MENTIONED)
    supplier = None if known else next(iter(facts.named(*roles)), None)
    narrowing = {"lists": known, "supplier": supplier, "sent_list": offered_list(caller)}
    return quoting.as_of_today(caller, enquiry).model_copy(
        update={"on": day or caller.today, **narrowing}
    )


def _keep(caller: Turn, facts: Facts) -> None:
    """As if the caller had asked the bot for advice, but with no trace outside their state."""
    asking = replace(facts, meaning=Meaning(frozenset({Intent.ADVICE})))
    with caller.store.rehearsal():
        advice.catch_up(caller)
        for keep in (advice.heed, contract.keep, household.keep):
            keep(caller, asking)


def _day_and_facts(caller: Turn, text: str) -> tuple[date | None, Facts]:
    """The quote's day is the one date that is not the contract's. Two are meter readings'."""
    whole, spare = caller.read(text), []
    for found in _DAY.finditer(text):
        rest = caller.read(f"{text[: found.start()]} {text[found.end() :]}")
        if (rest.terms.fixed_until, rest.told) == (whole.terms.fixed_until, whole.told):
            spare.append((found, rest))
        if len(spare) > 1:
            return None, whole
    if not spare:
        return None, whole
    [(found, rest)] = spare
    year, month, day = found.group(1, 2, 3) if found[1] else found.group(6, 5, 4)
    return date(int(year), int(month), int(day)), rest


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
