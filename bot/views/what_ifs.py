"""Another consumption beside the present one."""

from bot.chat.messages import Message, rows
from bot.records import Enquiry
from bot.views import questions, words
from bot.views.czech import NBSP, crowns, difference, number
from bot.views.quotes import paragraphs, warnings
from pricing import Consumption
from pricing.what_if import WhatIf


def changed(before: Consumption, after: Consumption) -> str:
    return f"Místo {words.amount(before)} teď počítám s {words.amount(after)} za rok."


def beside(enquiry: Enquiry, case: WhatIf) -> Message:
    now, then = case.now, case.then
    was, would = (words.amount(each.household.consumption) for each in (now, then))
    share = f"{number(abs(case.factor - 1) * 100, 1)}{NBSP}%"
    lines = [
        f"<b>Při spotřebě o {share} {'vyšší' if case.factor > 1 else 'nižší'}: "
        f"{crowns(then.total)} ročně</b> s DPH ({difference(case.difference)})",
        words.name(now.offer),
    ]
    figures = [f"Teď {was}: {crowns(now.total)}", f"Pak {would}: {crowns(then.total)}"]
    if case.own:
        figures.append(
            f"Při vaší smlouvě {crowns(case.own[1].total)} místo {crowns(case.own[0].total)}."
        )
    if case.best.total < then.total:
        figures.append(
            f"Nejlevnější by pak byla {words.name(case.best.offer)}: {crowns(case.best.total)}."
        )
    adopt = questions.pick(
        f"Počítat s {would}", then.household.consumption, enquiry.source, then.household.area
    )
    kept = f"Dál počítám pro {words.household(enquiry)}."
    html = paragraphs(warnings(then.notes, then, None), lines, figures, [kept])
    return Message(html, rows(adopt, words.TOPICS))
