"""What the price of a customer's own contract assumes, wherever that price is shown."""

from datetime import date

from bot.views import words
from bot.views.czech import NBSP, crowns, day, number
from pricing import Household, Market, Offer
from pricing.contract import Contract, Sequel, sequel, withdrawn_list
from pricing.money import ZERO
from pricing.seasons import DAY


def assumed(market: Market, contract: Contract, household: Household, on: date) -> list[str]:
    """What is assumed about the contract's price, in at most one line."""
    if gone := withdrawn_list(market, contract, household.area, on):
        return [_withdrawn(gone)]
    after = sequel(market, contract, household, on)
    return [_after_term(after, on)] if after else []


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
        f"Fixace {'končí' if after.start > on else 'byla sjednána do'} {day(after.start - DAY)}. "
        f"Od {day(after.start)} předpokládám {source}: {number(price, 2)}{NBSP}Kč/MWh "
        f"a {crowns(fee)} měsíčně bez DPH."
    )
