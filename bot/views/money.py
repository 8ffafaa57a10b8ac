"""What the customer's contract costs, and what leaving it would save."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from bot.views import words
from bot.views.answers import Answer
from bot.views.breakdown import breakdown, side_by_side
from bot.views.czech import NBSP, crowns, day, escape, halers, listed
from pricing import LineKind, Offer, Quote
from pricing.advice.verdict import WORTH_SWITCHING
from pricing.contract import Contract, Saving, Sequel

# Dearer than nearly every supplier's part, and about what gas costs with distribution.
HIGH_PRICE = 1900
_WITH_THEIR_PRICE = "Přesně to spočítám z vaší ceny za MWh nebo z vyúčtování."
SIGNED_PRICE_HOLDS = "U fixace platí cena z vaší smlouvy, ne dnešní ceník."


def described(contract: Contract) -> str:
    """The contract in one line."""
    names = (
        words.supplier(contract.supplier or ""),
        escape(words.shortened(contract.product or "")),
    )
    parts = [
        " · ".join(filter(None, names)),
        contract.price is not None and words.prices(contract.price, contract.fee),
        contract.fixed_until and f"fixace do {day(contract.fixed_until)}",
    ]
    return ", ".join(str(part) for part in parts if part)


def own_basis(contract: Contract, year: Quote, after: Sequel | None, *, rough: bool) -> list[str]:
    """Where the price of their contract came from."""
    found = []
    if contract.followed_offer:
        how = "Vaši cenu neznám, předpokládám" if rough else "Vaši cenu beru podle"
        what = "ceník" if rough else "ceníku"
        found.append(f"{how} {what} {words.name(year.offer)}: {words.list_prices(year)}.")
    else:
        found.append(f"Vaše smlouva: {described(contract)}.")
    if after and after.band.price is not None:
        whose = "vašeho dodavatele" if after.theirs else "středně drahého dodavatele"
        found.append(
            f"Po konci fixace, od {day(after.start)}, předpokládám ceník bez fixace {whose}: "
            f"{words.prices(after.band.price, after.band.fee)}."
        )
    return found


def saved(saving: Saving, *, rough: bool) -> Answer:
    own, best, gain = saving.own, saving.best, saving.total
    amount = f"asi {words.roughly(gain)}" if rough else crowns(gain)
    on_a_list = f" proti ceníku {words.name(own.offer)}" if rough and own.offer.id else ""
    against = on_a_list or " proti své smlouvě"
    if gain >= WORTH_SWITCHING:
        verdict = f"<b>Ušetříte {amount} ročně</b>{against}."
    elif gain >= 1:
        verdict = f"<b>Ušetříte jen {amount} ročně</b>{against}, to za změnu nestojí."
    else:
        verdict = f"<b>Změnou byste neušetřili</b>{on_a_list}."
    price = next(line.unit_price for line in own.lines if line.kind is LineKind.SUPPLY_ENERGY)
    return Answer(
        verdict,
        [
            f"Vaše smlouva vyjde na {crowns(own.total)}, {words.name(best.offer)} "
            f"({words.term(best.offer)}) na {crowns(best.total)}.",
            barred(saving.barred) if saving.barred else None,
            f"Bez DPH je úspora {crowns(saving.net)}." * (own.household.business and gain >= 1),
            "Vaše cena je vysoká. Je-li v ní i distribuce, úspora bude menší."
            * (price > HIGH_PRICE and not own.offer.id),
            _WITH_THEIR_PRICE * (rough and bool(own.offer.id)),
        ],
        offers=[best.offer],
        steps=[
            f"A je vaše smlouva, B {words.name(best.offer)}:",
            side_by_side(own, best),
            f"Rozdíl je {halers(gain)}{NBSP}Kč.",
        ],
    )


def saved_after_the_term(later: Saving, own: Quote, best: Quote) -> Answer:
    """The saving for someone in a fixed term.

    `own` is a year at their fixed price, and `later` the saving once that has ended.
    """
    gap = own.total - best.total
    if gap >= WORTH_SWITCHING:
        verdict = (
            f"<b>Při své ceně platíte o {crowns(gap)} ročně víc</b>, než stojí nejlevnější nabídka."
        )
    else:
        verdict = "<b>Do konce fixace máte dobrou cenu</b>, změnou byste neušetřili."
    then = (
        f"ušetří změna asi {words.roughly(later.total)} ročně"
        if later.total >= 1
        else "změna neušetří"
    )
    return Answer(
        verdict,
        [
            f"Vaše cena dělá {crowns(own.total)} za rok, {words.name(best.offer)} "
            f"{crowns(best.total)}.",
            f"Od {day(later.own.on)} {then} proti běžnému ceníku bez fixace, na který "
            "jinak nejspíš "
            "přejdete.",
        ],
        offers=[best.offer],
        steps=[f"A je vaše cena, B {words.name(best.offer)}:", side_by_side(own, best)],
    )


def barred(offer: Offer) -> str:
    return f"Levnější {words.name(offer)} je u vašeho dodavatele jen pro nové zákazníky."


def against_payments(paid: Decimal, best: Quote, *, is_a_bill: bool) -> Answer:
    """The best offer against what they pay, for someone who has not told their price."""
    gap, what = paid - best.total, "loňské platbě" if is_a_bill else "vašim zálohám"
    if gap >= WORTH_SWITCHING:
        verdict = f"<b>Proti {what} ušetříte asi {words.roughly(gap)} ročně.</b>"
    else:
        verdict = f"<b>Proti {what} úsporu nevidím.</b>"
    why = "Spotřeba i ceny mohly být jiné." if is_a_bill else "Záloha ale není cena."
    return Answer(
        verdict,
        [
            f"Platíte {crowns(paid)} ročně, {words.name(best.offer)} stojí {crowns(best.total)}.",
            f"{why} {_WITH_THEIR_PRICE}",
        ],
        offers=[best.offer],
        steps=[f"{crowns(paid)} − {crowns(best.total)} = {crowns(gap)}", breakdown(best)],
    )


def paying_for_more(paid: Decimal, best: Quote) -> Answer:
    """The answer when payments would buy far more gas than the home is estimated to burn."""
    return Answer(
        "<b>Na takovou spotřebu platíte hodně.</b> Je to ale jen odhad, ověřte ji na vyúčtování.",
        [
            f"Platíte {crowns(paid)} ročně, {words.name(best.offer)} stojí {crowns(best.total)}.",
            _WITH_THEIR_PRICE,
        ],
        offers=[best.offer],
        steps=[breakdown(best)],
    )


def saved_on_large_lists(supplier: str | None, lists: Sequence[Quote], best: Quote) -> Answer:
    least, usual, most = (
        max(each.total - best.total, Decimal(0)) for each in (lists[0], middle(lists), lists[-1])
    )
    return Answer(
        f"<b>Ušetříte zhruba {words.roughly(usual)} ročně</b>, je to ale jen odhad.",
        [
            f"{_unknown_list(supplier)}. Proti běžným ceníkům velkých dodavatelů ušetří "
            f"{words.name(best.offer)} ({crowns(best.total)} ročně) {words.span(least, most)}.",
            _WITH_THEIR_PRICE,
        ],
        [lists_basis(lists)],
        offers=[best.offer],
        steps=[f"{words.name(each.offer)}: {crowns(each.total)}" for each in (*lists, best)],
    )


def beaten_above(best: Quote) -> Answer:
    return Answer(
        f"<b>Ušetříte, pokud teď platíte víc než {words.list_prices(best)}.</b>",
        [
            f"Tolik stojí {words.name(best.offer)}, celkem {crowns(best.total)} ročně. Svou cenu "
            "najdete ve smlouvě nebo na vyúčtování, které mi můžete poslat."
        ],
        offers=[best.offer],
    )


def own_cost(year: Quote, *, rough: bool) -> Answer:
    amount = f"asi {words.roughly(year.total)}" if rough else crowns(year.total)
    on_a_list = f" na ceníku {words.name(year.offer)}" if year.offer.id else ""
    return Answer(
        f"<b>Za příštích 12 měsíců zaplatíte {amount}</b> s DPH{on_a_list}, tedy asi "
        f"{crowns(year.monthly)} měsíčně.",
        [_WITH_THEIR_PRICE * (rough and bool(year.offer.id))],
        steps=[breakdown(year)],
    )


def cost_on_large_lists(supplier: str | None, lists: Sequence[Quote]) -> Answer:
    return Answer(
        f"<b>Zhruba {words.roughly(middle(lists).total)} ročně</b> s DPH, je to ale jen odhad.",
        [
            f"{_unknown_list(supplier)}. Na běžných cenících velkých dodavatelů vyjde rok na "
            f"{words.span(lists[0].total, lists[-1].total)}."
        ],
        [lists_basis(lists)],
    )


def middle(lists: Sequence[Quote]) -> Quote:
    """One dear list must not pull the estimate up, so it goes by the middle one."""
    return lists[len(lists) // 2]


def lists_basis(lists: Sequence[Quote]) -> str:
    return f"Běžné ceníky: {listed([words.name(each.offer) for each in lists])}."


def if_net(verdict: str) -> str:
    return f"{verdict.removesuffix('.')}, je-li vaše cena bez DPH."


def if_with_vat(gain: Decimal) -> str:
    outcome = f"je rozdíl jen {words.roughly(gain)}" if gain >= 1 else "neušetříte"
    return f"Je-li už s DPH, {outcome}."


def with_the_offered(own: Quote, offered: Quote) -> str:
    gain = own.total - offered.total
    outcome = "ušetřili" if gain >= 0 else "připlatili"
    return f"S cenou, kterou vám nabízejí, byste {outcome} {crowns(abs(gain))} ročně."


def with_the_cheapest(verdict: str) -> str:
    return f"A s nejlevnější nabídkou, kterou znám? {verdict}"


def among(narrowed: str) -> str | None:
    return f"Beru jen nabídky {narrowed}." if narrowed else None


def _unknown_list(supplier: str | None) -> str:
    if supplier is None:
        return "Vaši cenu neznám"
    return f"Cenu základního ceníku u dodavatele {words.supplier(supplier)} neznám"


def until_the_rise(rise: date) -> str:
    return (
        f"Počítám rok ode dneška, před {day(rise)} ještě za starou cenu. Za rok od zdražení je "
        "úspora vyšší."
    )
