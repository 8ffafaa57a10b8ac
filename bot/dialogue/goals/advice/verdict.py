"""Whether changing is worth it, what to do, and whether to leave a term early."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from bot.dialogue import quoting
from bot.dialogue.core.fact import FACTS, Fact
from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import MissingFactError, Request
from bot.dialogue.facts import contract, events, household, wishes
from bot.dialogue.facts.kinds import HOME
from bot.dialogue.goals.advice import dates, situations
from bot.dialogue.goals.advice.position import (
    GOALS,
    assumes_open_ended,
    completed,
    followed_list,
    position_of,
)
from bot.views.advice import breaking, exits
from bot.views.advice import verdict as views
from bot.views.advice.position import Position
from bot.views.advice.verdict import Weighed
from bot.views.answers import Answer
from pricing import Ranking
from pricing.advice import Advice, Ground, Situation, Verdict, advise, best_offer
from pricing.advice.switching import early_switch
from pricing.advice.verdict import WORTH_THE_TROUBLE
from pricing.contract import Contract
from pricing.firmness import firmness
from pricing.seasons import year_after

YES_OR_NO = "worth"
# After these, a question about a penalty or about leaving is about the event.
_NO_WAY_OUT = (events.Event.BROKER, events.Event.DEPOSIT_RAISED)


@Goal("verdict", "Co mám udělat?", commands=("poradit",), urgent=True, scoped=True)
def verdict(request: Request) -> Answer:
    yes_or_no = request.scope.detail == YES_OR_NO
    moving_in = situations.leading_event(request) is events.Event.MOVING_IN
    if (moving_in or not yes_or_no) and (answer := situations.answer(request)):
        return answer
    if request.supposes(events.ACT_DAY):
        return dates.when_start(request)
    at = position_of(request)
    if at.route.exit is None or not exits.is_priced(at):
        return completed(request, at, exits.way_out(at))
    try:
        ranking = offers_for(request)
    except MissingFactError as missing:
        if at.ground is Ground.NOTICE and assumes_open_ended(request, at) and not at.route.missed:
            raise
        return _meanwhile(request, at, exits.way_out(at), missing)
    if weighed := _weighed(request, at, ranking, yes_or_no=yes_or_no):
        return _with_what_it_rests_on(request, weighed, views.verdict(weighed))
    return _unweighed(request, at, ranking, yes_or_no=yes_or_no)


@Goal("leave_early", "Odejít dřív?", scoped=True)
def leave_early(request: Request) -> Answer:
    event = situations.leading_event(request)
    if event in _NO_WAY_OUT and (answer := situations.answer(request)):
        return answer
    at = position_of(request)
    term, cap = at.route.term, Answer(breaking.the_cap(at), basis=exits.way_out(at).basis)
    if assumes_open_ended(request, at):
        return replace(cap, question=contract.KIND.name)
    if at.ground not in (None, Ground.PROLONGATION, Ground.EXPIRY) or at.fixed_price_raised:
        free = exits.way_out(at)
        unbound = at.ground in (Ground.NOTICE, Ground.SPOT) and term is None
        first = breaking.NO_TERM if unbound and not at.case.terms.price_until else None
        return completed(request, at, _led_by(first, free))
    if term is None or term.end is None:
        return completed(request, at, replace(cap, details=exits.told(at)))
    if term.end < early_switch(at.law, at.today).start:
        return completed(request, at, _led_by(breaking.ENDS_TOO_SOON, exits.way_out(at)))
    cap = replace(cap, details=[breaking.free_at_the_end(at)], deadline=at.act_by)
    try:
        ranking = offers_for(request)
    except MissingFactError as missing:
        return _meanwhile(request, at, cap, missing)
    weighed = _weighed(request, at, ranking, yes_or_no=True)
    if weighed is None or weighed.advice.early is None:
        return _meanwhile(request, at, cap, MissingFactError(_price_needed(at)))
    answer = views.leaving_early(weighed, weighed.advice.early)
    return _with_what_it_rests_on(request, weighed, answer)


def offers_for(request: Request) -> Ranking:
    """Those that their wishes allow, or the one that the question names."""
    asked, named = household.enquiry(request), request.scope.offers
    supplier = request.known(contract.SUPPLIER)
    if supplier and request.known(wishes.STAYS) and not asked.suppliers:
        asked = asked.model_copy(update={"compared": (supplier,)})
    elif asked.suppliers == (supplier,) and not request.known(wishes.STAYS):
        # "Should I leave ČEZ?" names no offer.
        asked = asked.model_copy(update={"compared": ()})
    whole = quoting.whole_ranking(request.market, asked)
    return whole.where(lambda offer: offer.id in named) or quoting.wanted_ranking(
        request.market, asked
    )


def _led_by(first: str | None, answer: Answer) -> Answer:
    if first is None:
        return answer
    return replace(answer, verdict=first, details=[answer.verdict, *answer.details])


def _meanwhile(request: Request, at: Position, answer: Answer, missing: MissingFactError) -> Answer:
    """What can be said before the question for a missing fact; once said, only the question."""
    said = any(each.goal in GOALS and each.verdict == answer.verdict for each in request.shown[:2])
    asked = request.customer.question
    # An answer about the contract may have changed the lines under the first.
    of_the_home = asked is None or (asked.fact in FACTS and FACTS[asked.fact].group == HOME)
    if said and of_the_home and not request.declined(missing.fact):
        raise missing
    options = [each for each in answer.options if each != exits.WORTH]
    return completed(request, at, replace(answer, options=options), missing.fact)


def _weighed(
    request: Request, at: Position, ranking: Ranking, *, yes_or_no: bool
) -> Weighed | None:
    """On their own price or list; failing both, on the middle of the large suppliers' lists."""
    advice, span = advise(request.market, at.law, at.case, ranking), None
    is_free = at.route.term is None and at.ground is Ground.NOTICE and at.case.rise_on is None
    if advice is None and is_free and at.case.situation is None:
        each = _on_ordinary_lists(request, at, ranking)
        savings = [one.saving or Decimal(0) for one in each]
        if each:
            advice, span = each[len(each) // 2], (max(savings[0], Decimal(0)), savings[-1])
        if advice and span and span[0] < WORTH_THE_TROUBLE and advice.offer:
            advice = replace(advice, verdict=Verdict.HARDLY_WORTH_IT)
    if advice is None:
        return None
    supplier = at.case.contract.supplier if at.case.contract else None
    return Weighed(at, advice, firmness(advice, ranking, supplier), yes_or_no, span)


def _on_ordinary_lists(request: Request, at: Position, ranking: Ranking) -> list[Advice]:
    """The advice as it would be on each large supplier's default list, smallest saving first."""
    market, supplier = request.market, request.known(contract.SUPPLIER)
    large = (name for name, each in market.suppliers.items() if each.large)
    lists = (market.default_list(name, ranking.household.area, request.today) for name in large)
    contracts = (Contract(supplier=supplier, offer_id=each.id) for each in lists if each)
    advised = (advise(market, at.law, replace(at.case, contract=c), ranking) for c in contracts)
    return sorted(filter(None, advised), key=lambda each: each.saving or 0)


def _with_what_it_rests_on(request: Request, weighed: Weighed, answer: Answer) -> Answer:
    """Says so where their price is assumed, and asks for it."""
    at, advice = weighed.at, weighed.advice
    offer, line, wanted = followed_list(request, at.case), None, None
    if weighed.span:
        coming = (
            offer
            and advice.own
            and request.market.next_list(offer.id, advice.own.household.area, request.today)
        )
        line = views.unknown_list(offer, coming or None)
        wanted = contract.PRICE if request.known(contract.SUPPLIER) else contract.SUPPLIER
    elif offer and request.known(contract.PRODUCT) is None and not at.case.rise_on:
        line = views.assumed_list(offer)
    elif advice.early is None and _could_break(at):
        line, wanted = breaking.NEEDS_PRICE, _price_needed(at)
    basis = [*views.assumed_sequel(request.market, at, advice), *answer.basis]
    answer = replace(answer, details=[*answer.details, line], basis=basis)
    if advice.verdict in (Verdict.STAY, Verdict.HARDLY_WORTH_IT) and at.ground is Ground.NOTICE:
        # A term would only be one more reason to stay, so nothing is asked.
        return answer
    return completed(request, at, answer, wanted)


def _unweighed(request: Request, at: Position, ranking: Ranking, *, yes_or_no: bool) -> Answer:
    """The way out and the offer to go to, where there is no price of theirs to weigh."""
    answer, switch = exits.way_out(at), at.route.switch
    answer = replace(answer, options=[each for each in answer.options if each != exits.WORTH])
    start = switch.start if switch and switch.start < year_after(at.today) else None
    best = best_offer(request.market, at.case, ranking, start) if start else None
    if best:
        answer = views.with_best_offer(at, answer, best, yes_or_no=yes_or_no)
    has_price = at.ground not in (Ground.GIVEN, Ground.LAST_RESORT, Ground.SPOT)
    return completed(request, at, answer, _price_needed(at) if has_price else None)


def _price_needed(at: Position) -> Fact[Any]:
    renewing = at.route.missed_exit(Ground.PROLONGATION) is not None
    rising = at.case.situation is Situation.RISE
    return events.NEW_PRICE if renewing or rising else contract.PRICE


def _could_break(at: Position) -> bool:
    """Whether they are bound for so long that leaving early is worth a question."""
    bound = at.ground in (Ground.PROLONGATION, Ground.EXPIRY)
    return bound and at.route.switch is not None and at.today < at.route.switch.sign_from
