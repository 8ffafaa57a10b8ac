"""The conditions of a way out: those that change what to do, and those that it only rests on."""

from bot.views.advice.legal import by, cited, days, disclaimer, period, working_days
from bot.views.advice.position import Position
from bot.views.czech import NBSP, day
from pricing.advice import ContractKind, Exit, Ground, Period, Right
from pricing.advice.exits import RIGHTS, WITHDRAWALS, prolongation_exit
from pricing.seasons import DAY


def warnings(at: Position) -> list[str]:
    """The caveats that are shown in the visible part of the advice."""
    way, case = at.route.exit, at.case
    if way is None:
        return []
    if way.ground in WITHDRAWALS:
        return ["Původnímu dodavateli hned zavolejte, zda vaše smlouva u něj trvá."]
    if way.ground is Ground.NEW_SUPPLY:
        return [_new_supply(at, way)]
    if way.ground is Ground.RISE and case.raised is None:
        return ["Samotné zvýšení záloh k odchodu bez pokuty neopravňuje."]
    if way.ground is Ground.LAST_RESORT:
        return ["Převzetím stará smlouva zaniká, původnímu dodavateli pak zálohy neposílejte."]
    if way.ground is Ground.MOVING:
        return ["Výpověď jde dát, až vám skončí nájem či vlastnictví."]
    if way.ground is not Ground.NOTICE:
        return []
    if way.agreed and way.agreed.days and not at.route.at_price_end:
        return [f"Vašich {period(way.agreed)} počítám od prvního dne měsíce po doručení."]
    if (timed := at.route.at_price_end) and timed.opens and timed.deadline:
        return [
            f"Má-li smlouva skončit až s pevnou cenou, ať výpověď dojde mezi {day(timed.opens)} a "
            f"{day(timed.deadline.day)}. U dřívějšího odchodu si ověřte pokutu."
        ]
    if way.opens and case.terms.new_terms_sent is False:
        return [
            "Bez nových podmínek se fixace neprodlouží. Nemá-li ale smlouva automatické "
            "prodloužení "
            "vůbec, skončí a novou potřebujete ihned."
        ]
    if way.opens:
        return [
            "Může se ale i prodloužit, nebo skončit, a pak potřebujete novou ihned. <b>Zeptejte se "
            "ještě dnes dodavatele.</b>"
        ]
    if at.route.term is None and case.terms.signed_end and case.terms.new_terms_sent is not False:
        return ["Předpokládám, že po fixaci běží na dobu neurčitou a neprodloužila se."]
    return []


def basis(at: Position) -> list[str]:
    """The caveats for the expandable part, with the sections of the law."""
    law, way, switch = at.law, at.route.exit, at.route.switch
    lines = [*_closed(at), *(_open(at, way) if way else ())]
    if way and way.deadline and way.deadline.letter == "arrived":
        lines.append(
            f"Dopis se má za doručený {law[Right.POST]}.{NBSP}pracovní den po odeslání "
            f"({cited(law, Right.POST)})."
        )
    if switch:
        lines.append(
            f"Nový dodavatel musí změnu přihlásit do {day(switch.file_by)} "
            f"({cited(law, Right.FILING)})."
        )
    if switch and switch.tight and at.ground is not Ground.LAST_RESORT:
        lines.append(
            f"Mezera kratší než {working_days(law[Right.GAP])} je dovolená, delší je neoprávněný "
            f"odběr ({cited(law, Right.GAP)}). Každým dnem čekání roste."
        )
    return [*lines, disclaimer(law)]


def _new_supply(at: Position, way: Exit) -> str:
    begins, ends = at.case.supply_from, way.ends
    if at.route.switch and ends:
        return f"Dojde-li ještě tento měsíc, smlouva skončí {day(ends)}."
    text = (
        "Pošlete ji hned a ukažte ji původnímu dodavateli: dokud nová dodávka nezačala, dodává on "
        "a na vaši žádost může změnu zastavit."
    )
    if begins and ends and begins <= ends:
        text += f" Nezastaví-li ji, potřebujete od {day(ends + DAY)} jinou smlouvu."
    return text


def _closed(at: Position) -> list[str]:
    law, term, lines = at.law, at.route.term, []
    if at.fixed_price_raised:
        lines.append(
            "Pevná cena je ta, kterou dodavatel nesmí jednostranně měnit "
            f"(§{NBSP}2 a {cited(law, Right.RISE_ANNOUNCED)})."
        )
    elif at.may_object:
        lines.append(f"Oznámení zdražení a poučení žádá {cited(law, Right.RISE_ANNOUNCED)}.")
    if any(way.ground in WITHDRAWALS for way in at.route.missed):
        lines.append("Pokud vás o právu odstoupit nepoučili, je lhůta o rok delší.")
    renewal = term and (term.renewed_after or at.route.missed_exit(Ground.PROLONGATION))
    if renewal or at.case.terms.new_terms_sent is False:
        right = Right.PROLONGATION_ANNOUNCED
        lines.append(
            f"Nepošle-li dodavatel cenu, délku, pokutu a poučení {days(law, right)} před "
            f"prodloužením, běží smlouva na dobu neurčitou ({cited(law, right)})."
        )
    if term and (term.shortened or term.overlong):
        lines.append(f"Nejdelší dobu smlouvy určuje {cited(law, Right.LONGEST_TERM)}.")
    return lines


def _open(at: Position, way: Exit) -> list[str]:
    law, terms = at.law, at.case.terms
    right = RIGHTS.get(way.ground)
    rule = [f"Lhůta plyne z{NBSP}{cited(law, right)}."] if right and not way.agreed else []
    match way.ground:
        case Ground.RISE:
            return [*rule, *_of_a_rise(at)]
        case Ground.PROLONGATION:
            return [
                *rule,
                *["Nová cena patří k prodloužení, proto platí tato lhůta."]
                * at.case.rise_is_a_renewal(law, at.today),
                *["Smlouva bez automatického prodloužení skončí sama; novou potřebujete i tak."]
                * (not terms.is_known_to_renew),
            ]
        case Ground.WITHDRAWAL | Ground.DOORSTEP_WITHDRAWAL:
            return [
                *rule,
                "Stačí dopis včas odeslat. Platí to pro smlouvu od dveří, z ulice, po telefonu či "
                f"online. {days(law, Right.DOORSTEP_WITHDRAWAL)} dává občanský zákoník po "
                "nevyžádané návštěvě doma a prodejním zájezdu, energetický zákon ale mluví jen o "
                f"{law[Right.WITHDRAWAL]}.",
            ]
        case Ground.NEW_SUPPLY:
            return [
                *rule,
                "Platí to pro smlouvu uzavřenou při změně dodavatele mimo jeho pobočku, nebo "
                f"zprostředkovatelem (§{NBSP}11o).",
            ]
        case Ground.HEDGING:
            return [
                *rule,
                f"Platí to u pevné ceny, dokud dodavatel uvádí index zajištění pod "
                f"{law[Right.HEDGING]}{NBSP}% nebo žádný. Uložte si snímek jeho webu.",
            ]
        case Ground.NOTICE | Ground.SPOT if right:
            return [*rule, _notice_period(way, Period(law[right]), terms.notice_period)]
    return rule


def _notice_period(way: Exit, lawful: Period, told: Period | None) -> str:
    length = period(way.agreed or lawful)
    text = f"Výpovědní dobu ({length}) počítám od prvního dne měsíce po doručení."
    if way.agreed:
        return f"{text} Ověřte ve smlouvě, zda neběží už od doručení."
    return f"{text} K delší ve smlouvě se nepřihlíží." if told and told != lawful else text


def _of_a_rise(at: Position) -> list[str]:
    case, lines = at.case, ["Neplatí pro regulované ceny, daně a zřejmě ani pro sjednané kroky."]
    unsure = case.terms.kind in (None, ContractKind.TERM) and case.terms.signed_end is None
    last = prolongation_exit(at.law, case.day - DAY).deadline if case.day and unsure else None
    if unsure:
        lines.append("Fixovanou cenu dodavatel zvýšit nesmí; máte-li fixaci, napište mi to.")
    if last and at.law.gives(Right.PROLONGATION_EXIT, case.party):
        passed = last.has_passed(at.today)
        when = f"uplynula {day(last.day)}" if passed else f"je jen {by(last, at.today)}"
        lines.append(f"Končí-li vám tím dnem fixace, lhůta {when}.")
    return lines
