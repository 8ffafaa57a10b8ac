"""Making a quote from an enquiry, and keeping it under its reference."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from bot.dialogue.turn import Scene, Turn
from bot.messages import Message
from bot.records import Enquiry
from bot.store.customers import SavedQuote
from bot.store.ledger import Count
from bot.views import contracts, documents, lookups, quotes
from bot.watch.snapshot import snapshot_of
from pricing import Area, Household, Market, Quote, Ranking, Refusal, Term, quote, rank
from pricing.contract import own_quote, private_offer, quote_beside, saving


def give(turn: Turn, enquiry: Enquiry, *, about_contract: bool = False) -> SavedQuote | None:
    """Answer the customer at today's prices; None if they got a refusal instead."""
    enquiry = as_of_today(turn, enquiry)
    try:
        saved = record(turn.scene, turn.chat, enquiry, turn.prefaced)
    except Refusal as refusal:
        turn.say(quotes.refused(refusal))
        return None
    turn.state.reference = saved.reference
    buttons = (
        contracts.buttons(saved.reference)
        if about_contract and enquiry.contract
        else quotes.buttons(saved.reference, enquiry.term)
    )
    turn.say(Message(saved.html, buttons))
    return saved


def as_of_today(turn: Turn, enquiry: Enquiry) -> Enquiry:
    state = turn.state
    now = {"on": turn.today, "contract": state.contract, "deposit": state.deposit}
    return enquiry.model_copy(update=now)


def reopened(turn: Turn, reference: str) -> Enquiry:
    """The household of the quote that a button was sent with."""
    enquiry = turn.own_quote(reference).enquiry
    then = (enquiry.prices, turn.market.last_change(enquiry.on))
    if then != snapshot_of(turn.market).told_on(turn.today):
        turn.preface(quotes.PRICES_CHANGED)
    return as_of_today(turn, for_all_offers(enquiry))


def for_all_offers(enquiry: Enquiry) -> Enquiry:
    return enquiry.model_copy(
        update={"supplier": None, "offer": None, "lists": (), "sent_list": None}
    )


def record(
    scene: Scene, chat: int, enquiry: Enquiry, finish: Callable[[str], str] = str
) -> SavedQuote:
    reference = scene.store.quotes.new_reference()
    html = finish(worded(scene.market, enquiry, reference))
    enquiry = enquiry.model_copy(update={"prices": snapshot_of(scene.market).digest})
    saved = SavedQuote(reference, chat, enquiry, html, scene.stamp)
    scene.store.quotes.add(saved)
    scene.store.ledger.count(Count.QUOTES, scene.today)
    return saved


def worded(market: Market, enquiry: Enquiry, reference: str) -> str:
    """Raises a Refusal for what cannot be priced."""
    if enquiry.lists:
        named = [_named(market, enquiry.household, *each) for each in enquiry.lists]
        if len(named) > 1:
            return lookups.compared(enquiry, named[0], named[1], reference)
        day = lookups.for_day(named[0].on)
        return f"{day}\n\n{quotes.single(enquiry, named[0], None, reference)}"
    household, on = enquiry.household, enquiry.on
    ranking = rank(market, household, on)
    if sent := enquiry.sent_list:
        priced = quote(market, private_offer(sent.bands, "", "", sent.steps), household, on)
        return documents.list_priced(enquiry, sent, priced, ranking, reference)
    if enquiry.offer:
        offer = market.list_on_sale(enquiry.offer, household.area, on)
        return quotes.single(
            enquiry, quote_beside(market, offer, household, on), ranking, reference
        )
    return _ranked(market, enquiry, ranking, reference)


def _ranked(market: Market, enquiry: Enquiry, ranking: Ranking, reference: str) -> str:
    shown, apology = ranking.only(enquiry.term), ""
    if enquiry.supplier:
        shown = shown.where(lambda offer: offer.supplier.name == enquiry.supplier)
    if not shown:
        apology = quotes.nothing_matches(enquiry) + "\n\n"
        shown = ranking
        enquiry = enquiry.model_copy(update={"term": Term.ANY, "supplier": None})
    own: list[str] = []
    if contract := enquiry.contract:
        paid = own_quote(market, contract, enquiry.household, enquiry.on)
        own = (
            contracts.comparison(enquiry, contract, saving(ranking, contract, paid))
            if paid
            else [contracts.NO_PRICE]
        )
    return apology + quotes.ranked(enquiry, ranking, shown, own, reference)


def _named(market: Market, household: Household, offer_id: str, area: Area, on: date) -> Quote:
    offer = market.list_on_sale(offer_id, area, on)
    return quote(market, offer, replace(household, area=area), on)
