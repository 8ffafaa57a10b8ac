"""By when they must act, and from when a new price would apply."""

from dataclasses import replace

from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts import contract, events
from bot.dialogue.goals.advice import situations
from bot.dialogue.goals.advice.weighing import own_suppliers_offer, paying_early_leave
from bot.dialogue.goals.shared.position import completed, position_of
from bot.records.values import Day
from bot.views.advice import breaking, exits, product
from bot.views.advice.position import Position
from bot.views.answers import Answer
from pricing.advice import Ground
from pricing.advice.exits import MONTHLY
from pricing.seasons import DAY

_UNDATED = (events.Event.DEATH, events.Event.DEPOSIT_RAISED, events.Event.REFUND_LATE)


@Goal("deadline", "Dokdy musím jednat?", urgent=True)
def deadline(request: Request) -> Answer:
    # These have no deadline that could be meant while a term's is known.
    undated = situations.leading_event(request) in _UNDATED and request.entry(contract.END)
    if not undated and (answer := situations.answer(request, timing_first=True)):
        return answer
    if request.supposes(events.ACT_DAY):
        return when_start(request)
    at = position_of(request.scoped(apart=True))
    answer = exits.way_out(at)
    if early := paying_early_leave(request, at):
        answer = breaking.early_deadline(at, early, answer)
    elif (
        at.ground is Ground.RISE
        and not at.fixed_price_raised
        and at.route.exit
        and at.route.exit.deadline
    ):
        too_late = request.supposing(act_day=Day.on(at.route.exit.deadline.day + DAY))
        answer = replace(answer, details=[*answer.details, exits.if_missed(position_of(too_late))])
    return completed(request, at, answer)


@Goal("when_start", "Od kdy platím méně?")
def when_start(request: Request) -> Answer:
    if situations.leading_event(request) is events.Event.MOVING_IN:
        return situations.moving_in(request, timing_first=True)
    if answer := situations.supply_ends(request):
        return answer
    at, sooner = position_of(request.scoped(apart=True)), None
    if at.today > request.today:
        sooner = Position.of(replace(at.case, acts_on=None), request.today)
    answer = replace(exits.new_start(at, sooner), shows=[events.ACT_DAY.name])
    if (offer := own_suppliers_offer(request)) and at.ground in MONTHLY:
        return product.start(offer)
    if early := paying_early_leave(request, at):
        answer = breaking.early_start(at, early, answer)
    return completed(request, sooner or at, answer)
