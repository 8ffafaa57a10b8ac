"""More or less gas than now: shown beside the present figure, unless it has really changed."""

from decimal import Decimal

from bot.dialogue import composing, flows, focus, household, quoting
from bot.dialogue.feature import Feature, simply
from bot.dialogue.flows import Flow
from bot.dialogue.turn import Turn
from bot.language import Facts, Intent
from bot.views import what_ifs
from pricing.what_if import HARD_WINTER, scaled, what_if


def keep(turn: Turn, facts: Facts) -> Flow | None:
    change, draft = facts.change, turn.state.draft
    if change is None:
        return None
    turn.covered |= {facts.topic}
    if change.lasting and draft.consumption:
        changed = scaled(draft.consumption, change.factor)
        turn.preface(what_ifs.changed(draft.consumption, changed))
        draft.consumption = changed
        return household.QUOTE
    turn.state.what_if = change.factor
    return WHAT_IF


def _hard_winter(turn: Turn) -> None:
    turn.state.what_if = turn.state.what_if or HARD_WINTER
    flows.pursue(turn, WHAT_IF)


def _show(turn: Turn) -> None:
    state = turn.state
    factor, state.what_if = state.what_if or Decimal(1), None
    enquiry, last = household.enquiry_of(turn, state.draft), turn.last_quote()
    if enquiry is None:
        return
    quoted = last and last.enquiry.household == enquiry.household
    if not quoted and quoting.give(turn, enquiry) is None:
        return
    now = focus.shown(turn) or composing.leading(turn.market, enquiry)
    turn.say(what_ifs.beside(enquiry, what_if(turn.market, now, factor, state.contract)))


WHAT_IF = Flow("what_if", household.SLOTS, _show, has_priority=True)
FEATURE = Feature(keep=keep, wishes={Intent.HARD_WINTER: simply(_hard_winter)}, flows=(WHAT_IF,))
