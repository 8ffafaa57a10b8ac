"""Advice where no contract is being left: moving in, a broker, arrears, money owed to them."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from bot.records.buttons import ask
from bot.views import options, words
from bot.views.advice.exits import FIND, REMIND
from bot.views.advice.legal import REGULATOR, cited, days, disclaimer, sentences, working_days
from bot.views.answers import Answer
from bot.views.czech import NBSP, crowns, day
from pricing import Quote
from pricing.advice import Disconnection, Law, Party, Right, Switch

_INSTALMENTS = ask("Žádost o splátky", "letter", "instalments")
_BENEFITS = ask("Mám nárok na dávku?", "topic", "debt/benefits")
_HELP = "S penězi může pomoci Úřad práce, s jednáním zdarma občanská poradna."


def moving_in(law: Law, switch: Switch | None, *, timing_first: bool, leaving_too: bool) -> Answer:
    """What to do on moving in. `switch` is one for the day of the handover, if that is known."""
    choice = "Dodavatele si vyberete sami, toho dosavadního převzít nemusíte a nic nevypovídáte."
    timing = _moving_in_timing(law, switch)
    first, second = (timing, choice) if timing_first else (choice, timing)
    head, _, tail = first.partition(": ")
    handover = (
        "Při předání spolu zapište datum, stav plynoměru a EIC kód. Ať předchůdce neodhlašuje plyn "
        "s demontáží plynoměru."
    )
    old_home = "Starou smlouvu přepište, nebo ji po konci nájmu či vlastnictví zdarma vypovězte."
    return Answer(
        f"<b>{head}:</b> {tail}" if tail else f"<b>{first}</b>",
        [second, handover, old_home * leaving_too],
        [
            "Svou smlouvu ukončí předchůdce, i z fixace bez pokuty "
            f"({cited(law, Right.MOVING_NOTICE)}).",
            f"Termín počítám jako u běžné změny dodavatele ({cited(law, Right.FILING)}). Jak "
            "rychle zvládne přepis, řekne vybraný dodavatel.",
            disclaimer(law),
        ],
        [
            FIND,
            ask("Žádost o přepis", "letter", "transfer"),
            ask("Výpověď na staré adrese", "letter", "moving") if leaving_too else None,
        ],
        deadline=switch.file_by if switch and not switch.is_late else None,
    )


def with_the_cheapest(answer: Answer, best: Quote) -> Answer:
    line = f"Nejlevnější je teď {words.name(best.offer)} za {crowns(best.total)} ročně."
    steps = [options.signing(best.offer), *(each for each in answer.options if each != FIND)]
    return replace(answer, details=[*answer.details, line], options=steps, offers=[best.offer])


def _moving_in_timing(law: Law, switch: Switch | None) -> str:
    if switch is None:
        return f"Nový dodavatel potřebuje na přihlášení aspoň {working_days(law[Right.FILING])}."
    if not switch.is_late:
        return (
            f"K{NBSP}{day(switch.wanted)} se to stihne: vybraný dodavatel musí změnu přihlásit do "
            f"{day(switch.file_by)}, ozvěte se mu proto {'hned' if switch.tight else 'včas'}."
        )
    return (
        f"K{NBSP}{day(switch.wanted)} se jiný dodavatel už nestihne: začne nejdřív "
        f"{day(switch.start)}. Přepište proto plyn u dosavadního, bez fixace, a změňte ho potom."
    )


def broker(law: Law, party: Party, penalty: Decimal | None) -> Answer:
    right = Right.BROKER_PENALTY
    if not law.gives(right, party):
        return Answer(
            "<b>U podnikání rozhoduje smlouva se zprostředkovatelem.</b> Výpověď bez postihu dává "
            "zákon jen spotřebitelům.",
            [f"Než zaplatíte, ukažte smlouvu právníkovi; poradí i {REGULATOR}."],
            [disclaimer(law)],
        )
    first = (
        f"<b>Pokutu {crowns(penalty)} zprostředkovateli platit nemusíte.</b> Smlouvu s ním smíte "
        "kdykoli vypovědět bez postihu."
        if penalty
        else "<b>Smlouvu se zprostředkovatelem či aukcí vypovíte kdykoli a bez pokuty.</b>"
    )
    return Answer(
        first,
        [
            "Dlužit můžete jen sjednanou odměnu za už odvedenou práci. Pošlete mu hned výpověď a "
            "odvolání plné moci.",
            "Podepsal-li už za vás smlouvu s dodavatelem, vypovězte ji zvlášť: zdarma to jde do "
            f"{law[Right.NEW_SUPPLY_EXIT]}.{NBSP}dne po zahájení dodávky. Spor řeší {REGULATOR}.",
        ],
        [
            f"Plyne to z{NBSP}{cited(law, right)} a z{NBSP}§{NBSP}11o. Dopis od soudu nikdy "
            "nenechte ležet.",
            disclaimer(law),
        ],
        [
            ask("Dopis zprostředkovateli", "letter", "mandate"),
            ask("Výpověď dodavateli", "letter", "withdrawal"),
        ],
    )


def cutoff(
    law: Law,
    party: Party,
    warning: Disconnection,
    debt: Decimal | None,
    today: date,
    *,
    first: bool,
) -> Answer:
    """What to do about a threatened disconnection.

    `first` says that this is our first word on it.
    """
    right = Right.DISCONNECTION_WARNING
    owed = f"dluhu {crowns(debt)}" if debt else "dluhu"
    ahead = warning.act_by if warning.act_by and warning.act_by > today else None
    soon = f"hned, dohodu potřebujete do {day(ahead)}" if ahead else "hned"
    protected = law.gives(right, party)
    return Answer(
        sentences(
            "To je těžká situace, ale dá se řešit." * first,
            _earliest_cutoff(law, warning) if protected else "<b>Lhůtu určuje vaše smlouva.</b>",
        ),
        [
            f"Odpojení zastaví zaplacení {owed}, nebo písemně potvrzené splátky. Zavolejte "
            f"dodavateli {soon}. Část dluhu sama nestačí, ale při domluvě pomůže.",
            _HELP,
        ],
        [
            "Varování s informací o splátkách a dávkách musí spotřebitel dostat "
            f"{days(law, right)} "
            f"předem ({cited(law, right)}). Počítá se i dřívější upomínka, pokud to obsahovala.",
            "O výjimce pro zimu, děti nebo nemocné nevím, proto na ni nespoléhejte.",
            disclaimer(law),
        ],
        [_INSTALMENTS, _BENEFITS, REMIND if ahead else None],
        deadline=warning.act_by,
    )


def _earliest_cutoff(law: Law, warning: Disconnection) -> str:
    notice = days(law, Right.DISCONNECTION_WARNING)
    if warning.earliest is None:
        return f"<b>Odpojit vás smějí nejdřív {notice} po varování</b>, a to i v zimě."
    earliest = f"<b>Odpojit vás smějí nejdřív {day(warning.earliest)}</b>"
    if warning.threatened is None:
        return f"{earliest}, {notice} po varování, pokud vás nevarovali už dřív."
    if warning.too_soon:
        return (
            f"{earliest}, {notice} po varování. Termín {day(warning.threatened)} písemně "
            "namítněte, pokud vás nevarovali už dřív."
        )
    return f"<b>Varování přišlo včas, takže {day(warning.threatened)} vás odpojit mohou.</b>"


def debt(law: Law, amount: Decimal | None, due: date | None, today: date) -> Answer:
    owed = f"Na {crowns(amount)} si" if amount else "Na dluh si"
    ahead = due if due and due >= today else None
    right = Right.DISCONNECTION_WARNING
    return Answer(
        f"To je nepříjemné, ale dá se to řešit. <b>{owed} u dodavatele vyžádejte splátky</b>, "
        f"{f'ještě před splatností {day(ahead)}' if ahead else 'co nejdřív'}.",
        [
            "Navrhněte částku, kterou zvládnete vedle běžných záloh, a ty plaťte dál. Před "
            f"odpojením musí dodavatel domácnost {days(law, right)} předem varovat.",
            _HELP,
        ],
        [f"Splátkám dodavatel vyhovět nemusí. Varování žádá {cited(law, right)}.", disclaimer(law)],
        [_INSTALMENTS, _BENEFITS],
        deadline=ahead,
    )


def late_refund(law: Law, amount: Decimal | None, due: date | None, today: date) -> Answer:
    owed = f"přeplatku {crowns(amount)}" if amount else "přeplatku"
    if due and due >= today:
        first = f"<b>Na vrácení {owed} má dodavatel čas do {day(due)}.</b> Pak ho písemně vyzvěte."
    else:
        first = f"<b>Pošlete dodavateli písemnou výzvu k vrácení {owed}.</b>"
    since = f"Za dobu po splatnosti {day(due)}" if due else "Za dobu po splatnosti"
    return Answer(
        first,
        [
            f"{since} můžete chtít i úrok z prodlení: ročně repo sazbu ČNB plus "
            f"{law[Right.LATE_INTEREST]} procentních bodů.",
            f"Když výzva nepomůže, obraťte se na {REGULATOR}.",
        ],
        [
            f"Úrok plyne z{NBSP}§{NBSP}1970 občanského zákoníku a nařízení vlády 351/2013 Sb., "
            "neurčuje-li smlouva jiný. Repo sazbu najdete na cnb.cz.",
            "Termín vrácení je na vyúčtování nebo v obchodních podmínkách; zákonný neznám.",
            disclaimer(law),
        ],
        [ask("Výzva k vrácení", "letter", "refund")],
    )


def death(law: Law) -> Answer:
    return Answer(
        "Upřímnou soustrast. <b>Oznamte úmrtí dodavateli a požádejte o přepis</b> na toho, kdo v "
        "domě zůstává.",
        [
            "Přiložte úmrtní list a stav plynoměru. Zálohy zatím posílejte dál, ať nehrozí "
            "odpojení.",
            "Požádat můžete hned; zda přepíše už před koncem dědického řízení, záleží na "
            "dodavateli.",
        ],
        ["Kdo dědí přeplatek či dluh, řekne notář, který řízení vede.", disclaimer(law)],
        [
            ask("Žádost o přepis", "letter", "transfer"),
            ask("A co fixace?", "topic", "moving/heirs_term"),
        ],
    )


def raised_deposit(law: Law) -> Answer:
    return Answer(
        "<b>Samotné zvýšení záloh k odchodu bez pokuty neopravňuje.</b> Smějí ale odpovídat jen "
        "očekávané spotřebě, a jsou-li vyšší, chtějte snížení.",
        basis=[f"Mez záloh určuje §{NBSP}11 odst.{NBSP}6 energetického zákona.", disclaimer(law)],
        options=[ask("Jakou mít zálohu?", "deposit"), ask("Žádost o snížení", "letter", "deposit")],
    )


def supply_ends(law: Law, switch: Switch | None, *, fails: bool) -> Answer:
    """For someone whose supplier has given notice, or `fails` from a day that lies ahead."""
    if switch is None:
        verdict = "<b>Včas sjednejte novou smlouvu</b> ode dne po konci té staré."
        when = f"Nový dodavatel potřebuje na přihlášení aspoň {working_days(law[Right.FILING])}."
    else:
        verdict = (
            f"<b>Novou smlouvu podepište {'hned' if switch.tight else 'včas'}</b>: aby dodavatel "
            f"začal {day(switch.start)}, musí změnu přihlásit <b>do {day(switch.file_by)}</b>, a "
            "na to potřebuje pár dní."
        )
        when = f"Od {day(switch.wanted)} se to už nestihne." * switch.is_late
    return Answer(
        verdict,
        [
            when,
            "Sami nic nevypovídáte. Dokud stará smlouva trvá, zálohy plaťte.",
            "Bez plynu nezůstanete: případnou mezeru pokryje dodavatel poslední instance."
            if fails
            else "Dodávka poslední instance tu nenastoupí, bez smlouvy by byl odběr neoprávněný.",
        ],
        [f"Lhůta pro přihlášení plyne z {cited(law, Right.FILING)}."],
        [options.QUOTE, ask("Připomenout", "remind")],
        deadline=switch.file_by if switch else None,
    )
