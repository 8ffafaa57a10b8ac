from contextlib import suppress
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pricing import (
    STANDARD_BOUNDS,
    Area,
    Band,
    Customers,
    Kind,
    Note,
    Reason,
    Refusal,
    Standing,
    Step,
    Term,
    Unit,
    cheapest,
    quote,
    rank,
)
from tests.scenes import TODAY, fixed, flat, household, market_of, offer, regulated_2027

near_edges = st.builds(
    lambda edge, nudge: edge + Decimal(nudge).scaleb(-3),
    st.sampled_from(STANDARD_BOUNDS[:-1]),
    st.integers(-1, 1),
)
mwhs = st.decimals("0.001", "90", places=3) | near_edges
days = st.dates(date(2026, 11, 21), date(2028, 3, 1))


def ids(ranking):
    return [each.id for each in ranking.offers]


def priced_alone(market, who, on):
    quotes = []
    for listed in market.on_sale(who.area, on):
        with suppress(Refusal):
            if not listed.exclusion(ztp=who.ztp):
                quotes.append(quote(market, replace(listed, factor=None), who, on))

    def order(q):
        return (
            q.total,
            q.offer.supplier.name.casefold(),
            q.offer.product.casefold(),
            q.offer.term_months or 0,
        )

    return sorted(quotes, key=order)


def assert_fast_equals_plain(market, who, on):
    plain = priced_alone(market, who, on)
    if not plain:
        with pytest.raises(Refusal):
            rank(market, who, on)
        return
    ranking = rank(market, who, on)
    assert list(ranking) == plain
    assert [ranking.total(i) for i in range(len(ranking))] == [q.total for q in plain]
    assert cheapest(market, who, on).best == plain[0]
    for result in plain:
        assert sum(line.amount for line in result.lines) == result.net == result.total - result.vat
        assert abs(result.vat - result.net * Decimal("0.21")) <= Decimal("0.005")


@settings(max_examples=60)
@given(mwhs, st.sampled_from(Area), days, st.booleans(), st.booleans())
def test_the_ranking_equals_pricing_each_offer_alone(market, mwh, area, on, ztp, business):
    assert_fast_equals_plain(market, household(mwh, area=area, ztp=ztp, business=business), on)


@st.composite
def close_markets(draw):
    """Near ties, own bands, capacity prices, steps, discounts and announced lists."""
    prices = st.decimals("999.98", "1000.02", places=2) | st.decimals(900, 1100, places=2)
    fees, offers = st.sampled_from(["99.99", "100", "130", "0"]), []
    for name in "ABCDEF":
        edge = draw(st.sampled_from([Decimal(5), Decimal(10), Decimal(63)]))
        low = Band(Decimal(0), edge, draw(prices), Decimal(draw(fees)))
        high = Band(
            edge,
            None,
            draw(prices),
            Decimal(draw(fees)),
            Decimal(draw(st.sampled_from([0, 0, 70]))),
        )
        steps = draw(st.sampled_from([(), (Step(flat(1001, 100), after_months=5),)]))
        discount = draw(st.sampled_from([None, Decimal(20)]))
        offers.append(
            offer(name, 0, bands=(low, high), steps=steps, ztp_discount_with_vat=discount)
        )
        if draw(st.booleans()):
            offers.append(offer(name, draw(prices), valid_from=draw(days)))
    return market_of(*offers, regulated=draw(st.sampled_from([(), regulated_2027(400, 200)])))


@settings(max_examples=120)
@given(close_markets(), mwhs, days, st.booleans())
def test_it_does_so_in_any_market(market, mwh, on, ztp):
    assert_fast_equals_plain(market, household(mwh, ztp=ztp), on)


@settings(max_examples=40)
@given(st.decimals("0.1", "9000", places=1), st.decimals("10", "11.6", places=4))
def test_cubic_metres_and_the_equal_kwh_cost_the_same(market, m3, factor):
    by_volume = rank(market, household(m3, Unit.M3, factor=factor), TODAY)
    by_energy = rank(market, household(m3 * factor, Unit.KWH, factor=factor), TODAY)
    assert [q.lines for q in by_volume] == [q.lines for q in by_energy]


def test_todays_market(market):
    ranking = rank(market, household(1200, Unit.M3), TODAY)
    # (12.66 × 999 + 1620 + 4672.93 + 2263.80 + 51.40) × 1.21
    assert (len(ranking), ranking.best.total) == (73, Decimal("25719.12"))
    # ČEZ's April list at 876.03 would win, but the same term has since been listed at 1,272.73.
    assert not ranking.cheaper_unconfirmed()
    rest = ranking.where(lambda each: each is not ranking.best.offer)
    assert rest.cheaper_unconfirmed().best.lines[0].unit_price == 1049
    assert ids(rank(market, household(70), TODAY)) == ["cez-plyn-na-dobu-neurcitou"]


@pytest.mark.parametrize(
    "terms",
    [
        {"kind": Kind.SPOT},
        {"kind": Kind.MONTHLY},
        {"term_months": 24},
        {"customers": Customers.EXISTING},
        {"customers": Customers.RESTRICTED},
        {"standing": Standing.UNCONFIRMED},
        {"standing": Standing.EXCLUDED},
        {"valid_to": date(2026, 12, 20)},
        {"kind": Kind.FIXED, "fixed_until": date(2026, 12, 20)},
        {"valid_from": date(2026, 12, 22)},
        {"areas": (Area.PPD,)},
    ],
)
def test_however_cheap_it_stays_out(terms):
    market = market_of(offer("Cheap", 500, **terms), offer("Plain", 1500))
    assert ids(rank(market, household(10, ztp=True), TODAY)) == ["plain"]


def test_card_holders_offers_join_for_card_holders(market):
    with_card, without = (set(ids(rank(market, household(1, ztp=z), TODAY))) for z in (True, False))
    assert {market.latest(i, Area.GASNET, TODAY).reason for i in with_card - without} == {
        Reason.CARD_HOLDERS
    }
    assert len(with_card - without) == 2


def test_a_business_gets_business_lists_where_there_are_any():
    homes, firms = offer("Homes", 900), offer("Firms", 1500, open_to_business=True)
    firm = household(10, business=True)
    assert ids(rank(market_of(homes, firms), firm, TODAY)) == ["firms"]
    assert Note.HOUSEHOLD_LISTS in rank(market_of(homes), firm, TODAY).notes


def test_a_ranking_uses_one_factor_whatever_a_list_prints():
    market = market_of(offer("A", 1000, factor=Decimal("10.69")))
    assert rank(market, household(1000, Unit.M3), TODAY).best.mwh == Decimal("10.55")


def test_ties_go_by_supplier_product_and_term():
    offers = (fixed("B", 1000), fixed("A", 1000, id="a36", term_months=36), fixed("A", 1000))
    assert ids(rank(market_of(*offers), household(10), TODAY)) == ["a", "a36", "b"]


@pytest.mark.parametrize(("on", "stale"), [(date(2027, 1, 5), False), (date(2027, 1, 6), True)])
def test_offers_are_stale_after_45_days(market, on, stale):
    assert (Note.OFFERS_STALE in rank(market, household(10), on).notes) is stale


def test_one_fresh_offer_does_not_make_the_market_fresh():
    old = [offer(name, 1500, seen_on=date(2026, 9, 1)) for name in "AB"]
    assert Note.OFFERS_STALE in rank(market_of(offer("New", 900), *old), household(10), TODAY).notes


def test_odd_terms_go_with_the_nearest_year():
    market = market_of(
        *(fixed(f"M{m}", 1000, term_months=m) for m in (12, 22, 25, 34, 37)), offer("N", 1000)
    )
    ranking = rank(market, household(10), TODAY)
    assert ids(ranking.only(Term.YEARS_2)) == ["m22", "m25"]
    assert ids(ranking.only(Term.YEARS_3)) == ["m34", "m37"]
    assert ids(ranking.only(Term.NONE)) == ["n"]
