"""From an enquiry to its offers and its quote. Needs no conversation, so the desk uses it too."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from bot.dialogue.core.turn import Services, Turn
from bot.records import Enquiry, SentList
from bot.store.customers import SavedQuote
from bot.store.ledger import Count
from bot.views import quotes
from bot.views.answers import Answer
from bot.views.quotes import QuoteExtras
from bot.watch.snapshot import snapshot_of
from pricing import Market, Offer, Quote, Ranking, Refusal, Term, rank
from pricing.contract import private_offer, quote_beside
from pricing.estimate import likely_range
from pricing.whole_term import cheaper_over_term, whole_term


def whole_ranking(market: Market, enquiry: Enquiry) -> Ranking:
    """Every ranked offer but those that this customer has found to be off sale."""
    ranking = rank(market, enquiry.household, enquiry.on)
    if not enquiry.gone:
        return ranking
    return ranking.where(lambda offer: offer.id not in enquiry.gone) or ranking


def wanted(ranking: Ranking, enquiry: Enquiry) -> Ranking:
    """The part of the ranking that was asked for; it may be empty."""

    def admits(offer: Offer) -> bool:
        name = offer.supplier.name
        if enquiry.suppliers:
            return name in enquiry.suppliers
        return name not in enquiry.shunned and (offer.supplier.large or not enquiry.only_large)

    return ranking.where(admits).only(enquiry.term) if enquiry.narrowed else ranking


def relax_filters(ranking: Ranking, enquiry: Enquiry) -> Enquiry:
    """The enquiry, without its term and then its supplier filters if no offer matches them."""
    if wanted(ranking, enquiry):
        return enquiry
    any_term = enquiry.model_copy(update={"term": Term.ANY})
    everyone = {"supplier": None, "compared": (), "shunned": (), "only_large": False}
    return any_term if wanted(ranking, any_term) else any_term.model_copy(update=everyone)


def wanted_ranking(market: Market, enquiry: Enquiry) -> Ranking:
    """The offers that match the enquiry, with filters relaxed so that there is always one."""
    ranking = whole_ranking(market, enquiry)
    return wanted(ranking, relax_filters(ranking, enquiry))


def priced(market: Market, enquiry: Enquiry, offer_id: str) -> Quote:
    """The household's quote for one offer of the catalogue, whether it is ranked or not."""
    offer = market.list_on_sale(offer_id, enquiry.household.area, enquiry.on)
    return quote_beside(market, offer, enquiry.household, enquiry.on)


def priced_list(market: Market, enquiry: Enquiry, sent: SentList) -> Quote:
    """The household's quote for a price list that the customer sent."""
    offer = private_offer(sent.bands, "", "", sent.steps)
    return quote_beside(market, offer, enquiry.household, enquiry.on)


def leading(market: Market, enquiry: Enquiry) -> Quote:
    """The offer at the head of the enquiry's quote."""
    if enquiry.sent_list:
        return priced_list(market, enquiry, enquiry.sent_list)
    if enquiry.offer:
        return priced(market, enquiry, enquiry.offer)
    return wanted_ranking(market, enquiry).best


def worded(
    market: Market,
    enquiry: Enquiry,
    reference: str | None,
    own: Sequence[str | None] = (),
) -> Answer:
    """The quote, with its breakdown unless `reference` is None. Raises a Refusal."""
    whole = whole_ranking(market, enquiry)
    if enquiry.offer or enquiry.sent_list:
        year = leading(market, enquiry)
        extras = _extras(market, enquiry, whole, year)
        return quotes.single(enquiry, year, whole, extras, reference or "")
    found = relax_filters(whole, enquiry)
    shown = wanted(whole, found)
    extras = _extras(market, found, shown, shown.best)
    if reference is None:
        answer = quotes.in_brief(found, whole, shown, extras, own)
    else:
        answer = quotes.in_full(found, whole, shown, extras, reference, own)
    if found is enquiry:
        return answer
    return replace(answer, verdict=f"{quotes.nothing_matches(enquiry)}\n{answer.verdict}")


def save(services: Services, chat: int, reference: str, enquiry: Enquiry, html: str) -> SavedQuote:
    """Keep a quote under its reference, exactly as it was sent."""
    enquiry = enquiry.model_copy(update={"prices": snapshot_of(services.market).digest})
    saved = SavedQuote(reference, chat, enquiry, html, services.stamp)
    services.store.quotes.add(saved)
    services.store.ledger.count(Count.QUOTES, services.today)
    return saved


@dataclass(frozen=True, slots=True)
class SaveQuote:
    """The effect that keeps the reply as a quote."""

    reference: str
    enquiry: Enquiry

    def __call__(self, turn: Turn) -> None:
        save(turn.services, turn.chat, self.reference, self.enquiry, turn.reply_html)
        turn.customer.reference = self.reference


def _extras(market: Market, enquiry: Enquiry, shown: Ranking, year: Quote) -> QuoteExtras:
    """The whole-term cost, the estimate's range and other areas' winners for a quote."""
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
    better = cheaper_over_term(market, shown, term) if term and leads else None
    return QuoteExtras(term, better, likely, tuple(elsewhere))
