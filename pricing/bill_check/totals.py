"""From the rows through VAT and the deposits to the balance.

Each step may build on the figure printed before it or on the one that should have been, so that
one wrong figure is one difference.
"""

from collections.abc import Iterator
from decimal import Decimal
from itertools import product

from pricing.bill_check.findings import Difference, Finding, Gap, Passed, Subject, Why
from pricing.bill_check.invoice import Invoice, Item, Totals, cost_of
from pricing.money import HALER, ZERO, round_money


def agrees(printed: Decimal, expected: Decimal, invoice: Invoice) -> bool:
    """Whether the sums agree within rounding.

    VAT may be rounded row by row, and a sum in whole crowns either way.
    """
    slack = HALER * (2 + len(invoice.rows))
    slack += sum(row.amount.as_tuple().exponent == 0 for row in invoice.rows if row.amount) // 2
    return abs(printed - expected) <= slack + (printed % 1 == 0)


def net_of(totals: Totals, vat: Decimal) -> list[Decimal]:
    """The price without VAT, by each printed figure that gives it."""
    nets = [] if totals.net is None else [totals.net]
    if totals.gross is not None:
        nets.append(totals.gross / vat if totals.vat is None else totals.gross - totals.vat)
    return nets


def check_totals(invoice: Invoice, vat: Decimal) -> Iterator[Finding]:
    totals, printed = invoice.totals, cost_of(invoice.rows)
    # A service may be billed outside the price of gas, and without VAT.
    sums = [printed, printed - cost_of(invoice.of(Item.ADD_ON, Item.UNKNOWN))]
    first = _sum(invoice, sums, vat)
    nets = net_of(totals, vat)[:1]
    if isinstance(first, Difference):
        nets.append(sums[0])
    elif isinstance(first, Passed) and not nets:
        nets = list(sums)
    steps = [first]
    exempt = sums[0] - sums[-1]
    taxes = [(net - less) * (vat - 1) for less in (ZERO, exempt) for net in nets]
    if totals.vat is not None and nets:
        # The deposits were taxed when they were paid, so a bill may show the tax on the rest.
        paid = (totals.deposits or ZERO) * (1 - 1 / vat)
        rest = [abs(tax - paid) for tax in taxes]
        steps.append(_step(Subject.VAT, totals.vat, [*taxes, *rest], invoice))
        taxes.insert(0, totals.vat)
    grosses = [net + tax for net, tax in product(nets, taxes)]
    if totals.gross is not None and totals.net is not None:
        steps.append(_step(Subject.TOTAL, totals.gross, grosses, invoice))
    elif totals.vat is None:
        steps.append(Gap(Subject.VAT, Why.NOT_PRINTED))
    if totals.gross is not None:
        grosses.insert(0, totals.gross)
    yield from steps
    yield _balance(invoice, grosses, vat)


def _sum(invoice: Invoice, sums: list[Decimal], vat: Decimal) -> Finding:
    totals, nets = invoice.totals, net_of(invoice.totals, vat)
    if not nets:
        return Gap(Subject.SUM, Why.NOT_PRINTED)
    if any(agrees(nets[0], each, invoice) for each in sums) or (
        totals.net is None and any(agrees(totals.gross or ZERO, s * vat, invoice) for s in sums)
    ):
        return Passed(Subject.SUM)
    # Only where the total with VAT bears the rows out can no row have been missed or misread.
    if not any(agrees(net, sums[0], invoice) for net in nets[1:]):
        return Gap(Subject.SUM, Why.ROWS_MISSING)
    net, rows = round_money(nets[0]), round_money(sums[0])
    return Difference(Subject.SUM, net, rows, round_money((net - rows) * vat))


def _step(subject: Subject, printed: Decimal, expected: list[Decimal], invoice: Invoice) -> Finding:
    if any(agrees(printed, each, invoice) for each in expected):
        return Passed(subject)
    right = round_money(expected[0])
    return Difference(subject, printed, right, printed - right)


def _balance(invoice: Invoice, grosses: list[Decimal], vat: Decimal) -> Finding:
    totals = invoice.totals
    if totals.balance is None or totals.deposits is None or not grosses:
        return Gap(Subject.BALANCE, Why.NOT_PRINTED)
    services = cost_of(invoice.of(Item.ADD_ON))
    apart = (services, *(row.net for row in totals.others[:5]))
    others: list[tuple[Decimal, ...]] = [(ZERO, net, -net) for net in apart]
    # A tax summary may give the deposits without their VAT.
    others.append((ZERO, totals.deposits * (1 - vat)))
    left = [gross - totals.deposits + sum(more) for gross in grosses for more in product(*others)]
    step = _step(Subject.BALANCE, totals.balance, left, invoice)
    unexplained = invoice.corrective and isinstance(step, Difference)
    return Gap(Subject.BALANCE, Why.CORRECTIVE) if unexplained else step
