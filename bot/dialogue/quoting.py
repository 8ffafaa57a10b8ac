"""Making a quote from an enquiry, and keeping it under its reference."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import date

from bot.chat.messages import Message
from bot.dialogue.suppliers import WELL_KNOWN
from bot.dialogue.turn import Scene, Turn
from bot.records import Enquiry, Narrowing
from bot.store.customers import SavedQuote
from bot.store.ledger import Count
from bot.views import contracts, documents, lookups, quotes
from bot.watch.snapshot import snapshot_of
from pricing import Area, Household, Market, Quote, Ranking, Refusal, Term, quote, rank
from pricing.contract import own_quote, private_offer, quote_beside, saving
from pricing.from_money import usual_contract


def give(turn: Turn, enquiry: Enquiry) -> SavedQuote | None:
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
        if enquiry.about_contract and enquiry.contract
        else quotes.buttons(saved.reference, enquiry.term)
    )
    turn.say(Message(saved.html, buttons))
    return saved


def as_of_today(turn: Turn, enquiry: Enquiry) -> Enquiry:
    state = turn.state
    now = {
        "on": turn.today,
        "contract": state.contract,
        "given": state.contract_as_given if state.contract else state.contract_draft,
        "rise_on": state.position.awaited_rise if state.position else None,
        "deposit": state.deposit,
        "payments": state.payments,
        "yearly_total": state.yearly_total,
    }
    return enquiry.model_copy(update=now)


def sum_up_if_unchanged(turn: Turn, enquiry: Enquiry) -> bool:
    """False if the last quote is not the one that the enquiry would get."""
    last, prices = turn.last_quote(), {"prices": snapshot_of(turn.market).digest}
    if last is None or last.enquiry != as_of_today(turn, enquiry).model_copy(update=prices):
        return False
    turn.say(quotes.unchanged(last.enquiry, leading(turn.market, last.enquiry), last.reference))
    return True


def last_shown(turn: Turn) -> Quote | None:
    """The offer at the head of the last quote, at today's prices."""
    last = turn.last_quote()
    if last is None or last.enquiry.sent_list or last.enquiry.lists:
        return None
    with suppress(Refusal):
        return leading(turn.market, as_of_today(turn, last.enquiry))
    return None


def reopened(turn: Turn, reference: str) -> Enquiry:
    """The household of the quote that a button was sent with, or else of the last."""
    saved = turn.own_quote(reference or turn.state.reference or "")
    enquiry = saved.enquiry
    then = (enquiry.prices, turn.market.last_change(enquiry.on))
    if then != snapshot_of(turn.market).told_on(turn.today):
        turn.preface(quotes.PRICES_CHANGED)
    return as_of_today(turn, for_all_offers(enquiry))


def for_all_offers(enquiry: Enquiry) -> Enquiry:
    narrowing = (*Narrowing.model_fields, "about_contract", "offer", "lists", "sent_list")
    return enquiry.model_copy(update={n: Enquiry.model_fields[n].default for n in narrowing})


def wanted(ranking: Ranking, enquiry: Enquiry) -> Ranking:
    """The part of the ranking that was asked for; it may be empty."""
    shown = ranking.only(enquiry.term)
    if enquiry.supplier:
        return shown.where(lambda offer: offer.supplier.name == enquiry.supplier)
    if enquiry.only_large:
        shown = shown.where(lambda offer: offer.supplier.short_name in WELL_KNOWN)
    if enquiry.shunned:
        shown = shown.where(lambda offer: offer.supplier.name not in enquiry.shunned)
    return shown


def leading(market: Market, enquiry: Enquiry) -> Quote:
    """The offer at the head of the enquiry's quote."""
    household, on = enquiry.household, enquiry.on
    if enquiry.offer:
        offer = market.list_on_sale(enquiry.offer, household.area, on)
        return quote_beside(market, offer, household, on)
    ranking = rank(market, household, on)
    return (wanted(ranking, enquiry) or ranking).best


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
        return quotes.single(enquiry, leading(market, enquiry), ranking, reference)
    return _ranked(market, enquiry, ranking, reference)


def _ranked(market: Market, enquiry: Enquiry, ranking: Ranking, reference: str) -> str:
    shown, apology = wanted(ranking, enquiry), ""
    if not shown:
        shown, apology = ranking, quotes.nothing_matches(enquiry) + "\n\n"
        enquiry = for_all_offers(enquiry).model_copy(update={"term": Term.ANY})
    contract = enquiry.contract
    if contract is None:
        own = contracts.against_payments(enquiry, shown.best)
        if enquiry.about_contract and not own:
            own = _on_a_usual_list(market, enquiry, shown)
    elif paid := own_quote(market, contract, enquiry.household, enquiry.on):
        at_best = None if shown is ranking else saving(ranking, contract, paid)
        own = contracts.comparison(
            market, enquiry, contract, saving(shown, contract, paid), at_best
        )
    else:
        own = [contracts.NO_PRICE]
    view = quotes.in_brief if enquiry.about_contract else quotes.ranked
    return apology + view(enquiry, ranking, shown, own, reference)


def _on_a_usual_list(market: Market, enquiry: Enquiry, shown: Ranking) -> list[str]:
    supplier = enquiry.given.supplier if enquiry.given else None
    usual = usual_contract(market, supplier, enquiry.household, enquiry.on)
    paid = own_quote(market, usual, enquiry.household, enquiry.on) if usual else None
    if usual is None or paid is None:
        return [contracts.NO_PRICE]
    return contracts.on_a_usual_list(usual, usual.supplier == supplier, saving(shown, usual, paid))


def _named(market: Market, household: Household, offer_id: str, area: Area, on: date) -> Quote:
    offer = market.list_on_sale(offer_id, area, on)
    return quote(market, offer, replace(household, area=area), on)
