"""What to do with a bill or a price list once it has been read."""

from datetime import date

from bot.dialogue import contract, household
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import DoubtfulPlace, Facts, Intent, Place, PlaceDoubt, Terms
from bot.messages import short_key
from bot.records import ContractDraft, Draft, Question, ReadBill, SentList, Source
from bot.views import documents
from pricing import Kind, Step, band_for
from pricing.contract import Contract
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
    terms = Contract(
        supplier=bill.supplier,
        product=bill.product,
        price=bill.price,
        fee=bill.fee if bill.price is not None else None,
        fixed=bill.fixed_until is not None,
        fixed_until=bill.fixed_until,
    )
    read = ReadBill(household=draft, contract=contract.draft_of(terms), deposit=bill.deposit)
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
    terms = facts.terms
    if bill.contract.net and not terms.with_vat:
        # The figures were shown without VAT, so a correction of one leaves the other standing.
        bill.contract.net = False
    contract.absorb(bill.contract, terms)


def _accept(turn: Turn, bill: ReadBill) -> None:
    state, read = turn.state, bill.household
    state.bill = None
    read.ztp, read.business = read.ztp or state.draft.ztp, read.business or state.draft.business
    if not read.place_doubt and read.area in (None, state.draft.area):
        read.area, read.place = state.draft.area, read.place or state.draft.place
    state.draft = read
    contract.note(turn, Terms(deposit=bill.deposit))
    if bill.contract == ContractDraft():
        household.advance(turn, about_contract=True)
        return
    state.contract_draft = _following_its_list(turn, bill.contract, read)
    if bill.contract.price is None:
        household.advance(turn)
    else:
        contract.advance(turn)


def _following_its_list(turn: Turn, draft: ContractDraft, read: Draft) -> ContractDraft:
    """A bill at today's price of an open-ended list follows that list, and so its announcements."""
    if read.area is None or read.consumption is None or draft.fixed or draft.with_vat:
        return draft
    mwh = read.consumption.kwh() / 1000
    for offer in turn.market.on_sale(read.area, turn.today):
        band = band_for(offer.bands, mwh)
        if (
            offer.kind is Kind.INDEFINITE
            and offer.supplier.name == draft.supplier
            and offer.product.casefold() == (draft.product or "").casefold()
            and band is not None
            and (band.price, band.fee) == (draft.price, draft.fee)
        ):
            return ContractDraft(supplier=draft.supplier, product=offer.product, offer_id=offer.id)
    return draft


def _take_list(turn: Turn, read: PriceList) -> None:
    if any(warning.kind is WarningKind.INDEXED for warning in read.warnings):
        turn.say(documents.INDEXED)
        return
    steps = tuple(Step(each.bands, on=each.valid_from) for each in read.later if each.valid_from)
    begun = [step for step in steps if (step.on or date.max) <= turn.today]
    turn.state.sent_list = SentList(
        bands=begun[-1].bands if begun else read.bands,
        steps=steps[len(begun) :],
        area=read.area,
        valid_from=read.valid_from,
        proven=read.proven,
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
