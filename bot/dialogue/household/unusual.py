"""A supply point that uses no gas, and two homes in one message."""

from bot.dialogue import quoting
from bot.dialogue.flows import Flow
from bot.dialogue.household.drafts import absorb, enquiry_of
from bot.dialogue.household.slots import PLACE
from bot.dialogue.turn import Turn
from bot.language import Facts, Figure, Place
from bot.records import Draft
from bot.views import households
from pricing import cheapest
from pricing.money import ZERO
from pricing.outside import standing_fees


def _show_fees(turn: Turn) -> None:
    draft = turn.state.draft
    if draft.area:
        fees = standing_fees(turn.market, draft.area, turn.today, turn.state.contract)
        turn.say(households.no_gas(fees, draft.area, draft.place))


NO_GAS = Flow("no_gas", (PLACE,), _show_fees, has_priority=True)


def quote_homes(turn: Turn, homes: tuple[tuple[Figure, Place], ...]) -> None:
    """The first is quoted here. The second becomes the household, for the flow to quote."""
    drafts = [Draft(ztp=turn.state.draft.ztp) for _ in homes]
    for draft, (figure, place) in zip(drafts, homes, strict=True):
        absorb(draft, Facts(figure=figure, place=place))
    first, second = (enquiry_of(turn, draft) for draft in drafts)
    turn.state.draft = drafts[1]
    turn.preface(households.FIRST_HOME)
    if first and second and quoting.give(turn, first):
        years = (cheapest(turn.market, each.household, turn.today).best for each in (first, second))
        turn.preface(households.second_home(sum((year.total for year in years), ZERO)))
