"""What the customer's own contract costs, and how it stands against the market."""

from dataclasses import dataclass, replace

from bot.dialogue import quoting
from bot.dialogue.core.request import Request
from bot.dialogue.facts import offered
from bot.dialogue.facts.contract import (
    KIND,
    PRICE,
    PRODUCT,
    SUPPLIER,
    WITH_VAT,
    is_fixed,
    own_contract,
)
from bot.dialogue.facts.events import NEW_PRICE, RISE_DAY
from bot.dialogue.facts.payments import last_years_cost, yearly_payments
from bot.dialogue.facts.situation import first_day, with_announced_rise
from bot.records import Enquiry, SentList, Source
from bot.views import money
from bot.views.answers import Answer
from pricing import Band, Quote, Ranking
from pricing.advice.terms import ContractKind
from pricing.contract import Contract, Saving, after_the_term, own_quote, saving, sequel
from pricing.money import ZERO

# Payments of this many times the cheapest year say that the estimate is wrong, not the price.
_BEYOND_ANY_PRICE = 2


@dataclass(frozen=True, slots=True)
class OwnYear:
    """Their next twelve months. `rough` marks a list that we only assume them to be on.

    `at_todays_price` is a year at their price alone, even where that ends sooner.
    """

    contract: Contract
    year: Quote
    at_todays_price: Quote
    rough: bool
    basis: list[str]


def own_year(request: Request, asked: Enquiry) -> OwnYear | None:
    """A year on their own contract, or None if neither their price nor their list's is known."""
    market, who = request.market, asked.household
    contract = own_contract(request, who.area)
    year = own_quote(market, contract, who, asked.on)
    if year is None:
        return None
    year = with_announced_rise(request, year)
    rough = request.known(PRICE) is None and (contract.fixed or request.known(PRODUCT) is None)
    after = sequel(market, contract, who, asked.on)
    lasting = replace(contract, fixed_until=None) if after and after.start > asked.on else None
    today = own_quote(market, lasting, who, asked.on) if lasting else None
    return OwnYear(
        contract, year, today or year, rough, money.own_basis(contract, year, after, rough=rough)
    )


def large_lists(request: Request, asked: Enquiry) -> list[Quote]:
    """The year on each large supplier's ordinary list that has a price, cheapest first."""
    market, who = request.market, asked.household
    large = (name for name, supplier in market.suppliers.items() if supplier.large)
    lists = filter(None, (market.default_list(name, who.area, asked.on) for name in large))
    years = (own_quote(market, Contract(offer_id=each.id), who, asked.on) for each in lists)
    return sorted(filter(None, years), key=lambda year: year.total)


def offered_year(request: Request, asked: Enquiry) -> Quote | None:
    """A year at the price that they were offered, or on the list that they sent."""
    sent = request.known(offered.OFFERED_LIST)
    if sent is None and request.known(offered.OFFERED_PRICE) is not None:
        prices = offered.offered_prices(request)
        sent = SentList(bands=(Band(ZERO, None, prices.price, prices.fee),))
    return quoting.priced_list(request.market, asked, sent) if sent else None


def saving_on(request: Request, own: OwnYear, offers: Ranking) -> Saving:
    """The saving in the first year in which they are free to leave, if that starts in a year."""
    now = saving(offers, own.contract, own.year)
    return after_the_term(request.market, own.contract, now) or now


def against_the_present(request: Request, asked: Enquiry, offers: Ranking) -> Answer | None:
    """The best of the offers against whatever we know of what they pay; None if that is nothing."""
    supplier, best = request.known(SUPPLIER), offers.best
    if own := own_year(request, asked):
        guessed = own.rough or asked.source.is_a_guess
        gain = saving_on(request, own, offers)
        if gain.own.on > asked.on:
            answer = money.saved_after_the_term(gain, own.at_todays_price, best)
        else:
            answer = money.saved(gain, rough=guessed)
        if own.rough and own.contract.fixed:
            answer = replace(answer, details=[*answer.details, money.SIGNED_PRICE_HOLDS])
        unsure = request.known(PRICE) is not None and request.known(WITH_VAT) is None
        verdict = money.if_net(answer.verdict) if unsure else answer.verdict
        return replace(answer, verdict=verdict, basis=own.basis)
    paid = yearly_payments(request)
    is_a_bill = last_years_cost(request) is not None
    if paid and (is_a_bill or asked.source is Source.MONEY or not supplier or is_fixed(request)):
        if asked.source is Source.ESTIMATE and paid > best.total * _BEYOND_ANY_PRICE:
            return money.paying_for_more(paid, best)
        return money.against_payments(paid, best, is_a_bill=is_a_bill)
    on_a_list = not is_fixed(request) and request.known(KIND) is not ContractKind.SPOT
    if supplier and on_a_list and (lists := large_lists(request, asked)):
        return money.saved_on_large_lists(supplier, lists, best)
    return None


def until_the_rise(request: Request) -> str | None:
    """Why a saving over the next twelve months is less than one counted from the rise."""
    rise = first_day(request, RISE_DAY)
    has_both = request.known(PRICE) is not None and request.known(NEW_PRICE) is not None
    return money.until_the_rise(rise) if rise and has_both and rise > request.today else None
