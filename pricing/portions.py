"""A quoted year cut into units of gas and of time. All is with VAT, unless it says net."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from statistics import median_low

from pricing.household import Consumption, Unit
from pricing.lines import Basis, Line, LineKind
from pricing.money import ZERO, round_money
from pricing.quote import Quote
from pricing.ranking import Ranking
from pricing.seasons import DAY, EVEN, Weights, add_months, share, weights_for

# What emission allowances of 45 to 55 € would add, by Fakta o klimatu's 6.05 Kč/MWh a euro.
ALLOWANCES_PER_MWH = (Decimal(270), Decimal(330))
# A degree is a sixteenth of the gap between 20 °C indoors and a heating season's 4 °C.
ONE_DEGREE = Decimal("0.06")


def converted(gas: Consumption, unit: Unit, factor: Decimal) -> Consumption:
    return replace(
        gas, amount=gas.kwh(factor) / Consumption(Decimal(1), unit).kwh(factor), unit=unit
    )


def per_unit(year: Quote, unit: Unit) -> Decimal:
    """The average cost of one unit of gas, monthly fees included."""
    return round_money(year.total / _gas(year, unit))


def one_more(year: Quote, unit: Unit) -> Decimal:
    """The cost of one more unit of gas, without the monthly fees, which are paid anyway."""
    return round_money(_for_gas(year) / _gas(year, unit))


def going_prices(ranking: Ranking) -> tuple[Decimal, Decimal]:
    """The lowest and the median of the suppliers' net prices for a MWh, over the year."""
    prices = [round_money(year.amount(LineKind.SUPPLY_ENERGY) / year.mwh) for year in ranking]
    return min(prices), median_low(prices)


def a_month(year: Quote, *kinds: LineKind) -> Decimal:
    return round_money(year.with_vat(year.amount(*kinds)) / 12)


def a_day(year: Quote) -> Decimal:
    return round_money(year.total / 365)


def in_months(year: Quote, months: Collection[int]) -> Decimal:
    """The gas burnt in those calendar months, and their fees."""
    net = ZERO
    for line in year.lines:
        weights = weights_for(year.mwh) if line.kind.basis is Basis.MWH else EVEN
        if whole := share(line.start, line.end + DAY, weights):
            part = sum(_share_of(line, month, weights) for month in months) / whole
            net += line.amount * part.numerator / part.denominator
    return year.with_vat(round_money(net))


def a_january_day(year: Quote) -> Decimal:
    return round_money(in_months(year, (1,)) / 31)


def one_degree(year: Quote) -> Decimal:
    """What a degree less saves, were all the gas for heating."""
    return round_money(_for_gas(year) * ONE_DEGREE)


def allowances(year: Quote) -> tuple[Decimal, Decimal]:
    least, most = ALLOWANCES_PER_MWH
    return least * year.mwh, most * year.mwh


def _gas(year: Quote, unit: Unit) -> Decimal:
    return converted(Consumption(year.mwh, Unit.MWH), unit, year.factor).amount


def _for_gas(year: Quote) -> Decimal:
    return year.with_vat(year.net - year.amount(LineKind.SUPPLY_FEE, LineKind.DISTRIBUTION_FEE))


def _share_of(line: Line, month: int, weights: Weights) -> Fraction:
    """A year that starts in the middle of a month has that month at both ends."""
    firsts = (date(year, month, 1) for year in {line.start.year, line.end.year})
    spans = ((max(day, line.start), min(add_months(day, 1), line.end + DAY)) for day in firsts)
    return sum((share(start, stop, weights) for start, stop in spans), Fraction(0))
