"""Which regulated prices and tax rates in a submission are news, and from which day."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from pricing import Market, RegulatedPrices, Taxes
from pricing.seasons import DAY
from tariffs.changes.completing import TOP_BAND_OVER, known_bands
from tariffs.changes.entries import Origin, Period, Submission
from tariffs.changes.slips.regulated import gaps, regulated_slips
from tariffs.checks import check_regulated, check_taxes
from tariffs.format import Problem


@dataclass(slots=True)
class Periods:
    """Collects the regulated prices and taxes to publish."""

    market: Market
    today: date
    regulated: list[RegulatedPrices] = field(default_factory=list)
    taxes: list[Taxes] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    slips: list[Problem] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def take(self, submission: Submission) -> None:
        self.problems += _overlaps(submission.periods)
        for period in submission.periods:
            findings = list(check_regulated(period.prices))
            self.problems += [period.origin.problem(*finding) for finding in findings]
            self._take_period(period, sound=not findings)
        self._find_gaps(submission.periods)
        starts: set[date] = set()
        for origin, rates in submission.taxes:
            self.problems += [origin.problem(*finding) for finding in check_taxes(rates)]
            if rates.valid_from in starts:
                self.problems.append(origin.problem("valid_from", "two rates begin on this day"))
            starts.add(rates.valid_from)
            begun = (r.valid_from for _, r in submission.taxes if r.valid_from <= self.today)
            self._take_taxes(
                origin, rates, superseded=rates.valid_from < max(begun, default=date.min)
            )

    def _take_period(self, period: Period, *, sound: bool) -> None:
        prices = replace(period.prices, source=period.prices.source or period.origin.file)
        day = min(max(self.today, prices.valid_from), prices.valid_to)
        begun = [r for r in self.market.regulated if r.area is prices.area and r.valid_from <= day]
        known = max(begun, key=lambda r: r.valid_from, default=None)
        if sound:
            slips = regulated_slips(prices, known, self.today)
            self.slips += [period.origin.problem(*slip) for slip in slips]
        if known is not None and known.valid_to >= prices.valid_from:
            self._succeed(known, _with_top_band(prices, known, period), period.origin)
            return
        later = (r for r in self.market.regulated if r.valid_from > prices.valid_to)
        if prices.valid_to < self.today and any(r.area is prices.area for r in later):
            self.regulated.append(replace(prices, retrospective=True))
            self._remark(period.origin, "a past period: it serves to check bills")
            return
        self.regulated.append(prices)
        if known is not None and _figures(prices) == _figures(known):
            self._remark(period.origin, f"has the same figures as the period to {known.valid_to}")
        if len(known_bands(prices.bands)) < len(known_bands(known.bands) if known else ()):
            self._remark(period.origin, "has no price over 63 MWh, so such quotes will be refused")
        if prices.valid_from < self.today:
            self._remark(period.origin, f"backdated: quotes since {prices.valid_from} change")

    def _find_gaps(self, periods: Sequence[Period]) -> None:
        every = [*self.market.regulated, *(period.prices for period in periods)]
        for period in periods:
            found = gaps(period.prices, every, self.today)
            self.slips += [period.origin.problem(*gap) for gap in found]

    def _succeed(self, known: RegulatedPrices, prices: RegulatedPrices, origin: Origin) -> None:
        if _figures(prices) == _figures(known):
            if prices.valid_to > known.valid_to and not self._followed(known):
                self.regulated.append(replace(known, valid_to=prices.valid_to))
            return
        if prices.valid_from < self.today:
            if prices.valid_from > known.valid_from:
                self._remark(origin, f"backdated: quotes since {prices.valid_from} change")
            elif prices.valid_to < self.today:
                self._remark(origin, "left alone: the period is over, and keeps the prices it had")
                return
            else:
                self._remark(origin, f"takes effect today, not on {prices.valid_from}")
                prices = replace(prices, valid_from=self.today)
        if prices.valid_to < known.valid_to:
            # The rest of the old period goes first, so that another row can replace it.
            self.regulated.insert(0, replace(known, valid_from=prices.valid_to + DAY))
        self.regulated.append(prices)

    def _followed(self, known: RegulatedPrices) -> bool:
        start = known.valid_to + DAY
        return any(r.area is known.area and r.valid_from == start for r in self.market.regulated)

    def _take_taxes(self, origin: Origin, rates: Taxes, *, superseded: bool) -> None:
        begun = [t for t in self.market.taxes if t.valid_from <= max(self.today, rates.valid_from)]
        known = max(begun, key=lambda t: t.valid_from, default=None)
        if known is None or rates.valid_from > known.valid_from:
            self.taxes.append(rates)
            if rates.valid_from < self.today:
                self._remark(origin, f"backdated: quotes since {rates.valid_from} change")
        elif (rates.vat_percent, rates.gas_tax) != (known.vat_percent, known.gas_tax):
            if superseded:
                return
            self.taxes.append(replace(rates, valid_from=max(self.today, rates.valid_from)))
            if rates.valid_from < self.today:
                self._remark(origin, f"takes effect today, not on {rates.valid_from}")

    def _remark(self, origin: Origin, text: str) -> None:
        self.remarks.append(f"{origin.place}: {text}")


def _figures(prices: RegulatedPrices) -> tuple[object, ...]:
    return known_bands(prices.bands), prices.capacity_divisor, prices.market_operator


def _with_top_band(
    prices: RegulatedPrices, known: RegulatedPrices, period: Period
) -> RegulatedPrices:
    """Within a known period, a sheet with no column for the top band leaves it as it is."""
    if period.all_bands or known.bands[-1].over != TOP_BAND_OVER:
        return prices
    return replace(prices, bands=(*prices.bands, known.bands[-1]))


def _overlaps(periods: Sequence[Period]) -> Iterator[Problem]:
    last: Period | None = None
    for period in sorted(periods, key=lambda each: (each.prices.area, each.prices.valid_from)):
        prices = period.prices
        if last and last.prices.area is prices.area and last.prices.valid_to >= prices.valid_from:
            yield period.origin.problem("valid_from", f"overlaps {last.origin.place}")
        last = period
