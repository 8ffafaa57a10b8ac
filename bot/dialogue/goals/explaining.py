"""Questions about the last answer itself."""

from dataclasses import replace
from typing import Any

from bot.dialogue.core.fact import Fact, values_of
from bot.dialogue.core.goal import GOALS, Goal, Role
from bot.dialogue.core.request import Request
from bot.dialogue.facts import contract, household, offered
from bot.dialogue.goals.topics import topic_meant
from bot.records.commands import Ask
from bot.records.customer import Shown
from bot.views import explaining, options, pages, topics
from bot.views.answers import Answer

# An answer of fewer characters is said again whole.
_SHORT = 450
# After these, "so, yes or no?" asks whether to change supplier.
_ON_CHANGING = ("quote", "offers", "compare", "about_offer", "saving", "breakdown", "price_good")


@Goal("explain", "Jak to vyšlo?", aside=True)
def explain(request: Request) -> Answer:
    last = next((each for each in request.shown if each.goal != "topic"), request.last)
    if last is None or last.goal not in GOALS:
        return Answer(f"{explaining.NOTHING_YET} {pages.FIRST_STEP}", options=pages.FIRST_STEPS)
    if last.goal == "topic":
        return objection(request)
    answer, assumptions = _again(request, last)
    earlier = (each for each in request.shown[1:] if each.goal == last.goal)
    before = next((each for each in earlier if each.verdict != last.verdict), None)
    worked = explaining.working(answer, assumptions, last, before)
    return replace(worked, options=[options.CORRECT, *answer.options])


@Goal("repeated", role=Role.REPEATED, filler=True, aside=True)
def repeated(request: Request) -> Answer:
    """The last answer's gist, for a question that would get all of it again."""
    last = request.last
    if last is None or last.goal == "topic":
        return objection(request)
    answer, _ = _again(request, last)
    is_short = len(answer.visible) < _SHORT
    return Answer(
        explaining.in_short(answer.verdict),
        [*(answer.details if is_short else ()), explaining.SOMETHING_ELSE],
        options=[*answer.options[:2], options.TOPICS, options.SUPPORT],
    )


@Goal("objection", filler=True, aside=True)
def objection(request: Request) -> Answer:
    """What the last answer rests on, and a way to change it."""
    last = request.last
    if last is None or last.goal not in GOALS:
        return Answer(explaining.SORRY, options=[options.TOPICS, options.SUPPORT])
    if last.goal == "topic" and (meant := topic_meant(last.scope.detail)):
        return topics.no_more(*meant)
    answer, assumptions = _again(request, last)
    held = values_of(request.home, request.today)
    known = [fact.said(value) for fact, value in held if fact.name in last.reads]
    grounds = explaining.grounds(answer, assumptions, known)
    return replace(grounds, options=[options.CORRECT, *answer.options[:2], options.SUPPORT])


@Goal("bottom_line", "Shrnout to", filler=True)
def bottom_line(request: Request) -> Answer:
    last = next((each for each in request.shown if each.goal != "bottom_line"), None)
    if last is None or last.goal not in GOALS:
        return request.run("quote")
    has_an_offer = request.known(offered.OFFERED_PRICE) is not None
    if has_an_offer and last.goal in ("offer_good", "saving", "verdict"):
        return request.scoped(detail="worth").run("offer_good")
    if last.goal in _ON_CHANGING:
        return request.scoped(detail="worth").run("verdict")
    answer, _ = _again(request, last)
    return replace(
        Answer(explaining.in_short(answer.verdict)), options=answer.options, offers=answer.offers
    )


@Goal("what_needed", aside=True)
def what_needed(request: Request) -> Answer:
    wanted: list[Fact[Any]] = [household.CONSUMPTION, household.PLACE, contract.PRICE]
    if request.known(contract.PRICE):
        wanted += [contract.FEE, contract.WITH_VAT]
    wanted.append(contract.END if contract.is_fixed(request) else contract.KIND)
    missing = [fact for fact in wanted if request.known(fact) is None]
    if not missing:
        return Answer(explaining.HAVE_ENOUGH, options=pages.NEXT_STEPS)
    answer = Answer(explaining.still_needed([fact.title for fact in missing]))
    return replace(answer, question=missing[0].name, then=back_to(request.last, "quote"))


def back_to(last: Shown | None, otherwise: str) -> Ask:
    """The last question again, unless it has consequences."""
    if last and last.goal in GOALS and not GOALS[last.goal].acts:
        return Ask(goal=last.goal, scope=last.scope)
    return Ask(goal=otherwise)


def _again(request: Request, last: Shown) -> tuple[Answer, list[str]]:
    """The last answer worked out anew, and the defaults that it takes."""
    if GOALS[last.goal].acts:
        return Answer(last.verdict), []
    customer = request.customer
    before = [each for each in customer.shown if each.number < last.number]
    earlier = customer.model_copy(update={"shown": before})
    again = replace(request, customer=earlier, scope=last.scope, assumptions=[])
    return again.run(last.goal), again.assumptions
