"""Lay publications over the shipped prices.

Each offer has, in each area, one list for a starting day. Merging by that day is what lets
a newer release's lists and the operator's follow each other with no doubles.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from datetime import date
from itertools import pairwise

from pricing import Area, Market, Offer, RegulatedPrices, Supplier
from pricing.seasons import DAY
from tariffs.naming import Key, offer_key
from tariffs.publication import Publication, Withdrawal, split_list_name

Timeline = dict[date, Offer]
Timelines = defaultdict[tuple[str, Area], Timeline]


@dataclass(frozen=True, slots=True)
class Overlay:
    market: Market
    last_sighted: frozenset[str] = frozenset()


def overlay(shipped: Market, publications: Sequence[Publication]) -> Overlay:
    if not publications:
        return Overlay(shipped)
    timelines = timelines_of(_under_published_ids(shipped.offers, publications))
    seen: dict[str, date] = {}
    sighted: frozenset[str] = frozenset()
    for publication in publications:
        for offer in publication.lists:
            _add(timelines, offer, publication.on)
        for withdrawal in publication.withdrawals:
            _withdraw(timelines, withdrawal)
        for sighting in publication.sightings:
            sighted = sighting.names(sighted)
            seen.update({name: sighting.on for name in sighted if _after(sighting.on, seen, name)})
    regulated = [*shipped.regulated, *(r for each in publications for r in each.regulated)]
    taxes = [*shipped.taxes, *(rates for each in publications for rates in each.taxes)]
    months = [*shipped.wholesale, *(month for each in publications for month in each.wholesale)]
    by_month = {each.month: each for each in months}
    suppliers = _published_suppliers(shipped, publications)
    market = Market(
        offers=tuple(_with_supplier(offer, suppliers) for offer in _regrouped(timelines, seen)),
        regulated=tuple(_in_succession(regulated)),
        taxes=tuple({rates.valid_from: rates for rates in taxes}.values()),
        wholesale=tuple(by_month[month] for month in sorted(by_month)),
    )
    return Overlay(market, sighted)


def timelines_of(offers: Iterable[Offer]) -> Timelines:
    timelines: Timelines = defaultdict(dict)
    for offer in offers:
        for area in offer.areas:
            timelines[offer.id, area][offer.valid_from] = offer
    return timelines


def in_force(timeline: Timeline, day: date) -> Offer | None:
    """The newest list that has begun by the day, even if it is off sale."""
    begun = [start for start in timeline if start <= day]
    return timeline[max(begun)] if begun else None


def key_of(offer: Offer) -> Key:
    return offer_key(offer.supplier.name, offer.product, offer.term_months)


def _published_suppliers(
    shipped: Market, publications: Sequence[Publication]
) -> dict[str, Supplier]:
    """By name. Each contact is the last one published, else the shipped one."""
    suppliers: dict[str, Supplier] = {}
    for new in (offer.supplier for each in publications for offer in each.lists):
        old = suppliers.get(new.name) or shipped.suppliers.get(new.name, new)
        if new != old:
            old = replace(old, **{name: value for name, value in asdict(new).items() if value})
        suppliers[new.name] = old
    return suppliers


def _with_supplier(offer: Offer, suppliers: dict[str, Supplier]) -> Offer:
    supplier = suppliers.get(offer.supplier.name, offer.supplier)
    return offer if supplier == offer.supplier else replace(offer, supplier=supplier)


def _after(day: date, seen: dict[str, date], name: str) -> bool:
    return day > seen.get(name, date.min)


def _under_published_ids(
    shipped: Sequence[Offer], publications: Sequence[Publication]
) -> Iterator[Offer]:
    """An offer that was published before it was shipped keeps the id that customers hold."""
    shipped_ids = {offer.id for offer in shipped}
    own = {o.id: o for each in publications for o in each.lists if o.id not in shipped_ids}
    ids = {key_of(offer): offer.id for offer in own.values()}
    for offer in shipped:
        published_id = ids.get(key_of(offer)) if ids else None
        yield replace(offer, id=published_id) if published_id else offer


def _seen_since(offer: Offer | None, day: date) -> bool:
    """True only of a list that a release shipped after that day, and that so knows better."""
    return offer is not None and offer.seen_on is not None and offer.seen_on > day


def _add(timelines: Timelines, offer: Offer, published_on: date) -> None:
    for area in offer.areas:
        timeline = timelines[offer.id, area]
        if not _seen_since(timeline.get(offer.valid_from), published_on):
            timeline[offer.valid_from] = offer


def _withdraw(timelines: Timelines, withdrawal: Withdrawal) -> None:
    on = withdrawal.on
    for area in withdrawal.areas:
        timeline = timelines[withdrawal.id, area]
        for start in withdrawal.cancelled:
            if not _seen_since(timeline.get(start), on):
                timeline.pop(start, None)
        last = in_force(timeline, on - DAY)
        if last is not None and not last.expired(on) and not _seen_since(last, on):
            timeline[last.valid_from] = replace(last, valid_to=on - DAY)


def _regrouped(timelines: Timelines, seen: dict[str, date]) -> Iterator[Offer]:
    """One list again for all the areas in which it is the same."""
    seen_on: dict[tuple[str, date, Area], date] = {}
    for name, day in sorted(seen.items(), key=lambda item: item[1]):
        offer_id, start, areas = split_list_name(name)
        seen_on.update({(offer_id, start, area): day for area in areas})
    groups: dict[tuple[str, date], list[tuple[Offer, date | None, list[Area]]]] = defaultdict(list)
    for (offer_id, area), timeline in timelines.items():
        for start, offer in timeline.items():
            days = (offer.seen_on, seen_on.get((offer_id, start, area)))
            last = max(filter(None, days), default=None)
            twins = groups[offer_id, start]
            for twin, twin_last, areas in twins:
                if twin_last == last and (twin is offer or twin == offer):
                    areas.append(area)
                    break
            else:
                twins.append((offer, last, [area]))
    for twins in groups.values():
        for offer, last, areas in twins:
            same = last == offer.seen_on and len(areas) == len(offer.areas)
            ordered = tuple(area for area in offer.areas if area in areas)
            yield offer if same else replace(offer, seen_on=last, areas=ordered)


def _in_succession(periods: Iterable[RegulatedPrices]) -> Iterator[RegulatedPrices]:
    """The last one given for a starting day wins, and each ends where the next begins."""
    by_start = {(prices.area, prices.valid_from): prices for prices in periods}
    ordered = [by_start[key] for key in sorted(by_start)]
    for prices, following in pairwise(ordered):
        overlaps = following.area is prices.area and following.valid_from <= prices.valid_to
        yield replace(prices, valid_to=following.valid_from - DAY) if overlaps else prices
    yield from ordered[-1:]
