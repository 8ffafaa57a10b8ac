"""What the price of a customer's own contract assumes, wherever that price is shown."""

from datetime import date

from bot.views import words
from bot.views.advice.legal import by
from bot.views.czech import NBSP, crowns, day, number
from pricing import Household, Market, Offer
from pricing.advice.case import listed_rise
from pricing.advice.exits import rise_exit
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


def known_rise(market: Market, contract: Contract, household: Household, on: date) -> list[str]:
    """One line, while a rise that the catalogue knows of can still be left for free."""
    offer_id, law = contract.followed_offer, law_on(on)
    rise = listed_rise(market, offer_id, household, on) if offer_id else None
    last = rise_exit(law, rise).deadline if rise else None
    if rise is None or last is None or last.day < on or household.business:
        return []
    return [
        f"<b>Váš dodavatel od {day(rise)} zdražuje.</b> Bez pokuty jde odejít výpovědí odeslanou "
        f"{by(last, on)}; než ji pošlete: /poradit"
    ]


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
