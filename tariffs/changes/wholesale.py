"""Plan the publication of one month's wholesale mean."""

from datetime import date
from decimal import Decimal

from pricing import Market
from pricing.market import WholesaleMonth
from pricing.seasons import add_months
from tariffs.changes.plan import Plan
from tariffs.changes.slips import OVERRIDE
from tariffs.format import CatalogueError, Problem
from tariffs.overlay import overlay
from tariffs.publication import Publication

# Wide enough for 2020 and for 2022, narrow enough to catch euros given for crowns.
LOWEST, HIGHEST = 100, 10_000
MOST_CHANGE = 2


def plan_wholesale(
    market: Market, month: date, price: Decimal, today: date, *, allow_outliers: bool = False
) -> Plan:
    """Adds the month, or corrects it. `price` is in Kč/MWh without VAT."""
    new = WholesaleMonth(month.replace(day=1), price)
    if mistake := _mistake(market, new, today, allow_outliers):
        raise CatalogueError([Problem("", f"{new.month:%Y-%m}", mistake)])
    if new in market.wholesale:
        return Plan(Publication(on=today), market, market, ())
    old = next((each for each in market.wholesale if each.month == new.month), None)
    remark = f"wholesale gas in {new.month:%Y-%m}: {price} Kč/MWh"
    remark += f", was {old.price}" if old else ""
    publication = Publication(on=today, wholesale=(new,))
    return Plan(publication, market, overlay(market, [publication]).market, (), (remark,))


def _mistake(market: Market, new: WholesaleMonth, today: date, allow_outliers: bool) -> str | None:
    if new.month >= today.replace(day=1):
        return "the month is not over yet"
    if not LOWEST <= new.price <= HIGHEST:
        return f"{new.price} is implausible; expected {LOWEST} to {HIGHEST} Kč/MWh, not euros"
    earlier = [each for each in market.wholesale if each.month < new.month]
    if not earlier:
        return None
    last = earlier[-1]
    if (following := add_months(last.month, 1)) < new.month:
        return f"add {following:%Y-%m} first"
    if not allow_outliers and max(new.price / last.price, last.price / new.price) > MOST_CHANGE:
        return f"{new.price} is far from the month before, {last.price}. {OVERRIDE}"
    return None
