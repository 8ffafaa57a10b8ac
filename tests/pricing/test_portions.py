"""12 MWh at 1,000 Kč and 100 Kč a month, on GasNet's 369.11 + 4.06 Kč and 188.65 Kč a month."""

from datetime import date
from decimal import Decimal

import pytest

from pricing import Consumption, Step, Unit, portions, quote, rank
from tests.scenes import TODAY, fixed, flat, household, market_of


def year(mwh=12, on=TODAY, **more):
    offer = fixed("Alfa", 1000, **more)
    return quote(market_of(offer), offer, household(mwh), on)


def test_units():
    assert year().total == Decimal("24129.63")
    assert portions.per_unit(year(), Unit.KWH) == Decimal("2.01")
    assert portions.per_unit(year(), Unit.M3) == Decimal("21.21")
    assert portions.one_more(year(), Unit.MWH) == Decimal("1661.54")


def test_the_lowest_price_need_not_be_the_cheapest_offers():
    market = market_of(fixed("Alfa", 1500, 10), fixed("Beta", 900, 200), fixed("Gama", 1600))
    assert portions.going_prices(rank(market, household(1), TODAY)) == (900, 1500)


@pytest.mark.parametrize("on", [TODAY, date(2026, 1, 1), date(2026, 1, 17)])
def test_january_takes_19_percent_of_the_gas_and_one_months_fees(on):
    assert portions.in_months(year(on=on), (1,)) == Decimal("4137.57")
    assert portions.in_months(year(on=on), range(1, 13)) == year().total


def test_a_month_has_the_price_that_holds_in_it():
    stepped = year(steps=(Step(flat(2000, 100), on=date(2027, 2, 1)),))
    assert portions.in_months(stepped, (1,)) == pytest.approx(
        Decimal("4137.57"), abs=Decimal("0.02")
    )
    assert portions.in_months(stepped, (2,)) == pytest.approx(
        Decimal("5862.62"), abs=Decimal("0.02")
    )


def test_cooking_is_even_over_the_year():
    assert portions.in_months(year(1), (1,)) == portions.in_months(year(1), (7,))


def test_conversion():
    gas = Consumption(Decimal(36), Unit.GJ)
    assert round(portions.converted(gas, Unit.M3, Decimal(10)).amount, 6) == 1000
