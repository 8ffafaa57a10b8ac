from dataclasses import replace
from decimal import Decimal

import pytest

from tariffs.edges import broken_edges
from tariffs.past import past_years


def test_every_shipped_year_keeps_the_rule(market):
    assert [one for one in (*market.regulated, *past_years()) if broken_edges(one)] == []


@pytest.mark.parametrize(
    ("band", "slip", "edges"),
    [
        (3, {"price": Decimal("220.59")}, [3, 4]),
        (0, {"fee": Decimal("6.14")}, [1]),
        (6, {"capacity": Decimal("11.83")}, [6]),
        (3, {"price": None}, []),
    ],
)
def test_one_wrong_cell_breaks_the_edges_of_its_band(band, slip, edges):
    prices = past_years()[0]
    bands = [replace(one, **slip) if n == band else one for n, one in enumerate(prices.bands)]
    assert [edge.band for edge in broken_edges(replace(prices, bands=tuple(bands)))] == edges
