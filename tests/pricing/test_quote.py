from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from pricing import Area, Band, Kind, LineKind, Note, Refusal, RefusalReason, Step, Unit, quote
from tests.scenes import TODAY, fixed, flat, household, market_of, offer, regulated_2027


def amounts(result, kind):
    return [str(line.amount) for line in result.lines if line.kind is kind]


def alone(listed, who, on=TODAY, *others, regulated=()):
    return quote(market_of(listed, *others, regulated=regulated), listed, who, on)


def test_a_whole_breakdown():
    result = alone(fixed("A", 1050, 120), household(1200, Unit.M3))
    printed = ["13293.00", "1440.00", "4672.93", "2263.80", "51.40"]
    assert [str(line.amount) for line in result.lines] == printed
    assert (result.vat, result.total) == (Decimal("4561.44"), Decimal("26282.57"))


def test_half_a_haler_rounds_up():
    # 1.25 × 4.06 = 5.075 and 0.75 × 4.06 = 3.045; to even, the second would be 3.04.
    for mwh, expected in (("1.25", "5.08"), ("0.75", "3.05")):
        assert amounts(alone(fixed("A", 1000), household(mwh)), LineKind.MARKET_OPERATOR) == [
            expected
        ]


def test_gigajoules_are_exact():
    assert alone(fixed("A", 1000), household(54, Unit.GJ)).band.up_to == 15


def test_a_little_more_gas_can_cost_less(market):
    listed = market.latest("sworp-plyn-na-dobu-neurcitou-pro-domacnosti", Area.GASNET, TODAY)
    at, over = (quote(market, listed, household(mwh), TODAY) for mwh in ("7.56", "7.561"))
    assert over.total < at.total


def test_a_suppliers_own_bands_are_its_own():
    bands = (
        Band(Decimal(0), Decimal(10), Decimal(1100), Decimal(90)),
        Band(Decimal(10), None, Decimal(1000), Decimal(90)),
    )
    prices = [
        alone(fixed("A", 0, bands=bands), household(m)).lines[0].unit_price
        for m in ("10", "10.001")
    ]
    assert prices == [1100, 1000]


@pytest.mark.parametrize(
    ("mwh", "before", "after"),
    [
        # Heating: 17 % × 11/31 of the year falls in December.
        (10, "603.23", "18793.55"),
        # Even use: 11/31 of one month in twelve.
        ("7.56", "223.55", "14672.90"),
    ],
)
def test_a_new_list_splits_an_indefinite_offer(mwh, before, after):
    later = offer("A", 2000, 200, valid_from=date(2027, 1, 1))
    result = alone(offer("A", 1000, 100), household(mwh), TODAY, later)
    assert amounts(result, LineKind.SUPPLY_ENERGY) == [before, after]
    # 11/31 of a month at 100, the rest of the twelve at 200.
    assert amounts(result, LineKind.SUPPLY_FEE) == ["35.48", "2329.03"]
    assert len(amounts(result, LineKind.DISTRIBUTION_ENERGY)) == 1


def test_a_later_list_does_not_reprice_a_fixed_offer():
    later = fixed("A", 2000, valid_from=date(2027, 1, 1))
    result = alone(fixed("A", 1000), household(10), TODAY, later)
    assert amounts(result, LineKind.SUPPLY_ENERGY) == ["10000.00"]


def test_a_past_day_does_not_see_a_list_published_since():
    later = offer("A", 2000, valid_from=date(2027, 1, 1), known_on=TODAY)
    yesterday = alone(offer("A", 1000), household(10), date(2026, 12, 20), later)
    assert amounts(yesterday, LineKind.SUPPLY_ENERGY) == ["10000.00"]


@pytest.mark.parametrize("when", [{"after_months": 6}, {"on": date(2026, 7, 1)}])
def test_a_step_in_the_contract(when):
    stepped = fixed("A", 1000, steps=(Step(flat(1500, 100), **when),))
    result = alone(stepped, household(10), date(2026, 1, 1))
    # January to June take 60 %.
    assert amounts(result, LineKind.SUPPLY_ENERGY) == ["6000.00", "6000.00"]


def test_new_regulated_prices_split_a_december_quote():
    result = alone(
        fixed("A", 1000), household(10), date(2026, 12, 1), regulated=regulated_2027(400, 200)
    )
    assert amounts(result, LineKind.DISTRIBUTION_ENERGY) == ["627.49", "3320.00"]
    assert amounts(result, LineKind.DISTRIBUTION_FEE) == ["188.65", "2200.00"]
    assert not result.notes


@pytest.mark.parametrize("on", [date(2027, 2, 15), date(2028, 2, 15), date(2028, 2, 29)])
def test_a_leap_day_does_not_lengthen_the_year(on):
    later = offer("A", 2000, 200, valid_from=date(on.year, 9, 10))
    result = alone(offer("A", 1000), household(10), on, later)
    for kind, whole in ((LineKind.SUPPLY_FEE, 12), (LineKind.SUPPLY_ENERGY, 10)):
        assert round(sum(line.quantity for line in result.lines if line.kind is kind), 20) == whole


@pytest.mark.parametrize(
    ("on", "notes"),
    [
        (date(2026, 1, 1), set()),
        (date(2026, 1, 2), {Note.REGULATED_CARRIED}),
        (date(2026, 12, 31), {Note.REGULATED_CARRIED}),
        (date(2027, 1, 1), {Note.REGULATED_OUTDATED}),
    ],
)
def test_carrying_regulated_prices_on_is_noted(on, notes):
    result = alone(fixed("A", 1000), household(10), on)
    assert (result.notes, result.regulated_year) == (notes, 2026)


def test_a_fixation_that_ends_inside_the_year_is_noted():
    result = alone(fixed("A", 1000, fixed_until=date(2027, 6, 30)), household(10))
    assert Note.FIXATION_ENDS in result.notes


PLAIN = fixed("A", 1000)
UNKNOWN_FEE = fixed("A", 0, bands=(Band(Decimal(0), None, Decimal(1000), None),))


@pytest.mark.parametrize(
    ("listed", "who", "on", "reason"),
    [
        *((PLAIN, household(n), TODAY, "bad_consumption") for n in (0, -1, "NaN", "Inf", "1e30")),
        (PLAIN, household(1000, Unit.M3, factor=Decimal(0)), TODAY, "bad_factor"),
        (PLAIN, household(1000, Unit.M3, factor=Decimal(105)), TODAY, "bad_factor"),
        (PLAIN, household(10), date(2023, 6, 1), "no_regulated_prices"),
        (PLAIN, household(10), date(2014, 6, 1), "no_regulated_prices"),
        (PLAIN, household(10), date.max, "no_regulated_prices"),
        (PLAIN, household(64, area=Area.PPD), TODAY, "no_regulated_band"),
        (UNKNOWN_FEE, household(10), TODAY, "no_offer_band"),
        (replace(PLAIN, kind=Kind.SPOT), household(10), TODAY, "no_offer_band"),
        (replace(PLAIN, areas=(Area.PPD,)), household(10), TODAY, "not_in_area"),
    ],
)
def test_what_cannot_be_priced_is_refused(listed, who, on, reason):
    with pytest.raises(Refusal) as refused:
        alone(listed, who, on)
    assert refused.value.reason is RefusalReason(reason)
