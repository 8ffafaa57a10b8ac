"""What is kept of a price watch."""

from decimal import Decimal

from bot.records.enquiries import Enquiry, Frozen


class Watched(Frozen):
    enquiry: Enquiry
    threshold: Decimal
