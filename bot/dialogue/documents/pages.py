"""The figures to be confirmed: what the pages say together, under what the customer has said."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

from pydantic import BaseModel

from bot.dialogue import household
from bot.dialogue.contract import terms
from bot.dialogue.turn import Turn
from bot.language import Facts, Place, PriceUnit, Role, Terms, Whose
from bot.records import ContractDraft, Draft, ReadBill, Source
from bot.records.bills import BillCheck
from pricing import Kind, band_for, round_money
from tariffs.documents import Bill, PriceChange
from tariffs.documents.bills.pages import added, whole
from tariffs.documents.bills.yearly import ABOUT_A_YEAR

# A page that comes later than this after the last begins another bill.
ONE_SITTING = timedelta(days=7)
# Fields that are only right together; the first says whether they are known.
CONSUMPTION = ("consumption", "source", "days", "figure_doubt", "former", "estimating")
PLACE = ("area", "place", "place_doubt", "other_areas")
PRICE = ("price", "price_unit", "fee", "with_vat", "fee_assumed", "vat_assumed")
OPTIONS = ("factor", "ztp", "business", "term")
_OF_A_HOUSEHOLD = (CONSUMPTION, PLACE, *((name,) for name in OPTIONS))
_OF_A_CONTRACT = (PRICE, ("fixed_until", "fixed"), ("supplier", "product"))


def add(turn: Turn, kept: BillCheck, page: Bill) -> None:
    state = turn.state
    recent = kept.read_on is not None and turn.today - kept.read_on <= ONE_SITTING
    earlier = kept.pages if recent and (state.bill or kept.accepted) else ()
    pages = added(earlier, page)
    read = to_confirm(turn, whole(pages))
    if earlier and earlier[-1] in pages:
        _keep_corrections(turn, read, to_confirm(turn, whole(earlier)))
    else:
        kept.answers = {}
    kept.pages, kept.read_on, kept.accepted = pages, turn.today, False
    state.bill = read


def correct(read: ReadBill, facts: Facts) -> None:
    household.absorb(read.household, facts)
    read.deposit = facts.terms.deposit or read.deposit
    if own := facts.named(Role.OWN):
        read.contract.supplier = own[0]
    said = replace(facts.terms, deposit=None)
    if read.rise and facts.when and not said.fixed_until:
        read.rise_on = facts.when.coming
    if said.whose is Whose.ANNOUNCED:
        read.rise = read.rise or ContractDraft()
        terms.absorb(read.rise, said)
    elif said.whose is Whose.OWN and said != Terms():
        read.listed = None
        terms.absorb(read.contract, said)


def copy(source: BaseModel, target: BaseModel, names: tuple[str, ...]) -> None:
    for name in names:
        setattr(target, name, getattr(source, name))


def to_confirm(turn: Turn, bill: Bill) -> ReadBill:
    draft = Draft(factor=bill.factor)
    if bill.consumption:
        household.set_consumption(draft, bill.consumption, Source.BILL)
    if bill.area:
        household.set_place(draft, Place(bill.area))
    given = _priced(None if bill.all_in else bill.price, bill.fee, vat_unknown=bill.vat_unknown)
    given.supplier, given.product = bill.supplier, bill.product
    given.fixed, given.fixed_until = bill.fixed_until is not None, bill.fixed_until
    read = ReadBill(household=draft, contract=given, deposit=_deposit(bill), spot=bill.spot)
    if bill.change:
        _take_change(turn, read, bill, bill.change)
    elif not bill.spot:
        read.listed = _its_list(turn, bill)
    return read


def _priced(price: Decimal | None, fee: Decimal | None, *, vat_unknown: bool) -> ContractDraft:
    if price is None:
        return ContractDraft()
    with_vat = None if vat_unknown else False
    return ContractDraft(price=price, price_unit=PriceUnit.MWH, fee=fee, with_vat=with_vat)


def _take_change(turn: Turn, read: ReadBill, bill: Bill, change: PriceChange) -> None:
    """A rise still to come calls for advice. Any other new price is the one to compare with."""
    fee = bill.fee if change.fee is None else change.fee
    new = _priced(change.price or bill.price, fee, vat_unknown=change.vat_unknown)
    pairs = [
        (a, b) for a, b in ((bill.price, change.price), (bill.fee, change.fee)) if b is not None
    ]
    falls = bool(pairs) and all(old is not None and then <= old for old, then in pairs)
    if falls or (change.on and change.on <= turn.today):
        copy(new if pairs else ContractDraft(), read.contract, PRICE)
    else:
        read.rise, read.rise_on = new if pairs else ContractDraft(), change.on


def _keep_corrections(turn: Turn, read: ReadBill, before: ReadBill) -> None:
    """What stands otherwise than the earlier pages had it, the customer has put right."""
    state = turn.state
    given = state.contract_draft or state.contract_as_given or ContractDraft()
    now = state.bill or ReadBill(household=state.draft, contract=given, deposit=state.deposit)
    for side, groups in (("household", _OF_A_HOUSEHOLD), ("contract", _OF_A_CONTRACT)):
        was, said = getattr(before, side), getattr(now, side)
        for names in groups:
            differs = any(getattr(was, name) != getattr(said, name) for name in names)
            # Once confirmed, the state also holds what they said before these pages came.
            if differs and (state.bill or (getattr(was, names[0]) and getattr(said, names[0]))):
                copy(said, getattr(read, side), names)
                read.listed = None if names is PRICE else read.listed
    if now.deposit != before.deposit and (state.bill or before.deposit):
        read.deposit = now.deposit


def _deposit(bill: Bill) -> Decimal | None:
    """The monthly deposit, or else a twelfth of what was paid in over about a year."""
    if bill.deposit or not (bill.deposits_paid and bill.period):
        return bill.deposit
    days = (bill.period[1] - bill.period[0]).days + 1
    return round_money(bill.deposits_paid / 12) if days in ABOUT_A_YEAR else None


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
