"""Looking up regulated prices, past years included."""

from datetime import date

from pricing import Area, Market, RegulatedPrices
from tariffs.past import past_years


def regulated_on(market: Market, area: Area, day: date) -> RegulatedPrices | None:
    """The prices that were in force on the day. None are carried on past their period."""
    known = (*market.regulated, *past_years())
    return next((p for p in known if p.area is area and p.valid_from <= day <= p.valid_to), None)
