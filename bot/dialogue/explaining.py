"""Questions about gas and about the bot."""

from contextlib import suppress

from bot.dialogue import household
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Intent
from bot.messages import Message, rows
from bot.views import explanations, pages, quotes, words
from pricing import Area, Quote, Refusal, cheapest
from pricing.contract import own_quote


def explain(turn: Turn, intent: Intent) -> None:
    if intent not in explanations.EXPLANATIONS:
        raise StaleButtonError
    reference = turn.state.reference
    buttons = quotes.buttons(reference)[:1] if reference else rows(words.HELP)
    turn.say(Message(explanations.explained(intent, _best(turn)), buttons))


def cost_of_m3(turn: Turn) -> None:
    best = _best(turn)
    if best is None:
        turn.preface(explanations.COST_NEEDS_HOUSEHOLD)
        household.advance(turn)
        return
    contract = turn.state.contract
    own = own_quote(turn.market, contract, best.household, turn.today) if contract else None
    reference = turn.state.reference
    buttons = quotes.buttons(reference)[:1] if reference else ()
    turn.say(Message(explanations.cost_of_m3(best, own), buttons))


def about(turn: Turn) -> None:
    on_sale = {o.id: o for area in Area for o in turn.market.on_sale(area, turn.today)}.values()
    suppliers = {offer.supplier.name for offer in on_sale}
    turn.say(pages.about(turn.scene.operator, turn.market, len(on_sale), len(suppliers)))


def _best(turn: Turn) -> Quote | None:
    enquiry = household.enquiry_of(turn, turn.state.draft)
    with suppress(Refusal):
        return cheapest(turn.market, enquiry.household, turn.today).best if enquiry else None
    return None
