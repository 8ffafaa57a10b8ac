"""Which differences may be asserted. Any other is a question for the customer.

A supplier's computer seldom adds wrongly, and we often meet a paper that we do not know. So a
difference stands only where the rest of the paper leaves no other way to explain it.
"""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from pricing.bill_check.findings import Difference, Finding, Passed, Subject
from pricing.bill_check.invoice import Invoice
from pricing.money import HALER

# More unrelated differences than this speak against our reading.
_MOST_CAUSES = 2


def weighed(findings: Sequence[Finding], invoice: Invoice, vat: Decimal) -> tuple[Finding, ...]:
    if invoice.scanned:
        # A figure that the sums after it contradict was misread.
        findings = [
            Passed(each.subject) if isinstance(each, Difference) and not each.carried else each
            for each in findings
        ]
    found = [each for each in findings if isinstance(each, Difference)]
    causes = {(each.subject, each.row and each.row.item) for each in found}
    understood = (
        not (invoice.scanned or invoice.corrective)
        and len(causes) <= _MOST_CAUSES
        and all(each.sure for each in found)
    )

    def judged(each: Difference) -> Difference:
        elsewhere = _printed_elsewhere(each, invoice, vat)
        taxable = each.subject is Subject.GAS_TAX and invoice.of_a_trade
        return replace(each, sure=understood and not (elsewhere or taxable), elsewhere=elsewhere)

    return tuple(judged(each) if isinstance(each, Difference) else each for each in findings)


def _printed_elsewhere(found: Difference, invoice: Invoice, vat: Decimal) -> Decimal | None:
    """A figure as large as the difference is likely a bonus, a debt or an estimate that we missed.

    A wrong price, tax or count of months is wrong whatever the paper says of it.
    """
    if found.subject in (Subject.REGULATED, Subject.GAS_TAX, Subject.MONTHS):
        return None
    size = abs(found.printed - found.expected)
    sizes = [size] if found.meter else [size, size * vat, size / vat]
    slack = 5 * HALER + (found.printed % 1 == 0 and not found.meter)
    return next((x for x in invoice.loose if any(abs(x - s) <= slack for s in sizes)), None)
