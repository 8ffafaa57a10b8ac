"""From the meter's readings to the quantities that are charged."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from pricing.bill_check.figures import check_energy, check_reading
from pricing.bill_check.findings import Difference, Finding, Gap, Passed, Subject, Why
from pricing.bill_check.invoice import (
    Days,
    Invoice,
    Item,
    Metered,
    cost_of,
    covers,
    mwh_in,
    rounding,
)
from pricing.bill_check.known import Known
from pricing.money import ZERO, round_money

_BY_ENERGY = (Item.SUPPLY, Item.DISTRIBUTION, Item.MARKET_OPERATOR)


def check_metering(invoice: Invoice, period: Days | None, vat: Decimal) -> Iterator[Finding]:
    a_kwh = (_mwh_cost(invoice, vat) or ZERO) / 1000
    if not invoice.meters:
        yield Gap(Subject.READINGS, Why.NOT_PRINTED)
        yield Gap(Subject.ENERGY, Why.NOT_PRINTED)
    for meter in invoice.meters:
        yield _readings(meter, a_kwh)
        yield _energy(meter, a_kwh)
    if period:
        yield from _quantities(invoice, period, vat)


def check_against_meter(
    invoice: Invoice, period: Days | None, known: Known, vat: Decimal
) -> Iterator[Finding]:
    """The factor against the usual ones, and the closing reading against the customer's own."""
    cost = _mwh_cost(invoice, vat)
    for meter in invoice.meters:
        proven = meter.gives_energy and (meter.gives_volume or meter.passed is None)
        if proven and meter.kwh and meter.volume:
            yield check_energy(meter.volume, meter.kwh, mwh_cost=cost)
    read = [meter for meter in invoice.meters if meter.end is not None]
    last = max(reversed(read), key=lambda meter: meter.period or (), default=None)
    if last is None or last.end is None:
        return
    days = last.period or period
    finding = check_reading(
        last.end,
        known.readings,
        on=days[1] if days else None,
        start=last.start,
        factor=last.factor,
        mwh_cost=cost,
    )
    if isinstance(finding, Difference):
        proven = last.gives_volume or last.gives_energy
        finding = replace(finding, meter=last, sure=finding.sure and proven)
    yield finding


def _mwh_cost(invoice: Invoice, vat: Decimal) -> Decimal | None:
    mwh = mwh_in(invoice.of(Item.SUPPLY))
    return cost_of(row for row in invoice.rows if row.per.energy) * vat / mwh if mwh else None


def _readings(meter: Metered, a_kwh: Decimal) -> Finding:
    if meter.passed is None or meter.volume is None:
        return Gap(Subject.READINGS, Why.NOT_PRINTED)
    if meter.gives_volume:
        return Passed(Subject.READINGS)
    if (meter.end or ZERO) < (meter.start or ZERO):
        return Gap(Subject.READINGS, Why.OTHER_METER)
    more = (meter.volume - meter.passed) * (meter.factor or ZERO) * a_kwh
    return Difference(
        Subject.READINGS, meter.volume, meter.passed, round_money(more) or None, meter=meter
    )


def _energy(meter: Metered, a_kwh: Decimal) -> Finding:
    volume = meter.volume or meter.passed
    if not volume or meter.kwh is None or meter.factor is None:
        return Gap(Subject.ENERGY, Why.NOT_PRINTED)
    if meter.gives_energy:
        return Passed(Subject.ENERGY)
    if not meter.sure:
        return Gap(Subject.ENERGY, Why.MISREAD)
    kwh = volume * meter.factor
    crowns = round_money((meter.kwh - kwh) * a_kwh) or None
    return Difference(Subject.ENERGY, meter.kwh, kwh, crowns, meter=meter)


def _quantities(invoice: Invoice, period: Days, vat: Decimal) -> Iterator[Finding]:
    meters = invoice.meters
    if not all(m.kwh is not None for m in meters) or not covers((m.period for m in meters), period):
        return
    metered = sum((meter.kwh or ZERO for meter in meters), ZERO)
    slack = 1 + sum(rounding(meter.kwh or ZERO) for meter in meters)
    charged = {item: rows for item in _BY_ENERGY if mwh_in(rows := invoice.of(item))}
    amounts = {item: mwh_in(rows) * 1000 for item, rows in charged.items()}
    beyond = [
        item
        for item, rows in charged.items()
        if amounts[item] - metered
        > slack + sum(rounding(r.quantity or ZERO) * 1000 / r.per.scale for r in rows)
    ]
    if beyond and len(beyond) == len(charged):
        # Every row has more, so the likelier cause is a stretch of the meter that we missed.
        yield Gap(Subject.QUANTITY, Why.MISREAD)
    elif beyond:
        crowns = sum(
            (cost_of(charged[item]) * (1 - metered / amounts[item]) for item in beyond),
            ZERO,
        )
        most = max(amounts[item] for item in beyond)
        yield Difference(Subject.QUANTITY, most, metered, round_money(crowns * vat))
    elif any(abs(amount - metered) <= slack + 5 for amount in amounts.values()):
        yield Passed(Subject.QUANTITY)
