"""Weighing their contract against the offers open to them, on their price or on a guess at it."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from bot.dialogue import quoting
from bot.dialogue.core.fact import Fact
from bot.dialogue.core.request import Request
from bot.dialogue.facts import contract, events, household, wishes
from bot.dialogue.facts.payments import yearly_payments
from bot.dialogue.goals.shared.position import (
    completed,
    followed_list,
    position_of,
)
from bot.records import Enquiry
from bot.views import money, quotes
from bot.views.advice import breaking
from bot.views.advice import verdict as views
from bot.views.advice.position import Position
from bot.views.advice.verdict import Weighed
from bot.views.answers import Answer
from pricing import Offer, Ranking, Refusal
from pricing.advice import Advice, EarlyLeave, Ground, Situation, Verdict, advise
from pricing.advice.verdict import WORTH_THE_TROUBLE
from pricing.contract import Contract
from pricing.firmness import firmness
from pricing.money import ZERO


def offers_for(request: Request) -> Ranking:
    """The offers that their wishes allow, or the one that the question names."""
    asked, named = _wanted(request), request.scope.offers
    whole = quoting.whole_ranking(request.market, asked)
    meant = whole.where(lambda offer: offer.id in named)
    return meant or quoting.wanted_ranking(request.market, asked)


def weigh(request: Request, at: Position, ranking: Ranking, *, yes_or_no: bool) -> Weighed | None:
    """Advice on leaving, from their own price or list, else from the middle large supplier's.

    Stops to ask whether their price includes VAT, if that would turn the verdict.
    """
    advice, span = advise(request.market, at.law, at.case, ranking), None
    is_free = at.route.term is None and at.ground is Ground.NOTICE and at.case.situation is None
    if advice:
        _ask_for_vat_if_it_decides(request, at, ranking, advice)
    elif is_free and (each := _on_ordinary_lists(request, at, ranking)):
        least, most = (max(one.saving or ZERO, ZERO) for one in (each[0], each[-1]))
        if paid := yearly_payments(request):
            # Nobody saves more than they pay above the offer.
            most = min(most, max(least, paid - ranking.total(0)))
        advice, span = each[len(each) // 2], (least, most)
        if advice.offer and least < WORTH_THE_TROUBLE and most < 2 * WORTH_THE_TROUBLE:
            advice = replace(advice, verdict=Verdict.HARDLY_WORTH_IT)
    if advice is None:
        return None
    supplier = at.case.contract.supplier if at.case.contract else None
    return Weighed(at, advice, firmness(advice, ranking, supplier), yes_or_no, span)


def with_its_grounds(request: Request, weighed: Weighed, answer: Answer) -> Answer:
    """Says where their price is assumed or the offers are narrowed, and asks for the price."""
    at, advice, asked = weighed.at, weighed.advice, _wanted(request)
    offer, line, wanted = followed_list(request, at.case), None, None
    if weighed.span:
        area = asked.household.area
        coming = request.market.next_list(offer.id, area, request.today) if offer else None
        line = views.unknown_list(offer, coming)
        wanted = contract.PRICE if request.known(contract.SUPPLIER) else contract.SUPPLIER
    elif offer and request.known(contract.PRODUCT) is None and not at.case.rise_on:
        line = views.assumed_list(offer)
    elif advice.early is None and _could_break(at):
        line, wanted = breaking.NEEDS_PRICE, price_needed(at)
    elif advice.offer and advice.verdict is not Verdict.LEAVE_EARLY and _is_after_a_term(at):
        line, wanted = views.AFTER_THE_TERM, contract.SUPPLIER
    answer = replace(
        answer,
        details=[*answer.details, line, money.among(quotes.narrowed_to(asked))],
        basis=[
            views.household(asked),
            *views.assumed_sequel(request.market, at, advice),
            *answer.basis,
        ],
    )
    if advice.verdict in (Verdict.STAY, Verdict.HARDLY_WORTH_IT) and at.ground is Ground.NOTICE:
        # A term would only be one more reason to stay, so nothing is asked.
        return answer
    return completed(request, at, answer, wanted)


def paying_early_leave(request: Request, at: Position) -> EarlyLeave | None:
    """Leaving the term early, where that is the advice. It asks for nothing."""

    def weighed(known: Request) -> Weighed | None:
        return weigh(known, at, offers_for(known), yes_or_no=False)

    found = None
    if at.ground in (Ground.PROLONGATION, Ground.EXPIRY):
        with suppress(Refusal):
            found = request.scoped(apart=True).unless_missing(weighed)
    return found.advice.early if found and found.advice.verdict is Verdict.LEAVE_EARLY else None


def own_suppliers_offer(request: Request) -> Offer | None:
    """The offer last spoken of, if taking it is only a change of product."""
    last = next((each.offers[0] for each in request.shown if each.offers), None)
    supplier = request.known(contract.SUPPLIER)
    theirs = (each for each in request.market.offers if each.supplier.name == supplier)
    return next((each for each in theirs if each.id == last), None)


def price_needed(at: Position) -> Fact[Any]:
    renewing = at.route.missed_exit(Ground.PROLONGATION) is not None
    rising = at.case.situation is Situation.RISE
    return events.NEW_PRICE if renewing or rising else contract.PRICE


def _wanted(request: Request) -> Enquiry:
    asked, supplier = household.enquiry(request), request.known(contract.SUPPLIER)
    stays = request.known(wishes.STAYS)
    if supplier and stays and not asked.suppliers:
        return asked.model_copy(update={"compared": (supplier,)})
    # "Should I leave ČEZ?" names no offer.
    leaving = asked.suppliers == (supplier,) and not stays
    return asked.model_copy(update={"compared": ()}) if leaving else asked


def _ask_for_vat_if_it_decides(
    request: Request, at: Position, ranking: Ranking, advice: Advice
) -> None:
    if request.known(contract.WITH_VAT) is not None or request.known(events.NEW_VAT) is not None:
        return
    if request.known(contract.PRICE) or request.known(events.NEW_PRICE):
        gross = position_of(request.supposing(with_vat=True))
        other = advise(request.market, at.law, gross.case, ranking)
        if other and (other.offer is None) != (advice.offer is None):
            request.ask(contract.WITH_VAT)


def _on_ordinary_lists(request: Request, at: Position, ranking: Ranking) -> list[Advice]:
    """The advice as it would be on each large supplier's default list, smallest saving first."""
    market, supplier = request.market, request.known(contract.SUPPLIER)
    large = (name for name, each in market.suppliers.items() if each.large)
    lists = (market.default_list(name, ranking.household.area, request.today) for name in large)
    contracts = (Contract(supplier=supplier, offer_id=each.id) for each in lists if each)
    advised = (advise(market, at.law, replace(at.case, contract=c), ranking) for c in contracts)
    return sorted(filter(None, advised), key=lambda each: each.saving or 0)


def _is_after_a_term(at: Position) -> bool:
    """Whether the saving is against a price that we only assume to follow their fixed one."""
    keeps_price = at.case.terms.new_terms_sent is False
    return at.route.term is not None and at.case.raised is None and not keeps_price


def _could_break(at: Position) -> bool:
    """Whether they are bound for so long that leaving early is worth a question."""
    bound = at.ground in (Ground.PROLONGATION, Ground.EXPIRY)
    return bound and at.route.switch is not None and at.today < at.route.switch.sign_from
