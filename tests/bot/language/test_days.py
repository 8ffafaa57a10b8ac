"""Words → days. Today is Monday 21 December 2026, and the expected days are off a calendar."""

import pytest

from bot.language.finding import Shape, find_values
from bot.language.values.days import Direction, days_meant
from tests.bot.language.support import TODAY

PAST, COMING = Direction.PAST, Direction.COMING


@pytest.mark.parametrize(
    ("text", "direction", "expected"),
    [
        ("včera", COMING, "2026-12-20"),
        ("pozítří", PAST, "2026-12-23"),
        ("v pátek", PAST, "2026-12-18"),
        ("v pátek", COMING, "2026-12-25"),
        ("v pondělí", COMING, "2026-12-28"),
        ("příští středu", COMING, "2026-12-30"),
        ("minulý čtvrtek", PAST, "2026-12-17"),
        ("minulý týden", PAST, "2026-12-14 2026-12-20"),
        ("před deseti dny", COMING, "2026-12-11"),
        ("za 14 dní", PAST, "2027-01-04"),
        ("za rok a půl", COMING, "2028-06-01 2028-06-30"),
        ("v únoru", PAST, "2026-02-01 2026-02-28"),
        ("v prosinci", COMING, "2026-12-01 2026-12-31"),
        ("koncem února", COMING, "2027-02-28"),
        ("v půlce ledna", COMING, "2027-01-15"),
        ("dvacátého prvního března", COMING, "2027-03-21"),
        ("loni v říjnu", PAST, "2025-10-01 2025-10-31"),
        ("v březnu příští rok", PAST, "2027-03-01 2027-03-31"),
        ("do konce roku 2027", COMING, "2027-12-31"),
        ("do konce měsíce", COMING, "2026-12-31"),
        ("od prvního", COMING, "2027-01-01"),
        ("patnáctého", PAST, "2026-12-15"),
        ("na Silvestra", COMING, "2026-12-31"),
        ("na jaře", COMING, "2027-03-01 2027-05-31"),
        ("29. 2.", COMING, "2027-02-28"),
        ("zajtra", COMING, "2026-12-22"),
    ],
)
def test_the_days_meant(text, direction, expected):
    (value,) = find_values(text, "start", (), ()).values
    assert value.shape in {Shape.DAY, Shape.LENGTH}
    days = days_meant(value.parsed, TODAY, direction)
    assert " ".join(dict.fromkeys(map(str, (days.first, days.last)))) == expected
