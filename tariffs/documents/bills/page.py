"""Take from one text the figures that a quote and the check need, and nothing about the person."""

import re
from dataclasses import replace
from decimal import Decimal

from pricing import Market, Unit
from pricing.bill_check import Days, Invoice, Item, Totals
from pricing.bill_check.invoice import cost_of
from pricing.money import ZERO, round_money
from tariffs.documents.bills import stated, supply_point
from tariffs.documents.bills.changes import change_in
from tariffs.documents.bills.closing import charged
from tariffs.documents.bills.deposits import deposit_in
from tariffs.documents.bills.entries import OFFER, entries_in
from tariffs.documents.bills.figures import Basis, Bill, Paper
from tariffs.documents.bills.items import ALL_IN, classified
from tariffs.documents.bills.lines import VAT, Line
from tariffs.documents.bills.meters import labelled_factors, meters_in, with_stated
from tariffs.documents.bills.prices import with_prices
from tariffs.documents.bills.rows import rows_in
from tariffs.documents.bills.term import term_in
from tariffs.documents.bills.totals import proofs, readings_of, sums_in, totals_in
from tariffs.documents.bills.yearly import with_year
from tariffs.documents.names import product_named, supplier_named
from tariffs.documents.plain import fold

SCHEDULE = re.compile(r"(?:predpis|rozpis|plan|kalendar) zaloh|(?:platebni|splatkovy) kalendar")
_SPOT = re.compile(r"\bspot(?:ov\w+)?\b|burzovn|denni\w* trh|indexovan")
_NEXT_PERIOD = re.compile(r"pristi|nasledujici|(?:dalsi|nove) (?:\w+ )?obdobi")
_CORRECTIVE = re.compile(r"\bopravn[aey] (?:vyuctovani|faktura|danovy|doklad)|dobropis|vrubopis")
_TRADE = re.compile(r"maloodb|podnikatel|(?:odberatel|zakaznik)\b.*(?:\bico?\b|s\. ?r\. ?o)")
_BILLED = re.compile(r"vyuctovani (?:za|plynu|dodav)|faktur|danov\w doklad|cast [a-d]\b")


def read_page(lines: list[Line], market: Market, *, scanned: bool, combined: bool) -> Bill:
    text = "\n".join(line.text for line in lines if not (line.prose and line.says(OFFER)))
    folded = fold(text)
    period = stated.period_in(entries_in(lines))
    found = rows_in(lines, period, scanned=scanned)
    sums = sums_in(entries_in(lines, {f.at for f in found if f.row.multiplies}), period)
    found = charged(found, readings_of(sums), period, scanned=scanned)
    rows = classified([each.row for each in found], [each.regulated for each in found], market)
    taken = {each.at for each in found}
    rest = entries_in(lines, taken)
    meters = meters_in([line for at, line in enumerate(lines) if at not in taken], period)
    totals = totals_in(sums_in(rest, period), rows)
    if combined:
        totals = _gas_totals(totals, cost_of(rows))
    invoice = _completed(Invoice(rows=tuple(rows), meters=meters, totals=totals), rest, period)
    codes = supply_point.codes_in(folded)
    local = supply_point.is_local(codes)
    bill = Bill(
        area=None
        if local
        else supply_point.area_of(folded, codes, invoice.rows, market, scanned=scanned),
        local_network=local,
        supplier=supplier_named(folded, market),
        period=period,
        period_printed=period is not None,
    )
    yearly = {each.kwh() for each in stated.consumptions(stated.BAND_CONSUMPTION, rest)}
    # In a picture, rows fall into the same days where the heading between them is misread.
    if supply_point.are_several(codes, yearly, () if scanned else invoice.rows):
        return replace(bill, several_points=True)
    bill = _with_stated(
        replace(bill, invoice=replace(invoice, scanned=scanned)),
        rest,
        [line for at, line in enumerate(lines) if at not in taken],
        folded,
    )
    bill = with_year(with_prices(bill))
    supplier = bill.supplier or _seller(folded, bill.price, market)
    product = product_named(text, folded, market, supplier)
    names = fold(" ".join([product or "", *(row.name for row in invoice.of(Item.SUPPLY))]))
    varies = len({row.rate for row in invoice.of(Item.SUPPLY)}) > 2
    spot = bool(_SPOT.search(folded if varies else names))
    # No row bears out a price that stands alone, so any word on the page may qualify it.
    said = names if invoice.of(Item.SUPPLY) or bill.change else folded
    all_in = bool(ALL_IN.search(said)) or _is_one_price(
        invoice, headed=any(f.regulated is not None for f in found)
    )
    return with_prices(replace(bill, supplier=supplier, product=product, spot=spot, all_in=all_in))


def _completed(invoice: Invoice, rest: list[Line], period: Days | None) -> Invoice:
    billed = stated.billed_in(rest, period)
    kwh = {each.kwh() for each in billed if each.unit is not Unit.M3}
    present = [line for line in rest if not line.says(_NEXT_PERIOD)]
    band = stated.consumptions(stated.BAND_CONSUMPTION, present)
    return replace(
        invoice,
        meters=with_stated(invoice.meters, rest, kwh.pop() if len(kwh) == 1 else None),
        band_kwh=band[-1].kwh() if band and band[-1].unit is not Unit.M3 else None,
        history=stated.history_in(rest, period),
        corrective=any(line.says(_CORRECTIVE) for line in rest),
        of_a_trade=any(line.says(_TRADE) for line in rest),
    )


def _gas_totals(totals: Totals, summed: Decimal) -> Totals:
    """A combined bill's sums may be for both halves: keep those that the gas rows bear out."""
    price = Totals(net=totals.net, vat=totals.vat, gross=totals.gross)
    if not proofs(price, summed) > proofs(price, ZERO):
        return Totals()
    return totals if proofs(totals, summed) > proofs(price, summed) else price


def _with_stated(bill: Bill, lines: list[Line], as_printed: list[Line], folded: str) -> Bill:
    invoice = bill.invoice
    settled = bool(invoice.rows or invoice.meters) or invoice.totals.balance is not None
    ends = [row.period[1] for row in invoice.rows if row.period]
    last = bill.period[1] if bill.period and settled else max(ends, default=None)
    change, former = change_in(as_printed, last)
    alone = (
        []
        if any(row.quantity for row in invoice.of(Item.SUPPLY, Item.DISTRIBUTION))
        else former or stated.prices_in(lines, folded)
    )
    new = (change.price, change.fee) if change else ()
    alone = [row for row in alone if former or round(row.rate, 2) not in new]
    deposit, months = (deposit_in(lines, last) if "zaloh" in folded else None) or (None, 1)
    fixed_until, open_ended = term_in(lines)
    band = stated.consumptions(stated.BAND_CONSUMPTION, lines)
    yearly = band or stated.consumptions(stated.YEARLY_CONSUMPTION, lines)
    billed = stated.billed_in(lines, bill.period)
    coefficient, calorific = labelled_factors(lines)
    paper = Paper.BILL if settled else _paper(folded, bool(change), bill.period)
    # The days of a schedule or a letter are not billed ones.
    period = bill.period if paper is Paper.BILL else None
    return replace(
        bill,
        paper=paper,
        period=period,
        period_printed=period is not None,
        consumption=yearly[-1] if yearly else None,
        basis=Basis.BAND if band else Basis.YEARLY if yearly else None,
        billed=min(billed, key=lambda each: each.unit is Unit.M3, default=None),
        factor=round(coefficient * calorific, 2) if coefficient and calorific else None,
        change=change,
        deposit=deposit and round_money(deposit / months),
        deposit_months=months,
        fixed_until=fixed_until,
        open_ended=open_ended,
        invoice=replace(invoice, rows=(*invoice.rows, *alone)),
    )


def _paper(folded: str, changes: bool, period: Days | None) -> Paper:
    if changes and not period:
        return Paper.LETTER
    if _BILLED.search(folded):
        return Paper.BILL
    if SCHEDULE.search(folded):
        return Paper.SCHEDULE
    return Paper.BILL if period else Paper.OVERVIEW


def _is_one_price(invoice: Invoice, *, headed: bool) -> bool:
    """A bill that is settled on nothing but a price for gas has its distribution in that price."""
    totals, items = invoice.totals, {row.item for row in invoice.rows} - {Item.GAS_TAX}
    if totals.deposits and totals.balance is not None and items <= {Item.SUPPLY, Item.SUPPLY_FEE}:
        cost = cost_of(invoice.rows)
        if any(abs(cost * by - totals.deposits - totals.balance) <= 2 for by in (1, VAT)):
            return True
    settled = totals.deposits is not None or totals.balance is not None
    return settled and not headed and items == {Item.SUPPLY}


def _seller(folded: str, price: Decimal | None, market: Market) -> str | None:
    """Where the name is only in a logo: who sells a product of this name at this price."""
    sellers = {
        offer.supplier.name
        for offer in market.offers
        if price
        and any(band.price == price for band in offer.bands)
        and fold(offer.product) in folded
    }
    return sellers.pop() if len(sellers) == 1 else None
