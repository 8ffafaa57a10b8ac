"""Every named place and the areas that it may lie in. Names are in the nominative."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache
from sys import intern

from pricing import Area
from tariffs.places.files import areas_from, listed, own_names, rows

# What a place with no known population is taken to have.
HAMLET = 300
# A place wins over its namesakes if it has this many people and so many times theirs.
DOMINANCE = ((10_000, 5), (2_000, 10))
_CITY = 20_000


class Rank(Enum):
    TOWN = auto()
    QUARTER = auto()  # of Prague
    HAMLET = auto()  # known only by name, like thousands that are not in the table at all
    REGION = auto()
    FOREIGN = auto()


@dataclass(frozen=True, slots=True)
class Locality:
    """More than one area, likeliest first, means that the border runs through or near it."""

    name: str
    areas: tuple[Area, ...]
    rank: Rank
    region: str = ""
    population: int = HAMLET

    @property
    def on_border(self) -> bool:
        return len(self.areas) > 1


@cache
def localities() -> tuple[Locality, ...]:
    return (*_settlements(), *_hamlets(), *_regions())


def _settlements() -> Iterator[Locality]:
    for name, region, areas, population, *_ in rows("places.tsv") + rows("villages.tsv"):
        rank = Rank.TOWN if int(population) else Rank.HAMLET
        if region == "Praha" and name != region:
            rank = Rank.QUARTER
        yield Locality(name, areas_from(areas), rank, intern(region), int(population) or HAMLET)


def _hamlets() -> Iterator[Locality]:
    seen = {(place.name, place.areas) for place in _settlements()}
    for _, _, name, region, areas in rows("postcodes.tsv"):
        if name and (name, areas_from(areas)) not in seen:
            seen.add((name, areas_from(areas)))
            yield Locality(name, areas_from(areas), Rank.HAMLET, intern(region))


def _regions() -> Iterator[Locality]:
    for areas, names in own_names()["regions"].items():
        for name in listed(names):
            yield Locality(name, areas_from(areas), Rank.REGION, population=_CITY)
    for name in listed(own_names()["abroad"]):
        yield Locality(name, (), Rank.FOREIGN, population=_CITY)


def nicknames() -> Iterator[tuple[str, Locality]]:
    towns = {place.name: place for place in sorted(localities(), key=lambda p: p.population)}
    for name, others in own_names()["nicknames"].items():
        yield from ((other, towns[name]) for other in listed(others))


def likely(namesakes: Sequence[Locality]) -> list[Locality]:
    """The largest namesake in each area, largest first; only the first if it dwarfs the rest."""
    largest: dict[tuple[Area, ...], Locality] = {}
    for place in sorted(namesakes, key=lambda p: (-p.population, p.rank is not Rank.TOWN)):
        largest.setdefault(place.areas, place)
    first, *rivals = largest.values()
    if rivals and any(
        first.population >= max(least, times * rivals[0].population) for least, times in DOMINANCE
    ):
        return [first]
    return [first, *rivals]
