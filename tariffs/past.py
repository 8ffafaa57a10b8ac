"""Regulated prices of past years, for checking bills. No quote rests on them."""

from datetime import date
from functools import cache

from pricing import Area, Market, RegulatedPrices
from tariffs.loading import DATA, load_directory


def regulated_on(market: Market, area: Area, day: date) -> RegulatedPrices | None:
    """The prices that were in force on the day. None are carried on past their period."""
    known = (*market.regulated, *past_years())
    return next((p for p in known if p.area is area and p.valid_from <= day <= p.valid_to), None)


@cache
def past_years() -> tuple[RegulatedPrices, ...]:
    return load_directory(DATA / "past").regulated
