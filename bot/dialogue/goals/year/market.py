"""Where wholesale prices have been, and what they mean for someone on a spot price."""

from dataclasses import replace
from decimal import Decimal

from bot.dialogue import quoting
from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts.contract import FEE, KIND
from bot.dialogue.facts.energy import MARGIN
from bot.dialogue.facts.household import enquiry, known_enquiry
from bot.dialogue.goals.shared.example import A_HEATED_HOME
from bot.dialogue.goals.shared.passing import in_passing
from bot.records import Reply
from bot.records.charts import WholesaleChart
from bot.views import quotes
from bot.views.answers import Answer
from bot.views.year import market as views
from pricing import rank
from pricing.advice import ContractKind
from pricing.wholesale import cheapest_fixes, known_months, spot_costs


@Goal("outlook", "Vývoj cen", general=True)
def outlook(request: Request) -> Answer:
    """Wholesale prices beside the fixed offers for their household, or else a heated home."""
    asked = known_enquiry(request.scoped(apart=True))
    household = asked.household if asked else A_HEATED_HOME
    ranking = rank(request.market, household, request.today)
    months = known_months(ranking)
    if not months:
        return views.no_means()
    chart = WholesaleChart(kind="wholesale", household=household, on=request.today)
    answer = views.outlook(months, cheapest_fixes(ranking), household, theirs=asked is not None)
    return replace(answer, attached=[Reply(html=views.CAPTION, chart=chart)])


@Goal("spot", "Co mě stojí spot?")
def spot(request: Request) -> Answer:
    """What a spot contract would cost them.

    Until they tell their margin there is none, so the cost is the least that it can be.
    """
    asked, margin = enquiry(request), request.known(MARGIN)
    offers = quoting.wanted_ranking(request.market, asked)
    costs = spot_costs(offers, margin or Decimal(0), request.get(FEE))
    if costs is None:
        return views.no_means()
    answer = views.spot(costs, margin)
    fix = costs.fix or costs.last_year
    return replace(
        answer,
        details=[
            *answer.details,
            in_passing(request),
            *(quotes.warnings(fix) if costs.fix else ()),
        ],
        basis=[*answer.basis, *quotes.basis(asked, fix)[: None if costs.fix else 1]],
        question=MARGIN.name,
    )


def is_on_spot(request: Request) -> bool:
    kind = request.known(KIND)
    return kind is ContractKind.SPOT or (kind is None and request.known(MARGIN) is not None)
