"""Hold a bill that was read against the prices and taxes that we know."""

from dataclasses import replace
from datetime import date

from pricing import Market, Taxes
from pricing.bill_check import Gap, Known, Report, Subject, Why, check
from pricing.bill_check.known import NOTHING_KNOWN
from tariffs.documents.bills.figures import Bill
from tariffs.past import past_years


def checked(bill: Bill, market: Market, known: Known = NOTHING_KNOWN) -> Report:
    """Check a bill against the known prices.

    The bill's own area counts before that of the home; where they differ, neither is used.
    """
    area = bill.area or (None if bill.local_network else known.area)
    disputed = known.area not in (None, area) and not bill.local_network
    prices = [each for each in (*market.regulated, *past_years()) if each.area is area]
    usable = prices if area and not disputed else None
    report = check(bill.invoice, bill.period, usable, taxes_of(bill, market), known)
    if not (disputed or bill.local_network):
        return report
    instead = Gap(Subject.REGULATED, Why.OTHER_AREA)
    findings = (
        instead if isinstance(each, Gap) and each.why is Why.NO_AREA else each
        for each in report.findings
    )
    return replace(report, findings=tuple(findings))


def taxes_of(bill: Bill, market: Market) -> Taxes:
    earliest = min(taxes.valid_from for taxes in market.taxes)
    return market.taxes_on(max(bill.period[1], earliest) if bill.period else date.max)
