"""Pages that come one by one, in any order, and the one bill that they make."""

from collections.abc import Sequence
from dataclasses import fields, replace
from datetime import date

from pricing.bill_check import Days, Invoice, Item, Metered, Row
from tariffs.documents.bills.figures import Basis, Bill, Paper
from tariffs.documents.bills.prices import with_prices
from tariffs.documents.bills.totals import best_totals
from tariffs.documents.bills.yearly import with_year

MAX_PAGES = 12


def added(pages: Sequence[Bill], page: Bill) -> tuple[Bill, ...]:
    """The earlier pages with the new one, or the new one alone if it is of another bill."""
    if page in pages:
        return tuple(pages)
    if any(_contradicts(page, earlier) for earlier in pages):
        return (page,)
    return (*pages, page)[-MAX_PAGES:]


def whole(pages: Sequence[Bill]) -> Bill:
    """What the pages say together. A bill's word counts before a letter's, but for what is new."""
    if len(pages) == 1:
        return pages[0]
    ordered = sorted(pages, key=_order)
    blank = Bill()
    bill = replace(
        blank,
        **{
            each.name: next((value for value in values if value != empty), empty)
            for each in fields(Bill)
            for empty in [getattr(blank, each.name)]
            for values in [[getattr(page, each.name) for page in ordered]]
        },
    )
    best = min(ordered, key=lambda page: [*Basis, None].index(page.basis))
    paying = min(ordered, key=lambda page: (not page.deposit, page.paper is not Paper.SCHEDULE))
    invoice = _joined([page.invoice for page in ordered], pages[-1].invoice)
    bill = replace(
        bill,
        paper=ordered[0].paper,
        consumption=best.consumption,
        basis=best.basis,
        deposit=paying.deposit,
        deposit_months=paying.deposit_months,
        all_in=bill.all_in and not invoice.of(Item.DISTRIBUTION),
        invoice=invoice,
    )
    if bill.several_points:
        return replace(blank, area=bill.area, supplier=bill.supplier, several_points=True)
    return _with_newer_price(with_year(with_prices(bill)), pages)


def _with_newer_price(bill: Bill, pages: Sequence[Bill]) -> Bill:
    """A letter or an app tells today's price, though perhaps without the bill's discount."""
    for page in pages:
        over = page.change and page.change.on and bill.period and page.change.on <= bill.period[1]
        if over:
            bill = replace(bill, change=None)
        elif page.paper is not Paper.BILL and page.price not in (None, *bill.price_parts[:1]):
            fee = bill.fee if page.fee is None else page.fee
            bill = replace(bill, price=page.price, fee=fee, vat_unknown=page.vat_unknown)
            bill = replace(bill, price_parts=(), all_in=False)
    return bill


def _order(page: Bill) -> tuple[int, bool, Days, str]:
    days = page.period or (date.max, date.max)
    return list(Paper).index(page.paper), not page.period_printed, days, repr(page)


def _joined(invoices: list[Invoice], newest: Invoice) -> Invoice:
    """Of a row that two photos show, the one that multiplies counts, and else the newer."""
    rows: list[Row] = []
    for invoice in invoices:
        earlier = list(rows)
        for row in invoice.rows:
            twin = next((each for each in earlier if _is_same_row(row, each)), None)
            if twin is None:
                rows.append(row)
                continue
            earlier.remove(twin)
            if (row.multiplies, invoice is newest) > (twin.multiplies, False):
                rows[rows.index(twin)] = row
    # A stretch or a sum that is seen again is the newer photo's, unless the older is proven.
    latest_first = sorted(invoices, key=lambda invoice: invoice is not newest)
    meters: list[Metered] = []
    for invoice in sorted(
        latest_first, key=lambda each: -sum(m.gives_energy + m.gives_volume for m in each.meters)
    ):
        seen = {key for m in meters for key in (m.period, m.end, m.kwh) if key}
        meters += [
            m
            for m in invoice.meters
            if seen.isdisjoint((m.period, m.end, m.kwh)) and (m.period or m.end or not meters)
        ]
    return Invoice(
        rows=tuple(rows),
        meters=tuple(meters),
        totals=best_totals((invoice.totals for invoice in latest_first), rows),
        band_kwh=next((each.band_kwh for each in latest_first if each.band_kwh), None),
        history=tuple(dict.fromkeys(used for invoice in invoices for used in invoice.history)),
        scanned=any(invoice.scanned for invoice in invoices),
        corrective=any(invoice.corrective for invoice in invoices),
        of_a_trade=any(invoice.of_a_trade for invoice in invoices),
    )


def _is_same_row(one: Row, other: Row) -> bool:
    if one.amount is None or other.amount is None:
        return one == other
    same = sum(getattr(one, f) == getattr(other, f) for f in ("quantity", "price", "amount"))
    dated = one.period is not None and (one.period, one.name) == (other.period, other.name)
    alike = one.item is other.item or Item.UNKNOWN in (one.item, other.item) or same == 3
    days = (
        one.period == other.period
        or None in (one.period, other.period)
        or (same == 3 and bool(one.units % 1))
    )
    return alike and days and (dated or same > 1 or (one.amount == other.amount != 0))


def _contradicts(page: Bill, earlier: Bill) -> bool:
    """A photo may be taken twice and misread once; a text that differs is another bill."""
    exact = not (page.invoice.scanned or earlier.invoice.scanned)
    pairs: list[tuple[object, object]] = [(page.area, earlier.area)]
    pairs.append((page.supplier, earlier.supplier))
    if page.period_printed and earlier.period_printed and page.period and earlier.period:
        apart = all(one != other for one, other in zip(page.period, earlier.period, strict=True))
        pairs.append((page.period, earlier.period) if exact or apart else (None, None))
    if page.paper is earlier.paper is not Paper.BILL:
        return True
    if exact and page.paper is earlier.paper:
        pairs.append((page.invoice.band_kwh, earlier.invoice.band_kwh))
        pairs.append((page.invoice.totals.balance, earlier.invoice.totals.balance))
        charged = {(row.item, row.period) for row in earlier.invoice.rows if row.quantity}
        charges = {(row.item, row.period) for row in page.invoice.rows if row.quantity}
        if charged & charges:
            return True
        pairs += [] if charged or charges else [(page.price, earlier.price)]
    return any(None not in pair and pair[0] != pair[1] for pair in pairs)
