"""A fixed price that ends within the year, for 10 MWh whose regulated part is 5 995.50 Kč net."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from pricing import Area, Customers
from pricing.contract import Contract, own_quote, sequel, withdrawn_list
from tests.scenes import fixed, household, market_of, offer

ON = date(2026, 12, 1)
HOME = household(10)
MARKET = market_of(
    offer("Low", 1200), offer("Middle", 1400), offer("Own", 1600, 150), fixed("Fix", 900)
)


def signed(until, supplier="Own s.r.o."):
    return Contract(
        supplier=supplier, price=Decimal(1000), fee=Decimal(100), fixed=True, fixed_until=until
    )


@pytest.mark.parametrize(
    ("until", "supply"),
    [
        (date(2027, 11, 30), 10_000 + 1200),
        # December to February take 52 % of the gas.
        (date(2027, 2, 28), 5200 + 300 + 7680 + 1350),
        (date(2026, 6, 30), 16_000 + 1800),
    ],
)
def test_the_months_after_the_end_are_priced_on_the_suppliers_open_ended_list(until, supply):
    assert own_quote(MARKET, signed(until), HOME, ON).net == supply + Decimal("5995.50")


def test_an_announced_list_follows_the_one_that_takes_over():
    later = offer("Own", 2000, 150, valid_from=date(2027, 11, 1))
    market = replace(MARKET, offers=(*MARKET.offers, later))
    year = own_quote(market, signed(date(2027, 2, 28)), HOME, ON)
    # November's 14 % cost 400 Kč/MWh more.
    assert year.net == 14_530 + 560 + Decimal("5995.50")


@pytest.mark.parametrize("supplier", [None, "Fix s.r.o.", "Lure s.r.o."])
def test_without_a_list_of_theirs_the_markets_middle_one_stands_in(supplier):
    market = replace(MARKET, offers=(*MARKET.offers, offer("Lure", 800, customers=Customers.NEW)))
    after = sequel(market, signed(date(2027, 2, 28), supplier), HOME, ON)
    assert (after.offer.id, after.theirs, after.start) == ("middle", False, date(2027, 3, 1))


def test_with_no_open_ended_list_at_all_there_is_no_price():
    assert own_quote(market_of(fixed("Fix", 900)), signed(date(2027, 2, 28)), HOME, ON) is None


def test_a_followed_list_is_withdrawn_from_the_day_after_its_last():
    market, contract = market_of(offer("Own", 1600, valid_to=ON)), Contract(offer_id="own")
    assert withdrawn_list(market, contract, Area.GASNET, ON) is None
    assert withdrawn_list(market, contract, Area.GASNET, date(2026, 12, 2)).id == "own"
