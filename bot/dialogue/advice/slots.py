"""What advice asks for. Each is missing only where a deadline or the verdict turns on it."""

from contextlib import suppress
from dataclasses import replace
from datetime import timedelta

from bot.chat.messages import Message
from bot.dialogue import contract
from bot.dialogue.advice import cases, particulars
from bot.dialogue.contract import terms
from bot.dialogue.flows import Slot
from bot.dialogue.turn import Turn
from bot.language import Expecting, Facts, Intent, Whose
from bot.records import Question
from bot.views import contract_questions
from bot.views.advice import exits, questions
from pricing import Refusal, rank
from pricing.advice import Ground, Party, Situation, Tie, Verdict, advise
from pricing.advice.case import last_lawful_day
from pricing.seasons import year_after
from tariffs.law import law_on

LETTER = "letter"
# Nobody waits longer than this from a signature for the supply to start.
_LONGEST_WAIT = timedelta(366)


def _lacks_party(turn: Turn) -> bool:
    draft, now = turn.state.draft, cases.position(turn)
    return now.party is None and (draft.business or draft.maybe_business or now.maybe_business)


def _assume_fewer_rights(turn: Turn) -> None:
    cases.position(turn).party = Party.SOLE_TRADER


def _lacks_day(turn: Turn) -> bool:
    """The last resort can be left at any time, so its first day is not asked for."""
    case, way = cases.case(turn), cases.way(turn).exit
    dated = (Ground.RISE, Ground.WITHDRAWAL, Ground.MOVING)
    return case.day is None and way is not None and way.ground in dated


def _lacks_supply_from(turn: Turn) -> bool:
    way = cases.way(turn).exit
    undated = way is not None and way.ground is Ground.NEW_SUPPLY and way.deadline is None
    return undated and not cases.position(turn).supply_undated


def _leave_supply_undated(turn: Turn) -> None:
    cases.position(turn).supply_undated = True


def _assume_supply_runs(turn: Turn) -> None:
    now = cases.position(turn)
    if now.day and now.day + _LONGEST_WAIT < turn.today:
        cases.set_situation(turn, None)
        turn.preface(questions.SIGNED_LONG_AGO)


def _fill_supply_from(turn: Turn, facts: Facts) -> bool:
    not_yet = Intent.NO in facts.intents and facts.told.day is None
    if not_yet:
        _leave_supply_undated(turn)
    return not_yet


def _lacks_notice_day(turn: Turn) -> bool:
    notice, way = cases.case(turn).notice, cases.way(turn).exit
    return bool(notice and way and way.ground is Ground.GIVEN and not (way.ends or notice.on))


def _lacks_last_day(turn: Turn) -> bool:
    case = cases.case(turn)
    return case.tie is Tie.TERM and case.term_end is None and _needs_a_tie(turn)


def _is_overlong(turn: Turn) -> bool:
    return cases.case(turn).overlong(law_on(turn.today), turn.today) and _needs_a_tie(turn)


def _fill_term_from(turn: Turn, facts: Facts) -> bool:
    when = facts.told.day
    if when is None or when.past > turn.today + _LONGEST_WAIT or facts.terms.fixed_until:
        return False
    cases.position(turn).term_from = when.past
    _shorten_the_term(turn)
    return True


def _shorten_the_term(turn: Turn) -> None:
    case, law = cases.case(turn), law_on(turn.today)
    if case.term_from and case.overlong(law, turn.today):
        end = contract.own_draft(turn).fixed_until = last_lawful_day(law, case.term_from)
        contract.settle(turn)
        turn.preface(questions.shortened(law, end))


def _needs_a_tie(turn: Turn) -> bool:
    """A company is told at once that the rights are not its own; only its letter needs more."""
    case = cases.case(turn)
    wanted = case.party is not Party.COMPANY or turn.state.flow == LETTER
    way = cases.way(turn).exit
    undated = way is None or (way.ground is Ground.GIVEN and way.ends is None)
    return wanted and undated and not case.signed_at_a_branch


def _ask_tie(turn: Turn) -> Message:
    case = cases.case(turn)
    return questions.tie(case, cases.way(turn), turn.today, for_letter=turn.state.flow == LETTER)


def _ask_day(turn: Turn) -> Message:
    """The rule comes before the question, unless a topic's answer has just given it."""
    case, way = cases.case(turn), cases.way(turn).exit
    fresh = not turn.replies and turn.state.question != Question.DAY
    if way and fresh and way.deadline is None and turn.state.flow != LETTER:
        turn.preface(exits.opening(law_on(turn.today), case, way, turn.today))
    return questions.day_of(case.situation or Situation.RISE, turn.today)


def _ask_vat(turn: Turn) -> Message:
    draft = cases.announced(turn)
    return questions.new_vat(draft, terms.unit_of(draft))


def _assume_vat(turn: Turn) -> None:
    """The lower price, which makes a change look less tempting."""
    draft = cases.announced(turn)
    draft.with_vat = draft.vat_assumed = True
    cases.settle_announced(turn)


def _as_announced(facts: Facts) -> Facts:
    return replace(facts, terms=replace(facts.terms, whose=Whose.ANNOUNCED))


def _lacks_supplier(turn: Turn) -> bool:
    """Their open-ended list prices the months after a term, unless the verdict is to break it."""
    contract.settle(turn)
    case, enquiry = cases.case(turn), cases.enquiry(turn)
    soon = case.term_end is not None and case.term_end < year_after(turn.today)
    if not soon or enquiry is None or (case.contract and case.contract.supplier):
        return False
    with suppress(Refusal):
        ranking = rank(turn.market, enquiry.household, turn.today)
        advice = advise(turn.market, law_on(turn.today), case, ranking)
        return advice is not None and advice.verdict is not Verdict.LEAVE_EARLY
    return False


def _ask_supplier(turn: Turn) -> Message:
    contract.own_draft(turn)
    return questions.supplier(contract_questions.supplier(turn.suppliers, 0))


PARTY = Slot(
    Question.PARTY,
    lambda _turn: questions.PARTY,
    _lacks_party,
    unknown=_assume_fewer_rights,
)
DAY = Slot(Question.DAY, _ask_day, _lacks_day, Expecting.DAY)
SUPPLY_FROM = Slot(
    Question.SUPPLY_FROM,
    lambda turn: questions.supply_from(cases.case(turn), cases.way(turn), turn.today),
    _lacks_supply_from,
    Expecting.DAY,
    _fill_supply_from,
    _leave_supply_undated,
    _assume_supply_runs,
)
TIE = Slot(
    Question.TIE,
    _ask_tie,
    lambda turn: cases.case(turn).tie is None and _needs_a_tie(turn),
    Expecting.TERM_END,
)
LAST_DAY = Slot(
    Question.LAST_DAY,
    lambda _turn: questions.LAST_DAY,
    _lacks_last_day,
    Expecting.TERM_END,
)
TERM_FROM = Slot(
    Question.TERM_FROM,
    lambda turn: questions.term_from(law_on(turn.today)),
    _is_overlong,
    Expecting.DAY,
    _fill_term_from,
    work_out=_shorten_the_term,
)
NOTICE_DAY = Slot(
    Question.NOTICE_DAY,
    lambda turn: questions.notice_day(turn.today),
    _lacks_notice_day,
    Expecting.DAY,
    particulars.date_the_notice,
)
NEW_PRICE = Slot(
    Question.NEW_PRICE,
    lambda _turn: questions.NEW_PRICE,
    lambda turn: cases.case(turn).raised is None and cases.announced(turn).price is None,
    Expecting.CONTRACT,
    construe=_as_announced,
)
NEW_VAT = Slot(
    Question.NEW_VAT,
    _ask_vat,
    lambda turn: cases.case(turn).raised is None and cases.announced(turn).price is not None,
    Expecting.CONTRACT,
    unknown=_assume_vat,
    construe=_as_announced,
)
SUPPLIER = replace(contract.SLOTS[0], prompt=_ask_supplier, missing=_lacks_supplier)
OF_THE_POSITION = (PARTY, DAY, SUPPLY_FROM, TIE, LAST_DAY, TERM_FROM, NOTICE_DAY)
