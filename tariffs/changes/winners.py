"""Who wins for a small, a middling and a large household, before and after a publication."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from pricing import Area, Market, Offer, Refusal, cheapest
from tariffs.changes.effects import TYPICAL_MWH, Effect, household
from tariffs.changes.plan import Plan

# A cooker, the mean household and a heated house.
HOUSEHOLDS = (Decimal(1), TYPICAL_MWH, Decimal(20))


@dataclass(frozen=True, slots=True)
class Contest:
    """The winners are None where nothing can be quoted."""

    area: Area
    day: date
    before: Offer | None
    after: Offer | None
    effect: Effect

    @property
    def upset(self) -> bool:
        return (self.before and self.before.id) != (self.after and self.after.id)


def contests(plan: Plan) -> list[Contest]:
    """For the area and day in which the plan matters most; of equals, the first."""
    today = plan.publication.on
    places = {(max(today, each.start), area) for each in plan.changes for area in each.areas}
    days = sorted({day for day, _ in places})
    tried = [
        [_contest(plan, area, day, mwh) for mwh in HOUSEHOLDS]
        for day in dict.fromkeys((*days[:2], *days[-1:]))
        for area in Area
        if (day, area) in places
    ]

    def weight(found: list[Contest]) -> tuple[int, bool]:
        return sum(each.upset for each in found), any(each.effect.difference for each in found)

    return max(tried, key=weight, default=[])


def _contest(plan: Plan, area: Area, day: date, mwh: Decimal) -> Contest:
    def winner(market: Market) -> tuple[Offer | None, Decimal | None]:
        with suppress(Refusal):
            best = cheapest(market, household(mwh, area), day).best
            return best.offer, best.total
        return None, None

    (before, was), (after, now) = winner(plan.before), winner(plan.after)
    return Contest(area, day, before, after, Effect(mwh, was, now))
