"""A way out of a contract and its dates, which need no household and no price."""

from dataclasses import replace

from bot.records.buttons import ask
from bot.records.commands import Ask, Deny, Option
from bot.views import words
from bot.views.advice import closed, provisos
from bot.views.advice.legal import by, days, posting, sentences, working_days
from bot.views.advice.position import Position
from bot.views.answers import Answer
from bot.views.czech import NBSP, day
from pricing.advice import Exit, Ground, Right, Situation
from pricing.advice.exits import NEED_NO_LETTER, WITHDRAWALS
from pricing.seasons import DAY

_NOTICE = ask("Napsat výpověď", "letter", "notice")
_WITHDRAWAL = ask("Napsat odstoupení", "letter", "withdrawal")
_WRITE = {
    Ground.PROLONGATION: ask("Napsat odmítnutí", "letter", "notice"),
    Ground.WITHDRAWAL: _WITHDRAWAL,
    Ground.DOORSTEP_WITHDRAWAL: _WITHDRAWAL,
    Ground.NEW_SUPPLY: ask("Napsat výpověď", "letter", "withdrawal"),
}
REMIND = ask("Připomenout", "remind")
WORTH = ask("Vyplatí se změna?", "verdict", "worth")
FIND = ask("Najít dodavatele", "quote")
NOT_GIVEN = Option(
    label="Výpověď podaná není",
    commands=(
        Deny(fact="events", value=["notice_given"]),
        Deny(fact="notice_day"),
        Ask(goal="verdict"),
    ),
)
OBJECT = ask("Trvat na staré ceně", "letter", "objection")
_SIGN_FIRST = "Výpověď posílejte až po podpisu nové smlouvy."


def way_out(at: Position) -> Answer:
    """What is closed to them, the way that is open, and what to beware of."""
    first, *rest = told(at)
    weigh = FIND if at.ground in NEED_NO_LETTER else WORTH if at.ground and is_priced(at) else None
    return Answer(
        first,
        rest,
        provisos.basis(at),
        [
            *letters(at),
            weigh,
            REMIND if at.act_by else None,
            NOT_GIVEN if at.ground is Ground.GIVEN else None,
        ],
        deadline=at.act_by,
    )


def told(at: Position) -> list[str]:
    """The visible lines, the most important first."""
    way = at.route.exit
    if way is None:
        return [*closed.lines(at), *closed.without_a_date(at)] or [closed.GENERAL]
    if at.fixed_price_raised:
        return [*closed.lines(at), fallback(at)]
    lines = [*closed.lines(at), opening(at, way), next_supplier(at), *provisos.warnings(at)]
    return [line for line in lines if line]


def is_priced(at: Position) -> bool:
    """Whether prices could add anything: some ways out are only about getting out."""
    unpriced = (*WITHDRAWALS, Ground.NEW_SUPPLY, Ground.MOVING)
    return not (at.case.signed_at_a_branch or at.ground in unpriced or at.fixed_price_raised)


def letters(at: Position) -> list[Option]:
    options = [OBJECT] if at.may_object else []
    if at.ground and at.ground not in NEED_NO_LETTER and not at.fixed_price_raised:
        options.append(_WRITE.get(at.ground, _NOTICE))
    return options


def fallback(at: Position) -> str:
    """The exit over a rise, for a contract that allows the rise after all."""
    way = at.route.exit
    if way is None or way.ground is not Ground.RISE or way.deadline is None:
        return ""
    return (
        "Kdyby smlouva změnu ceny přece dovolovala, odejdete bez pokuty výpovědí odeslanou "
        f"{by(way.deadline, at.today)}."
    )


def opening(at: Position, way: Exit) -> str:
    """What to send and by when, when the contract then ends, and the day to post."""
    if way.deadline is None:
        return _undated(at, way)
    until, ends = span(at, way), day(way.ends) if way.ends else ""
    match way.ground:
        case Ground.RISE:
            text = (
                f"<b>Bez pokuty odejdete, když výpověď odešlete {until}.</b> Smlouva skončí "
                f"{ends}, den před zdražením."
            )
        case Ground.PROLONGATION:
            text = (
                f"<b>Odmítnutí prodloužení musí dodavateli dojít {until}.</b> Smlouva pak skončí "
                f"{'s fixací' if way.earliest_end else ends} bez pokuty."
            )
        case Ground.WITHDRAWAL | Ground.DOORSTEP_WITHDRAWAL:
            text = f"<b>Smlouvu zrušíte zdarma, když odstoupení odešlete {until}.</b>"
        case Ground.NEW_SUPPLY:
            text = f"<b>Smlouvu ještě vypovíte bez pokuty, když výpověď odešlete {until}.</b>"
        case Ground.LAST_RESORT:
            text = _last_resort(at, until)
        case Ground.MOVING | Ground.HEDGING:
            text = (
                f"<b>Když výpověď dojde {until}, smlouva skončí {ends}</b> bez pokuty, i s fixací."
            )
        case Ground.NOTICE if way.opens:
            return f"Poběží-li pak na dobu neurčitou a výpověď dojde {until}, skončí {ends}."
        case _:
            text = f"<b>Když výpověď dojde {until}, smlouva skončí {ends}.</b>"
    return sentences(text, how_to_post(at, way))


def span(at: Position, way: Exit) -> str:
    until = by(way.deadline, at.today) if way.deadline else ""
    return f"mezi {day(way.opens)} a {until.removeprefix('do ')}" if way.opens else until


def how_to_post(at: Position, way: Exit) -> str:
    if way.safer:
        return sentences(
            "Tak dlouhá lhůta platí po nevyžádané návštěvě doma či prodejním zájezdu; jistější je "
            f"odeslat ho už {by(way.safer, at.today)}.",
            posting(way.safer, at.today),
        )
    return sentences(posting(way.deadline, at.today) if way.deadline else "", guess(way))


def guess(way: Exit) -> str:
    """What was made of a term's end that was told without its day."""
    if way.earliest_end is None or way.ends is None:
        return ""
    if way.deadline:
        return (
            "Přesný den konce fixace neznám, lhůtu proto počítám raději od "
            f"{day(way.earliest_end)}."
        )
    return "Přesný den konce fixace neznám; lhůta už mohla uplynout, proto neotálejte."


def if_missed(then: Position) -> str:
    """What is left on the day after the deadline for leaving over a rise."""
    if then.ground is not Ground.NOTICE or then.route.switch is None:
        return ""
    last = day(then.route.switch.start - DAY)
    return f"Po lhůtě zbývá běžná výpověď a vyšší cenu platíte nejméně do {last}."


def next_supplier(at: Position) -> str:
    """When supply from another can start, and the gap if it cannot be at once."""
    way, switch = at.route.exit, at.route.switch
    if way is None or switch is None or way.earliest_end or way.opens:
        return ""
    who = "Další dodavatel" if way.ground is Ground.NEW_SUPPLY else "Nový dodavatel"
    if way.ground is Ground.LAST_RESORT:
        return f"Podepíšete-li dnes, nový dodavatel může začít {day(switch.start)}."
    if switch.tight:
        return risk(at)
    start = f"{who} může začít {day(switch.start)}"
    if at.today < switch.sign_from and way.ground in (*NEED_NO_LETTER, Ground.PROLONGATION):
        return f"{start}; smlouvu s ním sjednejte po {day(switch.sign_from)}."
    if way.ground in NEED_NO_LETTER:
        return f"{start}, přihlásí-li změnu do {day(switch.file_by)}. Podepište s ním teď."
    if way.deadline and switch.file_by < way.deadline.day:
        start += f", přihlásí-li změnu do {day(switch.file_by)}; podepište s ním pár dní předtím"
    return f"{start}. {_SIGN_FIRST}"


def risk(at: Position) -> str:
    """The warning where few working days are left to file the switch, or none."""
    switch = at.route.switch
    if switch is None or not switch.tight or at.ground is Ground.LAST_RESORT:
        return ""
    then = (
        "Novou smlouvu podepište ještě dnes."
        if at.ground in NEED_NO_LETTER
        else "Podepište s ním hned a termín si nechte potvrdit, než dopis odešlete."
    )
    if not switch.is_late:
        return f"⚠️ Nový dodavatel musí změnu přihlásit už do {day(switch.file_by)}. {then}"
    late = f"⚠️ Nový dodavatel stihne začít nejdřív {day(switch.start)}"
    if not switch.gap_is_lawful:
        return (
            f"{late}. <b>Mezera {working_days(switch.gap)} by byla neoprávněný odběr</b>: hned "
            f"si s dosavadním dodavatelem domluvte dodávku do {day(switch.start - DAY)}. {then}"
        )
    gap = f"mezeru ({working_days(switch.gap)})" if switch.gap else "volné dny předtím"
    return f"{late}; {gap} převezme zpětně a plyn teče dál. {then}"


def _last_resort(at: Position, until: str) -> str:
    then = (
        "pak přejde v běžnou smlouvu, jen pokud nic nedlužíte"
        if at.case.last_resort_goes_on(at.law)
        else "<b>pak vám dodávka skončí</b>, proto musíte mít do té doby nového dodavatele"
    )
    return (
        "<b>Plyn teče dál a odejít můžete hned, bez výpovědi a pokuty.</b> Dodávka poslední "
        f"instance bývá dražší a trvá nejdéle {until}, {then}."
    )


def _undated(at: Position, way: Exit) -> str:
    law, ends = at.law, day(way.ends) if way.ends else ""
    match way.ground:
        case Ground.GIVEN if way.ends:
            verb = "skončila" if way.ends < at.today else "skončí"
            return f"<b>Došla-li vaše výpověď včas, dodávka {verb} {ends}.</b>"
        case Ground.GIVEN:
            return (
                "<b>Den konce dodávky si nechte od dodavatele potvrdit</b> a na další den si hned "
                "sjednejte nového. Bez něj by šlo o neoprávněný odběr."
            )
        case Ground.EXPIRY:
            first = f"nejdřív {day(way.earliest_end)}" if way.earliest_end else ends
            return (
                f"<b>Smlouva skončí {first} sama, výpověď netřeba.</b> Nová na ni musí navazovat, "
                "jinak zůstanete bez dodavatele."
            )
        case Ground.RISE:
            return (
                "<b>Bez pokuty odejdete, když výpověď odešlete nejpozději "
                f"{law[Right.RISE_EXIT]}.{NBSP}den před zdražením.</b>"
            )
        case Ground.WITHDRAWAL | Ground.DOORSTEP_WITHDRAWAL:
            return (
                "<b>Smlouvu zrušíte zdarma, když odstoupení odešlete do "
                f"{days(law, Right.WITHDRAWAL)} "
                f"od podpisu</b>, po nevyžádané návštěvě doma do {law[Right.DOORSTEP_WITHDRAWAL]}."
            )
        case Ground.NEW_SUPPLY:
            return (
                "<b>Smlouvu ještě vypovíte bez pokuty, a to do "
                f"{law[Right.NEW_SUPPLY_EXIT]}.{NBSP}dne po zahájení dodávky.</b>"
            )
        case Ground.MOVING:
            return (
                "<b>Při stěhování odejdete bez pokuty, i z fixace.</b> Výpovědní doba je "
                f"{days(law, Right.MOVING_NOTICE)} od začátku měsíce po doručení."
            )
        case Ground.LAST_RESORT:
            return _last_resort(at, words.months(law[Right.LAST_RESORT]))
    if law.gives(Right.PROLONGATION_EXIT, at.case.party):
        return sentences(
            "<b>Odmítnutí prodloužení musí dodavateli dojít nejpozději "
            f"{law[Right.PROLONGATION_EXIT]}.{NBSP}den před koncem fixace.</b>",
            guess(way),
        )
    return f"<b>Fixace končí {ends}.</b> Dokdy odmítnout prodloužení, najdete ve smlouvě."


def new_start(at: Position, sooner: Position | None = None) -> Answer:
    """From when a new price would apply. `sooner` is the same case acted on today."""
    way, switch = at.route.exit, at.route.switch
    if sooner and sooner.route.exit and at.route.missed_exit(sooner.route.exit.ground):
        return _too_late(sooner, sooner.route.exit, at)
    answer = way_out(at)
    if way is None or switch is None or at.fixed_price_raised:
        return answer
    start = f"{'nejpozději ' * bool(way.earliest_end)}od {day(switch.start)}"
    first = f"<b>Nová cena může platit {start}.</b>"
    if sooner and sooner.route.switch:
        now = sooner.route.switch.start
        later = "stejně jako dnes" if now == switch.start else f"místo od {day(now)}"
        first = f"<b>Pak {start}</b>, {later}."
    lost = [closed.missed(at, each) for each in at.route.missed]
    condition = opening(at, way).replace("<b>", "").replace("</b>", "")
    free = way.ground in NEED_NO_LETTER and at.case.situation is not Situation.LAST_RESORT
    details = [*lost, condition, next_supplier(at) if free else risk(at), *provisos.warnings(at)]
    return Answer(first, details, answer.basis, answer.options, deadline=answer.deadline)


def _too_late(now: Position, way: Exit, then: Position) -> Answer:
    """Acting on the day that they suppose would lose the way out that is open today."""
    cost = "Smlouva se pak může prodloužit o další fixaci." * (way.ground is Ground.PROLONGATION)
    if way.ground is Ground.RISE and then.route.switch:
        cost = f"Vyšší cenu byste pak platili až do {day(then.route.switch.start - DAY)}."
    first = sentences("<b>To už bude pozdě.</b>", cost)
    return replace(way_out(now), verdict=first, details=[opening(now, way), risk(now)])
