"""How old the prices are that an answer names."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from enum import IntEnum

from pricing.offer import Offer

# Cheap fixed lists last two to four weeks, so after a month one may well be gone.
AGEING_AFTER_DAYS = 30
STALE_AFTER_DAYS = 45
TOO_OLD_AFTER_DAYS = 90


class Freshness(IntEnum):
    """How old a price is, in grades. A greater one is older."""

    FRESH = 0
    AGEING = 1  # one such list is no ground to switch
    STALE = 2  # customers are warned
    TOO_OLD = 3  # no verdict to switch at all


@dataclass(frozen=True, slots=True)
class PriceAge:
    seen_on: date
    days: int

    @property
    def freshness(self) -> Freshness:
        limits = (AGEING_AFTER_DAYS, STALE_AFTER_DAYS, TOO_OLD_AFTER_DAYS)
        return Freshness(sum(self.days > limit for limit in limits))


def price_age(offers: Iterable[Offer], today: date) -> PriceAge | None:
    """The age of the offer unseen for longest; None if no offer has a date.

    Historical and typed-in lists have none. An announced list cannot be seen on sale before it
    starts, so it counts from when it was read.
    """
    day = min(filter(None, (offer.seen_on or offer.confirmed_on for offer in offers)), default=None)
    return PriceAge(day, max((today - day).days, 0)) if day else None
