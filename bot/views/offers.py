"""Offers in a list, one offer described, and offers side by side."""

from collections.abc import Sequence
from decimal import Decimal

from bot.records import Enquiry
from bot.records.buttons import ask
from bot.records.commands import Option
from bot.views import quotes, terms, words
from bot.views.answers import Answer
from bot.views.czech import NBSP, counted, crowns, day, difference, escape
from pricing import Customers, Kind, LineKind, Offer, Quote, Ranking, Reason, Term
from pricing.what_if import break_even, repriced
from pricing.whole_term import WholeTerm

PAGE = 5
UNRANKED, WHOLE_TERMS = "unranked", "terms"
_FILTERS = {
    Term.ANY: "Všechny",
    Term.NONE: "Bez fixace",
    Term.YEAR_1: "1 rok",
    Term.YEARS_2: "2 roky",
    Term.YEARS_3: "3 roky",
}
NOTHING_TO_WEIGH = "Nabídku s fixací a bez ní teď pro vás ke srovnání nemám."
_ONLY_BY_PRICE = "Řadím jen podle ceny za příštích 12 měsíců, žádného dodavatele nezvýhodňuji."


def page_range(page: int, count: int) -> range:
    """The positions of the offers on a page. A page past the end is the last one."""
    start = min(page, max(count - 1, 0) // PAGE) * PAGE
    return range(start, min(start + PAGE, count))


def ranked_page(enquiry: Enquiry, shown: Ranking, span: range) -> Answer:
    offers = [shown.offer(i) for i in span]
    entries = [
        f"{i + 1}. <b>{crowns(shown.total(i))}</b> {words.name(offer)}, {words.term(offer)}"
        + f"\n{words.steps(offer, shown.usage.mwh, enquiry.on)}".rstrip()
        for i, offer in zip(span, offers, strict=True)
    ]
    title = f"Nabídky {quotes.narrowed_to(enquiry)}".rstrip()
    filters = (
        ask(name, "offers", "0", term=t) for t, name in _FILTERS.items() if t != enquiry.term
    )
    return Answer(
        f"<b>{title}{_position(span, len(shown))}</b>, za rok s DPH:",
        [*entries, *quotes.warnings(shown.best)],
        [f"Počítám pro {words.household(enquiry)}.", "Číslem otevřete rozpis."],
        [
            *_openers(list(zip(span, offers, strict=True))),
            *_turners(span, len(shown), "", enquiry.term),
            *filters,
            ask("Za celou fixaci", "offers", WHOLE_TERMS),
            ask("Mimo pořadí", "offers", f"{UNRANKED}0"),
        ],
        most_options=PAGE + 8,
        offers=offers,
        first_place=span.start,
    )


def unranked_page(
    span: range, count: int, listed: Sequence[tuple[Offer, Reason, Quote | None]]
) -> Answer:
    entries = [
        f"{i + 1}. {words.name(offer)}, {words.term(offer)}"
        + (f": {crowns(year.total)}" if year else "")
        + f"\n<i>{words.REASONS[reason]}</i>"
        for i, (offer, reason, year) in zip(span, listed, strict=True)
    ]
    priced = [(i, offer) for i, (offer, _, year) in zip(span, listed, strict=True) if year]
    return Answer(
        f"<b>Nabídky mimo pořadí{_position(span, count)}</b>, za rok s DPH:",
        entries or ["Žádné takové teď nemám."],
        options=[*_openers(priced), *_turners(span, count, UNRANKED, None), back_to_ranking()],
        most_options=PAGE + 3,
        offers=[offer for offer, _, _ in listed],
        first_place=span.start,
    )


def back_to_ranking() -> Option:
    return ask("Zpět na pořadí", "offers", "0")


def about(enquiry: Enquiry, year: Quote, ranking: Ranking, term: WholeTerm | None) -> Answer:
    offer = year.offer
    size = "Patří k velkým dodavatelům" if offer.supplier.large else "Je to menší dodavatel"
    if offer.kind is Kind.FIXED:
        ties = "Cenu plynu po tu dobu zvýšit nesmí. Za dřívější odchod bývá pokuta" + (
            "." if year.household.business else f", ze zákona {terms.most_penalty(year)}."
        )
    else:
        ties = (
            "Cenu může dodavatel změnit."
            + " Odejít jde bez pokuty, výpovědní doba je nejvýš 3 měsíce." * (not offer.term_months)
        )
    return Answer(
        f"<b>{words.name(offer)}: {crowns(year.total)} ročně</b> s DPH, {words.term(offer)}.",
        [
            f"{words.list_prices(year)}. {quotes.standing(year, ranking)}",
            words.steps(offer, year.mwh, year.on),
            ties,
            f"{size}, u vás dodává{', tuto nabídku jen novým zákazníkům' * _only_new(offer)}. "
            f"{words.contact(offer)}",
            *quotes.warnings(year),
        ],
        [
            *quotes.basis(enquiry, year),
            f"Za celou fixaci asi {crowns(term.total)}." if term else None,
            "Spolehlivost dodavatelů nehodnotím.",
        ],
        offers=[offer],
    )


def side_by_side(enquiry: Enquiry, years: Sequence[Quote], lacking: Sequence[str]) -> Answer:
    """Compare the offers that were named.

    `years` are in the order named. `lacking` are lines on those that cannot be compared.
    """
    ordered = sorted(years, key=lambda year: year.total)
    entries = [
        f"{place}. {words.name(year.offer)}: <b>{crowns(year.total)}</b>, "
        f"{words.term(year.offer)}, "
        f"{words.list_prices(year)}" + f"\n{words.steps(year.offer, year.mwh, year.on)}".rstrip()
        for place, year in enumerate(ordered, 1)
    ]
    if len(ordered) < 2:
        verdict = "<b>Srovnat je nemůžu.</b>"
    elif (lead := ordered[1].total - ordered[0].total) < 1:
        verdict = "<b>Cena vychází stejně.</b>"
    else:
        how = "Levněji" if len(ordered) == 2 else "Nejlevněji"
        verdict = f"<b>{how} vychází {words.name(ordered[0].offer)}</b>, o {crowns(lead)} ročně."
    wanted = enquiry.term is not Term.ANY and f"Beru nabídky {words.TERMS[enquiry.term]}."
    return Answer(
        verdict,
        [*entries, *lacking, wanted or None],
        quotes.basis(enquiry, ordered[0]) if ordered else (),
        offers=[year.offer for year in ordered],
    )


def cheapest_of_all(best: Quote) -> str:
    return f"Nejlevnější ze všech: {words.name(best.offer)}, {crowns(best.total)}."


def none_from(supplier: str, term: Term, mean: WholeTerm | None) -> str:
    wanted = f"žádnou nabídku {words.TERMS[term]}".rstrip()
    more = f" {terms.averaged(mean)}" if mean else ""
    return f"Od dodavatele {words.supplier(supplier)} v pořadí {wanted} nemám.{more}"


def why(enquiry: Enquiry, winner: Quote, rival: Quote, usual: Decimal) -> Answer:
    """Explain why the winner is cheapest.

    `usual` is the middle price of a MWh among the ranked offers.
    """
    price, other = (_first(each, LineKind.SUPPLY_ENERGY) for each in (winner, rival))
    cause = "nižší cenu za MWh" if price < other else "nižší stálý plat"
    longer = (winner.offer.term_months or 0) > (rival.offer.term_months or 0)
    age = winner.offer.dated and f"Její ceník je z {day(winner.offer.valid_from)}."
    fees = winner.with_vat(winner.amount(LineKind.SUPPLY_FEE, LineKind.DISTRIBUTION_FEE))
    return Answer(
        f"<b>{words.name(winner.offer)} má {cause}</b>: {words.list_prices(winner)}.",
        [
            f"{words.name(rival.offer)} má {words.list_prices(rival)}, a vyjde tak o "
            f"{crowns(rival.total - winner.total)} ročně dráž. Běžná cena je asi "
            f"{crowns(round(usual, -1))}/MWh.",
            f"Z ročních {crowns(winner.total)} dělají {crowns(fees)} stálé platy, které se platí "
            "i bez odběru." * (2 * fees > winner.total),
            "Za nižší cenu se vážete déle. Proč ji tak dodavatel stanovil, nevím." * longer,
            _ONLY_BY_PRICE,
            *quotes.warnings(winner),
        ],
        [*quotes.basis(enquiry, winner), age or None, "Distribuce je u všech nabídek stejná."],
        offers=[winner.offer, rival.offer],
    )


def dearest(enquiry: Enquiry, year: Quote, best: Quote) -> Answer:
    return Answer(
        f"<b>Nejdražší je {words.name(year.offer)}: {crowns(year.total)} ročně</b> s DPH.",
        [f"Nejlevnější {words.name(best.offer)} stojí {crowns(best.total)}."],
        quotes.basis(enquiry, year),
        offers=[year.offer, best.offer],
    )


def price_moved(enquiry: Enquiry, fixed: Quote, floating: Quote, factor: Decimal) -> Answer:
    """A fixed against a floating offer if gas moved by `factor`.

    With a factor of 1, only the move at which the two cost the same.
    """
    then, even = repriced(floating, factor), break_even(floating, fixed)
    if even is None:
        turning = "Fixace tu vychází levněji při jakékoli ceně plynu."
    elif even < 1:
        turning = f"Fixace se přestane vyplácet, až plyn zlevní o víc než {words.share(even)}."
    else:
        turning = f"Fixace se začne vyplácet, až plyn zdraží o víc než {words.share(even)}."
    outcome = "ušetříte" if then >= fixed.total else "proděláte"
    supposed = f"Když plyn {'zdraží' if factor > 1 else 'zlevní'} o {words.share(factor)}"
    moved = f"{supposed}, na fixaci {outcome} asi {crowns(abs(then - fixed.total))} ročně."
    before = f"dnes {crowns(floating.total)}, pak " * (factor != 1)
    return Answer(
        f"<b>{turning if factor == 1 else moved}</b>",
        [
            turning * (factor != 1),
            f"{words.name(fixed.offer)}, {words.term(fixed.offer)}: {crowns(fixed.total)}",
            f"{words.name(floating.offer)}, bez fixace: {before}{crowns(then)}",
        ],
        [
            *quotes.basis(enquiry, fixed),
            "Měním jen cenu za MWh u nabídky bez fixace, a to na celý rok. Kam ceny půjdou, nevím.",
        ],
        offers=[fixed.offer, floating.offer],
        shows=["price_move"],
    )


def left_out(offer: Offer) -> str:
    return f"Dobře, nabídky dodavatele {escape(offer.supplier.short_name)} vynechám."


def at_own_supplier(
    enquiry: Enquiry, year: Quote, own: Quote | None, best: Quote, *, bound: bool
) -> Answer:
    """What they could get without changing supplier.

    `year` is the cheapest that their supplier sells them, and `own` their present one.
    """
    name, total = words.name(year.offer), crowns(year.total)
    gain = own.total - year.total if own else None
    if gain is None:
        verdict = f"<b>Nejlevnější u vašeho dodavatele je {name}: {total} ročně</b> s DPH."
    elif gain >= 1:
        verdict = (
            f"<b>I u svého dodavatele ušetříte: {name} vyjde o {crowns(gain)} ročně "
            f"levněji</b>, na {total}."
        )
    else:
        verdict = f"<b>Nic levnějšího u svého dodavatele nemáte.</b> Platíte {_total(own)}."
    how = (
        "Do konce fixace vám produkt změní, jen když bude souhlasit."
        if bound
        else "Není jen pro nové zákazníky: stačí požádat o změnu produktu, výpověď se nedává."
    )
    worth_it = gain is None or gain >= 1
    return Answer(
        verdict,
        [
            f"{words.conditions(year.offer)}. {how} {words.contact(year.offer)}" * worth_it,
            f"Jinde je levněji: {words.name(best.offer)} za {crowns(best.total)} "
            f"({difference(best.total - year.total)})." * (best.total < year.total),
            *quotes.warnings(year),
        ],
        quotes.basis(enquiry, year),
        offers=[year.offer, best.offer] if worth_it else [best.offer, year.offer],
    )


def assuming(offer: Offer) -> str:
    return f"Předpokládám, že teď máte ceník {escape(offer.product)}."


def nothing_at_own_supplier(supplier: str, contact: str, best: Quote) -> Answer:
    return Answer(
        f"<b>Od dodavatele {words.supplier(supplier)} neznám cenu žádné nabídky pro stávající "
        "zákazníky.</b>",
        [
            f"Zeptejte se ho{f' ({contact})' if contact else ''} a jeho cenu mi napište, srovnám "
            "ji. Změna produktu se obejde bez výpovědi.",
            f"Pro srovnání: {words.name(best.offer)} má {words.list_prices(best)}, "
            f"{crowns(best.total)} ročně.",
        ],
        offers=[best.offer],
    )


def _total(year: Quote | None) -> str:
    return f"asi {crowns(year.total)} ročně" if year else ""


def _only_new(offer: Offer) -> bool:
    return offer.customers is Customers.NEW


def _first(year: Quote, kind: LineKind) -> Decimal:
    return next(line.unit_price for line in year.lines if line.kind is kind)


def _position(span: range, count: int) -> str:
    if len(span) == count:
        return f" ({counted(count, 'nabídka', 'nabídky', 'nabídek')})" * bool(count)
    return f" ({span.start + 1}–{span.stop} z{NBSP}{count})"


def _openers(offers: Sequence[tuple[int, Offer]]) -> list[Option]:
    return [ask(f"{place + 1}.", "breakdown", offer=offer) for place, offer in offers]


def _turners(span: range, count: int, kind: str, term: Term | None) -> list[Option | None]:
    page = span.start // PAGE
    return [
        ask("‹ Předchozí", "offers", f"{kind}{page - 1}", term=term) if page else None,
        ask("Následující ›", "offers", f"{kind}{page + 1}", term=term)
        if span.stop < count
        else None,
    ]
