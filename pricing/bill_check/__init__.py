"""Whether a bill is right: by its sums, the regulated prices and what the household knows."""

from pricing.bill_check.check import check
from pricing.bill_check.figures import (
    USUAL_FACTORS,
    check_deposits,
    check_energy,
    check_factor,
    check_reading,
    cost_of_mwh,
)
from pricing.bill_check.findings import Difference, Finding, Gap, Passed, Report, Subject, Why
from pricing.bill_check.invoice import Days, Invoice, Item, Metered, Per, Row, Totals, Used
from pricing.bill_check.known import Known, MeterReading, Needed
from pricing.bill_check.settlement import Settlement, settlement

__all__ = [
    "USUAL_FACTORS",
    "Days",
    "Difference",
    "Finding",
    "Gap",
    "Invoice",
    "Item",
    "Known",
    "MeterReading",
    "Metered",
    "Needed",
    "Passed",
    "Per",
    "Report",
    "Row",
    "Settlement",
    "Subject",
    "Totals",
    "Used",
    "Why",
    "check",
    "check_deposits",
    "check_energy",
    "check_factor",
    "check_reading",
    "cost_of_mwh",
    "settlement",
]
