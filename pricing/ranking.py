"""Offers in order of their twelve-month total with VAT, and of nothing else."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from operator import itemgetter

from pricing.freshness import Freshness, PriceAge, price_age
from pricing.household import Household, Usage, usage_of
from pricing.market import Market
from pricing.money import ZERO
from pricing.offer import Kind, Offer
from pricing.quote import Note, Quote, assemble, vat_on
from pricing.refusal import Refusal, RefusalReason
from pricing.shelf import FRONT_PLACES, Item, Shelf, shelf_for

# An answer names this many of the first places.
NAMED_PLACES = 3
# The cheapest lists are the first to be withdrawn, so one this far ahead is checked sooner.
FAR_AHEAD = Decimal("1.05")
CHECK_AFTER_DAYS = 14

# The supplier's part without VAT, and whose it is.
Entry = tuple[Decimal, Item]


class Term(StrEnum):
    """A filter by term. Odd terms such as 22 or 37 months go with the nearest whole year.

    A bound is kept to the month, and an upper one admits offers with no fixed term.
    """

    ANY = "any"
    NONE = "none"
    FIXED = "fixed"
    YEAR_1 = "1"
    YEARS_2 = "2"
    YEARS_3 = "3"
    UP_TO_1 = "max1"
    UP_TO_2 = "max2"
    FROM_2 = "min2"

    def admits(self, offer: Offer) -> bool:
        if self is Term.ANY:
            return True
        if offer.kind is not Kind.FIXED:
            return self in (Term.NONE, Term.UP_TO_1, Term.UP_TO_2)
        if self in _MONTHS:
            return offer.term_months in _MONTHS[self]
        years = min(3, max(1, ((offer.term_months or 0) + 5) // 12))
        return self is Term.FIXED or (offer.term_months is not None and self == str(years))


_MONTHS = {Term.UP_TO_1: range(1, 13), Term.UP_TO_2: range(1, 25), Term.FROM_2: range(24, 121)}


@dataclass(frozen=True, eq=False)
class Ranking:
    """A sequence of quotes, cheapest first. A quote's lines are made only when it is asked for."""

    household: Household
    usage: Usage
    shelf: Shelf
    order: "list[Entry] | _WholeOrder"

    def __len__(self) -> int:
        return len(self.order)

    def __getitem__(self, index: int) -> Quote:
        return self._quote(self.order[index][1])

    def __iter__(self) -> Iterator[Quote]:
        return (self._quote(item) for _, item in self.order)

    @cached_property
    def best(self) -> Quote:
        return self[0]

    @property
    def market(self) -> Market:
        return self.shelf.year.market

    @property
    def offers(self) -> list[Offer]:
        return [item.offer for _, item in self.order]

    @cached_property
    def regulated_net(self) -> Decimal:
        return sum((charge.amount(self.usage) for charge in self.shelf.regulated), ZERO)

    def total(self, index: int) -> Decimal:
        net = self.order[index][0] + self.regulated_net
        return net + vat_on(net, self.shelf.year.taxes.vat_percent)

    def place_of(self, total: Decimal) -> int:
        """The place, from 1, that an offer with this total would take."""
        return 1 + sum(self.total(index) < total for index in range(len(self)))

    def only(self, term: Term) -> "Ranking":
        """The part of the ranking with that term; it may be empty."""
        return self if term is Term.ANY else self.where(term.admits)

    def where(self, wanted: Callable[[Offer], bool]) -> "Ranking":
        order = [entry for entry in self.order if wanted(entry[1].offer)]
        return Ranking(self.household, self.usage, self.shelf, order)

    def supply_net(self, offer_id: str) -> Decimal | None:
        """The supplier's part of any listed offer, ranked or not; None if it has no price."""
        item = self.shelf.listed(offer_id)
        return item.supply_net(self.usage) if item else None

    def first(self, term: Term) -> int | None:
        matching = (i for i, (_, item) in enumerate(self.order) if term.admits(item.offer))
        return next(matching, None)

    def cheaper_unconfirmed(self, term: Term = Term.ANY) -> "Ranking":
        """The unconfirmed offers with that term that would beat the winner; there may be none."""
        items = (item for item in self.shelf.unconfirmed if term.admits(item.offer))
        to_beat = self.order[0][0] if self.order else ZERO
        order = [entry for entry in _ordered(items, self.usage) if entry[0] < to_beat]
        return Ranking(self.household, self.usage, self.shelf, order)

    def offer(self, index: int) -> Offer:
        return self.order[index][1].offer

    @property
    def named(self) -> list[Offer]:
        """The offers that an answer rests on: the first places, or the winner of a selection."""
        places = NAMED_PLACES if len(self) == len(self.shelf.ranked) else 1
        return [self.offer(index) for index in range(min(places, len(self)))]

    @property
    def age(self) -> PriceAge | None:
        return price_age(self.named, self.shelf.year.day)

    @property
    def seen_on(self) -> date | None:
        return age.seen_on if (age := self.age) else None

    @property
    def far_ahead_unseen(self) -> bool:
        """Whether the winner leads by far, on a list that was last seen weeks ago."""
        seen_on = self.offer(0).seen_on
        if len(self) < 2 or seen_on is None or (self.best.on - seen_on).days < CHECK_AFTER_DAYS:
            return False
        return self.total(1) >= self.best.total * FAR_AHEAD

    @property
    def notes(self) -> frozenset[Note]:
        stale = (age := self.age) is not None and age.freshness >= Freshness.STALE
        return self.best.notes | {Note.OFFERS_STALE} if stale else self.best.notes

    def _quote(self, item: Item) -> Quote:
        charges = item.charges + self.shelf.regulated
        return assemble(self.shelf.year, item.offer, self.household, self.usage, charges)


def rank(market: Market, household: Household, on: date) -> Ranking:
    """Every offer that an ordinary new customer can sign on the day, with one m³ factor for all."""
    usage, shelf = _stocked(market, household, on, on)
    return Ranking(household, usage, shelf, _WholeOrder(shelf, usage))


def cheapest(
    market: Market, household: Household, on: date, *, sold_on: date | None = None
) -> Ranking:
    """A ranking cut to its winner, found without pricing the offers that cannot win.

    `sold_on` takes the offers that were on sale on another day and prices them from `on`.
    """
    usage, shelf = _stocked(market, household, on, sold_on or on)
    return Ranking(household, usage, shelf, _ordered(shelf.contenders, usage)[:1])


def _stocked(market: Market, household: Household, on: date, sold_on: date) -> tuple[Usage, Shelf]:
    usage = usage_of(household)
    shelf = shelf_for(market, household, usage.mwh, on, sold_on)
    if not shelf.ranked:
        message = (
            f"no offer with a price for this consumption is on sale in {household.area} on {on}"
        )
        raise Refusal(RefusalReason.NO_OFFERS, message)
    return usage, shelf


class _WholeOrder:
    """A shelf in order. The offers behind the first places are priced only if they are read."""

    def __init__(self, shelf: Shelf, usage: Usage) -> None:
        self._items, self._usage = shelf.ranked, usage
        self._known = _ordered(shelf.front_runners, usage)[:FRONT_PLACES]

    def __len__(self) -> int:
        return len(self._items)

    def __getitem__(self, index: int) -> Entry:
        if len(self._known) < len(self._items) and not 0 <= index < FRONT_PLACES:
            self._known = _ordered(self._items, self._usage)
        return self._known[index]

    def __iter__(self) -> Iterator[Entry]:
        return map(self.__getitem__, range(len(self)))


def _ordered(items: Iterable[Item], usage: Usage) -> list[Entry]:
    # All share the regulated part and VAT rises with the net, so the supplier's part decides.
    return sorted([(item.supply_net(usage), item) for item in items], key=itemgetter(0))
