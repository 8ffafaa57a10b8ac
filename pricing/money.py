"""The one rounding rule."""

from decimal import ROUND_HALF_UP, Decimal

ZERO = Decimal(0)
HALER = Decimal("0.01")


def round_money(amount: Decimal) -> Decimal:
    """Round half up to the haléř."""
    return amount.quantize(HALER, ROUND_HALF_UP)
