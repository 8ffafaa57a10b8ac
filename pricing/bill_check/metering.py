"""From the meter's readings to the quantities that are charged."""

from collections.abc import Iterator
from decimal import Decimal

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
from pricing.money import ZERO, round_money

_BY_ENERGY = (Item.SUPPLY, Item.DISTRIBUTION, Item.MARKET_OPERATOR)


def check_metering(invoice: Invoice, period: Days | None, vat: Decimal) -> Iterator[Finding]:
    mwh = mwh_in(invoice.of(Item.SUPPLY))
    cost = cost_of(row for row in invoice.rows if row.per.energy)
    a_kwh = cost * vat / mwh / 1000 if mwh else None
    if not invoice.meters:
        yield Gap(Subject.READINGS, Why.NOT_PRINTED)
        yield Gap(Subject.ENERGY, Why.NOT_PRINTED)
    for meter in invoice.meters:
        yield _readings(meter, a_kwh)
        yield _energy(meter, a_kwh)
    if period:
        yield from _quantities(invoice, period, vat)


def _readings(meter: Metered, a_kwh: Decimal | None) -> Finding:
    if meter.start is None or meter.end is None or meter.volume is None:
        return Gap(Subject.READINGS, Why.NOT_PRINTED)
    passed = meter.end - meter.start
    if passed < 0:
        # The counter has gone round, or the meter was changed.
        passed += 10 ** len(str(int(meter.start)))
    # The volume may be printed with its coefficient already applied.
    if any(abs(passed * by - meter.volume) < 1 for by in (1, meter.coefficient or 1)):
        return Passed(Subject.READINGS)
    factor = meter.factor or (meter.kwh / meter.volume if meter.kwh and meter.volume else None)
    crowns = round_money((meter.volume - passed) * factor * a_kwh) if factor and a_kwh else None
    sure = meter.sure and meter.end >= meter.start
    carried = not _gives(passed, meter)
    return Difference(
        Subject.READINGS, meter.volume, passed, crowns, meter=meter, sure=sure, carried=carried
    )


def _energy(meter: Metered, a_kwh: Decimal | None) -> Finding:
    passed = None if meter.start is None or meter.end is None else meter.end - meter.start
    volumes = [volume for volume in (meter.volume, passed) if volume is not None]
    if not volumes or meter.kwh is None or meter.factor is None:
        return Gap(Subject.ENERGY, Why.NOT_PRINTED)
    if any(_gives(volume, meter) for volume in volumes):
        return Passed(Subject.ENERGY)
    kwh = volumes[0] * meter.factor
    crowns = round_money((meter.kwh - kwh) * a_kwh) if a_kwh else None
    return Difference(Subject.ENERGY, meter.kwh, kwh, crowns, meter=meter, sure=meter.sure)


def _gives(volume: Decimal, meter: Metered) -> bool:
    """Whether the meter's kWh were made of so many m³."""
    if meter.kwh is None or meter.coefficient is None or meter.calorific is None:
        return False
    kwh = volume * meter.coefficient * meter.calorific
    # Some bills round the corrected volume to a whole m³ on the way.
    slack = rounding(meter.kwh) + meter.calorific / 2 + volume * rounding(meter.calorific)
    if meter.coefficient != 1:
        slack += kwh * rounding(meter.coefficient)
    return abs(kwh - meter.kwh) <= slack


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
    if beyond:
        crowns = sum(
            (cost_of(charged[item]) * (1 - metered / amounts[item]) for item in beyond),
            ZERO,
        )
        # Where every row has more, the likelier cause is a stretch of the meter that we missed.
        sure = len(beyond) < len(charged) and all(r.sure for i in beyond for r in charged[i])
        most = max(amounts[item] for item in beyond)
        yield Difference(Subject.QUANTITY, most, metered, round_money(crowns * vat), sure=sure)
    elif any(abs(amount - metered) <= slack + 5 for amount in amounts.values()):
        yield Passed(Subject.QUANTITY)
