"""Leaving a term before its end: the saving against the penalty, and the steps."""

from dataclasses import replace
from decimal import Decimal

from bot.records.buttons import ask
from bot.views import options
from bot.views.advice import exits
from bot.views.advice.legal import REGULATOR, by, cited
from bot.views.advice.position import Position
from bot.views.answers import Answer
from bot.views.czech import NBSP, crowns, day, number
from pricing.advice import EarlyLeave, Ground, Law, PenaltyUnit, Right
from pricing.advice.verdict import WORTH_A_PENALTY

LETTER = ask("Dopis o pokutě", "letter", "penalty")
NO_TERM = "<b>Pokuta vám nehrozí, fixací vázáni nejste.</b>"
BOUND = "<b>Bez pokuty můžete dodavatele změnit zpravidla až s koncem fixace.</b>"
ENDS_TOO_SOON = "<b>Dřív to nejde: fixace skončí, než by se změna stihla přihlásit.</b>"
NO_CAP = "<b>Pokutu za dřívější odchod určuje jen vaše smlouva</b>, zákonný strop neplatí."
ASK_FOR_PROOF = (
    "Nevíte-li, zda podmínky prodloužení přišly, projděte poštu i e-mail a chtějte po dodavateli "
    "doklad. Nepřišly-li, odejdete bez pokuty."
)
FREE_ON_MOVING = (
    "<b>Při stěhování pokutu neplatíte.</b> U přepisu si to nechte od dodavatele potvrdit."
)
MAYBE_FREE = (
    "<b>Možná odejdete bez pokuty:</b> neposlal-li vám dodavatel předem podmínky prodloužení, "
    "máte smlouvu na dobu neurčitou."
)
NEEDS_PRICE = "Zda se vyplatí odejít dřív s pokutou, řeknu, až budu znát vaši cenu."


def the_cap(at: Position) -> str:
    """What can be said of the penalty without their figures."""
    if not at.law.gives(Right.PENALTY_CAP, at.case.party):
        return NO_CAP
    return (
        f"<b>Dřív odejít jde, s pokutou nejvýš {at.law[Right.PENALTY_CAP]}{NBSP}% ceny plynu</b> "
        "bez daní, který byste do konce fixace ještě odebrali. Dodavatel ji na požádání vyčíslí."
    )


def if_announced(at: Position) -> str:
    if not at.law.gives(Right.PENALTY_CAP, at.case.party):
        return ""
    return (
        "Doloží-li dodavatel, že podmínky poslal, fixace platí a pokuta smí být nejvýš "
        f"{at.law[Right.PENALTY_CAP]}{NBSP}% ceny zbývajícího plynu bez daní."
    )


def demanded(law: Law, penalty: Decimal, cap: Decimal | None) -> Answer:
    """The answer on a penalty that the supplier demands.

    For someone who has left already. `cap` is None until their figures are known.
    """
    rule = (
        f"nejvýš {law[Right.PENALTY_CAP]}{NBSP}% ceny plynu bez daní, který byste do konce fixace "
        "ještě odebrali"
    )
    if cap is None:
        verdict = f"<b>Pokutu smí chtít, jen když je ve smlouvě</b>, a {rule}."
    elif penalty > cap:
        verdict = f"<b>Pokuta {crowns(penalty)} je nad zákonným stropem, asi {crowns(cap)}.</b>"
    else:
        verdict = (
            f"<b>Pokuta {crowns(penalty)} se do zákonného stropu, asi {crowns(cap)}, vejde.</b>"
        )
    return Answer(
        verdict,
        [
            None if cap is None else f"Chtít smí {rule}, a jen když je pokuta ve smlouvě.",
            f"Vyžádejte si písemně její výpočet. Spor rozhodne {REGULATOR}.",
        ],
        [f"Podle {cited(law, Right.PENALTY_CAP)}. Spotřebu rozpočítávám rovnoměrně na dny."],
        [options.topic("Pokuta za odchod", "exit_penalty"), options.SUPPORT],
    )


def free_at_the_end(at: Position) -> str:
    way = at.route.exit
    if way is None or way.deadline is None or way.ground is not Ground.PROLONGATION:
        return "Ke konci fixace odejdete zdarma; případné prodloužení včas odmítněte."
    return (
        "Ke konci fixace odejdete zdarma, dojde-li odmítnutí prodloužení "
        f"{'raději ' * bool(way.earliest_end)}{by(way.deadline, at.today)}."
    )


def weighed(at: Position, early: EarlyLeave) -> str:
    """The saving beside the penalty, in one sentence."""
    saving = f"úspora {crowns(early.saving)}" if early.saving >= 1 else "úspora žádná"
    text = f"Do {day(early.until)} je {saving}, {_penalty(at, early)}"
    gain = early.saving - early.penalty if early.penalty is not None else None
    return (
        f"{text}; zisk {crowns(gain)} je na to malý."
        if gain and 0 < gain < WORTH_A_PENALTY
        else f"{text}."
    )


def steps(early: EarlyLeave) -> list[str]:
    last, sign = day(early.last_day), f"Podepište novou smlouvu od {day(early.switch.start)}"
    filing = f"; přihlásit ji musí do {day(early.switch.file_by)}."
    if early.penalty == 0:
        return [f"1. Nechte si písemně potvrdit ukončení k{NBSP}{last}.", f"2. {sign}{filing}"]
    # Where the law caps the penalty, it also ends the contract on payment.
    ends = "tím stará smlouva skončí" if early.cap is not None else "je-li konec smlouvy potvrzen"
    return [
        f"1. Nechte si písemně vyčíslit pokutu k{NBSP}{last}.",
        f"2. {sign}{filing}",
        f"3. Pokutu zaplaťte k{NBSP}{last}, {ends}.",
    ]


def early_start(at: Position, early: EarlyLeave, free: Answer) -> Answer:
    """From when the new price applies if they leave early, beside the answer for staying."""
    later = f" Bez pokuty až od {day(at.route.switch.start)}." if at.route.switch else ""
    first = f"<b>Odejdete-li dřív, může nová cena platit od {day(early.switch.start)}.</b>{later}"
    return _led_by_leaving(first, [free_at_the_end(at), exits.next_supplier(at)], early, free)


def early_deadline(at: Position, early: EarlyLeave, free: Answer) -> Answer:
    first = (
        f"<b>Pro odchod k{NBSP}{day(early.last_day)} musí nový dodavatel přihlásit změnu do "
        f"{day(early.switch.file_by)}.</b> Jinak se odchod posune o měsíc."
    )
    return _led_by_leaving(first, [free_at_the_end(at)], early, free)


def _led_by_leaving(first: str, details: list[str], early: EarlyLeave, free: Answer) -> Answer:
    steps = [LETTER, *free.options]
    return replace(
        free, verdict=first, details=details, options=steps, deadline=early.switch.file_by
    )


def warnings(at: Position, early: EarlyLeave) -> list[str]:
    law, lines = at.law, []
    if early.over_cap and early.cap is not None:
        left = early.saving - early.cap
        outcome = f"by zisk byl {crowns(left)}" if left >= 1 else "se odchod také nevyplatí"
        lines.append(
            f"Vaše pokuta je nad zákonným stropem, který mi vychází na {crowns(early.cap)}. Se "
            f"stropem {outcome}. Požádejte o přepočet."
        )
    banned = at.case.terms.floating and law.gives(Right.FLOATING_PENALTY, at.case.party)
    if banned and early.penalty != 0:
        since = day(law.rules[Right.FLOATING_PENALTY].valid_from)
        lines.append(
            f"<b>Bez pevné ceny je pokuta u smluv uzavřených od {since} zakázaná</b>; u takové "
            "ji neplaťte."
        )
    if at.case.terms.penalty_unit in (PenaltyUnit.PERCENT, PenaltyUnit.OTHER):
        lines.append(_rate(at, early))
    return lines


def basis(at: Position, early: EarlyLeave) -> list[str]:
    law, case = at.law, at.case
    lines = [f"Dřívější odchod počítám od {day(early.switch.start)}."]
    if early.cap is not None:
        lines.append(
            f"Strop pokuty je {law[Right.PENALTY_CAP]}{NBSP}% ceny plynu bez daní za zbývající dny "
            f"({cited(law, Right.PENALTY_CAP)}). Že se nepočítá stálý plat a distribuce, je můj "
            "výklad. Máte-li ve smlouvě nižší, napište třeba <i>pokuta 3 000</i>."
        )
    if early.pays and early.penalty:
        lines.append("Bez zaplacení pokuty může dosavadní dodavatel změnu zastavit.")
    unasked = case.terms.hedging is None and not case.terms.floating
    if unasked and not early.pays and law.gives(Right.HEDGING, case.party):
        lines.append(
            "Bez pokuty odejdete, nemá-li dodavatel na webu index zajištění aspoň "
            f"{law[Right.HEDGING]}{NBSP}% ({cited(law, Right.HEDGING)})."
        )
    return lines


def _penalty(at: Position, early: EarlyLeave) -> str:
    terms = at.case.terms
    if early.named == 0:
        return "bez pokuty"
    if early.named is not None:
        monthly = terms.penalty if terms.penalty_unit is PenaltyUnit.MONTH else None
        each = f" ({crowns(monthly)} za každý zbývající měsíc)" if monthly else ""
        return f"vaše pokuta je {crowns(early.named)}{each}"
    return "výši pokuty neznám" if early.cap is None else f"pokuta nejvýš {crowns(early.cap)}"


def _rate(at: Position, early: EarlyLeave) -> str:
    """A penalty given as a rate, which only the contract can turn into a sum."""
    terms = at.case.terms
    if terms.penalty_unit is PenaltyUnit.OTHER or terms.penalty is None or early.cap is None:
        return "Takto určenou pokutu spočítat neumím, nechte si ji vyčíslit."
    share = early.cap * terms.penalty / at.law[Right.PENALTY_CAP]
    return (
        f"Vašich {number(terms.penalty, 2)}{NBSP}% z ceny zbývajícího plynu je {crowns(share)}; "
        "smlouva ale může mít jiný základ, nechte si pokutu vyčíslit."
    )
