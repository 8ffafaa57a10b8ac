"""Why something cannot be priced."""

from enum import StrEnum


class RefusalReason(StrEnum):
    BAD_CONSUMPTION = "bad_consumption"
    BAD_FACTOR = "bad_factor"
    NO_REGULATED_PRICES = "no_regulated_prices"
    NO_REGULATED_BAND = "no_regulated_band"
    NO_OFFER_BAND = "no_offer_band"
    NOT_IN_AREA = "not_in_area"
    NOT_ON_SALE = "not_on_sale"
    NO_OFFERS = "no_offers"


class Refusal(Exception):  # noqa: N818 - the trade's word; a refusal is an answer, not a fault
    """Raised instead of a guess. `reason` is for code; the message is for the operator."""

    def __init__(self, reason: RefusalReason, message: str) -> None:
        super().__init__(message)
        self.reason = reason
