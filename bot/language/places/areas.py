"""What the place tables know, as facts: a certain area, or the question to ask."""

from collections.abc import Iterable, Sequence

from bot.language.places.facts import DoubtfulPlace, Place, PlaceDoubt
from tariffs.places.coordinates import surroundings
from tariffs.places.networks import NoArea, area_of_eic
from tariffs.places.table import Locality, Rank, likely


def place_of_eic(code: str) -> Place | DoubtfulPlace:
    match area_of_eic(code):
        case NoArea.INVALID:
            return DoubtfulPlace(PlaceDoubt.BAD_EIC)
        case NoArea.LOCAL_NETWORK:
            return DoubtfulPlace(PlaceDoubt.LOCAL_NETWORK)
        case area:
            return Place(area)


def place_at(latitude: float, longitude: float) -> Place | DoubtfulPlace:
    around = surroundings(latitude, longitude)
    if not around.areas:
        return DoubtfulPlace(PlaceDoubt.ABROAD)
    if len(around.areas) > 1 or around.near_abroad:
        return DoubtfulPlace(PlaceDoubt.BORDER, around.nearest, tuple(map(Place, around.areas)))
    return Place(around.areas[0], around.nearest)


def shown(place: Locality) -> str:
    return f"Praha-{place.name}" if place.rank is Rank.QUARTER else place.name


def options_for(places: Iterable[Locality]) -> tuple[Place, ...]:
    """A border place stands for its areas; a namesake is told apart by its region."""
    places = list(places)
    names = [shown(place) for place in places]
    options: list[Place] = []
    for place, name in zip(places, names, strict=True):
        if place.on_border:
            options += map(Place, place.areas)
        elif place.areas:
            label = f"{name} ({place.region})" if names.count(name) > 1 and place.region else name
            options.append(Place(place.areas[0], label))
    return tuple(dict.fromkeys(options))[:4]


def place_named(namesakes: Sequence[Locality], *, confirmed: bool = False) -> Place | DoubtfulPlace:
    """`confirmed` means that a district, a postcode or a town nearby has narrowed the name down."""
    first, *rivals = candidates = likely(namesakes)
    if first.rank is Rank.FOREIGN:
        return DoubtfulPlace(PlaceDoubt.ABROAD, first.name, options_for(namesakes))
    if rivals:
        names = {place.name for place in candidates}
        name = min(names, key=len) if all(min(names, key=len) in n for n in names) else None
        return DoubtfulPlace(PlaceDoubt.NAMESAKES, name, options_for(candidates))
    if first.on_border:
        return DoubtfulPlace(PlaceDoubt.BORDER, first.name, options_for([first]))
    if first.rank is Rank.HAMLET and not confirmed:
        # The table lacks most places this small, so it cannot rule out a namesake elsewhere.
        option = Place(first.areas[0], f"{first.name} ({first.region})")
        return DoubtfulPlace(PlaceDoubt.UNKNOWN, first.name, (option,))
    # Namesakes in one area need no question, but "Bystřice" is not to be called by a guess.
    peers = [p for p in namesakes if p.areas == first.areas and p.population * 3 > first.population]
    return Place(first.areas[0], min((shown(p) for p in peers if p.name in first.name), key=len))
