"""Keeping the clauses of the present contract, and a notice already given."""

from dataclasses import replace

from bot.dialogue import contract, watching
from bot.dialogue.advice import cases
from bot.dialogue.contract import terms
from bot.dialogue.turn import Turn
from bot.language import Facts, Particulars
from bot.views.advice import questions
from pricing.advice import Ground, Notice, Right, Tie
from tariffs.law import law_on

MAX_PENALTY = 1_000_000


def keep_clauses(turn: Turn, facts: Facts) -> bool:
    said = facts.told.particulars
    if facts.terms.fixed_until and turn.state.position:
        _forget_the_last_contract(turn)
    if (until := facts.terms.fixed_until) and (turn.state.position or facts.told.earliest_end):
        first = facts.told.earliest_end
        cases.position(turn).end_between = (first, until) if first else None
    if replace(said, penalty=None, supposes_penalty=False, fee_stays=False) == Particulars():
        return False
    if said.prolonged:
        _prolong(turn, facts)
    now, law = cases.position(turn), law_on(turn.today)
    if said.notice or said.no_notice:
        now.notice = said.notice
    now.term_from = said.term_from or now.term_from
    now.floating = now.floating if said.floating is None else said.floating
    if said.hedging is not None:
        now.hedging = said.hedging
        if said.hedging >= law[Right.HEDGING]:
            turn.preface(questions.WELL_HEDGED)
    if said.notice_months:
        now.notice_months = said.notice_months
        if said.notice_months > law[Right.NOTICE]:
            turn.preface(questions.NOTICE_TOO_LONG)
    return True


def _forget_the_last_contract(turn: Turn) -> None:
    """A term told on a later day than the notice may well be the new contract's."""
    now = cases.position(turn)
    now.term_from = None
    if now.notice and now.notice.told_on < turn.today:
        now.notice = None


def _prolong(turn: Turn, facts: Facts) -> None:
    """The term starts anew, at a price of its own, unless the prolongation can still be refused."""
    case, way = cases.case(turn), cases.way(turn).exit
    if way and way.ground is Ground.PROLONGATION:
        return
    cases.position(turn).notice = cases.position(turn).tie = None
    state, draft = turn.state, contract.own_draft(turn)
    terms.unfix(draft)
    draft.fixed = True
    if case.term_end and facts.terms.price is None:
        draft.price = draft.fee = draft.with_vat = draft.price_unit = None
    if not contract.settle(turn):
        state.contract = state.contract_as_given = None
        watching.follow_contract(turn)
    turn.preface(questions.prolonged(law_on(turn.today)))


def date_the_notice(turn: Turn, facts: Facts) -> bool:
    """The answer to when it arrived. A day that lies ahead can only be the contract's last."""
    when, today = facts.told.day, turn.today
    if when is None:
        return False
    ahead = (when.exact and when.coming - today < today - when.past) or when.past > today
    notice = Notice(today, ends=when.coming) if ahead else Notice(today, on=when.past)
    cases.position(turn).notice = notice
    return True


def keep_penalty(turn: Turn, facts: Facts) -> bool:
    said = facts.told.particulars
    figure, per = said.penalty or (facts.terms.penalty, None)
    if figure is None:
        return False
    if figure > MAX_PENALTY:
        turn.preface(questions.ODD_PENALTY)
        return False
    now = cases.position(turn)
    if said.supposes_penalty:
        now.supposed_penalty = figure, per
        return True
    now.penalty, now.penalty_per = figure, per
    if cases.case(turn).tie is None and figure:
        cases.set_tie(turn, Tie.TERM)
    return True
