"""The verdict in their own figures, and the steps with their dates."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from bot.records import Enquiry
from bot.records.buttons import ask
from bot.records.commands import Option
from bot.views import options, words
from bot.views.advice import breaking, closed, exits, provisos
from bot.views.advice.assumptions import assumed
from bot.views.advice.legal import by, posting, sentences
from bot.views.advice.position import Position
from bot.views.answers import Answer
from bot.views.czech import crowns, day
from pricing import Kind, Market, Offer, Quote
from pricing.advice import Advice, EarlyLeave, Ground, Situation, Verdict
from pricing.advice.exits import MONTHLY, NEED_NO_LETTER
from pricing.firmness import Firmness, Support
from pricing.freshness import Freshness
from pricing.seasons import DAY

OPEN_ENDED_ASSUMED = "Počítám se smlouvou bez fixace."
AFTER_THE_TERM = (
    "Úsporu počítám proti běžnému ceníku bez fixace; svou cenu po fixaci mi můžete napsat."
)
HAPPENED = ask("Něco se stalo", "what_happened")
HAND_OVER = (
    "<b>Nejrychlejší je přepis na nástupce či majitele ke dni předání</b>; stav plynoměru si "
    "zapište spolu. Bez přepisu zbývá výpověď."
)
READY = Answer("Poradím vám, zda a kdy odejít.", options=[HAPPENED])
WHAT_HAPPENED = Answer("Zdražení, stěhování či čerstvý podpis mají vlastní lhůty.")
_SIGNS = (Verdict.SWITCH, Verdict.CHANGE_PRODUCT)


@dataclass(frozen=True, slots=True)
class Weighed:
    """Advice with how firm it is. `span` is the saving's range, where their price is a guess.

    `yes_or_no` says that they asked whether it is worth it, and not what to do.
    """

    at: Position
    advice: Advice
    firmness: Firmness | None
    yes_or_no: bool
    span: tuple[Decimal, Decimal] | None = None

    @property
    def saving(self) -> str:
        return words.span(*self.span) if self.span else crowns(self.advice.saving or Decimal(0))


def verdict(weighed: Weighed) -> Answer:
    at, advice = weighed.at, weighed.advice
    if advice.early and advice.verdict is Verdict.LEAVE_EARLY:
        return leaving_early(weighed, advice.early)
    offer = advice.offer
    steps: list[Option | None]
    if offer and advice.verdict in _SIGNS:
        first, *rest = _changing(weighed, offer)
        steps = [options.signing(offer), *_letters(weighed)]
    else:
        first, *rest = _not_now(weighed)
        binds = at.ground not in MONTHLY
        steps = [
            *(exits.letters(at) if binds else ()),
            exits.REMIND if binds else None,
            options.WATCH,
        ]
    early = advice.early
    return Answer(
        first,
        rest,
        [*_basis(weighed), *(breaking.basis(at, early) if early else ()), *provisos.basis(at)],
        [
            breaking.LETTER if early and early.over_cap else None,
            *steps,
            None if at.case.situation else HAPPENED,
        ],
        offers=[offer] if offer else [],
        deadline=at.act_by,
    )


def leaving_early(weighed: Weighed, early: EarlyLeave) -> Answer:
    """Whether to break the term now, whatever is best at its end."""
    at = weighed.at
    warnings, basis = breaking.warnings(at, early), breaking.basis(at, early)
    if not early.pays:
        urgent = exits.opening(at, at.route.exit) if at.route.exit and at.is_urgent else ""
        return Answer(
            f"<b>{'Ne, dřív' if weighed.yes_or_no else 'Dřív'} odejít se nevyplatí.</b> "
            + breaking.weighed(at, early),
            [*closed.lines(at), *warnings, urgent or breaking.free_at_the_end(at)],
            [*basis, *provisos.basis(at)],
            [exits.REMIND, breaking.LETTER, options.WATCH],
            deadline=at.act_by,
        )
    gain = crowns(early.saving - (early.penalty or 0))
    paid = "i po zaplacení pokuty " * bool(early.penalty)
    lead = "Ano, odejděte dřív" if weighed.yes_or_no else "Odejděte dřív"
    first = _unless_unsure(weighed, early.offer, f"{gain} {paid}".strip()) or (
        f"<b>{lead}: {paid}ušetříte asi {gain}</b> s nabídkou {_named(early.offer)}."
    )
    free = exits.opening(at, at.route.exit) if at.route.exit else ""
    return Answer(
        first,
        [breaking.weighed(at, early), *warnings, *breaking.steps(early), _if_stale(weighed)],
        [
            *_firmness(weighed, early.penalty or Decimal(0)),
            *basis,
            f"Bez pokuty: {_plain(free)}",
            *provisos.basis(at)[-1:],
        ],
        [breaking.LETTER, options.signing(early.offer), exits.REMIND],
        offers=[early.offer],
        deadline=early.switch.file_by,
    )


def with_best_offer(at: Position, answer: Answer, best: Quote, *, yes_or_no: bool) -> Answer:
    """A way out with the offer to go to, for those who have no price to weigh it against."""
    lines = [answer.verdict, *answer.details]
    offer = f"Nejlevnější je teď {_named(best.offer)} za {crowns(best.total)} ročně."
    if at.ground is Ground.SPOT:
        test = "Spotovou cenu předem nikdo nezná, s fixací máte jistotu."
    else:
        whose = "nová" if at.case.situation is Situation.RISE else "vaše"
        test = f"Změna se vyplatí, je-li {whose} cena nad {words.list_prices(best)}."
    if at.ground in (Ground.GIVEN, Ground.LAST_RESORT):
        lines.append(offer)
    elif yes_or_no and not at.is_urgent:
        lines.insert(0, f"<b>{test}</b> {offer}")
    else:
        lines.append(f"{offer} {test}")
    steps = [options.signing(best.offer), *(o for o in answer.options if o != exits.FIND)]
    return replace(
        answer, verdict=lines[0] or "", details=lines[1:], options=steps, offers=[best.offer]
    )


def late_reminder(due_on: date) -> str:
    return f"⚠️ Připomínka na {day(due_on)} by přišla pozdě."


def household(enquiry: Enquiry) -> str:
    return f"Počítám pro {words.household(enquiry)}."


def assumed_list(offer: Offer) -> str:
    return f"Vaši cenu neznám, počítám se základním ceníkem {words.name(offer)}."


def assumed_sequel(market: Market, at: Position, advice: Advice) -> list[str]:
    """The price that is assumed after their fixed one, where the saving rests on it."""
    own, contract = advice.own, at.case.contract
    if own is None or contract is None or at.case.raised or at.case.terms.new_terms_sent is False:
        return []
    until = at.route.term.end if at.route.term else contract.fixed_until
    return assumed(market, replace(contract, fixed_until=until), own.household, own.on)


def unknown_list(offer: Offer | None, changes: Offer | None) -> str:
    """Why the saving is only a range."""
    whose = f"Ceník {words.name(offer)} nemám" if offer else "Vaši cenu neznám"
    new = f", ani ten nový od {day(changes.valid_from)}" if changes else ""
    return f"{whose}{new}; rozpětí je podle základních ceníků velkých dodavatelů."


def _changing(weighed: Weighed, offer: Offer) -> list[str]:
    at, way = weighed.at, weighed.at.route.exit
    saving = f"{weighed.saving} ročně"
    if unsure := _unless_unsure(weighed, offer, saving):
        return [unsure, *exits.told(at)]
    if weighed.advice.verdict is Verdict.CHANGE_PRODUCT:
        return _at_their_own(weighed, offer)
    lead = "Ano, ušetříte" if weighed.yes_or_no else "Změňte dodavatele, ušetříte"
    if weighed.span:
        lead = (
            "Nejspíš ano, ušetříte" if weighed.yes_or_no else "Změna se nejspíš vyplatí, ušetříte"
        )
    if at.route.missed_exit(Ground.PROLONGATION) and at.ground is Ground.NOTICE:
        lead = "Pokud se vám fixace neprodlouží, změnou ušetříte"
    hurry = ""
    if at.is_urgent and way and way.deadline and way.deadline.letter:
        verb = "výpověď odešlete" if way.deadline.letter == "sent" else "dopis musí dojít"
        hurry = f", ale {verb} {by(way.deadline, at.today)}"
    return [
        sentences(f"<b>{lead} asi {saving}{hurry}.</b>", "" if hurry else _runner_up(weighed)),
        *closed.lines(at),
        *_steps(at, offer, told=bool(hurry)),
        exits.risk(at),
        *provisos.warnings(at),
        _if_stale(weighed),
    ]


def _if_stale(weighed: Weighed) -> str:
    age = weighed.firmness.age if weighed.firmness else None
    if age is None or age.freshness < Freshness.STALE:
        return ""
    return f"⚠️ Ceny jsou z {day(age.seen_on)}, před podpisem si je ověřte."


def _runner_up(weighed: Weighed) -> str:
    other = weighed.firmness.fallback if weighed.firmness else None
    if other is None or not other.holds or weighed.span or closed.lines(weighed.at):
        return ""
    return f"I s druhou nabídkou by to bylo {crowns(other.saving)}."


def _steps(at: Position, offer: Offer, *, told: bool) -> list[str]:
    """`told` says that the first sentence has given the deadline."""
    way, switch = at.route.exit, at.route.switch
    contact = words.contact(offer)
    sign = f"Sjednejte si nabídku {_named(offer)}{f': {contact}' if contact else ''}."
    if way is None or switch is None or way.deadline is None or way.ground in NEED_NO_LETTER:
        return [sign, *([_plain(exits.opening(at, way))] if way else ())]
    letter = "odmítněte prodloužení" if way.ground is Ground.PROLONGATION else "dejte výpověď"
    start = f"platíte méně {'nejpozději ' * bool(way.earliest_end)}od {day(switch.start)}"
    if told:
        outcome = f"smlouva skončí {day(switch.wanted - DAY)}" if switch.is_late else start
        then = f"Až pak {letter}; {outcome}."
    else:
        verb = "ji odešlete" if way.deadline.letter == "sent" else "dojde"
        then = f"Až pak {letter}. Když {verb} <b>{exits.span(at, way)}</b>, {start}."
    if switch.file_by < way.deadline.day and not switch.is_late:
        sign += f" Změnu musí přihlásit do {day(switch.file_by)}, podepište pár dní předtím."
    agent = "Obvykle to zařídí nový dodavatel." * (not switch.tight and not told)
    return [
        f"1. {sign}",
        sentences(f"2. {then}", posting(way.deadline, at.today), agent, exits.guess(way)),
    ]


def _at_their_own(weighed: Weighed, offer: Offer) -> list[str]:
    at, way = weighed.at, weighed.at.route.exit
    lead = "Ano, ušetříte" if weighed.yes_or_no else "Ušetříte"
    contact = words.contact(offer)
    lines = [
        f"<b>{lead} asi {weighed.saving} ročně u svého dodavatele, bez výpovědi.</b>",
        f"Požádejte ho o změnu produktu na {_named(offer)}{f': {contact}' if contact else ''}. "
        "Od kdy začne platit, řekne on.",
        *closed.lines(at),
        _if_stale(weighed),
    ]
    if way and way.ground not in MONTHLY:
        lines.append(f"Nedohodnete-li se: {_plain(exits.opening(at, way))}")
    return lines


def _not_now(weighed: Weighed) -> list[str]:
    at, advice = weighed.at, weighed.advice
    way, switch, early = at.route.exit, at.route.switch, advice.early
    saving = advice.saving
    if advice.verdict is Verdict.WAIT and switch:
        gain = f", ušetříte asi {weighed.saving} ročně" if saving is not None else ""
        first = (
            f"<b>{'Zatím ne, počkejte' if weighed.yes_or_no else 'Počkejte'} do "
            f"{day(switch.sign_from)}</b> a pak sjednejte novou smlouvu od "
            f"{day(switch.start)}{gain}. Dřív změnu přihlásit nejde."
        )
    elif advice.verdict is Verdict.HARDLY_WORTH_IT:
        lead = "Spíš ne, skoro to" if weighed.yes_or_no else "Změna skoro"
        first = f"<b>{lead} nestojí za námahu: úspora by byla asi {weighed.saving} ročně.</b>"
    else:
        lead = (
            "Ne, změna se teď nevyplatí"
            if weighed.yes_or_no
            else "Zůstaňte, změna se teď nevyplatí"
        )
        gain = (
            f"ušetřila jen {weighed.saving} ročně" if saving and saving >= 1 else "nic neušetřila"
        )
        first = f"<b>{lead}.</b> Nejlevnější nabídka by {gain}."
    breaks = []
    if early and advice.verdict is Verdict.WAIT:
        breaks = [
            f"Dřív odejít nedoporučuji. {breaking.weighed(at, early)}",
            *breaking.warnings(at, early),
        ]
    deadline = ""
    if way and way.ground not in MONTHLY:
        deadline = exits.opening(at, way) if at.is_urgent else _plain(exits.opening(at, way))
    return [first, *closed.lines(at), deadline, *breaks, *provisos.warnings(at)]


def _unless_unsure(weighed: Weighed, offer: Offer, gain: str) -> str:
    """The first sentence, where the prices are too old for a verdict to switch."""
    firmness = weighed.firmness
    if firmness is None or firmness.may_say_switch:
        return ""
    seen = f"z {day(firmness.age.seen_on)}" if firmness.age else "staré"
    if firmness.support is Support.TOO_OLD:
        return (
            f"<b>Změnu teď doporučit nemohu, mé ceny jsou {seen}.</b> Podle nich by úspora byla "
            f"asi {gain}. Dnešní nabídky najdete ve {words.COMPARATOR}."
        )
    return (
        f"<b>Nejdřív si ověřte, že se nabídka {words.name(offer)} ještě prodává.</b> Pokud ano, "
        f"ušetříte asi {gain}. Její ceny mám {seen} a s jiným dodavatelem se změna nevyplatí."
    )


def _letters(weighed: Weighed) -> list[Option]:
    stays = weighed.advice.verdict is Verdict.CHANGE_PRODUCT and weighed.at.ground in MONTHLY
    return [options.WATCH] if stays else [*exits.letters(weighed.at), exits.REMIND]


def _basis(weighed: Weighed) -> list[str]:
    own, best = weighed.advice.own, weighed.advice.best
    if own is None or best is None:
        return []
    theirs = "" if weighed.span else f"u vás na {crowns(own.total)}, "
    return [
        f"Rok od {day(own.on)} vychází v dnešních cenách s DPH {theirs}s nabídkou "
        f"{words.name(best.offer)} na {crowns(best.total)}.",
        words.steps(best.offer, best.mwh, best.on),
        *_firmness(weighed, Decimal(0)),
    ]


def _firmness(weighed: Weighed, penalty: Decimal) -> list[str]:
    firmness = weighed.firmness
    if firmness is None:
        return []
    lines = []
    if (other := firmness.fallback) and other.holds and not weighed.span:
        gain = crowns(other.saving - penalty)
        lines.append(f"I s nabídkou {words.name(other.offer)} by úspora byla {gain}.")
    if firmness.age and not _if_stale(weighed):
        lines.append(f"Ceny jsou z {day(firmness.age.seen_on)}, před podpisem si je ověřte.")
    return lines


def _named(offer: Offer) -> str:
    changeable = ", cena se může změnit" * (offer.kind is not Kind.FIXED)
    return f"{words.name(offer)} ({words.term(offer)}{changeable})"


def _plain(html: str) -> str:
    return html.replace("<b>", "").replace("</b>", "")
