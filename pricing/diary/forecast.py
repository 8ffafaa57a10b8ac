"""Deposits against cost: today, and at the next bill."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import ROUND_CEILING, Decimal
from enum import StrEnum

from pricing.diary import yearly
from pricing.diary.costs import (
    Stretch,
    Supply,
    lines_of,
    measured_gas,
    stretches,
    total_of,
    with_meter_factor,
)
from pricing.diary.readings import Reading, Span, spans
from pricing.diary.yearly import Period, Shortcoming, YearlyGas, part_of_year
from pricing.estimate import Home
from pricing.household import Household, Usage, usage_of
from pricing.lines import Line
from pricing.market import Market
from pricing.money import ZERO
from pricing.ranges import Range
from pricing.seasons import DAY, add_months, year_after

# Our assumptions, as standard deviations: a stated yearly consumption against the normal one,
# and the true kWh per m³ against the one used.
STATED_DEVIATION = Decimal("0.15")
FACTOR_DEVIATION = Decimal("0.007")
DUE_AFTER = 14 * DAY
LEAST_MWH = Decimal("0.001")


@dataclass(frozen=True, slots=True)
class Account:
    """The billing year from `start`, and its monthly deposit.

    Deposits are taken to be paid in the middle of each of its first `payments` months. `paid` is
    their sum up to today, for someone whose deposit has changed.
    """

    start: date
    deposit: Decimal
    paid: Decimal | None = None
    payments: int = 12

    def __post_init__(self) -> None:
        if not 1 <= self.payments <= 12:
            raise ValueError(f"a year has 1 to 12 deposits, not {self.payments}")

    @property
    def stop(self) -> date:
        """The first day that the bill does not cover."""
        return year_after(self.start)

    @property
    def due_days(self) -> list[date]:
        return [add_months(self.start, month) + DUE_AFTER for month in range(self.payments)]


class Assumption(StrEnum):
    DEFAULT_FACTOR = "default_factor"
    REGULATED_CARRIED = "regulated_carried"
    EARLIER_PRICES = "earlier_prices"  # some past days take the first prices that we know
    FIXATION_ENDS = "fixation_ends"  # the days after it take `pricing.contract.sequel`


@dataclass(frozen=True, slots=True)
class Point:
    """The cost with VAT, and the deposits, from the billing year's start until `day` begins."""

    day: date
    cost: Range
    paid: Decimal


@dataclass(frozen=True, slots=True)
class Forecast:
    """The expected gas, cost and deposits up to the next bill.

    All money is with VAT. A balance is an overpayment, and arrears are negative. Where `year` is a
    shortcoming, unread days take the stated consumption. `m3` is the billing year's gas, `lines`
    are the likely bill's, and `points` run from its start to its end.
    """

    account: Account
    year: YearlyGas | Shortcoming
    factor: Decimal
    m3: Range
    lines: tuple[Line, ...]
    today: Point
    points: tuple[Point, ...]
    deposits_left: int
    assumptions: frozenset[Assumption]

    @property
    def bill(self) -> Range:
        return self.points[-1].cost

    @property
    def balance(self) -> Range:
        return self.bill.subtracted_from(self.points[-1].paid)

    @property
    def even_deposit(self) -> Decimal | None:
        """The deposit from now on, in whole crowns, that ends at zero; None if none is left."""
        if not self.deposits_left:
            return None
        owed = max(self.bill.likely - self.today.paid, ZERO)
        return (owed / self.deposits_left).quantize(Decimal(1), ROUND_CEILING)


def billing_year_start(bill_month: int, today: date) -> date:
    """The running billing year's first day, taking it to turn as the bill's month begins."""
    start = date(today.year, bill_month, 1)
    return start if start <= today else add_months(start, -12)


def forecast(
    market: Market,
    household: Household,
    home: Home,
    supplies: Sequence[Supply],
    diary: Sequence[Reading],
    account: Account,
    today: date,
) -> Forecast:
    """Forecast the billing year's cost and balance.

    Raises `Refusal` if a contract has no known price, such as a spot one.
    """
    if not account.start <= today <= account.stop:
        raise ValueError(f"{today} is not in the billing year from {account.start}")
    usage = usage_of(with_meter_factor(household))
    year = yearly.yearly_gas(diary, home, household.consumption)
    heating = yearly.heating_part(home, household.consumption)
    stated = None if isinstance(year, YearlyGas) else usage.mwh * 1000 / usage.factor
    period = (account.start, account.stop)
    cases = _gas_cases(diary, heating, stated, period)
    totals = [case(*period) for case in cases]
    priced = [
        stretches(market, household, supplies, _usage(m3, usage.factor), period) for m3 in totals
    ]
    points = {}
    for day in _chart_days(account, today):
        lines = (lines_of(each, case, day) for each, case in zip(priced, cases, strict=True))
        costs = [total_of(market, each, today) for each in lines]
        # A little more gas can fall in a cheaper band.
        cost = Range(min(costs), costs[1], max(costs))
        points[day] = Point(day, cost, _paid(account, day, today))
    return Forecast(
        account=account,
        year=year,
        factor=usage.factor,
        m3=Range(*(Decimal(round(m3)) for m3 in totals)),
        lines=lines_of(priced[1], cases[1]),
        today=points[today],
        points=tuple(points.values()),
        deposits_left=sum(day >= today for day in account.due_days),
        assumptions=_assumptions(market, household, supplies, priced[1]),
    )


@dataclass(frozen=True)
class _Gas:
    """The m³ of any period: as measured, and elsewhere the normal part of `yearly_m3`."""

    measured: Sequence[Span]
    heating: Decimal
    yearly_m3: Decimal
    scale_measured: Decimal = Decimal(1)
    scale_unread: Decimal = Decimal(1)

    def __call__(self, start: date, stop: date) -> Decimal:
        read = measured_gas(self.measured, start, stop, self.heating)
        return read * self.scale_measured + self.unread(start, stop) * self.scale_unread

    def unread(self, start: date, stop: date) -> Decimal:
        gaps = _unread_periods(self.measured, start, stop)
        return self.yearly_m3 * sum((part_of_year(*gap, self.heating) for gap in gaps), ZERO)


def _gas_cases(
    diary: Sequence[Reading], heating: Range, stated_m3: Decimal | None, period: Period
) -> tuple[_Gas, _Gas, _Gas]:
    """The least, the likely and the most gas. With no `stated_m3`, the readings tell the year."""
    measured, recent = spans(diary), yearly.recent_spans(diary)
    one_end, likely, other_end = (
        _Gas(measured, part, stated_m3 or yearly.normal_year(recent, part))
        for part in yearly.cases(heating)
    )
    level = STATED_DEVIATION**2
    if stated_m3 is None:
        level = yearly.relative_variance([(s.start, s.stop) for s in recent], heating.likely)
    unread, total = likely.unread(*period), likely(*period)
    gaps = _unread_periods(measured, *period)
    unread_variance = unread**2 * level + likely.yearly_m3**2 * yearly.variance(
        gaps, heating.likely
    )
    # A span that crosses the year's edge is split by the normal season, which may be off too.
    crossing = [
        min(yearly.variance([side], heating.likely) for side in ((s.start, day), (day, s.stop)))
        for s in measured
        for day in period
        if s.start < day < s.stop
    ]
    read_variance = likely.yearly_m3**2 * sum(crossing, ZERO) + (total * FACTOR_DEVIATION) ** 2
    of_use = yearly.even_variance(one_end(*period), other_end(*period))
    margin = (unread_variance + read_variance + of_use).sqrt() * yearly.RANGE_DEVIATIONS
    on_read = min(read_variance.sqrt() * yearly.RANGE_DEVIATIONS, total - unread)
    if not unread:
        on_read = margin

    def moved(sign: int) -> _Gas:
        read = 1 + sign * on_read / (total - unread) if total > unread else Decimal(1)
        rest = 1 + sign * (margin - on_read) / unread if unread else Decimal(1)
        return replace(likely, scale_measured=max(read, ZERO), scale_unread=max(rest, ZERO))

    return moved(-1), likely, moved(1)


def _unread_periods(measured: Sequence[Span], start: date, stop: date) -> list[Period]:
    gaps = []
    for span in measured:
        gaps.append((start, min(stop, span.start)))
        start = max(start, span.stop)
    return [(first, last) for first, last in (*gaps, (start, stop)) if first < last]


def _usage(m3: Decimal, factor: Decimal) -> Usage:
    return Usage(max(m3 * factor / 1000, LEAST_MWH), factor)


def _chart_days(account: Account, today: date) -> list[date]:
    """A deposit shows as paid from the day after it is due."""
    middles = (add_months(account.start, month) + DUE_AFTER + DAY for month in range(12))
    return sorted({account.start, today, account.stop, *middles})


def _paid(account: Account, day: date, today: date) -> Decimal:
    """The deposits due before the day."""
    past, due = (sum(each < until for each in account.due_days) for until in (today, day))
    if account.paid is None:
        return account.deposit * due
    if day >= today:
        return account.paid + account.deposit * (due - past)
    return account.paid * due / past if past else ZERO


def _assumptions(
    market: Market, household: Household, supplies: Sequence[Supply], priced: Sequence[Stretch]
) -> frozenset[Assumption]:
    stop = priced[-1].stop
    known_until = max(r.valid_to for r in market.regulated if r.area is household.area)
    ordered = sorted(supplies, key=lambda supply: supply.start)
    ends = [min(supply.start, stop) for supply in ordered[1:]] + [stop]
    holds = {
        Assumption.DEFAULT_FACTOR: household.factor is None,
        Assumption.REGULATED_CARRIED: known_until + DAY < stop,
        Assumption.EARLIER_PRICES: any(stretch.assumed for stretch in priced),
        Assumption.FIXATION_ENDS: any(
            supply.contract.fixed_until and supply.contract.fixed_until + DAY < end
            for supply, end in zip(ordered, ends, strict=True)
        ),
    }
    return frozenset(assumption for assumption, true in holds.items() if true)
