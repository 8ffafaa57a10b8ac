from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pricing import Area, Band, Consumption, Household, Kind, Offer, Supplier, Unit, rank
from pricing.advice import Case, ContractKind, ContractTerms, Verdict, advise
from pricing.contract import Contract
from pricing.firmness import Support, firmness
from pricing.freshness import Freshness, price_age
from tariffs.law import law_on

TODAY = date(2026, 12, 24)
HOUSE = Household(Consumption(Decimal(10), Unit.MWH), Area.GASNET)


def listed(supplier, price, days_unseen, number=0):
    return Offer(
        id=f"{supplier}-{number}",
        supplier=Supplier(supplier, supplier),
        product="Fix",
        kind=Kind.FIXED,
        term_months=36,
        valid_from=date(2026, 1, 1),
        seen_on=TODAY - timedelta(days_unseen),
        bands=(Band(Decimal(0), None, Decimal(price), Decimal(135)),),
    )


def judged(market, price, kind=ContractKind.OPEN_ENDED, **terms):
    contract = Contract(price=Decimal(price), fee=Decimal(135))
    case = Case(contract=contract, terms=ContractTerms(kind=kind, **terms))
    ranking = rank(market, HOUSE, TODAY)
    advice = advise(market, law_on(TODAY), case, ranking)
    return advice, firmness(advice, ranking, None)


def test_todays_winner_needs_the_next_supplier(market):
    _, backed = judged(market, 1500)
    assert (backed.support, backed.age.days) == (Support.TWO_SUPPLIERS, 33)
    assert backed.fallback.offer.supplier.short_name == "Centropol"
    assert backed.fallback.saving == Decimal("4283.40")  # 10 × (1,500 − 1,146) × 1.21
    _, alone = judged(market, 1100)
    assert (alone.support, alone.may_say_switch) == (Support.ONE_OLD_LIST, False)
    assert judged(market, 1000)[1] is None


@pytest.mark.parametrize(
    ("days", "other", "expected"),
    [
        (30, ("b", 1600, 0), Support.FRESH_LIST),
        (31, ("b", 1600, 0), Support.ONE_OLD_LIST),
        (31, ("a", 1100, 31), Support.ONE_OLD_LIST),
        (31, ("b", 1100, 91), Support.ONE_OLD_LIST),
        (90, ("b", 1100, 90), Support.TWO_SUPPLIERS),
        (91, ("b", 1100, 0), Support.TOO_OLD),
    ],
)
def test_support_by_age(market, days, other, expected):
    offers = (listed("a", 1000, days), listed(*other, number=1))
    assert judged(replace(market, offers=offers), 1500)[1].support is expected


@pytest.mark.parametrize(("price", "holds"), [(1100, True), (1300, False)])
def test_leaving_early_must_pay_the_penalty_with_the_next_supplier_too(market, price, holds):
    market = replace(market, offers=(listed("a", 1000, 40), listed("b", price, 40)))
    term = {"kind": ContractKind.TERM, "end": date(2029, 1, 31), "penalty": Decimal(5000)}
    advice, firm = judged(market, 1500, **term)
    assert advice.verdict is Verdict.LEAVE_EARLY
    # Two years from 1 February 2027.
    assert firm.fallback.saving == pytest.approx(Decimal("24.2") * (1500 - price), abs=1)
    assert firm.may_say_switch is holds


@given(
    st.lists(
        st.tuples(st.sampled_from("abc"), st.integers(900, 1700), st.integers(0, 120)),
        min_size=1,
        max_size=5,
    ),
    st.integers(900, 1800),
)
def test_no_switch_rests_on_one_suppliers_old_list(market, lists, price):
    offers = tuple(listed(*each, number) for number, each in enumerate(lists))
    advice, firm = judged(replace(market, offers=offers), price)
    if firm and firm.may_say_switch:
        days = (TODAY - advice.offer.seen_on).days
        worth_it = {s for s, other, age in lists if (price - other) * 12.1 >= 200 and age <= 90}
        assert days <= 30 or (days <= 90 and len(worth_it) >= 2)


def test_an_answer_is_as_old_as_the_offers_that_it_names(market):
    lists = [listed("a", 1000, 1), listed("b", 1100, 46), listed("c", 1200, 2)]
    forgotten = [listed("d", 1300, 100, number) for number in range(5)]
    ranking = rank(replace(market, offers=(*lists, *forgotten)), HOUSE, TODAY)
    assert (ranking.age.days, ranking.age.freshness) == (46, Freshness.STALE)
    assert price_age(lists[::2], TODAY).freshness is Freshness.FRESH
