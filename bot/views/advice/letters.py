"""Letters that end a contract or contest its price. Their dates are those of the advice."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from bot.records.buttons import ask
from bot.records.commands import Ask, Deny, Option, Scope
from bot.records.values import MeterReading
from bot.views import options
from bot.views.advice import closed, exits, provisos
from bot.views.advice.legal import REGULATOR, by, days, disclaimer, period, section, sentences
from bot.views.advice.position import Position
from bot.views.advice.sheet import ACT, CONTRACT, HOW, HOW_TO_SEND, WHERE, Letter
from bot.views.answers import Answer
from bot.views.czech import NBSP, crowns, day, escape, number
from pricing import Supplier
from pricing.advice import Delivery, Exit, Ground, Right, Switch
from pricing.advice.exits import MONTHLY, RIGHTS, WITHDRAWALS
from pricing.seasons import DAY

NONE_NEEDED = "<b>Dopis psát nemusíte, stačí podepsat smlouvu s novým dodavatelem.</b>"
NO_OBJECTION = "<b>Nová cena patří k prodloužení smlouvy, námitka se na ni nehodí.</b>"
WHICH_CONTRACT = Answer(
    "<b>Kterou smlouvu chcete ukončit?</b> Na každou je jiný dopis.",
    options=[
        ask("Tu právě podepsanou", "letter", "withdrawal"),
        Option(
            label="Tu původní",
            commands=(
                Deny(fact="events", value=["signed"]),
                Ask(goal="letter", scope=Scope(detail="notice")),
            ),
        ),
    ],
)
_SIGN_FIRST = (
    "⚠️ <b>Neposílejte, dokud nemáte podepsanou novou smlouvu</b>, jinak můžete zůstat bez "
    "dodavatele."
)
_TITLES = {
    Ground.NOTICE: "Výpověď smlouvy",
    Ground.SPOT: "Výpověď smlouvy se spotovou cenou",
    Ground.RISE: "Výpověď smlouvy kvůli zvýšení ceny",
    Ground.PROLONGATION: "Odmítnutí prodloužení smlouvy",
    Ground.WITHDRAWAL: "Odstoupení od smlouvy",
    Ground.DOORSTEP_WITHDRAWAL: "Odstoupení od smlouvy",
    Ground.HEDGING: "Výpověď smlouvy kvůli indexu zajištění",
    Ground.NEW_SUPPLY: "Výpověď smlouvy uzavřené při změně dodavatele",
    Ground.MOVING: "Výpověď smlouvy při zániku práva k odběrnému místu",
}


@dataclass(frozen=True, slots=True)
class Particulars:
    """What the record adds to a letter beyond the case. Prices are as the customer gave them."""

    supplier: Supplier | None
    today: date
    price: Decimal | None = None
    new_price: Decimal | None = None
    reading: MeterReading | None = None


def leaving(at: Position, way: Exit, known: Particulars) -> Answer:
    body = f"{_body(at, way, known)}\n\n{_request(way)}"
    letter = Letter(_TITLES[way.ground], body, known.supplier, max(way.opens or at.today, at.today))
    leaves_no_gap = way.ground in (*WITHDRAWALS, Ground.MOVING) or (
        way.ground is Ground.NEW_SUPPLY and at.route.switch is None
    )
    return Answer(
        _when(at, way),
        [
            *closed.lines(at),
            *([] if leaves_no_gap else [exits.risk(at) or _SIGN_FIRST]),
            *provisos.warnings(at),
            letter.html,
            HOW,
        ],
        [WHERE, *provisos.basis(at)],
        [
            exits.REMIND if at.act_by else None,
            HOW_TO_SEND,
            exits.OBJECT if at.may_object else None,
            options.WATCH,
        ],
        deadline=at.act_by,
    )


def penalty(at: Position, switch: Switch, cap: Decimal | None, known: Particulars) -> Answer:
    """Asks for the sum, and names the one day on which it is paid and the contract ends."""
    law, last = at.law, day(switch.start - DAY)
    limit, ends = "", "Zda zaplacením smlouva skončí, musí potvrdit dodavatel."
    if law.gives(Right.PENALTY_CAP, at.case.party):
        ends = f"Smlouvu ukončí až zaplacení pokuty k{NBSP}{last}."
        ours = f", podle mého výpočtu {crowns(cap)}" if cap else ""
        limit = (
            f" Pokuta nesmí přesáhnout mez podle {section(law, Right.PENALTY_CAP)} {ACT}{ours}; "
            f"její výši mi máte sdělit podle odstavce{NBSP}6."
        )
    body = (
        f"chci ukončit {CONTRACT} ke dni {last}. Žádám o sdělení výše smluvní pokuty k tomuto dni, "
        f"jejího výpočtu a platebních údajů.{limit}\n\nPotvrďte mi prosím, že zaplacením pokuty "
        f"k{NBSP}{last} smlouva tímto dnem zanikne a že nebudete bránit změně dodavatele od "
        f"{day(switch.start)}. Tento dopis není výpovědí."
    )
    return Answer(
        f"<b>Pošlete hned, odpověď potřebujete do {day(switch.file_by)}.</b> Do té doby musí nový "
        f"dodavatel přihlásit změnu. {ends}",
        [Letter("Žádost o vyčíslení smluvní pokuty", body, known.supplier, known.today).html, HOW],
        [WHERE, disclaimer(law)],
        [exits.REMIND, HOW_TO_SEND],
        deadline=switch.file_by,
    )


def objection(at: Position, known: Particulars) -> Answer:
    """A letter objecting to a rise.

    It serves for a fixed price, or a rise announced late or without a word on the right to leave.
    """
    case, way = at.case, at.route.exit
    only_if, fault = _fault(at)
    to = f" na {number(known.new_price, 2)} Kč/MWh" if known.new_price else ""
    old = f" {number(known.price, 2)} Kč/MWh" if known.price else ""
    body = (
        f"zvýšení ceny plynu{to} od {day(case.day) if case.day else '[datum]'} {fault} Trvám na "
        f"dosavadní ceně{old}.\n\nŽádám o písemné potvrzení, že ji budete účtovat i nadále. Tento "
        "dopis není výpovědí."
    )
    leave = exits.fallback(at) if at.fixed_price_raised else ""
    if way and way.ground is Ground.RISE and way.deadline and not leave:
        leave = f"Chcete-li raději odejít, výpověď odešlete {by(way.deadline, at.today)}."
    return Answer(
        sentences("<b>Pošlete hned, smlouvu tím neukončíte.</b>", only_if),
        [
            f"Zálohy plaťte dál; když dodavatel nevyhoví, obraťte se na {REGULATOR}.",
            leave,
            Letter("Námitka proti zvýšení ceny", body, known.supplier, known.today).html,
            HOW,
        ],
        [WHERE, disclaimer(at.law)],
        [HOW_TO_SEND, options.ADVICE],
    )


def how_to_send(
    at: Position | None, supplier: Supplier | None, *, of_a_transfer: bool = False
) -> Answer:
    """How to deliver a letter. `at` is given where the letter has a deadline."""
    way = at.route.exit if at else None
    address = supplier and supplier.address and escape(f"{supplier.name}, {supplier.address}")
    where = f"na adresu {address}" if address else "na adresu ze smlouvy či vyúčtování"
    box = (
        f"Datová schránka: {escape(supplier.data_box)}." if supplier and supplier.data_box else None
    )
    sent = way is not None and way.deadline is not None and way.deadline.letter is Delivery.SENT
    signer = "kdo plyn přebírá" if of_a_transfer else "na koho je smlouva"
    return Answer(
        f"<b>Na samotný e-mail nespoléhejte, pošlete dopis doporučeně</b> {where}, nebo ho "
        "předejte na pobočce proti potvrzení.",
        [
            _when(at, way) if at and way and way.deadline and way.deadline.letter else None,
            f"Psát můžete i rukou. Podepisuje ten, {signer}; někdo jiný jen s plnou mocí.",
            box,
        ],
        [
            "Zda dodavatel e-mail přijímá, stojí v jeho obchodních podmínkách, které neznám.",
            "Stačí i datová zpráva, rozhoduje její odeslání."
            if sent
            else "Datová zpráva je doručena, až se dodavatel přihlásí, nejpozději desátý den "
            f"(§{NBSP}18a zákona 300/2008 Sb.).",
        ],
        [options.topic("Kdo dopis podepisuje?", "notice/who_signs"), exits.REMIND if way else None],
        deadline=at.act_by if at else None,
    )


def _fault(at: Position) -> tuple[str, str]:
    """When the objection holds, and what the letter says is wrong with the rise."""
    law, case, right = at.law, at.case, Right.RISE_ANNOUNCED
    if at.fixed_price_raised:
        until = case.terms.price_until or (at.route.term.end if at.route.term else None)
        return "Platí, pokud zvyšují svou fixovanou cenu, ne regulovanou část.", (
            f"odmítám. Mám sjednánu pevnou cenu{f' do {day(until)}' if until else ''}, kterou "
            "podle "
            f"§{NBSP}2 a §{NBSP}11a {ACT} nesmíte jednostranně měnit."
        )
    limit, came = days(law, right), day(case.announced_on) if case.announced_on else "[datum]"
    void = f"Podle {section(law, right)} {ACT} je proto vůči mně neúčinné."
    if case.may_object(law, at.today):
        return (
            f"Platí, jen pokud vám zdražení nijak neoznámili aspoň {limit} předem.",
            f"mi bylo oznámeno až {came}, tedy méně než {limit} předem. {void}",
        )
    return (
        f"Oznámení z {came} přišlo včas. Dopis platí, jen pokud v něm chybělo poučení.",
        f"mi bylo oznámeno bez poučení o právu smlouvu ukončit. {void}",
    )


def _when(at: Position, way: Exit) -> str:
    if way.deadline is None:
        return exits.opening(at, way)
    until, post = by(way.deadline, at.today), exits.how_to_post(at, way)
    if way.deadline.letter is Delivery.SENT:
        return sentences(f"<b>Odešlete {until}</b>, rozhoduje den odeslání.", post)
    return sentences(
        f"<b>Dopis musí dodavateli dojít {until}.</b>",
        f"Neposílejte ho před {day(way.opens)}." if way.opens else "",
        post,
        "Dojde-li později, smlouva skončí o měsíc později." * (way.ground in MONTHLY),
    )


def _body(at: Position, way: Exit, known: Particulars) -> str:
    law, case = at.law, at.case
    cited = f"{section(law, RIGHTS[way.ground])} {ACT}"
    ends = day(way.ends) if way.ends and not way.earliest_end else "[datum]"
    dated = day(case.day) if case.day else "[datum]"
    runs = f"Výpovědní doba běží od prvního dne měsíce po doručení, smlouva tak skončí {ends}."
    match way.ground:
        case Ground.RISE:
            to = f" na {number(known.new_price, 2)} Kč/MWh" if known.new_price else ""
            return (
                f"nesouhlasím se zvýšením ceny{to} od {dated}, a proto podle {cited} bez postihu "
                f"vypovídám {CONTRACT}. Výpověď je účinná ke dni {ends}."
            )
        case Ground.PROLONGATION:
            exact = f", tedy k{NBSP}{ends}" * bool(way.ends and not way.earliest_end)
            ground = f"podle {cited} bez postihu " * law.gives(Right.PROLONGATION_EXIT, case.party)
            return (
                f"nesouhlasím s prodloužením smlouvy, a proto {ground}vypovídám {CONTRACT} ke dni "
                f"uplynutí sjednané doby{exact}. Je-li smlouva uzavřena na dobu "
                "neurčitou, vypovídám ji k témuž dni, a není-li to možné, k nejbližšímu pozdějšímu."
            )
        case Ground.WITHDRAWAL | Ground.DOORSTEP_WITHDRAWAL:
            return _withdrawal(at, way.ground, dated)
        case Ground.HEDGING:
            return (
                f"váš index zajištění obchodníka je nižší než {law[Right.HEDGING]}{NBSP}% nebo "
                f"není zveřejněn, a proto podle {cited} bez postihu vypovídám {CONTRACT}. "
                f"Výpovědní doba končí posledním dnem měsíce po doručení, tedy {ends}."
            )
        case Ground.NEW_SUPPLY:
            return (
                f"podle {cited} (uzavřel-li ji zprostředkovatel, podle §{NBSP}11o) bez postihu "
                f"vypovídám {CONTRACT}, uzavřenou dne {dated} při změně dodavatele. Výpovědní "
                f"doba je {days(law, Right.NEW_SUPPLY_NOTICE)} od prvního dne měsíce po doručení."
            )
        case Ground.MOVING:
            handed_over = known.reading if known.reading and known.reading.day == case.day else None
            return (
                f"dne {dated} mi zaniklo vlastnické nebo užívací právo k odběrnému místu, a proto "
                f"podle {cited} bez postihu vypovídám {CONTRACT}. {runs} Přikládám [kupní smlouvu "
                "nebo doklad o konci nájmu]. Stav plynoměru při předání: "
                f"{number(handed_over.m3) if handed_over else '[stav]'} m³."
            )
    return f"{_notice(at, way, cited)} {runs}"


def _withdrawal(at: Position, ground: Ground, signed: str) -> str:
    """Gives notice as well, in case the withdrawal is disputed."""
    law, visit = at.law, ground is Ground.DOORSTEP_WITHDRAWAL
    sections = section(law, Right.WITHDRAWAL) + f" a {section(law, RIGHTS[ground])}" * visit
    where = (
        "při nevyžádané návštěvě či prodejním zájezdu"
        if visit
        else "na dálku nebo mimo obchodní prostory"
    )
    return (
        f"podle {sections} občanského zákoníku odstupuji od smlouvy o sdružených službách dodávky "
        f"plynu, uzavřené dne {signed} {where}. Zároveň odvolávám všechny plné moci s ní udělené. "
        "Nebude-li odstoupení účinné, smlouvu bez postihu vypovídám podle "
        f"{section(law, Right.NEW_SUPPLY_EXIT)} {ACT}"
    )


def _notice(at: Position, way: Exit, cited: str) -> str:
    if way.agreed:
        return f"vypovídám {CONTRACT} se sjednanou výpovědní dobou {period(way.agreed)}."
    kind = "se spotovou cenou" if way.ground is Ground.SPOT else "na dobu neurčitou"
    notice = f"podle {cited} vypovídám {CONTRACT} {kind}."
    if at.case.terms.new_terms_sent is not False:
        return notice
    return (
        "podmínky prodloužení mi nebyly řádně oznámeny, smlouva se proto považuje za uzavřenou na "
        f"dobu neurčitou ({section(at.law, Right.PROLONGATION_ANNOUNCED)}). Tímto {notice}"
    )


def _request(way: Exit) -> str:
    if way.ground in (*WITHDRAWALS, Ground.NEW_SUPPLY):
        return "Žádám o písemné potvrzení a o zastavení změny dodavatele, pokud ještě neproběhla."
    return "Žádám o písemné potvrzení dne, kdy dodávka skončí."
