"""What is said before the way out: a rise of no effect, missed deadlines, rights not theirs."""

from bot.views import words
from bot.views.advice.legal import days, sentences
from bot.views.advice.position import Position
from bot.views.czech import NBSP, day, number
from pricing.advice import ContractKind, Exit, Ground, Party, Right, Situation
from pricing.advice.exits import WITHDRAWALS

GENERAL = "<b>Kdy můžete odejít, určuje vaše smlouva.</b> Její konec bývá i na vyúčtování."
COMPANY = (
    "<b>Firma ani společenství vlastníků tato práva nemá.</b> Odchod při zdražení, odstoupení ani "
    "strop pokuty se na ně nevztahují; rozhoduje smlouva."
)
_BRANCH = (
    "<b>Od smlouvy podepsané na pobočce ze zákona odstoupit nejde</b>, ledaže vás těsně předtím "
    "oslovili na ulici; pak máte 14 dnů. Uzavřel-li ji za vás zprostředkovatel, vypovíte ji zdarma "
    "do 15. dne po zahájení dodávky. Jinak požádejte dodavatele o zrušení dohodou."
)
_CONSUMERS_ONLY = {
    Ground.SPOT: "měsíční výpověď spotové smlouvy",
    Ground.PROLONGATION: "lhůta k odmítnutí prodloužení",
    Ground.WITHDRAWAL: "odstoupení od nové smlouvy",
    Ground.DOORSTEP_WITHDRAWAL: "odstoupení od nové smlouvy",
}
_LOST = {
    Ground.RISE: "k odchodu kvůli zdražení",
    Ground.PROLONGATION: "k odmítnutí prodloužení",
    Ground.WITHDRAWAL: "k odstoupení",
    Ground.DOORSTEP_WITHDRAWAL: "k odstoupení",
    Ground.NEW_SUPPLY: "k výpovědi po zahájení dodávky",
    Ground.LAST_RESORT: "dodávky poslední instance",
}


def lines(at: Position) -> list[str]:
    if at.fixed_price_raised:
        return _fixed_price(at)
    news = "" if at.route.missed_exit(Ground.RISE) else listed_rise(at)
    said = [news, _announced_late(at), _denied(at), *(missed(at, way) for way in at.route.missed)]
    return [line for line in (*said, _term(at)) if line]


def missed(at: Position, way: Exit) -> str:
    """Say that a deadline has passed, with the day that it rests on, which may be misread."""
    case, last = at.case, day(way.deadline.open_until) if way.deadline else ""
    passed = f"<b>Lhůta {_LOST[way.ground]} uplynula {last}</b>"
    match way.ground:
        case Ground.RISE if case.day:
            notice = days(at.law, Right.RISE_ANNOUNCED)
            void = f"Neoznámili-li vám ho {notice} předem, je neúčinné."
            doubtful = case.may_object(at.law, at.today) and not at.announced_late
            told = f"{passed} (zdražení od {day(case.day)})."
            if at.listed_rise:
                told = f"{listed_rise(at)} Lhůta k odchodu kvůli tomu uplynula {last}."
            return sentences(told, void * doubtful)
        case Ground.PROLONGATION if way.ends:
            return f"{passed} (fixace do {day(way.ends)})."
        case Ground.NEW_SUPPLY if case.supply_from:
            return f"{passed} (dodávka od {day(case.supply_from)})."
        case Ground.LAST_RESORT if case.day:
            ended = f"<b>Dodávka poslední instance od {day(case.day)} skončila {last}.</b>"
            if case.last_resort_goes_on(at.law):
                return f"{ended} Pokud jste nic nedlužili, přešla v běžnou smlouvu."
            return f"{ended} Novou smlouvu podepište ještě dnes, odběr bez ní je neoprávněný."
    return (
        f"{passed} (podpis {day(case.day)})." if case.day and way.ground in WITHDRAWALS else passed
    )


def listed_rise(at: Position) -> str:
    if (rise := at.listed_rise) is None or at.case.day is None:
        return ""
    name, prices = words.name(rise.offer), ""
    if rise.before and rise.after and rise.after > rise.before:
        prices = f" z {number(rise.before)} na {number(rise.after)}{NBSP}Kč/MWh bez DPH"
    subject = f"Počítám s ceníkem {name}, který" if rise.assumed else f"Váš ceník {name}"
    return f"{subject} od {day(at.case.day)} zdražuje{prices}."


def without_a_date(at: Position) -> list[str]:
    """What the law says in general, where their own dates are not known."""
    law, case, term = at.law, at.case, at.route.term
    if case.situation in (Situation.SIGNED, Situation.LAST_RESORT) or (term and term.overlong):
        return []
    open_ended = (
        "Smlouvu na dobu neurčitou vypovíte kdykoli, skončí nejpozději za "
        f"{words.months(law[Right.NOTICE])} od začátku dalšího měsíce."
    )
    if case.party is not Party.CONSUMER:
        return [open_ended] * (term is None)
    fixed = (
        "Z fixace odejdete zdarma k jejímu konci: odmítnutí prodloužení musí dojít nejpozději "
        f"{days(law, Right.PROLONGATION_EXIT)} předem."
    )
    return [fixed] if term else [open_ended, fixed]


def _fixed_price(at: Position) -> list[str]:
    term = at.route.term
    until = at.case.terms.price_until or (term.end if term else None)
    span = f" Máte ji do {day(until)}." if until else ""
    return [
        f"<b>Fixovanou cenu vám dodavatel zvýšit nesmí.</b>{span} Nikam nepřecházejte a písemně "
        "trvejte na sjednané ceně.",
        "Nejde v dopise jen o regulovanou část, zálohy, předem sjednaný krok nebo cenu po konci "
        "fixace? Ty se změnit mohou.",
    ]


def _announced_late(at: Position) -> str:
    if not (at.announced_late and at.case.announced_on):
        return ""
    return (
        f"<b>Přišlo-li první oznámení až {day(at.case.announced_on)}, je zdražení neúčinné:</b> "
        f"musí přijít {days(at.law, Right.RISE_ANNOUNCED)} předem. Trvejte písemně na staré ceně."
    )


def _denied(at: Position) -> str:
    denied = at.route.denied
    if at.case.party is Party.COMPANY and denied and at.case.situation:
        return COMPANY
    if rights := [_CONSUMERS_ONLY[ground] for ground in denied if ground in _CONSUMERS_ONLY]:
        return f"Jen pro spotřebitele platí {' a '.join(rights)}. U podnikání rozhoduje smlouva."
    return _BRANCH * at.case.signed_at_a_branch


def _term(at: Position) -> str:
    """What became of their term, where it is not the one that they told."""
    term, terms = at.route.term, at.case.terms
    longest = f"Smlouva smí domácnost vázat nejvýš {words.months(at.law[Right.LONGEST_TERM])}"
    if at.ground not in (None, Ground.PROLONGATION, Ground.NOTICE, Ground.EXPIRY):
        return ""
    if term is None:
        if terms.new_terms_sent is False and terms.kind is not ContractKind.OPEN_ENDED:
            return (
                "<b>Bez oznámení nových podmínek se fixace neprodloužila:</b> smlouva, která se "
                "měla sama prodloužit, přešla na dobu neurčitou, nejvýš za dosavadní cenu, a "
                "odejdete bez pokuty."
            )
        return ""
    if term.overlong:
        return f"<b>{longest}</b>; déle jen po prodloužení."
    if term.shortened and term.end:
        return f"{longest}, proto počítám s koncem fixace {day(term.end)}."
    if term.renewed_after is None:
        return ""
    verb = "prodlouží" if term.renewed_after >= at.today else "prodloužila"
    until = f" do {day(term.end)}" if term.end else " o další fixaci"
    return f"Smlouva se {verb}{until}, pokud vám včas poslali nové podmínky."
