"""Groups and inline mode, where others read along: one whole message in, nothing personal out."""

from bot.chat.events import InlineQuery, Written
from bot.chat.messages import Message
from bot.dialogue import quoting
from bot.dialogue.core import record
from bot.dialogue.core.request import Request
from bot.dialogue.core.turn import Turn
from bot.dialogue.facts.household import CONSUMPTION, known_enquiry
from bot.language import Understood, understand
from bot.records import Enquiry, Reply
from bot.records.commands import Context
from bot.records.customer import Customer
from bot.views import lookups, refusals, safety
from pricing import Refusal


def in_group(turn: Turn, event: Written) -> None:
    turn.remember = False
    understood = _understand(turn, event.text)
    if understood.danger and understood.danger.sure:
        turn.services.queue(turn.chat, Reply.of(safety.alarm(understood.danger), urgent=True))
    elif not event.addressed or event.edited:
        return
    elif enquiry := _whole(turn, understood):
        reference = turn.store.quotes.new_reference()
        try:
            html = quoting.worded(turn.market, enquiry, reference).html
        except Refusal as refusal:
            html = refusals.why_refused(refusal.reason)
        else:
            quoting.save(turn.services, turn.chat, reference, enquiry, html)
        turn.say(Message(html))
    else:
        turn.say(lookups.in_group(event.bot_name))


def inline(turn: Turn, event: InlineQuery) -> None:
    """A query comes with every key pressed, so its quote is not stored and has no reference."""
    turn.remember = False
    turn.inline_answer = lookups.inline_hint(event.query_id)
    enquiry = _whole(turn, _understand(turn, event.text))
    if enquiry is None:
        return
    try:
        total = quoting.leading(turn.market, enquiry).total
        html = quoting.worded(turn.market, enquiry, reference="").html
    except Refusal:
        return
    turn.inline_answer = lookups.inline_quote(event.query_id, enquiry, total, html)


def _understand(turn: Turn, text: str) -> Understood:
    return understand(text, Context(today=turn.today), turn.market)


def _whole(turn: Turn, understood: Understood) -> Enquiry | None:
    """The enquiry of a message that states both a consumption and a place."""
    nobody = Customer()
    record.apply(nobody.home_in_hand, understood.commands, turn.today, record.Changes())
    request = Request(turn.services, turn.chat, nobody, nobody.home_in_hand)
    return known_enquiry(request) if request.known(CONSUMPTION) else None
