"""Consumption bands. One band prices all of a year's gas: they are not tax brackets."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

# The regulator's upper bounds in MWh; the last band has none.
STANDARD_BOUNDS = (*map(Decimal, ("1.89", "7.56", "15", "25", "45", "63")), None)


@dataclass(frozen=True, slots=True)
class Band:
    """Prices without VAT for a year's use above `over` and up to `up_to` MWh, inclusive.

    `price` is per MWh, `fee` per month and `capacity` per year and m³ of daily capacity.
    A `price` or `fee` of None is unknown; a band that has no monthly fee says 0.
    """

    over: Decimal
    up_to: Decimal | None = None
    price: Decimal | None = None
    fee: Decimal | None = None
    capacity: Decimal = Decimal(0)

    @property
    def priced(self) -> bool:
        return self.price is not None and self.fee is not None


def band_for(bands: Iterable[Band], mwh: Decimal) -> Band | None:
    for band in bands:
        if band.over < mwh and (band.up_to is None or mwh <= band.up_to):
            return band
    return None
