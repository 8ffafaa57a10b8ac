"""What no supplier can change: distribution, the market operator's fee and taxes."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from pricing.bands import Band
from pricing.household import Area


@dataclass(frozen=True, slots=True, kw_only=True)
class RegulatedPrices:
    """One area's prices for one period, without VAT.

    `market_operator` is None only where a list prints it inside the distribution price and
    does not say how much it is; `market_operator_included` must then be set.
    """

    area: Area
    valid_from: date
    valid_to: date
    bands: tuple[Band, ...]
    capacity_divisor: int
    market_operator: Decimal | None = None
    market_operator_included: bool = False
    source: str = ""
    # Added after the period was over, to check bills: an earlier day's quote stays as it was.
    retrospective: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class Taxes:
    """The rates in force from a day: VAT in percent, the gas tax per MWh."""

    valid_from: date
    vat_percent: Decimal
    gas_tax: Decimal
    source: str = ""
