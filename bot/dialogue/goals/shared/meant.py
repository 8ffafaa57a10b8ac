"""Which offers a question is about."""

from bot.dialogue import quoting
from bot.dialogue.core.request import Request
from bot.records import Enquiry
from pricing import Quote


def named(request: Request, asked: Enquiry) -> list[Quote]:
    """Those that the scope names. A supplier stands for its offer last shown, or its cheapest."""
    market, scope = request.market, request.scope
    years = [quoting.priced(market, asked, offer_id) for offer_id in scope.offers]
    ranking = quoting.whole_ranking(market, asked)
    shown = [offer_id for each in request.shown[:1] for offer_id in each.offers]
    for supplier in scope.suppliers:
        theirs = quoting.wanted(ranking, asked.model_copy(update={"compared": (supplier,)}))
        if seen := theirs.where(lambda offer: offer.id in shown) or theirs:
            years.append(seen.best)
    return years


def spoken_of(request: Request, asked: Enquiry) -> Quote:
    """The offer that the scope names, else the one last shown, else the cheapest."""
    if years := named(request, asked):
        return years[0]
    ranking = quoting.wanted_ranking(request.market, asked)
    last = next((each.offers[0] for each in request.shown if each.offers), None)
    on_sale = request.market.on_sale(asked.household.area, asked.on)
    if last and not request.scope.term and last not in asked.gone:
        if any(offer.id == last and offer.priced for offer in on_sale):
            return quoting.priced(request.market, asked, last)
    return ranking.best


def is_named(request: Request) -> bool:
    return bool(request.scope.offers or request.scope.suppliers or request.scope.term)
