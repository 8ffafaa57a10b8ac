"""The rows whose price is the regulator's, held against the area, the band and the dates."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from pricing.bands import STANDARD_BOUNDS, Band, band_for
from pricing.bill_check.findings import Difference, Finding, Gap, Passed, Subject, Why
from pricing.bill_check.invoice import Days, Invoice, Item, Per, Row, covers, mwh_in, rounding
from pricing.money import HALER, ZERO, round_money
from pricing.regulated import RegulatedPrices

# A consumption inside each band, by which the band is named in every year's prices.
_BANDS = tuple(bound or Decimal(100) for bound in STANDARD_BOUNDS)
_MOST_OF_A_YEAR = 300


def check_regulated(
    invoice: Invoice, known: Sequence[RegulatedPrices], period: Days | None, vat: Decimal
) -> Iterator[Finding]:
    """Compare a bill's regulated charges with `known`, the prices of its own area."""
    rows = _with_operator_joined(
        [row for row in invoice.rows if row.item.regulated and row.multiplies]
    )
    tariff = _Tariff(known, period, operator_apart=bool(invoice.of(Item.MARKET_OPERATOR)))
    charged = Counter(
        mwh for row in rows if row.item is not Item.MARKET_OPERATOR for mwh in tariff.bands_of(row)
    )
    # With no band printed, the rows must at least agree on one.
    voted = [mwh for mwh, votes in charged.items() if votes == max(charged.values())]
    bands = [invoice.band_kwh / 1000] if invoice.band_kwh else voted[:1]
    findings = [tariff.judge(row, bands, vat) for row in rows]
    off = {row.item for row, f in zip(rows, findings, strict=True) if isinstance(f, Difference)}
    all_off = off >= {Item.DISTRIBUTION, Item.DISTRIBUTION_FEE}
    for row, finding in zip(rows, findings, strict=True):
        if isinstance(finding, Difference):
            # Another band's price is wrong only if the band is beyond doubt. No band's price,
            # in both of the distributor's rows, is likelier another area's or another year's.
            settled = _is_band_proven(invoice, period) if tariff.bands_of(row) else not all_off
            sure = row.sure and settled and not _may_be_the_suppliers(row, invoice)
            finding = replace(finding, sure=sure)
        yield finding
    if charged and not invoice.band_kwh:
        yield Gap(Subject.REGULATED, Why.NO_BAND)


def _is_band_proven(invoice: Invoice, period: Days | None) -> bool:
    """Whether the printed consumption and that of about a year's rows fall in one band."""
    days = (period[1] - period[0]).days + 1 if period else 0
    if not invoice.band_kwh or days < _MOST_OF_A_YEAR:
        return False
    billed = mwh_in(invoice.of(Item.SUPPLY)) * 365 / days
    return bisect_left(_BANDS, billed) == bisect_left(_BANDS, invoice.band_kwh / 1000)


def _may_be_the_suppliers(row: Row, invoice: Invoice) -> bool:
    """Their rows are named alike, so it may where theirs is missing or this one is there twice."""
    if row.item is Item.MARKET_OPERATOR:
        return False
    theirs = invoice.of(Item.SUPPLY_FEE if row.per.time else Item.SUPPLY)
    return not theirs or sum(row.overlaps(other) for other in invoice.of(row.item)) > 1


def _with_operator_joined(rows: list[Row]) -> list[Row]:
    """Some bills give the regulator's levy a row beside the operator's fee, which includes it."""
    joined: list[Row] = []
    for row in rows:
        last = joined[-1] if joined else row
        if (
            last.item is row.item is Item.MARKET_OPERATOR
            and last.name != row.name
            and (last.period, last.quantity) == (row.period, row.quantity)
        ):
            price, amount = (last.price or ZERO) + (row.price or ZERO), last.net + row.net
            joined[-1] = replace(last, price=price, amount=amount * last.vat)
        else:
            joined.append(row)
    return joined


class _Tariff:
    def __init__(
        self, known: Sequence[RegulatedPrices], period: Days | None, *, operator_apart: bool
    ) -> None:
        self.known, self.period, self.operator_apart = known, period, operator_apart

    def bands_of(self, row: Row) -> list[Decimal]:
        return [mwh for mwh in _BANDS if self._charges(row, mwh)]

    def judge(self, row: Row, bands: list[Decimal], vat: Decimal) -> Finding:
        days = row.period or self.period
        if days is None:
            return Gap(Subject.REGULATED, Why.NO_PERIOD, row)
        prices = [price for mwh in bands or _BANDS for price in self._prices(row, mwh)]
        if any(self._charges(row, mwh) for mwh in bands or _BANDS):
            return Passed(Subject.REGULATED)
        if years := self._unknown_years(days):
            return Gap(Subject.REGULATED, Why.NO_PRICES, row, years)
        if not prices:
            return Gap(Subject.REGULATED, Why.TOP_BAND, row)
        right, band = min(prices, key=lambda pair: abs(pair[0] - row.rate))
        if not right / 3 < row.rate < right * 3:
            # No band and no year has such a price, so the row is something else.
            return Gap(Subject.REGULATED, Why.NOT_UNDERSTOOD, row)
        crowns = round_money((row.net - row.units * right) * vat)
        return Difference(Subject.REGULATED, round_money(row.rate), right, crowns, row, band=band)

    def _charges(self, row: Row, mwh: Decimal) -> bool:
        """With no row of its own, the operator's fee may be inside the distribution price."""
        inside = [ZERO]
        if row.item is Item.DISTRIBUTION and not self.operator_apart:
            inside += [prices.market_operator or ZERO for prices in self._in_force(row)]
        return any(
            _is_at(row, price + fee) for price, _ in self._prices(row, mwh) for fee in inside
        )

    def _in_force(self, row: Row) -> list[RegulatedPrices]:
        days = row.period or self.period
        return [p for p in self.known if days and p.valid_from <= days[1] and days[0] <= p.valid_to]

    def _prices(self, row: Row, mwh: Decimal) -> Iterator[tuple[Decimal, Band | None]]:
        for prices in self._in_force(row):
            band, operator = band_for(prices.bands, mwh), prices.market_operator
            if row.item is Item.MARKET_OPERATOR:
                yield from [(operator, None)] if operator else []
            elif band and row.item is Item.DISTRIBUTION_FEE:
                yield from [(band.fee, band)] if band.fee else []
            elif band and band.price:
                yield band.price - (operator or ZERO) * prices.market_operator_included, band

    def _unknown_years(self, days: Days) -> tuple[int, ...]:
        years = []
        for year in range(days[0].year, days[1].year + 1):
            first = max(days[0], days[0].replace(year, 1, 1))
            last = min(days[1], days[0].replace(year, 12, 31))
            spans = [
                (p.valid_from, p.valid_to)
                for p in self.known
                if p.valid_from <= last and first <= p.valid_to
            ]
            years += [] if spans and covers(spans, (first, last)) else [year]
        return tuple(years)


def _is_at(row: Row, price: Decimal) -> bool:
    slack = HALER / 2
    if row.per in (Per.KWH, Per.DAY) or row.vat != 1:
        slack = max(slack, rounding(row.price or ZERO) * row.per.scale)
    # A daily fee comes of a year of 365 days or of 366.
    return abs(row.rate - price) <= slack + (price / 360 if row.per is Per.DAY else ZERO)
