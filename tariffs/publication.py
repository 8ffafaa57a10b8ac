"""What one publication changes, and the JSON in which it is kept.

Every later release must open this JSON: give a new field a default, and never rename one.
Loading checks the shape only, since what was plausible when published stays published.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from pydantic import BaseModel, ConfigDict

from pricing import Area, Offer, RegulatedPrices, Taxes
from pricing.market import WholesaleMonth


@dataclass(frozen=True, slots=True)
class Withdrawal:
    """Off sale from `on`. `cancelled` has the dates of the lists that now never begin."""

    id: str
    areas: tuple[Area, ...]
    on: date
    cancelled: tuple[date, ...] = ()


@dataclass(frozen=True, slots=True)
class Sighting:
    """Lists, named by `list_name`, that were seen on sale on a day.

    A daily sync sees nearly the same lists each time. So where `previous_except` is not None,
    those of the sighting before this one count too, apart from the ones named there.
    """

    on: date
    lists: tuple[str, ...] = ()
    previous_except: tuple[str, ...] | None = None

    def names(self, previous: frozenset[str]) -> frozenset[str]:
        if self.previous_except is None:
            return frozenset(self.lists)
        return previous.difference(self.previous_except).union(self.lists)

    def shortened(self, previous: frozenset[str]) -> "Sighting":
        names = frozenset(self.lists)
        if len(names ^ previous) >= len(names):
            return self
        added, dropped = sorted(names - previous), sorted(previous - names)
        return replace(self, lists=tuple(added), previous_except=tuple(dropped))


class Publication(BaseModel):
    """A list, period or tax rate replaces one that begins on the same day, and follows others."""

    model_config = ConfigDict(frozen=True)

    version: Literal[1] = 1
    on: date
    lists: tuple[Offer, ...] = ()
    withdrawals: tuple[Withdrawal, ...] = ()
    sightings: tuple[Sighting, ...] = ()
    regulated: tuple[RegulatedPrices, ...] = ()
    taxes: tuple[Taxes, ...] = ()
    wholesale: tuple[WholesaleMonth, ...] = ()

    @property
    def empty(self) -> bool:
        offers = (self.lists, self.withdrawals, self.sightings)
        return not any((*offers, self.regulated, self.taxes, self.wholesale))

    def to_json(self, last_sighted: frozenset[str] = frozenset()) -> str:
        """The publication as it is stored.

        `last_sighted` is `Overlay.last_sighted` of the publications that this one follows.
        """
        sightings = []
        for sighting in self.sightings:
            sightings.append(sighting.shortened(last_sighted))
            last_sighted = frozenset(sighting.lists)
        short = self.model_copy(update={"sightings": tuple(sightings)})
        return short.model_dump_json(exclude_none=True)

    @classmethod
    def from_json(cls, text: str) -> "Publication":
        return cls.model_validate_json(text)


def list_name(offer_id: str, valid_from: date, areas: Iterable[Area]) -> str:
    return " ".join((offer_id, valid_from.isoformat(), *areas))


def split_list_name(name: str) -> tuple[str, date, list[Area]]:
    offer_id, valid_from, *areas = name.split()
    return offer_id, date.fromisoformat(valid_from), [Area(area) for area in areas]
