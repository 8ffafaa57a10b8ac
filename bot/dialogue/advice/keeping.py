"""Keeping what any message tells of the customer's position."""

from dataclasses import dataclass
from datetime import date

from bot.dialogue import contract
from bot.dialogue.advice import cases
from bot.dialogue.turn import Turn
from bot.language import Facts, Intent, Role, When, Whose
from bot.records import Question
from bot.views.advice import questions
from pricing.advice import Party, Situation, Tie

MAX_PENALTY = 1_000_000


@dataclass(frozen=True, slots=True)
class Kept:
    """Which parts of the position a message told."""

    party: bool
    situation: bool
    new_price: bool
    tie: bool
    penalty: bool

    def __bool__(self) -> bool:
        return self.party or self.situation or self.new_price or self.tie or self.penalty


def keep(turn: Turn, facts: Facts, *, heeded: bool) -> Kept:
    """`heeded` says that the advice is what is spoken of, so that a mere hint counts."""
    return Kept(
        party=_keep_party(turn, facts, heeded=heeded),
        situation=_keep_situation(turn, facts, heeded=heeded),
        new_price=_keep_new_price(turn, facts),
        tie=_keep_tie(turn, facts, heeded=heeded),
        penalty=_keep_penalty(turn, facts),
    )


def in_view(turn: Turn) -> bool:
    """The last message was advice, so what is said next amends it."""
    return questions.OTHERWISE in turn.state.options or turn.state.topic == "last_resort"


def _keep_party(turn: Turn, facts: Facts, *, heeded: bool) -> bool:
    """A sole trader may well have signed for their home as a consumer, so that is asked."""
    named, asked = facts.told.party, turn.state.question == Question.PARTY
    if facts.business is False:
        cases.set_party(turn, Party.CONSUMER)
    elif named and asked:
        cases.set_party(turn, named)
    elif named is Party.COMPANY and (heeded or facts.business or facts.told.situation):
        cases.position(turn).party = named
    elif named or facts.business or facts.business_hint:
        now = cases.position(turn)
        now.maybe_business = True
        now.party = None if facts.business and now.party is Party.CONSUMER else now.party
    else:
        return False
    return True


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
    amends = in_view(turn) and not (facts.topic or facts.intents - {Intent.NO} or facts.figure)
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
    return True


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
