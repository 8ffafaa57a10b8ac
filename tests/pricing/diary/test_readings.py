from datetime import date
from decimal import Decimal

import pytest

from pricing.diary.readings import Reading, check_reading, gas_used, spans, with_readings
from pricing.diary.yearly import Shortcoming, yearly_gas
from pricing.estimate import Home

ONLY_HEATS = Home(heating=True, hot_water=False, cooking=False)


def at(month, m3, day=1, **marks):
    return Reading(date(2026, month, day), Decimal(m3), **marks)


def explained(diary, new):
    doubt = check_reading(diary, new, Decimal(1200))
    causes = [(each.cause, *(str(r.m3) for r in each.readings)) for each in doubt.explanations]
    return doubt.problem, causes[0]


def test_an_ordinary_reading_and_a_correction_pass():
    diary = [at(1, 5000), at(2, 5230)]
    assert check_reading(diary, at(3, 5400)) is None
    assert check_reading(diary, at(2, 5200)) is None
    assert check_reading([], at(2, 0)) is None
    assert with_readings(diary[::-1], at(2, 5200)) == (at(1, 5000), at(2, 5200))


@pytest.mark.parametrize(
    ("earlier", "new", "expected"),
    [
        ("5000", "5230456", ("too_high", ("decimals", "5230.456"))),
        ("5000", "52304", ("too_high", ("decimals", "5230.4"))),
        ("5000", "5.230", ("lower", ("decimals", "5230.000"))),
        ("5000123", "5230", ("lower", ("earlier_decimals", "5000.123", "5230"))),
        ("99900", "130", ("lower", ("rollover", "130"))),
        ("5000", "4230", ("lower", ("slip",))),
        ("5000", "8230", ("too_high", ("slip",))),
    ],
)
def test_the_likeliest_cause_comes_first(earlier, new, expected):
    assert explained([at(1, earlier)], at(2, new)) == expected


def test_every_explanation_mends_the_diary():
    diary = [at(1, 99900)]
    doubt = check_reading(diary, at(2, 130))
    assert [each.cause for each in doubt.explanations][-2:] == ["slip", "exchanged_meter"]
    for each in doubt.explanations:
        if each.readings:
            assert check_reading(with_readings(diary, *each.readings), each.readings[-1]) is None


def test_a_back_dated_reading_is_checked_against_the_next():
    assert explained([at(3, 5400)], at(2, 5500)) == ("above_later", ("slip",))


def test_gas_across_a_rollover_and_an_exchange():
    exchanged = at(3, 90, new_meter=True, old_meter_final=Decimal(200), new_meter_start=Decimal(2))
    diary = [at(1, 99900), at(2, 130, rolled_over=True), exchanged]
    assert gas_used(diary).m3 == 230 + 70 + 88
    assert gas_used([*diary, at(1, 10, day=20, rolled_over=True)]).m3 == 230 + 70 + 88


def test_without_the_old_meters_last_figure_its_stretch_is_unknown():
    diary = [at(1, 5000), at(2, 5230), at(3, 90, new_meter=True), at(4, 250)]
    assert gas_used(diary) is None
    assert [span.m3 for span in spans(diary)] == [230, 160]


@pytest.mark.parametrize("m3", ["-1", "nan", "inf"])
def test_a_figure_that_no_meter_shows(m3):
    with pytest.raises(ValueError, match="cannot show"):
        at(1, m3)


def test_a_year_follows_the_season_and_the_use():
    diary = [at(1, 1000), at(3, 1350)]
    # 350 ÷ (19 % + 16 %), and 1.8 × 15 % × √(19² + 16²) ÷ 35 to each side
    year = yearly_gas(diary, ONLY_HEATS).m3
    assert (year.low, year.likely, year.high) == (808, 1000, 1192)
    assert yearly_gas(diary, Home(heating=False)).m3.likely == 350 * 6
    # 350 ÷ (0.8 × 35 % + 0.2 × 2/12)
    assert yearly_gas(diary, Home(heating=True, hot_water=True)).m3.likely == 1117


@pytest.mark.parametrize(
    ("diary", "home", "expected"),
    [
        ([at(1, 0)], ONLY_HEATS, Shortcoming.TOO_FEW),
        ([at(1, 0), at(1, 40, day=8)], ONLY_HEATS, Shortcoming.TOO_SHORT),
        ([at(6, 0), at(9, 40)], ONLY_HEATS, Shortcoming.TOO_SUMMERY),
        ([at(5, 0), at(10, 90)], Home(heating=True, hot_water=True), Shortcoming.TOO_SUMMERY),
        ([at(6, 0), at(9, 40)], Home(), Shortcoming.USE_UNKNOWN),
        ([at(1, 0), at(2, 90)], Home(), Shortcoming.USE_UNKNOWN),
        ([at(1, 7), at(3, 7)], ONLY_HEATS, Shortcoming.NO_GAS),
    ],
)
def test_readings_that_cannot_tell_the_year(diary, home, expected):
    assert yearly_gas(diary, home) is expected


def test_a_summer_tells_the_year_of_someone_who_only_cooks():
    assert yearly_gas([at(6, 0), at(9, 15)], Home(heating=False)).m3.likely == 60
