"""A fixed offer over its whole term, and how to sign an offer."""

from collections.abc import Sequence

from bot.records import Enquiry
from bot.views import words
from bot.views.answers import Answer, lines
from bot.views.czech import crowns, difference, escape
from pricing import Kind, LineKind, Offer, Quote, Supplier
from pricing.advice import Right
from pricing.whole_term import WholeTerm
from tariffs.law import law_on

SHOWN = 8
_MEAN_ONLY = "znám jen průměrnou cenu"
_WHAT_IS_FIXED = "Fixace kryje jen část dodavatele; regulované ceny beru poslední známé."
_NO_BROKER = "Smlouvu uzavíráte přímo s dodavatelem, já ji nezprostředkovávám."
_GET_READY = "Připravte si poslední vyúčtování (kód EIC a spotřebu) a číslo účtu."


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
    return lines(
        f"{name}: za {words.months(term.months)} celkem asi <b>{crowns(term.total)}</b> s DPH, "
        f"celý rok v průměru {crowns(term.yearly)}{f' ({_MEAN_ONLY})' * term.averaged}.",
        words.steps(year.offer, year.mwh, year.on),
        outdone(term, better) if better else "",
    )


def comparison(enquiry: Enquiry, terms: Sequence[WholeTerm]) -> Answer:
    """The cheapest, and below them every offer that only this comparison can hold."""
    entries = [
        f"{i + 1}. <b>{crowns(term.yearly)}</b>"
        + (f" ({difference(term.yearly - terms[0].yearly)})" if i else "")
        + f"\n{words.name(term.offer)}, za {words.months(term.months)} {crowns(term.total)}"
        + f"\n<i>{_MEAN_ONLY}</i>" * term.averaged
        for i, term in enumerate(terms)
        if i < SHOWN or (term.averaged and sum(each.averaged for each in terms[:i]) < SHOWN)
    ]
    return Answer(
        "<b>Fixace za celou dobu</b>, průměr za rok s DPH:",
        entries or ["Žádnou fixaci teď nemám."],
        [f"Počítám pro {words.household(enquiry)}.", _WHAT_IS_FIXED],
        offers=[term.offer for term in terms[:SHOWN]],
    )


def most_penalty(year: Quote) -> str:
    """The legal cap for leaving this offer early."""
    share = law_on(year.on)[Right.PENALTY_CAP]
    cap = year.amount(LineKind.SUPPLY_ENERGY) * share / 100
    return f"nejvýš asi {words.roughly(cap)} za každý zbývající rok"


def signing(year: Quote, *, own_supplier: bool, needs_notice: bool) -> Answer:
    offer = year.offer
    term = words.term(offer) if offer.kind is not Kind.INDEFINITE else "na dobu neurčitou"
    link = escape(offer.price_list_url or "").replace('"', "&quot;")
    notice = (
        "Měníte jen produkt u svého dodavatele, výpověď tedy nedáváte."
        if own_supplier
        else "Výpověď za vás obvykle podá nový dodavatel; sami nevypovídejte dřív, než podepíšete."
    )
    return Answer(
        f"<b>{words.name(offer)}</b> sjednáte přímo u dodavatele: {_where(offer)}.",
        [
            "Obvykle to jde na webu nebo telefonem, bez cesty na pobočku."
            + " Telefon neznám, bývá na webu." * (not (offer.phone or offer.supplier.phone)),
            f"<b>Ověřte</b>, že pořád platí {words.list_prices(year)}, {term}.",
            words.steps(offer, year.mwh, year.on),
            _GET_READY,
            notice if needs_notice else "Výpověď nedáváte. Řekněte, od kdy má dodávka začít.",
        ],
        [_NO_BROKER, link and f'<a href="{link}">Ceník dodavatele</a>'],
        offers=[offer],
    )


def contacts(suppliers: Sequence[Supplier]) -> Answer:
    first, *rest = (
        f"<b>{escape(each.short_name)}</b>: "
        + (words.reach(each.web, each.phone) or f"kontakt najdete ve {words.COMPARATOR}")
        + (f", {escape(each.address)}" if each.address else "")
        for each in suppliers
    )
    return Answer(first, rest, [_NO_BROKER])


def _where(offer: Offer) -> str:
    return words.contact(offer) or f"kontakt najdete ve {words.COMPARATOR}"
