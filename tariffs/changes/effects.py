"""What a publication does to a typical household's yearly cost, and to the worst hit."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from functools import cache, partial

from pricing import (
    Area,
    Consumption,
    Household,
    Market,
    Offer,
    Refusal,
    Unit,
    band_for,
    cheapest,
    quote,
)
from tariffs.changes.completing import known_bands, terms
from tariffs.publication import Publication

# The mean household. A change that misses its band is shown for the first other band it hits.
TYPICAL_MWH = Decimal("7.5")
# One household in each band.
SAMPLES = (TYPICAL_MWH, *map(Decimal, (10, 1, 20, 35, 55, 100)))


class ChangeKind(StrEnum):
    NEW = "new"
    CHEAPER = "cheaper"
    DEARER = "dearer"
    UPDATED = "updated"
    WITHDRAWN = "withdrawn"
    REGULATED = "regulated"
    TAXES = "taxes"


@dataclass(frozen=True, slots=True)
class Effect:
    """Twelve months with VAT before and after; None where there is no price."""

    mwh: Decimal
    before: Decimal | None
    after: Decimal | None

    @property
    def difference(self) -> Decimal:
        return Decimal(0) if self.before is None or self.after is None else self.after - self.before

    @property
    def percent(self) -> Decimal:
        return self.difference / self.before * 100 if self.before else Decimal(0)


@dataclass(frozen=True, slots=True)
class Change:
    kind: ChangeKind
    subject: str
    areas: tuple[Area, ...]
    start: date
    effect: Effect
    remarks: tuple[str, ...] = ()
    # The household whose cost moves most in per cent, where any does.
    worst: Effect | None = None
    steps: tuple[str, ...] = ()


def title(offer: Offer) -> str:
    term = f" ({offer.term_months} mo.)" if offer.term_months else ""
    return f"{offer.supplier.short_name}: {offer.product}{term}"


def household(mwh: Decimal, area: Area) -> Household:
    return Household(Consumption(mwh, Unit.MWH), area)


def yearly_cost(
    market: Market, offer: Offer | None, area: Area, day: date, mwh: Decimal = TYPICAL_MWH
) -> Decimal | None:
    with suppress(Refusal):
        return quote(market, offer, household(mwh, area), day).total if offer else None
    return None


def changes_of(
    publication: Publication, before: Market, after: Market, remarks: Mapping[str, Sequence[str]]
) -> Iterator[Change]:
    today = publication.on
    for offer in publication.lists:
        yield _list_change(
            offer, before, after, today, tuple(dict.fromkeys(remarks.get(offer.id, ())))
        )
    for withdrawal in publication.withdrawals:
        area = withdrawal.areas[0]
        old = before.latest(withdrawal.id, area, today) or before.lists(withdrawal.id, area)[0]
        effect = Effect(TYPICAL_MWH, yearly_cost(before, old, area, today), None)
        said = tuple(f"its list of {day} is cancelled" for day in withdrawal.cancelled)
        yield Change(ChangeKind.WITHDRAWN, title(old), withdrawal.areas, today, effect, said)
    for prices in publication.regulated:
        effect_at = partial(_best_offer, before, after, prices.area, max(today, prices.valid_from))
        effect, worst = effect_at(TYPICAL_MWH), _worst(effect_at)
        subject = f"regulated prices to {prices.valid_to}, on the cheapest offer"
        yield Change(
            ChangeKind.REGULATED, subject, (prices.area,), prices.valid_from, effect, (), worst
        )
    for rates in publication.taxes:
        effect = _best_offer(before, after, Area.GASNET, max(today, rates.valid_from), TYPICAL_MWH)
        subject = f"VAT {rates.vat_percent} %, gas tax {rates.gas_tax} Kč/MWh"
        yield Change(ChangeKind.TAXES, subject, tuple(Area), rates.valid_from, effect)


def _list_change(
    offer: Offer, before: Market, after: Market, today: date, remarks: tuple[str, ...]
) -> Change:
    area, day = offer.areas[0], max(today, offer.valid_from)
    old = before.latest(offer.id, area, day)
    if old is not None and old.expired(day):
        old, remarks = None, ("on sale again", *remarks) if not offer.expired(day) else remarks

    @cache
    def effect_at(mwh: Decimal) -> Effect:
        costs = (yearly_cost(market, each, area, day, mwh) for market, each in sides)
        return Effect(mwh, *costs)

    sides = ((before, old), (after, offer))
    effect, kind, worst = effect_at(TYPICAL_MWH), ChangeKind.NEW, None
    if old is not None:
        if terms(old) != terms(offer):
            effect = next((e for e in map(effect_at, SAMPLES) if e.difference), effect)
            worst = _worst(effect_at)
        kind = ChangeKind.DEARER if effect.difference > 0 else ChangeKind.CHEAPER
        kind = kind if effect.difference else ChangeKind.UPDATED
        remarks = (*_differences(old, offer), *remarks)
    if reason := offer.exclusion():
        remarks = (*remarks, f"not ranked: {reason.replace('_', ' ')}")
    steps = tuple(later_steps(offer))
    return Change(kind, title(offer), offer.areas, offer.valid_from, effect, remarks, worst, steps)


def later_steps(offer: Offer, mwh: Decimal = TYPICAL_MWH) -> Iterator[str]:
    """What a year's cost leaves unsaid."""
    first = band_for(offer.bands, mwh) or offer.bands[0]
    for step in offer.steps:
        band = band_for(step.bands, mwh) or step.bands[0]
        when = f"from {step.on}" if step.on else f"after {step.after_months} months"
        rise = ""
        if band.price and first.price:
            rise = f" ({(band.price / first.price - 1) * 100:+.0f} %)"
        fee = f", fee {first.fee} → {band.fee} Kč" if band.fee != first.fee else ""
        yield f"price step {when}: {first.price} → {band.price} Kč/MWh{rise}{fee}"


def _worst(effect_at: Callable[[Decimal], Effect]) -> Effect | None:
    worst = max(map(effect_at, SAMPLES), key=lambda effect: abs(effect.percent))
    return worst if worst.difference else None


def _differences(old: Offer, new: Offer) -> Iterator[str]:
    shown = ("kind", "customers", "standing", "fixed_until", "valid_to", "ztp_discount_with_vat")
    for name in (*shown, "product", "term_months", "web", "phone"):
        if (was := getattr(old, name)) != (now := getattr(new, name)):
            yield f"{'rankable' if name == 'standing' else name}: {was or 'none'} → {now or 'none'}"
    if old.supplier.name != new.supplier.name:
        yield f"supplier: {old.supplier.name} → {new.supplier.name}"
    elif old.supplier != new.supplier:
        yield "new contacts of the supplier"
    if new.price_list_url not in (None, old.price_list_url, new.web):
        yield f"price list: {new.price_list_url}"
    if len(known_bands(new.bands)) < len(known_bands(old.bands)):
        yield "fewer bands have a price than before"


def _best_offer(before: Market, after: Market, area: Area, day: date, mwh: Decimal) -> Effect:
    with suppress(Refusal):
        best = cheapest(after, household(mwh, area), day).best
        return Effect(mwh, yearly_cost(before, best.offer, area, day, mwh), best.total)
    return Effect(mwh, None, None)
