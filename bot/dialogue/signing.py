"""Deciding on an offer: what its whole term costs, and how to sign it."""

from bot.chat.messages import Action, Message, rows, short_key
from bot.dialogue import composing, quoting
from bot.dialogue.feature import Feature, word
from bot.dialogue.turn import StaleButtonError, Turn
from bot.records import Focus
from bot.views import terms, words
from pricing import rank
from pricing.whole_term import by_whole_term


def _sign(turn: Turn, reference: str, key: str) -> None:
    """With no key, for the offer at the head of the quote."""
    saved = turn.own_quote(reference or turn.state.reference or "")
    named = next((o.id for o in turn.market.offers if short_key(o.id) == key), None)
    if key and named is None:
        raise StaleButtonError
    offer = named or composing.leading(turn.market, saved.enquiry).offer.id
    enquiry = quoting.reopened(turn, saved.reference).model_copy(update={"offer": offer})
    year = composing.leading(turn.market, enquiry)
    turn.state.focus = Focus(offer=offer)
    buttons = rows(words.advice(saved.reference), words.saving(saved.reference))
    turn.say(Message(terms.signing(year), buttons))


def _compare_terms(turn: Turn, reference: str) -> None:
    enquiry = quoting.reopened(turn, reference)
    ranking = rank(turn.market, enquiry.household, turn.today)
    listed = by_whole_term(turn.market, ranking)
    turn.say(terms.comparison(enquiry, reference or turn.state.reference or "", listed))


FEATURE = Feature(
    buttons={Action.SIGN: (_sign, word, word), Action.WHOLE_TERMS: (_compare_terms, word)}
)
