"""Putting the answers, what was noted and the next question into one message."""

from collections.abc import Sequence

from bot.chat.messages import MAX_TEXT, length
from bot.dialogue.core import homes, record
from bot.dialogue.core.agenda import Answered, Results
from bot.dialogue.core.fact import FACTS
from bot.dialogue.core.goal import GOALS, ROLES, Role
from bot.dialogue.core.questions import next_question, prompt_for
from bot.dialogue.core.record import Changes
from bot.dialogue.core.request import Request
from bot.dialogue.core.turn import Services
from bot.language import Language
from bot.records import Reply
from bot.records.buttons import as_buttons, ask
from bot.records.commands import Option
from bot.records.customer import Customer
from bot.views import answers, foreign
from bot.views.answers import Prompt, lines, paragraphs

# Room for the lines that the caller may add, such as the emergency number.
_ROOM = MAX_TEXT - 400


def compose(
    services: Services,
    chat: int,
    customer: Customer,
    results: Results,
    changes: Changes,
    remarks: Sequence[str],
    pressed: int | None,
) -> list[Reply]:
    """The messages to send. The record is told which question stands and which options."""
    request = Request(services, chat, customer, customer.home_in_hand)
    done, prompt = results.answered, _prompt(request, results, changes)
    noted = answers.noted(changes.in_order(but=(n for each in done for n in each.answer.shows)))
    opening = lines(*remarks, *(answers.implausible(fact.title) for fact in changes.refused))
    parts = [opening, *_bodies(customer, done), noted, prompt.html if prompt else ""]
    if language := foreign.spoken(customer.language):
        parts = _for_a_foreigner(customer, language, done, parts)
    basis = answers.expandable(line for each in done for line in each.answer.basis)
    pages = _paged([*parts, basis])

    options = _options(done, prompt, correctable=bool(noted))
    customer.options = options
    number = customer.shown[0].number if customer.shown else 0
    buttons = answers.laid_out(as_buttons(options, customer.home, number))
    if language:
        buttons = foreign.labelled(language, buttons)
    replies = [*(each for d in done for each in d.answer.attached), *(Reply(html=p) for p in pages)]
    in_place = len(replies) == 1 and bool(done) and all(each.answer.in_place for each in done)
    ending = {"buttons": buttons, "edit": pressed if in_place else None}
    return [*replies[:-1], replies[-1].model_copy(update=ending)]


def _prompt(request: Request, results: Results, changes: Changes) -> Prompt | None:
    question = request.customer.question = next_question(request, results, changes)
    if question is None:
        return None
    prompt = prompt_for(request, question)
    if question.repeats and results.answered:
        return Prompt(f"{answers.STILL_ASKING} {prompt.html}", prompt.options)
    return prompt


def _bodies(customer: Customer, done: Sequence[Answered]) -> list[str]:
    bodies, named = [], None
    said: set[str | None] = set()
    for each in done:
        home, asked = customer.home_with(each.waiting.home), each.waiting.ask
        heading = ""
        if len(customer.homes) > 1 and home and home is not named and not GOALS[asked.goal].aside:
            heading, named = answers.at_home(homes.name_of(home)), home
        supposed = [
            fact.said(value)
            for tell in asked.scope.supposed
            if (fact := FACTS.get(tell.fact)) and fact.name not in each.answer.shows
            if (value := fact.parse(tell.value)) is not None
            if not (GOALS[asked.goal].general or (home and record.holds(home, tell)))
        ]
        fresh = [line for line in (each.answer.verdict, *each.answer.details) if line not in said]
        said |= {line for line in fresh if not heading}
        bodies.append(lines(heading, *fresh, answers.supposing(supposed)))
    return bodies


def _for_a_foreigner(
    customer: Customer, language: Language, done: Sequence[Answered], parts: list[str]
) -> list[str]:
    """The main job's questions are translated; anything else says that it is in Czech."""
    question = customer.question
    if question and not done:
        doubt = None if question.fact else customer.doubts[0]
        if translated := foreign.question(language, question.fact, doubt):
            return [translated]
    if done and done[0].answer.translated:
        return parts
    return [foreign.in_czech(language), *parts]


def _options(done: Sequence[Answered], prompt: Prompt | None, *, correctable: bool) -> list[Option]:
    """All the question's, and the answers' next steps as far as there is room."""
    asked = list(prompt.options) if prompt else []
    correct = ROLES[Role.CORRECT].name
    closing = [ask(answers.CORRECT, correct)] if correctable and done else []
    offered = [
        (place, option)
        for each in done
        for place, option in enumerate(filter(None, each.answer.options))
    ]
    # Two answers share the room, and a button for what was just answered would be idle.
    answered = [ask("", each.waiting.ask.goal).commands for each in done] if len(done) > 1 else []
    steps = {
        option.label: option
        for _, option in sorted(offered, key=lambda pair: pair[0])
        if option.commands not in answered and option.label not in (o.label for o in asked)
    }
    most = max((each.answer.most_options for each in done), default=0)
    if answers.CORRECT in steps or len(asked) >= most - 1:
        closing = []
    room = max(most - len(asked) - len(closing), 0 if len(asked) > most else 1)
    return [*asked, *list(steps.values())[:room], *closing]


def _paged(parts: Sequence[str]) -> list[str]:
    pages: list[str] = []
    for part in filter(None, parts):
        if pages and length(pages[-1]) + length(part) <= _ROOM:
            pages[-1] = paragraphs(pages[-1], part)
        else:
            pages.append(part)
    return pages
