"""The offers that answers name, and so the ones worth checking."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise, product

from pricing import (
    STANDARD_BOUNDS,
    Area,
    Consumption,
    Household,
    Market,
    Offer,
    Ranking,
    Refusal,
    Term,
    Unit,
    rank,
)

_EDGES = (Decimal("0.05"), *filter(None, STANDARD_BOUNDS), Decimal(100))
# The order changes inside a band too, most of all in the first, where fees outweigh the gas.
_STEPS_IN_FIRST_BAND, _STEPS_IN_BAND = 12, 3


def shortlist(market: Market, today: date) -> list[Offer]:
    """The lists that some household's answer names, the longest unseen first."""
    return list(_shortlist(market, today))


@lru_cache(maxsize=2)
def _shortlist(market: Market, today: date) -> tuple[Offer, ...]:
    found = {}
    for household in _households():
        with suppress(Refusal):
            for offer in _named(rank(market, household, today)):
                found[offer.id, offer.valid_from, offer.areas] = offer
    return tuple(sorted(found.values(), key=lambda o: (o.seen_on or date.min, o.valid_from, o.id)))


def _named(ranking: Ranking) -> Iterator[Offer]:
    yield from ranking.named
    winner = ranking.offer(0).supplier.name
    yield from ranking.where(lambda offer: offer.supplier.name != winner).offers[:1]
    yield from ranking.where(lambda offer: offer.supplier.large).offers[:1]
    firsts = (ranking.first(term) for term in Term)
    yield from (ranking.offer(place) for place in firsts if place is not None)
    yield from ranking.cheaper_unconfirmed().offers[:1]


def _households() -> Iterator[Household]:
    for area, ztp, mwh in product(Area, (False, True), _consumptions()):
        yield Household(Consumption(mwh, Unit.MWH), area, ztp=ztp)


def _consumptions() -> Iterator[Decimal]:
    for over, up_to in pairwise(_EDGES):
        steps = _STEPS_IN_FIRST_BAND if over == _EDGES[0] else _STEPS_IN_BAND
        first = over + Decimal("0.001")
        yield from (first + (up_to - first) * step / steps for step in range(steps + 1))
