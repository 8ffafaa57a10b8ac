"""Moving through the offers, by buttons or in words; the chart; changing the household."""

import re
from collections.abc import Callable
from contextlib import suppress

from bot.chat.messages import Action, short_key
from bot.dialogue import composing, focus, household, quoting
from bot.dialogue.feature import Feature, Handler, whole, word
from bot.dialogue.flows import Flow
from bot.dialogue.turn import ABOUT_CHOOSING, StaleButtonError, Turn
from bot.language import Facts, Intent, Role
from bot.records import Enquiry, Narrowing, Question, Reply
from bot.store.customers import SavedQuote
from bot.views import offers, quotes
from pricing import Offer, Quote, Refusal, Term, rank
from pricing.contract import quote_beside
from pricing.estimate import Home
from pricing.shelf import tie_break


def keep(turn: Turn, facts: Facts) -> Flow | None:
    """Suppliers that are asked about or not wanted, and a place in the ranking."""
    state = turn.state
    focus.keep(turn, facts)
    if facts.ordinal is not None and not facts.topic and (last := turn.last_quote()):
        open_place(turn, last.enquiry, facts.ordinal)
        return None
    if offer := _product_named(turn, facts):
        state.narrowing = Narrowing(offer=offer.id)
        return household.QUOTE
    narrowing = _narrowing(turn, facts)
    if narrowing is None:
        return None
    state.narrowing = narrowing
    if len(narrowing.compared) > 1:
        turn.covered |= ABOUT_CHOOSING
    return household.QUOTE


def _product_named(turn: Turn, facts: Facts) -> Offer | None:
    """One offer of the supplier that is asked about, now or by the last quote."""
    state, names = turn.state, facts.named(Role.ASKED, Role.MENTIONED)
    if not (state.reference and state.draft.area) or state.question or facts.topic or facts.term:
        return None
    if not (facts.suppliers or facts.intents or household.concerns(facts)):
        last = turn.last_quote()
        names = [last.enquiry.supplier] if last and last.enquiry.supplier else []
    if len(names) != 1 or facts.terms.price is not None:
        return None
    return focus.product_named(turn, facts, names[0])


def _narrowing(turn: Turn, facts: Facts) -> Narrowing | None:
    shunned, large = facts.named(Role.AVOIDED), Intent.ONLY_LARGE in facts.intents
    if Intent.NOT_THIS in facts.intents and not shunned and (shown := focus.shown(turn)):
        shunned = [shown.offer.supplier.name]
    if shunned and len(instead := facts.named(Role.ASKED, Role.MENTIONED)) == 1:
        return Narrowing(supplier=instead[0])
    if shunned or large:
        last = turn.last_quote()
        before = last.enquiry if last and not facts.figure else Narrowing()
        return Narrowing(
            shunned=tuple(dict.fromkeys((*before.shunned, *shunned))),
            only_large=large or before.only_large,
        )
    answers = turn.state.question in (Question.SUPPLIER, Question.PRODUCT)
    named = facts.named(Role.ASKED) or ([] if answers else facts.named(Role.MENTIONED))
    if not facts.suppliers:
        return _carried_on(turn, facts)
    if not named or (facts.topic and len(named) < 2) or facts.terms.price is not None:
        return None
    # One name beside news of the household may be their own supplier, so it narrows nothing.
    paid = facts.terms.deposit or facts.terms.yearly_total
    told = facts.figure or paid or facts.home != Home()
    beside = told and not facts.named(Role.ASKED)
    if len(named) > 1 or beside:
        return Narrowing(compared=tuple(named))
    return Narrowing(supplier=named[0])


def _carried_on(turn: Turn, facts: Facts) -> Narrowing | None:
    """Another term, or "which of the four?", is about the suppliers that were just shown."""
    state = turn.state
    of_them = facts.topic in ABOUT_CHOOSING and facts.number == len(state.compared) > 1
    if not (facts.term or of_them) or facts.figure or not (last := turn.last_quote()):
        return None
    if facts.topic and facts.term is Term.FIXED and not of_them:
        return None
    before = last.enquiry
    if state.compared:
        lifted = facts.term is Term.ANY and before.term is Term.ANY
        return None if lifted else Narrowing(compared=state.compared)
    if facts.term is Term.ANY or not (before.shunned or before.only_large or before.supplier):
        return None
    return Narrowing(supplier=before.supplier, shunned=before.shunned, only_large=before.only_large)


def _after_the_quote(intent: Intent, act: Callable[[Turn, SavedQuote], None]) -> Handler:
    def handle(turn: Turn, _facts: Facts) -> None:
        if not household.wait_for(turn, intent) and (last := turn.last_quote()):
            act(turn, last)

    return handle


def _more_offers(turn: Turn, last: SavedQuote) -> None:
    """Under a page of offers, the next page."""
    following = (each.data for each in turn.state.options if each.label == offers.NEXT)
    if found := re.fullmatch(rf"{Action.PAGE}:(\w+):(\w+):(\d+)", next(following, "")):
        _page(turn, found[1], Term(found[2]), int(found[3]), in_place=False)
    else:
        show_offers(turn, last.reference, last.enquiry.term)


def _sum_up(turn: Turn, last: SavedQuote) -> None:
    if not turn.busy:
        enquiry = quoting.as_of_today(turn, last.enquiry)
        theirs = composing.on_their_list(turn.market, enquiry)
        turn.say(quotes.gist(last.html, last.reference, theirs))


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
    offer = composing.in_place(turn.market, quoting.as_of_today(turn, enquiry), index)
    chosen = {"offer": offer.id, "sent_list": None, "about_contract": False}
    quoting.give(turn, enquiry.model_copy(update=chosen))


def show_chart(turn: Turn, reference: str) -> None:
    enquiry = quoting.reopened(turn, reference)
    # The chart is drawn when it is sent; a refusal has to be raised now, while it can be worded.
    rank(turn.market, enquiry.household, turn.today)
    caption = quotes.chart_caption(enquiry, reference)
    reply = Reply(html=turn.prefaced(caption.html), buttons=caption.buttons, chart=enquiry)
    turn.send(reply)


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
            turn.state.narrowing = Narrowing(offer=enquiry.offer, supplier=enquiry.supplier)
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


_IN_WORDS: dict[Intent, Callable[[Turn, SavedQuote], None]] = {
    Intent.MORE_OFFERS: _more_offers,
    Intent.VERDICT: _sum_up,
    Intent.CHART: lambda turn, last: show_chart(turn, last.reference),
    Intent.DEAREST: lambda turn, last: open_place(turn, last.enquiry, -1),
}
FEATURE = Feature(
    keep=keep,
    wishes={intent: _after_the_quote(intent, act) for intent, act in _IN_WORDS.items()},
    buttons={
        Action.OFFERS: (show_offers, word, Term),
        Action.PAGE: (turn_page, word, Term, whole),
        Action.UNRANKED: (show_unranked, word, whole),
        Action.OFFER: (open_offer, word, word),
        Action.CHANGE: (change, word, word),
        Action.CHART: (show_chart, word),
    },
)
