"""The answer: one offer with its breakdown, and what stands around it."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import takewhile

from bot.chat.messages import Action, Message, Rows, button, rows
from bot.records import Enquiry, Source
from bot.views import terms, words
from bot.views.breakdown import breakdown
from bot.views.czech import NBSP, counted, crowns, day, difference, escape, listed, number
from pricing import Kind, LineKind, Note, Quote, Ranking, Refusal, RefusalReason, Term, Unit
from pricing.estimate import Building
from pricing.household import FACTOR_RANGE
from pricing.lines import Basis
from pricing.whole_term import WholeTerm
from tariffs.naming import without_legal_form

RUNNERS_UP = 2
FEW_OFFERS = 5
PRICES_CHANGED = "Ceny se od té kalkulace mohly změnit, počítám s dnešními."


@dataclass(frozen=True, slots=True)
class Around:
    """What is shown beside an offer's year.

    `better` beats it over its `term`. `likely` is its cost at both ends of an estimate's range, and
    `elsewhere` has the winners of the other areas that a guessed place may lie in.
    """

    term: WholeTerm | None = None
    better: WholeTerm | None = None
    likely: tuple[Quote, ...] = ()
    elsewhere: tuple[Quote, ...] = ()
    lines: tuple[str, ...] = ()


_ALONE = Around()
_BUILDINGS = {
    Building.OLD: "Starý, nezateplený",
    Building.INSULATED: "Zateplený",
    Building.NEW: "Novostavba",
    Building.PASSIVE: "Pasivní",
}


def paragraphs(*blocks: Iterable[str]) -> str:
    return "\n\n".join(filter(None, ("\n".join(filter(None, block)) for block in blocks)))


def ranked(
    enquiry: Enquiry, whole: Ranking, shown: Ranking, own: list[str], around: Around, reference: str
) -> str:
    """`shown` is the part of the ranking that the customer asked for."""
    best = shown.best
    return paragraphs(
        warnings(shown.notes, best, shown),
        headline(_title(enquiry, best), best, around),
        own,
        [
            *basis(enquiry, best, around),
            breakdown(best),
            *_others(enquiry, whole, shown),
            *around.lines,
        ],
        [*far_ahead(whole, best), *caveats(best), _footer(whole, shown, reference)],
    )


def in_brief(
    enquiry: Enquiry, whole: Ranking, shown: Ranking, own: list[str], around: Around, reference: str
) -> str:
    """For a question about the customer's own contract: that first, and no table."""
    best = shown.best
    return paragraphs(
        warnings(shown.notes, best, shown),
        own,
        headline(_title(enquiry, best), best, around),
        basis(enquiry, best, around),
        [*far_ahead(whole, best), *caveats(best), _footer(whole, shown, reference)],
    )


def unchanged(enquiry: Enquiry, best: Quote, reference: str) -> Message:
    lines = headline(_title(enquiry, best), best)
    html = paragraphs(lines, [f"Platí pořád kalkulace {reference} pro {words.household(enquiry)}."])
    again = button("Rozpis ceny", Action.CHANGE, reference, "nothing")
    return Message(html, buttons(reference, enquiry.term)[:2] + rows(again))


def gist(html: str, reference: str, more: list[str]) -> Message:
    """A quote's answer comes first, in the paragraphs that open in bold."""
    first = takewhile(lambda part: part.startswith(("<b>", "⚠️")), html.split("\n\n"))
    told = "\n\n".join(first) or html
    lines = paragraphs([line for line in more if line not in told], [told])
    return Message(lines, rows(words.advice(reference), words.signing(reference)))


def single(
    enquiry: Enquiry, quote: Quote, ranking: Ranking | None, around: Around, reference: str
) -> str:
    """One offer that the customer opened, beside the ranking if there is one."""
    standing = []
    if reason := quote.offer.exclusion(ztp=quote.household.ztp):
        standing.append(f"⚠️ Mimo pořadí: {words.REASONS[reason]}.")
    elif ranking and quote.total > ranking.total(0):
        more = difference(quote.total - ranking.total(0))
        standing.append(f"{ranking.place_of(quote.total)}.{NBSP}místo, proti nejlevnější {more}")
    stale = ranking.notes & {Note.OFFERS_STALE} if ranking else frozenset()
    return paragraphs(
        warnings(quote.notes | stale, quote, ranking),
        [*headline("Celkem", quote, around), *standing],
        [*basis(enquiry, quote, around), breakdown(quote)],
        [*caveats(quote), closing(reference)],
    )


def headline(title: str, quote: Quote, around: Around = _ALONE) -> list[str]:
    term, better = around.term, around.better
    whole = f"; za celou fixaci asi {crowns(term.total)}" if term and term.months != 12 else ""
    return [
        f"<b>{title}: {crowns(quote.total)} ročně</b> s DPH, asi {crowns(quote.monthly)} měsíčně",
        f"<b>{words.name(quote.offer)}</b>",
        f"Bez DPH <b>{crowns(quote.net)}</b> ročně" if quote.household.business else "",
        words.conditions(quote.offer) + whole,
        words.steps(quote.offer, quote.mwh, quote.on),
        terms.outdone(term, better) if term and better else "",
        words.contact(quote.offer),
    ]


def warnings(notes: frozenset[Note], quote: Quote, ranking: Ranking | None) -> list[str]:
    lines = []
    if Note.OFFERS_STALE in notes and ranking and ranking.seen_on:
        lines.append(
            f"⚠️ <b>Nabídky mohou být zastaralé:</b> naposledy jsem je viděl {day(ranking.seen_on)}."
        )
    if Note.REGULATED_OUTDATED in notes:
        lines.append(
            f"⚠️ <b>Regulované ceny na rok {quote.on.year} zatím neznám.</b> Počítám s cenami "
            f"roku {quote.regulated_year}, skutečná částka se proto bude lišit."
        )
    return lines


def basis(enquiry: Enquiry, quote: Quote, around: Around = _ALONE) -> list[str]:
    """What was understood and assumed."""
    household = quote.household
    given = words.amount(household.consumption)
    factor = number(quote.factor, 4)
    factor = factor if household.factor else f"asi{NBSP}{factor}"
    if household.consumption.unit is Unit.M3:
        given = f"{given} × {factor} = {words.mwh(quote.mwh)}"
    elif household.consumption.unit is not Unit.MWH:
        given = f"{given} = {words.mwh(quote.mwh)}"
    lines = [
        words.where(household.area, enquiry.place),
        _source(enquiry),
        f"{given} za rok, pásmo {words.band(quote.band)}",
    ]
    if around.likely and around.likely[0].total < around.likely[1].total:
        low, high = around.likely
        lines.append(
            f"Může to být {number(low.mwh, 1)} až {number(high.mwh, 1)}{NBSP}MWh, tedy "
            f"{number(round(low.total, -2))} až {crowns(round(high.total, -2))}."
            + " Upřesní to stáří domu, vyberte ho dole."
            * bool(buildings(enquiry))
        )
    if enquiry.other_areas:
        lines.append("<b>Distributora jen předpokládám.</b>")
        lines += [_elsewhere(each, quote) for each in around.elsewhere]
    if any(line.kind.basis is Basis.CAPACITY for line in quote.lines):
        lines.append(f"Denní kapacitu počítám z roční spotřeby při {factor} kWh na m³.")
    if household.ztp:
        lines.append("Počítám s průkazem ZTP/P.")
    if household.business:
        lines.append("Počítám s daní z plynu pro podnikatele.")
    return lines


def caveats(quote: Quote) -> list[str]:
    lines, carried = [], ""
    if quote.offer.kind is Kind.INDEFINITE:
        announced = sum(line.kind is LineKind.SUPPLY_ENERGY for line in quote.lines) > 1
        included = " Ohlášená změna je započtená." if announced else ""
        lines.append(f"Bez fixace může dodavatel cenu změnit.{included}")
    if quote.offer.kind is Kind.MONTHLY:
        lines.append("Počítám, jako by cena z ceníku platila celý rok.")
    if Note.FIXATION_ENDS in quote.notes:
        lines.append("Fixace skončí dřív než za rok. Po ní počítám se stejnou cenou.")
    if Note.HOUSEHOLD_LISTS in quote.notes:
        lines.append("Vycházím z ceníků pro domácnosti, podnikatelské se mohou lišit.")
    if Note.REGULATED_CARRIED in quote.notes:
        year = quote.regulated_year
        carried = f"Regulované ceny roku {year} používám i dál, novější neznám."
    fixes = "Fixace kryje jen část dodavatele." * (
        quote.offer.kind is Kind.FIXED and quote.offer.id != ""
    )
    lines += filter(None, [f"{fixes} {carried}".strip()])
    return [f"<i>{line}</i>" for line in lines]


def closing(reference: str, before: str = "") -> str:
    check = f"Před podpisem si cenu ověřte u dodavatele nebo ve {words.COMPARATOR}."
    return f"<i>{before}{check}{f' Kalkulace {reference}' * bool(reference)}</i>"


def buttons(reference: str, term: Term = Term.ANY) -> Rows:
    return rows(
        button("Další nabídky", Action.OFFERS, reference, term),
        words.saving(reference),
        words.advice(reference),
        words.signing(reference),
        button("Hlídat ceny", Action.WATCH, reference),
        button("Graf", Action.CHART, reference),
        button("Změnit zadání", Action.CHANGE, reference, ""),
        button("Podpora", Action.SUPPORT, reference),
    )


def buildings(enquiry: Enquiry) -> Rows:
    """For an estimate of heating that does not know the building."""
    home = enquiry.home
    if not (home and home.heating and home.building is None):
        return ()
    return rows(*(button(label, Action.BUILDING, each) for each, label in _BUILDINGS.items()))


def next_steps(reference: str) -> Rows:
    return buttons(reference)[:1] + rows(button("Podpora", Action.SUPPORT, reference))


def change(enquiry: Enquiry, reference: str) -> Message:
    card = "Nemám ZTP/P" if enquiry.household.ztp else "Mám ZTP/P"
    return Message(
        f"Počítal jsem: {words.household(enquiry)}.\nCo chcete změnit? Stačí to i napsat, třeba "
        "<i>15 MWh</i>, <i>v Praze</i>, <i>bez fixace</i> nebo <i>koeficient 11,2</i>.",
        rows(
            button("Změnit spotřebu", Action.CHANGE, reference, "consumption"),
            button("Změnit místo", Action.CHANGE, reference, "place"),
            button(card, Action.CHANGE, reference, "ztp"),
            button("Nahlásit chybu", Action.WRONG_PRICE, reference),
        ),
    )


def nothing_matches(enquiry: Enquiry, instead: Enquiry) -> str:
    scope = f"Od dodavatele {escape(enquiry.supplier)} nemám" if enquiry.supplier else "Nemám"
    wanted = f"žádnou nabídku {words.TERMS[enquiry.term]}".rstrip()
    shown = "jeho ostatní" if instead.supplier else "všechny"
    return f"{scope} v pořadí {wanted}, ukazuji proto {shown}."


def chart_caption(enquiry: Enquiry, reference: str) -> Message:
    return Message(f"Nejlevnější nabídky pro {words.household(enquiry)}.", buttons(reference))


def why_refused(refusal: Refusal) -> str:
    low, high = FACTOR_RANGE
    return {
        RefusalReason.BAD_CONSUMPTION: "Takovou spotřebu spočítat nedokážu.",
        RefusalReason.BAD_FACTOR: f"Přepočet musí být mezi {low} a {high} kWh na m³.",
        RefusalReason.NO_REGULATED_PRICES: "Pro ten den neznám regulované ceny a hádat je nechci.",
        RefusalReason.NO_REGULATED_BAND: "Pro tuto spotřebu neznám cenu distribuce ve vašem "
        "území a hádat ji nechci.",
        RefusalReason.NO_OFFER_BAND: "U této nabídky neznám cenu pro vaši spotřebu.",
        RefusalReason.NOT_IN_AREA: "Tato nabídka ve vašem území neplatí.",
        RefusalReason.NOT_ON_SALE: "Tato nabídka v daný den není v prodeji.",
        RefusalReason.NO_OFFERS: "Pro tuto spotřebu a území teď neznám žádnou nabídku.",
    }[refusal.reason]


def refused(refusal: Refusal) -> Message:
    return Message(
        f"{why_refused(refusal)} Můžete napsat jinou spotřebu nebo místo, případně hledat "
        f"ve {words.COMPARATOR}.",
        rows(words.SUPPORT, words.HELP),
    )


def _title(enquiry: Enquiry, best: Quote) -> str:
    if enquiry.offer:
        return "Vybraná nabídka"
    shunned = listed([escape(without_legal_form(name)) for name in enquiry.shunned])
    parts = (
        "Nejlevnější nabídka",
        enquiry.supplier and f"od dodavatele {escape(best.offer.supplier.short_name)}",
        "od velkého dodavatele" * enquiry.only_large,
        shunned and f"mimo dodavatele {shunned}",
        words.TERMS[enquiry.term],
    )
    return " ".join(filter(None, parts))


def _source(enquiry: Enquiry) -> str:
    match enquiry.source:
        case Source.ESTIMATE if enquiry.home:
            return f"Spotřeba je jen <b>odhad</b> ({words.home(enquiry.home)}):"
        case Source.READINGS:
            return "Rozdíl stavů plynoměru beru jako roční spotřebu:"
        case Source.SCALED:
            span = f" za {counted(enquiry.days, 'den', 'dny', 'dní')}" if enquiry.days else ""
            return f"Spotřebu{span} jsem podle sezóny přepočetl na rok:"
        case Source.MONEY:
            return "Spotřeba je jen <b>hrubý odhad</b> z toho, kolik platíte:"
        case Source.MEAN:
            return "Spotřebu neznám, beru <b>průměrnou domácnost</b>; vaše může být úplně jiná:"
        case Source.BILL:
            return "Spotřeba podle vyúčtování:"
    return ""


def _elsewhere(other: Quote, here: Quote) -> str:
    same = other.offer.id == here.offer.id
    what = "stejná nabídka" if same else f"nejlevněji {words.name(other.offer)}"
    return f"Je-li to {words.AREAS[other.household.area]}, vyjde {what} na {crowns(other.total)}."


def far_ahead(whole: Ranking, best: Quote) -> list[str]:
    if whole.far_ahead_unseen and best.offer is whole.offer(0):
        return ["Tak levné nabídky rychle mizí: ověřte, že je stále v prodeji."]
    return []


def _others(enquiry: Enquiry, whole: Ranking, shown: Ranking) -> list[str]:
    def entry(ranking: Ranking, index: int, with_term: bool = True) -> str:
        offer = ranking.offer(index)
        term = f", {words.term(offer)}" if with_term else ""
        more = difference(ranking.total(index) - shown.best.total)
        steps = words.steps(offer, ranking.usage.mwh, enquiry.on)
        return f"{words.name(offer)}{term}: {more}{f' ({steps})' if steps else ''}"

    places = range(1, min(len(shown), 1 + RUNNERS_UP))
    unfixed = whole.first(Term.NONE) if shown is whole else None
    lines = [f"{i + 1}. {entry(shown, i, with_term=i != unfixed)}" for i in places]
    if whole.best.total < shown.best.total:
        lines.append(f"Nejlevnější ze všech: {entry(whole, 0)}")
    if unfixed and unfixed in places:
        lines[unfixed - 1] += ". Nejlevnější bez fixace."
    elif unfixed:
        lines.append(f"Nejlevnější bez fixace: {entry(whole, unfixed, with_term=False)}")
    doubtful = (
        None if enquiry.supplier or enquiry.only_large else shown.cheaper_unconfirmed(enquiry.term)
    )
    if doubtful and (offer := doubtful.offer(0)).supplier.name not in enquiry.shunned:
        less = difference(doubtful.total(0) - shown.best.total)
        lines.append(
            f"Levnější, ale nepotvrzená: {words.name(offer)} "
            f"({words.list_date(offer)}): {less}. Zeptejte se dodavatele, zda platí."
        )
    return lines


def _footer(whole: Ranking, shown: Ranking, reference: str) -> str:
    offers = counted(len(whole), "nabídku", "nabídky", "nabídek")
    suppliers = counted(whole.shelf.suppliers, "dodavatele", "dodavatelů", "dodavatelů")
    as_of = f", stav k{NBSP}{day(shown.seen_on)}" if shown.seen_on else ""
    few = "Další ceny pro tuto spotřebu neznám, jinde může být levněji. "
    text = f"Srovnávám {offers} od {suppliers}{as_of}. {few * (len(whole) < FEW_OFFERS)}"
    return closing(reference, text)
