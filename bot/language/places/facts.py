"""What a message can say of a place."""

from dataclasses import dataclass
from enum import StrEnum

from pricing import Area


@dataclass(frozen=True, slots=True)
class Place:
    """A certain area. `name` is ready to show, in the nominative; None for a distributor."""

    area: Area
    name: str | None = None


class PlaceDoubt(StrEnum):
    NAMESAKES = "namesakes"
    BORDER = "border"  # a border place, or a region or postcode that lies in two areas
    UNKNOWN = "unknown"
    SEVERAL = "several"
    LOCAL_NETWORK = "local_network"
    BAD_EIC = "bad_eic"
    ABROAD = "abroad"


class Clue(StrEnum):
    DISTRICT = "district"
    NEIGHBOUR = "neighbour"  # a town nearby
    POSTCODE = "postcode"
    TOWN = "town"  # the municipality itself, where only a postcode or a region is known


@dataclass(frozen=True, slots=True)
class DoubtfulPlace:
    """A place that must be asked about.

    `name` is the place in question, if one is known; `options` are at most four candidates.
    """

    doubt: PlaceDoubt
    name: str | None = None
    options: tuple[Place, ...] = ()
    # Empty where only the distributor or the EIC on a bill can settle it.
    settled_by: tuple[Clue, ...] = ()
    # What to quote if the customer cannot tell, and the area to compare it with.
    likeliest: Place | None = None
    other: Area | None = None


Found = Place | DoubtfulPlace
