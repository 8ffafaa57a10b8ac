"""A penalty that a former supplier demands, held against the legal cap."""

from dataclasses import replace
from typing import Any

from bot.dialogue.core.fact import Fact
from bot.dialogue.core.request import Request
from bot.dialogue.facts import contract, events, household
from bot.dialogue.facts.situation import PENALTY, first_day
from bot.records.commands import Ask
from bot.views.advice import breaking
from bot.views.answers import Answer
from pricing.advice import Right
from pricing.advice.verdict import penalty_cap
from tariffs.law import law_on


def demanded(request: Request) -> Answer | None:
    """The answer on a penalty demanded after they have left or given notice, or else None."""
    news, penalty = events.current(request), request.known(PENALTY)
    left_on = first_day(request, events.SUPPLY_DAY)
    has_left = bool(left_on and left_on <= request.today)
    has_left |= events.Event.SWITCHED in news or events.Event.NOTICE_GIVEN in news
    other_matter = events.Event.BROKER in news or events.Event.SIGNED in news
    if not (has_left and penalty and penalty.amount and not penalty.per) or other_matter:
        return None
    law, party = law_on(request.today), request.get(household.PARTY)
    if not law.gives(Right.PENALTY_CAP, party):
        return Answer(breaking.NO_CAP)
    end, gas = request.known(contract.END), request.known(household.CONSUMPTION)
    price = (
        contract.net(
            request.scoped(apart=True), contract.PRICE, contract.FEE, contract.WITH_VAT
        ).price
        if request.known(contract.PRICE)
        else None
    )
    if end and left_on and gas and price:
        cap = penalty_cap(law, price, gas.consumption.kwh() / 1000, left_on, end.last)
        return breaking.demanded(law, penalty.amount, cap)
    needed: tuple[Fact[Any], ...] = (
        contract.END,
        events.SUPPLY_DAY,
        household.CONSUMPTION,
        contract.PRICE,
    )
    wanted = next((fact for fact in needed if request.is_unanswered(fact)), None)
    answer = breaking.demanded(law, penalty.amount, None)
    if wanted and any(each.verdict == answer.verdict for each in request.shown):
        request.ask(wanted)
    return replace(answer, question=wanted.name if wanted else None, then=Ask(goal="leave_early"))
