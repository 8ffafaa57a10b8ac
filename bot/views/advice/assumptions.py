"""What the price of a customer's own contract assumes, wherever that price is shown."""

from datetime import date

from bot.records import Enquiry
from bot.views import words
from bot.views.advice.legal import by
from bot.views.czech import NBSP, crowns, day, number
from pricing import Household, Market, Offer
from pricing.advice.case import listed_rise
from pricing.advice.exits import prolongation_exit, rise_exit
from pricing.contract import Contract, Sequel, sequel, withdrawn_list
from pricing.money import ZERO
from pricing.seasons import DAY
from tariffs.law import law_on


def assumed(market: Market, contract: Contract, household: Household, on: date) -> list[str]:
    """At most one line."""
    if gone := withdrawn_list(market, contract, household.area, on):
        return [_withdrawn(gone)]
    after = sequel(market, contract, household, on)
    return [_after_term(after, on)] if after else []


def known_rise(market: Market, enquiry: Enquiry) -> date | None:
    """The day on which the list that they follow gets dearer."""
    offer_id = enquiry.contract.followed_offer if enquiry.contract else None
    return listed_rise(market, offer_id, enquiry.household, enquiry.on) if offer_id else None


def rise_deadline(enquiry: Enquiry, rise: date | None) -> list[str]:
    if rise is None:
        return ["<b>Při zdražení jde odejít bez pokuty</b>, ale jen do určitého dne: /poradit"]
    last = rise_exit(law_on(enquiry.on), rise).deadline
    term_end = enquiry.contract and enquiry.contract.fixed_until
    if term_end and enquiry.on <= term_end < rise:
        return [term_deadline(enquiry, term_end)]
    if last is None or enquiry.household.business:
        way = "Co s tím"
    elif last.day < enquiry.on:
        way = f"Lhůta k odchodu kvůli tomu uplynula {day(last.day)}; co dál"
    else:
        way = f"Bez pokuty jde odejít výpovědí odeslanou {by(last, enquiry.on)}; než ji pošlete"
    return [f"<b>Váš dodavatel od {day(rise)} zdražuje.</b> {way}: /poradit"]


def term_deadline(enquiry: Enquiry, term_end: date) -> str:
    last = prolongation_exit(law_on(enquiry.on), term_end).deadline
    if last is None or enquiry.household.business:
        way = "Co dál"
    elif last.day < enquiry.on:
        way = f"Lhůta k odmítnutí prodloužení uplynula {day(last.day)}; co dál"
    else:
        way = f"Prodloužení jde odmítnout {by(last, enquiry.on)}; co udělat"
    return f"Do konce fixace {day(term_end)} bývá za odchod pokuta. {way}: /poradit"


def _withdrawn(offer: Offer) -> str:
    return (
        f"⚠️ <b>Váš ceník {words.name(offer)} už dodavatel nenabízí.</b> Počítám s jeho poslední "
        "známou cenou. Tu dnešní si ověřte a napište mi ji: /smlouva"
    )


def _after_term(after: Sequel, on: date) -> str:
    source = (
        f"ceník {words.name(after.offer)}"
        if after.theirs
        else "střední cenu trhu bez fixace, protože ceník vašeho dodavatele neznám"
    )
    price, fee = after.band.price or ZERO, after.band.fee or ZERO
    return (
        f"Fixace {'končí' if after.start > on else 'skončila'} {day(after.start - DAY)}. "
        f"Od {day(after.start)} předpokládám {source}: {number(price, 2)}{NBSP}Kč/MWh "
        f"a {crowns(fee)} měsíčně bez DPH."
    )
