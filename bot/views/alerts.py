"""The price watch: subscribing, and the alerts themselves."""

from decimal import Decimal

from bot.records import Enquiry
from bot.views import words
from bot.views.czech import NBSP, crowns, day, difference, number
from bot.watch.news import News
from pricing import LineKind, Market, Quote, Unit
from pricing.contract import own_quote
from pricing.target import Target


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


def _own(market: Market, enquiry: Enquiry) -> Quote | None:
    contract = enquiry.contract
    return own_quote(market, contract, enquiry.household, enquiry.on) if contract else None


def _basis(enquiry: Enquiry) -> str:
    return f"<i>Ceny s DPH pro {words.household(enquiry)}.</i>"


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


def changed(
    news: News | None, enquiry: Enquiry, old: Market, new: Market, *, corrects: bool
) -> list[str]:
    before, now = _own(old, enquiry), _own(new, enquiry)
    lines = (
        _correction(news, before, now) if corrects else _changes(news, before, now) if news else []
    )
    return [*lines, *(_best_now(news.now.best, now) if news is not None else []), _basis(enquiry)]
