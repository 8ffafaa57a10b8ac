"""Nobody reads a sync before it is published, so it must not look like a broken source."""

from collections.abc import Collection, Iterator
from decimal import Decimal
from itertools import islice

from pricing import Kind, Offer, band_for
from tariffs.changes import Plan
from tariffs.changes.effects import title
from tariffs.changes.plan import mass_withdrawal

LARGEST_FALL = Decimal("0.4")
LARGEST_RISE = Decimal(1)


def doubts(plan: Plan, covered: Collection[str]) -> Iterator[str]:
    """The reasons why a synced plan looks implausible.

    `covered` has the ids of the offers that the source is expected to list.
    """
    if gone := mass_withdrawal(plan, covered):
        yield gone
    for offer in plan.publication.lists:
        olds = (plan.before.latest(offer.id, area, offer.valid_from) for area in offer.areas)
        jumps = (jump for old in olds if old is not None for jump in _jumps(old, offer))
        if offer.kind is not Kind.SPOT:
            yield from islice(jumps, 1)


def _jumps(old: Offer, new: Offer) -> Iterator[str]:
    # Few sources price the band over 63 MWh, so its loss is no sign of a fault.
    for was in old.bands:
        if not was.price or was.up_to is None:
            continue
        band = band_for(new.bands, was.up_to)
        if band is None or band.price is None:
            yield f"{title(new)} has lost its price up to {was.up_to} MWh"
        elif not -LARGEST_FALL <= band.price / was.price - 1 < LARGEST_RISE:
            yield f"{title(new)} goes from {was.price} to {band.price} Kč/MWh"
