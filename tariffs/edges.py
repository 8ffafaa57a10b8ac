"""The regulator's rule for the bands: a year's distribution costs the same on both sides of an
edge, since what the price per MWh drops by, the monthly fee makes up."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from pricing import Band, RegulatedPrices

# Of the year's cost. The prices of 2015 to 2026 miss by under 0.6 %, and by up to 7 % at the
# edge where a capacity price takes the place of the fee.
_TOLERANCE = Decimal("0.015")
_CAPACITY_TOLERANCE = Decimal("0.15")
_M3_PER_MWH = 1000 / Decimal("10.55")


@dataclass(frozen=True, slots=True)
class BrokenEdge:
    """A year of `mwh` costs `below` in the band numbered `band` (from 1), `above` in the next."""

    band: int
    mwh: Decimal
    below: Decimal
    above: Decimal

    def __str__(self) -> str:
        return (
            f"a year of {self.mwh} MWh costs {self.below:.0f} Kč in band {self.band} but "
            f"{self.above:.0f} Kč in band {self.band + 1}; the regulator makes the two meet"
        )


def broken_edges(prices: RegulatedPrices) -> list[BrokenEdge]:
    """One wrong cell breaks the edges on both sides of its band. Unknown bands are passed over."""
    broken = []
    for number, (lower, upper) in enumerate(pairwise(prices.bands), 1):
        below, above = (_year(band, upper.over, prices.capacity_divisor) for band in (lower, upper))
        tolerance = _CAPACITY_TOLERANCE if upper.capacity else _TOLERANCE
        if below and above and abs(above - below) > below * tolerance:
            broken.append(BrokenEdge(number, upper.over, below, above))
    return broken


def _year(band: Band, mwh: Decimal, divisor: int) -> Decimal | None:
    if band.price is None or band.fee is None or (band.capacity and divisor <= 0):
        return None
    capacity = band.capacity and band.capacity * mwh * _M3_PER_MWH / divisor
    return band.price * mwh + 12 * band.fee + capacity
