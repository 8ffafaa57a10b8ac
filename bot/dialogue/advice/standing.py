"""While a situation stands, questions on leaving are answered from it and not in general."""

from bot.dialogue import flows
from bot.dialogue.advice import answers, cases, slots
from bot.dialogue.advice.keeping import in_view
from bot.dialogue.turn import Turn
from bot.language import Facts, Intent, Role
from bot.language.position.facts import Query
from bot.views.advice import standing
from pricing.advice import Situation
from pricing.advice.exits import OF_A_SITUATION

# Their written answers give the ordinary notice.
TOPICS = frozenset({"switching", "notice"})
# What else such a question is taken for.
_AKIN = {
    Situation.LAST_RESORT: {"exit_penalty", "end_of_fix", "who_is_my_supplier"},
    Situation.SIGNED: {"withdrawal", "supplier_trust", "who_is_my_supplier", "how_to_sign"},
}
_COURTESIES = {Intent.GREETING, Intent.THANKS, Intent.YES, Intent.NO, Intent.ADVICE}


def situation(turn: Turn) -> Situation | None:
    """The one whose own way out is still open to them."""
    if turn.state.position is None or turn.state.position.situation is None:
        return None
    way = cases.way(turn).exit
    stands = way and way.ground in OF_A_SITUATION and not slots.PARTY.missing(turn)
    return cases.case(turn).situation if stands else None


def is_asked(turn: Turn, now: Situation, facts: Facts) -> bool:
    query, topic = facts.told.follow_up.query, facts.topic
    if facts.figure or facts.terms.price or facts.intents - _COURTESIES:
        return False
    if facts.told.situation not in (None, now):
        return False
    if topic in TOPICS:
        return True
    akin = topic is None or topic in _AKIN.get(now, ())
    if now is Situation.LAST_RESORT and query is Query.TAKEOVER:
        return akin or topic == "last_resort"
    if now is Situation.SIGNED and query is Query.RETURNING:
        return akin
    if now is Situation.SIGNED and topic is None and facts.named(Role.MENTIONED, Role.OWN):
        return in_view(turn)  # They speak of the two contracts, and ask for no quote.
    return akin and facts.asks and query is Query.LEAVING


def answer(turn: Turn, query: Query | None = None) -> None:
    turn.preface(standing.lead(cases.case(turn), query))
    flows.pursue(turn, answers.DATES)
