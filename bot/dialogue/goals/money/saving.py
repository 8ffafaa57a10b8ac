"""How much a change would save, and what their own contract costs."""

from dataclasses import replace
from typing import Any

from bot.dialogue import quoting
from bot.dialogue.core.fact import Fact
from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts.contract import PRICE, SUPPLIER, WITH_VAT, is_fixed
from bot.dialogue.facts.household import CONSUMPTION, USE_CHANGE, enquiry
from bot.dialogue.facts.offered import OFFERED_BY, OFFERED_PRICE, SECOND_PRICE
from bot.dialogue.goals.offers.quote import fees_alone, uses_no_gas
from bot.dialogue.goals.shared.own import (
    against_the_present,
    large_lists,
    offered_year,
    own_year,
    until_the_rise,
)
from bot.dialogue.goals.shared.passing import in_passing
from bot.dialogue.goals.year.market import is_on_spot
from bot.records import Enquiry
from bot.views import money, options, quotes
from bot.views.answers import Answer
from pricing import Ranking, Refusal, RefusalReason
from pricing.advice.verdict import WORTH_SWITCHING
from pricing.contract import saving as saving_against


@Goal("saving", "Kolik ušetřím?", commands=("smlouva",), expects="price", scoped=True)
def saving(request: Request) -> Answer:
    last = request.last
    less_gas = request.supposes(CONSUMPTION) or request.supposes(USE_CHANGE)
    if less_gas and request.after is None and not (last and last.goal == "saving"):
        return request.run("quote")  # They ask what using less would save.
    if is_on_spot(request) and request.known(PRICE) is None:
        return request.run("spot")
    if request.known(SECOND_PRICE) is not None and request.after is None:
        if request.known(PRICE) is None:
            request.ask(SUPPLIER)
        return request.run("offer_good")
    if request.scope.suppliers == (request.known(SUPPLIER),):
        request = request.scoped(suppliers=())  # "Against ČEZ" names no offer.
    asked = enquiry(request)
    of_the_offered = request.known(OFFERED_BY) in request.scope.suppliers or bool(
        last and last.goal == "offer_good" and not request.scope.suppliers and request.after is None
    )
    if of_the_offered and request.known(OFFERED_PRICE) is not None:
        request = request.scoped(suppliers=(), offers=())
        asked = enquiry(request)
    offers = _offers_meant(request, asked)
    answer = against_the_present(request, asked, offers) or _knowing_nothing(request, asked, offers)
    if answer.effects:
        return answer
    best = answer.offers[0]
    year = quoting.priced(request.market, asked, best.id)
    narrowed = money.among(quotes.narrowed_to(asked))
    either_way = _if_with_vat(request, asked, offers)
    theirs = _with_their_offer(request, asked)
    if theirs and of_the_offered:
        cheapest = money.with_the_cheapest(answer.verdict)
        answer, theirs = (
            replace(answer, verdict=f"<b>{theirs}</b>", details=[cheapest, *answer.details]),
            None,
        )
    return replace(
        answer,
        details=[
            *answer.details,
            theirs,
            until_the_rise(request),
            narrowed,
            either_way,
            in_passing(request),
            *quotes.warnings(year),
        ],
        basis=[*answer.basis, *quotes.basis(asked, year)],
        options=[options.ADVICE, options.signing(best), options.breakdown(best), options.WATCH],
        question=WITH_VAT.name if either_way else answer.question,
    )


@Goal("own_cost", "Kolik platím teď?", scoped=True)
def own_cost(request: Request) -> Answer:
    if uses_no_gas(request):
        return fees_alone(request)
    if is_on_spot(request) and request.known(PRICE) is None:
        return request.run("spot")
    asked = enquiry(request)
    steps = [options.SAVING, options.DEPOSIT, options.ADVICE]
    if own := own_year(request, asked):
        answer = money.own_cost(own.year, rough=own.rough or asked.source.is_a_guess)
        return replace(
            answer,
            details=[*answer.details, in_passing(request)],
            basis=[*own.basis, *quotes.basis(asked, own.year)],
            options=steps,
            question=WITH_VAT.name if request.known(PRICE) else None,
        )
    if is_fixed(request):
        request.ask(PRICE)
    lists = large_lists(request, asked)
    if not lists:
        request.get(PRICE)
        raise Refusal(RefusalReason.NO_REGULATED_BAND, "no list has a price for this household")
    supplier = request.known(SUPPLIER)
    answer = money.cost_on_large_lists(supplier, lists)
    return replace(answer, options=steps, question=PRICE.name if supplier else SUPPLIER.name)


def _with_their_offer(request: Request, asked: Enquiry) -> str | None:
    own, offered = own_year(request, asked), offered_year(request.scoped(apart=True), asked)
    return money.with_the_offered(own.at_todays_price, offered) if own and offered else None


def _offers_meant(request: Request, asked: Enquiry) -> Ranking:
    """The offer that the question names, else all that their wishes allow."""
    whole = quoting.whole_ranking(request.market, asked)
    named = request.scope.offers and whole.where(lambda offer: offer.id in request.scope.offers)
    return named or quoting.wanted_ranking(request.market, asked)


def _knowing_nothing(request: Request, asked: Enquiry, offers: Ranking) -> Answer:
    """A household that has had no quote gets that first. A fixed price cannot be guessed."""
    needed: Fact[Any] = PRICE if is_fixed(request) else SUPPLIER
    if request.is_unanswered(needed) and not any(each.offers for each in request.shown):
        return replace(request.run("quote"), question=needed.name)
    request.ask(needed)
    lists = large_lists(request, asked)
    if is_fixed(request) or not lists:
        return money.beaten_above(offers.best)
    return money.saved_on_large_lists(None, lists, offers.best)


def _if_with_vat(request: Request, asked: Enquiry, offers: Ranking) -> str | None:
    """The other reading of a price given with no word on VAT. Asks first if the verdict turns."""
    if request.known(PRICE) is None or request.known(WITH_VAT) is not None:
        return None
    years = (own_year(request.supposing(with_vat=each), asked) for each in (False, True))
    savings = [
        saving_against(offers, own.contract, own.at_todays_price).total for own in years if own
    ]
    if len({each >= WORTH_SWITCHING for each in savings}) > 1:
        request.ask(WITH_VAT)
    return money.if_with_vat(savings[-1]) if savings else None
