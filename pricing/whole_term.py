"""What a fixed offer costs over its term, which its first year may not show."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from pricing.bands import Band, band_for
from pricing.contract import quote_beside
from pricing.market import Market
from pricing.money import round_money
from pricing.offer import Kind, Offer, Reason, Step
from pricing.quote import Quote
from pricing.ranking import Ranking
from pricing.refusal import Refusal
from pricing.seasons import DAY, add_months
from pricing.spans import cost


@dataclass(frozen=True, slots=True)
class WholeTerm:
    """An offer's cost over its whole term, with VAT, at the newest known regulated prices.

    `yearly` is the mean of whole years, so that a term which lacks a winter gains nothing by it.
    """

    offer: Offer
    months: int
    total: Decimal
    yearly: Decimal

    @property
    def averaged(self) -> bool:
        """Whether only the mean price is known, so that the first year may cost more or less."""
        return self.offer.reason is Reason.AVERAGED_PRICE


def whole_term(market: Market, year: Quote, months: int | None = None) -> WholeTerm | None:
    """The cost over the offer's term, or else `months`; None with no term or no price."""
    offer, on = year.offer, year.on
    if months is None and offer.kind is not Kind.FIXED:
        return None
    if months is None and offer.fixed_until:
        stop = offer.fixed_until + DAY
        months = max(1, round((stop - on).days * 12 / 365))
    elif months := months or offer.term_months:
        stop = add_months(on, months)
    else:
        return None
    unchanging = offer.kind is Kind.FIXED and not (offer.steps or offer.fixed_until)
    if unchanging and months % 12 == 0 and len(market.regulated_from(year.household.area, on)) == 1:
        return WholeTerm(offer, months, year.total * (months // 12), year.total)
    with suppress(Refusal):
        years = -(-months // 12)
        total, rounded_up = (
            cost(market, offer, year.household, on, end)
            for end in (stop, add_months(on, years * 12))
        )
        return WholeTerm(offer, months, total, round_money(rounded_up / years))
    return None


def later_prices(offer: Offer, mwh: Decimal, on: date) -> list[tuple[Step, Band]]:
    """The steps still to come, each with the household's band."""
    coming = ((s, band_for(s.bands, mwh)) for s in offer.steps if s.on is None or s.on > on)
    return [(step, band) for step, band in coming if band and band.priced]


def cheaper_over_term(market: Market, ranking: Ranking, term: WholeTerm) -> WholeTerm | None:
    """The ranked offer that beats one with steps over the same months.

    Those fixed for as long are tried first, since any other's price may change meanwhile.
    """
    if not term.offer.steps:
        return None
    others = ranking.where(lambda offer: offer.id != term.offer.id)
    lasting = others.where(lambda o: o.kind is Kind.FIXED and (o.term_months or 0) >= term.months)
    for rivals in (lasting, others):
        priced = filter(None, (whole_term(market, year, term.months) for year in rivals))
        best = min(priced, key=lambda each: each.total, default=None)
        if best and best.total < term.total:
            return best
    return None


def by_whole_term(market: Market, ranking: Ranking) -> list[WholeTerm]:
    """The ranked fixed offers and those known by their mean price, by the cost of a mean year."""
    years = list(ranking.where(lambda offer: offer.kind is Kind.FIXED))
    return _in_order(market, years + _averaged(market, ranking))


def averaged_of(market: Market, ranking: Ranking, supplier: str) -> WholeTerm | None:
    """The cheapest of a supplier's offers that are known only by their mean price."""
    years = [year for year in _averaged(market, ranking) if year.offer.supplier.name == supplier]
    return next(iter(_in_order(market, years)), None)


def _averaged(market: Market, ranking: Ranking) -> list[Quote]:
    household, on, years = ranking.household, ranking.shelf.year.day, []
    for offer in market.on_sale(household.area, on):
        if offer.exclusion(ztp=household.ztp) is Reason.AVERAGED_PRICE:
            with suppress(Refusal):
                years.append(quote_beside(market, offer, household, on))
    return years


def _in_order(market: Market, years: list[Quote]) -> list[WholeTerm]:
    terms = filter(None, (whole_term(market, year) for year in years))
    return sorted(terms, key=lambda term: term.yearly)
