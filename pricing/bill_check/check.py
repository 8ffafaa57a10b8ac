"""Check a bill, and keep what we may have misread apart from what is wrong."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from pricing.bill_check.doubting import weighed
from pricing.bill_check.findings import Difference, Finding, Gap, Passed, Report, Subject, Why
from pricing.bill_check.invoice import Days, Invoice, Item, Per, Row, cost_of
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
        # Less than a crown with nothing to multiply is a rounding.
        if row.product is not None or abs(row.amount) >= 1
    ]
    printed = cost_of(invoice.rows)
    errors = [each for each in amounts if isinstance(each, Difference)]
    mended = printed - sum((each.crowns or ZERO) / vat for each in errors)
    if errors and any(agrees(net, mended, invoice) for net in net_of(invoice.totals, vat)):
        amounts = [replace(a, carried=False) if isinstance(a, Difference) else a for a in amounts]
    # A service may be billed outside the price of gas, and without VAT.
    apart = cost_of(invoice.of(Item.ADD_ON, Item.UNKNOWN))
    findings = (
        *check_metering(invoice, period, vat),
        *(amounts or [Gap(Subject.AMOUNT, Why.NOT_PRINTED)]),
        *_months(invoice, period, vat),
        *prices,
        *_gas_tax(invoice, taxes, vat, business),
        *check_totals(invoice, [printed, mended, printed - apart], period, vat),
    )
    return Report(weighed(findings, invoice, vat))


def _amount(row: Row, vat: Decimal, *, scanned: bool) -> Finding:
    if row.product is None or row.amount is None:
        why = Why.NOT_UNDERSTOOD if row.item is Item.UNKNOWN else Why.NOT_PRINTED
        return Gap(Subject.AMOUNT, why, row)
    if row.multiplies:
        return Passed(Subject.AMOUNT)
    if row.item is Item.UNKNOWN and (scanned or not row.sure):
        return Gap(Subject.AMOUNT, Why.NOT_UNDERSTOOD, row)
    right = round_money(row.product)
    # Several times off, with figures that we had to guess at, it is a unit that we do not know.
    if not (row.sure or scanned or abs(right) / 3 < abs(row.amount) < abs(right) * 3):
        return Gap(Subject.AMOUNT, Why.MISREAD, row)
    crowns = round_money((row.amount - right) / row.vat * vat)
    by_vat = any(abs(right * by - row.amount) <= row.slack * vat for by in (vat, 1 / vat))
    return Difference(Subject.AMOUNT, row.amount, right, crowns, row, sure=row.sure and not by_vat)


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
        else:
            crowns = round_money((months - most) * row.rate * vat)
            crowns = round_money(row.net * vat * (times - 1)) if times > 1 else crowns
            # The days may be those of the row above, and a second row may be only a summary.
            sure = row.period is None and times == 1
            yield Difference(Subject.MONTHS, months, most, crowns, row, sure=sure)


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
