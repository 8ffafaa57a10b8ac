"""The price watch: subscribing, and the alerts themselves."""

from datetime import date
from decimal import Decimal

from bot.chat.messages import Action, Message, button, rows
from bot.records import Question, Watched
from bot.views import words
from bot.views.czech import crowns, day, difference
from bot.views.quotes import paragraphs
from bot.watch.news import News
from pricing import LineKind, Quote

_STOP = button("Přestat hlídat", Action.UNWATCH)
STOPPED = Message("Ceny už nehlídám. Znovu je zapnete příkazem /hlidat.")
NOT_WATCHING = Message("Ceny vám teď nehlídám. Zapnete to příkazem /hlidat.")
NEEDS_QUOTE = "Nejdřív potřebuji vědět, co mám hlídat. Po výpočtu stiskněte <i>Hlídat ceny</i>."
ODD_THRESHOLD = "Hranice musí být mezi 1 a 100 000 Kč."
ASK_THRESHOLD = Message(
    "<b>Od jaké změny roční ceny se mám ozvat?</b> Vyberte, nebo napište částku.",
    rows(*(button(crowns(Decimal(n)), Action.THRESHOLD, n) for n in (100, 200, 500, 1000))),
)


def subscribed(subject: Watched, best: Quote) -> Message:
    contract = subject.enquiry.contract
    reasons = [
        f"nejlevnější nabídka zlevní nebo zdraží aspoň o {crowns(subject.threshold)} ročně",
        "se změní regulované ceny",
    ]
    if contract and contract.followed_offer:
        reasons.append("váš dodavatel změní nebo ohlásí cenu")
    if contract and contract.fixed_until and contract.fixed_until >= best.on:
        reasons.append("vám bude končit fixace (3 měsíce a měsíc předem)")
    return Message(
        f"<b>Hlídám ceny</b> pro {words.household(subject.enquiry)}. Sleduji nabídky s fixací "
        f"i bez ní; nejlevnější teď stojí {crowns(best.total)} ročně.\n\nOzvu se, když:\n"
        + "\n".join(f"• {reason}" for reason in reasons),
        rows(button("Změnit hranici", Action.ASK, Question.THRESHOLD), _STOP),
    )


def alert(
    subject: Watched,
    news: News | None,
    own: tuple[Quote | None, Quote | None],
    term_end: date | None,
    today: date,
) -> Message:
    """`own` is the customer's contract at the old prices and at the new."""
    changes = _changes(news, *own) if news else []
    if term_end and term_end < today:
        changes.append(f"<b>Vaše fixace skončila {day(term_end)}.</b>")
    elif term_end:
        changes.append(
            f"<b>Vaše fixace končí {day(term_end)}.</b> Podívejte se do smlouvy, dokdy je třeba "
            "dát vědět, pokud nechcete pokračovat."
        )
    best = _best_now(news.now.best, own[1]) if news is not None else []
    return Message(
        paragraphs(changes, best, [f"<i>Ceny s DPH pro {words.household(subject.enquiry)}.</i>"]),
        rows(button("Zobrazit rozpis", Action.WATCHED), _STOP),
    )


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


def _best_now(best: Quote, own: Quote | None) -> list[str]:
    lines = [
        f"Nejlevnější je teď <b>{words.name(best.offer)}</b> za {crowns(best.total)} ročně.",
        words.conditions(best.offer),
    ]
    if own and own.total - best.total >= 1:
        lines.append(f"To je o {crowns(own.total - best.total)} méně než u vaší smlouvy.")
    elif own:
        lines.append(f"Vaše smlouva za {crowns(own.total)} dražší není.")
    return lines
