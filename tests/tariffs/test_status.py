from dataclasses import replace
from datetime import date

import pytest

from pricing import Area
from tariffs.status import NeedKind, needs


@pytest.fixture
def fresh(market):
    return replace(
        market, offers=tuple(replace(o, seen_on=date(2026, 11, 21)) for o in market.offers)
    )


@pytest.mark.parametrize(
    ("today", "expected"),
    [
        ("2026-12-01", set()),
        ("2026-12-02", {"regulated_ending"}),
        ("2026-12-29", {"regulated_ending"}),
        ("2026-12-30", {"regulated_ending", "offers_ageing"}),
        ("2027-01-01", {"regulated_missing", "offers_ageing"}),
        ("2027-01-05", {"regulated_missing", "offers_ageing"}),
        ("2027-01-06", {"regulated_missing", "offers_stale"}),
    ],
)
def test_needs_as_the_days_pass(fresh, today, expected):
    assert {need.kind for need in needs(fresh, date.fromisoformat(today))} == expected


def test_a_gap_is_a_need_even_with_later_prices_known(market):
    last = next(r for r in market.regulated if r.area is Area.PPD and r.valid_from.year == 2026)
    later = replace(last, valid_from=date(2027, 2, 1), valid_to=date(2027, 12, 31))
    gapped = replace(market, regulated=(*market.regulated, later))

    def in_prague(today):
        return [(need.kind, need.day) for need in needs(gapped, today) if need.area is Area.PPD]

    assert in_prague(date(2026, 12, 21)) == [(NeedKind.REGULATED_ENDING, date(2027, 1, 1))]
    assert in_prague(date(2027, 1, 31)) == [(NeedKind.REGULATED_MISSING, date(2027, 1, 1))]
    assert in_prague(date(2027, 2, 1)) == []


def test_an_area_with_nothing_to_rank(market):
    elsewhere = replace(market, offers=tuple(replace(o, areas=(Area.GASD,)) for o in market.offers))
    found = [(need.kind, need.area) for need in needs(elsewhere, date(2026, 11, 25))]
    assert found == [(NeedKind.NO_OFFERS, Area.GASNET), (NeedKind.NO_OFFERS, Area.PPD)]
