"""Is my price good? Is the one that I was offered?"""

from dataclasses import replace
from decimal import Decimal

from bot.dialogue import quoting
from bot.dialogue.core.fact import Fact
from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts import contract as own_facts
from bot.dialogue.facts import home, offered
from bot.dialogue.facts.household import CONSUMPTION, PLACE, enquiry, without_payments
from bot.dialogue.facts.payments import last_years_cost, yearly_payments
from bot.dialogue.goals.documents import price_lists
from bot.dialogue.goals.shared import meant
from bot.dialogue.goals.shared.example import A_HEATED_HOME
from bot.dialogue.goals.shared.own import large_lists, offered_year, own_year
from bot.dialogue.goals.shared.passing import in_passing
from bot.records import Enquiry, Source
from bot.views import documents, judging, options, quotes
from bot.views.answers import Answer, lines
from pricing import Quote, Ranking, Refusal, Unit, rank
from pricing.advice.verdict import WORTH_SWITCHING
from pricing.money import ZERO
from pricing.outside import in_a_known_area
from pricing.portions import going_prices, per_unit


@Goal("price_good", "Platím moc?", scoped=True)
def price_good(request: Request) -> Answer:
    if request.known(own_facts.PRICE) is not None:
        return _own_price(request)
    last = request.last
    if request.known(offered.OFFERED_PRICE) and not (last and last.goal != "offer_good"):
        return offer_good(request)
    steps = [options.SAVING, options.QUOTE, options.ADVICE]
    if all_in := request.known(own_facts.ALL_IN_PRICE):
        asked, ranking = _market_for(request)
        unit = Unit(all_in.per or Unit.MWH)
        middle = ranking[len(ranking) // 2]
        answer = judging.all_in(all_in, per_unit(ranking.best, unit), per_unit(middle, unit), asked)
        return replace(answer, options=steps, question=None if asked else _next_fact(request))
    paid = yearly_payments(request)
    asked = enquiry(without_payments(request) if paid else request)
    if paid and asked.source is Source.ESTIMATE and request.known(home.HEATING):
        request.ask(home.BUILDING)  # It can halve or double the estimate.
    ranking = quoting.whole_ranking(request.market, asked)
    if paid:
        is_a_bill = last_years_cost(request) is not None
        lists = large_lists(request, asked)
        answer = judging.payments(paid, ranking.best, lists, asked, is_a_bill=is_a_bill)
    elif own := own_year(request, asked):
        answer = judging.price(own.at_todays_price, ranking, rough=own.rough)
        answer = replace(answer, basis=own.basis)
    else:
        request.ask(own_facts.PRICE)
        return request.run("saving")
    return replace(
        answer,
        details=[*answer.details, in_passing(request)],
        basis=[*answer.basis, *quotes.basis(asked, ranking.best)],
        options=steps,
    )


@Goal("offer_good", "Je ta nabídka dobrá?", scoped=True)
def offer_good(request: Request) -> Answer:
    sent = request.known(offered.OFFERED_LIST)
    if sent is None and request.known(offered.OFFERED_PRICE) is None:
        last, by = request.last, request.known(offered.OFFERED_BY)
        if request.scope.offers or (last and last.offers and not by):
            return request.run("about_offer")
        if request.declined(offered.OFFERED_PRICE):
            return request.scoped(suppliers=(by,) if by else ()).run("quote")
    asked, ranking = _market_for(request)
    if sent is None:
        price = offered.offered_prices(request).price or ZERO
        if asked is None and request.known(offered.SECOND_PRICE) is None:
            return _by_the_unit(request, price, ranking, offered=True)
    asked = asked or enquiry(request)
    if sent and (doubt := price_lists.to_confirm(sent, asked)):
        return doubt
    year, own = offered_year(request, asked), own_year(request, asked)
    if year is None:
        return request.run("about_offer")
    if second := _second_offer(request, asked):
        names = request.known(offered.OFFERED_BY), request.known(offered.SECOND_BY)
        answer = judging.two_offers((year, second), names, ranking.best, own.year if own else None)
        unsure = request.known(offered.OFFERED_VAT) is None
        return replace(
            answer,
            details=[*answer.details, judging.TAKEN_AS_NET * unsure],
            basis=quotes.basis(asked, ranking.best),
            options=[options.QUOTE, options.ADVICE, options.topic("Na co si dát pozor", "catch")],
            question=offered.OFFERED_VAT.name,
        )
    rival = _rivals(request, asked) or [_cheapest_wanted(request)]
    gross = _with_vat(request, asked)
    # A low price often comes with a high fee.
    hidden_fee = sent is None and request.known(offered.OFFERED_FEE) is None
    hidden_fee &= year.total - rival[0].total < WORTH_SWITCHING
    follow_up = offered.OFFERED_FEE if hidden_fee else offered.OFFERED_VAT
    answer = judging.offer(
        year,
        rival[0],
        own.at_todays_price if own else None,
        gross,
        yes_or_no=request.scope.detail == "worth",
    )
    return replace(
        answer,
        verdict=lines(
            judging.teaser(request.known(offered.OFFERED_TERM)),
            *(documents.list_warnings(sent, asked) if sent else ()),
            answer.verdict,
        ),
        details=[
            *answer.details,
            judging.FEE_DECIDES * hidden_fee,
            *quotes.warnings(rival[0]),
            in_passing(request),
        ],
        basis=[*(own.basis if own else ()), *quotes.basis(asked, rival[0])],
        options=[options.QUOTE, options.ADVICE, options.topic("Na co si dát pozor", "catch")],
        question=follow_up.name if gross or hidden_fee else None,
    )


def _rivals(request: Request, asked: Enquiry) -> list[Quote]:
    """What they hold the offer against. "That offer", or the name of who made it, is no rival."""
    makers = (request.known(offered.OFFERED_BY), request.known(own_facts.SUPPLIER))
    others = tuple(name for name in request.scope.suppliers if name not in makers)
    return meant.named(request.scoped(offers=(), suppliers=others), asked)[:1]


def _cheapest_wanted(request: Request) -> Quote:
    """An offer is not held against one that they have ruled out."""
    whole_market = request.scoped(suppliers=(), offers=(), term=None, apart=True)
    return quoting.wanted_ranking(request.market, enquiry(whole_market)).best


def _second_offer(request: Request, asked: Enquiry) -> Quote | None:
    price = request.known(offered.SECOND_PRICE)
    if price is None:
        return None
    fee = request.known(offered.SECOND_FEE)
    second = request.supposing(offered_price=price, **({} if fee is None else {"offered_fee": fee}))
    return offered_year(second, asked)


def _own_price(request: Request) -> Answer:
    asked, ranking = _market_for(request)
    own = own_year(request, asked) if asked else None
    if asked is None or own is None:
        prices = own_facts.net(request, own_facts.PRICE, own_facts.FEE, own_facts.WITH_VAT)
        return _by_the_unit(request, prices.price or ZERO, ranking, offered=False)
    answer = judging.price(own.at_todays_price, ranking, rough=False)
    return replace(
        answer,
        details=[*answer.details, _vat_caveat(request, own_facts.WITH_VAT), in_passing(request)],
        basis=[*own.basis, *quotes.basis(asked, ranking.best)],
        options=[options.ADVICE, options.signing(ranking.offer(0)), options.WATCH],
        question=own_facts.WITH_VAT.name,
    )


def _market_for(request: Request) -> tuple[Enquiry | None, Ranking]:
    """The household and its ranking; an ordinary home's where it is unknown or cannot be priced."""
    if asked := request.unless_missing(enquiry):
        try:
            return asked, quoting.whole_ranking(request.market, asked)
        except Refusal:
            pass
    return None, rank(request.market, A_HEATED_HOME, request.today)


def _by_the_unit(request: Request, price: Decimal, ranking: Ranking, *, offered: bool) -> Answer:
    """With no year to price, one MWh against another."""
    asked = request.unless_missing(enquiry)
    if asked and (elsewhere := in_a_known_area(request.market, asked.household, asked.on)):
        return replace(judging.large_supply(price, elsewhere), options=[options.SUPPORT])
    least, usual = going_prices(ranking)
    answer = judging.unit_price(price, least, usual, offered=offered)
    return replace(answer, question=_next_fact(request))


def _next_fact(request: Request) -> str:
    return (PLACE if request.known(CONSUMPTION) else CONSUMPTION).name


def _with_vat(request: Request, asked: Enquiry) -> Quote | None:
    """The offer's year if its price had VAT in it, where they did not say."""
    if (
        request.known(offered.OFFERED_PRICE) is None
        or request.known(offered.OFFERED_VAT) is not None
    ):
        return None
    return offered_year(request.supposing(offered_vat=True), asked)


def _vat_caveat(request: Request, vat: Fact[bool]) -> str | None:
    return judging.TAKEN_AS_NET if request.known(vat) is None else None
