import pytest

from pricing import Area
from tariffs.places.coordinates import in_inner_prague
from tariffs.places.postcodes import postal_area
from tariffs.places.table import Locality, Rank, districts, likely, localities, municipalities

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
    assert len(postal_area(code).areas) == 2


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
    assert postal_area(code).areas == areas


def test_the_inner_outline_holds_most_of_prague_and_nothing_else():
    inside = [p.district for p in localities() if p.spot and in_inner_prague(p.spot)]
    assert set(inside) == {"Praha"}
    assert len(inside) >= 60


def test_the_table_has_every_municipality_and_district():
    assert (len(municipalities()), len(districts())) == (6_254, 77)


@pytest.mark.parametrize(
    ("name", "rank", "people", "wins"),
    [
        ("Lhota", Rank.MUNICIPALITY, 6_000, True),
        ("Lhota", Rank.MUNICIPALITY, 4_999, False),
        ("Lhota nad Labem", Rank.MUNICIPALITY, 50_000, False),
        ("Lhota", Rank.QUARTER, 50_000, False),
        ("Lhota", Rank.REGION, 50_000, False),
    ],
)
def test_a_village_yields_only_to_a_far_larger_town_of_its_name(name, rank, people, wins):
    large = Locality(name, (Area.GASD,), rank, population=people)
    village = Locality("Lhota", (Area.GASNET,), Rank.MUNICIPALITY, population=500)
    assert likely([village, large]) == ([large] if wins else [large, village])
