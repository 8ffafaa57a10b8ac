"""The offer that is being spoken of, for which a follow-up's figures are worked out."""

from contextlib import suppress

from bot.dialogue import composing, household, quoting
from bot.dialogue.turn import Turn
from bot.language import Facts, Intent, Role, named_offers
from bot.records import Enquiry, Focus
from pricing import Offer, Quote, Refusal, rank


def keep(turn: Turn, facts: Facts) -> None:
    state, named = turn.state, facts.named(Role.ASKED, Role.MENTIONED)
    if len(named) == 1 and (facts.topic or Intent.SAVING in facts.intents):
        offer = product_named(turn, facts, named[0])
        state.focus = Focus(supplier=named[0], offer=offer.id if offer else None)
    elif facts.stays:
        state.focus = Focus(stays=True)
    elif facts.ordinal is not None and facts.topic and (last := turn.last_quote()):
        with suppress(Refusal):
            listed = quoting.as_of_today(turn, last.enquiry)
            state.focus = Focus(offer=composing.in_place(turn.market, listed, facts.ordinal).id)


def on_quote(turn: Turn, reference: str) -> None:
    """A button under an older quote is about that quote's offer or supplier."""
    if reference != turn.state.reference:
        then = turn.own_quote(reference).enquiry
        turn.state.focus = Focus(supplier=then.supplier, offer=then.offer)


def product_named(turn: Turn, facts: Facts, supplier: str) -> Offer | None:
    """Beside their own supplier's name, a product's may be the one that they have."""
    area = None if facts.named(Role.OWN) else turn.state.draft.area
    on_sale = turn.market.on_sale(area, turn.today) if area else ()
    theirs = [each for each in on_sale if each.supplier.name == supplier and not each.barrier()]
    found = named_offers(facts, theirs)
    return found[0] if len(found) == 1 else None


def enquiry(turn: Turn) -> Enquiry | None:
    """Today's for the household: as it was last quoted, and narrowed to what was named since."""
    asked = household.enquiry_of(turn, turn.state.draft)
    if asked is None:
        return None
    last, focus = turn.last_quote(), turn.state.focus
    if last and (last.enquiry.household, last.enquiry.term) == (asked.household, asked.term):
        asked = last.enquiry
    asked = quoting.as_of_today(turn, asked)
    if focus is None or focus.stays:
        return asked
    with suppress(Refusal):
        head = composing.leading(turn.market, asked).offer
        if not focus.offer and head.supplier.name == focus.supplier:
            return asked
    narrowed = {"supplier": focus.supplier, "offer": focus.offer}
    return composing.for_all_offers(asked).model_copy(update=narrowed)


def shown(turn: Turn) -> Quote | None:
    """The offer of the catalogue that is in focus, at today's prices."""
    asked = enquiry(turn)
    with suppress(Refusal):
        if asked and not (asked.sent_list or asked.lists):
            return composing.leading(turn.market, asked)
    return None


def chosen(turn: Turn) -> str | None:
    """The id of the ranked offer in focus, unless it is simply the cheapest with their term."""
    year = shown(turn) if turn.state.reference or turn.state.focus else None
    if year is None:
        return None
    ranking, offer = rank(turn.market, year.household, year.on), year.offer.id
    cheapest = (ranking.only(turn.state.draft.term) or ranking).offer(0).id
    return offer if offer != cheapest and any(offer == o.id for o in ranking.offers) else None
