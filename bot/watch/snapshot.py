"""A catalogue's prices as text, to be compared with later whatever has been published since."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache

from bot.chat.messages import short_key
from bot.store.watches import CatalogueVersion
from pricing import Market, Offer
from tariffs.format import Document


@dataclass(frozen=True, slots=True)
class Snapshot:
    market: Market
    digest: str
    text: str

    def version_on(self, day: date) -> CatalogueVersion:
        """The catalogue's version on a day.

        Days with the same offers on sale count as one, which keeps watchers in few groups.
        """
        return CatalogueVersion(self.digest, self.market.last_change(day))


@lru_cache(maxsize=4)
def snapshot_of(market: Market) -> Snapshot:
    """The catalogue's prices as text with a digest.

    It leaves out what changes no price, so that seeing an offer again is not a new catalogue.
    """
    offers = (replace(offer, seen_on=None, source="", note="") for offer in _current(market))
    ordered = sorted(offers, key=lambda offer: (offer.id, offer.valid_from, offer.areas))
    text = Document.of(replace(market, offers=tuple(ordered))).to_json()
    return Snapshot(market, short_key(text), text)


def _current(market: Market) -> Iterator[Offer]:
    """Without the lists that the last publication found replaced: years of them would pile up."""
    published = max(filter(None, (offer.known_on for offer in market.offers)), default=date.min)
    for offer in market.offers:
        newest = (market.latest(offer.id, area, published) for area in offer.areas)
        if any(each is None or each.valid_from <= offer.valid_from for each in newest):
            yield offer
