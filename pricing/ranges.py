"""A figure that is known only roughly."""

from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True, slots=True)
class Range:
    low: Decimal
    likely: Decimal
    high: Decimal

    def subtracted_from(self, amount: Decimal) -> "Range":
        return Range(amount - self.high, amount - self.likely, amount - self.low)
