from datetime import date
from decimal import Decimal

import pytest

from pricing import Area
from tariffs.past import past_years
from tests.tariffs.regulated import regulated_on


@pytest.mark.parametrize(
    ("area", "day", "printed", "fee"),
    [
        (Area.GASNET, date(2021, 12, 31), "205.03", "134.20"),
        (Area.GASNET, date(2022, 1, 1), "212.62", "135.54"),
        (Area.PPD, date(2022, 6, 1), "237.26", "137.14"),
        (Area.GASNET, date(2023, 6, 1), "211.84", "135.06"),
        (Area.GASNET, date(2026, 6, 1), "345.58", "222.19"),
    ],
)
def test_a_year_with_the_operators_fee_is_what_its_lists_print(market, area, day, printed, fee):
    prices = regulated_on(market, area, day)
    band = prices.bands[3]
    assert (band.price + prices.market_operator, band.fee) == (Decimal(printed), Decimal(fee))


def test_a_year_that_we_do_not_hold_is_not_filled_from_another(market):
    assert regulated_on(market, Area.GASNET, date(2025, 6, 1)) is None


def test_no_quote_can_rest_on_a_past_year(market):
    assert not set(past_years()) & set(market.regulated)
