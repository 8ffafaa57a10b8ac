"""Check a bill, and keep what we may have misread apart from what is wrong."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from pricing.bill_check.findings import Difference, Finding, Gap, Passed, Report, Subject, Why
from pricing.bill_check.invoice import Days, Invoice, Item, Per, Row
from pricing.bill_check.metering import check_metering
from pricing.bill_check.regulated import check_regulated
from pricing.bill_check.totals import agrees, check_totals, net_of
from pricing.money import ZERO, round_money
from pricing.regulated import RegulatedPrices, Taxes


def check(
    invoice: Invoice,
    period: Days | None,
    regulated: Sequence[RegulatedPrices] | None,
    taxes: Taxes,
    *,
    business: bool = False,
) -> Report:
    """`regulated` holds the known prices of the bill's area, and is None if it has no area."""
    vat = 1 + taxes.vat_percent / 100
    prices: list[Finding] = []
    if not any(row.item.regulated for row in invoice.rows):
        prices.append(Gap(Subject.REGULATED, Why.NOT_PRINTED))
    elif regulated is None:
        prices.append(Gap(Subject.REGULATED, Why.NO_AREA))
    else:
        prices += check_regulated(invoice, regulated, period, vat)
    # A wrong regulated price is one difference, whatever it does to its row's product.
    faulted = [each.row for each in prices if isinstance(each, Difference)]
    amounts = [
        _amount(row, vat, scanned=invoice.scanned)
        for row in invoice.rows
        if row.amount is not None and (row.multiplies or row not in faulted)
    ]
    printed = sum((row.net for row in invoice.rows), ZERO)
    errors = [each for each in amounts if isinstance(each, Difference)]
    mended = printed - sum((each.crowns or ZERO) / vat for each in errors)
    if errors and any(agrees(net, mended, invoice) for net in net_of(invoice.totals, vat)):
        amounts = [replace(a, carried=False) if isinstance(a, Difference) else a for a in amounts]
    # A service may be billed outside the price of gas, and without VAT.
    apart = sum((row.net for row in invoice.of(Item.ADD_ON, Item.UNKNOWN)), ZERO)
    findings = (
        *check_metering(invoice, period, vat),
        *(amounts or [Gap(Subject.AMOUNT, Why.NOT_PRINTED)]),
        *_months(invoice, period, vat),
        *prices,
        *_gas_tax(invoice, taxes, vat, business),
        *check_totals(invoice, [printed, mended, printed - apart], period, vat),
    )
    return Report(tuple(map(_from_a_picture, findings) if invoice.scanned else findings))


def _amount(row: Row, vat: Decimal, *, scanned: bool) -> Finding:
    if row.product is None or row.amount is None:
        why = Why.NOT_UNDERSTOOD if row.item is Item.UNKNOWN else Why.NOT_PRINTED
        return Gap(Subject.AMOUNT, why, row)
    if row.multiplies:
        return Passed(Subject.AMOUNT)
    if row.item is Item.UNKNOWN and (scanned or not row.sure):
        return Gap(Subject.AMOUNT, Why.NOT_UNDERSTOOD, row)
    right = round_money(row.product)
    crowns = round_money((row.amount - right) / row.vat * vat)
    return Difference(Subject.AMOUNT, row.amount, right, crowns, row, sure=row.sure)


def _months(invoice: Invoice, period: Days | None, vat: Decimal) -> Iterator[Finding]:
    """A month that was begun may be charged whole."""
    for row in invoice.of(Item.SUPPLY_FEE, Item.DISTRIBUTION_FEE):
        days = row.period or period
        if not days or row.per is not Per.MONTH or not row.quantity or not row.multiplies:
            continue
        first, last = days
        most = Decimal((last.year - first.year) * 12 + last.month - first.month + 1)
        if row.quantity <= most:
            yield Passed(Subject.MONTHS)
        else:
            crowns = round_money((row.quantity - most) * row.rate * vat)
            # The days may be those of the row above, so they are shown and asked about.
            sure = row.period is None
            yield Difference(Subject.MONTHS, row.quantity, most, crowns, row, sure=sure)


def _gas_tax(invoice: Invoice, taxes: Taxes, vat: Decimal, business: bool) -> Iterator[Finding]:
    for row in invoice.of(Item.GAS_TAX):
        # The tax may be charged on one row and its exemption taken off on another.
        undone = any(other.net == -row.net for other in invoice.rows)
        if not row.amount or undone or (business and round_money(row.rate) == taxes.gas_tax):
            yield Passed(Subject.GAS_TAX)
        elif row.multiplies or row.product is None:
            right = round_money(row.units * taxes.gas_tax) if business else ZERO
            crowns = round_money((row.net - right) * vat)
            sure = row.sure and row.multiplies
            yield Difference(Subject.GAS_TAX, row.amount, right, crowns, row, sure=sure)


def _from_a_picture(finding: Finding) -> Finding:
    """A figure that the sums after it contradict was misread; any other is asked about."""
    if not isinstance(finding, Difference):
        return finding
    return replace(finding, sure=False) if finding.carried else Passed(finding.subject)
