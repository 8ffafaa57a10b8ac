"""The buttons under a quote: other offers, one offer's breakdown, the chart, a change."""

from contextlib import suppress

from bot.chat.messages import short_key
from bot.dialogue import household, quoting
from bot.dialogue.turn import StaleButtonError, Turn
from bot.records import Enquiry, Reply
from bot.views import offers, quotes
from pricing import Offer, Quote, Refusal, Term, rank
from pricing.contract import quote_beside
from pricing.shelf import tie_break


def show_offers(turn: Turn, reference: str, term: Term) -> None:
    _page(turn, reference, term, 0, in_place=False)


def turn_page(turn: Turn, reference: str, term: Term, page: int) -> None:
    _page(turn, reference, term, page, in_place=True)


def show_unranked(turn: Turn, reference: str, page: int) -> None:
    enquiry = quoting.reopened(turn, reference)
    who = enquiry.household
    on_sale = sorted(turn.market.on_sale(who.area, turn.today), key=tie_break)
    unranked = [(offer, why) for offer in on_sale if (why := offer.exclusion(ztp=who.ztp))]
    span = offers.page_range(page, len(unranked))
    listed = [(o, why, _priced(turn, o, enquiry)) for o, why in unranked[span.start : span.stop]]
    turn.say(offers.unranked_page(reference, span, len(unranked), listed), in_place=True)


def open_offer(turn: Turn, reference: str, key: str) -> None:
    enquiry = quoting.reopened(turn, reference)
    offer_id = next((o.id for o in turn.market.offers if short_key(o.id) == key), None)
    if offer_id is None:
        raise StaleButtonError
    turn.state.draft = household.draft_of(enquiry)
    quoting.give(turn, enquiry.model_copy(update={"offer": offer_id}))


def open_place(turn: Turn, enquiry: Enquiry, index: int) -> None:
    """The offer in that place of a quote's ranking, counted from 0."""
    ranking = rank(turn.market, enquiry.household, turn.today)
    listed = (quoting.wanted(ranking, enquiry) or ranking).offers
    chosen = {"offer": listed[min(index, len(listed) - 1)].id}
    quoting.give(turn, enquiry.model_copy(update=chosen))


def show_chart(turn: Turn, reference: str) -> None:
    enquiry = quoting.reopened(turn, reference)
    # The chart is drawn when it is sent; a refusal has to be raised now, while it can be worded.
    rank(turn.market, enquiry.household, turn.today)
    caption = quotes.chart_caption(enquiry, reference)
    reply = Reply(html=turn.prefaced(caption.html), buttons=caption.buttons, chart=enquiry)
    turn.scene.queue(turn.chat, reply)


def change(turn: Turn, reference: str, what: str) -> None:
    enquiry = turn.own_quote(reference).enquiry
    draft = turn.state.draft = household.draft_of(enquiry)
    match what:
        case "consumption":
            draft.consumption = None
        case "place":
            draft.area = draft.place = None
        case "ztp":
            draft.ztp = not draft.ztp
        case "nothing":
            pass
        case _:
            turn.state.question = None
            turn.say(quotes.change(enquiry, reference))
            return
    household.advance(turn)


def _page(turn: Turn, reference: str, term: Term, page: int, *, in_place: bool) -> None:
    enquiry = quoting.reopened(turn, reference)
    ranking = rank(turn.market, enquiry.household, turn.today)
    turn.say(offers.ranked_page(enquiry, reference, ranking, term, page), in_place=in_place)


def _priced(turn: Turn, offer: Offer, enquiry: Enquiry) -> Quote | None:
    with suppress(Refusal):
        return quote_beside(turn.market, offer, enquiry.household, turn.today)
    return None
