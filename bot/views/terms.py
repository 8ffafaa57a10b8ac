"""A fixed offer over its whole term, and how to sign an offer."""

from collections.abc import Sequence

from bot.chat.messages import Action, Message, button, rows
from bot.records import Enquiry
from bot.views import words
from bot.views.czech import NBSP, crowns, difference, escape, halers
from pricing import Kind, LineKind, Quote, Term
from pricing.whole_term import WholeTerm

SHOWN = 8
_MEAN_ONLY = "znám jen průměrnou cenu"
_WHAT_IS_FIXED = "Fixace kryje jen část dodavatele; regulované ceny beru poslední známé."


def outdone(term: WholeTerm, better: WholeTerm) -> str:
    return (
        f"⚠️ <b>Nejlevnější je jen první rok.</b> Za {words.months(term.months)} vyjde o "
        f"{crowns(term.total - better.total)} levněji {words.name(better.offer)}."
    )


def averaged(term: WholeTerm) -> str:
    return (
        f"Mimo pořadí: {words.name(term.offer)}, v průměru {crowns(term.yearly)} ročně za "
        f"{words.months(term.months)} ({_MEAN_ONLY})."
    )


def cost(year: Quote, term: WholeTerm | None, better: WholeTerm | None) -> str:
    name = f"<b>{words.name(year.offer)}</b>"
    if term is None:
        return (
            f"{name} nemá fixaci, takže znám jen první rok: {crowns(year.total)} s DPH. "
            "Dodavatel může cenu změnit."
        )
    lines = [
        f"{name}: za {words.months(term.months)} celkem asi <b>{crowns(term.total)}</b> s DPH, "
        f"celý rok v průměru {crowns(term.yearly)}{f' ({_MEAN_ONLY})' * term.averaged}.",
        words.steps(year.offer, year.mwh, year.on),
        outdone(term, better) if better else "",
    ]
    return "\n".join(filter(None, lines))


def comparison(enquiry: Enquiry, reference: str, terms: Sequence[WholeTerm]) -> Message:
    """The cheapest, and below them every offer that only this comparison can hold."""
    entries = [
        f"{i + 1}. <b>{crowns(term.yearly)}</b>"
        + (f" ({difference(term.yearly - terms[0].yearly)})" if i else "")
        + f"\n{words.name(term.offer)}, za {words.months(term.months)} {crowns(term.total)}"
        + f"\n<i>{_MEAN_ONLY}</i>" * term.averaged
        for i, term in enumerate(terms)
        if i < SHOWN or (term.averaged and sum(each.averaged for each in terms[:i]) < SHOWN)
    ]
    html = "\n".join(
        (
            "<b>Fixace za celou dobu</b>",
            f"Průměr za rok s DPH pro {words.household(enquiry)}\n",
            *(entries or ["Žádnou fixaci teď nemám."]),
            f"\n<i>{_WHAT_IS_FIXED}</i>",
        )
    )
    return Message(html, rows(button("Zpět na pořadí", Action.PAGE, reference, Term.ANY, 0)))


def where_to_sign(year: Quote) -> str:
    offer = year.offer
    prices = {line.kind: line.unit_price for line in reversed(year.lines)}
    price = f"{halers(prices[LineKind.SUPPLY_ENERGY])}{NBSP}Kč/MWh"
    if fee := prices.get(LineKind.SUPPLY_FEE):
        price += f" a {halers(fee)}{NBSP}Kč měsíčně"
    link = escape(offer.price_list_url or "").replace('"', "&quot;")
    contact = ", ".join(
        filter(None, (words.contact(offer), link and f'<a href="{link}">ceník</a>'))
    )
    term = words.term(offer) if offer.kind is not Kind.INDEFINITE else "na dobu neurčitou"
    lines = [
        f"<b>{words.name(offer)}</b>",
        contact or f"Kontakt najdete ve {words.COMPARATOR}.",
        "" if offer.phone or offer.supplier.phone else "Telefon neznám, bývá na webu dodavatele.",
        f"<b>Ověřte</b>, že nabídka pořád platí: {price} bez DPH, {term}.",
        words.steps(offer, year.mwh, year.on),
    ]
    return "\n".join(filter(None, lines))


def signing(year: Quote) -> str:
    lines = [
        "<b>Jak ji sjednat</b>",
        where_to_sign(year),
        "\nSmlouvu uzavřete přímo s dodavatelem, já ji nezprostředkuji.",
        "<b>Připravte si</b> poslední vyúčtování (kód EIC a spotřebu), číslo účtu a den, kdy "
        "může skončit vaše nynější smlouva.",
        "<b>Výpověď</b> za vás obvykle podá nový dodavatel na plnou moc. Domluvte se na tom, a "
        "sami nevypovídejte dřív, než novou smlouvu podepíšete.",
    ]
    return "\n".join(lines)
