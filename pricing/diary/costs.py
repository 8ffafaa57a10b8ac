"""What gas burnt on known days costs, as prices and contracts change under it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from pricing.charges import Year
from pricing.contract import Contract, own_quote
from pricing.diary.readings import Reading, Span, gas_used, spans
from pricing.diary.yearly import Period, decimal, heating_part, part_of_year
from pricing.estimate import Home
from pricing.household import Consumption, Household, Unit, Usage, usage_of
from pricing.lines import Basis, Charge, Line
from pricing.market import Market
from pricing.money import ZERO, round_money
from pricing.offer import Offer
from pricing.quote import vat_on
from pricing.refusal import Refusal, RefusalReason
from pricing.seasons import DAY, EVEN, share

# Real bills give 11.2 to 11.3 kWh/m³; the price lists' 10.55 would hide 6 % of the cost.
METER_FACTOR = Decimal("11.2")

# The m³ burnt from one day up to, but not on, another.
Gas = Callable[[date, date], Decimal]


@dataclass(frozen=True, slots=True)
class Supply:
    """A contract that holds from `start` until a later one does. The first also holds before."""

    contract: Contract
    start: date = date.min


@dataclass(frozen=True, slots=True)
class Stretch:
    """Days with the same prices. `assumed` marks prices that are known only for later days."""

    start: date
    stop: date
    charges: tuple[Charge, ...]
    usage: Usage
    assumed: bool


@dataclass(frozen=True, slots=True)
class GasCost:
    """The cost of measured gas. `total` includes VAT and the days' monthly fees."""

    gas: Span
    factor: Decimal
    lines: tuple[Line, ...]
    total: Decimal


def with_meter_factor(household: Household) -> Household:
    return replace(household, factor=household.factor or METER_FACTOR)


def cost_of_readings(
    market: Market,
    household: Household,
    home: Home,
    supplies: Sequence[Supply],
    readings: Sequence[Reading],
) -> GasCost | None:
    """The cost of the gas between the first and last reading; None if the gas is unknown.

    It is priced in the household's band.
    """
    used = gas_used(readings)
    if used is None:
        return None
    usage, measured = usage_of(with_meter_factor(household)), spans(readings)
    heating = heating_part(home, household.consumption).likely
    priced = stretches(market, household, supplies, usage, (used.start, used.stop))
    lines = lines_of(priced, lambda start, stop: measured_gas(measured, start, stop, heating))
    return GasCost(used, usage.factor, lines, total_of(market, lines, used.stop))


def measured_gas(measured: Iterable[Span], start: date, stop: date, heating: Decimal) -> Decimal:
    """The spans' m³ that fall in the period. Within a span, gas is spread by season."""
    total = ZERO
    for span in measured:
        first, last = max(start, span.start), min(stop, span.stop)
        if first < last:
            # Gas burnt in a summer was not heating, whatever the home was said to use it for.
            part = heating if part_of_year(span.start, span.stop, heating) else ZERO
            whole = part_of_year(span.start, span.stop, part)
            total += span.m3 * part_of_year(first, last, part) / whole
    return total


def stretches(
    market: Market, household: Household, supplies: Sequence[Supply], usage: Usage, period: Period
) -> list[Stretch]:
    """The period, cut wherever a price changes. `usage` is the year's, which picks the band."""
    yearly = Consumption(usage.mwh, Unit.MWH)
    household = replace(household, consumption=yearly, factor=usage.factor)
    ordered = sorted(supplies, key=lambda supply: supply.start)
    day, end = period
    cuts = {end, *(supply.start for supply in ordered)}
    for supply in ordered:
        lists = market.lists(supply.contract.followed_offer or "", household.area)
        cuts.update(offer.valid_from for offer in lists)
    found = []
    while day < end:
        contract = [ordered[0], *(s for s in ordered if s.start <= day)][-1].contract
        year = _year(market, household, usage, day)
        offer = _offer(market, contract, household, year.day)
        charges = year.supply_charges(offer) + year.regulated_charges()
        changes = (edge for charge in charges for edge in (charge.start, charge.end + DAY))
        stop = min(cut for cut in (*cuts, *changes) if cut > day)
        first = tuple(charge for charge in charges if charge.start == year.day)
        found.append(Stretch(day, stop, first, usage, day < max(year.day, offer.valid_from)))
        day = stop
    return found


def lines_of(priced: Iterable[Stretch], gas: Gas, until: date = date.max) -> tuple[Line, ...]:
    """The charges for the days before `until`, a line for each kind and unit price.

    They are rounded as a quote's are.
    """
    parts: dict[object, list[Line]] = defaultdict(list)
    for whole in (stretch for stretch in priced if stretch.start < until):
        stretch = replace(whole, stop=min(whole.stop, until))
        for line in _unrounded_lines(stretch, gas(stretch.start, stretch.stop)):
            parts[line.kind, line.unit_price].append(line)
    lines = []
    for same in parts.values():
        quantity = sum((line.quantity for line in same), ZERO)
        amount = round_money(quantity * same[0].unit_price)
        lines.append(replace(same[0], quantity=quantity, amount=amount, end=same[-1].end))
    return tuple(lines)


def total_of(market: Market, lines: Iterable[Line], on: date) -> Decimal:
    net = sum((line.amount for line in lines), ZERO)
    return net + vat_on(net, market.taxes_on(on).vat_percent)


def _unrounded_lines(stretch: Stretch, m3: Decimal) -> Iterator[Line]:
    time = share(stretch.start, stretch.stop, EVEN)
    for charge in stretch.charges:
        if charge.basis is Basis.MWH:
            quantity = m3 * stretch.usage.factor / 1000
        elif charge.basis is Basis.MONTHS:
            quantity = decimal(12 * time)
        else:
            part = time / share(charge.start, charge.end + DAY, EVEN)
            quantity = charge.line(stretch.usage).quantity * decimal(part)
        amount, end = quantity * charge.unit_price, stretch.stop - DAY
        yield Line(charge.kind, quantity, charge.unit_price, amount, stretch.start, end)


def _year(market: Market, household: Household, usage: Usage, day: date) -> Year:
    """From the day or, where its regulated prices are unknown, from the next known ones."""
    periods = [prices for prices in market.regulated if prices.area is household.area]
    if not any(prices.valid_from <= day <= prices.valid_to for prices in periods):
        day = min((p.valid_from for p in periods if p.valid_from > day), default=day)
    year = Year.of(
        market, household.area, day, usage.mwh, ztp=household.ztp, business=household.business
    )
    # By the heating shares, a price that holds only in summer would get no charge at all.
    return replace(year, gas_weights=EVEN)


def _offer(market: Market, contract: Contract, household: Household, day: date) -> Offer:
    """The contract's prices on the day, or its first known list for a day before that."""
    lists = market.lists(contract.followed_offer or "", household.area)
    year = own_quote(market, contract, household, max(day, lists[0].valid_from) if lists else day)
    if year is None:
        raise Refusal(RefusalReason.NO_OFFER_BAND, f"the contract has no known price on {day}")
    return year.offer
