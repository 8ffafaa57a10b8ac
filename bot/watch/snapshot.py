"""A catalogue's prices as text, to be compared with later whatever has been published since."""

from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache

from bot.messages import short_key
from bot.store.watches import Told
from pricing import Market
from tariffs.format import Document


@dataclass(frozen=True, slots=True)
class Snapshot:
    market: Market
    digest: str
    text: str

    def told_on(self, day: date) -> Told:
        """Days with the same offers on sale count as one, which keeps watchers in few groups."""
        return Told(self.digest, self.market.last_change(day))


@lru_cache(maxsize=4)
def snapshot_of(market: Market) -> Snapshot:
    """Leaves out what changes no price, so that seeing an offer again is not a new catalogue."""
    offers = (replace(offer, seen_on=None, source="", note="") for offer in market.offers)
    ordered = sorted(offers, key=lambda offer: (offer.id, offer.valid_from, offer.areas))
    text = Document.of(replace(market, offers=tuple(ordered))).to_json()
    return Snapshot(market, short_key(text), text)
