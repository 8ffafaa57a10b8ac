"""A quote: one offer's year, its breakdown, and the notes shown beside it."""

from collections.abc import Sequence
from dataclasses import dataclass

from bot.records import Enquiry, Source
from bot.views import terms, words
from bot.views.answers import Answer, lines
from bot.views.breakdown import breakdown
from bot.views.czech import NBSP, counted, crowns, day, difference, listed, number
from pricing import Kind, LineKind, Note, Offer, Quote, Ranking, Term, Unit
from pricing.freshness import Freshness, price_age
from pricing.lines import Basis
from pricing.whole_term import WholeTerm

RUNNERS_UP = 2
FEW_OFFERS = 5
CHECK_IT = f"Před podpisem si cenu ověřte u dodavatele nebo ve {words.COMPARATOR}."


@dataclass(frozen=True, slots=True)
class QuoteExtras:
    """What is shown beside an offer's year.

    `better` beats it over its `term`. `likely` is its cost at both ends of an estimate's range, and
    `elsewhere` has the winners of the other areas that a guessed place may lie in.
    """

    term: WholeTerm | None = None
    better: WholeTerm | None = None
    likely: tuple[Quote, ...] = ()
    elsewhere: tuple[Quote, ...] = ()


_ALONE = QuoteExtras()


def in_full(
    enquiry: Enquiry,
    whole: Ranking,
    shown: Ranking,
    extras: QuoteExtras,
    reference: str,
    own: Sequence[str | None] = (),
) -> Answer:
    """A quote with its breakdown.

    `shown` is the part of the ranking that was asked for, and `own` is about their contract.
    """
    best, (others, offers) = shown.best, _others(enquiry, whole, shown)
    verdict, *head = headline(title(enquiry), best, extras)
    return Answer(
        verdict,
        [
            lines(*head, *warnings(best, first=True), *own) + "\n",
            *household(enquiry, best, extras),
            breakdown(best),
            *others,
        ],
        [*caveats(best), coverage(whole, best.offer), closing(reference)],
        offers=[best.offer, *offers],
        steps=[breakdown(best)],
    )


def in_brief(
    enquiry: Enquiry, whole: Ranking, shown: Ranking, extras: QuoteExtras, own: Sequence[str | None]
) -> Answer:
    """A short quote, for a household that has had its breakdown."""
    best = shown.best
    verdict, *head = headline(title(enquiry), best, extras, contact=False)
    offers = [shown.offer(place) for place in range(min(len(shown), 2))]
    others = [_entry(f"{place + 1}.", shown, place, best) for place in range(1, len(offers))]
    if whole.best.total < best.total:
        others.append(_entry("Nejlevnější ze všech:", whole, 0, best))
        offers.append(whole.offer(0))
    return Answer(
        verdict,
        [*head, *warnings(best), *own, *others],
        [*household(enquiry, best, extras), *caveats(best), coverage(whole, best.offer), CHECK_IT],
        offers=offers,
        steps=[breakdown(best)],
    )


def single(
    enquiry: Enquiry, year: Quote, ranking: Ranking | None, extras: QuoteExtras, reference: str
) -> Answer:
    """One offer with its breakdown, beside the ranking if there is one."""
    verdict, *head = headline("Celkem", year, extras)
    return Answer(
        verdict,
        [
            lines(*head, standing(year, ranking), *warnings(year, first=True)) + "\n",
            *household(enquiry, year, extras),
            breakdown(year),
        ],
        [*caveats(year), closing(reference)],
        offers=[year.offer] if year.offer.id else [],
    )


def standing(year: Quote, ranking: Ranking | None) -> str:
    """Its place in the ranking, or why it has none."""
    if not year.offer.id or ranking is None:
        return ""
    if reason := year.offer.exclusion(ztp=year.household.ztp):
        return f"⚠️ Mimo pořadí: {words.REASONS[reason]}."
    if year.total <= ranking.total(0):
        return f"Nejlevnější z {counted(len(ranking), 'nabídky', 'nabídek', 'nabídek')}."
    more = crowns(year.total - ranking.total(0))
    return f"{ranking.place_of(year.total)}.{NBSP}místo, o {more} dražší než nejlevnější."


def title(enquiry: Enquiry) -> str:
    return f"Nejlevnější nabídka {narrowed_to(enquiry)}".rstrip()


def narrowed_to(enquiry: Enquiry) -> str:
    """Which offers were wanted; empty for all."""
    named, shunned = (
        listed([words.supplier(name) for name in names])
        for names in (enquiry.suppliers, enquiry.shunned)
    )
    parts = (
        named and f"od dodavatele {named}",
        "od velkého dodavatele" * enquiry.only_large,
        shunned and f"mimo dodavatele {shunned}",
        words.TERMS[enquiry.term],
        "z těch zbývajících" * bool(enquiry.gone),
    )
    return " ".join(filter(None, parts))


def headline(
    heading: str, year: Quote, extras: QuoteExtras = _ALONE, *, contact: bool = True
) -> list[str]:
    term, better, offer = extras.term, extras.better, year.offer
    whole = f"; za celou fixaci asi {crowns(term.total)}" if term and term.months != 12 else ""
    total = (
        f"<b>{heading}: {crowns(year.total)} ročně</b> s DPH, asi {crowns(year.monthly)} měsíčně"
    )
    if not offer.id:
        return [total]
    return [
        total,
        f"<b>{words.name(offer)}</b>",
        f"Bez DPH <b>{crowns(year.net)}</b> ročně" if year.household.business else "",
        words.conditions(offer) + whole,
        words.steps(offer, year.mwh, year.on),
        terms.outdone(term, better) if term and better else "",
        words.contact(offer) if contact else "",
    ]


def warnings(year: Quote, *, first: bool = False) -> list[str]:
    """What should change what the customer does: the age of the offer, and of regulated prices.

    The mildest, and that on regulated prices, are given only with the `first` quote.
    """
    found, age = [], price_age([year.offer], year.on)
    if age and age.freshness is Freshness.TOO_OLD:
        found.append(
            f"⚠️ <b>Tuto cenu jsem naposledy viděl {day(age.seen_on)}</b> a nejspíš už neplatí. "
            f"Dnešní najdete ve {words.COMPARATOR}."
        )
    elif age and age.freshness is Freshness.STALE:
        found.append(
            f"⚠️ <b>Nabídky mohou být zastaralé:</b> naposledy jsem je viděl {day(age.seen_on)}."
        )
    elif first and age and age.freshness is Freshness.AGEING:
        found.append(f"Cena je z {day(age.seen_on)}; ověřte, že je nabídka stále v prodeji.")
    if first and Note.REGULATED_OUTDATED in year.notes:
        found.append(
            f"⚠️ <b>Regulované ceny na rok {year.on.year} zatím neznám.</b> Pořadí ani úspora na "
            "nich nezávisí, celková částka a záloha ano."
        )
    return found


def household(enquiry: Enquiry, year: Quote, extras: QuoteExtras = _ALONE) -> list[str]:
    """What was understood and assumed."""
    who = year.household
    given = words.amount(who.consumption)
    factor = number(year.factor, 4)
    factor = factor if who.factor else f"asi{NBSP}{factor}"
    if who.consumption.unit is Unit.M3:
        given = f"{given} × {factor} = {words.mwh(year.mwh)}"
    elif who.consumption.unit is not Unit.MWH:
        given = f"{given} = {words.mwh(year.mwh)}"
    found = [
        words.where(who.area, enquiry.place),
        _source(enquiry),
        f"{given} za rok, pásmo {words.band(year.band)}",
    ]
    if extras.likely and extras.likely[0].total < extras.likely[1].total:
        low, high = extras.likely
        found.append(
            f"Může to být {number(low.mwh, 1)} až {number(high.mwh, 1)}{NBSP}MWh, tedy "
            f"{words.span(low.total, high.total)}."
        )
    if enquiry.other_areas:
        found.append("<b>Distributora jen předpokládám.</b>")
        found += [_elsewhere(each, year) for each in extras.elsewhere]
    if any(line.kind.basis is Basis.CAPACITY for line in year.lines):
        found.append(f"Denní kapacitu počítám z roční spotřeby při {factor} kWh na m³.")
    if who.ztp:
        found.append("Počítám s průkazem ZTP/P.")
    if who.business:
        found.append("Počítám s daní z plynu pro podnikatele.")
    return found


def basis(enquiry: Enquiry, year: Quote) -> list[str]:
    """The household and the offer's caveats, for an answer that is not itself a quote."""
    age = price_age([year.offer], year.on)
    return [
        f"Počítám pro {words.household(enquiry)}, na příštích 12 měsíců, s distribucí a DPH.",
        f"Spotřebu odhaduji takto: {words.home(enquiry.home)}." if enquiry.home else "",
        "Spotřebu odhaduji z toho, kolik platíte." * (enquiry.source is Source.MONEY),
        *caveats(year),
        f"Ceník {words.name(year.offer)} jsem viděl {day(age.seen_on)}." if age else "",
    ]


def caveats(year: Quote) -> list[str]:
    found = []
    if year.offer.kind is Kind.INDEFINITE:
        announced = sum(line.kind is LineKind.SUPPLY_ENERGY for line in year.lines) > 1
        included = " Ohlášená změna je započtená." if announced else ""
        found.append(f"Bez fixace může dodavatel cenu změnit.{included}")
    if year.offer.kind is Kind.MONTHLY:
        found.append("Počítám, jako by cena z ceníku platila celý rok.")
    if Note.FIXATION_ENDS in year.notes:
        found.append("Fixace skončí dřív než za rok. Po ní počítám se stejnou cenou.")
    if Note.HOUSEHOLD_LISTS in year.notes:
        found.append("Vycházím z ceníků pro domácnosti, podnikatelské se mohou lišit.")
    if year.offer.kind is Kind.FIXED and year.offer.id:
        found.append("Fixace kryje jen část dodavatele.")
    if year.notes & {Note.REGULATED_CARRIED, Note.REGULATED_OUTDATED}:
        found.append(f"Regulované ceny roku {year.regulated_year} používám i dál, novější neznám.")
    return found


def coverage(whole: Ranking, shown: Offer) -> str:
    offers = counted(len(whole), "nabídku", "nabídky", "nabídek")
    suppliers = counted(whole.shelf.suppliers, "dodavatele", "dodavatelů", "dodavatelů")
    as_of = f", stav k{NBSP}{day(shown.seen_on)}" if shown.seen_on else ""
    few = " Další ceny pro tuto spotřebu neznám, jinde může být levněji."
    return f"Srovnávám {offers} od {suppliers}{as_of}.{few * (len(whole) < FEW_OFFERS)}"


def closing(reference: str) -> str:
    return f"{CHECK_IT} Kalkulace {reference}" if reference else CHECK_IT


def nothing_matches(asked: Enquiry) -> str:
    return f"Žádnou nabídku {narrowed_to(asked)} v pořadí nemám, ukazuji proto nejbližší."


def against_today(then: Quote, now: Quote) -> str:
    """The cost at a supposed consumption or place, against their real one."""
    would, was = (words.amount(each.household.consumption) for each in (then, now))
    if would == was:
        return f"To je na jiném místě. U vás je to {crowns(now.total)} ({_gap(then, now)})."
    return f"To je při {would}. Při vašich {was} je to {crowns(now.total)} ({_gap(then, now)})."


def adopt(year: Quote) -> str:
    return f"Počítat s {words.amount(year.household.consumption)}"


def chart_caption(enquiry: Enquiry) -> str:
    return f"Nejlevnější nabídky pro {words.household(enquiry)}."


def charted(best: Quote) -> str:
    return f"Nejlevnější v grafu je <b>{words.name(best.offer)}</b> za {crowns(best.total)} ročně."


def _gap(then: Quote, now: Quote) -> str:
    return f"o {crowns(abs(then.total - now.total))} {'méně' if now.total < then.total else 'víc'}"


def _source(enquiry: Enquiry) -> str:
    match enquiry.source:
        case Source.ESTIMATE if enquiry.home:
            return f"Spotřeba je jen <b>odhad</b> ({words.home(enquiry.home)}):"
        case Source.READINGS:
            return "Spotřebu beru ze stavů plynoměru:"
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


def _entry(label: str, ranking: Ranking, place: int, best: Quote) -> str:
    offer = ranking.offer(place)
    steps = words.steps(offer, ranking.usage.mwh, best.on)
    more = difference(ranking.total(place) - best.total)
    return f"{label} {words.name(offer)}, {words.term(offer)}: {more}" + f" ({steps})" * bool(steps)


def _others(enquiry: Enquiry, whole: Ranking, shown: Ranking) -> tuple[list[str], list[Offer]]:
    """The lines under the breakdown, and the offers that they name."""
    named = [(f"{place + 1}.", shown, place) for place in range(1, min(len(shown), 1 + RUNNERS_UP))]
    if whole.best.total < shown.best.total:
        named.append(("Nejlevnější ze všech:", whole, 0))
    unfixed = None if enquiry.narrowed else shown.first(Term.NONE)
    if unfixed and unfixed > RUNNERS_UP:
        named.append(("Nejlevnější bez fixace:", shown, unfixed))
    found = [_entry(*each, shown.best) for each in named]
    doubtful = None if enquiry.narrowed else shown.cheaper_unconfirmed(enquiry.term)
    if doubtful:
        offer, less = doubtful.offer(0), difference(doubtful.total(0) - shown.best.total)
        found.append(
            f"Levnější, ale nepotvrzená: {words.name(offer)} "
            f"({words.list_date(offer)}): {less}. Zeptejte se dodavatele, zda platí."
        )
    return found, [ranking.offer(place) for _, ranking, place in named]
