"""What a message can say of a contract."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum


class PriceUnit(StrEnum):
    MWH = "mwh"
    KWH = "kwh"
    M3 = "m3"


@dataclass(frozen=True, slots=True)
class Terms:
    """What a message says about the writer's present contract; None is unsaid."""

    price: Decimal | None = None
    price_unit: PriceUnit | None = None
    fee: Decimal | None = None
    with_vat: bool | None = None
    deposit: Decimal | None = None
    fixed_until: date | None = None
