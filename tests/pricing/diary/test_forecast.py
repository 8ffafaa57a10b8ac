from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from statistics import mean

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pricing import Area, Consumption, Household, Refusal, Unit
from pricing.contract import Contract, own_quote
from pricing.diary.costs import Supply, cost_of_readings
from pricing.diary.forecast import Account, Assumption, billing_year_start, forecast
from pricing.diary.readings import Reading
from pricing.estimate import Home
from scripts.simulate_forecast import trials

ONLY_HEATS = Home(heating=True, hot_water=False, cooking=False)
HOUSE = Household(Consumption(Decimal(1000), Unit.M3), Area.GASNET)
OCTOBER, NEW_YEAR = date(2026, 10, 1), date(2027, 1, 1)
ACCOUNT = Account(OCTOBER, Decimal(2000))
# October to December are 39 % of a year, so this is a year of 1,000 m³, or 11.2 MWh.
DIARY = [Reading(OCTOBER, Decimal(5000)), Reading(NEW_YEAR, Decimal(5390))]
CEZ = Supply(Contract(offer_id="cez-plyn-na-dobu-neurcitou"))


def signed(price, start=date.min, **terms):
    return Supply(Contract(price=Decimal(price), fee=Decimal(135), **terms), start)


def autumn(market, *supplies, account=ACCOUNT, household=HOUSE):
    return forecast(market, household, ONLY_HEATS, supplies, DIARY, account, NEW_YEAR)


def test_one_worked_by_hand(market):
    told = autumn(market, CEZ)
    # 4.368 MWh: 5,631.49 + 1,612.27 + 17.73, and three months: 405 + 565.95; VAT 1,728.81
    assert told.today.cost.likely == Decimal("9961.25")
    assert told.today.paid - told.today.cost.likely == Decimal("-3961.25")
    # 4.368 × 1,289.26 and 6.832 × 1,438.02, then the fee, distribution and the operator.
    amounts = ["5631.49", "9824.55", "1620.00", "4134.03", "2263.80", "45.47"]
    assert sorted(line.amount for line in told.lines) == sorted(map(Decimal, amounts))
    assert told.bill.likely == Decimal("28458.40")  # 23,519.34 × 1.21
    assert told.balance.likely == Decimal("-4458.40")
    assert told.balance.low < told.balance.likely < told.balance.high
    assert told.even_deposit == 2496  # (28,458.40 − 6,000) ÷ 9, rounded up
    assert told.assumptions == {Assumption.DEFAULT_FACTOR, Assumption.REGULATED_CARRIED}


def test_their_own_factor_and_what_they_have_paid(market):
    own = replace(HOUSE, factor=Decimal("10.8"))
    told = autumn(market, signed(1000), household=own, account=replace(ACCOUNT, paid=Decimal(4500)))
    # (10.8 × (1,000 + 369.11 + 4.06) + 12 × (135 + 188.65)) × 1.21
    assert told.bill.likely == Decimal("22643.99")
    assert told.balance.likely == 4500 + 9 * 2000 - told.bill.likely
    assert Assumption.DEFAULT_FACTOR not in told.assumptions


def test_a_new_contract_holds_from_its_day(market):
    before = autumn(market, signed(1500)).bill.likely
    after = autumn(market, signed(1000, date(2027, 3, 1)), signed(1500)).bill.likely
    # March to September take 26 % of 11.2 MWh, 500 Kč cheaper, with VAT.
    assert before - after == Decimal("1761.76")


def test_a_fixed_price_is_not_used_past_its_end(market):
    ending = signed(1000, supplier="ČEZ Prodej, a.s.", fixed_until=date(2027, 2, 28))
    told = autumn(market, ending)
    assert Assumption.FIXATION_ENDS in told.assumptions
    # 2.912 MWh × (1,438.02 − 1,000) × 1.21
    extra = told.bill.likely - autumn(market, signed(1000)).bill.likely
    assert extra == pytest.approx(Decimal("1543.37"), abs=Decimal("0.02"))


def test_a_price_that_holds_only_in_summer_counts(market):
    supplies = [signed(1000), signed(2000, date(2027, 6, 1)), signed(1000, date(2027, 9, 1))]
    home = Home(heating=True, hot_water=True)
    told = forecast(market, HOUSE, home, supplies, [], ACCOUNT, NEW_YEAR)
    [summer] = [line for line in told.lines if line.unit_price == 2000]
    assert summer.amount == 1120  # a quarter of the fifth that is not heating


@pytest.mark.parametrize(
    ("mwh", "home"), [(3, Home(heating=False)), (12, ONLY_HEATS), (80, ONLY_HEATS)]
)
def test_with_no_readings_it_is_the_quote(market, mwh, home):
    household = Household(Consumption(Decimal(mwh), Unit.MWH), Area.GASNET, Decimal("11.2"))
    told = forecast(market, household, home, [CEZ], [], ACCOUNT, NEW_YEAR)
    quoted = own_quote(market, CEZ.contract, household, OCTOBER).total
    assert told.bill.likely == pytest.approx(quoted, abs=Decimal("0.03"))


def test_days_before_the_known_prices_take_the_first_known(market):
    account = Account(date(2025, 12, 28), Decimal(2000))
    told = forecast(market, HOUSE, ONLY_HEATS, [CEZ], [], account, date(2026, 12, 24))
    assert Assumption.EARLIER_PRICES in told.assumptions
    assert told.even_deposit is None
    # (14,439.71 + 4,134.03 + 45.47 + 1,620 + 2,263.80) × 1.21
    assert told.bill.likely == Decimal("27228.64")


def test_a_contract_with_no_price_is_refused(market):
    with pytest.raises(Refusal):
        autumn(market, Supply(Contract(offer_id="innogy-plyn-standard")))


def test_the_cost_between_readings(market):
    used = cost_of_readings(market, HOUSE, ONLY_HEATS, [CEZ], DIARY)
    assert (used.gas.m3, used.total) == (390, Decimal("9961.25"))
    assert cost_of_readings(market, HOUSE, ONLY_HEATS, [CEZ], DIARY[:1]) is None


def test_the_billing_year_turns_with_the_bills_month():
    assert billing_year_start(3, date(2026, 12, 24)) == date(2026, 3, 1)
    assert billing_year_start(3, date(2027, 2, 28)) == date(2026, 3, 1)


@settings(max_examples=40)
@given(
    st.lists(st.tuples(st.integers(1, 200), st.integers(0, 400), st.booleans()), max_size=5),
    st.sampled_from([ONLY_HEATS, Home(), Home(heating=False), Home(heating=True)]),
    st.integers(0, 365),
)
def test_any_diary_gives_an_ordered_range_that_only_grows(market, steps, home, days):
    diary, day, m3 = [], date(2026, 6, 1), Decimal(0)
    for later, used, new_meter in steps:
        day, m3 = day + timedelta(later), m3 + min(used, 10 * later)
        diary.append(Reading(day, m3, new_meter=new_meter and used % 3 == 0))
    told = forecast(market, HOUSE, home, [CEZ], diary, ACCOUNT, OCTOBER + timedelta(days))
    assert told.m3.low <= told.m3.likely <= told.m3.high
    costs = [point.cost.likely for point in told.points]
    assert costs == sorted(costs)
    assert costs[-1] > 0


def test_the_range_holds_simulated_bills(market):
    found = list(trials(market, 24))
    # The script's full run is held to 90 %; so few years can fall some points short by chance.
    assert mean(trial.held for trial in found) >= 0.85
    assert max(trial.width for trial in found if trial.winter_months >= 3) <= 0.15
