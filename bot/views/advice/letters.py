"""Letters to a supplier, ready to copy. Who the customer is stays blank and is never asked."""

from collections.abc import Sequence
from datetime import date

from bot.chat.messages import Action, Message, Rows, button, rows
from bot.language import Letter
from bot.views import words
from bot.views.advice import exits, questions
from bot.views.advice.legal import by, days, disclaimer, section
from bot.views.czech import NBSP, day, escape
from bot.views.quotes import paragraphs
from pricing.advice import Case, Exit, Ground, Law, Right, Route, Situation
from pricing.advice.exits import RIGHTS, SENDING_SUFFICES, WITHDRAWALS
from pricing.advice.verdict import early_start
from pricing.seasons import DAY
from tariffs.law import law_on

_ACT = "zákona č. 458/2000 Sb."
_CONTRACT = "smlouvu o sdružených službách dodávky plynu"
HOW = (
    "Doplňte údaje v hranatých závorkách; číslo smlouvy i EIC jsou na vyúčtování. Pošlete "
    "doporučeně nebo datovou schránkou a doklad si schovejte."
)
_SIGN_FIRST = (
    "⚠️ <b>Neposílejte, dokud nemáte podepsanou novou smlouvu</b>, jinak můžete zůstat bez "
    "dodavatele. Nový dodavatel obvykle podá výpověď za vás."
)
_BUTTONS = rows(
    button("Co mám udělat?", Action.ADVICE),
    button("Připomenout", Action.REMIND),
    questions.OTHERWISE,
)
_TITLES = {
    Ground.NOTICE: "Výpověď smlouvy",
    Ground.SPOT: "Výpověď smlouvy se spotovou cenou",
    Ground.RISE: "Výpověď smlouvy kvůli zvýšení ceny",
    Ground.PROLONGATION: "Odmítnutí prodloužení smlouvy",
    Ground.WITHDRAWAL: "Odstoupení od smlouvy",
    Ground.LATE_WITHDRAWAL: "Odstoupení od smlouvy",
    Ground.HEDGING: "Výpověď smlouvy kvůli indexu zajištění",
    Ground.NEW_SUPPLY: "Výpověď smlouvy uzavřené při změně dodavatele",
    Ground.MOVING: "Výpověď smlouvy při zániku práva k odběrnému místu",
}
MOST_FINDINGS = 6
NONE_NEEDED = "Dopis psát nemusíte, stačí podepsat smlouvu s novým dodavatelem."
WHICH_UNKNOWN = "Který dopis je správný, záleží na druhu smlouvy. Najdete ho na vyúčtování."
_OFFERS = {Letter.COMPLAINT: "Napsat reklamaci", Letter.MANDATE: "Odvolat plnou moc"}


def offered(letter: Letter) -> Rows:
    return rows(button(_OFFERS[letter], Action.LETTER, letter))


def leaving(law: Law, case: Case, route: Route, way: Exit, today: date) -> Message:
    body = f"{_body(law, case, way)}\n\n{_request(way)}"
    safe = way.ground in (*WITHDRAWALS, Ground.MOVING)
    return Message(
        paragraphs(
            [*exits.closed(law, case, route, today), _when(law, case, way, today)],
            [] if safe else [_SIGN_FIRST, *exits.risk(law, route)],
            exits.provisos(law, case, way, today),
            [sheet(_TITLES[way.ground], body, _supplier(case), max(way.opens or today, today))],
            [HOW, disclaimer(law)],
        ),
        _BUTTONS,
    )


def penalty(law: Law, case: Case, today: date) -> Message:
    if not law.gives(Right.PENALTY_CAP, case.party):
        return Message(paragraphs([exits.COMPANY], [disclaimer(law)]), _BUTTONS)
    last_day = early_start(law, today) - DAY
    body = (
        f"zvažuji ukončit {_CONTRACT} ke dni {day(last_day)}. Podle §{NBSP}11cc odst.{NBSP}6 "
        f"{_ACT} žádám o sdělení výše smluvní pokuty k tomuto dni a o její výpočet. Pokuta nesmí "
        f"přesáhnout mez podle {section(law, Right.PENALTY_CAP)} téhož zákona.\n\n"
        "Tento dopis není výpovědí."
    )
    return Message(
        paragraphs(
            ["<b>Pošlete hned.</b> Smlouvu tím neukončíte, jen zjistíte, kolik by odchod stál."],
            [sheet("Žádost o vyčíslení smluvní pokuty", body, _supplier(case), today)],
            [HOW, disclaimer(law)],
        ),
        _BUTTONS,
    )


def objection(law: Law, case: Case, route: Route, today: date) -> Message:
    """To a rise that was announced late, or without a word on the right to leave."""
    right, way = Right.RISE_ANNOUNCED, route.exit
    if not law.gives(right, case.party):
        return Message(paragraphs([exits.COMPANY], [disclaimer(law)]), _BUTTONS)
    limit, came = days(law, right), day(case.announced_on) if case.announced_on else "[datum]"
    if case.rise_prolongs(today):
        text = "Nová cena patří k prodloužení smlouvy, námitka proti zdražení se na ni nehodí."
        return Message(paragraphs([text], [disclaimer(law)]), _BUTTONS)
    if case.may_object(law, today):
        only_if = f"Platí, jen pokud vám zdražení nijak neoznámili aspoň {limit} předem."
        fault = f"mi bylo oznámeno až {came}, tedy méně než {limit} předem"
    else:
        only_if = f"Oznámení z {came} přišlo včas. Dopis platí, jen pokud v něm chybělo poučení."
        fault = "mi bylo oznámeno bez poučení o právu smlouvu ukončit"
    body = (
        f"zvýšení ceny plynu od {day(case.day) if case.day else '[datum]'} {fault}. Podle "
        f"{section(law, right)} {_ACT} je proto vůči mně neúčinné a trvám na dosavadní ceně.\n\n"
        "Žádám o písemné potvrzení, že ji budete účtovat i nadále. Tento dopis není výpovědí."
    )
    return Message(
        paragraphs(
            [
                f"<b>Pošlete hned.</b> Smlouvu tím neukončíte. {only_if} Zálohy plaťte dál; když "
                "dodavatel nevyhoví, obraťte se na Energetický regulační úřad."
            ],
            [f"Chcete-li raději odejít: {exits.opening(law, case, way, today)}"]
            if way and way.ground is Ground.RISE
            else [],
            [sheet("Námitka proti zvýšení ceny", body, _supplier(case), today)],
            [HOW, disclaimer(law)],
        ),
        _BUTTONS,
    )


def mandate(today: date) -> Message:
    body = (
        f"podle §{NBSP}11n {_ACT} bez postihu vypovídám smlouvu o zprostředkování a odvolávám "
        "všechny plné moci, které ode mě máte.\n\nŽádám o písemné potvrzení a o sdělení, jaké "
        "smlouvy jste mým jménem uzavřeli nebo vypověděli."
    )
    return Message(
        paragraphs(
            [
                "<b>Pošlete hned zprostředkovateli</b> a kopii dodavateli. Spotřebitel to "
                "smí kdykoli a bez pokuty. Smlouvy, které už za vás uzavřel, tím nekončí: /poradit"
            ],
            [sheet("Odvolání plné moci", body, "[zprostředkovatel]", today)],
            [HOW, disclaimer(law_on(today))],
        ),
        rows(words.SUPPORT, words.HELP),
    )


def complaint(
    today: date,
    *,
    period: tuple[date, date] | None = None,
    findings: Sequence[str] = (),
    supplier: str | None = None,
) -> Message:
    """`findings` are plain sentences, one for each fault of the bill."""
    law = law_on(today)
    limit = days(law, Right.COMPLAINT)
    span = f"{day(period[0])} až {day(period[1])}" if period else "[období]"
    faults = [words.shortened(each, 300) for each in findings[:MOST_FINDINGS]]
    body = (
        f"reklamuji vyúčtování dodávky plynu č. [číslo vyúčtování] za období {span}.\n\n"
        + "\n".join(f"– {fault}" for fault in faults or ["[co je ve vyúčtování špatně]"])
        + "\n\nŽádám o opravu vyúčtování a vrácení případného rozdílu. Reklamaci prosím vyřiďte "
        f"do {limit} od doručení, jak ukládá "
        f"{section(law, Right.COMPLAINT)} {_ACT}"
    )
    return Message(
        paragraphs(
            [
                f"<b>Pošlete co nejdřív.</b> Dodavatel má na vyřízení {limit}. "
                "Nedoplatek mezitím raději zaplaťte, nebo si domluvte odklad."
            ],
            [sheet("Reklamace vyúčtování", body, supplier, today)],
            [HOW, disclaimer(law)],
        ),
        rows(words.SUPPORT, words.HELP),
    )


def _supplier(case: Case) -> str | None:
    """A contract just signed need not be with the supplier that we know of."""
    known = case.contract or case.raised
    if case.situation is Situation.SIGNED:
        return case.signed_with
    return known.supplier if known else None


def sheet(title: str, body: str, supplier: str | None, on: date) -> str:
    text = (
        f"Komu: {words.shortened(supplier or '[dodavatel]')}, [sídlo]\n"
        "Od: [jméno a příjmení], [adresa]\n"
        "Číslo smlouvy: [číslo]\n"
        "Odběrné místo: [adresa], EIC [kód]\n\n"
        f"{title}\n\nDobrý den,\n{body}\n\nDne {day(on)}\n[podpis]"
    )
    return f"<pre>{escape(text)}</pre>"


def _when(law: Law, case: Case, way: Exit, today: date) -> str:
    if way.deadline is None or way.ground is Ground.LATE_WITHDRAWAL:
        return exits.opening(law, case, way, today)
    until = by(way.deadline, today)
    if way.ground in SENDING_SUFFICES:
        return f"<b>Odešlete {until}.</b> Rozhoduje den odeslání."
    sooner = f" Neposílejte ho před {day(way.opens)}." if way.opens else ""
    lost = way.ground is Ground.PROLONGATION
    later = "" if lost else " Dojde-li později, smlouva skončí o měsíc později, než v něm stojí."
    return (
        f"<b>Dopis musí dodavateli dojít {until}</b>, odeslat nestačí.{sooner}{later}"
        + exits.guess(way)
    )


def _body(law: Law, case: Case, way: Exit) -> str:
    cited = f"{section(law, RIGHTS[way.ground])} {_ACT}"
    ends = day(way.ends) if way.ends and not way.earliest_end else "[datum]"
    dated = day(case.day) if case.day else "[datum]"
    runs = f"Výpovědní doba běží od prvního dne měsíce po doručení, smlouva tak skončí {ends}."
    late = way.ground is Ground.LATE_WITHDRAWAL
    match way.ground:
        case Ground.RISE:
            return (
                f"nesouhlasím se zvýšením ceny či změnou podmínek od {dated}, a proto podle "
                f"{cited} bez postihu vypovídám {_CONTRACT}. Výpověď je účinná ke dni {ends}."
            )
        case Ground.PROLONGATION:
            ground = f"podle {cited} bez postihu " * law.gives(Right.PROLONGATION_EXIT, case.party)
            return (
                f"nesouhlasím s prodloužením smlouvy, a proto {ground}vypovídám {_CONTRACT} "
                f"ke dni uplynutí sjednané doby, tedy k{NBSP}{ends}."
            )
        case Ground.WITHDRAWAL | Ground.LATE_WITHDRAWAL:
            where = (
                "při nevyžádané návštěvě u mě doma"
                if way.deadline and late
                else "na dálku nebo mimo obchodní prostory"
            )
            otherwise = (
                " Nebude-li odstoupení účinné, smlouvu bez postihu vypovídám podle "
                f"{section(law, Right.NEW_SUPPLY_EXIT)} {_ACT}"
            )
            return (
                f"podle {section(law, Right.WITHDRAWAL)} občanského zákoníku odstupuji od smlouvy "
                f"o sdružených službách dodávky plynu, uzavřené dne {dated} {where}. "
                f"Zároveň odvolávám všechny plné moci s ní udělené.{otherwise * late}"
            )
        case Ground.HEDGING:
            return (
                f"váš index zajištění obchodníka je nižší než {law[Right.HEDGING]}{NBSP}% nebo "
                f"není zveřejněn, a proto podle {cited} bez postihu vypovídám {_CONTRACT}. "
                f"Výpovědní doba končí posledním dnem měsíce po doručení, tedy {ends}."
            )
        case Ground.NEW_SUPPLY:
            return (
                f"podle {cited} (uzavřel-li ji zprostředkovatel, podle §{NBSP}11o) bez postihu "
                f"vypovídám {_CONTRACT}, uzavřenou dne {dated} při změně dodavatele. Výpovědní "
                f"doba je {days(law, Right.NEW_SUPPLY_NOTICE)} od prvního dne měsíce po doručení."
            )
        case Ground.MOVING:
            return (
                f"dne {dated} mi zaniklo vlastnické nebo užívací právo k odběrnému místu, a proto "
                f"podle {cited} bez postihu vypovídám {_CONTRACT}. {runs} Přikládám [kupní smlouvu "
                "nebo doklad o konci nájmu]. Stav plynoměru při předání: [stav]."
            )
    if case.notice_months and exits.is_agreed(law, case, way):
        agreed = words.months(case.notice_months)
        return f"vypovídám {_CONTRACT} se sjednanou výpovědní dobou {agreed}. {runs}"
    kind = " se spotovou cenou" if way.ground is Ground.SPOT else " na dobu neurčitou"
    return f"podle {cited} vypovídám {_CONTRACT}{kind}. {runs}"


def _request(way: Exit) -> str:
    if way.ground in WITHDRAWALS:
        return "Žádám o písemné potvrzení a o zastavení změny dodavatele."
    return "Žádám o písemné potvrzení dne, kdy dodávka skončí."
