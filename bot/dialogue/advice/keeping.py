"""Keeping what any message tells of the customer's position."""

from datetime import date

from bot.dialogue import contract, flows
from bot.dialogue.advice import answers, cases
from bot.dialogue.flows import Flow
from bot.dialogue.turn import Turn
from bot.language import Facts, Intent, Letter, Role, Terms, Told, When, Whose
from bot.records import Question
from bot.views.advice import questions, verdict
from pricing.advice import Party, Situation, Tie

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
    Letter.WITHDRAWAL: Situation.SIGNED,
    Letter.MOVING: Situation.MOVING,
    Letter.PROLONGATION: Tie.TERM,
}
APART = {
    Letter.MANDATE: answers.MANDATE,
    Letter.COMPLAINT: answers.COMPLAINT,
    Letter.PENALTY: answers.PENALTY,
}
_NO_TERMS, _NOTHING = Terms(), Told()
MAX_PENALTY = 1_000_000


def keep(turn: Turn, facts: Facts) -> Flow | None:
    """The flow is taken up at once, so that the keepers after this one say nothing of their own."""
    flow = _keep(turn, facts)
    if flow is None or is_about_an_offer(facts):
        return None
    flows.pursue(turn, flow)
    return flow


def is_about_an_offer(facts: Facts) -> bool:
    """Whether to take a price that they were offered is the contract's question."""
    return facts.terms.whose is Whose.OFFERED and facts.terms.price is not None


def _keep(turn: Turn, facts: Facts) -> Flow | None:
    wishes = facts.intents & {Intent.ADVICE, Intent.LETTER}
    if facts.told.orders_letter:
        wishes |= {Intent.LETTER}
    silent = facts.told == _NOTHING and facts.terms == _NO_TERMS and facts.when is None
    if silent and not wishes and facts.business is None:
        return None
    flow = answers.under_way(turn)
    likeliest = facts.topic or next(iter(facts.meaning.guesses), None)
    ours = likeliest in SUBJECTS and not (facts.figure and not facts.topic)
    heeded = bool(wishes or flow or ours or _in_view(turn))
    _keep_party(turn, facts)
    happened = _keep_situation(turn, facts, heeded=heeded)
    happened |= _keep_new_price(turn, facts)
    tied = _keep_tie(turn, facts, heeded=heeded)
    fined = _keep_penalty(turn, facts)
    if Intent.LETTER in wishes:
        return letter_for(turn, facts.told.letter)
    if wishes or (fined and not flow):
        return answers.ADVICE
    if facts.topic == "last_resort" and not (flow or facts.told.day):
        return None  # The topic's answer says what they need, and ends in their way out.
    if happened and _is_in_passing(turn, facts):
        turn.prefaces += verdict.in_passing(cases.case(turn), turn.today)
        return None
    told = happened or tied or facts.told.party is not None
    if flow and (told or facts.terms != _NO_TERMS):
        return answers.ADVICE if happened and not flow.has(answers.ADVICE.slots[0]) else flow
    if happened or (told and heeded and facts.topic in (None, *SUBJECTS)):
        return answers.ADVICE if facts.topic == "exit_penalty" else answers.DATES
    amends = facts.terms != _NO_TERMS and facts.terms.whose is Whose.OWN and not facts.topic
    return answers.DATES if amends and _in_view(turn) else None


def take_up(turn: Turn, subject: Situation | Tie | None) -> None:
    if isinstance(subject, Situation):
        cases.set_situation(turn, subject)
    elif subject:
        if cases.position(turn).situation is not Situation.RISE:
            cases.set_situation(turn, None)
        cases.set_tie(turn, subject)


def letter_for(turn: Turn, named: Letter | None) -> Flow:
    """A notice on a rise is often called a withdrawal, so a rise is not dropped for that word."""
    if named is not Letter.WITHDRAWAL or cases.case(turn).situation is not Situation.RISE:
        take_up(turn, _ABOUT.get(named))
    return APART.get(named, answers.LETTER) if named else answers.LETTER


def _in_view(turn: Turn) -> bool:
    """The last message was advice, so what is said next amends it."""
    return questions.OTHERWISE in turn.state.options


def _is_in_passing(turn: Turn, facts: Facts) -> bool:
    """They want something else, and get their deadline in a line."""
    if facts.topic:
        return facts.topic not in SUBJECTS
    if Intent.REMIND in facts.intents or Intent.WATCH in facts.intents:
        return True
    of_the_household = facts.figure or (facts.place and turn.state.flow)
    return bool(of_the_household and facts.terms.price is None and not answers.under_way(turn))


def _keep_party(turn: Turn, facts: Facts) -> None:
    if facts.business is False:
        cases.set_party(turn, Party.CONSUMER)
    elif facts.told.party:
        cases.set_party(turn, facts.told.party)
    elif facts.business and cases.position(turn).party is Party.CONSUMER:
        cases.position(turn).party = None


def _keep_situation(turn: Turn, facts: Facts, *, heeded: bool) -> bool:
    told, asked = facts.told, turn.state.question
    held = cases.position(turn).situation if turn.state.position else None
    if told.denied and told.denied is held:
        cases.set_situation(turn, None)
        turn.preface(questions.NOT_THAT)
        return heeded
    if told.situation:
        cases.set_situation(turn, told.situation)
        _keep_who_raises(turn, facts)
    situation, when, start = told.situation or held, told.day, told.supply_from
    amends = _in_view(turn) and not (facts.topic or facts.intents - {Intent.NO} or facts.figure)
    if amends and not (when or told.situation or facts.terms.fixed_until):
        when = facts.when
    if asked == Question.SUPPLY_FROM and not told.situation:
        when, start = None, when
    if situation is None or not (told.situation or heeded) or asked == Question.REMINDER:
        return told.situation is not None
    if when and (day := _day(when, situation, turn.today, insisting=asked == Question.DAY)):
        cases.set_day(turn, day)
    if start and situation is Situation.SIGNED:
        cases.set_supply_from(turn, _nearer(start, turn.today))
    return bool(told.situation or when or start)


def _keep_who_raises(turn: Turn, facts: Facts) -> None:
    named, known = facts.named(Role.MENTIONED), cases.case(turn).contract
    if (
        facts.told.situation is Situation.RISE
        and len(named) == 1
        and not (known and known.supplier)
    ):
        contract.own_draft(turn).supplier = named[0]


def _day(when: When, situation: Situation, today: date, *, insisting: bool) -> date | None:
    """Prices change on a month's first day. A signing or a move may be on any, so it is asked."""
    if situation is Situation.SIGNED:
        long_ago = (today - when.past).days > 60
        return when.past if when.exact or insisting or long_ago else None
    if situation is Situation.MOVING and not (when.exact or insisting):
        return None
    return _nearer(when, today)


def _nearer(when: When, today: date) -> date:
    return min(when.coming, when.past, key=lambda day: abs(day - today))


def _keep_new_price(turn: Turn, facts: Facts) -> bool:
    said = facts.terms
    held = cases.position(turn).situation if turn.state.position else None
    risen = held is Situation.RISE and (cases.position(turn).day or date.max) <= turn.today
    paid_now = said.whose is Whose.OWN and (risen or held is Situation.LAST_RESORT)
    if said.whose is not Whose.ANNOUNCED and not paid_now:
        return False
    if said.price is None and not (held and (said.fee, said.with_vat) != (None, None)):
        return False
    if held is not Situation.LAST_RESORT:
        cases.set_situation(turn, Situation.RISE)
    contract.absorb(turn, cases.announced(turn), said)
    cases.settle_announced(turn)
    return turn.state.question not in (Question.NEW_PRICE, Question.NEW_VAT)


def _keep_tie(turn: Turn, facts: Facts, *, heeded: bool) -> bool:
    """The contract's own keeper stores a term's end."""
    said = facts.terms
    if said.spot or said.not_fixed:
        cases.position(turn).tie = Tie.SPOT if said.spot else Tie.OPEN_ENDED
    elif facts.told.in_a_term and heeded:
        cases.set_tie(turn, Tie.TERM)
    return bool(said.spot or said.not_fixed or said.fixed_until or facts.told.in_a_term)


def _keep_penalty(turn: Turn, facts: Facts) -> bool:
    penalty = facts.terms.penalty
    if penalty is None:
        return False
    if penalty > MAX_PENALTY:
        turn.preface(questions.ODD_PENALTY)
        return False
    cases.position(turn).penalty = penalty
    if cases.case(turn).tie is None and penalty:
        cases.set_tie(turn, Tie.TERM)
    return True
