"""The price watch: subscribing, and the pushes themselves."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from bot.records import Reply, Watched
from bot.records.buttons import ask, written
from bot.records.commands import Deny, Option, Tell
from bot.views import options, words
from bot.views.answers import (
    MOST_OPTIONS,
    Answer,
    Prompt,
    at_home,
    expandable,
    laid_out,
    lines,
    paragraphs,
)
from bot.views.czech import NBSP, crowns, day, difference, listed, number
from bot.views.quotes import basis, warnings
from bot.watch.news import News, OwnPrices
from pricing import LineKind, Quote
from pricing.target import Target

GROUP = "Hlídání"
# The detail of a request to choose the threshold.
CHOOSE = "choose"
STOP = ask("Přestat hlídat", "unwatch")
CHANGE_LIMIT = ask("Změnit hranici", "watch_limit", CHOOSE)
OFFER = Answer(
    "Ceny vám zatím nehlídám. Když hlídání zapnete, ozvu se podle vaší hranice.",
    options=[options.WATCH],
)
ASK_THRESHOLD = Prompt(
    "<b>Od jaké změny roční ceny se mám ozvat?</b> Vyberte, napište částku, nebo cíl: "
    "<i>pod 21 000 za rok</i>.",
    [
        Option(
            label=crowns(Decimal(n)),
            commands=(Tell(fact="threshold", value=n), Deny(fact="target")),
        )
        for n in (100, 200, 500, 1000)
    ],
)
_WHOLE_MARKET = (
    "Hlídat jen některé dodavatele nebo délku fixace neumím; hlídám nejlevnější nabídku ze všech."
)


def target(value: Target) -> str:
    vat = f"{'s' if value.with_vat else 'bez'} DPH"
    if value.unit is None:
        return f"{crowns(value.amount)} ročně {vat}"
    what = "se vším" if value.all_in else "za samotný plyn"
    return f"{number(value.amount, 3)}{NBSP}Kč/{words.UNITS[value.unit]} {what} {vat}"


def state(subject: Watched | None) -> str:
    if subject is None:
        return "Ceny vám teď nehlídám."
    if subject.target:
        return f"Hlídání cen: ozvu se při ceně pod {crowns(subject.target)} ročně"
    return f"Hlídání cen: ozvu se při změně aspoň o {crowns(subject.threshold)} ročně"


def subscribed(
    subject: Watched, best: Quote, reminders: Sequence[date], *, narrowed: bool
) -> Answer:
    contract, said = subject.enquiry.contract, subject.target_as_said
    moves = f"zlevní nebo zdraží aspoň o {crowns(subject.threshold)} ročně"
    reached = subject.target is not None and best.total < subject.target
    conversion = None
    if subject.target:
        level = f"{crowns(subject.target)} ročně"
        moves = f"{moves}, nebo přestane být pod {level}" if reached else f"klesne pod {level}"
        if said and (said.unit or not said.with_vat):
            conversion = f"Hlídám celou roční cenu: {target(said)} u vás dělá {level} s DPH."
    reasons = [f"nejlevnější nabídka {moves}", "se změní regulované ceny"]
    if contract and contract.followed_offer:
        reasons.append("váš dodavatel změní nebo ohlásí cenu")
    if reminders:
        days = listed(["dnes" if each == best.on else day(each) for each in reminders])
        reasons.append(f"vám bude končit fixace: napíšu {days}")
    return Answer(
        f"<b>Hlídám ceny</b> pro {words.household(subject.enquiry)}. Sleduji nabídky s fixací "
        f"i bez ní; nejlevnější teď stojí {crowns(best.total)} ročně.",
        [
            "<b>Pod vaší hranicí je už teď.</b>" * reached,
            _WHOLE_MARKET * narrowed,
            conversion,
            *warnings(best, first=True),
            "\nOzvu se, když:",
            *(f"• {reason}" for reason in reasons),
        ],
        basis(subject.enquiry, best),
        [CHANGE_LIMIT, STOP],
    )


def stopped(subject: Watched | None, others: Sequence[Watched]) -> Answer:
    done = subject and f"Ceny pro {words.household(subject.enquiry)} už nehlídám."
    return Answer(
        f"{done or state(None)} Zapnete to příkazem /hlidat.",
        [f"Dál je hlídám pro {words.household(each.enquiry)}." for each in others],
        options=[options.OVERVIEW] if others else [],
    )


def changed(subject: Watched, news: News | None, own: OwnPrices, *, corrects: bool) -> Answer:
    """The alert that prices have changed.

    `corrects` says that a rollback took back what they were last told.
    """
    said = _correction(news, *own) if corrects or news is None else _changes(news, *own)
    best = news.now.best if news is not None else None
    if news is not None and best:
        if subject.target and news.best_moved and not corrects:
            side = "Je" if best.total < subject.target else "Už není"
            said.append(f"{side} pod vaší hranicí {crowns(subject.target)}.")
        said += [*_best_now(best, own.now), *warnings(best, first=True)]
    return Answer(
        said[0],
        said[1:],
        basis(subject.enquiry, best) if best else (),
        [options.ADVICE, options.breakdown(best.offer) if best else None, STOP],
    )


def push(answers: Sequence[Answer], home: int, name: str | None) -> Reply:
    """The answers as one message outside the conversation, with buttons that keep to the home."""
    offered = {option.label: option for each in answers for option in each.options if option}
    buttons = [each for option in offered.values() if (each := written(option, f"^{home}.0"))]
    body = paragraphs(*(each.visible for each in answers))
    grounds = expandable(line for each in answers for line in each.basis)
    return Reply(
        html=paragraphs(lines(name and at_home(name), body), grounds),
        buttons=laid_out(buttons[:MOST_OPTIONS]),
    )


def _correction(news: News | None, own_before: Quote | None, own_now: Quote | None) -> list[str]:
    def mended(wrong: Decimal, right: Decimal) -> str:
        return f"{crowns(right)} ročně, ne {crowns(wrong)}."

    said = ["<b>Oprava: ceny, které jsem vám naposledy poslal, byly chybné.</b> Omlouvám se."]
    if own_before and own_now and own_before.total != own_now.total:
        said.append(f"Vaše smlouva stojí {mended(own_before.total, own_now.total)}")
    if news is None or news.before is None:
        return said
    if news.own_changed:
        said.append("Podle té zprávy smlouvu nevypovídejte.")
    if news.own_back_on_sale:
        said.append("Váš ceník dodavatel dál nabízí.")
    if news.best_gone:
        said.append(f"S nabídkou {words.name(news.before.best.offer)} nepočítejte.")
    if news.before.total(0) != news.now.total(0):
        said.append(f"Nejlevnější nabídka stojí {mended(news.before.total(0), news.now.total(0))}")
    return said


def _changes(news: News, own_before: Quote | None, own_now: Quote | None) -> list[str]:
    said = []
    if news.regulated_changed:
        said.append("<b>Mění se regulované ceny plynu.</b>")
    if own_before and own_now and news.own_changed:
        starts = {line.start for line in own_now.lines if line.kind is LineKind.SUPPLY_ENERGY}
        starts -= {line.start for line in own_before.lines}
        when = f" od {day(min(starts))}" if starts else ""
        said.append(f"<b>Váš dodavatel mění cenu{when}:</b> {words.name(own_now.offer)}")
    if own_now and news.own_withdrawn:
        said.append(f"<b>Váš ceník {words.name(own_now.offer)} už dodavatel nenabízí.</b>")
    if own_before and own_now and own_before.total != own_now.total:
        said.append(f"Vaše smlouva: {_move(own_before.total, own_now.total)}")
    if news.before is None:
        return [*said, "<b>Ceny plynu se změnily.</b>"]
    before, now = news.before.total(0), news.now.total(0)
    if news.best_gone:
        said.append(f"<b>Nabídka {words.name(news.before.best.offer)} už neplatí.</b>")
    if news.best_moved and not news.best_gone:
        verb = "zlevnila" if now < before else "zdražila"
        said.append(f"<b>Nejlevnější nabídka {verb}:</b> {_move(before, now)}")
    elif before != now:
        said.append(f"Nejlevnější nabídka: {_move(before, now)}")
    return said or ["<b>Ceny plynu se změnily.</b>"]


def _move(before: Decimal, now: Decimal) -> str:
    return f"dosud {crowns(before)}, nově {crowns(now)} ročně ({difference(now - before)})"


def _best_now(best: Quote, own: Quote | None) -> list[str]:
    said = [
        f"\nNejlevnější je teď <b>{words.name(best.offer)}</b> za {crowns(best.total)} ročně.",
        words.conditions(best.offer),
        words.steps(best.offer, best.mwh, best.on),
    ]
    if own and own.total - best.total >= 1:
        said.append(f"To je o {crowns(own.total - best.total)} méně než u vaší smlouvy.")
    elif own:
        said.append(f"Vaše smlouva za {crowns(own.total)} dražší není.")
    return said
