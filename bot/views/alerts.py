"""The price watch: subscribing, and the alerts themselves."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from bot.chat.messages import Action, Message, button, rows
from bot.records import Enquiry, Question, Watched
from bot.views import words
from bot.views.advice import exits
from bot.views.advice.assumptions import assumed, known_rise, rise_deadline
from bot.views.advice.legal import disclaimer
from bot.views.czech import NBSP, crowns, day, difference, listed, number
from bot.views.quotes import paragraphs, warnings
from bot.watch.news import News
from pricing import LineKind, Market, Part, Quote, Ranking, Refusal, Unit, cheapest
from pricing.advice import Case, Situation, route
from pricing.advice.case import listed_rise
from pricing.contract import own_quote
from pricing.target import Target
from tariffs.law import law_on

# Stands where a quote's reference would, for the household that is watched.
WATCHED = "watched"
_STOP = button("Přestat hlídat", Action.UNWATCH)
_ADVISE = button("Co mám udělat?", Action.ADVICE, WATCHED)
_ASKED = "<b>Připomínám se kvůli plynu, jak jsme se domluvili.</b>"
STOPPED = Message("Ceny už nehlídám. Znovu je zapnete příkazem /hlidat.")
NOT_WATCHING = Message("Ceny vám teď nehlídám. Zapnete to příkazem /hlidat.")
NEEDS_QUOTE = "Nejdřív potřebuji vědět, co mám hlídat. Po výpočtu stiskněte <i>Hlídat ceny</i>."
NOT_UNDERSTOOD = "Slovům za příkazem jsem neporozuměl. Hranici zadáte třeba <i>/hlidat 500</i>."
WHOLE_MARKET = (
    "Hlídat jen jednoho dodavatele nebo délku fixace neumím; hlídám nejlevnější nabídku ze všech."
)
ODD_THRESHOLD = "Hranice musí být mezi 1 a 100 000 Kč."
ASK_THRESHOLD = Message(
    "<b>Od jaké změny roční ceny se mám ozvat?</b> Vyberte, napište částku, nebo cíl: "
    "<i>pod 21 000 za rok</i>.",
    rows(*(button(crowns(Decimal(n)), Action.THRESHOLD, n) for n in (100, 200, 500, 1000))),
)


@dataclass(frozen=True, slots=True)
class Push:
    """What a watcher is to be told on `enquiry.on`, having last been told of the `old` market.

    `corrects` says that a rollback took back what they were told, `term_due` that the end of
    their term is near, and `asked` that the reminder they asked for is due.
    """

    enquiry: Enquiry
    case: Case
    old: Market
    market: Market
    news: News | None
    corrects: bool
    term_due: bool
    asked: bool
    target: Decimal | None = None


def offer_to_watch(reference: str | None) -> Message:
    return Message(
        "Můžu se ozvat, až nejlevnější nabídka klesne pod vaši hranici. Zapnete to tlačítkem.",
        rows(button("Hlídat ceny", Action.WATCH, reference)),
    )


def converted(target: Target, best: Quote) -> str:
    """A price per unit is watched as the yearly total that it comes to."""
    unit = words.UNITS[target.unit or Unit.MWH]
    what = "se vším" if target.all_in else "za samotný plyn"
    fees = "" if target.all_in else f" se stálým platem nabídky {words.name(best.offer)}"
    return (
        f"Hlídám celou roční cenu. {number(target.amount, 3)}{NBSP}Kč/{unit} beru {what} "
        f"{'s' if target.with_vat else 'bez'} DPH; u vás to{fees} dělá "
        f"{crowns(target.yearly(best))} ročně s DPH."
    )


def subscribed(
    subject: Watched, market: Market, ranking: Ranking, reminders: Sequence[date]
) -> Message:
    best = ranking.best
    enquiry = subject.enquiry.model_copy(update={"on": best.on})
    contract = enquiry.contract
    rise = known_rise(market, enquiry)
    moves = f"zlevní nebo zdraží aspoň o {crowns(subject.threshold)} ročně"
    reached = subject.target is not None and best.total < subject.target
    if subject.target:
        level = f"{crowns(subject.target)} ročně"
        moves = f"{moves}, nebo přestane být pod {level}" if reached else f"klesne pod {level}"
    reasons = [f"nejlevnější nabídka {moves}", "se změní regulované ceny"]
    if contract and contract.followed_offer:
        reasons.append("váš dodavatel změní nebo ohlásí cenu")
    if subject.fixed_until and reminders:
        days = listed(["dnes" if each == best.on else day(each) for each in reminders])
        reasons.append(f"vám bude končit fixace (končí {day(subject.fixed_until)}): napíšu {days}")
    watching = (
        f"<b>Hlídám ceny</b> pro {words.household(enquiry)}. Sleduji nabídky s fixací "
        f"i bez ní; nejlevnější teď stojí {crowns(best.total)} ročně."
    )
    return Message(
        paragraphs(
            [watching, "<b>Pod vaší hranicí je už teď.</b>" * reached],
            warnings(ranking.notes, best, ranking),
            rise_deadline(enquiry, rise) if rise else [],
            ["Ozvu se, když:", *(f"• {reason}" for reason in reasons)],
        ),
        rows(button("Změnit hranici", Action.ASK, Question.THRESHOLD), _STOP),
    )


def alert(push: Push) -> Message:
    enquiry, news = push.enquiry, push.news
    before, now = (_own(market, enquiry) for market in (push.old, push.market))
    deadline, changes = _deadline(push, before, now), []
    if push.corrects:
        changes = _correction(news, before, now)
    elif news:
        changes = _changes(news, before, now)
        if push.target and news.best_moved:
            side = "Je" if news.now.total(0) < push.target else "Už není"
            changes.append(f"{side} pod vaší hranicí {crowns(push.target)}.")
    return Message(
        paragraphs(
            [_ASKED] * push.asked,
            changes,
            deadline,
            *(_market_now(push.market, enquiry, news.now, now) if news is not None else []),
            [_basis(enquiry), disclaimer(law_on(enquiry.on)) if deadline else ""],
        ),
        rows(
            _ADVISE if deadline or enquiry.contract else None,
            button("Zobrazit rozpis", Action.WATCHED),
            _STOP,
        ),
    )


def reminder(market: Market, case: Case, enquiry: Enquiry | None, today: date) -> Message:
    """For someone with no watch; `enquiry` is that of their last quote, if they had one."""
    dates = _way_out(case, today)
    prices = [[f"Dnešní ceny vám spočítám, když napíšete spotřebu a místo: {words.EXAMPLE}"]]
    if enquiry:
        with suppress(Refusal):
            ranking = cheapest(market, enquiry.household, today)
            now = _market_now(market, enquiry, ranking, _own(market, enquiry))
            prices = [*now, [_basis(enquiry)]]
    return Message(
        paragraphs([_ASKED], dates, *prices, [disclaimer(law_on(today))] if dates else []),
        rows(_ADVISE, button("Připomenout znovu", Action.REMIND)),
    )


def _own(market: Market, enquiry: Enquiry) -> Quote | None:
    contract = enquiry.contract
    return own_quote(market, contract, enquiry.household, enquiry.on) if contract else None


def _basis(enquiry: Enquiry) -> str:
    return f"<i>Ceny s DPH pro {words.household(enquiry)}.</i>"


def _deadline(push: Push, before: Quote | None, now: Quote | None) -> list[str]:
    """The last day to act on their own price's rise, or on the end of their term."""
    case, today = push.case, push.enquiry.on
    if before and now and (rise := _own_rise(push, before, now)):
        return _way_out(replace(case, situation=Situation.RISE, day=rise), today)
    if push.term_due and case.term_end:
        ends = "skončila" if case.term_end < today else "končí"
        dates = _way_out(replace(case, situation=None, day=None), today)
        return [f"<b>Vaše fixace {ends} {day(case.term_end)}.</b>", *dates]
    return _way_out(case, today) if push.asked else []


def _own_rise(push: Push, before: Quote, now: Quote) -> date | None:
    if push.news is None or not push.news.own_changed:
        return None
    offer_id, household = now.offer.id, now.household
    coming = listed_rise(push.market, offer_id, household, now.on)
    if coming or push.corrects or now.part(Part.SUPPLIER) <= before.part(Part.SUPPLIER):
        return coming
    # A rise that reached the catalogue late has already begun.
    return listed_rise(push.market, offer_id, household, before.offer.valid_from)


def _way_out(case: Case, today: date) -> list[str]:
    law = law_on(today)
    way = route(law, case, today)
    return exits.told(law, case, way, today) if way.exit or way.missed else []


def _correction(news: News | None, own_before: Quote | None, own_now: Quote | None) -> list[str]:
    def mended(wrong: Decimal, right: Decimal) -> str:
        return f"{crowns(right)} ročně, ne {crowns(wrong)}."

    lines = ["<b>Oprava: ceny, které jsem vám naposledy poslal, byly chybné.</b> Omlouvám se."]
    if own_before and own_now and own_before.total != own_now.total:
        lines.append(f"Vaše smlouva stojí {mended(own_before.total, own_now.total)}")
    if news is None or news.before is None:
        return lines
    if news.own_changed:
        lines.append("Podle té zprávy smlouvu nevypovídejte.")
    if news.own_back_on_sale:
        lines.append("Váš ceník dodavatel dál nabízí.")
    if news.best_gone:
        lines.append(f"S nabídkou {words.name(news.before.best.offer)} nepočítejte.")
    if news.before.total(0) != news.now.total(0):
        lines.append(f"Nejlevnější nabídka stojí {mended(news.before.total(0), news.now.total(0))}")
    return lines


def _changes(news: News, own_before: Quote | None, own_now: Quote | None) -> list[str]:
    lines = []
    if news.regulated_changed:
        lines.append("<b>Mění se regulované ceny plynu.</b>")
    if own_before and own_now and news.own_changed:
        starts = {line.start for line in own_now.lines if line.kind is LineKind.SUPPLY_ENERGY}
        starts -= {line.start for line in own_before.lines}
        when = f" od {day(min(starts))}" if starts else ""
        lines.append(f"<b>Váš dodavatel mění cenu{when}:</b> {words.name(own_now.offer)}")
    if own_before and own_now and own_before.total != own_now.total:
        lines.append(f"Vaše smlouva: {_move(own_before.total, own_now.total)}")
    if news.before is None:
        return [*lines, "<b>Ceny plynu se změnily.</b>"]
    before, now = news.before.total(0), news.now.total(0)
    if news.best_gone:
        lines.append(f"<b>Nabídka {words.name(news.before.best.offer)} už neplatí.</b>")
    if news.best_moved and not news.best_gone:
        verb = "zlevnila" if now < before else "zdražila"
        lines.append(f"<b>Nejlevnější nabídka {verb}:</b> {_move(before, now)}")
    elif before != now:
        lines.append(f"Nejlevnější nabídka: {_move(before, now)}")
    return lines


def _move(before: Decimal, now: Decimal) -> str:
    return f"dosud {crowns(before)}, nově {crowns(now)} ročně ({difference(now - before)})"


def _market_now(
    market: Market, enquiry: Enquiry, ranking: Ranking, own: Quote | None
) -> list[list[str]]:
    contract = enquiry.contract
    return [
        assumed(market, contract, enquiry.household, enquiry.on) if contract else [],
        _best_now(ranking.best, own),
        warnings(ranking.notes, ranking.best, ranking),
    ]


def _best_now(best: Quote, own: Quote | None) -> list[str]:
    lines = [
        f"Nejlevnější je teď <b>{words.name(best.offer)}</b> za {crowns(best.total)} ročně.",
        words.conditions(best.offer),
        words.steps(best.offer, best.mwh, best.on),
    ]
    if own and own.total - best.total >= 1:
        lines.append(f"To je o {crowns(own.total - best.total)} méně než u vaší smlouvy.")
    elif own:
        lines.append(f"Vaše smlouva za {crowns(own.total)} dražší není.")
    return lines
