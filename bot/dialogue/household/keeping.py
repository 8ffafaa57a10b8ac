"""Keeping what any message says of the household."""

from dataclasses import replace

from bot.dialogue.flows import Flow
from bot.dialogue.household import estimating, unusual
from bot.dialogue.household.drafts import absorb, concerns, known
from bot.dialogue.household.flow import QUOTE, RECALL
from bot.dialogue.turn import Turn
from bot.language import DoubtfulFigure, Facts, Figure, Intent, Place, Stored
from bot.records import Draft, Question, Source
from bot.topics import topics
from bot.views import repair
from bot.views.topics import title
from pricing import Term
from pricing.estimate import Home


def keep(turn: Turn, facts: Facts) -> Flow | None:
    draft = turn.state.draft
    denied = bool(facts.denied) and _forget(turn, facts.denied)
    if facts.topic:
        facts = _apart_from_the_question(draft, facts)
    home, whole = draft.home, bool(facts.figure and facts.place)
    before = None if whole else draft.model_copy()
    absorb(draft, facts)
    if facts.homes:
        unusual.quote_homes(turn, facts.homes)
        return None
    if facts.no_gas and not facts.figure:
        draft.figure_doubt = None
        turn.covered |= {facts.topic} - {"end_supply"}
        if facts.topic and facts.topic in turn.covered:
            turn.preface(title(topics()[facts.topic]))
        return unusual.NO_GAS
    asked_about = facts.topic is not None and (facts.asks or not facts.figure)
    if facts.business is not None or facts.business_hint:
        draft.maybe_business = facts.business is None and not draft.business and not asked_about
    if source := _calls_for_an_estimate(turn, facts, revised=draft.home != home):
        estimating.begin(turn, source)
    if denied or source or (whole and isinstance(facts.figure, Figure)):
        return QUOTE
    describes = draft.consumption is None and _describes(facts.home)
    if facts.topic and not (facts.figure or turn.state.flow or draft.consumption):
        # A town or a home that a story mentions is kept, but asks for no quote.
        return QUOTE if describes and facts.place else None
    if describes or concerns(facts) or facts.bare_unit:
        return RECALL if draft == before and known(turn) and not turn.state.flow else QUOTE
    return None


def _apart_from_the_question(draft: Draft, facts: Facts) -> Facts:
    """A figure, a town or a term may be what a question is about, and not the household's."""
    if facts.term is Term.FIXED:
        facts = replace(facts, term=None)
    if facts.figure and facts.place:
        return facts
    if facts.topic == "conversion" or isinstance(facts.figure, DoubtfulFigure):
        facts = replace(facts, figure=None)
    same_area = isinstance(facts.place, Place) and facts.place.area is draft.area
    if same_area or (facts.topic == "distributor" and draft.area):
        facts = replace(facts, place=None)
    return facts


def _calls_for_an_estimate(turn: Turn, facts: Facts, *, revised: bool) -> Source | None:
    state, draft = turn.state, turn.state.draft
    if facts.figure:
        return None
    if draft.consumption:
        guessed = draft.source.is_a_guess and draft.home.uses_gas
        return Source.ESTIMATE if guessed and revised else None
    if draft.estimating:
        return None
    told_money = facts.terms.deposit or facts.terms.yearly_total
    asked = state.question == Question.CONSUMPTION
    by_money = estimating.can_go_by_money(turn) and facts.topic != "deposit"
    if by_money and (told_money or facts.place) and (draft.area or asked):
        return None if draft.figure_doubt and not told_money else Source.MONEY
    if asked and _describes(facts.home):
        return Source.ESTIMATE
    if state.question is None and Intent.DONT_KNOW in facts.intents and not facts.topic:
        return Source.MONEY if by_money else Source.ESTIMATE
    return None


def _describes(home: Home) -> bool:
    return bool(home.uses_gas or home.people or home.floor_m2)


def _forget(turn: Turn, denied: frozenset[Stored]) -> bool:
    draft = turn.state.draft
    if Stored.CONSUMPTION in denied:
        draft.consumption = draft.figure_doubt = draft.former = draft.estimating = None
    if Stored.PLACE in denied:
        draft.area = draft.place = draft.place_doubt = None
    if Stored.FACTOR in denied:
        draft.factor = None
    ours = denied & {Stored.CONSUMPTION, Stored.PLACE, Stored.FACTOR}
    if ours:
        turn.preface(repair.forgotten(ours))
    return bool(ours)
