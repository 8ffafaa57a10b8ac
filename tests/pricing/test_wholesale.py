from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from pricing import Area, Consumption, Household, Unit, rank
from pricing.wholesale import cheapest_fixes, spot_costs, supplier_price

HOUSE = Household(Consumption(Decimal(10), Unit.MWH), Area.GASNET)
TODAY = date(2026, 12, 24)
HALERS = Decimal("0.1")


def test_a_spot_year_weighs_each_month_by_its_gas(market):
    costs = spot_costs(rank(market, HOUSE, TODAY), Decimal(300), Decimal(130))
    assert (costs.months[0].month, costs.latest.price) == (date(2025, 12, 1), 2241)
    # 17 % × 737 + 19 % × 886 + 16 % × 871 + 14 % × 1,351 + 9 % × 1,164 + 2 % × 1,187
    # + 1 % × 1,865 + 8 % × 2,155 + 14 % × 2,241 = 1,255.42, and so
    # (10 × (1,255.42 + 300 + 373.17) + 12 × (130 + 188.65)) × 1.21
    assert costs.last_year.total == pytest.approx(Decimal("27962.74"), abs=HALERS)
    # (1.9 × (2,241 + 300 + 373.17) + 130 + 188.65) × 1.21
    assert costs.january == pytest.approx(Decimal("7085.24"), abs=HALERS)
    # (1.9 × (999 + 373.17) + 135 + 188.65) × 1.21
    assert costs.fix_january == pytest.approx(Decimal("3546.24"), abs=HALERS)


def test_a_missing_month_gives_no_figure(market):
    gapped = replace(market, wholesale=market.wholesale[:-3] + market.wholesale[-2:])
    assert spot_costs(rank(gapped, HOUSE, TODAY), Decimal(300), Decimal(130)) is None


def test_the_cheapest_fixes(market):
    fixes = cheapest_fixes(rank(market, HOUSE, TODAY))
    assert {years: supplier_price(year) for years, year in fixes.items()} == {
        1: 1199,
        2: 1246,
        3: 999,
    }
