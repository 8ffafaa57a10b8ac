"""Making a quote from an enquiry, and keeping it under its reference."""

from collections.abc import Callable

from bot.chat.messages import Message
from bot.dialogue.composing import for_all_offers, leading, worded
from bot.dialogue.turn import Scene, Turn
from bot.records import Enquiry
from bot.store.customers import SavedQuote
from bot.store.ledger import Count
from bot.views import contracts, foreign, households, quotes
from bot.watch.snapshot import snapshot_of
from pricing import Refusal, RefusalReason, rank
from pricing.outside import in_a_known_area

MOST_COMPARED = 6


def give(turn: Turn, enquiry: Enquiry) -> SavedQuote | None:
    """Answer the customer at today's prices; None if they got a refusal instead."""
    enquiry = as_of_today(turn, enquiry)
    try:
        saved = record(turn.scene, turn.chat, enquiry, turn.prefaced)
    except Refusal as refusal:
        turn.say(_instead(turn, enquiry, refusal))
        return None
    _move_on(turn, saved)
    buttons = (
        contracts.buttons(saved.reference)
        if enquiry.about_contract and enquiry.contract
        else quotes.buildings(enquiry) + quotes.buttons(saved.reference, enquiry.term)
    )
    turn.say(Message(_summary(turn, enquiry) + saved.html, buttons))
    return saved


def _move_on(turn: Turn, saved: SavedQuote) -> None:
    """The quote is now what is spoken of, unless it only made way for a question."""
    state, enquiry = turn.state, saved.enquiry
    state.reference = saved.reference
    stays = enquiry.about_contract and state.focus and state.focus.stays
    if not (state.held or stays):
        state.focus = None
    names = dict.fromkeys((*state.compared, *enquiry.compared)) if len(enquiry.compared) > 1 else ()
    state.compared = tuple(names)[-max(MOST_COMPARED, len(enquiry.compared)) :]


def _summary(turn: Turn, enquiry: Enquiry) -> str:
    """For a foreigner, above a quote that is about one offer of the catalogue."""
    language = turn.foreign
    if language is None or enquiry.sent_list or enquiry.lists or enquiry.about_contract:
        return ""
    year, ranking = leading(turn.market, enquiry), rank(turn.market, enquiry.household, turn.today)
    turn.translated, first = True, year.total == ranking.total(0)
    return foreign.summary(language, enquiry, year, ranking.notes, cheapest=first) + "\n\n"


def _instead(turn: Turn, enquiry: Enquiry, refusal: Refusal) -> Message:
    no_band = refusal.reason is RefusalReason.NO_REGULATED_BAND
    elsewhere = in_a_known_area(turn.market, enquiry.household, turn.today) if no_band else None
    return households.rough(enquiry, elsewhere) if elsewhere else quotes.refused(refusal)


def as_of_today(turn: Turn, enquiry: Enquiry) -> Enquiry:
    state = turn.state
    now = {
        "on": turn.today,
        "contract": state.contract,
        "given": state.contract_as_given if state.contract else state.contract_draft,
        "rising": bool(state.position and state.position.awaits_a_rise(turn.today)),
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
    turn.state.focus = None
    turn.say(quotes.unchanged(last.enquiry, leading(turn.market, last.enquiry), last.reference))
    return True


def reopened(turn: Turn, reference: str) -> Enquiry:
    """The household of the quote that a button was sent with, or else of the last."""
    saved = turn.own_quote(reference or turn.state.reference or "")
    enquiry = saved.enquiry
    then = (enquiry.prices, turn.market.last_change(enquiry.on))
    if then != snapshot_of(turn.market).told_on(turn.today):
        turn.preface(quotes.PRICES_CHANGED)
    return as_of_today(turn, for_all_offers(enquiry))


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
