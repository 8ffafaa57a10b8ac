"""The few offers on which nearly every answer rests, and so the ones worth checking."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from decimal import Decimal
from itertools import product

from pricing import Area, Consumption, Household, Market, Offer, Refusal, Term, Unit, cheapest, rank

# A household in each band up to 63 MWh.
_MWH = tuple(map(Decimal, ("0.3", "1", "7.5", "10", "20", "35", "55")))
NEARLY = Decimal("1.02")


def winners(market: Market, today: date) -> Iterator[Offer]:
    """Each household's winner, with repeats."""
    for household in _households():
        with suppress(Refusal):
            yield cheapest(market, household, today).offer(0)


def shortlist(market: Market, today: date) -> list[Offer]:
    """The lists that win or nearly win for some household, the longest unseen first."""
    found = {
        (offer.id, offer.valid_from, offer.areas): offer for offer in _contenders(market, today)
    }
    return sorted(found.values(), key=lambda o: (o.seen_on or date.min, o.valid_from, o.id))


def _contenders(market: Market, today: date) -> Iterator[Offer]:
    for household in _households():
        with suppress(Refusal):
            ranking = rank(market, household, today)
            # The second takes over if the winner is gone, however far behind it is.
            for place in range(len(ranking)):
                if place > 1 and ranking.total(place) > ranking.total(0) * NEARLY:
                    break
                yield ranking.offer(place)
            firsts = (ranking.first(term) for term in Term)
            yield from (ranking.offer(place) for place in firsts if place is not None)
            yield from ranking.cheaper_unconfirmed().offers[:1]


def _households() -> Iterator[Household]:
    return (Household(Consumption(mwh, Unit.MWH), area) for area, mwh in product(Area, _MWH))
