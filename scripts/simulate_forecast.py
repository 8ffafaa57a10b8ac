"""How often the forecast's range holds the true bill: python -m scripts.simulate_forecast [YEARS]

Each simulated household reads its meter as every month begins. Its heating departs from the
normal by 15 % a month (one standard deviation) and its other gas by 10 %; the consumption that it
states is off by 15 %. The true bill is worked out here, apart from the forecast.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from random import Random
from statistics import mean

from pricing import Area, Consumption, Household, Market, Unit, band_for
from pricing.contract import Contract
from pricing.diary.costs import Supply
from pricing.diary.forecast import Account, forecast
from pricing.diary.readings import Reading
from pricing.estimate import Home
from pricing.seasons import add_months
from tariffs import load_shipped

SEED = 23
PRICE, FEE = 1300, 130
SHARES = (0.19, 0.16, 0.14, 0.09, 0.02, 0, 0, 0, 0.01, 0.08, 0.14, 0.17)
WINTER = (11, 12, 1, 2, 3)
# What the household says of itself, and between which bounds heating's true part lies.
HOMES = (
    (Home(heating=True, hot_water=True), 0.65, 0.92),
    (Home(heating=True, hot_water=False, cooking=True), 0.9, 0.99),
    (Home(heating=True), 0.65, 1),
)


@dataclass(frozen=True)
class Trial:
    """`error` and `width` are parts of the true bill; `width` is the range's farther half."""

    months_read: int
    winter_months: int
    error: float
    width: float
    held: bool


def trials(market: Market, years: int) -> Iterator[Trial]:
    random = Random(SEED)
    for index in range(years):
        yield from _year(market, random, add_months(date(2026, 1, 1), index % 12))


def _year(market: Market, random: Random, start: date) -> Iterator[Trial]:
    home, least, most = random.choice(HOMES)
    normal, heating = random.uniform(800, 3000), random.uniform(least, most)
    firsts = [add_months(start, month) for month in range(12)]
    used = [
        normal * heating * SHARES[first.month - 1] * random.gauss(1, 0.15)
        + normal * (1 - heating) / 12 * random.gauss(1, 0.1)
        for first in firsts
    ]
    bill = _true_bill(market, sum(used) * random.uniform(11.1, 11.35) / 1000)
    stated = Consumption(Decimal(round(normal * random.gauss(1, 0.15))), Unit.M3)
    household = Household(stated, Area.GASNET)
    supplies = [Supply(Contract(price=Decimal(PRICE), fee=Decimal(FEE)))]
    diary = [Reading(day, Decimal(round(sum(used[:month])))) for month, day in enumerate(firsts)]
    account = Account(start, Decimal(3000))
    for read, today in enumerate(firsts):
        told = forecast(market, household, home, supplies, diary[: read + 1], account, today).bill
        low, likely, high = float(told.low), float(told.likely), float(told.high)
        winter = sum(first.month in WINTER for first in firsts[:read])
        width = max(high - likely, likely - low) / bill
        yield Trial(read, winter, likely / bill - 1, width, low <= bill <= high)


def _true_bill(market: Market, mwh: float) -> float:
    prices = market.regulated_from(Area.GASNET, date(2026, 1, 1))[0]
    band = band_for(prices.bands, Decimal(mwh))
    if band is None or band.price is None or band.fee is None:
        raise ValueError(f"no band holds {mwh} MWh")
    per_mwh = PRICE + float(band.price) + float(prices.market_operator or 0)
    return (mwh * per_mwh + 12 * (FEE + float(band.fee))) * 1.21


def main() -> int:
    found = list(trials(load_shipped(), int(sys.argv[1]) if sys.argv[1:] else 360))
    by_month = defaultdict(list)
    for trial in found:
        by_month[trial.months_read].append(trial)
    print("months read  mean error  mean range  range holds")
    for month, some in by_month.items():
        error, width = mean(abs(t.error) for t in some), mean(t.width for t in some)
        print(f"{month:11}  {error:10.1%}  {width:10.1%}  {mean(t.held for t in some):11.1%}")
    held = mean(trial.held for trial in found)
    widest = max(trial.width for trial in found if trial.winter_months >= 3)
    print(f"The range holds in {held:.1%} (target 90 %).")
    print(f"From three winter months on it is at most ±{widest:.1%} (target 15 %).")
    return int(held < 0.9 or widest > 0.15)


if __name__ == "__main__":
    sys.exit(main())
