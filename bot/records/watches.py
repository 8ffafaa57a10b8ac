"""What is kept of a price watch."""

from datetime import date
from decimal import Decimal

from bot.records.enquiries import Enquiry
from bot.records.values import Frozen


class Watched(Frozen):
    """`publication` is the newest that stood when they were last told, for a rollback to find."""

    enquiry: Enquiry
    threshold: Decimal
    publication: int | None = None
    # For a fixed term whose price they have not given.
    term_end: date | None = None
    # A year's total with VAT. The cheapest offer is no news while it costs this much or more.
    target: Decimal | None = None

    @property
    def fixed_until(self) -> date | None:
        contract = self.enquiry.contract
        return (contract.fixed_until if contract else None) or self.term_end
