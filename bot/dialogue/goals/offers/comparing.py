"""One offer described, why one wins, two side by side, and the best at their own supplier."""

from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

from bot.dialogue import quoting
from bot.dialogue.core.fact import Fact
from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts.contract import SUPPLIER, is_fixed
from bot.dialogue.facts.household import enquiry
from bot.dialogue.facts.kinds import between
from bot.dialogue.facts.offered import OFFERED_BY, OFFERED_PRICE, SECOND_BY, SECOND_PRICE
from bot.dialogue.goals.shared import meant
from bot.dialogue.goals.shared.own import own_year, until_the_rise
from bot.dialogue.goals.shared.passing import in_passing
from bot.records import Enquiry
from bot.records.buttons import ask
from bot.records.commands import Tell
from bot.views import offers, options, words
from bot.views.answers import Answer
from pricing import Customers, Quote, Reason, Refusal, Term
from pricing.portions import going_prices
from pricing.whole_term import averaged_of, whole_term

# Only ever supposed: the price of gas times this.
PRICE_MOVE = Fact(
    "price_move",
    Decimal,
    "cena plynu",
    words.change,
    plausible=between(Decimal("0.01"), 20),
    goal="price_move",
)


@Goal("about_offer", "Co je to za nabídku", scoped=True)
def about_offer(request: Request) -> Answer:
    asked = enquiry(request)
    if request.scope.suppliers and len(meant.named(request, asked)) != 1:
        return compare(request)
    year, ranking = meant.spoken_of(request, asked), quoting.whole_ranking(request.market, asked)
    offer = year.offer
    return replace(
        offers.about(asked, year, ranking, whole_term(request.market, year)),
        options=[
            options.signing(offer),
            ask(options.SAVING.label, "saving", offer=offer),
            options.breakdown(offer),
            options.topic("Na co si dát pozor", "catch"),
        ],
    )


@Goal("compare", "Porovnat nabídky", scoped=True)
def compare(request: Request) -> Answer:
    scope = request.scope
    makers = {request.known(OFFERED_BY), request.known(SECOND_BY)}
    named_two = len(scope.offers) + len(set(scope.suppliers) - makers) > 1
    of_theirs = request.known(SECOND_PRICE) or any(
        each.goal == "offer_good" for each in request.shown[:3]
    )
    if not named_two and of_theirs and request.known(OFFERED_PRICE):
        return request.run("offer_good")
    asked, market = enquiry(request), request.market
    years, ranking = meant.named(request, asked), quoting.whole_ranking(market, asked)
    lacking = [
        offers.none_from(name, asked.term, averaged_of(market, ranking, name))
        for name in scope.suppliers
        if all(year.offer.supplier.name != name for year in years)
    ]
    years = _at_least_two(request, asked, years)
    if all(year.total > ranking.total(0) for year in years):
        lacking.append(offers.cheapest_of_all(ranking.best))
    answer = offers.side_by_side(asked, years, lacking)
    shown = {offer.id: offer for offer in (*answer.offers, ranking.offer(0))}
    answer = replace(answer, offers=list(shown.values()))
    best = answer.offers[0]
    return replace(answer, options=[options.signing(best), options.SAVING, options.MORE_OFFERS])


@Goal("why", "Proč je nejlevnější")
def why(request: Request) -> Answer:
    asked = enquiry(request)
    everyone = asked.model_copy(update={"compared": ()})
    ranking = quoting.wanted_ranking(request.market, everyone)
    years = sorted(meant.named(request, asked), key=lambda year: year.total)
    others = ranking.where(lambda offer: offer.supplier != ranking.offer(0).supplier) or ranking
    if len(years) < 2:
        # One that was named and does not win is asked about as the loser.
        loses = years and years[0].total > ranking.total(0)
        years = [ranking.best, years[0] if loses else others.best]
    usual = going_prices(quoting.whole_ranking(request.market, everyone))[1]
    return replace(
        offers.why(asked, years[0], years[1], usual),
        options=[
            options.signing(years[0].offer),
            options.topic("Na co si dát pozor", "catch"),
            options.MORE_OFFERS,
        ],
    )


@Goal("same_supplier", "Levněji u mého dodavatele", scoped=True)
def same_supplier(request: Request) -> Answer:
    named = request.scope.suppliers[:1] if request.known(SUPPLIER) is None else ()
    request = request.supposing(supplier=named[0]) if named else request
    supplier, market = request.get(SUPPLIER), request.market
    asked = enquiry(request.scoped(suppliers=()))
    best = quoting.whole_ranking(market, asked).best
    tells = [Tell(fact=SUPPLIER.name, value=supplier)] if named else []
    years = _open_to_present_customers(request, asked, supplier)
    if not years:
        firm = market.suppliers.get(supplier)
        contact = words.reach(firm.web, firm.phone) if firm else ""
        answer = offers.nothing_at_own_supplier(supplier, contact, best)
        return replace(answer, options=[options.SAVING, options.MORE_OFFERS], tells=tells)
    own = own_year(request, asked)
    answer = offers.at_own_supplier(
        asked, years[0], own.at_todays_price if own else None, best, bound=is_fixed(request)
    )
    return replace(
        answer,
        details=[
            *answer.details,
            offers.assuming(own.year.offer) if own and own.rough else None,
            until_the_rise(request),
            in_passing(request),
        ],
        basis=[*(own.basis if own else ()), *answer.basis],
        options=[options.signing(answer.offers[0]), options.SAVING, options.ADVICE],
        tells=tells,
    )


@Goal("price_move", scoped=True)
def price_move(request: Request) -> Answer:
    """The offer last spoken of stands for its kind, against the cheapest of the other kind."""
    asked = enquiry(request)
    ranking, shown = quoting.whole_ranking(request.market, asked), meant.spoken_of(request, asked)

    def of_kind(term: Term) -> Quote | None:
        return shown if term.admits(shown.offer) else next(iter(ranking.only(term)), None)

    fixed, floating = of_kind(Term.FIXED), of_kind(Term.NONE)
    if not (fixed and floating):
        return Answer(offers.NOTHING_TO_WEIGH, options=[options.MORE_OFFERS])
    answer = offers.price_moved(asked, fixed, floating, request.known(PRICE_MOVE) or Decimal(1))
    return replace(answer, options=[options.ADVICE, options.topic("Vývoj cen", "outlook")])


def _at_least_two(request: Request, asked: Enquiry, years: list[Quote]) -> list[Quote]:
    """Made up from the last comparison, else the heads of the last answers, else the ranking."""
    shown, ranking = request.shown, quoting.whole_ranking(request.market, asked)
    lists = [each.offers for each in shown[:1] if each.goal in ("compare", "offers", "why")]
    heads = [each.offers[0] for each in shown[:2] if each.offers]
    candidates = [*(n for ids in lists for n in ids), *heads, *(o.id for o in ranking.offers[:2])]
    for offer_id in candidates:
        if len(years) < 2 and all(year.offer.id != offer_id for year in years):
            with suppress(Refusal):
                years = [*years, quoting.priced(request.market, asked, offer_id)]
    return years


def _open_to_present_customers(request: Request, asked: Enquiry, supplier: str) -> list[Quote]:
    """Cheapest first."""
    years = []
    for offer in request.market.on_sale(asked.household.area, asked.on):
        theirs = offer.supplier.name == supplier and offer.customers is not Customers.NEW
        usable = offer.exclusion(ztp=asked.household.ztp) in (None, Reason.EXISTING_ONLY)
        if theirs and usable and asked.term.admits(offer) and offer.id not in asked.gone:
            with suppress(Refusal):
                years.append(quoting.priced(request.market, asked, offer.id))
    return sorted(years, key=lambda year: year.total)
