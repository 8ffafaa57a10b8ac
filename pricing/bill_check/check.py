"""Check a bill against its own sums, the regulated prices and what the household knows.

A supplier's computer hardly ever adds wrongly, so a sum that does not close is likelier our
misreading and is never a claim. A claim rests on figures that their equations bear out, and on
something outside the bill: a price list, the law, the contract, the meter or the payments.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from pricing.bill_check.contract import check_contract
from pricing.bill_check.figures import check_deposits
from pricing.bill_check.findings import Difference, Finding, Gap, Passed, Report, Subject, Why
from pricing.bill_check.invoice import Days, Invoice, Item, Per, Row, covers
from pricing.bill_check.known import NOTHING_KNOWN, Known, Needed
from pricing.bill_check.metering import check_against_meter, check_metering
from pricing.bill_check.regulated import check_regulated
from pricing.bill_check.totals import check_totals
from pricing.money import ZERO, round_money
from pricing.regulated import RegulatedPrices, Taxes


def check(
    invoice: Invoice,
    period: Days | None,
    regulated: Sequence[RegulatedPrices] | None,
    taxes: Taxes,
    known: Known = NOTHING_KNOWN,
) -> Report:
    """Run every check on a bill.

    `regulated` holds the known prices of the bill's area, and is None if it has no area.
    """
    vat = 1 + taxes.vat_percent / 100
    sums = [
        *check_metering(invoice, period, vat),
        *_amounts(invoice, vat),
        *check_totals(invoice, vat),
    ]
    rows = [
        *_months(invoice, period, vat),
        *_regulated(invoice, period, regulated, vat),
        *check_contract(invoice, period, known, vat),
        *_gas_tax(invoice, taxes, vat, known.household),
    ]
    summed = Passed(Subject.SUM) in sums
    if invoice.scanned and not (summed and _is_dated(invoice, period)):
        # A difference that would be a doubt even in a text is, in this picture, a misreading.
        rows = [
            _misread(e) if isinstance(e, Difference) and not e.sure else _unsure(e) for e in rows
        ]
    elif invoice.corrective:
        rows = list(map(_unsure, rows))
    return Report(
        (
            *map(_misread if invoice.scanned else _unsure, sums),
            *rows,
            *check_against_meter(invoice, period, known, vat),
            *_deposits(invoice, known, settled=Passed(Subject.BALANCE) in sums),
        )
    )


def _unsure(finding: Finding) -> Finding:
    return replace(finding, sure=False) if isinstance(finding, Difference) else finding


def _misread(finding: Finding) -> Finding:
    if isinstance(finding, Difference):
        return Gap(finding.subject, Why.MISREAD, finding.row)
    return finding


def _is_dated(invoice: Invoice, period: Days | None) -> bool:
    """Whether the rows' days fill the billed period and no more, so that none is misread."""
    if period is None:
        return False
    inside = all(
        period[0] <= row.period[0] and row.period[1] <= period[1]
        for row in invoice.rows
        if row.period
    )
    items = {row.item for row in invoice.rows if row.item.regulated or row.item is Item.SUPPLY}
    return inside and all(covers((r.period for r in invoice.of(item)), period) for item in items)


def _amounts(invoice: Invoice, vat: Decimal) -> list[Finding]:
    charged = [
        row
        for row in invoice.rows
        # Less than a crown with nothing to multiply is a rounding.
        if row.amount is not None and (row.product is not None or abs(row.amount) >= 1)
    ]
    return [_amount(row, vat) for row in charged] or [Gap(Subject.AMOUNT, Why.NOT_PRINTED)]


def _amount(row: Row, vat: Decimal) -> Finding:
    if row.multiplies:
        return Passed(Subject.AMOUNT)
    if row.item is Item.UNKNOWN:
        return Gap(Subject.AMOUNT, Why.NOT_UNDERSTOOD, row)
    if row.product is None or row.amount is None:
        return Gap(Subject.AMOUNT, Why.NOT_PRINTED, row)
    if not row.sure:
        return Gap(Subject.AMOUNT, Why.MISREAD, row)
    right = round_money(row.product)
    crowns = round_money((row.amount - right) / row.vat * vat)
    return Difference(Subject.AMOUNT, row.amount, right, crowns, row)


def _regulated(
    invoice: Invoice, period: Days | None, prices: Sequence[RegulatedPrices] | None, vat: Decimal
) -> Iterator[Finding]:
    if not any(row.item.regulated for row in invoice.rows):
        yield Gap(Subject.REGULATED, Why.NOT_PRINTED)
    elif prices is None:
        yield Gap(Subject.REGULATED, Why.NO_AREA, needs=Needed.AREA)
    else:
        yield from check_regulated(invoice, prices, period, vat)


def _deposits(invoice: Invoice, known: Known, *, settled: bool) -> Iterator[Finding]:
    totals = invoice.totals
    if totals.deposits is None:
        return
    finding = check_deposits(totals.deposits, known.deposits_paid)
    # Another sum in the reckoning, or VAT, may be the rest of what was paid.
    alone = not totals.others and totals.settles
    yield finding if settled and alone and not invoice.corrective else _unsure(finding)


def _months(invoice: Invoice, period: Days | None, vat: Decimal) -> Iterator[Finding]:
    """A month that was begun may be charged whole."""
    for row, times in Counter(invoice.of(Item.SUPPLY_FEE, Item.DISTRIBUTION_FEE)).items():
        days = row.period or period
        if not days or row.per is not Per.MONTH or not row.quantity or not row.multiplies:
            continue
        first, last = days
        most = Decimal((last.year - first.year) * 12 + last.month - first.month + 1)
        months = row.quantity * times
        if months <= most:
            yield Passed(Subject.MONTHS)
        elif invoice.scanned:
            yield Gap(Subject.MONTHS, Why.MISREAD, row)
        else:
            crowns = round_money((months - most) * row.rate * vat)
            crowns = round_money(row.net * vat * (times - 1)) if times > 1 else crowns
            # The days may be those of the row above, and a second row may be only a summary.
            sure = row.period is None and times == 1 and row.sure
            yield Difference(Subject.MONTHS, months, most, crowns, row, sure=sure)


def _gas_tax(
    invoice: Invoice, taxes: Taxes, vat: Decimal, household: bool | None
) -> Iterator[Finding]:
    for row in invoice.of(Item.GAS_TAX):
        # The tax may be charged on one row and its exemption taken off on another.
        undone = any(other.net == -row.net for other in invoice.rows)
        lawful = household is False and round_money(row.rate) == taxes.gas_tax
        if not row.amount or undone or lawful:
            yield Passed(Subject.GAS_TAX)
        elif household is None:
            crowns = round_money(row.net * vat)
            yield Gap(Subject.GAS_TAX, Why.NOT_KNOWN, row, needs=Needed.HOUSEHOLD, crowns=crowns)
        elif row.multiplies or household:
            right = ZERO if household else round_money(row.units * taxes.gas_tax)
            crowns = round_money((row.net - right) * vat)
            sure = row.multiplies and not (household and invoice.of_a_trade)
            yield Difference(Subject.GAS_TAX, row.amount, right, crowns, row, sure=sure)
