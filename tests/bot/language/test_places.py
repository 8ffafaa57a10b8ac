from datetime import date

import pytest

from bot.language import (
    DoubtfulPlace,
    Place,
    PlaceDoubt,
    find_place,
    place_at,
    place_of_eic,
    understand,
)
from pricing import Area
from tariffs.places.files import areas_from, rows
from tariffs.places.table import Rank, localities

TODAY = date(2026, 12, 21)


def test_every_place_resolves_to_its_own_area_or_to_a_question():
    for place in localities():
        found = find_place(place.name)
        assert found is not None, place
        if isinstance(found, Place) and (found.area,) != place.areas:
            # The one exception: a town wins over a namesake a fifth of its size or less.
            assert place.rank in {Rank.TOWN, Rank.HAMLET, Rank.QUARTER}, place
            assert any(
                other.areas == (found.area,) and other.population >= 5 * place.population
                for other in localities()
                if found.name.endswith(other.name)
            ), (place, found)


def test_nearly_every_town_is_quoted_at_once_and_none_wrongly():
    towns = [p for p in localities() if p.rank is Rank.TOWN and p.population >= 5000]
    towns = [town for town in towns if not town.on_border and town.name != "Vinohrady"]
    found = [understand(f"{town.name}, 12 MWh", today=TODAY).place for town in towns]
    areas = [
        (place.area, town)
        for place, town in zip(found, towns, strict=True)
        if isinstance(place, Place)
    ]
    assert [town for area, town in areas if (area,) != town.areas] == []
    assert len(areas) >= 0.95 * len(towns)


def test_a_slip_never_moves_a_town_to_another_area():
    towns = [p for p in localities() if p.rank is Rank.TOWN and p.population >= 15_000]
    slips = [
        (slip, town)
        for town in towns
        if not town.on_border and len(town.name) > 5
        for name in [town.name]
        for i in range(2, len(name) - 1)
        for slip in (name[:i] + name[i + 1 :], name[:i] + name[i + 1] + name[i] + name[i + 2 :])
        if name[i : i + 2].isalpha()
    ]
    found = [(understand(f"{slip}, 12 MWh", today=TODAY).place, slip, town) for slip, town in slips]
    read = [(place.area, slip, town) for place, slip, town in found if isinstance(place, Place)]
    assert [slip for area, slip, town in read if (area,) != town.areas] == []
    assert len(read) >= 0.9 * len(slips)


def test_every_postcode_resolves_to_its_own_area_or_to_a_question():
    for code, areas, *_ in rows("postcodes.tsv"):
        found = find_place(code)
        options = (found,) if isinstance(found, Place) else found.options
        assert tuple(option.area for option in options) == areas_from(areas), code


def test_no_town_centre_is_put_in_another_area():
    for name, _, areas, _, latitude, longitude in rows("places.tsv")[::4]:
        found = place_at(float(latitude), float(longitude))
        if isinstance(found, Place):
            assert (found.area,) == areas_from(areas), name
        else:
            assert found.doubt is PlaceDoubt.BORDER, name


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("v Českých Budějovicích", Place(Area.GASD, "České Budějovice")),
        ("plzen", Place(Area.GASNET, "Plzeň")),
        ("na Žižkově", Place(Area.PPD, "Praha-Žižkov")),
        ("Jeseník", Place(Area.GASNET, "Jeseník")),
        ("Bystřice", Place(Area.GASNET, "Bystřice")),
        ("39001", Place(Area.GASD, "PSČ 390 01")),
        ("GasNet", Place(Area.GASNET)),
        ("", None),
        ("Česká republika", None),
    ],
)
def test_a_place_is_named_in_the_nominative(text, place):
    assert find_place(text) == place


def test_namesakes_are_offered_by_name():
    options = (Place(Area.GASD, "Český Krumlov"), Place(Area.GASNET, "Moravský Krumlov"))
    assert find_place("Krumlov") == DoubtfulPlace(PlaceDoubt.NAMESAKES, None, options)


def test_two_slips_get_a_suggestion_and_no_answer():
    options = (Place(Area.GASD, "Strakonice"),)
    found = find_place("Strakonyse")
    assert (found.doubt, found.options) == (PlaceDoubt.UNKNOWN, options)


@pytest.mark.parametrize(
    ("latitude", "longitude", "expected"),
    [
        (50.087, 14.421, Area.PPD),
        (50.030, 14.520, Area.PPD),
        (49.195, 16.608, Area.GASNET),
        (48.975, 14.474, Area.GASD),
        (49.431, 15.223, Area.GASD),
        (49.966, 14.515, PlaceDoubt.BORDER),
        (49.081, 15.437, PlaceDoubt.BORDER),
        (48.208, 16.373, PlaceDoubt.ABROAD),
        (51.050, 13.738, PlaceDoubt.ABROAD),
        (48.574, 13.457, PlaceDoubt.ABROAD),
        (float("nan"), 15.0, PlaceDoubt.ABROAD),
    ],
)
def test_a_shared_location(latitude, longitude, expected):
    found = place_at(latitude, longitude)
    assert (found.area if isinstance(found, Place) else found.doubt) is expected


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("27ZG100Z0000001K", Place(Area.PPD)),
        ("27zg 200z 1234 5679", Place(Area.GASNET)),
        ("27ZG900Z00000000", Place(Area.GASD)),
        ("27ZG299Z00000006", DoubtfulPlace(PlaceDoubt.LOCAL_NETWORK)),
        ("27ZG100Z0000001L", DoubtfulPlace(PlaceDoubt.BAD_EIC)),
        ("", DoubtfulPlace(PlaceDoubt.BAD_EIC)),
    ],
)
def test_an_eic(code, expected):
    assert place_of_eic(code) == expected
