"""Having a customer check the figures of a list that its own sums did not prove."""

from contextlib import suppress

from bot.chat.messages import Message, short_key
from bot.dialogue import flows
from bot.dialogue.flows import Slot
from bot.dialogue.household.drafts import enquiry_of
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Facts, Intent
from bot.records import Question, SentList
from bot.views import documents
from pricing import STANDARD_BOUNDS, Band, Refusal, band_for
from pricing.household import usage_of


def confirm(turn: Turn, key: str | None = None) -> None:
    sent = turn.state.sent_list
    if sent is None or key not in (None, _key(sent)):
        raise StaleButtonError
    turn.state.sent_list = sent.model_copy(update={"proven": True, "top_proven": True})


def drop(turn: Turn) -> None:
    turn.state.sent_list = None
    flows.leave(turn)
    turn.say(documents.LIST_DROPPED)


def _doubtful_band(turn: Turn) -> Band | None:
    """None where the household's band is proven, or has no figure and will be refused."""
    sent = turn.state.sent_list
    if sent is None or (sent.proven and sent.top_proven):
        return None
    enquiry = enquiry_of(turn, turn.state.draft)
    with suppress(Refusal):
        band = band_for(sent.bands, usage_of(enquiry.household).mwh) if enquiry else None
        if band and band.priced and (not sent.proven or band.over in STANDARD_BOUNDS[-2:]):
            return band
    return None


def _ask(turn: Turn) -> Message:
    band, sent = _doubtful_band(turn), turn.state.sent_list
    if band is None or sent is None:
        raise StaleButtonError
    return documents.confirm_list(band, _key(sent))


def _fill(turn: Turn, facts: Facts) -> bool:
    if said := facts.intents & {Intent.YES, Intent.NO}:
        (confirm if Intent.YES in said and facts.meaning.bare else drop)(turn)
    return bool(said)


def _key(sent: SentList) -> str:
    return short_key(repr(sent.bands))


SLOT = Slot(
    Question.SENT_LIST,
    _ask,
    lambda turn: _doubtful_band(turn) is not None,
    fill=_fill,
    unknown=drop,
)
