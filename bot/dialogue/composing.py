"""An enquiry to the words of its quote. Nothing here is stored."""

from contextlib import suppress
from dataclasses import replace
from datetime import date

from bot.dialogue.suppliers import WELL_KNOWN
from bot.records import Enquiry, Narrowing, Source
from bot.views import contracts, documents, lookups, quotes, sides, terms
from bot.views.quotes import Around
from pricing import Area, Household, Market, Offer, Quote, Ranking, Refusal, Term, quote, rank
from pricing.contract import Contract, Saving, own_quote, private_offer, quote_beside, saving
from pricing.estimate import likely_range
from pricing.from_money import usual_contract
from pricing.whole_term import averaged_of, cheaper_over_term, whole_term


def for_all_offers(enquiry: Enquiry) -> Enquiry:
    narrowing = (*Narrowing.model_fields, "about_contract", "lists", "sent_list")
    return enquiry.model_copy(update={n: Enquiry.model_fields[n].default for n in narrowing})


def wanted(ranking: Ranking, enquiry: Enquiry) -> Ranking:
    """The part of the ranking that was asked for; it may be empty."""
    shown = ranking.only(enquiry.term)
    names = enquiry.compared if len(enquiry.compared) > 1 else ()
    if names := (enquiry.supplier,) if enquiry.supplier else names:
        return shown.where(lambda offer: offer.supplier.name in names)
    if enquiry.only_large:
        shown = shown.where(lambda offer: offer.supplier.short_name in WELL_KNOWN)
    if enquiry.shunned:
        shown = shown.where(lambda offer: offer.supplier.name not in enquiry.shunned)
    return shown


def leading(market: Market, enquiry: Enquiry) -> Quote:
    """The offer at the head of the enquiry's quote."""
    household, on = enquiry.household, enquiry.on
    if enquiry.offer:
        offer = market.list_on_sale(enquiry.offer, household.area, on)
        return quote_beside(market, offer, household, on)
    ranking = rank(market, household, on)
    return wanted(ranking, _within_reach(ranking, enquiry)).best


def in_place(market: Market, enquiry: Enquiry, index: int) -> Offer:
    """The offer in that place of the quote's ranking, counted from 0."""
    ranking = rank(market, enquiry.household, enquiry.on)
    listed = wanted(ranking, _within_reach(ranking, enquiry))
    if len(enquiry.compared) > 1 and index >= 0:
        # Side by side, each supplier has one place.
        offers = {o.supplier.name: o for o in reversed(listed.offers)}.values()
        listed = listed.where(lambda offer: offer in offers)
    return listed.offer(min(index, len(listed) - 1))


def _within_reach(ranking: Ranking, enquiry: Enquiry) -> Enquiry:
    """Where nothing matches, the term is given up first, and then the suppliers."""
    if wanted(ranking, enquiry):
        return enquiry
    any_term = enquiry.model_copy(update={"term": Term.ANY})
    return any_term if wanted(ranking, any_term) else for_all_offers(any_term)


def worded(market: Market, enquiry: Enquiry, reference: str) -> str:
    """Raises a Refusal for what cannot be priced."""
    if enquiry.lists:
        named = [_named(market, enquiry.household, *each) for each in enquiry.lists]
        if len(named) > 1:
            return lookups.compared(enquiry, named[0], named[1], reference)
        day, around = lookups.for_day(named[0].on), Around(whole_term(market, named[0]))
        return f"{day}\n\n{quotes.single(enquiry, named[0], None, around, reference)}"
    household, on = enquiry.household, enquiry.on
    ranking = rank(market, household, on)
    if sent := enquiry.sent_list:
        priced = quote(market, private_offer(sent.bands, "", "", sent.steps), household, on)
        return documents.list_priced(enquiry, sent, priced, ranking, reference)
    if enquiry.offer and not enquiry.about_contract:
        year = leading(market, enquiry)
        around = _around(market, enquiry, ranking, year)
        return quotes.single(enquiry, year, ranking, around, reference)
    if len(enquiry.compared) > 1:
        return sides.side_by_side(enquiry, ranking, _sides(market, enquiry, ranking), reference)
    return _ranked(market, enquiry, ranking, reference)


def _ranked(market: Market, enquiry: Enquiry, ranking: Ranking, reference: str) -> str:
    asked, enquiry = enquiry, _within_reach(ranking, enquiry)
    apology = "" if enquiry is asked else quotes.nothing_matches(asked, enquiry) + "\n\n"
    shown = wanted(ranking, enquiry)
    if enquiry.offer:
        shown = ranking.where(lambda offer: offer.id == enquiry.offer) or shown
    around = _around(market, enquiry, shown, shown.best)
    view = quotes.in_brief if enquiry.about_contract else quotes.ranked
    own = _against_the_present(market, enquiry, ranking, shown)
    return apology + view(enquiry, ranking, shown, own, around, reference)


def _against_the_present(
    market: Market, enquiry: Enquiry, ranking: Ranking, shown: Ranking
) -> list[str]:
    contract = enquiry.contract
    if contract is None:
        own = contracts.against_payments(enquiry, shown.best)
        if not enquiry.about_contract:
            return own
        return (
            own + on_their_list(market, enquiry)
            if own
            else _on_a_usual_list(market, enquiry, shown)
        )
    if paid := own_quote(market, contract, enquiry.household, enquiry.on):
        at_best = None if shown is ranking else saving(ranking, contract, paid)
        now = saving(shown, contract, paid)
        return contracts.comparison(market, enquiry, contract, now, at_best)
    return [contracts.NO_PRICE]


def on_their_list(market: Market, enquiry: Enquiry) -> list[str]:
    """The likely saving of someone who has named their supplier, but no price or fixed term."""
    given = enquiry.given
    if enquiry.contract or not given or given.fixed or given.price or enquiry.sent_list:
        return []
    usual, paid = _usual(market, enquiry, given.supplier)
    if not (usual and paid) or usual.supplier != given.supplier or enquiry.source is Source.MONEY:
        return []
    return contracts.on_a_usual_list(usual, True, Saving(paid, leading(market, enquiry), None))


def _on_a_usual_list(market: Market, enquiry: Enquiry, shown: Ranking) -> list[str]:
    supplier = enquiry.given.supplier if enquiry.given else None
    usual, paid = _usual(market, enquiry, supplier)
    if usual is None or paid is None:
        return [contracts.NO_PRICE]
    return contracts.on_a_usual_list(usual, usual.supplier == supplier, saving(shown, usual, paid))


def _usual(
    market: Market, enquiry: Enquiry, supplier: str | None
) -> tuple[Contract | None, Quote | None]:
    """The list that they are likely on, and their year on it."""
    usual = usual_contract(market, supplier, enquiry.household, enquiry.on)
    return usual, own_quote(market, usual, enquiry.household, enquiry.on) if usual else None


def _around(market: Market, enquiry: Enquiry, shown: Ranking, year: Quote) -> Around:
    term, household = whole_term(market, year), enquiry.household
    leads = term is not None and bool(year.offer.steps) and year.total <= shown.total(0)
    likely: tuple[Quote, ...] = ()
    with suppress(Refusal):
        ends = likely_range(enquiry.home) if enquiry.home else ()
        homes = (replace(household, consumption=each) for each in ends)
        likely = tuple(quote_beside(market, year.offer, home, year.on) for home in homes)
    elsewhere = []
    for area in enquiry.other_areas:
        with suppress(Refusal):
            moved = enquiry.model_copy(update={"household": replace(household, area=area)})
            elsewhere.append(leading(market, moved))
    lines = []
    if enquiry.supplier and (mean := averaged_of(market, shown, enquiry.supplier)):
        lines = [terms.averaged(mean)] if mean.yearly < year.total else []
    elif enquiry.compared:
        lines = [
            sides.in_a_line(each, year, enquiry.term) for each in _sides(market, enquiry, shown)
        ]
    better = cheaper_over_term(market, shown, term) if term and leads else None
    return Around(term, better, likely, tuple(elsewhere), tuple(lines))


def _sides(market: Market, enquiry: Enquiry, ranking: Ranking) -> list[sides.Side]:
    def side(name: str) -> sides.Side:
        theirs = ranking.where(lambda offer: offer.supplier.name == name)
        fitting, mean = theirs.only(enquiry.term), averaged_of(market, ranking, name)
        return sides.Side(
            name,
            fitting.best if fitting else None,
            mean if mean and enquiry.term.admits(mean.offer) else None,
            theirs.best if theirs else None,
        )

    return [side(name) for name in enquiry.compared]


def _named(market: Market, household: Household, offer_id: str, area: Area, on: date) -> Quote:
    offer = market.list_on_sale(offer_id, area, on)
    return quote(market, offer, replace(household, area=area), on)
