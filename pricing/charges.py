"""Which prices apply over the twelve months from a day, and for what share of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import TypeVar

from pricing.bands import Band, band_for
from pricing.household import Area
from pricing.lines import Basis, Charge, LineKind
from pricing.market import Market
from pricing.money import ZERO
from pricing.offer import Kind, Offer
from pricing.refusal import Refusal, RefusalReason
from pricing.regulated import RegulatedPrices, Taxes
from pricing.seasons import DAY, EVEN, Weights, add_months, split_year, weights_for, year_after

T = TypeVar("T")
# A unit price, and the divisor that turns a year's m³ into daily capacity (else 1).
Rate = tuple[Decimal, int]
Rates = dict[LineKind, Rate]
_WHOLE = Fraction(1)


@dataclass(frozen=True)
class Year:
    """The twelve months from `day` in one area, for any consumption in the same bands as `mwh`."""

    market: Market
    area: Area
    day: date
    mwh: Decimal
    ztp: bool
    business: bool
    regulated: tuple[RegulatedPrices, ...]
    taxes: Taxes
    # How the year's gas is spread over the months, if not as its size suggests.
    gas_weights: Weights | None = None

    @classmethod
    def of(
        cls, market: Market, area: Area, day: date, mwh: Decimal, *, ztp: bool, business: bool
    ) -> "Year":
        stop = year_after(day)
        periods = tuple(r for r in market.regulated_from(area, day) if r.valid_from < stop)
        return cls(market, area, day, mwh, ztp, business, periods, market.taxes_on(day))

    @cached_property
    def stop(self) -> date:
        return year_after(self.day)

    @cached_property
    def carried(self) -> bool:
        """Whether some regulated prices have to be used past their end."""
        stops = [*(prices.valid_from for prices in self.regulated[1:]), self.stop]
        return any(r.valid_to + DAY < stop for r, stop in zip(self.regulated, stops, strict=True))

    def regulated_band(self, prices: RegulatedPrices) -> Band:
        band = band_for(prices.bands, self.mwh)
        if band is None or not band.priced:
            message = (
                f"the {prices.valid_from.year} distribution price of the area {self.area} "
                "is not known for this consumption's band"
            )
            raise Refusal(RefusalReason.NO_REGULATED_BAND, message)
        return band

    def regulated_charges(self) -> tuple[Charge, ...]:
        return self._charges([(r.valid_from, self._regulated_rates(r)) for r in self.regulated])

    def supply_charges(self, offer: Offer) -> tuple[Charge, ...]:
        changes = [change for change in self._price_path(offer) if change[0] < self.stop]
        days = {self.day, *(day for day, _ in changes), *(r.valid_from for r in self.regulated)}
        return self._charges(
            [
                (day, self._supply_rates(*_in_force(changes, day), day))
                for day in sorted(days)
                if day >= self.day
            ]
        )

    def _price_path(self, offer: Offer) -> list[tuple[date, tuple[Offer, Sequence[Band]]]]:
        """What a customer who signs this list pays from each day. A fixed price has no heirs."""
        lists = [offer]
        if offer.kind is not Kind.FIXED:
            lists += [
                later
                for later in self.market.lists(offer.id, self.area)
                if later.valid_from > offer.valid_from and (later.known_on or date.min) <= self.day
            ]
        path: list[tuple[date, tuple[Offer, Sequence[Band]]]] = []
        for each in lists:
            start = date.min if each is offer else each.valid_from
            path = [change for change in path if change[0] < start]
            path.append((start, (each, each.bands)))
            for step in each.steps:
                day = step.on or add_months(self.day, step.after_months or 0)
                path.append((max(day, start), (each, step.bands)))
        return sorted(path, key=lambda change: change[0])

    def _supply_rates(self, offer: Offer, bands: Sequence[Band], day: date) -> Rates:
        band = band_for(bands, self.mwh)
        # A spot list's figure is a margin over the exchange price, not a price.
        if band is None or band.price is None or band.fee is None or offer.kind is Kind.SPOT:
            message = f"{offer.id} has no known price for this consumption's band"
            raise Refusal(RefusalReason.NO_OFFER_BAND, message)
        regulated = _in_force([(r.valid_from, r) for r in self.regulated], day)
        discount = (offer.ztp_discount_with_vat or ZERO) if self.ztp else ZERO
        return {
            LineKind.SUPPLY_ENERGY: (band.price, 1),
            LineKind.SUPPLY_FEE: (band.fee, 1),
            LineKind.SUPPLY_CAPACITY: (band.capacity, regulated.capacity_divisor),
            LineKind.ZTP_DISCOUNT: (-discount * 100 / (100 + self.taxes.vat_percent), 1),
        }

    def _regulated_rates(self, prices: RegulatedPrices) -> Rates:
        band = self.regulated_band(prices)
        return {
            LineKind.DISTRIBUTION_ENERGY: (band.price or ZERO, 1),
            LineKind.DISTRIBUTION_FEE: (band.fee or ZERO, 1),
            LineKind.DISTRIBUTION_CAPACITY: (band.capacity, prices.capacity_divisor),
            LineKind.MARKET_OPERATOR: (prices.market_operator or ZERO, 1),
            LineKind.GAS_TAX: (self.taxes.gas_tax if self.business else ZERO, 1),
        }

    def _charges(self, periods: Sequence[tuple[date, Rates]]) -> tuple[Charge, ...]:
        charges: list[Charge] = []
        gas_weights = self.gas_weights or weights_for(self.mwh)
        for kind in periods[0][1]:
            changes = [(max(day, self.day), rates[kind]) for day, rates in periods]
            weights = gas_weights if kind.basis is Basis.MWH else EVEN
            charges += _split(kind, changes, weights)
        return tuple(charges)


def _in_force(changes: Sequence[tuple[date, T]], day: date) -> T:
    return [value for start, value in changes if start <= day][-1]


def _split(
    kind: LineKind, changes: Sequence[tuple[date, Rate]], weights: Weights
) -> Iterator[Charge]:
    """One charge for each run of the same rate; a line is split only where its own price moves."""
    runs = [change for i, change in enumerate(changes) if i == 0 or change[1] != changes[i - 1][1]]
    starts = [day for day, _ in runs]
    stops = [*starts[1:], year_after(starts[0])]
    shares = split_year(starts, weights) if len(runs) > 1 else [_WHOLE]
    for (start, (price, divisor)), stop, share in zip(runs, stops, shares, strict=True):
        if price and share:
            times, per = Decimal(share.numerator), Decimal(share.denominator * divisor)
            yield Charge(kind, kind.basis, price, times, per, start, stop - DAY)
