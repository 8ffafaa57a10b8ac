from collections import defaultdict

import pytest

from bot.language import (
    DoubtfulPlace,
    Place,
    PlaceDoubt,
    find_place,
)
from bot.language.places.areas import place_at, place_of_eic
from bot.language.places.facts import Clue
from bot.language.places.narrowing import narrowed
from pricing import Area
from tariffs.places.files import areas_from, rows
from tariffs.places.table import Rank, localities, municipalities
from tests.bot.language import support


def place_in(text):
    return support.place_in(f"{text}, 12 MWh")


def test_a_municipality_yields_its_name_only_to_a_namesake_ten_times_its_size():
    namesakes = defaultdict(list)
    for town in municipalities():
        namesakes[town.name].append(town)
    for name, towns in namesakes.items():
        found = find_place(name)
        assert found is not None, name
        if isinstance(found, Place):
            winner = max((t.population for t in towns if t.areas == (found.area,)), default=0)
            assert all(10 * t.population <= winner for t in towns if t.areas != (found.area,)), name


def test_the_district_settles_a_municipality():
    for town in municipalities()[::7]:
        found = find_place(f"{town.name}, okres {town.district}")
        options = (found,) if isinstance(found, Place) else found.options
        assert tuple(option.area for option in options) == town.areas, town


def test_nearly_every_town_is_quoted_at_once_and_none_wrongly():
    towns = [p for p in localities() if p.rank is Rank.MUNICIPALITY and p.population >= 5000]
    towns = [town for town in towns if not town.on_border]
    found = [support.place_in(f"{town.name}, 12 MWh") for town in towns]
    areas = [
        (place.area, town)
        for place, town in zip(found, towns, strict=True)
        if isinstance(place, Place)
    ]
    assert [town for area, town in areas if (area,) != town.areas] == []
    assert len(areas) >= 0.95 * len(towns)


def test_a_slip_never_moves_a_town_to_another_area():
    towns = [p for p in localities() if p.rank is Rank.MUNICIPALITY and p.population >= 15_000]
    slips = [
        (slip, town)
        for town in towns
        if not town.on_border and len(town.name) > 5
        for name in [town.name]
        for i in range(2, len(name) - 1)
        for slip in (name[:i] + name[i + 1 :], name[:i] + name[i + 1] + name[i] + name[i + 2 :])
        if name[i : i + 2].isalpha()
    ]
    found = [(support.place_in(f"{slip}, 12 MWh"), slip, town) for slip, town in slips]
    read = [(place.area, slip, town) for place, slip, town in found if isinstance(place, Place)]
    assert [slip for area, slip, town in read if (area,) != town.areas] == []
    assert len(read) >= 0.9 * len(slips)


def test_every_postcode_resolves_to_its_own_area_or_to_a_question():
    for code, areas, *_ in rows("postcodes.tsv"):
        found = find_place(code)
        options = (found,) if isinstance(found, Place) else found.options
        assert tuple(option.area for option in options) == areas_from(areas), code


def test_no_town_centre_is_put_in_another_area():
    for town in [town for town in municipalities() if town.spot][::25]:
        found = place_at(*town.spot)
        if isinstance(found, Place):
            assert (found.area,) == town.areas, town
        else:
            assert found.doubt is PlaceDoubt.BORDER, town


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
    clues = (Clue.DISTRICT, Clue.NEIGHBOUR, Clue.POSTCODE)
    assert find_place("Krumlov") == DoubtfulPlace(
        PlaceDoubt.NAMESAKES, None, options, clues, likeliest=options[0], other=Area.GASNET
    )


@pytest.mark.parametrize(
    ("text", "area", "name"),
    [
        ("Libež", Area.GASNET, "Libež"),
        ("bydlím v Libži", Area.GASNET, "Libež"),
        ("Mariánské Radčice", Area.GASNET, "Mariánské Radčice"),
        ("Kámen u Pacova", Area.GASD, "Kámen"),
        ("Kámen na Pelhřimovsku", Area.GASD, "Kámen"),
        ("Lhota, okr. Kladno", Area.GASNET, "Lhota"),
        ("Brno-Bystrc", Area.GASNET, "Brno"),
        ("bydlím v obci Brambory", Area.GASNET, "Brambory"),
        ("karlstejn", Area.GASNET, "Karlštejn"),
        ("Lišov", Area.GASD, "Lišov"),
        ("nejdřív ten brněnský", Area.GASNET, "Brno"),
        ("v pražském bytě", Area.PPD, "Praha"),
        ("díky, Brno", Area.GASNET, "Brno"),
        ("I live in Pilsen", Area.GASNET, "Plzeň"),
        ("a house in Budweis", Area.GASD, "České Budějovice"),
        ("I work in Prague but live in Tabor", Area.GASD, "Tábor"),
        ("у Брно", Area.GASNET, "Brno"),
        ("в Плзні", Area.GASNET, "Plzeň"),
        ("я живу у Празі", Area.PPD, "Praha"),
        ("Карловы Вары", Area.GASNET, "Karlovy Vary"),
        ("Живу в Чеських Будейовицях", Area.GASD, "České Budějovice"),
        ("Ческе-Будеёвице", Area.GASD, "České Budějovice"),
        ("Я з України, живу в Гавіржові", Area.GASNET, "Havířov"),
    ],
)
def test_a_place_in_a_message(text, area, name):
    assert place_in(text) == Place(area, name)


@pytest.mark.parametrize(
    "text",
    [
        "12 MWh. Děkuji Marie Horáková",
        "12 MWh. Děkuji, Benešová",
        "12 MWh, díky, Hájek",
        "12 MWh, s pozdravem Petr Kolín",
        "Je to strašný! Plyn mě stojí osm tisíc korun.",
        "12 MWh. Děkuji, Bohumil",
        "Dobrý den, tady Kovářová, 12 MWh",
        "12 MWh, Hana",
        "Hi, my name is Byrne, 12 MWh",
        "12 MWh. Дякую, Мирослав",
        "12 MWh, vaříme na litinovém",
        "12 MWh, kotel nám protéká",
        "12 MWh, máme tu teplíčko pořád",
        "12 MWh, sporák je v kuchyňské lince",
        "12 MWh, světla nepočítám",
        "12 MWh, ta pražská je drahá",
        "12 MWh. Prices vary, so what is the most I can save?",
        "12 MWh, I live in the Czech Republic",
        "Добре, у нас будинок, тепло, 12 MWh",
    ],
)
def test_a_word_or_a_signature_is_no_place(text):
    assert support.place_in(text) is None


@pytest.mark.parametrize(
    ("text", "doubt", "settled_by"),
    [
        ("Říčany", PlaceDoubt.BORDER, ()),
        ("251 01", PlaceDoubt.BORDER, ()),
        ("near Prague", PlaceDoubt.BORDER, ()),
        ("біля Праги", PlaceDoubt.BORDER, ()),
        ("385 01", PlaceDoubt.BORDER, (Clue.TOWN,)),
        ("Vysočina", PlaceDoubt.BORDER, (Clue.TOWN,)),
        ("Vršovice", PlaceDoubt.NAMESAKES, (Clue.DISTRICT, Clue.NEIGHBOUR, Clue.POSTCODE)),
        ("Lisov", PlaceDoubt.NAMESAKES, (Clue.DISTRICT, Clue.NEIGHBOUR, Clue.POSTCODE)),
    ],
)
def test_a_doubt_says_what_can_settle_it(text, doubt, settled_by):
    found = find_place(text)
    assert (found.doubt, found.settled_by) == (doubt, settled_by)
    assert found.other not in {None, found.likeliest.area}


@pytest.mark.parametrize("stored", [False, True])
@pytest.mark.parametrize(
    ("first", "answer", "place"),
    [
        ("Lhota", "u Kladna", Place(Area.GASNET, "Lhota")),
        ("Lhota", "okres Kladno", Place(Area.GASNET, "Lhota")),
        ("Kámen", "394 13", Place(Area.GASD, "Kámen")),
        ("Krumlov", "jižní Čechy", Place(Area.GASD, "Český Krumlov")),
        ("Říčany", "PPD", Place(Area.PPD, "Říčany")),
        ("Říčany", "u Brna", Place(Area.GASNET, "Říčany")),
        ("385 01", "Vimperk", Place(Area.GASD, "Vimperk")),
        ("Říčany", "Tábor", Place(Area.GASD, "Tábor")),
        ("Říčany", "Praha", Place(Area.PPD, "Praha")),
        ("Kámen", "Ostrava", Place(Area.GASNET, "Ostrava")),
    ],
)
def test_the_next_message_settles_a_doubt_or_replaces_it(first, answer, place, stored):
    doubt = find_place(first)
    if stored:  # with only the fields of release 1.0.0
        doubt = DoubtfulPlace(doubt.doubt, doubt.name, doubt.options)
    assert narrowed(doubt, find_place(answer)) == place


def test_a_border_town_keeps_its_name_and_is_not_asked_for_its_postcode_again():
    found = narrowed(find_place("Říčany"), find_place("251 01"))
    assert (found.name, found.settled_by) == ("Říčany", ())
    assert (found.likeliest, found.other) == (Place(Area.GASNET, "Říčany"), Area.PPD)


def test_a_clue_that_did_not_settle_it_is_not_asked_for_twice():
    found = narrowed(find_place("Kámen"), find_place("Vysočina"))
    assert (found.name, found.settled_by) == ("Kámen", (Clue.NEIGHBOUR, Clue.POSTCODE))


def test_a_surname_that_begins_the_name_of_a_town_is_asked_about():
    assert place_in("12 MWh, Svoboda").doubt is PlaceDoubt.UNKNOWN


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
