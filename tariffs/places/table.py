"""Every named place and the areas that it may lie in. Names are in the nominative."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cache
from sys import intern
from unicodedata import normalize

from pricing import Area
from tariffs.places.files import areas_from, listed, own_names, rows

Point = tuple[float, float]

# The people that a part of a municipality is taken to have where the sources give none.
HAMLET = 50
SMALL_TOWN, TOWN, CITY, LARGE_CITY = 2_000, 7_000, 20_000, 100_000
# A town of this size is known across the country, and not only to its neighbours.
WELL_KNOWN = 4_000
# A place wins over a namesake in another area with a tenth of its people. The rest is a margin
# for villages that have grown since they were counted.
DOMINANCE = 12
# Less will do for a town against a name that only begins or declines alike: Benešov nad Černou.
_LOOSE_DOMINANCE = 5


class Rank(Enum):
    MUNICIPALITY = auto()
    QUARTER = auto()  # of Prague
    PART = auto()  # of any other municipality
    REGION = auto()
    POSTCODE = auto()
    FOREIGN = auto()


@dataclass(frozen=True, slots=True)
class Locality:
    """More than one area, likeliest first, means that the border runs through or near it."""

    name: str
    areas: tuple[Area, ...]
    rank: Rank
    district: str = ""
    population: int = HAMLET
    # Five digits each, with spaces between.
    postcodes: str = ""
    spot: Point | None = None

    def __hash__(self) -> int:
        """By name alone, since hashing the enums is slow."""
        return hash(self.name)

    @property
    def on_border(self) -> bool:
        return len(self.areas) > 1

    @property
    def is_region(self) -> bool:
        return self.rank is Rank.REGION or self.rank is Rank.POSTCODE


def km(a: Point, b: Point) -> float:
    return math.hypot((a[0] - b[0]) * 111.2, (a[1] - b[1]) * 71.7)


@cache
def localities() -> tuple[Locality, ...]:
    return (*municipalities(), *_settlements("parts.tsv", Rank.PART), *_regions())


@cache
def municipalities() -> tuple[Locality, ...]:
    return tuple(_settlements("municipalities.tsv", Rank.MUNICIPALITY))


@cache
def districts() -> dict[str, Locality]:
    """Each lies in the areas of its largest town."""
    towns = sorted(municipalities(), key=lambda town: town.population)
    areas = {town.district: town.areas for town in towns}
    return {name: Locality(f"okres {name}", areas[name], Rank.REGION, name, CITY) for name in areas}


def _settlements(file: str, rank: Rank) -> Iterator[Locality]:
    for name, district, areas, people, postcodes, latitude, longitude in rows(file):
        yield Locality(
            intern(name),
            areas_from(areas),
            Rank.QUARTER if rank is Rank.PART and district == "Praha" else rank,
            intern(district),
            int(people) or HAMLET,
            intern(postcodes),
            (float(latitude), float(longitude)) if latitude else None,
        )


def _regions() -> Iterator[Locality]:
    for areas, names in own_names()["regions"].items():
        for name in listed(names):
            yield Locality(name, areas_from(areas), Rank.REGION, population=CITY)
    for district, names in own_names()["districts"].items():
        yield from (replace(districts()[district], name=name) for name in listed(names))
    for name in listed(own_names()["abroad"]):
        yield Locality(name, (), Rank.FOREIGN, population=CITY)


def other_names(kind: str) -> Iterator[tuple[str, Locality]]:
    """A table of names.toml, each name with the largest place that its key stands for."""
    table = own_names()[kind]
    named = [place for place in localities() if place.name in table]
    largest = {place.name: place for place in sorted(named, key=lambda p: p.population)}
    for name, others in table.items():
        yield from ((other, largest[name]) for other in listed(others))


def likely(namesakes: Sequence[Locality]) -> list[Locality]:
    """The largest namesake in each area, largest first, without those that the first dwarfs."""
    first, *others = sorted(namesakes, key=lambda p: (-p.population, p.rank.value))
    largest = {first.areas: first}
    for place in others:
        if not _dwarfs(first, place):
            largest.setdefault(place.areas, place)
    return list(largest.values())


def _dwarfs(large: Locality, small: Locality) -> bool:
    """A municipality never yields its own name to a region, a quarter or another town's name."""
    if small.rank is Rank.MUNICIPALITY:
        # Ústí for Ústí nad Labem, or Lisov for Lišov.
        borrowed = small.name != large.name and _bare(small.name) in _bare(large.name)
        if borrowed or large.rank is not Rank.MUNICIPALITY:
            return False
    loose = small.name != large.name and large.population >= WELL_KNOWN
    return large.population >= (_LOOSE_DOMINANCE if loose else DOMINANCE) * small.population


def _bare(name: str) -> bytes:
    return normalize("NFD", f" {name} ").encode("ascii", "ignore")
