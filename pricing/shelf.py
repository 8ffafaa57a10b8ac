"""The offers of one area, day and band with their charges worked out once.

Between two neighbouring band edges every household meets the same charges and only the
quantity differs. A shelf holds those charges, so ranking is a multiplication for each offer.
"""

from bisect import bisect_left
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property, lru_cache

from pricing.charges import Year
from pricing.household import DEFAULT_FACTOR, MAX_MWH, Area, Household, Usage
from pricing.lines import Basis, Charge
from pricing.market import Market
from pricing.money import ZERO, round_money
from pricing.offer import Offer, Standing
from pricing.quote import check_day
from pricing.refusal import Refusal
from pricing.seasons import HEATING_ABOVE_MWH

# More than the rounding of any number of lines can move a sum.
ROUNDING_MARGIN = Decimal(1)
# As far down a ranking as most of its readers look.
FRONT_PLACES = 4


@dataclass(frozen=True, slots=True)
class Item:
    """One offer's charges in a band, ready for ranking.

    `price` is set in the common case of one price for the whole year's gas and no more.
    """

    offer: Offer
    charges: tuple[Charge, ...]
    fees: Decimal
    metered: tuple[Charge, ...]
    price: Decimal | None

    def supply_net(self, usage: Usage) -> Decimal:
        if self.price is not None:
            return self.fees + round_money(usage.mwh * self.price)
        net = self.fees
        for charge in self.metered:
            net += charge.amount(usage)
        return net


@dataclass(frozen=True, eq=False)
class Shelf:
    """The offers on sale, prepared for quick ranking.

    Items stand in the order that breaks ties: supplier, product, term.
    """

    year: Year
    over: Decimal
    regulated: tuple[Charge, ...]
    ranked: tuple[Item, ...]
    unconfirmed: tuple[Item, ...]
    _listed: dict[str, Item | None] = field(default_factory=dict)

    def listed(self, offer_id: str) -> Item | None:
        """Any offer's newest list, ranked or not, if it has a price in the band."""
        if offer_id not in self._listed:
            offer = self.year.market.latest(offer_id, self.year.area, self.year.day)
            self._listed[offer_id] = next(iter(_items(self.year, filter(None, [offer]))), None)
        return self._listed[offer_id]

    @cached_property
    def suppliers(self) -> int:
        return len({item.offer.supplier.name for item in self.ranked})

    @cached_property
    def contenders(self) -> tuple[Item, ...]:
        return self._within_reach(1)

    @cached_property
    def front_runners(self) -> tuple[Item, ...]:
        return self._within_reach(FRONT_PLACES)

    def _within_reach(self, places: int) -> tuple[Item, ...]:
        """Those that can take one of the first places somewhere in the band.

        Cost is linear in consumption, so an offer dearer than another at both edges never beats it.
        """
        by_capacity = any(c.basis is Basis.CAPACITY for item in self.ranked for c in item.metered)
        if by_capacity or len(self.ranked) <= places:
            return self.ranked
        low, high = (Usage(mwh, DEFAULT_FACTOR) for mwh in (self.over, self.year.mwh))
        costs = [(item.supply_net(low), item.supply_net(high)) for item in self.ranked]
        # The leaders at either edge, and what the dearest of them costs at both.
        leaders = (sorted(costs)[:places], sorted(costs, key=lambda cost: cost[1])[:places])
        bars = [[max(edge) + ROUNDING_MARGIN for edge in zip(*g, strict=True)] for g in leaders]
        return tuple(
            item
            for item, cost in zip(self.ranked, costs, strict=True)
            if not any(cost[0] > bar[0] and cost[1] > bar[1] for bar in bars)
        )


def shelf_for(market: Market, household: Household, mwh: Decimal, on: date, sold_on: date) -> Shelf:
    edges = _edges(market)
    index = bisect_left(edges, mwh)
    return _shelf(market, household.area, on, sold_on, index, household.ztp, household.business)


@lru_cache(maxsize=16)
def _edges(market: Market) -> list[Decimal]:
    tables = [prices.bands for prices in market.regulated]
    for offer in market.offers:
        tables += [offer.bands, *(step.bands for step in offer.steps)]
    edges = {edge for bands in tables for band in bands for edge in (band.over, band.up_to) if edge}
    return sorted({ZERO, HEATING_ABOVE_MWH, MAX_MWH, *edges})


@lru_cache(maxsize=160)
def _shelf(
    market: Market, area: Area, on: date, sold_on: date, index: int, ztp: bool, business: bool
) -> Shelf:
    check_day(on)
    over, up_to = _edges(market)[index - 1 : index + 1]
    year = Year.of(market, area, on, up_to, ztp=ztp, business=business)
    regulated = year.regulated_charges()
    offers = sorted(market.on_sale(area, sold_on), key=tie_break)
    if business and any(o.open_to_business and not o.exclusion(ztp=ztp) for o in offers):
        offers = [offer for offer in offers if offer.open_to_business]
    ranked = (offer for offer in offers if not offer.exclusion(ztp=ztp))
    unconfirmed = (
        o for o in offers if o.standing is Standing.UNCONFIRMED and not o.barrier(ztp=ztp)
    )
    items, usage = _items(year, ranked), Usage(year.mwh, DEFAULT_FACTOR)
    doubtful = (i for i in _items(year, unconfirmed) if not _superseded(i, items, usage))
    return Shelf(year, over, regulated, items, tuple(doubtful))


def _superseded(item: Item, ranked: Iterable[Item], usage: Usage) -> bool:
    """Its supplier has a newer, dearer list of the same term, so this one is likely forgotten."""
    old = item.offer
    return any(
        (new.offer.supplier.name, new.offer.kind) == (old.supplier.name, old.kind)
        and new.offer.term_months == old.term_months
        and new.offer.valid_from > old.valid_from
        and new.supply_net(usage) > item.supply_net(usage)
        for new in ranked
    )


def tie_break(offer: Offer) -> tuple[str, str, int, str]:
    name = offer.supplier.name.casefold()
    return name, offer.product.casefold(), offer.term_months or 0, offer.id


def _items(year: Year, offers: Iterable[Offer]) -> tuple[Item, ...]:
    """The offers that have a price in the band."""
    any_usage = Usage(year.mwh, DEFAULT_FACTOR)
    items = []
    for offer in offers:
        with suppress(Refusal):
            charges = year.supply_charges(offer)
            fees = sum((c.amount(any_usage) for c in charges if c.basis is Basis.MONTHS), ZERO)
            metered = tuple(c for c in charges if c.basis is not Basis.MONTHS)
            whole_year = [(c.basis, c.times / c.per) for c in metered] == [(Basis.MWH, Decimal(1))]
            price = metered[0].unit_price if whole_year else None
            items.append(Item(offer, charges, fees, metered, price))
    return tuple(items)
