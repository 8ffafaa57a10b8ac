"""Verdicts for 10 MWh of heating. Savings are 1.21 × the supplier's part, worked out by hand."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pricing import Customers, Step, rank
from pricing.advice import (
    Case,
    ContractKind,
    ContractTerms,
    Party,
    Situation,
    Verdict,
    advise,
    with_catalogue_facts,
)
from pricing.contract import Contract
from tariffs.law import law_on
from tests.scenes import TODAY, fixed, flat, household, market_of, offer

HOME = household(10)
MARKET = market_of(offer("Own", 1600), fixed("Long", 1000, term_months=36))
SEEDED = settings(max_examples=60, derandomize=True, deadline=None)


def signed(price, until=None):
    return Contract(
        supplier="Own s.r.o.", price=Decimal(price), fee=Decimal(100), fixed_until=until
    )


def advised(contract, market=MARKET, today=TODAY, home=HOME, **told):
    clauses = {name: told.pop(name) for name in list(told) if name in ContractTerms.__slots__}
    case = Case(contract=contract, terms=ContractTerms(**clauses), **told)
    case = with_catalogue_facts(case, market, home, today)
    return advise(market, law_on(today), case, rank(market, home, today))


@pytest.mark.parametrize(
    ("price", "verdict", "saving"),
    [
        (1500, Verdict.SWITCH, 6050),
        (1050, Verdict.HARDLY_WORTH_IT, 605),
        (1010, Verdict.STAY, 121),
        (900, Verdict.STAY, -1210),
    ],
)
def test_open_ended(price, verdict, saving):
    advice = advised(signed(price), kind=ContractKind.OPEN_ENDED)
    assert (advice.verdict, advice.saving, advice.own.on) == (verdict, saving, date(2027, 4, 1))


def test_leaving_early_is_weighed_over_the_months_left_against_the_cap():
    early = advised(signed(1890, date(2027, 9, 30))).early
    # February to September take 42 % of the gas, and are 242 days.
    assert (early.switch.start, early.saving) == (date(2027, 2, 1), Decimal("4522.98"))
    assert early.cap == Decimal("5012.38")
    assert not early.pays


@pytest.mark.parametrize(
    ("penalty", "verdict", "over_cap"),
    [
        (0, Verdict.LEAVE_EARLY, False),
        (3500, Verdict.LEAVE_EARLY, False),
        (4000, Verdict.WAIT, False),
        (9000, Verdict.WAIT, True),
    ],
)
def test_a_named_penalty_decides(penalty, verdict, over_cap):
    advice = advised(signed(1890, date(2027, 9, 30)), penalty=Decimal(penalty))
    assert (advice.verdict, advice.early.over_cap) == (verdict, over_cap)


def test_a_company_has_no_cap_and_is_not_sent_into_an_unknown_penalty():
    advice = advised(signed(4000, date(2028, 9, 30)), party=Party.COMPANY)
    assert (advice.verdict, advice.early.cap) == (Verdict.WAIT, None)


def test_a_cheap_term_that_is_ending_is_no_reason_to_stay():
    advice = advised(signed(800, date(2027, 2, 28)))
    assert (advice.verdict, advice.saving) == (Verdict.SWITCH, 7260)


def test_a_cheap_term_with_years_to_run_is():
    assert advised(signed(800, date(2028, 12, 31))).verdict is Verdict.STAY


def test_a_saving_is_not_counted_past_the_new_prices_end():
    market = market_of(offer("Own", 1600), fixed("Short", 1000, term_months=12))
    early = advised(signed(1500, date(2029, 6, 30)), market).early
    assert (early.until, early.saving) == (date(2028, 1, 31), 6050)


def test_neither_a_first_year_price_nor_one_barred_to_them_is_recommended():
    teaser = fixed("Teaser", 800, steps=(Step(flat(1600, 100), after_months=12),))
    lure = replace(offer("Own", 700, customers=Customers.NEW), id="lure")
    market = replace(MARKET, offers=(*MARKET.offers, teaser, lure))
    assert advised(signed(1500), market, kind=ContractKind.OPEN_ENDED).best.offer.id == "long"


def test_a_rise_gets_no_verdict_on_the_old_price():
    rise = {"situation": Situation.RISE, "day": date(2027, 3, 1)}
    assert advised(signed(900), **rise) is None
    assert advised(signed(900), raised=signed(1300), **rise).saving == 3630


def test_a_rise_in_the_catalogue_is_known_and_a_fall_is_none():
    def after(price):
        later = offer("Own", price, valid_from=date(2027, 3, 1))
        return advised(Contract(offer_id="own"), replace(MARKET, offers=(*MARKET.offers, later)))

    assert (after(1700).own.on, after(1700).saving) == (date(2027, 3, 1), 8470)
    assert after(1500).own.on == date(2027, 4, 1)


def test_a_fixed_price_that_is_raised_is_objected_to_and_not_left():
    rise = {"situation": Situation.RISE, "day": date(2027, 3, 1), "raised": signed(1300)}
    assert advised(signed(800, date(2028, 6, 30)), **rise).verdict is Verdict.OBJECT
    assert advised(signed(800, date(2027, 2, 28)), **rise).verdict is Verdict.SWITCH


def test_letter_payment_and_new_supply_agree_on_one_day():
    early = advised(signed(1890, date(2027, 9, 30)), penalty=Decimal(0)).early
    assert (early.last_day, early.switch.start) == (date(2027, 1, 31), date(2027, 2, 1))


def test_their_own_suppliers_offer_is_a_change_of_product():
    theirs = replace(signed(1500), supplier="Long s.r.o.")
    assert advised(theirs, kind=ContractKind.OPEN_ENDED).verdict is Verdict.CHANGE_PRODUCT


def test_a_renewal_that_can_no_longer_be_refused_is_weighed_at_its_own_price():
    ending = signed(800, date(2026, 12, 31))
    early = advised(ending, renewal_months=24, raised=signed(1190)).early
    # 1 February 2027 to 31 December 2028: 700 days, and 81 % + 100 % of a year's gas.
    assert (early.cap, early.saving) == (Decimal("9128.77"), Decimal("4161.19"))
    assert advised(ending, renewal_months=24) is None


def test_a_term_that_ran_on_with_no_new_terms_keeps_its_price():
    advice = advised(signed(1100, date(2026, 10, 31)), new_terms_sent=False)
    assert (advice.saving, advice.own.on) == (1210, date(2027, 4, 1))


def gas_between(mwh, start, last):
    """Day by day, which the code does not do."""
    shares = (19, 16, 14, 9, 2, 0, 0, 0, 1, 8, 14, 17) if mwh > 7 else (100 / 12,) * 12
    total = 0
    for n in range((last - start).days + 1):
        day = start + timedelta(n)
        month = ((day.replace(day=28) + timedelta(4)).replace(day=1) - timedelta(1)).day
        total += mwh * shares[day.month - 1] / 100 / month
    return total


terms = {
    "today": st.dates(date(2026, 11, 1), date(2028, 3, 31)),
    "left": st.integers(-60, 1000),
    "mwh": st.sampled_from([1, 5, 10, 30]),
}


@SEEDED
@given(price=st.integers(800, 4000), penalty=st.none() | st.integers(0, 30_000), **terms)
def test_no_advice_to_switch_saves_less_than_its_penalty(today, left, mwh, price, penalty):
    end = today + timedelta(left)
    named = None if penalty is None else Decimal(penalty)
    advice = advised(signed(price, end), today=today, home=household(mwh), penalty=named)
    if advice.verdict is Verdict.LEAVE_EARLY:
        start = advice.early.switch.start
        cap = 0.4 * price * mwh * ((end - start).days + 1) / 365
        saving = (price - 1000) * 1.21 * gas_between(mwh, start, end)
        assert saving > (cap if penalty is None else penalty)
    else:
        assert advice.route.switch.start > end


@SEEDED
@given(price=st.integers(500, 4000), after=st.integers(700, 2500), **terms)
def test_no_verdict_rests_on_a_price_past_its_end(today, left, mwh, price, after):
    market = market_of(offer("Own", after), fixed("Long", 1000, term_months=36))
    end = today + timedelta(left)
    advice = advised(signed(price, end), market, today, household(mwh))
    if advice.early:
        assert advice.early.until <= end
    if advice.saving is not None:
        expected = (after - min(after, 1000)) * mwh * Decimal("1.21")
        assert abs(advice.saving - expected) < 1
