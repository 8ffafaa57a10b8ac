"""Whether changing is worth it, what to do, and whether to leave a term early."""

from dataclasses import replace

from bot.dialogue.core.fact import FACTS
from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import MissingFactError, Request
from bot.dialogue.facts import contract, events, offered, situation
from bot.dialogue.facts.kinds import HOME
from bot.dialogue.goals.advice import dates, penalty, situations
from bot.dialogue.goals.advice.weighing import offers_for, price_needed, weigh, with_its_grounds
from bot.dialogue.goals.shared.position import (
    GOALS,
    assumes_open_ended,
    completed,
    position_of,
    told_position,
)
from bot.dialogue.goals.year.forecast import signed_from
from bot.dialogue.goals.year.signed import NOTED
from bot.records.commands import Ask
from bot.views.advice import breaking, closed, exits
from bot.views.advice import verdict as views
from bot.views.advice.position import Position
from bot.views.answers import Answer
from pricing import Ranking
from pricing.advice import Ground, best_offer
from pricing.advice.switching import early_switch
from pricing.seasons import year_after

YES_OR_NO = "worth"
# After these, a question about a penalty or about leaving is about the event.
_NO_WAY_OUT = (events.Event.BROKER, events.Event.DEPOSIT_RAISED)


@Goal("verdict", "Co mám udělat?", commands=("poradit",), urgent=True, scoped=True)
def verdict(request: Request) -> Answer:
    """An offer that they have been weighing is judged first."""
    weighing = any(each.goal == "offer_good" for each in request.shown)
    if not weighing or request.known(offered.OFFERED_PRICE) is None:
        return _advice(request)
    judged = request.scoped(detail=YES_OR_NO).run("offer_good")
    if request.scope.detail == YES_OR_NO:
        return judged
    by_their_own = request.known(offered.OFFERED_BY) == request.known(contract.SUPPLIER)
    if by_their_own and contract.is_fixed(request) and request.known(situation.RENEWS) is None:
        request = request.supposing(renews=True)  # The offered price is what would follow.
    return _led_by(judged.verdict, _advice(request.scoped(suppliers=(), offers=())))


def _advice(request: Request) -> Answer:
    yes_or_no = request.scope.detail == YES_OR_NO
    if answer := penalty.demanded(request):
        return answer
    moving_in = situations.leading_event(request) is events.Event.MOVING_IN
    if (moving_in or not yes_or_no) and (answer := situations.answer(request)):
        return answer
    if signed_from(request):
        return request.scoped(detail=NOTED).run("signed")
    if request.supposes(events.ACT_DAY):
        return dates.when_start(request)
    if request.known(situation.PROLONGED) and request.is_unanswered(situation.NO_NEW_TERMS):
        return leave_early(request)
    at = position_of(request)
    if at.ground is Ground.MOVING:
        return completed(request, at, _led_by(views.HAND_OVER, exits.way_out(at)))
    if at.listed_rise and at.listed_rise.assumed and request.known(contract.END) is None:
        # The rise and its deadline are not theirs if their price is fixed.
        request.ask(contract.KIND)
    if at.route.exit is None or not exits.is_priced(at):
        return completed(request, at, exits.way_out(at))
    try:
        ranking = offers_for(request)
    except MissingFactError as missing:
        if (
            at.ground is Ground.NOTICE
            and assumes_open_ended(request, at)
            and not (at.route.missed or at.route.denied)
        ):
            if yes_or_no or request.home.facts or request.declined(contract.KIND):
                raise
            return replace(views.READY, question=contract.KIND.name)
        return _meanwhile(request, at, exits.way_out(at), missing)
    if weighed := weigh(request, at, ranking, yes_or_no=yes_or_no):
        return with_its_grounds(request, weighed, views.verdict(weighed))
    return _unweighed(request, at, ranking, yes_or_no=yes_or_no)


@Goal("leave_early", "Odejít dřív?", scoped=True)
def leave_early(request: Request) -> Answer:
    """After a renewal, with what holds if it was announced after all, or was not."""
    answer, unsent = _leaving_early(request), request.known(situation.NO_NEW_TERMS)
    if unsent:
        other = breaking.if_announced(told_position(request))
    else:
        other = breaking.ASK_FOR_PROOF * request.declined(situation.NO_NEW_TERMS)
    return replace(answer, details=[*answer.details, other])


def _leaving_early(request: Request) -> Answer:
    if answer := penalty.demanded(request):
        return answer
    event = situations.leading_event(request)
    if event in _NO_WAY_OUT and (answer := situations.answer(request)):
        return answer
    at = position_of(request)
    term, cap = at.route.term, Answer(breaking.the_cap(at), basis=exits.way_out(at).basis)
    last = request.last
    of_an_offer = last and (last.offers or last.scope.detail == "exit_penalty")
    if (
        of_an_offer
        and not contract.is_fixed(request)
        and request.after is None
        and event is None
        and request.known(contract.SUPPLIER) is None
    ):
        return request.scoped(detail="exit_penalty").run("topic")
    if assumes_open_ended(request, at):
        return replace(cap, question=contract.KIND.name)
    if request.known(situation.PROLONGED) and request.is_unanswered(situation.NO_NEW_TERMS):
        # All else turns on this, so with `then` it is asked even if it was just passed by.
        maybe, again = _led_by(breaking.MAYBE_FREE, cap), Ask(goal="leave_early")
        return replace(maybe, question=situation.NO_NEW_TERMS.name, then=again)
    if at.ground not in (None, Ground.PROLONGATION, Ground.EXPIRY) or at.fixed_price_raised:
        free = exits.way_out(at)
        unbound = at.ground in (Ground.NOTICE, Ground.SPOT) and term is None
        first = (
            breaking.NO_TERM
            if unbound and not (at.case.terms.price_until or closed.lines(at))
            else None
        )
        first = breaking.FREE_ON_MOVING if at.ground is Ground.MOVING else first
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
    weighed = weigh(request, at, ranking, yes_or_no=True)
    if weighed is None or weighed.advice.early is None:
        return _meanwhile(request, at, cap, MissingFactError(price_needed(at)))
    answer = views.leaving_early(weighed, weighed.advice.early)
    return with_its_grounds(request, weighed, answer)


@Goal("what_happened", "Něco se stalo", aside=True)
def what_happened(_request: Request) -> Answer:
    """The way to the events for someone who only presses buttons."""
    return replace(views.WHAT_HAPPENED, question=events.EVENTS.name, then=Ask(goal="verdict"))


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


def _unweighed(request: Request, at: Position, ranking: Ranking, *, yes_or_no: bool) -> Answer:
    """The way out and the offer to go to, where there is no price of theirs to weigh."""
    answer, switch = exits.way_out(at), at.route.switch
    answer = replace(answer, options=[each for each in answer.options if each != exits.WORTH])
    start = switch.start if switch and switch.start < year_after(at.today) else None
    best = best_offer(request.market, at.case, ranking, start) if start else None
    if best:
        answer = views.with_best_offer(at, answer, best, yes_or_no=yes_or_no)
    elif switch and at.route.term and request.is_unanswered(price_needed(at)):
        answer = _led_by(breaking.BOUND, answer)
        answer = replace(answer, details=[*answer.details, breaking.NEEDS_PRICE])
    has_price = at.ground not in (Ground.GIVEN, Ground.LAST_RESORT, Ground.SPOT)
    return completed(request, at, answer, price_needed(at) if has_price else None)
