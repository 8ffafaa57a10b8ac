"""Starting and stopping a home's price watch, and keeping it in step with the home's record."""

from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import partial

from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.core.turn import Turn
from bot.dialogue.facts import household
from bot.dialogue.facts.contract import own_contract
from bot.dialogue.facts.situation import case_of
from bot.dialogue.facts.watch import TARGET, THRESHOLD
from bot.dialogue.goals import reminders
from bot.dialogue.goals.shared.passing import in_passing
from bot.records import Enquiry, Watched
from bot.records.commands import Ask, Scope
from bot.store.watches import Watch
from bot.views import alerts
from bot.views import reminders as reminder_views
from bot.views.advice.position import Position
from bot.views.answers import Answer
from bot.watch.news import first_reminder, reminders_from
from bot.watch.retractions import Retractions
from bot.watch.snapshot import snapshot_of
from pricing import Refusal, Term, cheapest
from pricing.contract import Contract

_LIMITS = (THRESHOLD.name, TARGET.name)
_WHOLE_MARKET = {"term": Term.ANY, "compared": (), "shunned": (), "only_large": False, "gone": ()}


@Goal("watch", "Hlídat ceny", commands=("hlidat",), expects="threshold", acts=True)
def watch(request: Request) -> Answer:
    """Start watching prices.

    The home's own record is watched, never a what-if. A limit that is supposed is meant.
    """
    scope = request.scope
    limits = tuple(tell for tell in scope.supposed if tell.fact in _LIMITS)
    request, before = replace(request, scope=Scope(supposed=limits)), _watch_of(request)
    asked = household.enquiry(request)
    best = cheapest(request.market, asked.household, request.today).best
    subject = _subject(request, asked, before.subject if before else None)
    same_term = before is not None and before.subject.term_end == subject.term_end
    first = first_reminder(subject.term_end, request.today)
    first = reminders.due_on(request, reminders.TERM) if same_term else first
    days = reminders_from(first, subject.term_end, request.today)
    narrowed = asked.narrowed or bool(
        scope.suppliers or set(scope.offers) - {best.offer.id} or scope.term
    )
    answer = alerts.subscribed(subject, best, days, narrowed=narrowed)
    return replace(
        answer,
        details=[*answer.details, in_passing(as_signed(request))],
        shows=[*_LIMITS, *(tell.fact for tell in scope.supposed)],
        tells=limits,
        effects=[partial(_start, request.home.id, subject)],
    )


@Goal("watch_limit", acts=True)
def watch_limit(request: Request) -> Answer:
    """A threshold or a target changes that of a watch, and starts none."""
    held = _watch_of(request)
    if request.scope.detail == alerts.CHOOSE:
        now = alerts.state(held.subject if held else None)
        return Answer(now, question=THRESHOLD.name, then=Ask(goal="watch_limit"), shows=_LIMITS)
    if held:
        return watch(request)
    return replace(alerts.OFFER, tells=[t for t in request.scope.supposed if t.fact in _LIMITS])


@Goal("unwatch", "Přestat hlídat", commands=("nehlidat",), acts=True)
def unwatch(request: Request) -> Answer:
    """Stop watching prices.

    With no watch on the home in hand, words mean the only one that there is.
    """
    held = request.store.watches.of(request.chat)
    only = held[0] if len(held) == 1 and request.after is None else None
    going = _watch_of(request) or only
    answer = alerts.stopped(
        going.subject if going else None, [w.subject for w in held if w != going]
    )
    return replace(answer, shows=_LIMITS, effects=[partial(_stop, going.home)] if going else [])


def described(request: Request) -> list[str]:
    """The home's watch and reminders, a line each."""
    held, due = _watch_of(request), request.store.reminders.of(request.chat, request.home.id)
    lines = [reminder_views.listed(reminders.KINDS[each.kind].title, each.due_on) for each in due]
    return [alerts.state(held.subject), *lines] if held else lines


def follow(turn: Turn) -> None:
    """Bring every watch of the chat up to its home's record."""
    for held in turn.store.watches.of(turn.chat):
        if home := turn.customer.home_with(held.home):
            request = Request(turn.services, turn.chat, turn.customer, home)
            _save(turn, replace(held, subject=up_to_date(request, held.subject)), held)


def up_to_date(request: Request, before: Watched) -> Watched:
    """While the record cannot give a household, the last one that it gave stays watched."""
    with suppress(Refusal):
        return _subject(request, household.known_enquiry(request) or before.enquiry, before)
    return before


def as_signed(request: Request) -> Request:
    """The record as it will stand once a contract that starts later has begun."""
    days = [tell.from_day for tell in request.home.coming if tell.from_day]
    return request.on(max(request.today, *days)) if days else request


def _subject(request: Request, asked: Enquiry, before: Watched | None) -> Watched:
    signed = as_signed(request).scoped(apart=True)
    own = own_contract(signed, asked.household.area)
    update = {**_WHOLE_MARKET, "on": request.today, "contract": None if own == Contract() else own}
    said, target = request.known(TARGET), None
    if before and (before.target_as_said, before.enquiry.household) == (said, asked.household):
        target = before.target
    elif said:
        target = said.yearly(cheapest(request.market, asked.household, request.today).best)
    return Watched(
        enquiry=asked.model_copy(update=update),
        threshold=request.get(THRESHOLD),
        publication=before.publication if before else None,
        term_end=_term_end(signed),
        target=target,
        target_as_said=said,
    )


def _term_end(request: Request) -> date | None:
    """Of an end that is known only by its month, the earliest day."""
    case = request.unless_missing(case_of)
    if case is None:
        return None
    term, terms = Position.of(case, request.today).route.term, case.terms
    if term and term.end and term.end != terms.signed_end:
        return term.end
    return terms.earliest_end or terms.signed_end or terms.price_until


def _watch_of(request: Request) -> Watch | None:
    return request.store.watches.get(request.chat, request.home.id)


def _start(home: int, subject: Watched, turn: Turn) -> None:
    """From today's prices, which the confirmation tells."""
    snapshot, watches = snapshot_of(turn.market), turn.store.watches
    subject = subject.model_copy(update={"publication": Retractions(turn.store).newest})
    watches.keep_snapshot(snapshot.digest, snapshot.text)
    started = Watch(turn.chat, home, subject, snapshot.version_on(turn.today))
    _save(turn, started, watches.get(turn.chat, home))
    if record := turn.customer.home_with(home):
        # A watched home is no longer one that the next town may overwrite.
        record.split_from = None


def _save(turn: Turn, new: Watch, before: Watch | None) -> None:
    turn.store.watches.save(new)
    if before is None or before.subject.term_end != new.subject.term_end:
        first = first_reminder(new.subject.term_end, turn.today)
        turn.store.reminders.set(turn.chat, new.home, reminders.TERM, first)


def _stop(home: int, turn: Turn) -> None:
    turn.store.watches.remove(turn.chat, home)
    turn.store.reminders.set(turn.chat, home, reminders.TERM, None)
