"""What is kept of a price watch."""

from datetime import date
from decimal import Decimal

from bot.records.enquiries import Enquiry
from bot.records.values import Frozen
from pricing.target import Target


class Watched(Frozen):
    """What a home's record came to when it last changed, so that a sweep need not read it.

    `publication` is the newest that stood when they were last told, for a rollback to find.
    """

    enquiry: Enquiry
    threshold: Decimal
    publication: int | None = None
    term_end: date | None = None
    # A year's total with VAT. The cheapest offer is no news while it costs this much or more.
    target: Decimal | None = None
    target_as_said: Target | None = None
