"""Which offers a question is about."""

from contextlib import suppress

from bot.dialogue import quoting
from bot.dialogue.core.request import Request
from bot.records import Enquiry
from pricing import Quote, Reason, Refusal

_UNCONFIRMED = (Reason.OLD_LIST, Reason.DOUBTFUL)


def named(request: Request, asked: Enquiry) -> list[Quote]:
    """Quotes for the offers that the scope names.

    A supplier stands for its offer last shown, or its cheapest.
    """
    market, scope = request.market, request.scope
    years = [quoting.priced(market, asked, offer_id) for offer_id in scope.offers]
    ranking = quoting.whole_ranking(market, asked)
    shown = [offer_id for each in request.shown[:1] for offer_id in each.offers]
    for supplier in scope.suppliers:
        theirs = quoting.wanted(ranking, asked.model_copy(update={"compared": (supplier,)}))
        if seen := theirs.where(lambda offer: offer.id in shown) or theirs:
            years.append(seen.best)
        else:
            years += unconfirmed(request, asked, supplier)[:1]
    return years


def unconfirmed(request: Request, asked: Enquiry, supplier: str) -> list[Quote]:
    """A supplier's old or doubtful lists, cheapest first, if the ranking has none of theirs."""
    ranking, years = quoting.whole_ranking(request.market, asked), []
    if ranking.where(lambda offer: offer.supplier.name == supplier):
        return []
    for offer in request.market.on_sale(asked.household.area, asked.on):
        if offer.supplier.name == supplier and offer.exclusion(ztp=False) in _UNCONFIRMED:
            with suppress(Refusal):
                years.append(quoting.priced(request.market, asked, offer.id))
    return sorted(years, key=lambda year: year.total)


def spoken_of(request: Request, asked: Enquiry) -> Quote:
    """The offer that the scope names, else the one last shown, else the cheapest."""
    if years := named(request, asked):
        return years[0]
    ranking = quoting.wanted_ranking(request.market, asked)
    last = next((each.offers[0] for each in request.shown if each.offers), None)
    on_sale = request.market.on_sale(asked.household.area, asked.on)
    is_on_sale = any(offer.id == last and offer.priced for offer in on_sale)
    if last and is_on_sale and not request.scope.term and last not in asked.gone:
        return quoting.priced(request.market, asked, last)
    return ranking.best


def is_named(request: Request) -> bool:
    return bool(request.scope.offers or request.scope.suppliers or request.scope.term)
