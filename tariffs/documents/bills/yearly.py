"""A bill's period and its gas, and the year's consumption that they make."""

from dataclasses import replace
from decimal import Decimal

from pricing import Consumption, Unit
from pricing.bill_check import USUAL_FACTORS, Days, Invoice, Item
from pricing.bill_check.invoice import covers, mwh_in
from pricing.money import ZERO
from pricing.seasons import DAY, EVEN, HEATING, HEATING_ABOVE_MWH, share
from tariffs.documents.bills.figures import Basis, Bill

ABOUT_A_YEAR = range(350, 381)
# From less of a year's gas than this, scaling would be a guess.
_LEAST_SHARE = 0.3


def with_year(bill: Bill) -> Bill:
    period = bill.period if bill.period_printed else _span(bill.invoice) or bill.period
    billed = (period and _charged(bill.invoice, period)) or bill.billed
    bill = replace(bill, period=period, billed=billed, factor=bill.factor or _factor(bill, billed))
    consumption, basis = _yearly(billed, period)
    if basis and (not bill.basis or list(Basis).index(basis) <= list(Basis).index(bill.basis)):
        return replace(bill, consumption=consumption, basis=basis)
    return bill


def _span(invoice: Invoice) -> Days | None:
    periods = [row.period for row in invoice.rows if row.period and row.quantity]
    periods += [meter.period for meter in invoice.meters if meter.period]
    if not periods:
        return None
    return min(first for first, _ in periods), max(last for _, last in periods)


def _charged(invoice: Invoice, period: Days) -> Consumption | None:
    """The gas in the charged rows, if their periods cover the bill's without a gap."""
    for item in (Item.SUPPLY, Item.DISTRIBUTION):
        rows = [row for row in invoice.of(item) if row.quantity]
        if rows and all(r.multiplies for r in rows) and covers((r.period for r in rows), period):
            return Consumption(Decimal(f"{(mwh_in(rows) * 1000).normalize():f}"), Unit.KWH)
    return None


def _factor(bill: Bill, billed: Consumption | None) -> Decimal | None:
    """The kWh in one m³ on the meter, as printed or as the billed energy shows it."""
    meters = bill.invoice.meters
    if printed := [meter.factor for meter in meters if meter.factor]:
        return round(printed[-1], 2)
    volume = sum((m.volume or m.passed or ZERO for m in meters), ZERO)
    if billed is None or billed.unit is Unit.M3 or volume < 30:
        return None
    factor = billed.kwh() / volume
    return round(factor, 2) if USUAL_FACTORS[0] < factor < USUAL_FACTORS[1] else None


def _yearly(
    amount: Consumption | None, period: Days | None
) -> tuple[Consumption | None, Basis | None]:
    if amount is None or period is None:
        return None, None
    if (period[1] - period[0]).days + 1 in ABOUT_A_YEAR:
        return amount, Basis.BILLED
    even, heating = (share(period[0], period[1] + DAY, weights) for weights in (EVEN, HEATING))
    # A household heats if its gas, spread as heating is, would put it in a heating band.
    spreads = [part for part in (even, heating) if part >= _LEAST_SHARE]
    years = [amount.kwh() * part.denominator / part.numerator for part in spreads]
    if len(years) < 2:
        return None, None
    kwh = years[1] if years[1] > HEATING_ABOVE_MWH * 1000 else years[0]
    return Consumption(max(round(kwh, 0), Decimal(1)), Unit.KWH), Basis.SCALED
