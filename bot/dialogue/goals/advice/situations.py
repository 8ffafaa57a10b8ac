"""Events that are answered without a way out of the present contract."""

from dataclasses import replace

from bot.dialogue import quoting
from bot.dialogue.core.request import Request
from bot.dialogue.facts import events, household, payments
from bot.dialogue.facts.events import Event
from bot.dialogue.facts.situation import PENALTY, first_day
from bot.views.advice import questions
from bot.views.advice import situations as views
from bot.views.answers import Answer
from pricing.advice import Disconnection, disconnection
from pricing.advice.switching import switch_on
from pricing.seasons import DAY
from tariffs.law import law_on

# Where several are news, each of these takes in those after it.
_TAKES_IN = {
    Event.CUTOFF: (Event.DEBT,),
    Event.BROKER: (Event.SIGNED,),
    Event.LAST_RESORT: (Event.DEBT,),
}
# These say nothing of the contract, so they lead only while they are being talked about.
_SIDE_MATTERS = (Event.DEATH, Event.DEBT, Event.CUTOFF, Event.REFUND_LATE, Event.DEPOSIT_RAISED)
# The scope's detail of a question that is about the event, whatever was said since.
ABOUT_THE_EVENT = "event"


def leading_event(request: Request) -> Event | None:
    """The event that a question with no subject of its own is about."""
    news = [event for event in events.current(request) if event is not Event.SWITCHED]
    if _has_turned_to_offers(request):
        news = [event for event in news if event not in _SIDE_MATTERS]
    if not news:
        return None
    wider = (event for event in news if news[0] in _TAKES_IN.get(event, ()))
    leading = next(wider, news[0])
    # Whoever signed at a broker's and is asked for no penalty wants out of the supplier's contract.
    if leading is Event.BROKER and Event.SIGNED in news and request.known(PENALTY) is None:
        return Event.SIGNED
    return leading


def answer(request: Request, *, timing_first: bool = False) -> Answer | None:
    """The answer for the leading event, or None if this module does not cover it."""
    law, today = law_on(request.today), request.today
    if ending := supply_ends(request):
        return ending
    due = first_day(request, events.DUE_DAY)
    match leading_event(request):
        case Event.MOVING_IN:
            return moving_in(request, timing_first=timing_first)
        case Event.BROKER:
            penalty = request.known(PENALTY)
            amount = penalty.amount if penalty and not penalty.per else None
            return views.broker(law, request.get(household.PARTY), amount)
        case Event.CUTOFF:
            party, debt = request.get(household.PARTY), request.known(payments.ARREARS)
            said = views.cutoff(law, party, warning(request), debt, today, first=_is_new(request))
            return replace(said, question=events.RECEIVED_DAY.name)
        case Event.DEBT:
            return views.debt(law, request.known(payments.ARREARS), due, today)
        case Event.REFUND_LATE:
            return views.late_refund(law, request.known(payments.OVERPAYMENT), due, today)
        case Event.DEATH:
            return views.death(law)
        case Event.DEPOSIT_RAISED:
            return _raised_deposit(request)
    return None


def supply_ends(request: Request) -> Answer | None:
    """None unless their supplier has given notice, or will stop on a day that lies ahead."""
    event, today = leading_event(request), request.today
    stop = request.known(events.STOP_DAY)
    wanted = stop.last + DAY if stop else first_day(request, events.SUPPLY_DAY)
    fails = event is Event.LAST_RESORT and wanted is not None and wanted > today
    if not (fails or event is Event.DISMISSED):
        return None
    law = law_on(today)
    said = views.supply_ends(law, switch_on(law, wanted, today) if wanted else None, fails=fails)
    if asked := household.known_enquiry(request):
        said = views.with_the_cheapest(said, quoting.wanted_ranking(request.market, asked).best)
    wants_to_know = household.CONSUMPTION if wanted else events.STOP_DAY
    return replace(said, question=wants_to_know.name)


def _has_turned_to_offers(request: Request) -> bool:
    """Whether offers have been shown since the latest event was told."""
    told, entry = request.known(events.EVENTS), request.entry(events.EVENTS)
    if not told or entry is None or request.scope.detail == ABOUT_THE_EVENT:
        return False
    last = request.last
    if last is None or not last.offers:
        return False
    name = questions.EVENTS[told[-1]]
    was_noted = any(name in phrase for each in request.shown for phrase in each.changes)
    return was_noted or entry.day < request.today


def _raised_deposit(request: Request) -> Answer:
    """With the deposit that would do, if their household is known."""
    rule = views.raised_deposit(law_on(request.today))
    worked = request.unless_missing(lambda known: known.run("deposit"))
    if worked is None:
        return rule
    return replace(
        worked, details=[*worked.details, rule.verdict], basis=[*worked.basis, *rule.basis]
    )


def _is_new(request: Request) -> bool:
    return not any(
        events.CUTOFF_DAY.name in each.reads and each.goal in ("verdict", "deadline")
        for each in request.shown
    )


def moving_in(request: Request, *, timing_first: bool) -> Answer:
    law, handover = law_on(request.today), first_day(request, events.MOVING_DAY)
    switch = switch_on(law, handover, request.today) if handover else None
    leaving_too = Event.MOVING_OUT in events.current(request)
    said = views.moving_in(law, switch, timing_first=timing_first, leaving_too=leaving_too)
    if asked := household.known_enquiry(request):
        said = views.with_the_cheapest(said, quoting.wanted_ranking(request.market, asked).best)
    return replace(said, question=events.MOVING_DAY.name)


def warning(request: Request) -> Disconnection:
    days = (first_day(request, fact) for fact in (events.RECEIVED_DAY, events.CUTOFF_DAY))
    return disconnection(law_on(request.today), *days)
