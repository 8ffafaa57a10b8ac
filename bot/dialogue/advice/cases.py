"""The customer's case, from all that the conversation holds, and the changes to it."""

from dataclasses import replace
from datetime import date, timedelta

from bot.dialogue import contract, household, quoting, watching
from bot.dialogue.contract import terms
from bot.dialogue.turn import Turn
from bot.records import ContractDraft, Enquiry
from bot.records.advice import Position, as_far_as_known
from bot.views.advice import questions
from pricing.advice import Case, Party, Route, Situation, Tie, route
from pricing.contract import Contract, without_vat
from tariffs.law import law_on

# How far back and ahead each situation's day is believed.
_YEAR = timedelta(366)
_REACH = {
    Situation.RISE: (_YEAR, _YEAR),
    Situation.SIGNED: (10 * _YEAR, timedelta()),
    Situation.MOVING: (3 * _YEAR, _YEAR),
    Situation.LAST_RESORT: (_YEAR, timedelta(31)),
}


def position(turn: Turn) -> Position:
    """To be changed in place. A situation that has lapsed is gone from it."""
    held = turn.state.position or Position()
    turn.state.position = held.as_of(turn.today)
    return turn.state.position


def catch_up(turn: Turn) -> None:
    """Once a rise that they told of has come, the price that they gave before it is history."""
    state, held = turn.state, turn.state.position
    if held is None or held.awaited_rise is None or held.awaited_rise > turn.today:
        return
    risen = held.in_force(state.contract, turn.today)
    held.told_on = held.day
    if risen != state.contract:
        draft = contract.own_draft(turn)
        draft.price, draft.fee = (risen.price, risen.fee) if risen else (None, None)
        draft.price_unit, draft.with_vat = None, False if risen else None
        state.contract = state.contract_as_given = None
        if not contract.settle(turn):
            watching.follow_contract(turn)


def enquiry(turn: Turn) -> Enquiry | None:
    asked = household.enquiry_of(turn, turn.state.draft)
    return asked and quoting.as_of_today(turn, asked)


def case(turn: Turn) -> Case:
    state, asked = turn.state, enquiry(turn)
    known = as_far_as_known(state.contract, state.contract_draft)
    home = asked.household if asked else None
    held = state.position or Position()
    told = held.case(turn.market, known, home, turn.today)
    supposed = held.supposed_penalty
    return replace(told, penalty=supposed[0], penalty_per=supposed[1]) if supposed else told


def way(turn: Turn) -> Route:
    return route(law_on(turn.today), case(turn), turn.today)


def set_situation(turn: Turn, situation: Situation | None) -> None:
    turn.state.position = position(turn).in_situation(situation, turn.today)


def is_believable(situation: Situation, day: date, today: date) -> bool:
    back, ahead = _REACH[situation]
    return today - back <= day <= today + ahead


def set_day(turn: Turn, day: date) -> None:
    if position(turn).situation is None:
        set_situation(turn, case(turn).situation)
    now = position(turn)
    if now.situation is None:
        return
    if is_believable(now.situation, day, turn.today):
        _own_up(turn, now.day, day)
        now.day, now.way_told = day, now.way_told and day == now.day
    else:
        turn.preface(questions.odd_day(day))


def set_supply_from(turn: Turn, day: date) -> None:
    now = position(turn)
    if (now.day or date.min) <= day <= turn.today + 3 * _YEAR:
        _own_up(turn, now.supply_from, day)
        now.supply_from = day
    else:
        turn.preface(questions.odd_day(day))


def _own_up(turn: Turn, known: date | None, day: date) -> None:
    if known and known != day:
        turn.preface(questions.corrected(known, day))


def set_tie(turn: Turn, tie: Tie) -> None:
    fixed = tie is Tie.TERM
    position(turn).tie = None if fixed else tie
    known = case(turn).contract
    if fixed != bool(known and (known.fixed or known.fixed_until)):
        draft = contract.own_draft(turn)
        terms.unfix(draft)
        draft.fixed = fixed
        contract.settle(turn)


def set_party(turn: Turn, party: Party) -> None:
    position(turn).party = party
    draft = turn.state.draft
    draft.business, draft.maybe_business = party is not Party.CONSUMER, False


def announced(turn: Turn) -> ContractDraft:
    now = position(turn)
    now.announced = now.announced or ContractDraft()
    return now.announced


def settle_announced(turn: Turn) -> None:
    """A rise seldom touches the fee, so one that is not given is taken to stay."""
    now, old = position(turn), case(turn).contract or Contract()
    draft = announced(turn)
    price, fee = terms.per_mwh(draft), terms.plausible_fee(draft)
    if price is None or draft.with_vat is None:
        now.raised = None
        return
    vat = turn.market.taxes_on(turn.today).vat_percent * draft.with_vat
    staying = contract.USUAL_FEE if old.fee is None else old.fee
    now.raised = Contract(
        supplier=draft.supplier or old.supplier,
        price=without_vat(price, vat),
        fee=staying if fee is None else without_vat(fee, vat),
    )
