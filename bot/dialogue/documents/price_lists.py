"""A price list that a customer sent, to be priced for their household."""

from datetime import date

from bot.dialogue import household
from bot.dialogue.turn import Turn
from bot.records import SentList
from bot.records.bills import Part
from bot.views import documents
from pricing import Step
from tariffs.documents import PriceList, WarningKind


def take(turn: Turn, read: PriceList, *, has_one: bool) -> Part:
    """Of an album's lists the first counts, unless a later one is proven and it is not."""
    warned = {warning.kind for warning in read.warnings}
    if WarningKind.INDEXED in warned:
        return Part.INDEXED_LIST
    steps = tuple(
        Step(each.bands, on=each.valid_from, after_months=each.after_months)
        for each in read.later
        if each.valid_from or each.after_months
    )
    begun = [step for step in steps if (step.on or date.max) <= turn.today]
    sent = SentList(
        bands=begun[-1].bands if begun else read.bands,
        steps=steps[len(begun) :],
        area=read.area,
        valid_from=read.valid_from,
        # With no totals only a column's size says what it is, so the customer checks it.
        proven=read.proven and WarningKind.NO_TOTALS not in warned,
        top_proven=WarningKind.TOP_BAND not in warned,
    )
    first = turn.state.sent_list if has_one else None
    turn.state.sent_list = first if first and first.proven >= sent.proven else sent
    return Part.PRICE_LIST


def price(turn: Turn) -> None:
    if not household.known(turn):
        turn.preface(documents.LIST_NEEDS_HOUSEHOLD)
    household.advance(turn)
