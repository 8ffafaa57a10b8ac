"""The areas that a point may lie in, judged by the places around it."""

from dataclasses import dataclass
from functools import cache

from pricing import Area
from tariffs.places.files import own_names, rows
from tariffs.places.table import SMALL_TOWN, Locality, Point, Rank, km, localities

# Only centres are known, so another area's place nearly as close as the nearest means doubt.
MARGIN_KM = 6
IN_TOWN_KM = 1.5
# No inhabited spot of the country is this far from a place in the table.
OUTSIDE_KM = 18


@dataclass(frozen=True, slots=True)
class Surroundings:
    """What lies at a point on the map.

    `areas` is empty abroad; `near_abroad` marks a point that may be over the state border.
    """

    areas: tuple[Area, ...]
    nearest: str | None = None
    near_abroad: bool = False


@cache
def _czech() -> list[Locality]:
    """Without the hamlets, whose areas are themselves judged by the places around them."""
    return [p for p in localities() if p.rank is not Rank.PART or p.population >= SMALL_TOWN]


@cache
def _foreign() -> list[Point]:
    return [(float(latitude), float(longitude)) for latitude, longitude in rows("abroad.tsv")]


def in_inner_prague(point: Point) -> bool:
    outline = own_names()["inner_prague"]
    crossings = sum(
        (y1 > point[0]) != (y2 > point[0])
        and point[1] < x1 + (point[0] - y1) * (x2 - x1) / (y2 - y1)
        for (y1, x1), (y2, x2) in zip(outline, outline[1:] + outline[:1], strict=True)
    )
    return bool(crossings % 2)


def surroundings(latitude: float, longitude: float) -> Surroundings:
    point = latitude, longitude
    if not (48.5 < latitude < 51.1 and 12.05 < longitude < 18.9):
        return Surroundings(())
    if in_inner_prague(point):
        return Surroundings((Area.PPD,), "Praha")
    near = sorted(
        (km(point, spot), place.name, place.areas)
        for place in _czech()
        if (spot := place.spot) and abs(spot[0] - latitude) < 0.25
    )
    foreign = min(km(point, spot) for spot in _foreign())
    if not near or near[0][0] > min(OUTSIDE_KM, foreign + MARGIN_KM):
        return Surroundings(())
    closest, name, own = near[0]
    reach = closest + (IN_TOWN_KM if closest < IN_TOWN_KM else MARGIN_KM)
    found = [area for distance, _, areas in near if distance <= reach for area in areas]
    if own == (Area.PPD,):
        found.append(Area.GASNET)
    return Surroundings(tuple(dict.fromkeys(found)), name, foreign < closest)
