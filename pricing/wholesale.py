"""What the exchange's past means say to someone on a spot price. Nothing here predicts."""

from dataclasses import dataclass
from decimal import Decimal

from pricing.bands import Band
from pricing.contract import private_offer, quote_beside
from pricing.lines import LineKind
from pricing.market import WholesaleMonth
from pricing.money import ZERO, round_money
from pricing.offer import Step
from pricing.portions import in_months
from pricing.quote import Note, Quote
from pricing.ranking import Ranking, Term
from pricing.seasons import add_months

JANUARY = (1,)
_YEARS = {1: Term.YEAR_1, 2: Term.YEARS_2, 3: Term.YEARS_3}


@dataclass(frozen=True, slots=True)
class SpotCosts:
    """Whole bills with VAT at today's regulated prices, so that they compare with `fix`.

    `last_year` prices each calendar month at its mean in `months`. `january` is that month at
    the latest mean, and `fix_january` the same month on the cheapest fixed price.
    """

    months: tuple[WholesaleMonth, ...]
    last_year: Quote
    january: Decimal
    fix: Quote | None
    fix_january: Decimal | None

    @property
    def latest(self) -> WholesaleMonth:
        return self.months[-1]


def spot_costs(ranking: Ranking, margin: Decimal, fee: Decimal) -> SpotCosts | None:
    """What a spot contract would have cost, beside a fixed price.

    `margin` is per MWh and `fee` per month, without VAT. None without twelve means in a row.
    """
    market, household, on = ranking.market, ranking.household, ranking.shelf.year.day
    months = known_months(ranking)[-12:]
    if len(months) < 12 or add_months(months[0].month, 11) != months[-1].month:
        return None
    bands = {each.month.month: (Band(ZERO, None, each.price + margin, fee),) for each in months}
    firsts = (add_months(on.replace(day=1), ahead) for ahead in range(1, 13))
    steps = tuple(Step(bands[first.month], on=first) for first in firsts)
    last_year, at_latest = (
        quote_beside(market, offer, household, on)
        for offer in (
            private_offer(bands[on.month], "", "", steps),
            private_offer(bands[months[-1].month.month], "", ""),
        )
    )
    fix = _cheapest_lasting(ranking.only(Term.FIXED))
    fix_january = in_months(fix, JANUARY) if fix else None
    return SpotCosts(months, last_year, in_months(at_latest, JANUARY), fix, fix_january)


def known_months(ranking: Ranking) -> tuple[WholesaleMonth, ...]:
    """The means up to the ranking's day, oldest first."""
    on = ranking.shelf.year.day
    return tuple(each for each in ranking.market.wholesale if each.month <= on)


def cheapest_fixes(ranking: Ranking) -> dict[int, Quote]:
    """The cheapest fixed offers of one, two and three years, by years, where any is on sale."""
    found = {years: _cheapest_lasting(ranking.only(term)) for years, term in _YEARS.items()}
    return {years: year for years, year in found.items() if year}


def supplier_price(year: Quote) -> Decimal:
    """The supplier's mean price per MWh without VAT, which compares with the exchange's."""
    return round_money(year.amount(LineKind.SUPPLY_ENERGY) / year.mwh)


def _cheapest_lasting(ranking: Ranking) -> Quote | None:
    return next((year for year in ranking if Note.FIXATION_ENDS not in year.notes), None)
