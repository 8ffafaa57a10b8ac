"""Whether a bill is right: its own arithmetic, and the prices that no supplier may set."""

from pricing.bill_check.check import check
from pricing.bill_check.findings import Difference, Gap, Report, Subject, Why
from pricing.bill_check.invoice import Days, Invoice, Item, Metered, Per, Row, Totals, Used
from pricing.bill_check.settlement import Settlement, settlement

__all__ = [
    "Days",
    "Difference",
    "Gap",
    "Invoice",
    "Item",
    "Metered",
    "Per",
    "Report",
    "Row",
    "Settlement",
    "Subject",
    "Totals",
    "Used",
    "Why",
    "check",
    "settlement",
]
