"""What is taken from a customer's paper."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pricing import Area, Consumption


class Basis(StrEnum):
    """Where a bill's yearly consumption comes from."""

    BAND = "band"  # the printed figure that sets the band
    BILLED = "billed"  # the amount billed over about a year
    SCALED = "scaled"  # the amount billed over another period, scaled to a year by season


@dataclass(frozen=True, slots=True, kw_only=True)
class Bill:
    """A bill's figures and nothing personal; what was not found is None.

    `price` (per MWh) and `fee` (per month) are the supplier's latest, without VAT. `deposit` is
    the monthly one, and `deposits_paid` their sum over `period`, whose last day is included.
    `supplier` is a `Supplier.name` of the market.
    """

    consumption: Consumption | None = None
    basis: Basis | None = None
    area: Area | None = None
    local_network: bool = False
    factor: Decimal | None = None
    supplier: str | None = None
    product: str | None = None
    price: Decimal | None = None
    fee: Decimal | None = None
    deposit: Decimal | None = None
    deposits_paid: Decimal | None = None
    period: tuple[date, date] | None = None
    fixed_until: date | None = None
    several_points: bool = False
