"""Checks of single figures, which may be typed or come from a bill.

`mwh_cost` is what one more MWh costs with distribution and VAT. Without it a difference has no
sum in crowns.
"""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from pricing.bands import band_for
from pricing.bill_check.findings import Difference, Finding, Gap, Passed, Subject, Why
from pricing.bill_check.known import MeterReading, Needed
from pricing.household import DEFAULT_FACTOR
from pricing.money import ZERO, round_money
from pricing.regulated import RegulatedPrices, Taxes
from pricing.seasons import EVEN, HEATING, share

# The kWh in a metered m³: a calorific value near 10.9, less in the hills and more in a cold box.
USUAL_FACTORS = (Decimal("9.5"), Decimal("11.8"))
# A reading this far under the billed one, and under half of it, is another meter's.
_ANOTHER_METER_M3 = 1000
_LEAST_MISESTIMATE_M3 = 30


def cost_of_mwh(
    price: Decimal, yearly_mwh: Decimal, regulated: RegulatedPrices, taxes: Taxes
) -> Decimal:
    """The supplier's net `price` with the distribution of the household's band and VAT."""
    band = band_for(regulated.bands, yearly_mwh)
    operator = ZERO if regulated.market_operator_included else regulated.market_operator
    net = price + ((band and band.price) or ZERO) + (operator or ZERO)
    return round_money(net * (1 + taxes.vat_percent / 100))


def check_factor(
    factor: Decimal, *, m3: Decimal | None = None, mwh_cost: Decimal | None = None
) -> Finding:
    """Compare a bill's kWh per m³ with the usual values.

    An unusual factor is for the distributor to explain, so it is never `sure`.
    """
    usual = min(max(factor, USUAL_FACTORS[0]), USUAL_FACTORS[1])
    if usual == factor:
        return Passed(Subject.FACTOR)
    crowns = _crowns(m3 * (factor - usual), mwh_cost) if m3 else None
    return Difference(Subject.FACTOR, round(factor, 2), usual, crowns, sure=False)


def check_energy(m3: Decimal, kwh: Decimal, *, mwh_cost: Decimal | None = None) -> Finding:
    """Whether so many m³ can have made the billed kWh."""
    if m3 <= 0:
        return Gap(Subject.FACTOR, Why.NOT_PRINTED)
    return check_factor(kwh / m3, m3=m3, mwh_cost=mwh_cost)


def check_deposits(counted: Decimal, paid: Decimal | None) -> Finding:
    if paid is None:
        return Gap(Subject.DEPOSITS, Why.NOT_KNOWN, needs=Needed.DEPOSITS_PAID)
    if abs(paid - counted) < 1:
        return Passed(Subject.DEPOSITS)
    return Difference(Subject.DEPOSITS, counted, paid, paid - counted)


def check_reading(
    billed: Decimal,
    readings: Sequence[MeterReading],
    *,
    on: date | None = None,
    start: Decimal | None = None,
    factor: Decimal | None = None,
    mwh_cost: Decimal | None = None,
) -> Finding:
    """The bill's closing reading of the day `on`, against the customer's own.

    With no day, it is held against their latest. `start` is the bill's opening reading.
    """
    ordered = sorted(readings)
    later = [each for each in ordered if each.day >= on] if on else ordered[-1:]
    earlier = [each for each in ordered if on and each.day <= on]

    def off(expected: Decimal, *, sure: bool) -> Finding:
        crowns = _crowns((billed - expected) * (factor or DEFAULT_FACTOR), mwh_cost)
        return Difference(Subject.METER, billed, expected, crowns, sure=sure)

    if not later:
        return Gap(Subject.METER, Why.NOT_KNOWN, needs=Needed.READINGS)
    after = later[0]
    lowest = min(billed / 2, billed - _ANOTHER_METER_M3) if start is None else start
    if after.m3 < lowest <= billed:
        return Gap(Subject.METER, Why.OTHER_METER)
    if billed - after.m3 >= 1:
        return off(after.m3, sure=True)
    if on and earlier and earlier[-1].m3 <= after.m3:
        low, high = _likely_on(on, earlier[-1], after)
        nearest = min(max(billed, low), high)
        if abs(billed - nearest) >= _LEAST_MISESTIMATE_M3:
            return off(round(nearest, 0), sure=False)
    return Passed(Subject.METER)


def _likely_on(day: date, before: MeterReading, after: MeterReading) -> tuple[Decimal, Decimal]:
    """The least and the most that the meter showed, for even use or for heating."""
    used = after.m3 - before.m3
    parts = [
        share(before.day, day, weights) / whole
        for weights in (EVEN, HEATING)
        if (whole := share(before.day, after.day, weights))
    ]
    shown = [before.m3 + used * part.numerator / part.denominator for part in parts] or [after.m3]
    return max(before.m3, min(shown) - used / 5), min(after.m3, max(shown) + used / 5)


def _crowns(kwh: Decimal, mwh_cost: Decimal | None) -> Decimal | None:
    return round_money(kwh / 1000 * mwh_cost) if mwh_cost else None
