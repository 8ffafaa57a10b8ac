"""Whether a heat pump or direct electric heating would be cheaper to run than their gas."""

from dataclasses import replace

from bot.dialogue import quoting
from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts import home
from bot.dialogue.facts.energy import POWER_PRICE, POWER_USE
from bot.dialogue.facts.household import enquiry
from bot.dialogue.goals.shared.own import own_year
from bot.views import quotes
from bot.views.answers import Answer
from bot.views.year import heating as views
from pricing.heating import OwnFigures, compare_heating
from tariffs.electricity import electricity_prices


@Goal("heating", "Plyn, nebo čerpadlo?")
def heating(request: Request) -> Answer:
    """Compare electric heating with their contract or, if that is unknown, the cheapest offer."""
    asked, described = enquiry(request), home.described(request)
    own = own_year(request, asked)
    gas = own.year if own else quoting.wanted_ranking(request.market, asked).best
    figures = OwnFigures(pump_mwh=request.known(POWER_USE), per_mwh=request.known(POWER_PRICE))
    compared = compare_heating(request.market, gas, described, electricity_prices(), figures)
    if compared is None:
        return views.nothing_to_replace()
    answer = views.answer(compared, gas, figures, theirs=own is not None)
    return replace(
        answer,
        basis=[*answer.basis, *(own.basis if own else ()), quotes.basis(asked, gas)[0]],
        shows=[POWER_USE.name, POWER_PRICE.name],
    )
