"""The facts that a bill or a letter would tell, under what the customer has corrected."""

from datetime import date, timedelta
from decimal import Decimal

from bot.dialogue.core.request import Request
from bot.dialogue.facts import contract
from bot.dialogue.facts.contract import START
from bot.dialogue.facts.diary import READINGS
from bot.dialogue.facts.events import Event
from bot.dialogue.facts.household import PLACE
from bot.dialogue.facts.payments import DEPOSIT
from bot.dialogue.facts.situation import first_day
from bot.records.bills import SentBill
from bot.records.commands import Origin, Tell
from bot.records.values import Day, Gas, Location, MeterReading, Source
from pricing import Kind, band_for, round_money
from pricing.advice.terms import ContractKind
from tariffs.documents import Bill
from tariffs.documents.bills.yearly import ABOUT_A_YEAR

# A value of None forgets the fact.
Values = dict[str, object]

# The facts that a paper can tell and the customer can correct, in the order shown.
NAMES = (
    *("consumption", "place", "factor", "supplier", "product", "price", "fee", "with_vat"),
    *("contract", "end", "price_end", "rise_day", "new_price", "new_fee", "new_vat"),
    *("deposit", "deposits_paid", "arrears", "overpayment", "billing_day"),
)


def figures(request: Request, sent: SentBill) -> list[Tell]:
    """Corrections are told again with them, so that a change of supplier does not reset those."""
    bill, held = sent.bill, request.home.facts
    if bill.local_network:
        return []
    values, start = _household(request, bill), first_day(request, START)
    # The last bill of an earlier contract says nothing of the present one.
    if not (start and bill.period and bill.period[1] <= start <= request.today):
        values |= _contract(bill) | _prices(request, bill)
        values |= _payments(bill, has_deposit=request.known(DEPOSIT) is not None)
    own = {name: held[name] for name in sent.corrected if name in held}
    fee, with_vat = values.get("fee"), request.known(contract.WITH_VAT)
    if {"price", "with_vat"} <= own.keys() and with_vat and values.get("with_vat") is False:
        vat = 1 + request.market.taxes_on(request.today).vat_percent / 100
        values["fee"] = round_money(fee * vat) if isinstance(fee, Decimal) else None
    if own.keys() & {"contract", "end", "price_end"}:
        values = {name: v for name, v in values.items() if name not in ("contract", "end")}
    return [
        *(Tell(fact=n, value=v, origin=Origin.BILL) for n, v in values.items() if n not in own),
        *(Tell(fact=name, value=entry.value, origin=entry.origin) for name, entry in own.items()),
    ]


def readings_on(bill: Bill) -> list[MeterReading]:
    """The meter readings that the bill's own sums bear out. An estimate is no reading."""
    found: dict[date, Decimal] = {}
    for meter in bill.invoice.meters:
        days = meter.period or (bill.period if len(bill.invoice.meters) == 1 else None)
        if days and meter.start is not None and meter.end is not None and meter.gives_volume:
            # A meter that rolled over or was exchanged starts the row of readings again.
            if any(m3 > meter.start for m3 in found.values()) or meter.end < meter.start:
                found = {}
            if not found and meter.start <= meter.end:
                found[days[0]] = meter.start
            if not meter.estimated:
                found[days[1]] = meter.end
    ends = sorted(found)[:1] + sorted(found)[1:][-1:]
    return [MeterReading(day=day, m3=found[day]) for day in ends]


def for_the_diary(request: Request, bill: Bill) -> list[Tell]:
    """A reading of the customer's own from the same day stays."""
    taken = {each.day for each in request.known(READINGS) or ()}
    new = [each for each in readings_on(bill) if each.day not in taken]
    return [Tell(fact=READINGS.name, value=new, origin=Origin.BILL)] if new else []


def is_at_list_price(request: Request, bill: Bill) -> bool:
    """A bill at today's price of an open-ended list follows that list, and so its announcements."""
    if not (bill.area and bill.consumption) or bill.fixed_until or bill.change or bill.spot:
        return False
    mwh, product = bill.consumption.kwh() / 1000, (bill.product or "").casefold()
    return not contract.is_fixed(request) and any(
        (band.price, band.fee) == (bill.price, bill.fee)
        for offer in request.market.on_sale(bill.area, request.today)
        if offer.kind is Kind.INDEFINITE and offer.supplier.name == bill.supplier
        if offer.product.casefold() == product and (band := band_for(offer.bands, mwh))
    )


def _household(request: Request, bill: Bill) -> Values:
    place = request.known(PLACE)
    town = place.name if place and bill.area in (place.area, *place.others) else None
    return _present(
        consumption=bill.consumption and Gas.of(bill.consumption, Source.BILL),
        place=bill.area and Location(area=bill.area, name=town),
        factor=bill.factor,
    )


def _contract(bill: Bill) -> Values:
    """A price guarantee on an open-ended contract is no fixed term."""
    values = _present(supplier=bill.supplier, product=bill.product)
    until = Day.on(bill.fixed_until) if bill.fixed_until else None
    if bill.spot:
        return values | {"contract": ContractKind.SPOT}
    if bill.open_ended:
        return values | _present(contract=ContractKind.OPEN_ENDED, price_end=until)
    return values | ({"contract": ContractKind.TERM, "end": until} if until else {})


def _prices(request: Request, bill: Bill) -> Values:
    """A rise still to come is an event. Any other new price is the one to compare with."""
    price, change = None if bill.all_in else bill.price, bill.change
    if change is None:
        return _priced(request, price, bill.fee, vat_unknown=bill.vat_unknown)
    pairs = [(a, b) for a, b in ((price, change.price), (bill.fee, change.fee)) if b is not None]
    falls = bool(pairs) and all(old is not None and new <= old for old, new in pairs)
    new_price = (change.price or price) if pairs else None
    if falls or (change.on and change.on <= request.today):
        fee = bill.fee if change.fee is None else change.fee
        return _priced(request, new_price, fee, vat_unknown=change.vat_unknown)
    return _priced(request, price, bill.fee, vat_unknown=bill.vat_unknown) | {
        "events": (Event.RISE,),
        "rise_day": change.on and Day.on(change.on),
        "new_price": new_price,
        "new_fee": change.fee,
        "new_vat": None if change.vat_unknown or not pairs else False,
    }


def _priced(
    request: Request, price: Decimal | None, fee: Decimal | None, *, vat_unknown: bool
) -> Values:
    """A fee that they told earlier stays, unless it had VAT in it."""
    if price is None:
        return {}
    values: Values = {"price": price, "with_vat": None if vat_unknown else False}
    return values if fee is None and not request.known(contract.WITH_VAT) else values | {"fee": fee}


def _payments(bill: Bill, *, has_deposit: bool) -> Values:
    """The sums of a bill stand for a year's, so those of another period are left out."""
    period, paid, balance = bill.period, bill.deposits_paid, bill.invoice.totals.balance
    if not (period and paid and (period[1] - period[0] + timedelta(1)).days in ABOUT_A_YEAR):
        return _present(deposit=bill.deposit)
    return _present(deposit=bill.deposit or (None if has_deposit else round_money(paid / 12))) | {
        "deposits_paid": paid,
        "arrears": balance if balance and balance >= 1 else None,
        "overpayment": -balance if balance and balance <= -1 else None,
        "total": None,
        "billing_day": Day.on(period[1]),
    }


def _present(**values: object) -> Values:
    return {name: value for name, value in values.items() if value is not None}
