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
from pricing.seasons import DAY, add_months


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
    situation = told.situation or held
    elsewhere = asked in (Question.REMINDER, Question.NOTICE_DAY, Question.TERM_FROM)
    named = not facts.topic and (situation in dict(told.follow_up.days) or _wanted(turn, told))
    if situation is None or not (told.situation or heeded or named) or elsewhere:
        return told.situation is not None
    circumstances = _keep_circumstances(turn, told, situation)
    when, start = _days(turn, facts, situation)
    if when:
        _keep_day(turn, when, situation)
    if start:
        cases.set_supply_from(turn, start.nearer(turn.today))
    return bool(told.situation or when or start or circumstances)


def _days(turn: Turn, facts: Facts, situation: Situation) -> tuple[When | None, When | None]:
    """The situation's own and a new supply's first. A day whose clause names neither is one of
    them only as the answer to our question, or all alone after the advice.
    """
    told, more, asked = facts.told, facts.told.follow_up, turn.state.question
    if told.situation:
        return told.day, told.supply_from
    if told.particulars.notice or Intent.REMIND in facts.intents:
        return None, None
    when = dict(more.days).get(situation)
    start = more.supply_from if situation is Situation.SIGNED else None
    if when or start or (told.announced_on and situation is Situation.RISE):
        return when, start
    if asked == Question.SUPPLY_FROM:
        return None, told.day
    amends = not (facts.topic or facts.intents - {Intent.NO} or facts.figure)
    return told.day or (
        more.bare_day if amends and (in_view(turn) or _wanted(turn, told)) else None
    ), None


def _wanted(turn: Turn, told: Told) -> bool:
    """Whether a bare day is the one that we lack, or comes in place of the one that we hold."""
    now, more = turn.state.position, told.follow_up
    if now is None or more.bare_day is None or turn.state.question:
        return False
    refused = more.refused_day
    return now.day is None or bool(refused and now.day in (refused.past, refused.coming))


def _keep_day(turn: Turn, when: When, situation: Situation) -> None:
    """A rough day that cannot be the known one has it asked for again."""
    now, today = cases.position(turn), turn.today
    if day := _day(when, situation, today, insisting=turn.state.question == Question.DAY):
        fits = now.day and not when.exact and day <= now.day < next_month(day)
        if not fits:
            cases.set_day(turn, day)
    elif now.day and not (rough := when.nearer(today)) <= now.day < next_month(rough):
        now.day, now.way_told = None, False


def _keep_circumstances(turn: Turn, told: Told, situation: Situation) -> bool:
    now = cases.position(turn)
    if situation is Situation.RISE and told.announced_on:
        now.announced_on = told.announced_on
        return True
    if situation is Situation.SIGNED:
        now.venue = told.venue or now.venue
        now.supply_undated = now.supply_undated or told.supply_awaited
        learnt = told.follow_up.signed_with not in (None, now.signed_with)
        now.signed_with = told.follow_up.signed_with or now.signed_with
        return bool(told.venue or told.supply_awaited or learnt)
    return False


def keep_supplier(turn: Turn, facts: Facts) -> None:
    """The one supplier that is named with a rise, or as a letter's addressee, is theirs."""
    named, known = facts.named(Role.MENTIONED, Role.ASKED), cases.case(turn).contract
    if len(named) != 1:
        return
    if (now := cases.position(turn)).situation is Situation.SIGNED:
        old = known and known.supplier == named[0]
        now.signed_with = now.signed_with or (None if old else named[0])
    elif not (known and known.supplier):
        contract.own_draft(turn).supplier = named[0]


def _day(when: When, situation: Situation, today: date, *, insisting: bool) -> date | None:
    """Prices change on a month's first day. A signing or a move may be on any, so it is asked."""
    if situation is Situation.SIGNED:
        long_ago = (today - when.past).days > 60
        if when.exact and long_ago and today < when.coming < next_month(next_month(today)):
            return when.coming  # To be refused: next week's date is no signing of a year ago.
        return when.past if when.exact or insisting or long_ago else None
    if situation is Situation.MOVING and not (when.exact or insisting):
        return None
    nearer = when.nearer(today)
    return nearer if cases.is_believable(situation, nearer, today) else when.past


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


def _corrected_end(turn: Turn, facts: Facts) -> When | None:
    """Right after advice on a term, "do 31. 5." with no other subject can only be its end.

    So can a bare date, while the very day is wanting.
    """
    when = facts.when if facts.told.until else facts.told.follow_up.bare_day
    if when is None or facts.terms.fixed_until or facts.asks or not in_view(turn):
        return None
    case = cases.case(turn)
    other = facts.topic not in (None, "end_of_fix") or Intent.REMIND in facts.intents
    meant = case.term_end and (facts.told.until or case.earliest_end)
    return when if meant and not (case.situation or case.notice or other) else None


def set_end(turn: Turn, when: When) -> None:
    """A day with no year, in the month that was known, keeps that month's year."""
    now, known, first = cases.position(turn), cases.case(turn).term_end, when.coming
    if known and when.past != first and first.month == known.month:
        first = add_months(first, 12 * (known.year - first.year))
    last = first if when.exact else next_month(first) - DAY
    now.end_between = None if when.exact else (first, last)
    contract.own_draft(turn).fixed_until = last
    contract.settle(turn)


def _keep_tie(turn: Turn, facts: Facts, *, heeded: bool) -> bool:
    """The contract's own keeper stores a term's end."""
    said = facts.terms
    if when := _corrected_end(turn, facts):
        set_end(turn, when)
        return True
    if said.spot or said.not_fixed:
        cases.position(turn).tie = Tie.SPOT if said.spot else Tie.OPEN_ENDED
    elif facts.told.in_a_term and heeded:
        cases.set_tie(turn, Tie.TERM)
    return bool(said.spot or said.not_fixed or said.fixed_until or facts.told.in_a_term)
