"""Which offers a command means."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from bot.process.errors import OperatorError
from pricing import Area, Market, Offer
from pricing.shelf import tie_break


def lists_of(market: Market, offer_id: str) -> list[Offer]:
    """An offer's lists, oldest first. An unknown id is an error that names the nearest ones."""
    lists = [offer for offer in market.offers if offer.id == offer_id]
    if lists:
        return sorted(lists, key=lambda offer: offer.valid_from)
    from difflib import get_close_matches

    ids = sorted({offer.id for offer in market.offers})
    near = [each for each in ids if offer_id.lower() in each] or get_close_matches(offer_id, ids)
    hint = f"did you mean {', '.join(near[:5])}?" if near else "see `plynobot tariffs list`"
    raise OperatorError(f"there is no offer {repr(offer_id)[1:-1]}; {hint}")


def current_lists(market: Market, day: date, areas: Sequence[Area] = tuple(Area)) -> list[Offer]:
    """The lists on sale or announced, each with only the areas in which that is so."""
    found: dict[int, tuple[Offer, list[Area]]] = {}
    for area in areas:
        announced = [o for o in market.offers if o.valid_from > day and area in o.areas]
        for offer in (*market.on_sale(area, day), *announced):
            found.setdefault(id(offer), (offer, []))[1].append(area)
    lists = [replace(offer, areas=tuple(where)) for offer, where in found.values()]
    return sorted(lists, key=lambda offer: (tie_break(offer), offer.valid_from))
