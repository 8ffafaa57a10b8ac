"""Which advice a message calls for, if any: the dates, a verdict, a letter or just a line."""

from dataclasses import replace

from bot.dialogue import flows, household
from bot.dialogue.advice import answers, cases, keeping, requests, slots, standing
from bot.dialogue.advice.keeping import Kept, in_view
from bot.dialogue.flows import Flow
from bot.dialogue.turn import Turn
from bot.language import Facts, Intent, Letter, Terms, Told, Whose
from bot.views.advice import verdict
from pricing.advice import Situation, Tie
from tariffs.law import law_on

# The topics that the advice answers better once their position is told, and what each is about.
SUBJECTS: dict[str, Situation | Tie | None] = {
    "price_rise": Situation.RISE,
    "withdrawal": Situation.SIGNED,
    "moving": Situation.MOVING,
    "last_resort": Situation.LAST_RESORT,
    "end_of_fix": Tie.TERM,
    "exit_penalty": Tie.TERM,
    "notice": None,
}
_ABOUT: dict[Letter | None, Situation | Tie] = {
    Letter.RISE: Situation.RISE,
    Letter.OBJECTION: Situation.RISE,
    Letter.WITHDRAWAL: Situation.SIGNED,
    Letter.MOVING: Situation.MOVING,
    Letter.PROLONGATION: Tie.TERM,
}
APART = {
    Letter.MANDATE: answers.MANDATE,
    Letter.COMPLAINT: answers.COMPLAINT,
    Letter.PENALTY: answers.PENALTY,
    Letter.OBJECTION: answers.OBJECTION,
}
_NO_TERMS, _NOTHING = Terms(), Told()


def heed(turn: Turn, facts: Facts) -> Flow | None:
    """The flow is taken up at once, so that the keepers after this one say nothing of their own."""
    wished, stood = _wished(turn, facts), standing.situation(turn)
    if stood and wished is not answers.LETTER and standing.is_asked(turn, stood, facts):
        return _from_the_situation(turn, facts)
    silent = facts.told == _NOTHING and facts.terms == _NO_TERMS and facts.when is None
    if silent and not (wished or facts.business is not None or facts.business_hint):
        return _going_on(turn, facts)
    guesses = () if facts.figure or facts.meaning.tells else facts.meaning.guesses
    likeliest = facts.topic or next(iter(guesses), None)
    heeded = bool(wished or answers.under_way(turn) or likeliest in SUBJECTS or in_view(turn))
    kept = keeping.keep(turn, facts, heeded=heeded)
    if wished is answers.LETTER:
        wished = letter_for(turn, letter_meant(turn, facts))
        if wished is answers.OBJECTION or requests.asked_for(turn, facts):
            turn.covered |= {facts.topic}
        keeping.keep_supplier(turn, facts)
    flow = wished or _called_for(turn, facts, kept, heeded=heeded)
    if flow is None or is_about_an_offer(facts):
        return None
    if not facts.topic and likeliest in SUBJECTS:
        turn.covered |= {likeliest}  # The advice answers it, so they need not be asked what it was.
    flows.pursue(turn, flow)
    return flow


def _from_the_situation(turn: Turn, facts: Facts) -> Flow:
    keeping.keep(turn, facts, heeded=True)
    turn.covered |= {facts.topic}
    if standing.situation(turn):
        standing.answer(turn, facts.told.follow_up.query)
    return answers.DATES


def _going_on(turn: Turn, facts: Facts) -> Flow | None:
    """A household told ahead of its question is wanted for the verdict, not for a quote."""
    flow = answers.under_way(turn)
    ahead = flow and flow.has(household.SLOTS[0]) and not facts.topic
    if not (ahead and (facts.figure or facts.place)):
        return None
    turn.state.prompt = None  # It was no failure to answer, so the question comes as new.
    return flow


def is_about_an_offer(facts: Facts) -> bool:
    """Whether to take a price that they were offered is the contract's question."""
    return facts.terms.whose is Whose.OFFERED and facts.terms.price is not None


def take_up(turn: Turn, subject: Situation | Tie | None) -> None:
    if isinstance(subject, Situation):
        cases.set_situation(turn, subject)
    elif subject:
        if cases.position(turn).situation is not Situation.RISE:
            cases.set_situation(turn, None)
        cases.set_tie(turn, subject)


def letter_meant(turn: Turn, facts: Facts) -> Letter | None:
    """Once it is too late to leave over a rise announced late, "that letter" is the objection."""
    named = facts.told.letter
    if named not in (None, Letter.RISE) or Intent.LETTER not in facts.intents:
        return named
    late = cases.case(turn).announced_late(law_on(turn.today), turn.today)
    missed = late and not (facts.told.orders_letter or standing.situation(turn))
    return Letter.OBJECTION if missed else named


def letter_for(turn: Turn, named: Letter | None) -> Flow:
    """A notice on a rise is often called a withdrawal, so a rise is not dropped for that word."""
    if named is not Letter.WITHDRAWAL or cases.case(turn).situation is not Situation.RISE:
        take_up(turn, _ABOUT.get(named))
    return APART.get(named, answers.LETTER) if named else answers.LETTER


def _wished(turn: Turn, facts: Facts) -> Flow | None:
    """A plain saving would leave out a rise or a penalty, so then it takes the advice."""
    if Intent.LETTER in facts.intents or facts.told.orders_letter:
        return answers.LETTER
    insists = facts.told.letter is Letter.OBJECTION and not facts.told.announced_on
    if insists and cases.case(turn).situation is Situation.RISE:
        return answers.LETTER
    if Intent.ADVICE in facts.intents:
        return answers.ADVICE
    if Intent.SAVING in facts.intents:
        case = cases.case(turn)
        rising = Situation.RISE in (case.situation, facts.told.situation)
        return answers.ADVICE if rising or case.penalty or facts.terms.penalty else None
    weighable = (
        facts.topic == "exit_penalty" and household.known(turn) and cases.case(turn).term_end
    )
    return answers.ADVICE if weighable else None


def _called_for(turn: Turn, facts: Facts, kept: Kept, *, heeded: bool) -> Flow | None:
    if flow := answers.under_way(turn):
        if kept.situation and not flow.has(slots.DAY):
            return answers.ADVICE
        return flow if kept or facts.terms != _NO_TERMS else None
    if kept.penalty or kept.new_price:
        return answers.ADVICE
    if facts.topic == "last_resort" and not facts.told.day:
        return None  # The topic's answer says what they need, and ends in their way out.
    if _wants_something_else(turn, facts):
        _mention_the_deadline(turn, facts, kept)
        return None
    if kept.clauses:
        return answers.ADVICE if household.known(turn) else answers.DATES
    if kept.situation or (kept and heeded):
        return answers.ADVICE if facts.topic == "exit_penalty" else answers.DATES
    amends = facts.terms != _NO_TERMS and facts.terms.whose is Whose.OWN and not facts.topic
    return answers.DATES if amends and in_view(turn) else None


def _wants_something_else(turn: Turn, facts: Facts) -> bool:
    if facts.topic:
        return facts.topic not in SUBJECTS
    if Intent.REMIND in facts.intents or Intent.WATCH in facts.intents:
        return True
    of_the_household = facts.figure or (facts.place and turn.state.flow)
    return bool(of_the_household and facts.terms.price is None)


def _mention_the_deadline(turn: Turn, facts: Facts, kept: Kept) -> None:
    case, term_end = cases.case(turn), facts.terms.fixed_until
    if kept.situation and case.situation and not slots.PARTY.missing(turn):
        turn.prefaces += verdict.in_passing(case, turn.today)
    elif term_end and facts.asks and facts.figure and not turn.state.contract:
        turn.prefaces += verdict.in_passing(replace(case, term_end=term_end), turn.today)
