"""Setting and dropping reminders, and what each kind says when it is due."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from functools import partial

from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import MissingFactError, Request
from bot.dialogue.core.turn import Effect, Turn
from bot.dialogue.facts.household import enquiry
from bot.dialogue.facts.watch import REMIND_DAY, REMIND_OFFSET
from bot.dialogue.goals.shared.passing import in_passing
from bot.records.commands import Ask, Deny
from bot.views import options, quotes
from bot.views import reminders as views
from bot.views.answers import Answer
from bot.watch.news import next_reminder
from pricing import Refusal, cheapest
from pricing.seasons import DAY, add_months

ASKED, TERM, READING = "asked", "term", "reading"
# Before the day to act by: the longest of these that there is still time for.
_DAYS_AHEAD = (7, 2, 1, 0)
_WHEN = (REMIND_DAY.name, REMIND_OFFSET.name)


@dataclass(frozen=True)
class Kind:
    """A kind of reminder.

    `goal` words the push, and `next_day` gives the day of the one after it, if any.
    """

    title: str
    goal: str
    next_day: Callable[[Request], date | None] = lambda _request: None


def _term_end(request: Request) -> date | None:
    watch = request.store.watches.get(request.chat, request.home.id)
    return watch.subject.term_end if watch else None


# By name. Names are stored, so they never change. `year.reminding` adds READING.
KINDS = {
    ASKED: Kind(views.ASKED, "reminder"),
    TERM: Kind(views.TERM, "term_reminder", lambda r: next_reminder(_term_end(r), r.today)),
}


def setting(request: Request, kind: str, day: date | None) -> Effect:
    """Sets the home's reminder of that kind or, with no day, drops it."""
    return partial(_set, request.home.id, kind, day)


def due_on(request: Request, kind: str) -> date | None:
    held = request.store.reminders.of(request.chat, request.home.id)
    return next((each.due_on for each in held if each.kind == kind), None)


@Goal("remind", "Připomenout", commands=("pripomenout",), expects="remind_day", acts=True)
def remind(request: Request) -> Answer:
    """Set a reminder.

    The scope's detail is a day, or asks to choose one. With neither, a deadline gives it.
    """
    if request.scope.detail:
        # A button carries the day that was supposed for the answer above it.
        request = request.scoped(supposed=())
    deadline = _deadline(request)
    answer = _agree(request, deadline)
    return replace(answer, deadline=deadline, shows=_WHEN, tells=[Deny(fact=n) for n in _WHEN])


@Goal("unremind", "Zrušit připomínku", acts=True)
def unremind(request: Request) -> Answer:
    """Cancel reminders.

    The scope's detail is the kind. With none, all that they asked for are dropped.
    """
    held = request.store.reminders.of(request.chat, request.home.id)
    going = [each for each in held if each.kind != TERM and request.scope.detail in ("", each.kind)]
    answer = views.dropped([each.due_on for each in going], term_stays=bool(due_on(request, TERM)))
    return replace(
        answer, shows=_WHEN, effects=[setting(request, each.kind, None) for each in going]
    )


@Goal("reminder", aside=True)
def reminder(request: Request) -> Answer:
    return _opened_by(views.AS_AGREED, request)


@Goal("term_reminder", aside=True)
def term_reminder(request: Request) -> Answer:
    end = _term_end(request)
    return _opened_by(views.term_ends(end, request.today) if end else views.AS_AGREED, request)


def _opened_by(opening: str, request: Request) -> Answer:
    """The fullest advice that needs no question."""
    answer = views.NO_HOUSEHOLD
    for goal in ("verdict", "deadline") if request.home.facts else ():
        with suppress(MissingFactError, Refusal):
            answer = request.run(goal)
            break
    watched = request.store.watches.get(request.chat, request.home.id)
    idle = (options.REMIND, options.WATCH if watched else None)
    return Answer(
        opening,
        [answer.visible, *(each for each in _warnings(request) if each not in answer.html)],
        [*request.assumptions, *answer.basis],
        [options.ADVICE, views.AGAIN, *(each for each in answer.options if each not in idle)],
    )


def _warnings(request: Request) -> list[str]:
    """Months may have passed, and the prices grown old."""
    with suppress(MissingFactError, Refusal):
        ranking = cheapest(request.market, enquiry(request).household, request.today)
        return quotes.warnings(ranking.best, first=True)
    return []


def _agree(request: Request, deadline: date | None) -> Answer:
    today, before, standing = request.today, due_on(request, ASKED), request.customer.question
    day, problem = _day_named(request, deadline), ""
    if day is None and request.entry(REMIND_OFFSET):
        problem = views.NO_DEADLINE
    elif day is None and not request.scope.detail:
        if standing and standing.fact == REMIND_DAY.name and request.declined(REMIND_DAY):
            return Answer(views.ANOTHER_TIME)
        if deadline == today:
            return views.act_today()
        ahead = (deadline - days * DAY for days in _DAYS_AHEAD) if deadline else ()
        day = next((each for each in ahead if each > today), None)
    if day and today < day <= add_months(today, 12 * views.MOST_YEARS):
        answer = views.promised(day, before, deadline)
        return replace(answer, effects=[setting(request, ASKED, day)])
    answer = views.choosing(views.ODD_DAY if day else problem, before, deadline)
    return replace(answer, question=REMIND_DAY.name, then=Ask(goal="remind"))


def _day_named(request: Request, deadline: date | None) -> date | None:
    named, offset = request.known(REMIND_DAY), request.known(REMIND_OFFSET)
    if offset and (before := named.first if named else deadline):
        return add_months(before, -offset.months) - offset.days * DAY
    if named:
        return min(max(named.first, request.today + DAY), named.last)
    with suppress(ValueError):
        return date.fromisoformat(request.scope.detail)
    return None


def _deadline(request: Request) -> date | None:
    """The day to act by that was just given, else that of a term or an event in the record."""
    last = request.last
    if last and last.deadline and last.deadline >= request.today and last.day == request.today:
        return last.deadline
    plain = request.scoped(apart=True, detail="", supposed=())
    answer = in_passing(plain) and plain.unless_missing(lambda each: each.run("deadline"))
    found = answer.deadline if answer else last.deadline if last else None
    return found if found and found >= request.today else None


def _set(home: int, kind: str, day: date | None, turn: Turn) -> None:
    turn.store.reminders.set(turn.chat, home, kind, day)
    if day and (record := turn.customer.home_with(home)):
        # A home with a reminder is no longer one that the next town may overwrite.
        record.split_from = None
