"""Choosing the one question that ends a reply, and wording it."""

from decimal import Decimal
from typing import Any

from bot.chat.messages import plain
from bot.dialogue.core.agenda import Results
from bot.dialogue.core.fact import FACTS, Fact
from bot.dialogue.core.record import Changes
from bot.dialogue.core.request import Request
from bot.records.commands import Option, Tell, Unknown, Unsure
from bot.records.customer import Question
from bot.views import answers
from bot.views.answers import Prompt
from bot.views.czech import capitalised
from bot.views.questions import rejecting


def next_question(request: Request, results: Results, changes: Changes) -> Question | None:
    """The question that ends the reply, or None.

    A doubt comes first, then a fact that was refused or stops a goal, then an answer's follow-up. A
    question that the customer passed by is put once more, and after that only waits.
    """
    customer, before = request.customer, request.customer.question
    if customer.doubts:
        again = before is not None and not before.fact and not changes.doubted
        if not (again and before and before.repeats and results.answered):
            return Question(repeats=before.repeats + 1 if again and before else 0)
        customer.doubts = []
    if changes.refused:
        return Question(fact=changes.refused[0].name, then=before.then if before else None)
    passed_by = results.blocked.turns if results.blocked and results.answered else 0
    if results.missing and not passed_by:
        return Question(fact=results.missing.name)
    for done in results.answered:
        fact, then = FACTS.get(done.answer.question or ""), done.answer.then
        if fact and (then or (request.is_unanswered(fact) and not _just_asked(before, fact))):
            return Question(fact=fact.name, then=then or done.waiting.ask)
    return (
        Question(fact=results.missing.name, repeats=1)
        if results.missing and passed_by == 1
        else None
    )


def _just_asked(before: Question | None, fact: Fact[Any]) -> bool:
    return before is not None and before.fact == fact.name


def prompt_for(request: Request, question: Question) -> Prompt:
    """The question's text and buttons."""
    if not question.fact:
        return _doubt(request.customer.doubts[0])
    fact = FACTS[question.fact]
    worded = fact.question or answers.ask_for(fact.title)
    prompt = worded if isinstance(worded, Prompt) else worded(request)
    if question.then or any(
        isinstance(c, Unknown) for option in prompt.options for c in option.commands
    ):
        return prompt
    way_out = Option(label=answers.DONT_KNOW, commands=(Unknown(fact=fact.name),))
    return Prompt(prompt.html, (*prompt.options, way_out))


def _doubt(doubt: Unsure) -> Prompt:
    fact = FACTS.get(doubt.fact)
    if fact and fact.doubt and doubt.why is not None:
        return fact.doubt(doubt)
    if isinstance(doubt.why, str) and all(option.label for option in doubt.options):
        return Prompt(doubt.why, doubt.options)
    told = [(option, first) for option in doubt.options if (first := _first_value(option))]
    facts = [each for _, (each, _) in told]
    values = [each.show(value) for _, (each, value) in told]
    labels = [each.said(value) for _, (each, value) in told]
    if len(told) == 1:
        yes = told[0][0].model_copy(update={"label": answers.YES, "means": "yes"})
        return Prompt(answers.is_that_so(labels[0]), (yes, rejecting(answers.NO)))
    if len(set(facts)) == 1:
        html, labels = answers.which_value(facts[0].title, values), values
    elif told and all(each.kind is Decimal for each in facts):
        labels = [each.title for each in facts]
        html = answers.which_sum(told[0][1][1], labels)
    else:
        html = answers.what_is_meant(values[0] if values else "")
    options = [
        option.model_copy(update={"label": capitalised(plain(label))})
        for (option, _), label in zip(told, labels, strict=True)
    ]
    return Prompt(html, (*options, rejecting(answers.NEITHER)))


def _first_value(option: Option) -> tuple[Fact[Any], Any] | None:
    for command in option.commands:
        if isinstance(command, Tell) and (fact := FACTS.get(command.fact)):
            value = fact.parse(command.value)
            return None if value is None else (fact, value)
    return None
