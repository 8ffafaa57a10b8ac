"""The diary of meter readings: adding to it, listing it and taking one out."""

from contextlib import suppress
from dataclasses import replace
from datetime import date

from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts import diary, home
from bot.dialogue.facts.contract import START
from bot.dialogue.facts.diary import READINGS
from bot.dialogue.facts.household import CONSUMPTION, known_enquiry
from bot.dialogue.facts.situation import first_day
from bot.dialogue.goals.year import forecast
from bot.records.buttons import tell
from bot.records.commands import Ask, Deny
from bot.records.values import MeterReading
from bot.views.answers import Answer
from bot.views.year import forecast as forecast_views
from bot.views.year import readings as views
from pricing import Refusal
from pricing.diary.costs import GasCost, cost_of_readings
from pricing.diary.readings import Cause, Problem, Reading, spans
from pricing.diary.yearly import Shortcoming, yearly_gas

# The scope's details: all the readings, and the question for one more.
_LISTED, _NEW = "list", "new"


@Goal("readings", "Stav plynoměru", commands=("odecet",), expects="readings")
def readings(request: Request) -> Answer:
    if not request.known(READINGS):
        return Answer(views.NO_READINGS, question=READINGS.name, then=Ask(goal="readings"))
    if request.scope.detail == _NEW:
        return Answer("", question=READINGS.name, then=Ask(goal="readings"))
    if doubt := doubted(request):
        return doubt
    kept = forecast.sound_readings(request)
    if request.scope.detail == _LISTED:
        return views.listing(kept)
    answer = _so_far(request, kept) if len(kept) > 1 else views.first(kept[0])
    answer = replace(forecast.without_idle_buttons(request, answer), shows=[READINGS.name])
    entry = request.entry(READINGS)
    if entry and entry.day < request.today and not request.declined(READINGS):
        return replace(answer, question=READINGS.name, then=Ask(goal="readings"))
    return answer


@Goal("remove_reading", "Smazat odečet", acts=True)
def remove_reading(request: Request) -> Answer:
    """The one of the day in the scope's detail, else the one told last."""
    told, day = request.known(READINGS) or (), request.scope.detail
    meant = [each for each in told if day in ("", each.day.isoformat())]
    if not meant:
        return views.nothing_to_remove(any_kept=bool(told))
    return replace(views.removed(meant[-1]), tells=[_taking_out(meant[-1])])


def doubted(request: Request) -> Answer | None:
    """Asks about a reading that cannot be right, and takes it out until that is answered."""
    stated = request.known(CONSUMPTION)
    kept, doubts = diary.checked(
        request.known(READINGS) or (), stated.consumption if stated else None
    )
    if not doubts:
        return None
    reading, doubt = doubts[0]
    # A slip is retyped, and a first reading that a later one bears out was no slip.
    ruled_out = {Cause.SLIP, *([Cause.EARLIER_DECIMALS] if len(kept) > 1 else [])}
    options = [
        tell(views.cause(each), readings=[diary.confirmed(r) for r in each.readings])
        for each in doubt.explanations
        if each.cause not in ruled_out
    ]
    if doubt.problem is Problem.TOO_HIGH:
        options.append(tell(views.IS_RIGHT, readings=[_vouched_for(reading)]))
    return replace(
        views.doubtful(reading, doubt),
        options=options,
        tells=[_taking_out(reading)],
        shows=[READINGS.name],
    )


def _vouched_for(reading: MeterReading) -> MeterReading:
    return reading.model_copy(update={"confirmed": True})


def _taking_out(reading: MeterReading) -> Deny:
    return Deny(fact=READINGS.name, value=[reading])


def _so_far(request: Request, kept: tuple[Reading, ...]) -> Answer:
    """The latest stretch and the year that the diary makes. Large arrears come before both."""
    stated, measured = request.known(CONSUMPTION), spans(kept)
    year = yearly_gas(kept, home.described(request), stated.consumption if stated else None)
    latest = measured[-1] if measured and measured[-1].stop == kept[-1].day else None
    answer = views.so_far(kept[-1], latest, _cost(request, kept[-2:]), year, stated)
    if year is Shortcoming.USE_UNKNOWN:
        return replace(answer, question=home.HEATING.name)
    expected = forecast.unasked(request.scoped(apart=True))
    if expected is None:
        return answer
    return forecast_views.with_a_reading(answer, expected)


def _cost(request: Request, pair: tuple[Reading, ...]) -> GasCost | None:
    """None while the household or its price is unknown, as that of an earlier contract is."""
    if (first_day(request, START) or date.min) > pair[0].day:
        return None
    asked = known_enquiry(request.scoped(apart=True))
    supplies = forecast.supplies_of(request, asked) if asked else ()
    if asked and supplies:
        with suppress(Refusal):
            described = home.described(request)
            return cost_of_readings(request.market, asked.household, described, supplies, pair)
    return None
