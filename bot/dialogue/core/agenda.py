"""Deciding which goals a message leaves to be answered, and running them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import timedelta
from typing import Any

from bot.chat.messages import short_key
from bot.dialogue.core import record
from bot.dialogue.core.fact import FACTS, Fact
from bot.dialogue.core.goal import GOALS, ROLES, Role
from bot.dialogue.core.record import Changes
from bot.dialogue.core.request import MissingFactError, Request
from bot.dialogue.core.turn import Services
from bot.records.commands import Ask, Scope, Tell
from bot.records.customer import Customer, Shown, Waiting
from bot.views import answers
from bot.views.answers import Answer
from pricing import Refusal

# A goal stops waiting after this many messages about other things, or after this long.
PATIENCE = 3
WAITS_FOR = timedelta(days=7)
MOST_GOALS = 4
MOST_SHOWN = 8


@dataclass(frozen=True)
class Answered:
    waiting: Waiting
    answer: Answer
    # The same question was asked last, and got these very words.
    repeated: bool = False


@dataclass
class Results:
    """What running the agenda gave.

    `missing` is the fact that stops the first goal still waiting, which is `blocked`.
    """

    answered: list[Answered] = field(default_factory=list)
    missing: Fact[Any] | None = None
    blocked: Waiting | None = None


def run(
    services: Services, chat: int, customer: Customer, asked: Sequence[Waiting], changes: Changes
) -> Results:
    """Run the whole agenda from the top. What cannot be answered yet stays on it."""
    results, agenda = Results(), _planned(services, customer, asked, changes)
    customer.agenda = []
    for waiting in agenda:
        home = customer.home_with(waiting.home) or customer.home_in_hand
        request = Request(services, chat, customer, home, waiting.ask.scope, waiting.ask.after)
        try:
            answer = _answer(request, waiting.ask.goal)
        except MissingFactError as missing:
            if waiting not in asked and missing.fact.name in changes.forgotten:
                continue  # They have just taken it back, so it is not asked for.
            customer.agenda.append(waiting)
            if results.missing is None:
                results.missing, results.blocked = missing.fact, waiting
            continue
        if all(answer.visible != done.answer.visible for done in results.answered):
            same = _is_the_last_again(request, waiting.ask, answer)
            _remember(request, waiting.ask, answer, changes)
            if same and changes.touched and not answer.effects:
                # After "I do not know", the provisos under the verdict still matter.
                details = () if changes.phrases else answer.details
                answer = replace(answer, verdict=answers.unchanged(answer.verdict), details=details)
            results.answered.append(
                Answered(waiting, answer, repeated=same and not changes.touched)
            )
            record.apply(home, answer.tells, services.today, Changes())
    if agenda and not (results.answered or results.missing):
        return run(services, chat, customer, [_idle(services, customer)], Changes())
    return results


def _idle(services: Services, customer: Customer) -> Waiting:
    return Waiting(ask=Ask(goal=ROLES[Role.IDLE].name), home=customer.home, since=services.today)


def _answer(request: Request, goal: str) -> Answer:
    try:
        answer = request.run(goal)
    except Refusal as refusal:
        return ROLES[Role.REFUSED].run(request.scoped(detail=refusal.reason))
    except MissingFactError as missing:
        in_doubt = any(doubt.fact == missing.fact.name for doubt in request.customer.doubts)
        if in_doubt or not request.declined(missing.fact):
            raise
        return Answer(answers.cannot_do_without(missing.fact.title))
    if GOALS[goal].role is not Role.MAIN and (
        unsettled := _turns_on_a_doubt(request, goal, answer)
    ):
        raise MissingFactError(unsettled)
    return replace(answer, basis=(*request.assumptions, *answer.basis))


def _turns_on_a_doubt(request: Request, goal: str, answer: Answer) -> Fact[Any] | None:
    """A fact that the message may have told, and that would change the verdict."""
    for doubt in (each for each in request.customer.doubts if not each.fact):
        for option in doubt.options:
            told = {c.fact: c.value for c in option.commands if isinstance(c, Tell)}
            if read := sorted(told.keys() & request.reads):
                other = request.supposing(**told).unless_missing(lambda each: each.run(goal))
                if other is None or other.verdict != answer.verdict:
                    return FACTS[read[0]]
    return None


def _planned(
    services: Services, customer: Customer, asked: Sequence[Waiting], changes: Changes
) -> list[Waiting]:
    """The goals to run: deadlines first, then those just asked, then those that waited."""
    question = customer.question
    replied = question is not None and (question.fact in changes.touched or not question.fact)
    waiting = [
        each if replied else each.model_copy(update={"turns": each.turns + 1})
        for each in customer.agenda
        if each.ask.goal in GOALS and (replied or each.turns < PATIENCE)
        if services.today - each.since <= WAITS_FOR
    ]
    fillers = [each for each in asked if GOALS[each.ask.goal].filler]
    remarks = [each for each in asked if GOALS[each.ask.goal].remark]
    new = [each for each in asked if each not in (*fillers, *remarks)]
    if question and not question.fact and new and not customer.doubts and not changes.touched:
        waiting = []  # They passed our doubt by, and so what waited for it.
    if question and replied and (waiting or question.then):
        # An answer to our question is no request for the main job as well.
        new = [each for each in new if each.ask != Ask(goal=ROLES[Role.MAIN].name)]
    if not new:
        implied = _implied(customer, changes, resumes=bool(waiting) and replied)
        new = [Waiting(ask=ask, home=customer.home, since=services.today) for ask in implied]
    new += remarks
    if not (new or (waiting and changes.touched) or changes.doubted or changes.refused):
        new = fillers[-1:] or [_idle(services, customer)]
    if any(GOALS[each.ask.goal].closes for each in new):
        waiting, customer.doubts = [], []
    renewed = {(each.ask.goal, each.home) for each in new}
    goals = [*new, *(each for each in waiting if (each.ask.goal, each.home) not in renewed)]
    return sorted(goals, key=lambda each: not GOALS[each.ask.goal].urgent)[:MOST_GOALS]


def _implied(customer: Customer, changes: Changes, *, resumes: bool) -> list[Ask]:
    """What facts that were told with no question ask for."""
    facts = [fact for name, fact in FACTS.items() if name in changes.touched]
    question, main = customer.question, ROLES[Role.MAIN].name
    if question and question.then and question.fact in changes.touched:
        return [question.then]
    held = [f for f in facts if f.goal in GOALS and f.name in customer.home_in_hand.facts]
    last = next((each for each in customer.shown if each.home == customer.home), None)
    if resumes or not facts:
        # Advice that was given without these facts is now due in full.
        urgent = last is not None and last.goal in GOALS and GOALS[last.goal].urgent
        bears = last and urgent and GOALS[last.goal].scoped and changes.touched & set(last.reads)
        return [_again(last, changes)] if last and bears and not last.offers else []
    if all(fact in held for fact in FACTS.values() if fact.identifies):
        last = None  # A whole household starts afresh.
    if news := next((fact for fact in held if fact.news), None):
        repeats = last is not None and last.goal == news.goal
        return [_again(last, changes) if last and repeats else Ask(goal=news.goal)]
    if any(not each.turns for each in customer.agenda):
        return []
    own_goals = [fact.goal for fact in held]
    earlier = GOALS.get(last.goal) if last else None
    repeatable = earlier is not None and not (earlier.acts or earlier.general)
    # The main job reads nearly every fact, so a fact's own goal is the better answer there.
    outdone = last is not None and last.goal == main and own_goals and main not in own_goals
    if last and repeatable and changes.touched & set(last.reads) and not outdone:
        return [_again(last, changes)]
    return [Ask(goal=main if main in own_goals else own_goals[0])] if own_goals else []


def _again(last: Shown, changes: Changes) -> Ask:
    """The last question, without what it supposed of the facts that are now told."""
    supposed = tuple(tell for tell in last.scope.supposed if tell.fact not in changes.touched)
    is_main = last.goal == ROLES[Role.MAIN].name
    return Ask(
        goal=last.goal,
        scope=Scope() if is_main else last.scope.model_copy(update={"supposed": supposed}),
    )


def _is_the_last_again(request: Request, ask: Ask, answer: Answer) -> bool:
    last = request.last
    return last is not None and (last.goal, last.scope, last.day, last.digest) == (
        ask.goal,
        ask.scope,
        request.today,
        short_key(answer.visible),
    )


def _remember(request: Request, ask: Ask, answer: Answer, changes: Changes) -> None:
    if GOALS[ask.goal].aside:
        return
    customer = request.customer
    shown = Shown(
        number=customer.shown[0].number + 1 if customer.shown else 1,
        home=request.home.id,
        day=request.today,
        goal=ask.goal,
        scope=ask.scope,
        verdict=answer.verdict,
        digest=short_key(answer.visible),
        offers=tuple(offer.id for offer in answer.offers),
        first_place=answer.first_place,
        reads=tuple(sorted(request.reads)),
        changes=tuple(changes.in_order()),
        deadline=answer.deadline,
    )
    customer.shown = [shown, *customer.shown][:MOST_SHOWN]
