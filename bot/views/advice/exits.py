"""A way out of a contract and its dates, which need no household and no price."""

from datetime import date

from bot.views import words
from bot.views.advice.legal import by, days, section
from bot.views.czech import NBSP, counted, day
from pricing.advice import Case, Exit, Ground, Law, Party, Right, Route, Situation, Tie, Venue
from pricing.advice.exits import RIGHTS, Switch, prolongation_exit
from pricing.advice.verdict import sign_from
from pricing.seasons import DAY

SIGN_FIRST = "Výpověď posílejte, až budete mít podepsanou novou smlouvu."
_NEW = "Nový dodavatel"
COMPANY = (
    "<b>Firma ani společenství vlastníků tato práva nemá.</b> Odchod při zdražení, odstoupení ani "
    "strop pokuty se na ně nevztahují; rozhoduje smlouva a obchodní podmínky."
)
_BRANCH = (
    "<b>Od smlouvy podepsané na pobočce ze zákona odstoupit nejde.</b> Podívejte se, zda to "
    "nedovolují obchodní podmínky, nebo požádejte o zrušení dohodou. Uzavřel-li ji za vás "
    f"zprostředkovatel, jde zdarma vypovědět (§{NBSP}11o). Jinak platí běžná výpověď či fixace: "
    "zvolte <i>Jiná situace</i>."
)
_DENIED = {
    Ground.SPOT: "měsíční výpověď spotové smlouvy",
    Ground.PROLONGATION: "lhůta k odmítnutí prodloužení",
    Ground.WITHDRAWAL: "odstoupení od nové smlouvy",
}


def told(law: Law, case: Case, route: Route, today: date) -> list[str]:
    """What is closed to them, the way that is open, and what to beware of."""
    way, switch = route.exit, route.switch
    if way and way.ground is Ground.GIVEN:
        return [opening(law, case, way, today), *_after_notice(law, case, route, today)]
    lines = closed(law, case, route, today)
    if way is None:
        return [*lines, *_without_a_date(law, case, today)]
    lines.append(opening(law, case, way, today))
    if switch and not switch.tight:
        first = SIGN_FIRST * (way.ground is not Ground.LAST_RESORT)
        lines.append(f"{starting(switch, _next_supplier(way))} {first}")
    return [line.strip() for line in (*lines, *risk(law, route), *provisos(law, case, way, today))]


def closed(law: Law, case: Case, route: Route, today: date) -> list[str]:
    lines = [_announced_late(law, case)] if case.announced_late(law, today) else []
    if case.party is Party.COMPANY:
        lines.append(COMPANY)
    elif denied := [_DENIED[ground] for ground in route.denied if ground in _DENIED]:
        lines.append(
            f"Jen pro spotřebitele, ne pro podnikání, platí {' a '.join(denied)}. "
            "U vás rozhoduje smlouva."
        )
    elif case.signed_at_a_branch:
        lines.append(_BRANCH)
    missed = (
        _resting_on(case, way) + _missed(law, case, route, way, today) for way in route.missed
    )
    return [*lines, *missed]


def _resting_on(case: Case, way: Exit) -> str:
    """A deadline is never called missed without its day, which may have been misread."""
    said, on = {
        Ground.RISE: ("se zdražením od", case.day),
        Ground.WITHDRAWAL: ("s podpisem", case.day),
        Ground.NEW_SUPPLY: ("s dodávkou od", case.supply_from),
        Ground.LAST_RESORT: ("s poslední instancí od", case.day),
        Ground.PROLONGATION: ("s koncem fixace", case.term_end),
    }.get(way.ground, ("", None))
    return f"Počítám {said} {day(on)}. " if on else ""


def guess(way: Exit) -> str:
    """What was made of a term's end that was told without its day."""
    if way.earliest_end is None or way.ends is None:
        return ""
    care = (
        f"lhůtu proto počítám raději od {day(way.earliest_end)} a další data od {day(way.ends)}"
        if way.deadline
        else f"počítám s {day(way.ends)}. Končí-li dřív, lhůta už mohla uplynout, proto neotálejte"
    )
    return f" Přesný den konce fixace neznám, {care}. Napište mi ho i s rokem, je na vyúčtování."


def longest_term(law: Law) -> str:
    return (
        f"Smlouva smí domácnost vázat nejvýš {words.months(law[Right.LONGEST_TERM])} od zahájení "
        f"dodávky ({section(law, Right.LONGEST_TERM)})."
    )


def _announced_late(law: Law, case: Case) -> str:
    came = day(case.announced_on) if case.announced_on else ""
    return (
        f"<b>Přišlo-li první oznámení až {came}, je zdražení neúčinné:</b> musí přijít "
        f"{days(law, Right.RISE_ANNOUNCED)} předem ({section(law, Right.RISE_ANNOUNCED)}). "
        "Napište dodavateli, že trváte na dosavadní ceně."
    )


def _after_notice(law: Law, case: Case, route: Route, today: date) -> list[str]:
    switch, unsure = route.switch, "Den konce si nechte od dodavatele potvrdit."
    if switch is None:
        return [_gap(law)]
    if today < sign_from(switch.start):
        return [
            f"Novou smlouvu podepište po {day(sign_from(switch.start))}. {starting(switch)}",
            unsure,
        ]
    sign = (
        f"<b>Nemáte-li novou smlouvu, podepište ji {'ještě dnes' if switch.tight else 'teď'}.</b>"
    )
    if switch.tight:
        return [sign, f"⚠️ {_filing(route)} {_gap(law)}", unsure]
    return [f"{sign} {starting(switch)}", unsure]


def opening(law: Law, case: Case, way: Exit, today: date) -> str:
    """What to send, by when, and when the contract then ends."""
    cited = f"({section(law, RIGHTS[way.ground])})"
    if way.ground is Ground.GIVEN:
        return _given(way, today)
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
                f"{'s fixací' if way.earliest_end else ends} bez pokuty {cited}.{guess(way)}"
            )
        case Ground.WITHDRAWAL:
            return (
                f"<b>Odstoupení odešlete {until}.</b> U smlouvy sjednané u dveří, po telefonu nebo "
                f"online je zdarma a bez udání důvodu ({section(law, Right.WITHDRAWAL)} "
                "občanského zákoníku)."
            )
        case Ground.LATE_WITHDRAWAL:
            return (
                f"<b>Po nevyžádané návštěvě doma jde odstoupit ještě {until}.</b> Odešlete to "
                f"raději hned ({section(law, Right.DOORSTEP_WITHDRAWAL)} občanského zákoníku)."
            )
        case Ground.MOVING | Ground.HEDGING:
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
    cited = "podle vaší výpovědní doby" if is_agreed(law, case, way) else cited
    return f"<b>Doručíte-li výpověď {span}, smlouva skončí {ends}</b> {cited}."


def is_agreed(law: Law, case: Case, way: Exit) -> bool:
    """Whether the notice runs for their contract's shorter period."""
    shorter = case.notice_months is not None and case.notice_months < law[Right.NOTICE]
    return shorter and way.ground is Ground.NOTICE and way.opens is None


def _given(way: Exit, today: date) -> str:
    if way.ends is None:
        return (
            "<b>Kdy vám dodávka skončí, spočítat neumím.</b> Zeptejte se hned dodavatele a na "
            "další den si sjednejte nového."
        )
    verb = "skončila" if way.ends < today else "skončí"
    return f"<b>Došla-li vaše výpověď včas, dodávka {verb} {day(way.ends)}.</b>"


def _next_supplier(way: Exit) -> str:
    """After a signing, "the new supplier" is the one that they are leaving."""
    return "Další dodavatel (i váš původní)" if way.ground is Ground.NEW_SUPPLY else _NEW


def starting(switch: Switch, who: str = _NEW) -> str:
    return f"{who} může začít {day(switch.start)}, přihlásí-li změnu do {day(switch.file_by)}."


def risk(law: Law, route: Route) -> list[str]:
    """Where few working days are left to register the switch."""
    way, switch = route.exit, route.switch
    if way is None or switch is None or not switch.tight:
        return []
    dearer = " Ten může stát víc než zdražení." * (way.ground is Ground.RISE)
    return [f"⚠️ {_filing(route)} {_gap(law)}{dearer} Výpověď pošlete, až vám termín potvrdí."]


def _gap(law: Law) -> str:
    return (
        f"Mezeru kratší než {law[Right.GAP]}{NBSP}pracovních dnů převezme nový dodavatel zpětně, "
        "delší je neoprávněný odběr."
    )


def _filing(route: Route) -> str:
    way, switch = route.exit, route.switch
    if way is None or way.ends is None or switch is None:
        return ""
    if switch.gap:
        gap = counted(switch.gap, "pracovní den", "pracovní dny", "pracovních dnů")
        return (
            f"<b>Změnu k{NBSP}{day(way.ends + DAY)} už nejde včas přihlásit.</b> "
            f"{_next_supplier(way)} začne nejdřív {day(switch.start)}, mezera by trvala {gap}."
        )
    return f"<b>{_next_supplier(way)} musí změnu přihlásit už do {day(switch.file_by)}.</b>"


def provisos(law: Law, case: Case, way: Exit, today: date) -> list[str]:
    match way.ground:
        case Ground.RISE:
            return _rise_provisos(law, case, today)
        case Ground.PROLONGATION if case.rise_prolongs(today):
            return ["Nová cena patří k prodloužení smlouvy, proto platí tato dřívější lhůta."]
        case Ground.WITHDRAWAL | Ground.LATE_WITHDRAWAL:
            return [
                *_doorstep(law, case, way),
                "Neplatí to pro smlouvu podepsanou na pobočce. "
                * (case.venue is None)
                + "Dal-li už nový dodavatel výpověď tomu původnímu, domluvte si s původním "
                "pokračování.",
            ]
        case Ground.NOTICE if case.term_end:
            return [
                "Předpokládám, že po fixaci běží na dobu neurčitou. "
                "Prodloužila-li se, napište mi to."
            ]
        case Ground.NOTICE if is_agreed(law, case, way):
            return ["Ověřte ve smlouvě, že výpovědní doba běží od začátku dalšího měsíce."]
        case Ground.HEDGING:
            return [
                f"Platí to u pevné ceny, dokud dodavatel uvádí index "
                f"pod {law[Right.HEDGING]}{NBSP}% nebo žádný. Uložte si snímek jeho webu."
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


def _doorstep(law: Law, case: Case, way: Exit) -> list[str]:
    if way.ground is not Ground.WITHDRAWAL or case.venue is not Venue.DOOR or case.day is None:
        return []
    right = Right.DOORSTEP_WITHDRAWAL
    return [
        f"Po nevyžádané návštěvě dává občanský zákoník {days(law, right)}, tedy do "
        f"{day(case.day + law[right] * DAY)}. Energetický zákon ale mluví o kratší lhůtě, proto "
        "je jistější stihnout tu."
    ]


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
        case Ground.LATE_WITHDRAWAL:
            return (
                "Její konec ale připadl na volný den, takže <b>odstoupení odeslané dnes ještě "
                "může platit</b>."
            )
        case Ground.NEW_SUPPLY:
            return (
                f"<b>Bez pokuty můžete dát výpověď ještě do {figure}.{NBSP}dne po zahájení "
                f"dodávky</b> ({cited}). Stačí ji včas odeslat."
            )
        case Ground.PROLONGATION if law.gives(Right.PROLONGATION_EXIT, case.party):
            return (
                f"<b>Dopis musí dodavateli dojít nejpozději {figure}.{NBSP}den před koncem "
                f"fixace</b> ({cited})." + (guess(way) or " Její konec je na vyúčtování.")
            )
        case Ground.LAST_RESORT:
            return (
                "<b>Odejít můžete hned, bez výpovědi a pokuty.</b> Dodávka poslední instance trvá "
                f"nejdéle {words.months(figure)}, pak přejde ve smlouvu na dobu neurčitou "
                f"({cited})."
            )
    ends = f"{' nejpozději' * bool(way.earliest_end)} {day(way.ends)}" if way.ends else ""
    return f"<b>Fixace končí{ends}.</b> Dokdy odmítnout prodloužení, najdete ve smlouvě."


def _missed(law: Law, case: Case, found: Route, way: Exit, today: date) -> str:
    last = way.deadline.day if way.deadline else today
    match way.ground:
        case Ground.RISE if case.announced_late(law, today):
            return f"Lhůta k odchodu kvůli zdražení uplynula {day(last)}."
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
            return _missed_withdrawal(law, case, found, last, today)
        case Ground.LAST_RESORT:
            return f"<b>Dodávka poslední instance skončila nejpozději {day(last)}.</b>"
    return f"<b>Lhůta k výpovědi po zahájení dodávky uplynula {day(last)}.</b>"


def _missed_withdrawal(law: Law, case: Case, found: Route, last: date, today: date) -> str:
    """With the longer periods of the Civil Code, unless a late withdrawal follows."""
    if found.exit and found.exit.ground is Ground.LATE_WITHDRAWAL:
        return f"Běžná lhůta k odstoupení uplynula {day(last)}."
    doorstep = last + (law[Right.DOORSTEP_WITHDRAWAL] - law[Right.WITHDRAWAL]) * DAY
    lines = [f"<b>Lhůta k odstoupení uplynula {day(last)}.</b> Bez poučení o ní je o rok delší."]
    if doorstep >= today and case.venue is None:
        lines.append(
            f"Po nevyžádané návštěvě doma běží do {day(doorstep)}; pak napište <i>u dveří</i>."
        )
    return " ".join(lines)


def _without_a_date(law: Law, case: Case, today: date) -> list[str]:
    if case.signed_at_a_branch:
        return []
    if case.overlong(law, today):
        return [
            f"{longest_term(law)} Skutečný konec fixace spočítám, "
            "až budu znát její začátek: /poradit"
        ]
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
