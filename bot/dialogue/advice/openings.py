"""The ways into the advice: commands, buttons, a topic's answer and a document."""

from datetime import date

from bot.chat.messages import Message
from bot.dialogue import flows, household, quoting
from bot.dialogue.advice import answers, cases, heeding, requests, slots, standing
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Facts, Letter
from bot.records import ContractDraft, Question
from bot.views.advice import letters, questions, verdict
from bot.views.alerts import WATCHED
from pricing.advice import Ground, Notice, Party, Situation, Tie

_LETTERS = {"complaint": Letter.COMPLAINT, "brokers": Letter.MANDATE}


def advise(turn: Turn, reference: str = "", topic: str = "") -> None:
    """For the household of a quote, or of the watch that a push came from."""
    if reference == WATCHED:
        if watch := turn.store.watches.get(turn.chat):
            turn.state.draft = household.draft_of(watch.subject.enquiry)
    elif reference:
        turn.state.draft = household.draft_of(quoting.reopened(turn, reference))
    heeding.take_up(turn, heeding.SUBJECTS.get(topic))
    flows.pursue(turn, answers.ADVICE)


def advise_as_told(turn: Turn, facts: Facts) -> None:
    if not heeding.is_about_an_offer(facts):
        advise(turn)


def write(turn: Turn, topic: str = "") -> None:
    heeding.take_up(turn, heeding.SUBJECTS.get(topic))
    named = Letter(topic) if topic in heeding.APART else None
    flows.pursue(turn, heeding.letter_for(turn, named))


def write_as_told(turn: Turn, facts: Facts) -> None:
    if topic := requests.asked_for(turn, facts):
        requests.write(turn, topic)
    else:
        flows.pursue(turn, heeding.letter_for(turn, heeding.letter_meant(turn, facts)))


def start_over(turn: Turn) -> None:
    cases.set_situation(turn, None)
    cases.position(turn).notice = cases.position(turn).hedging = None
    flows.pursue(turn, answers.ADVICE)
    turn.ask(Question.TIE, questions.ANY_POSITION)


def choose(turn: Turn, choice: str, day: date | None) -> None:
    """A button under one of the advice's questions, which may be pressed late."""
    if choice == Ground.GIVEN:
        cases.position(turn).notice = Notice(turn.today, day)
    elif choice in tuple(Situation):
        cases.set_situation(turn, Situation(choice))
        if day:
            cases.set_day(turn, day)
    elif choice in tuple(Tie):
        cases.set_tie(turn, Tie(choice))
    elif choice in tuple(Party):
        cases.set_party(turn, Party(choice))
    else:
        raise StaleButtonError
    flow = answers.under_way(turn)
    flows.pursue(turn, flow if flow and flow.has(slots.PARTY) else answers.ADVICE)


def choose_vat(turn: Turn, included: int) -> None:
    draft = cases.announced(turn)
    if draft.price is None:
        raise StaleButtonError
    draft.with_vat, draft.vat_assumed = bool(included), False
    cases.settle_announced(turn)
    flows.pursue(turn, answers.under_way(turn) or answers.ADVICE)


def rise_announced(turn: Turn, day: date | None, prices: ContractDraft | None = None) -> None:
    """From a supplier's letter; `prices` are the new ones."""
    cases.set_situation(turn, Situation.RISE)
    if day:
        cases.set_day(turn, day)
    if prices:
        cases.position(turn).announced = prices
        cases.settle_announced(turn)
    flows.pursue(turn, answers.DATES)


def takes_over(turn: Turn, topic: str) -> bool:
    """Their letter, or their own dates, answer it. Where a question must come first, they don't."""
    flow = answers.under_way(turn) if turn.pending else None
    if flow in answers.LETTERS:
        return topic in (*heeding.SUBJECTS, *_LETTERS)
    if flow is None and topic in standing.TOPICS and standing.situation(turn):
        standing.answer(turn)
        return True
    if flow is None or topic not in heeding.SUBJECTS:
        return False
    if any(slot.missing(turn) for slot in flow.slots):
        # The general answer would promise rights that may not be theirs.
        return flow.has(slots.PARTY) and slots.PARTY.missing(turn)
    return flow is answers.DATES or household.known(turn) or cases.case(turn).situation is not None


def follow_up(turn: Turn, topic: str) -> Message:
    """What a topic's general answer can end in: their own deadline, and the ways to more."""
    if topic in _LETTERS:
        return Message("", letters.offered(_LETTERS[topic]))
    if topic not in heeding.SUBJECTS:
        return Message("")
    case, subject = cases.case(turn), heeding.SUBJECTS[topic]
    theirs = subject in (None, case.situation or case.tie) and not slots.PARTY.missing(turn)
    return verdict.after_topic(case if theirs else None, topic, turn.today)
