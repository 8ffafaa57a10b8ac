"""More or less gas than now, or another price of it: shown beside the present figure."""

from decimal import Decimal

from bot.dialogue import composing, flows, focus, household, quoting
from bot.dialogue.feature import Feature, simply
from bot.dialogue.flows import Flow
from bot.dialogue.turn import ABOUT_CHOOSING, Turn
from bot.language import Facts, Intent
from bot.records import Enquiry
from bot.views import what_ifs
from pricing import Quote, Term, rank
from pricing.what_if import HARD_WINTER, scaled, what_if

_OF_PRICES_TO_COME = {"outlook", "price_rise", "price_guarantee", "whole_term", "season"}


def keep(turn: Turn, facts: Facts) -> Flow | None:
    change, draft = facts.change, turn.state.draft
    if facts.price_move is not None:
        turn.covered |= {facts.topic} & _OF_PRICES_TO_COME | ABOUT_CHOOSING
        turn.state.price_move = facts.price_move
        return PRICE_MOVE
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
    if enquiry := _quoted(turn):
        now = focus.shown(turn) or composing.leading(turn.market, enquiry)
        turn.say(what_ifs.beside(enquiry, what_if(turn.market, now, factor, state.contract)))


def _show_price_move(turn: Turn) -> None:
    """The offer in focus stands for its kind, against the cheapest of the other kind."""
    state = turn.state
    factor, state.price_move = state.price_move or Decimal(1), None
    if (enquiry := _quoted(turn)) is None:
        return
    ranking, shown = rank(turn.market, enquiry.household, turn.today), focus.shown(turn)

    def of_kind(term: Term) -> Quote | None:
        return shown if shown and term.admits(shown.offer) else next(iter(ranking.only(term)), None)

    fixed, floating = of_kind(Term.FIXED), of_kind(Term.NONE)
    if fixed and floating:
        turn.say(what_ifs.price_moved(enquiry, fixed, floating, factor, state.reference))
    else:
        turn.preface(what_ifs.NOTHING_TO_WEIGH)


def _quoted(turn: Turn) -> Enquiry | None:
    """The household, which gets its quote first if it has had none."""
    enquiry, last = household.enquiry_of(turn, turn.state.draft), turn.last_quote()
    if enquiry is None or (last and last.enquiry.household == enquiry.household):
        return enquiry
    return enquiry if quoting.give(turn, enquiry) else None


WHAT_IF = Flow("what_if", household.SLOTS, _show, has_priority=True)
PRICE_MOVE = Flow("price_move", household.SLOTS, _show_price_move, has_priority=True)
FEATURE = Feature(
    keep=keep, wishes={Intent.HARD_WINTER: simply(_hard_winter)}, flows=(WHAT_IF, PRICE_MOVE)
)
