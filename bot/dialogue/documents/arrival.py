"""A file arrives, alone or in an album. Each is taken in at once; the last answers for all."""

from collections.abc import Sequence

from bot.dialogue import household
from bot.dialogue.documents import checking, confirming, pages, price_lists
from bot.dialogue.turn import Turn
from bot.language import DoubtfulPlace, Facts, PlaceDoubt
from bot.records.bills import BillCheck, Part
from bot.views import documents
from tariffs.documents import Bill, Paper, PriceList, Reading, Unreadable, UnreadableReason

_ANSWERED_BY_THE_CHECK = ("arrears", "complaint")


def take(turn: Turn, reading: Reading, caption: Facts) -> None:
    """What the caption says wins over what was read."""
    state = turn.state
    kept = state.bill_check = state.bill_check or BillCheck()
    parts = (*kept.album, _take_in(turn, kept, reading))
    if Part.PAGE in parts and state.bill:
        pages.correct(state.bill, caption)
    else:
        household.absorb(state.draft, caption)
    if checking.is_meant(caption) or caption.topic in _ANSWERED_BY_THE_CHECK:
        kept.asked_on = turn.today
    elif caption.topic and caption.asks:
        state.held = caption.topic
    if turn.event and turn.event.more_to_come:
        kept.album = parts
        turn.prefaces.clear()
        return
    kept.album = ()
    if kept == BillCheck():
        state.bill_check = None
    if Part.PAGE in parts or Part.PRICE_LIST in parts:
        _answer(turn, kept, parts)
    else:
        _explain(turn, reading, parts, go_on=household.concerns(caption))


def _take_in(turn: Turn, kept: BillCheck, reading: Reading) -> Part | UnreadableReason:
    if isinstance(reading, Unreadable):
        return reading.reason
    if isinstance(reading, PriceList):
        return price_lists.take(turn, reading, has_one=Part.PRICE_LIST in kept.album)
    if reading.paper is Paper.METER:
        return Part.METER
    pages.add(turn, kept, reading)
    return Part.PAGE


def _answer(turn: Turn, kept: BillCheck, parts: Sequence[Part | UnreadableReason]) -> None:
    if unread := [part for part in parts if isinstance(part, UnreadableReason)]:
        turn.preface(documents.left_unread(unread))
    bill = kept.bill
    if bill is None or Part.PAGE not in parts:
        price_lists.price(turn)
    elif kept.asked_on == turn.today and bill.invoice.checkable:
        checking.begin(turn)
    elif bill.local_network:
        turn.state.bill, kept.accepted = None, True
        household.set_place(turn.state.draft, DoubtfulPlace(PlaceDoubt.LOCAL_NETWORK))
        household.advance(turn)
    else:
        confirming.show(turn)


def _explain(
    turn: Turn, last: Reading, parts: Sequence[Part | UnreadableReason], *, go_on: bool
) -> None:
    if Part.INDEXED_LIST in parts:
        turn.say(documents.INDEXED)
    elif not isinstance(last, Unreadable):
        turn.say(documents.meter(last.meter_shows if isinstance(last, Bill) else None))
    elif go_on and last.reason is not UnreadableReason.ELECTRICITY:
        turn.preface(documents.why_unreadable(last.reason, last.format))
        household.advance(turn)
    else:
        turn.say(documents.unreadable(last.reason, last.format))
