"""What a message can say of a contract."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum


class PriceUnit(StrEnum):
    MWH = "mwh"
    KWH = "kwh"
    M3 = "m3"


class Whose(StrEnum):
    OWN = "own"
    OFFERED = "offered"  # a salesman's, a neighbour's, or that of a renewal
    ANNOUNCED = "announced"  # the new price of a rise


@dataclass(frozen=True, slots=True)
class Terms:
    """What a message says about a contract; `Terms()` is nothing said.

    `fee` and `deposit` are a month's, and today's. `whose` is about the price and the fee.
    """

    price: Decimal | None = None
    price_unit: PriceUnit | None = None
    fee: Decimal | None = None
    with_vat: bool | None = None
    deposit: Decimal | None = None
    fixed_until: date | None = None
    whose: Whose = Whose.OWN
    all_in: bool = False  # the price includes distribution
    shared_deposit: bool = False  # one deposit for gas and electricity
    not_fixed: bool = False
    spot: bool = False
    payments: int | None = None  # deposits a year
    yearly_total: Decimal | None = None
    arrears: Decimal | None = None
    penalty: Decimal | None = None
