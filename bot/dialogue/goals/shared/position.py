"""The customer's way out as far as the record gives it, and the one fact that would add most."""

from dataclasses import replace
from datetime import date
from typing import Any

from bot.dialogue.core.fact import Fact
from bot.dialogue.core.request import Request
from bot.dialogue.facts import contract, events, household, situation
from bot.records.commands import Ask
from bot.views.advice import verdict as views
from bot.views.advice.exits import is_priced
from bot.views.advice.position import ListedRise, Position
from bot.views.answers import Answer
from pricing import Area, Offer
from pricing.advice import Case, ContractKind, Ground, Situation, Venue
from pricing.advice.case import list_price
from pricing.advice.exits import MONTHLY, WITHDRAWALS
from pricing.seasons import year_after

GOALS = ("verdict", "deadline", "when_start", "leave_early", "letter")


def told_position(request: Request, about: Situation | None = None) -> Position:
    """The customer's legal position, from the record and the catalogue alone."""
    case = situation.case_of(request, about)
    return Position.of(case, request.today, _listed_rise(request, case))


def position_of(request: Request, about: Situation | None = None) -> Position:
    """The customer's legal position.

    A contract of unknown kind is taken to be open-ended, which `completed` then says. Stops for
    where a contract was signed if that decides whether they can still withdraw.
    """
    at = told_position(request, about)
    case = at.case
    if case.venue is None and at.route.missed_exit(Ground.WITHDRAWAL):
        after_a_visit = Position.of(replace(case, venue=Venue.DOOR), request.today)
        if after_a_visit.ground in WITHDRAWALS:
            request.ask(events.SIGNED_AT)
    if case.terms.kind is None and case.situation is not Situation.SIGNED and _is_unknown(at):
        terms = replace(case.terms, kind=ContractKind.OPEN_ENDED)
        return Position.of(replace(case, terms=terms), request.today, at.listed_rise)
    return at


def assumes_open_ended(request: Request, at: Position) -> bool:
    """Whether the dates rest on a kind of contract that nobody has told us."""
    told: tuple[Fact[Any], ...] = (
        contract.KIND,
        contract.END,
        contract.PRICE_END,
        contract.PRODUCT,
        situation.NO_NEW_TERMS,
    )
    rests_on_it = at.ground in (Ground.NOTICE, Ground.GIVEN) and at.case.terms.signed_end is None
    has_contract = at.case.situation is not Situation.LAST_RESORT
    return rests_on_it and has_contract and all(request.known(fact) is None for fact in told)


def followed_list(request: Request, case: Case, on: date | None = None) -> Offer | None:
    """The list that their price follows, as it stands today or on a later day."""
    own, place = case.contract, request.known(household.PLACE)
    if own is None or own.followed_offer is None:
        return None
    area = place.area if place else Area.GASNET
    return request.market.latest(own.followed_offer, area, on or request.today)


def completed(
    request: Request, at: Position, answer: Answer, wanted: Fact[Any] | None = None
) -> Answer:
    """The answer with its assumptions, and a question for a missing date or else `wanted`."""
    details = list(answer.details)
    if assumes_open_ended(request, at) and at.route.switch:
        details.append(views.OPEN_ENDED_ASSUMED)
    if at.act_by and at.ground not in MONTHLY:
        set_for = request.store.reminders.of(request.chat, request.home.id)
        late = (each.due_on for each in set_for if each.kind == "asked" and each.due_on > at.act_by)
        details += map(views.late_reminder, late)
    # The answer itself says which event it is about.
    shows = [*answer.shows, *[events.EVENTS.name] * (at.case.situation is not None)]
    answer = replace(answer, details=details, shows=shows)
    fact = missing_fact(request, at)
    if fact and _is_worth_making_exact(request, fact) and (wanted is None or at.is_urgent):
        return replace(answer, question=fact.name, then=Ask(goal="deadline"))
    fact = next((each for each in (fact, wanted) if each and request.is_unanswered(each)), None)
    return replace(answer, question=fact.name if fact else None)


def missing_fact(request: Request, at: Position) -> Fact[Any] | None:
    """The fact that would make the way out's dates exact."""
    way, case = at.route.exit, at.case
    if assumes_open_ended(request, at):
        return contract.KIND
    if way is None or way.ground in (Ground.PROLONGATION, Ground.NOTICE, Ground.EXPIRY):
        return _of_the_term(request, at)
    if way.deadline is None and not at.fixed_price_raised:
        return {
            Ground.RISE: events.RISE_DAY,
            Ground.WITHDRAWAL: events.SIGNED_DAY,
            Ground.DOORSTEP_WITHDRAWAL: events.SIGNED_DAY,
            Ground.NEW_SUPPLY: events.SUPPLY_DAY,
            Ground.MOVING: events.MOVING_DAY,
            Ground.GIVEN: None if way.ends else events.NOTICE_DAY,
        }.get(way.ground)
    if not at.fixed_price_raised:
        return None
    if case.terms.price_until is None and case.terms.signed_end is None:
        return contract.END
    return None if case.day else events.RISE_DAY


def _is_worth_making_exact(request: Request, fact: Fact[Any]) -> bool:
    """A day that is known only by its month is asked for once, and not after every answer."""
    last = request.last
    again = last is not None and last.goal in GOALS and fact.name in last.reads
    return request.known(fact) is not None and not (again or request.declined(fact))


def _of_the_term(request: Request, at: Position) -> Fact[Any] | None:
    way, term, terms = at.route.exit, at.route.term, at.case.terms
    if not is_priced(at) or at.case.situation is Situation.LAST_RESORT:
        return None
    if term is None:
        if terms.signed_end and terms.new_terms_sent is None and terms.renews is not False:
            return situation.PROLONGED
        return contract.KIND if way is None else None
    if term.overlong:
        return situation.PROLONGED if terms.start else contract.START
    if term.end is None:
        return situation.RENEWAL if term.renewed_after else contract.END
    if way and way.opens:
        return situation.NO_NEW_TERMS
    # The exact day of an end that is years off can wait.
    is_near = way and way.earliest_end and way.earliest_end < year_after(at.today)
    return contract.END if is_near else None


def _listed_rise(request: Request, case: Case) -> ListedRise | None:
    if case.rise_on is None or events.Event.RISE in events.current(request):
        return None
    now, then = followed_list(request, case), followed_list(request, case, case.rise_on)
    if now is None or then is None:
        return None
    enquiry = household.known_enquiry(request)
    home = enquiry.household if enquiry else None
    assumed = request.known(contract.PRODUCT) is None and request.known(contract.PRICE) is None
    return ListedRise(now, list_price(now, home), list_price(then, home), assumed)


def _is_unknown(at: Position) -> bool:
    way = at.route.exit
    undated_notice = way is not None and way.ground is Ground.GIVEN and way.ends is None
    return (way is None or undated_notice) and at.route.term is None
