"""Keeping what any message tells of the customer's position."""

from dataclasses import astuple, dataclass
from datetime import date

from bot.dialogue import contract
from bot.dialogue.advice import cases, particulars
from bot.dialogue.turn import Turn
from bot.language import Facts, Intent, Role, Told, When, Whose
from bot.records import Question
from bot.views.advice import questions
from pricing.advice import Party, Situation, Tie
from pricing.advice.exits import next_month
from pricing.seasons import DAY


@dataclass(frozen=True, slots=True)
class Kept:
    """Which parts of the position a message told."""

    party: bool
    situation: bool
    new_price: bool
    tie: bool
    clauses: bool
    penalty: bool

    def __bool__(self) -> bool:
        return any(astuple(self))


def keep(turn: Turn, facts: Facts, *, heeded: bool) -> Kept:
    """`heeded` says that the advice is what is spoken of, so that a mere hint counts."""
    return Kept(
        party=_keep_party(turn, facts, heeded=heeded),
        situation=_keep_situation(turn, facts, heeded=heeded),
        new_price=_keep_new_price(turn, facts),
        tie=_keep_tie(turn, facts, heeded=heeded),
        clauses=particulars.keep_clauses(turn, facts),
        penalty=particulars.keep_penalty(turn, facts),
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
    if told.situation is Situation.RISE and facts.named(Role.MENTIONED):
        keep_supplier(turn, facts)
    situation, when, start = told.situation or held, told.day, told.supply_from
    amends = in_view(turn) and not (facts.topic or facts.intents - {Intent.NO} or facts.figure)
    if amends and not (when or told.situation or facts.terms.fixed_until):
        when = facts.when
    if asked == Question.SUPPLY_FROM and not told.situation:
        when, start = None, when
    elsewhere = asked in (Question.REMINDER, Question.NOTICE_DAY, Question.TERM_FROM)
    if situation is None or not (told.situation or heeded) or elsewhere:
        return told.situation is not None
    circumstances = _keep_circumstances(turn, told, situation)
    if told.particulars.notice or (told.announced_on and not told.situation):
        when = told.day if told.situation else None
    if when and (day := _day(when, situation, turn.today, insisting=asked == Question.DAY)):
        cases.set_day(turn, day)
    if start and situation is Situation.SIGNED:
        cases.set_supply_from(turn, _nearer(start, turn.today))
    return bool(told.situation or when or start or circumstances)


def _keep_circumstances(turn: Turn, told: Told, situation: Situation) -> bool:
    now = cases.position(turn)
    if situation is Situation.RISE and told.announced_on:
        now.announced_on = told.announced_on
        return True
    if situation is Situation.SIGNED:
        now.venue = told.venue or now.venue
        now.supply_undated = now.supply_undated or told.supply_awaited
        return bool(told.venue or told.supply_awaited)
    return False


def keep_supplier(turn: Turn, facts: Facts) -> None:
    """The one supplier that is named with a rise, or as a letter's addressee, is theirs."""
    named, known = facts.named(Role.MENTIONED, Role.ASKED), cases.case(turn).contract
    if len(named) == 1 and not (known and known.supplier):
        contract.own_draft(turn).supplier = named[0]


def _day(when: When, situation: Situation, today: date, *, insisting: bool) -> date | None:
    """Prices change on a month's first day. A signing or a move may be on any, so it is asked."""
    if situation is Situation.SIGNED:
        long_ago = (today - when.past).days > 60
        return when.past if when.exact or insisting or long_ago else None
    if situation is Situation.MOVING and not (when.exact or insisting):
        return None
    nearer = _nearer(when, today)
    return nearer if cases.is_believable(situation, nearer, today) else when.past


def _nearer(when: When, today: date) -> date:
    return min(when.coming, when.past, key=lambda day: abs(day - today))


def _keep_new_price(turn: Turn, facts: Facts) -> bool:
    said = facts.terms
    held = cases.position(turn).situation if turn.state.position else None
    risen = held is Situation.RISE and (cases.position(turn).day or date.max) <= turn.today
    paid_now = said.whose is Whose.OWN and (risen or held is Situation.LAST_RESORT)
    if held is Situation.RISE and facts.told.particulars.fee_stays and said.price is None:
        cases.announced(turn).fee = None
        return True
    if said.whose is not Whose.ANNOUNCED and not paid_now:
        return False
    if said.price is None and not (held and (said.fee, said.with_vat) != (None, None)):
        return False
    if held is not Situation.LAST_RESORT:
        cases.set_situation(turn, Situation.RISE)
    contract.absorb(turn, cases.announced(turn), said)
    cases.settle_announced(turn)
    return True


def _corrects_the_end(turn: Turn, facts: Facts) -> bool:
    """Right after advice on a term, "do 31. 5." with no other subject can only be its end."""
    if not (facts.told.until and in_view(turn)) or facts.terms.fixed_until or facts.asks:
        return False
    case = cases.case(turn)
    other = facts.topic not in (None, "end_of_fix") or Intent.REMIND in facts.intents
    return case.term_end is not None and not (case.situation or case.notice or other)


def _keep_tie(turn: Turn, facts: Facts, *, heeded: bool) -> bool:
    """The contract's own keeper stores a term's end."""
    said = facts.terms
    if _corrects_the_end(turn, facts) and facts.when:
        when = facts.when
        end = when.coming if when.exact else next_month(when.coming) - DAY
        contract.own_draft(turn).fixed_until = end
        contract.settle(turn)
        return True
    if said.spot or said.not_fixed:
        cases.position(turn).tie = Tie.SPOT if said.spot else Tie.OPEN_ENDED
    elif facts.told.in_a_term and heeded:
        cases.set_tie(turn, Tie.TERM)
    return bool(said.spot or said.not_fixed or said.fixed_until or facts.told.in_a_term)
