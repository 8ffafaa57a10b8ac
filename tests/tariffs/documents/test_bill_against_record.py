"""A bill, or typed figures, against what the household knows. Sums are worked out by hand."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from bot.views.bills import findings
from pricing import Area
from pricing.bill_check import (
    Known,
    MeterReading,
    Needed,
    Passed,
    Subject,
    Why,
    check_deposits,
    check_energy,
    check_factor,
    check_reading,
    cost_of_mwh,
)
from tariffs.documents import read_text
from tariffs.documents.bills.checking import checked
from tests.tariffs.documents.test_papers import changed, paper
from tests.tariffs.regulated import regulated_on

TODAY = date(2026, 12, 24)
SIGNED = Known(
    price=Decimal(1490), fee=Decimal(99), price_from=date(2025, 6, 1), fixed_until=date(2027, 5, 31)
)
COST = Decimal(2000)


def readings(*pairs):
    return tuple(MeterReading(day, Decimal(m3)) for day, m3 in pairs)


@pytest.fixture
def against(market):
    """The bill charges 15 MWh at 1 690 and 11 months at 139, until 30 November at 5 470 m³."""
    return lambda known: checked(read_text(paper("bill-whole"), market), market, known)


def test_a_price_above_the_fixed_one_is_claimed(against):
    # 15 × 200 × 1.21 and 11 × 40 × 1.21
    assert [(d.subject, d.crowns) for d in against(SIGNED).overcharges] == [
        (Subject.PRICE, 3630),
        (Subject.FEE, Decimal("532.40")),
    ]


@pytest.mark.parametrize("needed", [Needed.PRICE_FROM, Needed.FIXED_UNTIL])
def test_without_the_terms_days_a_higher_price_is_an_open_point(against, needed):
    report = against(replace(SIGNED, **{needed.value: None}))
    assert (report.differences, report.needs[0]) == ([], needed)
    assert any("Jde o 4\xa0162" in line for line in findings.gaps(report))


@pytest.mark.parametrize(
    "other",
    [
        {"price_from": date(2026, 12, 1)},
        {"fixed_until": date(2025, 12, 31)},
        {"fixed_until": None, "fixed": False},
        {"price": Decimal("1689.50"), "fee": Decimal(150)},
    ],
)
def test_a_price_that_was_not_fixed_lower_is_not_claimed(against, other):
    assert against(replace(SIGNED, **other)).differences == []


def test_only_the_months_within_the_term_are_claimed(against):
    [_, fee] = against(replace(SIGNED, fixed_until=date(2026, 3, 31))).differences
    assert fee.crowns == Decimal("145.20")  # 3 × 40 × 1.21


def test_a_discount_counts_towards_the_agreed_price(market):
    bill = read_text(paper("bill-discount-row"), market)
    known = replace(SIGNED, price=Decimal(1290), fee=None)
    assert checked(bill, market, known).passed(Subject.PRICE)


def test_a_deposit_that_was_paid_and_not_counted(against):
    assert against(Known(deposits_paid=Decimal(42000))).excess == 3500
    assert against(Known(deposits_paid=Decimal(38500))).passed(Subject.DEPOSITS)
    assert against(Known(deposits_paid=Decimal(35000))).overcharges == []


def test_a_closing_reading_above_todays(against):
    [found] = against(Known(readings=readings((TODAY, 5370)))).overcharges
    # 100 m³ × 1.004 × 10.9052 kWh × (1 690 + 341.52 + 4.06) × 1.21
    assert (found.subject, round(found.crowns)) == (Subject.METER, 2697)
    assert against(Known(readings=readings((TODAY, 5600)))).passed(Subject.METER)


def test_a_new_meter_is_no_overcharge(against):
    report = against(Known(readings=readings((TODAY, 85))))
    assert (report.differences, report.doubts) == ([], [])
    assert Why.OTHER_METER in {gap.why for gap in report.gaps}


def test_a_diary_casts_doubt_on_an_estimate(against):
    diary = readings((date(2026, 11, 28), 5200), (date(2027, 2, 1), 5800))
    report = against(Known(readings=diary))
    assert ([d.subject for d in report.doubts], report.differences) == ([Subject.METER], [])


def test_the_homes_area_stands_in_for_a_missing_one_and_never_overrules(market, against):
    bill = replace(read_text(paper("bill-whole"), market), area=None)
    assert Needed.AREA in checked(bill, market).needs
    assert checked(bill, market, Known(area=Area.GASNET)).passed(Subject.REGULATED) == 3
    report = against(Known(area=Area.PPD))
    assert report.differences == []
    assert Why.OTHER_AREA in {gap.why for gap in report.gaps}


def test_an_unusual_factor_on_a_bill_is_shown(market):
    edits = [("1,0040", "1,1000"), ("5 470", "5 350"), ("1 370", "1 250"), ("10,9052", "10,9091")]
    [found] = checked(read_text(changed("bill-whole", *edits), market), market).doubts
    assert (found.subject, found.printed) == (Subject.FACTOR, 12)


def test_a_typed_reading():
    found = check_reading(Decimal(8920), readings((TODAY, 8710)), mwh_cost=COST)
    assert found.crowns == 4431  # 210 m³ × 10.55 kWh × 2 Kč
    assert findings.typed(found).startswith("Ano")
    assert check_reading(Decimal(8920), readings((TODAY, 8990))) == Passed(Subject.METER)
    assert check_reading(Decimal(8920), readings((TODAY, 120))).why is Why.OTHER_METER
    assert check_reading(Decimal(8920), ()).needs is Needed.READINGS


def test_typed_cubic_metres_factor_and_deposits():
    assert findings.typed(check_energy(Decimal(1100), Decimal(11900))).startswith("Ne")
    # 14 000 kWh less 1 100 m³ × 11.8, at 2 Kč
    assert check_energy(Decimal(1100), Decimal(14000), mwh_cost=COST).crowns == 2040
    assert check_factor(Decimal("12.4")).crowns is None
    assert check_deposits(Decimal(22000), Decimal(24000)).crowns == 2000


def test_the_cost_of_one_more_mwh(market):
    prices = regulated_on(market, Area.GASNET, TODAY)
    cost = cost_of_mwh(Decimal(1050), Decimal(12), prices, market.taxes_on(TODAY))
    assert cost == Decimal("1722.04")  # (1 050 + 369.11 + 4.06) × 1.21
