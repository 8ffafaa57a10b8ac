"""What the place tables know, as facts: a certain area, or the question to ask."""

from collections.abc import Sequence
from functools import lru_cache

from bot.language.places.facts import Clue, DoubtfulPlace, Place, PlaceDoubt
from tariffs.places.coordinates import surroundings
from tariffs.places.networks import NoArea, area_of_eic
from tariffs.places.table import WELL_KNOWN, Locality, Rank, likely, localities

_TELL_NAMESAKES_APART = (Clue.DISTRICT, Clue.NEIGHBOUR, Clue.POSTCODE)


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
        options = tuple(map(Place, around.areas))
        return doubt_between(PlaceDoubt.BORDER, around.nearest, options, (Clue.TOWN,))
    return Place(around.areas[0], around.nearest)


def doubt_between(
    doubt: PlaceDoubt,
    name: str | None,
    options: Sequence[Place],
    settled_by: tuple[Clue, ...] = (),
) -> DoubtfulPlace:
    """`options` come likeliest first."""
    options = tuple(dict.fromkeys(options))[:4]
    if not options:
        return DoubtfulPlace(doubt, name)
    first = options[0]
    other = next((option.area for option in options if option.area is not first.area), None)
    likeliest = Place(first.area, name or first.name)
    return DoubtfulPlace(doubt, name, options, settled_by, likeliest, other)


def shown(place: Locality) -> str:
    return f"Praha-{place.name}" if place.rank is Rank.QUARTER else place.name


def options_for(namesakes: Sequence[Locality]) -> tuple[Place, ...]:
    """One for each area: a place by its name and district, or the area where it has several."""
    places = likely(namesakes) if namesakes else []
    names = [shown(place) for place in namesakes]
    options: list[Place] = []
    for place in places:
        name = shown(place)
        if place.on_border or (len(places) > 1 and len(_peers(place, namesakes)) > 1):
            options += map(Place, place.areas)
        elif place.areas:
            twin = names.count(name) > 1 and len(places) > 1 and place.district not in {"", name}
            options.append(
                Place(place.areas[0], f"{name} (okres {place.district})" if twin else name)
            )
    return tuple(dict.fromkeys(options))[:4]


def _peers(place: Locality, namesakes: Sequence[Locality]) -> list[Locality]:
    """Those in its area that are about as likely to be meant, itself included."""
    return [p for p in namesakes if p.areas == place.areas and p.population * 3 > place.population]


def place_named(namesakes: Sequence[Locality]) -> Place | DoubtfulPlace:
    return _place_named(tuple(namesakes))


@lru_cache(maxsize=512)
def _place_named(namesakes: tuple[Locality, ...]) -> Place | DoubtfulPlace:
    first, *rivals = candidates = likely(namesakes)
    if first.rank is Rank.FOREIGN:
        return DoubtfulPlace(PlaceDoubt.ABROAD, first.name, options_for(namesakes))
    # Whoever writes Říčany means the town, and the one near Brno is among its answers anyway.
    covers_rivals = all(set(rival.areas) <= set(first.areas) for rival in rivals)
    if first.on_border and (not rivals or (covers_rivals and first.population >= WELL_KNOWN)):
        clues = (Clue.TOWN,) if _holds_certain_places(first) else ()
        return doubt_between(PlaceDoubt.BORDER, first.name, options_for([first]), clues)
    if rivals:
        shortest = min((place.name for place in candidates), key=len)
        name = shortest if all(shortest in place.name for place in candidates) else None
        options = options_for(namesakes)
        return doubt_between(PlaceDoubt.NAMESAKES, name, options, _TELL_NAMESAKES_APART)
    # Namesakes in one area need no question, but "Bystřice" is not to be called by a guess.
    names = (shown(peer) for peer in _peers(first, namesakes) if peer.name in first.name)
    return Place(first.areas[0], min(names, key=len))


def _holds_certain_places(wide: Locality) -> bool:
    """Whether the name of a village in it could settle the area."""
    if wide.rank is Rank.POSTCODE:
        served = [place for place in localities() if wide.postcodes in place.postcodes]
        return any(not place.on_border for place in served) or not served
    return wide.rank is Rank.REGION and not wide.district and wide.spot is None
