"""What to do with a bill or a price list once it has been read."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from bot.chat.messages import Action, short_key
from bot.dialogue import contract, household
from bot.dialogue.contract import terms
from bot.dialogue.feature import Feature, whole, word
from bot.dialogue.flows import Slot
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import DoubtfulPlace, Facts, Intent, Place, PlaceDoubt, PriceUnit, Terms
from bot.records import ContractDraft, Draft, Question, ReadBill, SentList, Source
from bot.views import documents
from pricing import Kind, Step, band_for, round_money
from tariffs.documents import Bill, PriceList, Reading, Unreadable, UnreadableReason, WarningKind


def take(turn: Turn, reading: Reading, caption: Facts) -> None:
    """What the caption says wins over what was read."""
    if isinstance(reading, Bill):
        _take_bill(turn, reading, caption)
        return
    household.absorb(turn.state.draft, caption)
    if isinstance(reading, PriceList):
        _take_list(turn, reading)
    else:
        _explain(turn, reading, go_on=household.concerns(caption))


def answer(turn: Turn, facts: Facts) -> bool:
    """A typed answer to "is that right?"; False if it is not one."""
    bill = turn.state.bill
    if bill is None:
        return False
    if household.concerns(facts) or facts.terms != Terms():
        _correct(bill, facts)
        _accept(turn, bill)
    elif facts.intents & {Intent.YES, Intent.NO, Intent.WRONG_PRICE}:
        confirm(turn, _key(bill), int(Intent.YES in facts.intents))
    else:
        return False
    return True


def confirm(turn: Turn, key: str, agreed: int) -> None:
    bill = turn.state.bill
    if bill is None or key != _key(bill):
        raise StaleButtonError
    if agreed:
        _accept(turn, bill)
    else:
        turn.ask(Question.BILL, documents.WHAT_TO_CORRECT)


def _take_bill(turn: Turn, bill: Bill, caption: Facts) -> None:
    draft = Draft(factor=bill.factor)
    if bill.consumption:
        household.set_consumption(draft, bill.consumption, Source.BILL)
    if bill.local_network:
        household.set_place(turn.state.draft, DoubtfulPlace(PlaceDoubt.LOCAL_NETWORK))
        household.advance(turn)
        return
    if bill.area:
        household.set_place(draft, Place(bill.area))
    priced = bill.price is not None
    given = ContractDraft(
        supplier=bill.supplier,
        product=bill.product,
        price=bill.price,
        price_unit=PriceUnit.MWH if priced else None,
        fee=bill.fee if priced else None,
        with_vat=False if priced else None,
        fixed=bill.fixed_until is not None,
        fixed_until=bill.fixed_until,
    )
    listed = _its_list(turn, bill)
    read = ReadBill(household=draft, contract=given, listed=listed, deposit=_deposit(bill))
    household.absorb(draft, caption)
    if not (draft.consumption or draft.area or bill.price):
        turn.preface(documents.why_unreadable(None))
        household.advance(turn)
        return
    read.deposit = caption.terms.deposit or read.deposit
    turn.state.bill = read
    turn.ask(Question.BILL, documents.bill_read(read, bill, _key(read)))


def _correct(bill: ReadBill, facts: Facts) -> None:
    household.absorb(bill.household, facts)
    bill.deposit = facts.terms.deposit or bill.deposit
    if replace(facts.terms, deposit=None) != Terms():
        bill.listed = None
        terms.absorb(bill.contract, facts.terms)


def _accept(turn: Turn, bill: ReadBill) -> None:
    state, read = turn.state, bill.household
    state.bill = state.question = None
    read.ztp, read.business = read.ztp or state.draft.ztp, read.business or state.draft.business
    if not read.place_doubt and read.area in (None, state.draft.area):
        read.area, read.place = state.draft.area, read.place or state.draft.place
    state.draft = read
    if bill.deposit:
        contract.take_deposit(turn, bill.deposit)
    given = bill.contract
    if bill.listed:
        given = ContractDraft(supplier=given.supplier, product=given.product, offer_id=bill.listed)
    if given != ContractDraft():
        state.contract_draft = given
    if bill.listed or given.price is not None:
        contract.advance(turn, in_full=True)
    else:
        household.advance(turn)


def _deposit(bill: Bill) -> Decimal | None:
    """The monthly deposit, or else a twelfth of what was paid in over about a year."""
    if bill.deposit or not (bill.deposits_paid and bill.period):
        return bill.deposit
    days = (bill.period[1] - bill.period[0]).days
    return round_money(bill.deposits_paid / 12) if 350 <= days <= 380 else None


def _its_list(turn: Turn, bill: Bill) -> str | None:
    """A bill at today's price of an open-ended list follows that list, and so its announcements."""
    if bill.area is None or bill.consumption is None or bill.fixed_until:
        return None
    for offer in turn.market.on_sale(bill.area, turn.today):
        band = band_for(offer.bands, bill.consumption.kwh() / 1000)
        if (
            offer.kind is Kind.INDEFINITE
            and offer.supplier.name == bill.supplier
            and offer.product.casefold() == (bill.product or "").casefold()
            and band is not None
            and (band.price, band.fee) == (bill.price, bill.fee)
        ):
            return offer.id
    return None


def _take_list(turn: Turn, read: PriceList) -> None:
    warned = {warning.kind for warning in read.warnings}
    if WarningKind.INDEXED in warned:
        turn.say(documents.INDEXED)
        return
    steps = tuple(Step(each.bands, on=each.valid_from) for each in read.later if each.valid_from)
    begun = [step for step in steps if (step.on or date.max) <= turn.today]
    turn.state.sent_list = SentList(
        bands=begun[-1].bands if begun else read.bands,
        steps=steps[len(begun) :],
        area=read.area,
        valid_from=read.valid_from,
        # With no totals only a column's size says what it is, so the customer checks it.
        proven=read.proven and WarningKind.NO_TOTALS not in warned,
        top_proven=WarningKind.TOP_BAND not in warned,
    )
    if household.enquiry_of(turn, turn.state.draft) is None:
        turn.preface(documents.LIST_NEEDS_HOUSEHOLD)
    household.advance(turn)


def _explain(turn: Turn, failure: Unreadable, *, go_on: bool) -> None:
    if go_on and failure.reason is not UnreadableReason.ELECTRICITY:
        turn.preface(documents.why_unreadable(failure.reason))
        household.advance(turn)
    else:
        turn.say(documents.unreadable(failure.reason))


def _key(bill: ReadBill) -> str:
    return short_key(bill.model_dump_json())


FEATURE = Feature(
    slots=(Slot(Question.BILL, lambda _turn: documents.WHAT_TO_CORRECT, fill=answer),),
    buttons={Action.BILL: (confirm, word, whole)},
)
