"""The flows that end in a deadline, a verdict or a letter."""

from bot.dialogue import contract, flows, household, quoting
from bot.dialogue.advice import cases, reminders, slots
from bot.dialogue.flows import Flow
from bot.dialogue.turn import Turn
from bot.records import Enquiry
from bot.views import quotes
from bot.views.advice import letters, questions, verdict
from bot.views.bills import check
from pricing import Refusal
from pricing.advice import Exit, Ground, Situation, Tie
from pricing.advice.exits import NEED_NO_LETTER
from pricing.advice.verdict import early_start
from tariffs.law import law_on


def _advise(turn: Turn) -> None:
    """With all that is known by now: the way out, and a verdict if there is enough for one."""
    contract.settle(turn)
    turn.state.narrowing = None  # A supplier named on the way here was not asked about.
    now = cases.position(turn)
    if now.announced:
        cases.settle_announced(turn)
    case, enquiry, today = cases.case(turn), cases.enquiry(turn), turn.today
    now.way_told = case.situation is not None
    guessed = now.raised and now.announced and now.announced.fee is None
    if enquiry and guessed and not (case.contract and case.contract.fee is not None):
        turn.preface(questions.fee_assumed(contract.USUAL_FEE))
    if now.supposed_penalty:
        now.supposed_penalty = None
        turn.preface(questions.SUPPOSING)
    reminders.warn_if_late(turn)
    try:
        reference = _reference(turn, enquiry) if enquiry else None
        message = verdict.answer(turn.market, case, enquiry, today, reference)
    except Refusal as refusal:
        turn.say(quotes.refused(refusal))
        message = verdict.answer(turn.market, case, None, today)
    turn.say(message)


def _reference(turn: Turn, enquiry: Enquiry) -> str:
    """Of a quote for this household, which the button for signing goes by."""
    last = turn.last_quote()
    if last and last.enquiry.household == enquiry.household:
        return last.reference
    return quoting.record(turn.scene, turn.chat, enquiry).reference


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
    if case.situation is Situation.LAST_RESORT or case.notice:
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
    in_a_term = case.tie is Tie.TERM and not case.signed_at_a_branch
    exit_ = way.exit or (Exit(Ground.PROLONGATION) if in_a_term else None)
    if exit_ and exit_.ground not in NEED_NO_LETTER:
        turn.say(letters.leaving(law, case, way, exit_, turn.today))
    else:
        if not case.signed_at_a_branch:
            turn.preface(letters.NONE_NEEDED if exit_ else letters.WHICH_UNKNOWN)
        turn.say(verdict.answer(turn.market, case, None, turn.today))


def _ask_the_penalty(turn: Turn) -> None:
    turn.say(letters.penalty(law_on(turn.today), cases.case(turn), turn.today))


def _object(turn: Turn) -> None:
    turn.say(letters.objection(law_on(turn.today), cases.case(turn), cases.way(turn), turn.today))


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
OBJECTION = Flow("objection_letter", (slots.PARTY, slots.DAY), _object, has_priority=True)
LETTERS = (LETTER, PENALTY, OBJECTION, COMPLAINT, MANDATE)
_BY_HOUSEHOLD = Flow("verdict_by_household", household.SLOTS, _advise)
_BY_SEQUEL = Flow("verdict_by_sequel", (*household.SLOTS, slots.SUPPLIER), _advise)
_BY_PRICE = Flow("verdict_by_price", (*contract.SLOTS, *household.SLOTS, slots.SUPPLIER), _advise)
_BY_NEW_PRICE = Flow(
    "verdict_by_new_price", (slots.NEW_PRICE, slots.NEW_VAT, *household.SLOTS), _advise
)
FLOWS = (DATES, ADVICE, *LETTERS, _BY_HOUSEHOLD, _BY_SEQUEL, _BY_PRICE, _BY_NEW_PRICE)


def under_way(turn: Turn) -> Flow | None:
    return next((flow for flow in FLOWS if flow.name == turn.state.flow), None)
