from datetime import date
from decimal import Decimal

import pytest

from pricing import Area, Consumption, Household, Unit
from pricing.contract import Contract, own_quote
from pricing.estimate import Home
from pricing.heating import OwnFigures, compare_heating
from tariffs.electricity import electricity_prices


def compared(market, home, own=None, on=date(2026, 1, 1)):
    house = Household(Consumption(Decimal(20), Unit.MWH), Area.GASNET)
    gas = own_quote(market, Contract(price=Decimal(1300), fee=Decimal(130)), house, on)
    return compare_heating(market, gas, home, electricity_prices(), own)


def test_with_the_shipped_figures_all_of_the_gas_bill_ends(market):
    result = compared(market, Home(heating=True))
    # (20 × (1,300 + 341.52 + 4.06) + 12 × (130 + 222.19)) × 1.21
    assert (result.gas_ending, result.gas_kept) == (Decimal("44936.83"), None)
    assert result.gas_fees == Decimal("5113.80")
    # 15, 17 and 19 MWh of heat at 4,394 Kč, and the same ÷ 4, 3.2 and 2.5.
    assert (result.direct.cost.low, result.direct.cost.high) == (65910, 83486)
    pump = result.pump.cost
    assert (pump.low, pump.likely, pump.high) == tuple(
        map(Decimal, ("16477.5", "23343.13", "33394.4"))
    )
    assert result.pump.saving.low == Decimal("11542.43")
    assert result.direct.saving.high < 0


def test_their_own_figures_replace_ours(market):
    own = OwnFigures(pump_mwh=Decimal(7), per_mwh=Decimal(4500))
    result = compared(market, Home(heating=True), own)
    assert (result.pump.cost.low, result.pump.cost.high, result.prices) == (31500, 31500, ())
    with pytest.raises(ValueError, match="above zero"):
        OwnFigures(pump_efficiency=Decimal(0))


def test_a_gas_cooker_keeps_the_fees(market):
    result = compared(market, Home(heating=True, cooking=True, people=2))
    # (0.4 × (1,300 + 751.81 + 4.06) + 12 × (130 + 110.94)) × 1.21
    assert result.gas_kept.total == Decimal("4493.48")
    assert result.gas_ending == Decimal("40443.35")
    assert compared(market, Home(heating=False, cooking=True)) is None


def test_the_announced_rise_counts_for_its_part_of_the_heating(market):
    # December takes 17 %: 4,394 × 0.17 + 4,724 × 0.83
    assert compared(market, Home(), on=date(2026, 12, 1)).per_mwh == Decimal("4667.90")
    assert compared(market, Home(), on=date(2027, 3, 1)).per_mwh == 4724
