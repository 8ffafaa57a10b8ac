"""What the operator should do about the prices, and how fresh they are."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from itertools import pairwise

from pricing import Area, Market, Offer, RegulatedPrices
from pricing.freshness import STALE_AFTER_DAYS, price_age
from pricing.seasons import DAY
from tariffs.shortlist import shortlist

# A week before customers are warned.
REMIND_AFTER_DAYS = STALE_AFTER_DAYS - 7
# The regulator publishes the next year's prices by the end of November.
ENDING_WITHIN_DAYS = 30


class NeedKind(StrEnum):
    NO_OFFERS = "no_offers"
    OFFERS_STALE = "offers_stale"
    OFFERS_AGEING = "offers_ageing"
    REGULATED_MISSING = "regulated_missing"
    REGULATED_ENDING = "regulated_ending"


@dataclass(frozen=True, slots=True)
class Need:
    """Something about the prices that the operator should attend to.

    `day` is when the offers were last seen, or the first day with no regulated prices.
    """

    kind: NeedKind
    message: str
    day: date | None = None
    area: Area | None = None


def needs(market: Market, today: date) -> list[Need]:
    """Empty when all is well. Freshness gives at most one need, the rest one for an area."""
    regulated = (need for area in Area for need in _regulated_needs(market, area, today))
    return [*_offer_needs(market, today), *regulated]


def ranked_offers(market: Market, area: Area, today: date) -> list[Offer]:
    return [offer for offer in market.on_sale(area, today) if not offer.exclusion()]


def regulated_until(market: Market, area: Area, today: date) -> date | None:
    """The last day of the unbroken run of periods that holds today, or of the last one before."""
    periods = sorted((r for r in market.regulated if r.area is area), key=lambda r: r.valid_from)
    if not periods or periods[0].valid_from > today:
        return None
    for prices, following in pairwise(periods):
        if following.valid_from > max(today, prices.valid_to + DAY):
            return prices.valid_to
    return periods[-1].valid_to


def regulated_today(market: Market, area: Area, today: date) -> RegulatedPrices | None:
    periods = (r for r in market.regulated if r.area is area)
    return next((r for r in periods if r.valid_from <= today <= r.valid_to), None)


def _offer_needs(market: Market, today: date) -> Iterator[Need]:
    ranked = {area: ranked_offers(market, area, today) for area in Area}
    for area in (area for area in Area if not ranked[area]):
        message = f"no offer can be ranked in {area}; import a sheet of offers"
        yield Need(NeedKind.NO_OFFERS, message, area=area)
    age = price_age((o for o in shortlist(market, today) if not o.exclusion(ztp=True)), today)
    if age is None or age.days <= REMIND_AFTER_DAYS:
        return
    stale = age.days > STALE_AFTER_DAYS
    warned = "are warned" if stale else f"will be warned after {STALE_AFTER_DAYS} days"
    message = (
        f"an offer that answers name was last seen on {age.seen_on}, {age.days} days ago, and "
        f"customers {warned}; check those that `plynobot tariffs status --shortlist` names"
    )
    yield Need(NeedKind.OFFERS_STALE if stale else NeedKind.OFFERS_AGEING, message, age.seen_on)


def _regulated_needs(market: Market, area: Area, today: date) -> Iterator[Need]:
    until = regulated_until(market, area, today)
    first = until + DAY if until else today
    advice = (
        f"draft those of {first.year} with `plynobot tariffs read LIST.pdf --regulated --out FILE`"
        " and add them with `plynobot tariffs import FILE`"
    )
    if first <= today:
        message = f"the regulated prices of {area} are missing since {first}; {advice}"
        yield Need(NeedKind.REGULATED_MISSING, message, first, area)
    elif (first - today).days <= ENDING_WITHIN_DAYS:
        message = f"the regulated prices of {area} run out on {until}; {advice}"
        yield Need(NeedKind.REGULATED_ENDING, message, first, area)
