"""Another consumption, or another price, beside the present one."""

from decimal import Decimal

from bot.chat.messages import Message, rows
from bot.records import Enquiry
from bot.views import questions, words
from bot.views.czech import NBSP, crowns, difference, number
from bot.views.quotes import paragraphs, warnings
from pricing import Consumption, Quote
from pricing.what_if import WhatIf, break_even, repriced

NOTHING_TO_WEIGH = "Nabídku s fixací a bez ní teď pro vás ke srovnání nemám."


def changed(before: Consumption, after: Consumption) -> str:
    return f"Místo {words.amount(before)} teď počítám s {words.amount(after)} za rok."


def beside(enquiry: Enquiry, case: WhatIf) -> Message:
    now, then = case.now, case.then
    was, would = (words.amount(each.household.consumption) for each in (now, then))
    share = _share(case.factor)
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


def price_moved(
    enquiry: Enquiry, fixed: Quote, floating: Quote, factor: Decimal, reference: str | None
) -> Message:
    """With a factor of 1, only the move at which the two cost the same."""
    then, even = repriced(floating, factor), break_even(floating, fixed)
    if even is None:
        turning = "Fixace tu vychází levněji při jakékoli ceně plynu."
    elif even < 1:
        turning = f"Fixace se přestane vyplácet, až plyn zlevní o víc než {_share(even)}."
    else:
        turning = f"Fixace se začne vyplácet, až plyn zdraží o víc než {_share(even)}."
    lead, moved = [f"<b>{turning}</b>"], ""
    if factor != 1:
        outcome = "ušetříte" if then >= fixed.total else "proděláte"
        supposed = f"Když plyn {'zdraží' if factor > 1 else 'zlevní'} o {_share(factor)}"
        gap = crowns(abs(then - fixed.total))
        lead = [f"<b>{supposed}, na fixaci {outcome} asi {gap} ročně.</b>", turning]
        moved = f"dnes {crowns(floating.total)}, pak "
    figures = [
        f"{words.name(fixed.offer)}, {words.term(fixed.offer)}: {crowns(fixed.total)}",
        f"{words.name(floating.offer)}, bez fixace: {moved}{crowns(then)}",
    ]
    basis = (
        f"<i>Za rok s DPH pro {words.household(enquiry)}. Měním jen cenu dodavatele za MWh u "
        "nabídky bez fixace, a to na celý rok. Kam ceny půjdou, nevím.</i>"
    )
    html = paragraphs(warnings(fixed.notes, fixed, None), lead, figures, [basis])
    return Message(html, rows(words.advice(reference), words.TOPICS))


def _share(factor: Decimal) -> str:
    return f"{number(abs(factor - 1) * 100, 1)}{NBSP}%"
