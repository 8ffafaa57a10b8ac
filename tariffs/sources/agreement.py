"""Regulated prices from suppliers' lists. Nobody checks them, so two suppliers must agree."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import combinations

from pricing import Area, Market, RegulatedPrices
from tariffs.changes import Origin, Period, Submission
from tariffs.changes.periods import Periods


@dataclass(frozen=True, slots=True)
class Witness:
    """The regulated prices that one supplier's list prints.

    `digest` tells one file from another: sister companies may link the very same list.
    """

    supplier: str
    digest: str
    prices: RegulatedPrices


def agreed(witnesses: Iterable[Witness], market: Market, today: date) -> Submission:
    """The regulated prices on which the lists agree.

    Only periods that are not known yet: what the operator has published is never replaced.
    """
    news: dict[tuple[Area, date], list[Witness]] = defaultdict(list)
    for witness in witnesses:
        prices = witness.prices
        known = (r for r in market.regulated if r.area is prices.area)
        if prices.valid_to >= today and all(r.valid_to < prices.valid_from for r in known):
            news[prices.area, prices.valid_from].append(witness)
    found = Submission()
    for (area, start), group in sorted(news.items()):
        what = f"the regulated prices of {area} from {start}"
        versions = dict(_versions(group))
        if len(versions) != 1:
            names = ", ".join(sorted({witness.supplier for witness in group}))
            found.remarks.append(f"{what} wait for two suppliers' lists to agree; read: {names}")
            continue
        (prices,) = versions.values()
        period = Period(Origin("the suppliers' lists", what), prices)
        trial = Periods(market, today)
        trial.take(Submission(periods=[*found.periods, period]))
        if doubts := [*trial.problems, *trial.slips]:
            found.remarks.append(f"{what} are not published: {doubts[0].message}")
        else:
            found.periods.append(period)
    return found


def _versions(group: Sequence[Witness]) -> Iterator[tuple[RegulatedPrices, RegulatedPrices]]:
    """For each pair that agrees: the prices up to 63 MWh, and all that the two agree on.

    The fullest come last. Many lists leave out the band over 63 MWh.
    """
    pairs = []
    for one, other in combinations(group, 2):
        apart = one.supplier != other.supplier and one.digest != other.digest
        if apart and (core := _core(one.prices)) == _core(other.prices):
            bands = one.prices.bands if one.prices.bands == other.prices.bands else core.bands
            source = f"The price lists of {one.supplier} and {other.supplier} agree"
            pairs.append((core, replace(core, bands=bands, source=source)))
    yield from sorted(pairs, key=lambda pair: len(pair[1].bands))


def _core(prices: RegulatedPrices) -> RegulatedPrices:
    return replace(prices, bands=prices.bands[:6], source="")
