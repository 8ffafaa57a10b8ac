"""By when they must act, and from when a new price would apply."""

from dataclasses import replace

from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts import contract, events
from bot.dialogue.goals.advice import situations
from bot.dialogue.goals.advice.position import completed, position_of
from bot.views.advice import exits
from bot.views.advice.position import Position
from bot.views.answers import Answer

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
    return completed(request, at, exits.way_out(at))


@Goal("when_start", "Od kdy platím méně?")
def when_start(request: Request) -> Answer:
    if situations.leading_event(request) is events.Event.MOVING_IN:
        return situations.moving_in(request, timing_first=True)
    at, sooner = position_of(request.scoped(apart=True)), None
    if at.today > request.today:
        sooner = Position.of(replace(at.case, acts_on=None), request.today)
    answer = replace(exits.new_start(at, sooner), shows=[events.ACT_DAY.name])
    return completed(request, sooner or at, answer)
