"""What a household knows apart from its bill, and can hold the bill against."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pricing.household import Area


class Needed(StrEnum):
    """A field of `Known` that would settle an open point."""

    HOUSEHOLD = "household"
    PRICE_FROM = "price_from"
    FIXED_UNTIL = "fixed_until"
    READINGS = "readings"
    PRICE = "price"
    DEPOSITS_PAID = "deposits_paid"
    AREA = "area"


@dataclass(frozen=True, slots=True, order=True)
class MeterReading:
    day: date
    m3: Decimal


@dataclass(frozen=True, slots=True, kw_only=True)
class Known:
    """What we know of the customer, to check a bill against.

    None of it may come from the bill that is checked, which would then vouch for itself. `price` (a
    MWh) and `fee` (a month) are the contract's, without VAT, from `price_from`. They are fixed
    until `fixed_until`, or not at all if `fixed` is False. `deposits_paid` is the sum for the
    billed period. `household` is False for a business.
    """

    price: Decimal | None = None
    fee: Decimal | None = None
    price_from: date | None = None
    fixed: bool | None = None
    fixed_until: date | None = None
    deposits_paid: Decimal | None = None
    readings: tuple[MeterReading, ...] = ()
    area: Area | None = None
    household: bool | None = None


NOTHING_KNOWN = Known()
