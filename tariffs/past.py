"""Regulated prices of past years, for checking bills. No quote rests on them."""

from functools import cache

from pricing import RegulatedPrices
from tariffs.loading import DATA, load_directory


@cache
def past_years() -> tuple[RegulatedPrices, ...]:
    return load_directory(DATA / "past").regulated
