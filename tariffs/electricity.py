"""The shipped prices of electricity for heating."""

from functools import cache

from pricing.heating import ElectricityPrice
from tariffs.loading import shipped_rows


@cache
def electricity_prices() -> tuple[ElectricityPrice, ...]:
    return shipped_rows("electricity.toml", "price", tuple[ElectricityPrice, ...])
