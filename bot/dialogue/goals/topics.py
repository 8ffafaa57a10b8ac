"""Questions that have a written answer, and what happens when the bot is unsure of one."""

import secrets
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from bot.dialogue import quoting
from bot.dialogue.core.goal import GOALS, Goal
from bot.dialogue.core.request import Request
from bot.dialogue.core.turn import Turn
from bot.dialogue.facts import home
from bot.dialogue.facts.bill import BILLED_READING
from bot.dialogue.facts.contract import END, KIND, is_fixed
from bot.dialogue.facts.events import EVENTS, RECEIVED_DAY, Event
from bot.dialogue.facts.household import CONSUMPTION, FACTOR, PLACE, has_household, known_enquiry
from bot.dialogue.facts.situation import NOTICE_PERIOD, PROLONGED
from bot.dialogue.goals.advice import penalty
from bot.dialogue.goals.advice.situations import ABOUT_THE_EVENT, warning
from bot.dialogue.goals.shared import meant
from bot.dialogue.goals.shared.example import A_HEATED_HOME
from bot.dialogue.goals.shared.own import own_year
from bot.dialogue.goals.shared.passing import in_passing
from bot.dialogue.goals.shared.position import told_position
from bot.dialogue.goals.talk import on_sale
from bot.dialogue.goals.year.market import is_on_spot
from bot.records.buttons import ask
from bot.records.commands import Ask, Option, Scope
from bot.store.ledger import Count
from bot.store.samples import Sample
from bot.topics import Detail, Group, Topic, topics
from bot.views import options, pages
from bot.views import topics as views
from bot.views.answers import Answer
from bot.views.topics import figures
from bot.views.topics.figures import PRICED, Priced
from pricing import DEFAULT_FACTOR, Refusal, rank
from pricing.offer import last_seen

# The names that topics' files and old buttons use for goals that are now named otherwise.
INTENTS = {
    "price": "quote",
    "advice": "verdict",
    "check_bill": "bill_check",
    "more_offers": "offers",
    "verdict": "bottom_line",
    "simpler": "bottom_line",
}
# Topics that a goal answers better, and when it does.
_ANSWERED_BY: dict[str, tuple[str, Callable[[Request], bool]]] = {
    "deposit": ("deposit", has_household),
    "deposit_raised": ("deposit", has_household),
    "how_to_sign": ("sign", has_household),
    "outlook": ("outlook", lambda request: bool(request.market.wholesale)),
    "spot": ("spot", lambda request: is_on_spot(request) and has_household(request)),
}
# Topics that the advice answers, for someone to whom that has happened.
_EVENTS = {
    "price_rise": {Event.RISE},
    "withdrawal": {Event.SIGNED},
    "moving": {Event.MOVING_IN, Event.MOVING_OUT, Event.DEATH},
    "last_resort": {Event.LAST_RESORT, Event.DISMISSED},
    "notice": {Event.DISMISSED},
    "brokers": {Event.BROKER},
    "debt": {Event.DEBT, Event.CUTOFF},
    "refund": {Event.REFUND_LATE},
}
_OF_A_TERM = {"end_of_fix": "verdict", "exit_penalty": "leave_early"}
# Their answer is a figure, so they go on to ask for the household.
_WANT_A_HOUSEHOLD = frozenset({"deposit", "unit_price", "season", "whole_term"})


def topic_meant(detail: str) -> tuple[Topic, Detail | None] | None:
    """The topic and detail named by "ID" or "ID/DETAIL", or None for an unknown id."""
    name, _, narrower = detail.partition("/")
    found = topics().get(name)
    return (found, found.details.get(narrower)) if found else None


@Goal("topic", commands=("tema",), verbatim=True, general=True)
def topic(request: Request) -> Answer:
    found = topic_meant(request.scope.detail.lower())
    if found is None:
        menu = views.groups()
        lead = f"{views.NO_SUCH_TOPIC}\n" * bool(request.scope.detail)
        return replace(menu, verdict=lead + menu.verdict)
    subject, asked = found
    told = set(request.known(EVENTS) or ())
    if asked and asked.after_event and told and asked.after_event not in told:
        return request.scoped(detail=asked.otherwise or subject.id).run("topic")
    last = request.last
    answered_again = last and (last.goal, last.scope.detail) == ("topic", request.scope.detail)
    counted = [] if answered_again else [partial(_count, subject.id)]
    goal, applies = _ANSWERED_BY.get(subject.id, ("", None))
    if not asked and applies and applies(request):
        own = request.scoped(detail="").run(goal)
        general = subject.answer if subject.id in ("deposit_raised", "outlook") else None
        return replace(own, details=[*own.details, general], effects=counted)
    if request.scope.detail == "complaint/reading" and request.known(BILLED_READING) is not None:
        return replace(request.scoped(detail="").run("bill_check"), effects=counted)
    if not asked and (advice := _for_their_own_case(request, subject.id)):
        own = request.scoped(detail=ABOUT_THE_EVENT).run(advice)
        return replace(own, options=[*own.options, _guess("topic", subject.id)], effects=counted)
    lines = _figures(request, subject.id) if not asked or asked.with_figures else ""
    answer = views.answer(subject, asked, lines)
    names = (*asked.next, subject.id) if asked else subject.next
    on_leaving = subject.group is Group.SWITCHING and subject.id != "moving"
    unquoted = has_household(request) and not any(each.offers for each in request.shown)
    waits = not asked and subject.id in _WANT_A_HOUSEHOLD and not has_household(request)
    return replace(
        answer,
        details=[
            *answer.details,
            in_passing(request) if on_leaving and not lines else None,
        ],
        options=[options.QUOTE if unquoted else None, *map(_next_step, names), options.TOPICS],
        question=(PLACE if request.known(CONSUMPTION) else CONSUMPTION).name if waits else None,
        offers=[each for each in on_sale(request) if each.id in request.scope.offers],
        effects=counted,
        shows=[CONSUMPTION.name] if subject.id == "conversion" else [],
    )


@Goal("topics", "Témata", commands=("temata",), aside=True)
def browse(request: Request) -> Answer:
    chosen = next((group for group in Group if group == request.scope.detail), None)
    return views.group(chosen) if chosen else views.groups()


def unsure_of(guesses: Sequence[Ask]) -> Ask:
    """The command for words that were not understood."""
    detail = ",".join(f"{each.goal}={each.scope.detail}" for each in guesses)
    return Ask(goal="unsure", scope=Scope(detail=detail))


@Goal("unsure", aside=True, filler=True)
def unsure(request: Request) -> Answer:
    """Offers the guesses, then what the last answer offered."""
    pairs = (each.partition("=") for each in request.scope.detail.split(","))
    guesses = [option for goal, _, detail in pairs if (option := _guess(goal, detail))]
    earlier = [
        each
        for each in request.customer.options
        if isinstance(each.commands[0], Ask) and len(each.label) > 7 and not each.consent
    ]
    # New each time, so that an older button cannot send a later message.
    key = secrets.token_hex(4)
    answer = views.unsure(
        guesses, earlier[:2], key, new=not (request.shown or request.customer.question)
    )
    count = Count.UNSURE if guesses else Count.NOT_UNDERSTOOD
    return replace(answer, effects=[partial(_hold, key, count)])


@Goal("teach", aside=True, acts=True)
def teach(request: Request) -> Answer:
    """Keeps the one message that was not understood, at its writer's wish."""
    samples = request.store.samples
    sample = samples.held(request.chat, request.scope.detail, request.services.stamp)
    if sample is None:
        return Answer(views.NOT_HELD, options=[options.TOPICS])
    keep = [lambda turn: samples.add(turn.chat, sample)]
    return Answer(views.TAUGHT, options=[options.TOPICS], effects=keep)


def _for_their_own_case(request: Request, name: str) -> str | None:
    """The goal that answers a topic from what has happened to them, unless it has just done so."""
    advised = any(each.goal in ("topic", "verdict") for each in request.shown[:1])
    asked = request.customer.question
    answers_us = asked is not None and asked.fact in request.home.facts
    if request.after is not None or (advised and not answers_us):
        return None
    if set(request.known(EVENTS) or ()) & _EVENTS.get(name, set()):
        return "verdict"
    if name in ("withdrawal", "exit_penalty", "end_of_fix") and request.known(PROLONGED):
        return "leave_early"
    if name == "exit_penalty" and penalty.demanded(request):
        return "leave_early"
    if name == "notice" and request.known(NOTICE_PERIOD) is not None:
        return "deadline"
    about_a_term = request.known(END) and not meant.is_named(request)
    return _OF_A_TERM.get(name) if about_a_term else None


def _guess(goal: str, detail: str) -> Option | None:
    if goal == "topic" and (found := topic_meant(detail)):
        subject, asked = found
        return options.topic(asked.question if asked else subject.title, detail)
    return ask(GOALS[goal].title, goal, detail) if goal in GOALS and GOALS[goal].title else None


def _next_step(name: str) -> Option | None:
    return _guess("topic", name) or _guess(INTENTS.get(name, name), "")


def _count(name: str, turn: Turn) -> None:
    turn.store.ledger.count_topic(name, turn.today)


def _hold(key: str, count: Count, turn: Turn) -> None:
    turn.store.samples.hold(turn.chat, key, Sample(turn.text, turn.services.stamp))
    turn.store.ledger.count(count, turn.today)


def _figures(request: Request, name: str) -> str:
    """The lines that are about this household; there may be none."""
    gas, place = request.known(CONSUMPTION), request.known(PLACE)
    factor = request.known(FACTOR) or DEFAULT_FACTOR
    of_their_term = name == "exit_penalty" and is_fixed(request) and not meant.is_named(request)
    priced = _priced(request.scoped(apart=True)) if name in PRICED and not of_their_term else None
    own = PRICED[name](priced) if priced else ""
    match name:
        case "conversion" if gas:
            return figures.conversion(gas.consumption, factor)
        case "usual_use" if gas:
            return figures.usual_use(gas.consumption, home.described(request), gas.source, factor)
        case "distributor" if place:
            return f"{figures.network(place)} {own}".strip()
        case "unit_price" if not own:
            with suppress(Refusal):
                return figures.for_example(rank(request.market, A_HEATED_HOME, request.today))
        case "debt" if request.known(RECEIVED_DAY) and (first := warning(request).earliest):
            return figures.not_cut_off_before(first)
        case "switching" | "notice" if request.known(KIND) or request.known(END):
            return figures.new_start(told_position(request.scoped(apart=True)))
        case "data":
            offers = on_sale(request)
            suppliers = {offer.supplier.name for offer in offers}
            return figures.catalogue(len(offers), len(suppliers), last_seen(offers))
        case "about" if request.services.operator.name:
            return pages.operator_line(request.services.operator)
    return own


def _priced(request: Request) -> Priced | None:
    """With the offer that is spoken of, and their own contract unless they named an offer."""
    with suppress(Refusal):
        if asked := known_enquiry(request):
            own = None if meant.is_named(request) else own_year(request, asked)
            ranking = quoting.whole_ranking(request.market, asked)
            return Priced(
                asked, ranking, meant.spoken_of(request, asked), own.year if own else None
            )
    return None
