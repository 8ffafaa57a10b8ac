"""The verdict, what it rests on, and the steps with their dates."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from bot.chat.messages import Action, Message, Rows, button, rows, short_key
from bot.language import Letter
from bot.records import Enquiry, Source
from bot.views import contracts, words
from bot.views.advice import breaking, exits, questions
from bot.views.advice.assumptions import assumed
from bot.views.advice.legal import disclaimer
from bot.views.czech import NBSP, crowns, day, escape, number
from bot.views.quotes import far_ahead, paragraphs, warnings
from pricing import Kind, LineKind, Market, Offer, Quote, Ranking, rank
from pricing.advice import (
    Advice,
    Case,
    Ground,
    Law,
    Party,
    Route,
    Situation,
    Verdict,
    advise,
    best_offer,
    route,
)
from pricing.advice.exits import NEED_NO_LETTER, WITHDRAWALS
from pricing.advice.verdict import sign_from
from pricing.contract import balance, covering_deposit, own_quote, sequel
from pricing.household import usage_of
from pricing.money import ZERO
from pricing.seasons import year_after
from tariffs.law import law_on

# These are about getting out, not about a price.
_UNPRICED = (*WITHDRAWALS, Ground.NEW_SUPPLY, Ground.MOVING)
_WRITE = "Napsat dopis"
_DAYS = {
    Situation.RISE: "zdražení od",
    Situation.SIGNED: "podpis",
    Situation.MOVING: "konec nájmu či vlastnictví",
    Situation.LAST_RESORT: "poslední instance od",
}


def is_priced(case: Case, way: Route) -> bool:
    """Whether a household would add anything to the way out."""
    unpriced = case.signed_at_a_branch or (way.exit and way.exit.ground in _UNPRICED)
    return case.party is not Party.COMPANY and not unpriced


def answer(
    market: Market, case: Case, enquiry: Enquiry | None, today: date, reference: str | None = None
) -> Message:
    """As much as the case allows. `reference` is that of a quote for the same household.

    Raises a Refusal for a household that cannot be priced.
    """
    law = law_on(today)
    way = route(law, case, today)
    if enquiry is None or not is_priced(case, way):
        text = paragraphs(exits.told(law, case, way, today), [_basis(law, case, None)])
        return Message(text, _buttons(case, way, None, today, has_household=False))
    ranking = rank(market, enquiry.household, today)
    advice = advise(market, law, case, ranking)
    if advice:
        head, *rest = _with_verdict(market, law, case, enquiry, advice)
    else:
        head, rest = exits.told(law, case, way, today), [_unpriced(market, case, way, ranking)]
    stale = warnings(ranking.notes, ranking.best, ranking)
    if advice and advice.offer and advice.offer.id == ranking.best.offer.id:
        rest.append(far_ahead(ranking, ranking.best))
    rest.append([] if case.rise_on else contracts.assumptions(enquiry.given))
    text = paragraphs(head, stale, *rest, [_basis(law, case, enquiry)])
    offer = advice.offer if advice else None
    signing = words.signing(reference, short_key(offer.id)) if reference and offer else None
    return Message(text, rows(signing) + _buttons(case, way, advice, today, has_household=True))


def meanwhile(case: Case, way: Route, today: date) -> list[str]:
    """A deadline, said before the questions that the verdict needs."""
    law = law_on(today)
    lines = exits.closed(law, case, way, today)
    if way.exit and way.exit.ground in (Ground.PROLONGATION, Ground.RISE):
        lines.append(exits.opening(law, case, way.exit, today))
    return ["\n".join(lines)] if lines else []


def in_passing(case: Case, today: date) -> list[str]:
    """One line for a situation that was only mentioned."""
    line = _deadline(case, today)
    if case.situation is Situation.MOVING and case.party is not Party.COMPANY:
        line = "Po konci nájmu nebo prodeji jde dosavadní smlouvu ukončit bez pokuty."
    return [f"{line} Podrobnosti: /poradit"] if line else []


def after_topic(case: Case | None, topic: str, today: date) -> Message:
    way = route(law_on(today), case, today).exit if case else None
    guessed = case and case.situation is Situation.MOVING and case.day is None
    dated = way and (way.deadline or way.ground in NEED_NO_LETTER) and not guessed
    return Message(
        _deadline(case, today) if case and dated else "",
        rows(
            button("Co mám udělat?", Action.ADVICE, None, topic),
            None if topic == "last_resort" else button(_WRITE, Action.LETTER, topic),
        ),
    )


def _deadline(case: Case, today: date) -> str:
    law = law_on(today)
    way = route(law, case, today)
    lines = exits.closed(law, case, way, today)
    return lines[0] if lines else exits.opening(law, case, way.exit, today) if way.exit else ""


def _buttons(
    case: Case, way: Route, advice: Advice | None, today: date, *, has_household: bool
) -> Rows:
    objecting = questions.objecting(case, way, today)
    write = "Napsat výpověď" if objecting else _WRITE
    if way.exit is None:
        return rows(objecting, questions.OTHERWISE, words.SUPPORT)
    free = way.exit.ground in NEED_NO_LETTER
    weigh = "Najít dodavatele" if free else "Vyplatí se odejít?"
    early = advice is not None and advice.verdict is Verdict.LEAVE_EARLY
    over_cap = advice is not None and advice.early is not None and advice.early.over_cap
    undecided = advice is None and is_priced(case, way) and not (free and has_household)
    return rows(
        objecting,
        button(weigh, Action.ADVICE) if undecided else None,
        button("Dopis o pokutě", Action.LETTER, Letter.PENALTY) if early or over_cap else None,
        None if free or early else button(write, Action.LETTER),
        button("Připomenout", Action.REMIND),
        questions.OTHERWISE,
    )


def _basis(law: Law, case: Case, enquiry: Enquiry | None) -> str:
    """What was understood, so that a mistake can be seen."""
    said = [f"{_DAYS[case.situation]} {day(case.day)}"] if case.situation and case.day else []
    own = case.raised or case.contract
    if enquiry and own and own.price is not None:
        said.append(
            f"{'nová' if case.raised else 'vaše'} cena {number(own.price, 2)}{NBSP}Kč/MWh "
            f"a {crowns(own.fee or ZERO)} měsíčně bez DPH"
        )
    elif enquiry and own and own.product:
        said.append(f"váš ceník {escape(words.shortened(own.product))}")
    parts = [f"Počítám s tímto: {'; '.join(said)}."] if said else []
    parts += (
        [f"Částky jsou s DPH, v dnešních cenách, pro {words.household(enquiry)}."]
        if enquiry
        else []
    )
    return "\n".join([*(f"<i>{' '.join(parts)}</i>",) * bool(parts), disclaimer(law)])


def _with_verdict(
    market: Market, law: Law, case: Case, enquiry: Enquiry, advice: Advice
) -> list[list[str]]:
    early, today = advice.early, enquiry.on
    if early and advice.verdict is Verdict.LEAVE_EARLY:
        mwh = usage_of(enquiry.household).mwh
        return [
            [_headline(case, advice), *breaking.weighed(law, case, early)],
            _offer(f"<b>{words.name(early.offer)}</b>", early.offer, mwh, early.switch.start),
            _numbered(*breaking.steps(law, case, early)),
            _if_staying(law, case, advice.route, today),
        ]
    verdict = [_headline(case, advice), *_saving(advice)]
    closed = exits.closed(law, case, advice.route, today)
    return [
        *([closed, verdict] if case.announced_late(law, today) else [verdict, closed]),
        _year_ahead(market, case, enquiry),
        breaking.weighed(law, case, early) if early else breaking.unweighed(law, case, today),
        _steps(law, case, advice, today),
    ]


def _headline(case: Case, advice: Advice) -> str:
    switch, early = advice.route.switch, advice.early
    start = day(switch.start) if switch else ""
    match advice.verdict:
        case Verdict.LEAVE_EARLY if early:
            gain = crowns(early.saving - (early.penalty or 0))
            paid = "i s případnou pokutou " if case.floating else "i po zaplacení pokuty "
            return f"<b>Změňte dodavatele teď: {paid * bool(early.penalty)}ušetříte asi {gain}.</b>"
        case Verdict.SWITCH if any(
            way.ground is Ground.PROLONGATION for way in advice.route.missed
        ):
            return f"<b>Neprodloužila-li se vám fixace, změňte dodavatele od {start}.</b>"
        case Verdict.SWITCH:
            return f"<b>Změňte dodavatele teď, nový může dodávat od {start}.</b>"
        case Verdict.WAIT if switch:
            return (
                f"<b>Počkejte do {day(sign_from(switch.start))}</b>, pak "
                f"sjednejte novou smlouvu s dodávkou od {start}."
            )
    if advice.own is None and case.term_end:
        return f"<b>Zůstaňte do konce fixace {day(case.term_end)}, máte dobrou cenu.</b>"
    return "<b>Zůstaňte, změna se vám teď nevyplatí.</b>"


def _saving(advice: Advice) -> list[str]:
    own, best, saving = advice.own, advice.best, advice.saving
    if own is None or best is None or saving is None:
        return []
    year = f"Za rok od {day(own.on)}"
    if advice.verdict is Verdict.STAY:
        gain = f"ušetřila jen {crowns(saving)}" if saving >= 1 else "nic neušetřila"
        return [f"{year} zaplatíte {crowns(own.total)}; nejlevnější nabídka by {gain}."]
    name = f"<b>{words.name(best.offer)}</b> za {crowns(best.total)} místo {crowns(own.total)}"
    lines = [
        f"{year} <b>ušetříte {crowns(saving)}</b>:",
        *_offer(name, best.offer, best.mwh, best.on),
    ]
    if best.offer.supplier.name == own.offer.supplier.name:
        lines.append("Je od vašeho dodavatele, zkuste ho nejdřív požádat o změnu produktu.")
    return lines


def _offer(name: str, offer: Offer, mwh: Decimal, on: date) -> list[str]:
    risk = ", cena se může změnit" * (offer.kind is not Kind.FIXED)
    return [name, words.conditions(offer) + risk, words.steps(offer, mwh, on), words.contact(offer)]


def _year_ahead(market: Market, case: Case, enquiry: Enquiry) -> list[str]:
    """What the own price assumes and, where a term ends within the year, the deposit for both."""
    contract, household, today = case.contract, enquiry.household, enquiry.on
    if contract is None or (case.raised and case.raised != contract):
        return []
    contract = replace(contract, fixed_until=case.term_end)
    lines = assumed(market, contract, household, today)
    year = own_quote(market, contract, household, today)
    if year and sequel(market, contract, household, today):
        text = (
            f"Beze změny vyjde příštích 12{NBSP}měsíců na {crowns(year.total)}, tedy na zálohu "
            f"{crowns(covering_deposit(year, enquiry.payments or 12))}."
        )
        lines.append(text + _balance(year, enquiry))
    return lines


def _balance(year: Quote, enquiry: Enquiry) -> str:
    deposit = enquiry.deposit
    if not deposit or enquiry.source in (Source.MONEY, Source.MEAN):
        return ""
    left = balance(year, deposit, enquiry.payments or 12)
    outcome = "přeplatek" if left >= 0 else "nedoplatek"
    return f" Při vašich {crowns(deposit)} čekejte {outcome} asi {crowns(abs(left))}."


def _steps(law: Law, case: Case, advice: Advice, today: date) -> list[str]:
    way, switch = advice.route.exit, advice.route.switch
    if way is None or switch is None:
        return []
    if advice.verdict is Verdict.STAY:
        return _if_staying(law, case, advice.route, today)
    opening = exits.opening(law, case, way, today)
    provisos = exits.provisos(law, case, way, today)
    if advice.verdict is Verdict.WAIT:
        return [opening, *provisos]
    sign = "Podepište novou smlouvu." + ("" if switch.tight else f" {exits.starting(switch)}")
    if way.ground is Ground.LAST_RESORT:
        return [opening, sign]
    opening += " Obvykle to na plnou moc zařídí nový dodavatel." * (not switch.tight)
    return [*_numbered(sign, opening), *exits.risk(law, advice.route), *provisos]


def _if_staying(law: Law, case: Case, found: Route, today: date) -> list[str]:
    """A deadline that runs out whatever they decide."""
    way = found.exit
    if way is None or way.ground not in (Ground.PROLONGATION, Ground.RISE):
        return []
    when = "Rozhodnete-li se jinak" if way.ground is Ground.RISE else "Pro odchod s koncem fixace"
    return [f"{when}:", exits.opening(law, case, way, today)]


def _numbered(*steps: str) -> list[str]:
    return [f"{place}. {step}" for place, step in enumerate(steps, 1)]


def _unpriced(market: Market, case: Case, way: Route, ranking: Ranking) -> list[str]:
    """The offer to hold their price against, where we cannot."""
    today = ranking.best.on
    start = way.switch.start if way.switch else today
    best = best_offer(market, case, ranking, start if start < year_after(today) else today)
    if best is None:
        return []
    price = next(line.unit_price for line in best.lines if line.kind is LineKind.SUPPLY_ENERGY)
    name = (
        f"Nejlevnější je teď <b>{words.name(best.offer)}</b> za {crowns(best.total)} ročně, "
        f"{number(price, 2)}{NBSP}Kč/MWh bez DPH."
    )
    lines = _offer(name, best.offer, best.mwh, best.on)
    if way.exit and way.exit.ground not in NEED_NO_LETTER:
        which = "novou" if case.situation is Situation.RISE else "vaši"
        lines.append(f"Zda se změna vyplatí, řeknu, až budu znát {which} cenu.")
    return lines
