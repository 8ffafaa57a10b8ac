from dataclasses import replace

import pytest

from pricing.estimate import Building, Home, estimate, likely_range

# Four people cook and heat water with 4 × (200 + 1,430) = 6,520 kWh.
FAMILY = Home(cooking=True, hot_water=True, heating=True, people=4, floor_m2=140)


def kwh(home):
    least, most = likely_range(home)
    return least.kwh(), estimate(home).kwh(), most.kwh()


@pytest.mark.parametrize(
    ("building", "expected"),
    [
        (None, (16_090, 21_920, 36_150)),
        (Building.OLD, (24_490, 34_520, 50_150)),
        (Building.INSULATED, (11_890, 17_720, 27_750)),
        (Building.NEW, (6_990, 13_520, 19_350)),
        (Building.PASSIVE, (6_990, 8_620, 15_150)),
    ],
)
def test_the_building_decides_the_heating(building, expected):
    assert kwh(replace(FAMILY, building=building)) == expected


def test_a_flat_takes_a_tenth_less_heating():
    assert estimate(replace(FAMILY, flat=True)).kwh() == 6_520 + 13_860


def test_the_building_changes_nothing_without_heating():
    assert kwh(replace(FAMILY, heating=False, building=Building.OLD)) == (4_890, 6_520, 8_150)


def test_topping_up_counts_only_at_the_top_of_the_range():
    assert kwh(replace(FAMILY, heating=False, tops_up=True)) == (4_890, 6_520, 8_150 + 7_000)


def test_topping_up_chosen_as_heating_takes_a_quarter():
    assert estimate(replace(FAMILY, tops_up=True)).kwh() == 6_520 + 3_850
