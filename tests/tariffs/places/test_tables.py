import pytest

from pricing import Area
from tariffs.places.coordinates import in_inner_prague
from tariffs.places.files import rows
from tariffs.places.postcodes import areas_of_postcode
from tariffs.places.table import Locality, Rank, likely, localities

STRADDLING = "14900 25226 25228 26101 26242 34201 37853 38001 38501 39468 39901"


def areas_of(name):
    return max((p for p in localities() if p.name == name), key=lambda p: p.population).areas


@pytest.mark.parametrize(
    ("name", "areas"),
    [
        ("Praha", (Area.PPD,)),
        ("Tábor", (Area.GASD,)),
        ("Humpolec", (Area.GASD,)),
        ("Jihlava", (Area.GASNET,)),
        ("Telč", (Area.GASNET,)),
        ("Kladno", (Area.GASNET,)),
        ("Černošice", (Area.GASNET, Area.PPD)),
        ("Slavonice", (Area.GASD, Area.GASNET)),
    ],
)
def test_the_area_of_a_town(name, areas):
    assert areas_of(name) == areas


@pytest.mark.parametrize("code", STRADDLING.split())
def test_a_straddling_postcode_has_two_areas(code):
    assert len(areas_of_postcode(code)) == 2


@pytest.mark.parametrize(
    ("code", "areas"),
    [
        ("39301", (Area.GASD,)),
        ("11000", (Area.PPD,)),
        ("99999", ()),
        ("60299", (Area.GASNET,)),
        ("81101", ()),
    ],
)
def test_the_area_of_a_postcode(code, areas):
    assert areas_of_postcode(code) == areas


def test_the_inner_outline_holds_most_of_prague_and_nothing_else():
    inside = [
        row[1] for row in rows("places.tsv") if in_inner_prague((float(row[4]), float(row[5])))
    ]
    assert set(inside) == {"Praha"}
    assert len(inside) >= 60


@pytest.mark.parametrize(
    ("people", "rival", "wins"),
    [
        (10_000, 2_000, True),
        (10_000, 2_001, False),
        (3_000, 300, True),
        (3_000, 301, False),
        (1_999, 10, False),
    ],
)
def test_only_a_far_larger_place_wins_over_its_namesake(people, rival, wins):
    town = Locality("A", (Area.GASD,), Rank.TOWN, population=people)
    namesake = Locality("A", (Area.GASNET,), Rank.TOWN, population=rival)
    assert likely([namesake, town]) == ([town] if wins else [town, namesake])
