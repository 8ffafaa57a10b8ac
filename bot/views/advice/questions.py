"""Asking where a customer stands with their supplier."""

from datetime import date
from decimal import Decimal

from bot.chat.messages import Action, Button, Message, button, rows
from bot.language import Letter, PriceUnit
from bot.records import ContractDraft, Question
from bot.views import words
from bot.views.advice import exits
from bot.views.advice.legal import days, section
from bot.views.czech import NBSP, crowns, day, number
from bot.views.quotes import paragraphs
from pricing.advice import Case, Ground, Law, Party, Right, Route, Situation, Tie
from pricing.advice.exits import next_month
from pricing.seasons import DAY, add_months
from tariffs.law import law_on


def _choice(label: str, choice: str, on: date | None = None) -> Button:
    return button(label, Action.POSITION, choice, on)


def _dont_know(question: Question, label: str = "Nevím") -> Button:
    return button(label, Action.DONT_KNOW, question)


_TIES = (
    _choice("Mám fixaci", Tie.TERM),
    _choice("Na dobu neurčitou", Tie.OPEN_ENDED),
    _choice("Spotová cena", Tie.SPOT),
)
_SITUATIONS = (
    _choice("Zdražují mi", Situation.RISE),
    _choice("Právě podepsáno", Situation.SIGNED),
    _choice("Stěhuji se", Situation.MOVING),
    _choice("Dodavatel skončil", Situation.LAST_RESORT),
)
_WHICH = (
    "<b>Jakou máte smlouvu?</b> Pokud vám zdražují, stěhujete se nebo máte čerstvě podepsáno, "
    "vyberte raději to."
)
OTHERWISE = button("Jiná situace", Action.POSITION, "other")
ANY_POSITION = Message(_WHICH, rows(*_TIES, *_SITUATIONS, _dont_know(Question.TIE)))
PARTY = Message(
    "<b>Na koho je smlouva?</b> Podle toho se liší vaše práva.",
    rows(
        _choice("Domácnost", Party.CONSUMER),
        _choice("Živnostník", Party.SOLE_TRADER),
        _choice("Firma nebo SVJ", Party.COMPANY),
    ),
)
LAST_DAY = Message(
    "<b>Kdy vám končí fixace?</b> Je to na vyúčtování. Napište třeba <i>31. 3. 2028</i>.",
    rows(_choice("Nemám fixaci", Tie.OPEN_ENDED), _dont_know(Question.LAST_DAY), words.CANCEL),
)
NEW_PRICE = Message(
    "<b>Jaká je nová cena?</b> Jen část dodavatele, bez distribuce. Napište třeba "
    "<i>1 650 Kč/MWh a 130 Kč měsíčně bez DPH</i>, nebo oznámení pošlete.",
    rows(_dont_know(Question.NEW_PRICE), words.CANCEL),
)
NOT_THAT = "Dobře, s tím už nepočítám."
ODD_PENALTY = "Taková pokuta nevypadá pravděpodobně, nepočítám s ní."
SIGNED_LONG_AGO = "Lhůty k odchodu od čerstvě podepsané smlouvy už uplynuly."
SUPPOSING = "Jen pro představu, tuto pokutu si neukládám:"
WELL_HEDGED = "Takový index zajištění k odchodu bez pokuty neopravňuje."
NOTICE_TOO_LONG = "K tak dlouhé výpovědní době se nepřihlíží, platí ta zákonná."


def fee_assumed(fee: Decimal) -> str:
    return f"Stálý plat neznám, předpokládám obvyklých {crowns(fee)}."


def prolonged(law: Law) -> str:
    right = Right.PROLONGATION_ANNOUNCED
    return (
        "Prodloužením začíná nová fixace s novou cenou. Pokud vám ale dodavatel neposlal nové "
        f"podmínky {days(law, right)} předem, máte smlouvu na dobu neurčitou "
        f"({section(law, right)})."
    )


def term_from(law: Law) -> Message:
    return Message(
        f"{exits.longest_term(law)} <b>Od kdy vám podle této smlouvy dodávají?</b> Napište datum "
        "i s rokem.",
        rows(_dont_know(Question.TERM_FROM), words.CANCEL),
    )


def shortened(law: Law, end: date) -> str:
    return f"{exits.longest_term(law)} Počítám proto s koncem fixace {day(end)}."


def notice_day(today: date) -> Message:
    months = {"Tento měsíc": 0, "Minulý měsíc": -1, "Předminulý": -2}
    choices = (_choice(label, Ground.GIVEN, add_months(today, n)) for label, n in months.items())
    return Message(
        "<b>Kdy výpověď dodavateli došla?</b> Vyberte, nebo napište datum.",
        rows(*choices, _dont_know(Question.NOTICE_DAY), OTHERWISE),
    )


def odd_day(value: date) -> str:
    return f"Datum {day(value)} tu nevypadá pravděpodobně, nepočítám s ním."


def corrected(before: date, now: date) -> str:
    return f"Opravuji datum: {day(now)} místo {day(before)}."


def objecting(case: Case, way: Route, today: date) -> Button | None:
    """Wherever the advice says that a rise is, or may be, of no effect."""
    law = law_on(today)
    missed = any(each.ground is Ground.RISE for each in way.missed)
    said = case.announced_late(law, today) or (missed and case.may_object(law, today))
    return button("Trvat na staré ceně", Action.LETTER, Letter.OBJECTION) if said else None


def tie(case: Case, way: Route, today: date, *, for_letter: bool) -> Message:
    """After a way out that is closed to them, it says so first."""
    if closed := exits.closed(law_on(today), case, way, today):
        text = paragraphs(closed, ["<b>Jakou máte smlouvu?</b> Podle toho najdu další možnost."])
        return Message(
            text, rows(*_TIES, _dont_know(Question.TIE), objecting(case, way, today), OTHERWISE)
        )
    complaint = button("Chci reklamovat vyúčtování", Action.LETTER, Letter.COMPLAINT)
    return Message(_WHICH, ANY_POSITION.buttons + rows(complaint if for_letter else None))


def day_of(situation: Situation, today: date) -> Message:
    first = next_month(today)
    if situation is Situation.SIGNED:
        text = "<b>Který den byla smlouva uzavřena?</b> Napište datum, třeba <i>{}</i>"
        example, near = today - 5 * DAY, {"Dnes": today, "Včera": today - DAY}
    elif situation is Situation.MOVING:
        text = "<b>Kterým dnem vám končí nájem nebo vlastnictví?</b> Napište datum, třeba <i>{}</i>"
        example, near = add_months(first, 1) - DAY, {day(first - DAY): first - DAY}
    else:
        text = "<b>Od kdy má nová cena platit?</b> Vyberte, nebo napište datum."
        example, near = first, {day(add_months(first, n)): add_months(first, n) for n in range(3)}
    choices = (_choice(label, situation, on) for label, on in near.items())
    return Message(text.format(day(example)), rows(*choices, _dont_know(Question.DAY), OTHERWISE))


def supply_from(case: Case, way: Route, today: date) -> Message:
    asking = "Zbývá ještě jedna možnost. <b>Od kdy vám nový dodavatel dodává?</b> Napište datum."
    return Message(
        paragraphs(exits.closed(law_on(today), case, way, today), [asking]),
        rows(_dont_know(Question.SUPPLY_FROM, "Ještě nezačal"), _dont_know(Question.SUPPLY_FROM)),
    )


def new_vat(draft: ContractDraft, unit: PriceUnit) -> Message:
    per = "kWh" if unit is PriceUnit.KWH else "MWh"
    return Message(
        f"Nová cena {number(draft.price or 0, 5, 2)}{NBSP}Kč za {per}. "
        "<b>Je to s DPH, nebo bez DPH?</b>",
        rows(
            button("S DPH", Action.NEW_VAT, 1),
            button("Bez DPH", Action.NEW_VAT, 0),
            _dont_know(Question.NEW_VAT),
        ),
    )


def supplier(usual: Message) -> Message:
    """The usual question's choice of suppliers, without its offer to give a price instead."""
    kept = rows(*(b for row in usual.buttons for b in row if not b.data.startswith(Action.ASK)))
    text = "<b>Od koho máte plyn teď?</b> Podle jeho ceníku odhadnu cenu po konci fixace."
    unsure = any(each.label == "Nevím" for row in kept for each in row)
    return Message(text, kept + rows(None if unsure else _dont_know(Question.SUPPLIER)))
