"""The flows that end in a deadline, a verdict or a letter."""

from bot.dialogue import contract, flows, household
from bot.dialogue.advice import cases, slots
from bot.dialogue.flows import Flow
from bot.dialogue.turn import Turn
from bot.views import quotes
from bot.views.advice import letters, verdict
from bot.views.bills import check
from pricing import Refusal
from pricing.advice import Exit, Ground, Situation, Tie
from pricing.advice.verdict import early_start
from tariffs.law import law_on


def _advise(turn: Turn) -> None:
    """With all that is known by now: the way out, and a verdict if there is enough for one."""
    contract.settle(turn)
    case, enquiry, today = cases.case(turn), cases.enquiry(turn), turn.today
    cases.position(turn).way_told = case.situation is not None
    last = turn.last_quote()
    reference = (
        last.reference if last and enquiry and last.enquiry.household == enquiry.household else None
    )
    try:
        message = verdict.answer(turn.market, case, enquiry, today, reference)
    except Refusal as refusal:
        turn.say(quotes.refused(refusal))
        message = verdict.answer(turn.market, case, None, today)
    turn.say(message)


def _weigh(turn: Turn) -> None:
    """A deadline never waits behind questions about prices."""
    case, way = cases.case(turn), cases.way(turn)
    now = cases.position(turn)
    nearly_whole = household.known(turn) and now.announced and now.announced.price
    urgent = case.situation is not None and not (now.way_told or nearly_whole)
    if urgent or way.exit is None or not verdict.is_priced(case, way):
        _advise(turn)
        return
    flow = _for_a_verdict(turn)
    if not (now.way_told or turn.replies) and any(slot.missing(turn) for slot in flow.slots):
        turn.prefaces += verdict.meanwhile(case, way, turn.today)
    flows.pursue(turn, flow)


def _for_a_verdict(turn: Turn) -> Flow:
    case = cases.case(turn)
    if case.situation is Situation.LAST_RESORT:
        return _BY_HOUSEHOLD
    if case.situation is Situation.RISE:
        return _BY_NEW_PRICE
    too_late_to_break = case.term_end and case.term_end < early_start(
        law_on(turn.today), turn.today
    )
    return _BY_SEQUEL if too_late_to_break else _BY_PRICE


def _write(turn: Turn) -> None:
    case, way, law = cases.case(turn), cases.way(turn), law_on(turn.today)
    # Whoever does not know when their term ends can still refuse its prolongation.
    exit_ = way.exit or (Exit(Ground.PROLONGATION) if case.tie is Tie.TERM else None)
    if exit_ and exit_.ground is not Ground.LAST_RESORT:
        turn.say(letters.leaving(law, case, way, exit_, turn.today))
    else:
        turn.preface(letters.NONE_NEEDED if exit_ else letters.WHICH_UNKNOWN)
        turn.say(verdict.answer(turn.market, case, None, turn.today))


def _ask_the_penalty(turn: Turn) -> None:
    turn.say(letters.penalty(law_on(turn.today), cases.case(turn), turn.today))


def _complain(turn: Turn) -> None:
    turn.say(check.complaint(turn.state, turn.market, turn.today))


def _revoke(turn: Turn) -> None:
    turn.say(letters.mandate(turn.today))


DATES = Flow("dates", slots.OF_THE_POSITION, _advise)
ADVICE = Flow(contract.ADVICE, slots.OF_THE_POSITION, _weigh)
LETTER = Flow(slots.LETTER, slots.OF_THE_POSITION, _write)
PENALTY = Flow("penalty_letter", (slots.PARTY,), _ask_the_penalty, has_priority=True)
COMPLAINT = Flow("complaint", (), _complain, has_priority=True)
MANDATE = Flow("mandate_letter", (), _revoke, has_priority=True)
LETTERS = (LETTER, PENALTY, COMPLAINT, MANDATE)
_BY_HOUSEHOLD = Flow("verdict_by_household", household.SLOTS, _advise)
_BY_SEQUEL = Flow("verdict_by_sequel", (*household.SLOTS, slots.SUPPLIER), _advise)
_BY_PRICE = Flow("verdict_by_price", (*contract.SLOTS, *household.SLOTS, slots.SUPPLIER), _advise)
_BY_NEW_PRICE = Flow(
    "verdict_by_new_price", (slots.NEW_PRICE, slots.NEW_VAT, *household.SLOTS), _advise
)
FLOWS = (DATES, ADVICE, *LETTERS, _BY_HOUSEHOLD, _BY_SEQUEL, _BY_PRICE, _BY_NEW_PRICE)


def under_way(turn: Turn) -> Flow | None:
    return next((flow for flow in FLOWS if flow.name == turn.state.flow), None)
