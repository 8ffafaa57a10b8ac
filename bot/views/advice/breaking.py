"""Leaving a term before its end: the saving against the penalty, and the steps."""

from datetime import date

from bot.views.advice import exits
from bot.views.advice.legal import section
from bot.views.czech import NBSP, crowns, day, number
from pricing.advice import Case, EarlyLeave, Law, Per, Right
from pricing.advice.verdict import WORTH_A_PENALTY, early_start
from pricing.seasons import DAY


def weighed(law: Law, case: Case, early: EarlyLeave) -> list[str]:
    span = f"od {day(early.switch.start)} do {day(early.until)}"
    if early.saving < 1:
        cost = f" Navíc {_penalty(law, case, early)}." * (early.penalty != 0)
        return [f"Předčasný odchod by {span} nic neušetřil.{cost}"]
    if early.pays:
        lead = "Za dobu"
    elif early.penalty is not None and early.saving > early.penalty:
        lead = (
            f"Dřív odejít nedoporučuji, zisk {crowns(early.saving - early.penalty)} je na to malý:"
        )
    else:
        lead = "Dřív odejít nedoporučuji:"
    lines = [f"{lead} {span} je úspora {crowns(early.saving)}, {_penalty(law, case, early)}."]
    if early.over_cap and early.cap is not None:
        left = early.saving - early.cap
        outcome = f"byste ušetřili {crowns(left)}" if left >= 1 else "se odchod také nevyplatí"
        lines.append(
            f"Vaše pokuta je nad zákonným stropem, který mi vychází na {crowns(early.cap)} "
            f"({section(law, Right.PENALTY_CAP)}). Se stropem {outcome}. Požádejte dodavatele "
            "o její přepočet."
        )
    return [*lines, *_unknown_sum(law, case, early), *_for_free(law, case, early)]


def unweighed(law: Law, case: Case, today: date) -> list[str]:
    priceless = case.contract is not None and case.contract.price is None and not case.rise_on
    breakable = case.term_end is not None and case.term_end >= early_start(law, today)
    return ["Dřívější odchod posoudím, až budu znát vaši cenu."] * (priceless and breakable)


def steps(law: Law, case: Case, early: EarlyLeave) -> list[str]:
    last = f"k{NBSP}{day(early.switch.start - DAY)}"
    sign = f"Podepište novou smlouvu. {exits.starting(early.switch)}"
    if early.penalty == 0:
        return [f"Nechte si od dodavatele písemně potvrdit ukončení {last} bez pokuty.", sign]
    ask = f"Nechte si od dodavatele písemně vyčíslit pokutu za ukončení {last} a ten den potvrdit."
    pay = (
        "Pokutu plaťte, jen je-li dovolená"
        if _may_be_banned(law, case)
        else "Teprve pak pokutu zaplaťte"
    )
    return [ask, sign, f"{pay}; smlouva tím zaniká ({section(law, Right.PENALTY_CAP)})."]


def _penalty(law: Law, case: Case, early: EarlyLeave) -> str:
    if early.named == 0:
        return "bez pokuty"
    if early.named is not None:
        monthly = case.penalty_per is Per.MONTH and case.penalty
        each = f" ({crowns(monthly)} za každý zbývající měsíc)" if monthly else ""
        return f"vaše pokuta je {crowns(early.named)}{each}"
    if early.cap is None:
        return "výši pokuty neznám"
    return f"pokuta mi vychází nejvýš {crowns(early.cap)} ({section(law, Right.PENALTY_CAP)})"


def _unknown_sum(law: Law, case: Case, early: EarlyLeave) -> list[str]:
    if early.named is not None:
        return []
    tell = "napište třeba <i>pokuta 3 000</i>."
    if case.penalty_per is Per.PERCENT and case.penalty is not None and early.cap is not None:
        share = early.cap * case.penalty / law[Right.PENALTY_CAP]
        return [
            f"Vašich {number(case.penalty, 2)}{NBSP}% by z ceny zbývajícího plynu bylo "
            f"{crowns(share)}, smlouva je ale může počítat z jiného základu. Nechte si pokutu "
            f"vyčíslit a {tell}"
        ]
    if case.penalty_per:
        return [f"Takto určenou pokutu spočítat neumím. Nechte si ji vyčíslit a {tell}"]
    return [f"Máte-li nižší, {tell}"] * (not early.pays and early.saving >= WORTH_A_PENALTY)


def _may_be_banned(law: Law, case: Case) -> bool:
    return case.floating and law.gives(Right.FLOATING_PENALTY, case.party)


def _for_free(law: Law, case: Case, early: EarlyLeave) -> list[str]:
    if _may_be_banned(law, case):
        since = day(law.rules[Right.FLOATING_PENALTY].valid_from)
        return [
            f"<b>Bez pevné ceny je ale pokuta u smluv uzavřených od {since} zakázaná</b> "
            f"({section(law, Right.FLOATING_PENALTY)}). Je-li vaše taková, "
            "napište <i>pokutu nemám</i>."
        ] * (early.penalty != 0)
    hopeless = case.hedging is not None or not law.gives(Right.HEDGING, case.party)
    if early.pays or early.saving < WORTH_A_PENALTY or hopeless:
        return []
    return [
        "Bez pokuty odejdete, nemá-li dodavatel na webu index zajištění aspoň "
        f"{law[Right.HEDGING]}{NBSP}% ({section(law, Right.HEDGING)})."
    ]
