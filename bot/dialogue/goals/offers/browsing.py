"""Pages of offers: the ranking, those left out of it, and the fixed ones over their whole term."""

from contextlib import suppress
from dataclasses import replace

from bot.dialogue import quoting
from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts.household import enquiry
from bot.records import Enquiry
from bot.views import offers, options, terms
from bot.views.answers import Answer
from pricing import Offer, Quote, Refusal
from pricing.shelf import tie_break
from pricing.whole_term import by_whole_term


@Goal("offers", "Další nabídky", scoped=True)
def more_offers(request: Request) -> Answer:
    """A page of the ranking.

    The scope's detail is a page's number, after the kind of list. With none, the next page.
    """
    asked, detail = enquiry(request), request.scope.detail
    kind = detail.rstrip("0123456789")
    page = int(detail.removeprefix(kind)[:4] or _next_page(request))
    if kind == offers.WHOLE_TERMS:
        ranking = quoting.whole_ranking(request.market, asked)
        listed = terms.comparison(asked, by_whole_term(request.market, ranking))
        return replace(listed, options=[offers.back_to_ranking()])
    if kind == offers.UNRANKED:
        answer = _unranked(request, asked, page)
    else:
        whole = quoting.whole_ranking(request.market, asked)
        asked = quoting.relax_filters(whole, asked)
        shown = quoting.wanted(whole, asked)
        answer = offers.ranked_page(asked, shown, offers.page_range(page, len(shown)))
    return replace(answer, in_place=bool(detail))


@Goal("dearest", "Nejdražší nabídka", scoped=True)
def dearest(request: Request) -> Answer:
    asked = enquiry(request)
    ranking = quoting.wanted_ranking(request.market, asked)
    answer = offers.dearest(asked, ranking[len(ranking) - 1], ranking.best)
    return replace(answer, options=[options.MORE_OFFERS, options.SAVING])


def _next_page(request: Request) -> int:
    last, scope = request.last, request.scope
    same_list = last and (last.scope.term, last.scope.suppliers) == (scope.term, scope.suppliers)
    return (
        last.first_place // offers.PAGE + 1 if last and last.goal == "offers" and same_list else 0
    )


def _unranked(request: Request, asked: Enquiry, page: int) -> Answer:
    def priced(offer: Offer) -> Quote | None:
        with suppress(Refusal):
            return quoting.priced(request.market, asked, offer.id)
        return None

    who = asked.household
    on_sale = sorted(request.market.on_sale(who.area, asked.on), key=tie_break)
    unranked = [(offer, why) for offer in on_sale if (why := offer.exclusion(ztp=who.ztp))]
    span = offers.page_range(page, len(unranked))
    listed = [(offer, why, priced(offer)) for offer, why in unranked[span.start : span.stop]]
    return offers.unranked_page(span, len(unranked), listed)
