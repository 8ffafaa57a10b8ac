"""Questions about gas, about the last quote and about the bot."""

from contextlib import suppress

from bot.chat.messages import Message, rows
from bot.dialogue import household, quoting
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Intent
from bot.language.meaning.remarks import Remark
from bot.views import explanations, pages, quotes, words
from pricing import Area, Quote, Refusal, cheapest
from pricing.contract import own_quote


def explain(turn: Turn, intent: Intent) -> None:
    if intent not in explanations.EXPLANATIONS:
        raise StaleButtonError
    say(turn, explanations.explained(intent, _best(turn)))


def remark_on(turn: Turn, remarks: frozenset[Remark]) -> bool:
    """False if none of the remarks has an answer here."""
    shown = _last_shown(turn) if remarks else None
    answers = (explanations.answered(remark, shown) for remark in sorted(remarks))
    if html := next(filter(None, answers), None):
        say(turn, html)
    return html is not None


def cost_of_m3(turn: Turn) -> None:
    best = _best(turn)
    if best is None:
        turn.preface(explanations.COST_NEEDS_HOUSEHOLD)
        household.advance(turn)
        return
    contract = turn.state.contract
    own = own_quote(turn.market, contract, best.household, turn.today) if contract else None
    say(turn, explanations.cost_of_m3(best, own))


def about(turn: Turn) -> None:
    on_sale = {o.id: o for area in Area for o in turn.market.on_sale(area, turn.today)}.values()
    suppliers = {offer.supplier.name for offer in on_sale}
    turn.say(pages.about(turn.scene.operator, turn.market, len(on_sale), len(suppliers)))


def say(turn: Turn, html: str) -> None:
    """A short answer, with the way back to the last quote."""
    reference = turn.state.reference
    turn.say(Message(html, quotes.next_steps(reference) if reference else rows(words.HELP)))


def _best(turn: Turn) -> Quote | None:
    enquiry = household.enquiry_of(turn, turn.state.draft)
    with suppress(Refusal):
        return cheapest(turn.market, enquiry.household, turn.today).best if enquiry else None
    return None


def _last_shown(turn: Turn) -> Quote | None:
    """The offer at the head of the last quote, at today's prices."""
    last = turn.last_quote()
    if last is None or last.enquiry.sent_list or last.enquiry.lists:
        return None
    with suppress(Refusal):
        return quoting.leading(turn.market, quoting.as_of_today(turn, last.enquiry))
    return None
