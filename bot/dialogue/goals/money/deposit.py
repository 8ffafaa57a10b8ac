"""The deposit that would cover a year, and whether theirs does."""

from dataclasses import replace

from bot.dialogue import quoting
from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts import offered, payments
from bot.dialogue.facts.contract import PRICE, SUPPLIER, WITH_VAT, is_fixed
from bot.dialogue.facts.household import CONSUMPTION, enquiry, known_enquiry, without_payments
from bot.dialogue.goals.offers.quote import fees_alone, uses_no_gas
from bot.dialogue.goals.shared import meant
from bot.dialogue.goals.shared.own import large_lists, offered_year, own_year
from bot.dialogue.goals.year.forecast import with_forecast
from bot.dialogue.goals.year.readings import doubted
from bot.records.buttons import ask
from bot.views import deposits, options, quotes
from bot.views.answers import Answer
from bot.views.deposits import Paying
from pricing import Refusal, RefusalReason


@Goal("deposit", "Jakou mít zálohu?", scoped=True)
def deposit(request: Request) -> Answer:
    if doubt := doubted(request):
        return doubt
    paying = Paying(
        count=payments.payment_count(request),
        now=request.known(payments.DEPOSIT),
        proposed=request.known(payments.WANTED_DEPOSIT) or request.known(payments.NEW_DEPOSIT),
    )
    if uses_no_gas(request):
        return fees_alone(request)
    if _follows_their_offer(request, paying):
        request = request.scoped(suppliers=(), offers=())
        if request.known(offered.SECOND_PRICE) is not None:
            return request.run("offer_good")
        if year := offered_year(request, enquiry(request)):
            return deposits.for_the_offered(year, paying)
    if request.scope.suppliers == (request.known(SUPPLIER),):
        request = request.scoped(suppliers=())
    if meant.is_named(request) or _follows_an_offer(request, paying):
        return _for_an_offer(request, paying)
    settled = payments.last_years_cost(request)
    if settled and not (request.known(PRICE) and request.known(CONSUMPTION)):
        answer = deposits.from_last_year(settled, paying)
    else:
        answer = _for_their_contract(request, paying)
    lower = (
        ask("Žádost o snížení", "letter", "deposit")
        if request.known(payments.NEW_DEPOSIT)
        else None
    )
    if paying.judged:
        firm = request.market.suppliers.get(request.known(SUPPLIER) or "")
        answer = replace(answer, details=[*answer.details, deposits.how_to_change(firm)])
    if (
        request.known(SUPPLIER)
        and not is_fixed(request)
        and (asked := known_enquiry(request.scoped(apart=True)))
    ):
        best = quoting.wanted_ranking(request.market, asked).best
        answer = replace(answer, details=[*answer.details, deposits.at_the_cheapest(best, paying)])
    steps = [lower, options.SAVING, options.ADVICE, options.CORRECT]
    whole, asked_last = (
        with_forecast(request, replace(answer, options=steps)),
        request.customer.question,
    )
    if asked_last and asked_last.fact == "billing_day" and whole.verdict != answer.verdict:
        return replace(whole, details=[deposits.NOW_FROM_READINGS, *whole.details])
    return whole


def _follows_their_offer(request: Request, paying: Paying) -> bool:
    """Asked about an offer that they were made, and not about the deposit that they pay."""
    makers = {request.known(offered.OFFERED_BY), request.known(offered.SECOND_BY)}
    weighing = any(each.goal == "offer_good" for each in request.shown[:2])
    of_no_other = makers >= set(request.scope.suppliers) and paying.judged is None
    return weighing and of_no_other and request.known(offered.OFFERED_PRICE) is not None


def _follows_an_offer(request: Request, paying: Paying) -> bool:
    """Asked after an offer, by someone who has told nothing of what they have now."""
    last = request.last
    told = paying.now or paying.proposed or request.known(SUPPLIER) or request.known(PRICE)
    signing = last is not None and last.goal == "sign"
    has_seen_one = any(each.offers for each in request.shown)
    return has_seen_one and (signing or not (told or payments.yearly_payments(request)))


def _for_an_offer(request: Request, paying: Paying) -> Answer:
    asked = enquiry(request)
    year = meant.spoken_of(request, asked)
    answer = deposits.for_an_offer(year, paying.count)
    return replace(
        answer,
        basis=[*answer.basis, *quotes.basis(asked, year)],
        options=[options.signing(year.offer), options.SAVING],
    )


def _for_their_contract(request: Request, paying: Paying) -> Answer:
    asked = enquiry(without_payments(request))
    if own := own_year(request, asked):
        rough = own.rough or asked.source.is_a_guess
        answer = deposits.for_their_contract(own.year, paying, rough=rough)
        return replace(
            answer,
            basis=[*own.basis, *answer.basis, *quotes.basis(asked, own.year)],
            question=WITH_VAT.name if request.known(PRICE) else None,
        )
    lists = large_lists(request, asked)
    if not lists:
        request.get(PRICE)
        raise Refusal(RefusalReason.NO_REGULATED_BAND, "no list has a price for this household")
    supplier = request.known(SUPPLIER)
    answer = deposits.on_large_lists(lists, paying)
    return replace(
        answer,
        basis=[*answer.basis, *quotes.basis(asked, lists[0])[:3]],
        question=PRICE.name if supplier else SUPPLIER.name,
    )
