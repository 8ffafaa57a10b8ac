"""The running cost of gas against a heat pump and direct electric heating."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from pricing.contract import quote_beside
from pricing.estimate import COOKING_KWH_A_PERSON, Home
from pricing.household import Consumption, Unit
from pricing.lines import LineKind
from pricing.market import Market
from pricing.money import ZERO, round_money
from pricing.quote import Quote
from pricing.ranges import Range
from pricing.seasons import HEATING, split_year, year_after

# Our assumptions, which the customer is told. A boiler's is of the gross calorific value that
# bills charge, from an old one to a condensing one; a pump's is its mean over the year.
BOILER_EFFICIENCY = Range(Decimal("0.75"), Decimal("0.85"), Decimal("0.95"))
PUMP_EFFICIENCY = Range(Decimal("2.5"), Decimal("3.2"), Decimal(4))
USUAL_PEOPLE = 3


@dataclass(frozen=True, slots=True)
class ElectricityPrice:
    """A heating tariff from a day, with VAT: a MWh in the low tariff, and the regulated fees."""

    valid_from: date
    per_mwh: Decimal
    monthly_fees: Decimal
    source: str


@dataclass(frozen=True, slots=True)
class OwnFigures:
    """The pump's yearly MWh of electricity or its efficiency, and a MWh's price with VAT."""

    pump_mwh: Decimal | None = None
    pump_efficiency: Decimal | None = None
    per_mwh: Decimal | None = None

    def __post_init__(self) -> None:
        for figure in (self.pump_mwh, self.pump_efficiency, self.per_mwh):
            if figure is not None and not (figure.is_finite() and figure > 0):
                raise ValueError(f"a figure of electric heating must be above zero, not {figure}")


@dataclass(frozen=True, slots=True)
class ElectricHeating:
    """A year's electricity, its cost, and the saving against gas; a loss is negative."""

    mwh: Range
    cost: Range
    saving: Range


@dataclass(frozen=True, slots=True)
class HeatingComparison:
    """A year of heating with gas against electricity, with VAT.

    Electricity's monthly fees are left out, as the home already pays some. `gas_ending` is the part
    of the gas bill that would end: all of it, with `gas_fees`, unless they go on cooking with gas
    for `gas_kept`. `prices` is empty if they gave their own.
    """

    gas_ending: Decimal
    gas_fees: Decimal
    gas_kept: Quote | None
    per_mwh: Decimal
    prices: tuple[ElectricityPrice, ...]
    pump: ElectricHeating
    direct: ElectricHeating


def compare_heating(
    market: Market,
    gas: Quote,
    home: Home,
    electricity: Sequence[ElectricityPrice],
    own: OwnFigures | None = None,
) -> HeatingComparison | None:
    """Compare heating by gas and by electricity.

    `gas` is their year on gas. None where all of it is for cooking.
    """
    own = own or OwnFigures()
    cooking = Decimal(COOKING_KWH_A_PERSON * (home.people or USUAL_PEOPLE)) / 1000
    replaced = gas.mwh - cooking if home.cooking else gas.mwh
    if replaced <= 0 or (home.heating is False and not home.hot_water and not home.tops_up):
        return None
    kept = None
    if home.cooking:
        cooks = replace(gas.household, consumption=Consumption(cooking, Unit.MWH))
        kept = quote_beside(market, gas.offer, cooks, gas.on)
    ending = gas.total - (kept.total if kept else ZERO)
    prices = () if own.per_mwh else _in_the_year(electricity, gas.on)
    per_mwh = own.per_mwh or _mean_price(prices, gas.on)

    def option(mwh: Range) -> ElectricHeating:
        cost = Range(*(round_money(each * per_mwh) for each in (mwh.low, mwh.likely, mwh.high)))
        return ElectricHeating(mwh, cost, cost.subtracted_from(ending))

    boiler = BOILER_EFFICIENCY
    heat = Range(replaced * boiler.low, replaced * boiler.likely, replaced * boiler.high)
    fees = gas.with_vat(gas.amount(LineKind.SUPPLY_FEE, LineKind.DISTRIBUTION_FEE))
    return HeatingComparison(
        ending, fees, kept, per_mwh, prices, option(_pump_mwh(heat, own)), option(heat)
    )


def _pump_mwh(heat: Range, own: OwnFigures) -> Range:
    if own.pump_mwh:
        return Range(own.pump_mwh, own.pump_mwh, own.pump_mwh)
    given = own.pump_efficiency
    pump = Range(given, given, given) if given else PUMP_EFFICIENCY
    return Range(heat.low / pump.high, heat.likely / pump.likely, heat.high / pump.low)


def _in_the_year(prices: Sequence[ElectricityPrice], on: date) -> tuple[ElectricityPrice, ...]:
    """The one in force on the day, or else the first, and its successors within twelve months."""
    first, *rest = sorted(prices, key=lambda price: price.valid_from)
    begun = [first, *(price for price in rest if price.valid_from <= on)]
    return begun[-1], *(price for price in rest if on < price.valid_from < year_after(on))


def _mean_price(prices: Sequence[ElectricityPrice], on: date) -> Decimal:
    """Weighted by the heating that falls under each."""
    shares = split_year([on, *(price.valid_from for price in prices[1:])], HEATING)
    parts = (p.per_mwh * s.numerator / s.denominator for p, s in zip(prices, shares, strict=True))
    return round_money(sum(parts, ZERO))
