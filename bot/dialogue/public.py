"""Groups and inline mode, where others read along: one whole message in, nothing personal out."""

from bot.chat.events import InlineQuery, Written
from bot.chat.messages import Message
from bot.dialogue import composing, household, quoting
from bot.dialogue.turn import Turn
from bot.language import Facts
from bot.records import Draft, Enquiry
from bot.views import lookups, quotes
from pricing import Refusal


def in_group(turn: Turn, event: Written) -> None:
    turn.remember = False
    facts = turn.read(event.text)
    if facts.danger and facts.danger.sure:
        turn.warn(facts.danger)
    elif not event.addressed or event.edited:
        return
    elif enquiry := _whole(turn, facts):
        try:
            turn.say(Message(quoting.record(turn.scene, turn.chat, enquiry).html))
        except Refusal as refusal:
            turn.say(Message(quotes.why_refused(refusal)))
    else:
        turn.say(lookups.in_group(event.bot_name))


def inline(turn: Turn, event: InlineQuery) -> None:
    """A query comes with every key pressed, so its quote is not stored and has no reference."""
    turn.remember = False
    turn.inline_answer = lookups.inline_hint(event.query_id)
    enquiry = _whole(turn, turn.read(event.text))
    if enquiry is None:
        return
    try:
        total = composing.leading(turn.market, enquiry).total
        html = composing.worded(turn.market, enquiry, reference="")
    except Refusal:
        return
    turn.inline_answer = lookups.inline_quote(event.query_id, enquiry, total, html)


def _whole(turn: Turn, facts: Facts) -> Enquiry | None:
    draft = Draft()
    household.absorb(draft, facts)
    return household.enquiry_of(turn, draft)
