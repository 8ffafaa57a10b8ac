"""The supplier's rows, held against the price that was signed."""

from collections.abc import Iterator
from decimal import Decimal

from pricing.bill_check.findings import Difference, Finding, Gap, Passed, Subject, Why
from pricing.bill_check.invoice import Days, Invoice, Item, Row
from pricing.bill_check.known import Known, Needed
from pricing.money import ZERO, round_money
from pricing.seasons import DAY, EVEN, HEATING, share

# People remember a price in whole crowns.
_SLACK = 1


def check_contract(
    invoice: Invoice, period: Days | None, known: Known, vat: Decimal
) -> Iterator[Finding]:
    if known.price is None and invoice.of(Item.SUPPLY):
        yield Gap(Subject.PRICE, Why.NOT_KNOWN, needs=Needed.PRICE)
    discounts = invoice.of(Item.DISCOUNT)
    # A discount in per cent or as one sum may be what brings the price down to the agreed one.
    exact = all(row.multiplies and (row.per.energy or row.per.time) for row in discounts)
    for subject, item, agreed in (
        (Subject.PRICE, Item.SUPPLY, known.price),
        (Subject.FEE, Item.SUPPLY_FEE, known.fee),
    ):
        rows = [row for row in invoice.of(item) if row.multiplies]
        for row, rate in _whole_rates(rows, discounts):
            days = row.period or period
            if agreed is None or (days and not _part_in_term(row, days, known)):
                continue
            if rate - agreed < _SLACK:
                yield Passed(subject)
                continue
            part = _part_in_term(row, days, known) if days else Decimal(1)
            crowns = round_money(row.units * part * (rate - agreed) * vat)
            if needs := _missing(known):
                yield Gap(subject, Why.NOT_KNOWN, row, needs=needs, crowns=crowns)
            else:
                sure = exact and row.sure and bool(days and known.fixed_until)
                yield Difference(subject, round_money(rate), agreed, crowns, row, sure=sure)


def _missing(known: Known) -> Needed | None:
    """A higher price may be an earlier contract's, or one that the supplier was free to raise."""
    if known.price_from is None:
        return Needed.PRICE_FROM
    return Needed.FIXED_UNTIL if known.fixed_until is None and known.fixed is not False else None


def _whole_rates(rows: list[Row], discounts: list[Row]) -> Iterator[tuple[Row, Decimal]]:
    """One row for each amount of gas or time, with all the parts of its price added."""
    parts: dict[tuple[Days | None, Decimal], list[Row]] = {}
    for row in rows:
        parts.setdefault((row.period, row.units), []).append(row)
    for same in parts.values():
        first = same[0]
        off = [
            each
            for each in discounts
            if (each.per.energy, each.per.time) == (first.per.energy, first.per.time)
            and each.overlaps(first)
        ]
        yield first, sum({each.name: each.rate for each in (*same, *off)}.values(), ZERO)


def _part_in_term(row: Row, days: Days, known: Known) -> Decimal:
    """How much of the row falls within the contract; of two estimates, the smaller."""
    first = max(days[0], known.price_from or days[0])
    last = min(days[1], known.fixed_until or days[1])
    if first > last:
        return ZERO
    part = min(
        share(first, last + DAY, weights) / whole
        for weights in ((EVEN, HEATING) if row.per.energy else (EVEN,))
        if (whole := share(days[0], days[1] + DAY, weights))
    )
    return Decimal(part.numerator) / part.denominator
