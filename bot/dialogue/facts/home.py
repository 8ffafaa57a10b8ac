"""The building and what gas is used for, from which a consumption can be estimated."""

from bot.dialogue.core.fact import Fact
from bot.dialogue.core.request import Request
from bot.dialogue.facts.kinds import HOME, between, flag
from bot.views import questions, words
from bot.views.czech import NBSP, counted
from pricing.estimate import Building, Home

USUAL_PEOPLE = 2
USUAL_FLOOR_M2 = {True: 65, False: 120, None: 90}

HEATING = flag(
    "heating", "topení", "topíte plynem", "plynem netopíte", group=HOME, question=questions.USES
)
HOT_WATER = flag(
    "hot_water",
    "ohřev vody",
    "ohříváte plynem vodu",
    "vodu plynem neohříváte",
    group=HOME,
    question=questions.HOT_WATER,
)
COOKING = flag("cooking", "vaření", "vaříte na plynu", "na plynu nevaříte", group=HOME)
TOPS_UP = flag("tops_up", "přitápění", "plynem jen přitápíte", "plyn je hlavní topení", group=HOME)
FLAT = flag("flat", "byt, nebo dům", "byt", "dům", group=HOME)
TENANT = flag("tenant", "nájem", "bydlíte v nájmu", "nebydlíte v nájmu", group=HOME)
BUILDING = Fact(
    "building",
    Building,
    "stav domu",
    words.BUILDINGS.__getitem__,
    phrase=words.BUILDINGS.__getitem__,
    group=HOME,
    question=questions.BUILDING,
)
PEOPLE = Fact(
    "people",
    int,
    "počet osob",
    str,
    phrase=lambda count: counted(count, "osoba", "osoby", "osob"),
    group=HOME,
    question=questions.PEOPLE,
    plausible=between(1, 30),
)
FLOOR_AREA = Fact(
    "floor_area",
    int,
    "plocha",
    lambda m2: f"{m2}{NBSP}m²",
    group=HOME,
    question=questions.FLOOR_AREA,
    plausible=between(8, 3000),
)


def described(request: Request) -> Home:
    """The home as far as the customer has described it."""
    known = request.known
    return Home(
        cooking=known(COOKING),
        hot_water=known(HOT_WATER),
        heating=known(HEATING),
        people=known(PEOPLE),
        floor_m2=known(FLOOR_AREA),
        building=known(BUILDING),
        flat=known(FLAT),
        tops_up=known(TOPS_UP),
    )


def whole(request: Request) -> Home | None:
    """The home with all that an estimate needs. Asks only for what moves the figure most.

    None if the customer cannot say what they use gas for.
    """
    home = described(request)
    if not home.uses_gas:
        heating = request.ask(HEATING)
        if heating is None:
            return None
        home = home.updated(Home(heating=heating, cooking=not heating or None))
    if home.heating:
        floor_m2 = request.ask(FLOOR_AREA) or USUAL_FLOOR_M2[home.flat]
        hot_water = home.hot_water is not False
        return home.updated(
            Home(floor_m2=floor_m2, hot_water=hot_water, people=home.people or USUAL_PEOPLE)
        )
    people = request.ask(PEOPLE) if home.hot_water else home.people
    return home.updated(Home(people=people or USUAL_PEOPLE))
