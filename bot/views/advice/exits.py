"""A way out of a contract and its dates, which need no household and no price."""

from datetime import date

from bot.views import words
from bot.views.advice.legal import by, days, section
from bot.views.czech import NBSP, counted, day
from pricing.advice import Case, Exit, Ground, Law, Party, Right, Route, Situation, Tie
from pricing.advice.exits import RIGHTS, Switch, prolongation_exit
from pricing.seasons import DAY

SIGN_FIRST = "Výpověď posílejte, až budete mít podepsanou novou smlouvu."
COMPANY = (
    "<b>Firma ani společenství vlastníků tato práva nemá.</b> Odchod při zdražení, odstoupení ani "
    "strop pokuty se na ně nevztahují; rozhoduje smlouva a obchodní podmínky."
)
_DENIED = {
    Ground.SPOT: "měsíční výpověď spotové smlouvy",
    Ground.PROLONGATION: "lhůta k odmítnutí prodloužení",
    Ground.WITHDRAWAL: "odstoupení od nové smlouvy",
}


def told(law: Law, case: Case, route: Route, today: date) -> list[str]:
    """What is closed to them, the way that is open, and what to beware of."""
    way, switch = route.exit, route.switch
    lines = closed(law, case, route, today)
    if way is None:
        return [*lines, *_without_a_date(law, case)]
    lines.append(opening(law, case, way, today))
    if switch and not switch.tight:
        lines.append(f"{starting(switch)} {SIGN_FIRST * (way.ground is not Ground.LAST_RESORT)}")
    return [line.strip() for line in (*lines, *risk(law, route), *provisos(law, case, way, today))]


def closed(law: Law, case: Case, route: Route, today: date) -> list[str]:
    lines = []
    if case.party is Party.COMPANY:
        lines.append(COMPANY)
    elif denied := [_DENIED[ground] for ground in route.denied if ground in _DENIED]:
        lines.append(
            f"Jen pro spotřebitele, ne pro podnikání, platí {' a '.join(denied)}. "
            "U vás rozhoduje smlouva."
        )
    return [*lines, *(_missed(law, way, today) for way in route.missed)]


def opening(law: Law, case: Case, way: Exit, today: date) -> str:
    """What to send, by when, and when the contract then ends."""
    cited = f"({section(law, RIGHTS[way.ground])})"
    if way.deadline is None:
        return _undated(law, case, way)
    until = by(way.deadline, today)
    span = f"mezi {day(way.opens)} a {until.removeprefix('do ')}" if way.opens else until
    ends = day(way.ends) if way.ends else ""
    match way.ground:
        case Ground.RISE:
            return (
                f"<b>Bez pokuty odejdete, když výpověď odešlete {until}.</b> Smlouva pak skončí "
                f"{ends}, den před zdražením {cited}."
            )
        case Ground.PROLONGATION:
            return (
                f"<b>Odmítnutí prodloužení doručte dodavateli {until}.</b> Smlouva pak skončí "
                f"{ends} bez pokuty {cited}."
            )
        case Ground.WITHDRAWAL:
            return (
                f"<b>Odstoupení odešlete {until}.</b> U smlouvy sjednané u dveří, po telefonu nebo "
                f"online je zdarma a bez udání důvodu ({section(law, Right.WITHDRAWAL)} "
                "občanského zákoníku)."
            )
        case Ground.MOVING:
            return (
                f"<b>Doručíte-li výpověď {span}, smlouva skončí {ends}</b> bez pokuty, i když má "
                f"fixaci {cited}."
            )
        case Ground.NEW_SUPPLY:
            return f"<b>Výpověď bez pokuty odešlete {until}.</b> {_if_delivered(way)} {cited}."
        case Ground.LAST_RESORT:
            return (
                f"<b>Odejít můžete hned, bez výpovědi a pokuty.</b> Dodávka poslední instance "
                f"trvá nejdéle {until}, pak přejde ve smlouvu na dobu neurčitou {cited}."
            )
    assumed = "Předpokládám, že po fixaci běží na dobu neurčitou. " * (case.term_end is not None)
    return f"{assumed}<b>Doručíte-li výpověď {span}, smlouva skončí {ends}</b> {cited}."


def starting(switch: Switch) -> str:
    return (
        f"Nový dodavatel může začít {day(switch.start)}, přihlásí-li změnu "
        f"do {day(switch.file_by)}."
    )


def risk(law: Law, route: Route) -> list[str]:
    """Where few working days are left to register the switch."""
    way, switch = route.exit, route.switch
    if way is None or way.ends is None or switch is None or not switch.tight:
        return []
    if switch.gap:
        gap = counted(switch.gap, "pracovní den", "pracovní dny", "pracovních dnů")
        state = (
            f"<b>Změnu k{NBSP}{day(way.ends + DAY)} už nejde včas přihlásit.</b> Nový dodavatel "
            f"začne nejdřív {day(switch.start)}, mezera by trvala {gap}."
        )
    else:
        state = f"<b>Nový dodavatel musí změnu přihlásit už do {day(switch.file_by)}.</b>"
    dearer = " a může stát víc než zdražení" * (way.ground is Ground.RISE)
    return [
        f"⚠️ {state} Mezeru kratší než {law[Right.GAP]}{NBSP}pracovních dnů převezme zpětně, delší "
        f"je neoprávněný odběr{dearer}. Výpověď pošlete, až vám termín potvrdí."
    ]


def provisos(law: Law, case: Case, way: Exit, today: date) -> list[str]:
    match way.ground:
        case Ground.RISE:
            return _rise_provisos(law, case, today)
        case Ground.PROLONGATION if case.rise_prolongs(today):
            return ["Nová cena patří k prodloužení smlouvy, proto platí tato dřívější lhůta."]
        case Ground.WITHDRAWAL:
            return [
                f"Po nevyžádané návštěvě doma je lhůta {days(law, Right.DOORSTEP_WITHDRAWAL)}, "
                "ale nespoléhejte na to. Dal-li už nový dodavatel výpověď tomu původnímu, "
                "domluvte si s původním pokračování."
            ]
        case Ground.NEW_SUPPLY:
            return [
                "Platí to, pokud smlouva vznikla při změně dodavatele mimo jeho pobočku nebo ji "
                "uzavřel zprostředkovatel."
            ]
        case Ground.MOVING:
            return [
                "Platí to, až vám zanikne vlastnictví nebo nájem; samo odstěhování nestačí. "
                "Přepis na nového majitele či nájemce bývá rychlejší. Při předání si spolu "
                "zapište stav plynoměru."
            ]
    return []


def _rise_provisos(law: Law, case: Case, today: date) -> list[str]:
    lines = ["Neplatí to pro regulované ceny, daně a zvýšení sjednané předem."]
    if case.day and case.tie in (None, Tie.TERM) and case.term_end is None:
        last = prolongation_exit(law, case.day - DAY).deadline
        if last and law.gives(Right.PROLONGATION_EXIT, case.party):
            when = "uplynula" if last.day < today else "je jen do"
            lines.append(f"Končí-li vám tím dnem fixace, lhůta {when} {day(last.day)}.")
    return [" ".join(lines)]


def _if_delivered(way: Exit) -> str:
    return f"Dojde-li ještě tento měsíc, smlouva skončí {day(way.ends)}" if way.ends else ""


def _undated(law: Law, case: Case, way: Exit) -> str:
    cited, figure = section(law, RIGHTS[way.ground]), law[RIGHTS[way.ground]]
    match way.ground:
        case Ground.RISE:
            return (
                f"<b>Bez pokuty odejdete, když výpověď odešlete nejpozději {figure}.{NBSP}den "
                f"před zdražením</b> ({cited}). Jeho datum je v oznámení."
            )
        case Ground.WITHDRAWAL:
            return (
                f"<b>Odstoupení odešlete do {figure}{NBSP}dnů od podpisu</b>, nejlépe hned "
                f"({cited} občanského zákoníku)."
            )
        case Ground.NEW_SUPPLY:
            return (
                f"<b>Bez pokuty můžete dát výpověď ještě do {figure}.{NBSP}dne po zahájení "
                f"dodávky</b> ({cited}). Stačí ji včas odeslat."
            )
        case Ground.PROLONGATION if law.gives(Right.PROLONGATION_EXIT, case.party):
            return (
                f"<b>Dopis musí dodavateli dojít nejpozději {figure}.{NBSP}den před koncem "
                f"fixace</b> ({cited}). Její konec je na vyúčtování."
            )
        case Ground.LAST_RESORT:
            return (
                "<b>Odejít můžete hned, bez výpovědi a pokuty.</b> Dodávka poslední instance trvá "
                f"nejdéle {words.months(figure)}, pak přejde ve smlouvu na dobu neurčitou "
                f"({cited})."
            )
    ends = f" {day(way.ends)}" if way.ends else ""
    return f"<b>Fixace končí{ends}.</b> Dokdy odmítnout prodloužení, najdete ve smlouvě."


def _missed(law: Law, way: Exit, today: date) -> str:
    last = way.deadline.day if way.deadline else today
    match way.ground:
        case Ground.RISE:
            return (
                f"<b>Lhůta k odchodu kvůli zdražení uplynula {day(last)}.</b> Pokud vám ho "
                f"dodavatel neoznámil {days(law, Right.RISE_ANNOUNCED)} předem i s poučením, "
                f"je neúčinné ({section(law, Right.RISE_ANNOUNCED)})."
            )
        case Ground.PROLONGATION:
            return (
                f"<b>Lhůta k odmítnutí prodloužení uplynula {day(last)}.</b> Zeptejte se hned "
                "dodavatele, zda smlouva končí, nebo se prodlužuje. Končí-li, potřebujete novou "
                "ihned. Má-li se prodloužit a neposlal nové podmínky "
                f"{days(law, Right.PROLONGATION_ANNOUNCED)} před koncem, poběží na dobu neurčitou "
                f"a nejvýš za dosavadní cenu ({section(law, Right.PROLONGATION_ANNOUNCED)})."
            )
        case Ground.WITHDRAWAL:
            grace = _withdrawal_grace(law, last, today)
            return f"<b>Lhůta k odstoupení uplynula {day(last)}.</b> {grace}"
        case Ground.LAST_RESORT:
            return f"<b>Dodávka poslední instance skončila nejpozději {day(last)}.</b>"
    return f"<b>Lhůta k výpovědi po zahájení dodávky uplynula {day(last)}.</b>"


def _withdrawal_grace(law: Law, last: date, today: date) -> str:
    """The longer periods that the Civil Code gives, which we name but do not count on."""
    doorstep = last + (law[Right.DOORSTEP_WITHDRAWAL] - law[Right.WITHDRAWAL]) * DAY
    lines = []
    if not law.is_working_day(last) and today <= law.working_days_from(last, 1):
        lines.append("Připadla ale na volný den, odešlete ho proto ještě dnes.")
    if doorstep >= today:
        lines.append(f"Po nevyžádané návštěvě doma běží {by(law.deadline(doorstep), today)}.")
    return " ".join([*lines, "Bez poučení o tomto právu je o rok delší."])


def _without_a_date(law: Law, case: Case) -> list[str]:
    notice = words.months(law[Right.NOTICE])
    open_ended = (
        f"Smlouva na dobu neurčitou má výpovědní dobu nejvýš {notice} od začátku dalšího měsíce "
        f"({section(law, Right.NOTICE)})."
    )
    if case.party is not Party.CONSUMER:
        return [open_ended] * (case.tie is None and case.situation is not Situation.SIGNED)
    fixed = (
        f"Prodloužení fixace jde odmítnout nejpozději {days(law, Right.PROLONGATION_EXIT)} před "
        f"jejím koncem ({section(law, Right.PROLONGATION_EXIT)}). Konec smlouvy je na vyúčtování; "
        "napište mi ho a lhůtu spočítám."
    )
    return [fixed] if case.tie is Tie.TERM else [open_ended, fixed]
