"""A supply point that uses no gas, and two homes in one message."""

from contextlib import suppress
from decimal import Decimal

from bot.dialogue import flows, quoting
from bot.dialogue.flows import Flow
from bot.dialogue.household.drafts import absorb, enquiry_of
from bot.dialogue.household.slots import PLACE
from bot.dialogue.turn import Turn
from bot.language import Facts, Figure, Place
from bot.records import Draft
from bot.views import households
from pricing import Refusal, cheapest
from pricing.outside import standing_fees


def _show_fees(turn: Turn) -> None:
    draft = turn.state.draft
    if draft.area:
        fees = standing_fees(turn.market, draft.area, turn.today, turn.state.contract)
        turn.say(households.no_gas(fees, draft.area, draft.place))


NO_GAS = Flow("no_gas", (PLACE,), _show_fees, has_priority=True)


def quote_homes(turn: Turn, homes: tuple[tuple[Figure, Place], ...]) -> None:
    """The second stays as the household."""
    totals: list[Decimal] = []
    for figure, place in homes:
        draft = turn.state.draft = Draft(ztp=turn.state.draft.ztp)
        absorb(draft, Facts(figure=figure, place=place))
        if enquiry := enquiry_of(turn, draft):
            with suppress(Refusal):
                totals.append(cheapest(turn.market, enquiry.household, turn.today).best.total)
            turn.preface(households.which_home(totals, first=(figure, place) == homes[0]))
            quoting.give(turn, enquiry)
    flows.leave(turn)
