"""Where the customer stands, and changing any fact by buttons."""

from contextlib import suppress
from dataclasses import replace

from bot.chat.messages import plain
from bot.dialogue import quoting
from bot.dialogue.core.fact import FACTS, values_of
from bot.dialogue.core.goal import Goal, Role
from bot.dialogue.core.homes import name_of
from bot.dialogue.core.request import Request
from bot.dialogue.facts import contract, household, payments
from bot.dialogue.goals import watching
from bot.dialogue.goals.explaining import back_to
from bot.dialogue.goals.offers.quote import prices_moved
from bot.dialogue.goals.shared.own import against_the_present
from bot.dialogue.goals.shared.passing import in_passing
from bot.records.buttons import ask
from bot.records.commands import Ask, AtHome, Deny, Option
from bot.records.customer import HomeRecord
from bot.views import alerts, options, overview, pages
from bot.views.answers import Answer
from bot.views.czech import capitalised
from pricing import Refusal

# Offered for changing even while they are unknown.
_MAIN_FACTS = (
    household.CONSUMPTION,
    household.PLACE,
    contract.SUPPLIER,
    contract.PRICE,
    contract.KIND,
    payments.DEPOSIT,
    household.ZTP,
)
_MENU = 40


def described(home: HomeRecord, request: Request) -> list[str]:
    """Every fact of a home, a line for each group, then those that hold from a later day."""
    held = sorted(values_of(home, request.today), key=lambda pair: not pair[0].identifies)
    coming = [
        (overview.from_day(tell.from_day), fact.said(value))
        for tell in home.coming
        if tell.from_day and (fact := FACTS.get(tell.fact))
        if (value := fact.parse(tell.value)) is not None
    ]
    return overview.facts([*((fact.group, fact.said(value)) for fact, value in held), *coming])


@Goal("overview", "Můj přehled", commands=("prehled",))
def show(request: Request) -> Answer:
    if not request.home.facts and len(request.customer.homes) == 1:
        return Answer(f"{overview.NOTHING_KNOWN} {pages.FIRST_STEP}", options=pages.FIRST_STEPS)
    request.reads.update(request.home.facts)
    others = [
        Option(label=plain(name_of(home)), commands=(AtHome(home=home.id), Ask(goal="overview")))
        for home in request.customer.homes
        if home is not request.home
    ]
    watched = request.store.watches.get(request.chat, request.home.id)
    steps = [
        ask(overview.CHANGE, "edit"),
        options.ADVICE,
        alerts.STOP if watched else options.WATCH,
    ]
    return Answer(
        overview.TITLE,
        [
            *described(request.home, request),
            *_on_the_market(request),
            in_passing(request),
            *watching.described(request),
        ],
        options=[*steps, ask(overview.NEW_CALCULATION, "new_calculation"), *others],
        most_options=_MENU,
        shows=list(FACTS),
        in_place=_is_open(request),
    )


@Goal("edit", "Opravit údaje", role=Role.CORRECT, aside=True)
def edit(request: Request) -> Answer:
    """Ask for a new value of the fact that the scope's detail names, or show a menu of facts."""
    fact = FACTS.get(request.scope.detail)
    if fact is None:
        held = [each for each, _ in values_of(request.home, request.today)]
        facts = dict.fromkeys((*held, *_MAIN_FACTS))
        menu = [ask(capitalised(each.title), "edit", each.name) for each in facts]
        if len(request.customer.homes) > 1:
            menu.append(ask(overview.REMOVE_HOME, "remove_home"))
        return Answer(
            overview.WHAT_TO_CHANGE,
            described(request.home, request),
            options=[*menu, ask(overview.BACK, "overview")],
            most_options=_MENU,
            in_place=_is_open(request),
        )
    value, then = request.known(fact), back_to(request.last, "overview")
    remove = Option(label=overview.REMOVE, commands=(Deny(fact=fact.name), Ask(goal="overview")))
    answer = Answer(
        overview.holds(fact.title, None if value is None else fact.said(value)),
        options=[None if value is None else remove, ask(overview.BACK, "edit")],
        most_options=_MENU,
        in_place=True,
    )
    # A list is added to in words, and here only emptied.
    return answer if fact.merge else replace(answer, question=fact.name, then=then)


@Goal("new_calculation", aside=True, closes=True)
def new_calculation(_request: Request) -> Answer:
    return Answer(pages.FIRST_STEP, options=[options.QUOTE, options.OVERVIEW])


def _is_open(request: Request) -> bool:
    last = request.last
    return last is not None and last.goal in ("overview", "start")


def _on_the_market(request: Request) -> list[str | None]:
    asked = household.known_enquiry(request)
    if asked is None:
        return []
    with suppress(Refusal):
        offers = quoting.wanted_ranking(request.market, asked)
        compared = against_the_present(request, asked, offers)
        return [
            "\n" + overview.cheapest(offers.best),
            compared.verdict if compared else None,
            _news(request),
        ]
    return []


def _news(request: Request) -> str | None:
    """Whether prices have changed since their last quote, if that was on an earlier day."""
    reference = request.customer.reference
    last = request.store.quotes.get(reference) if reference else None
    if last is None or last.enquiry.on >= request.today:
        return None
    return overview.prices_moved(last, moved=prices_moved(request, last.enquiry))
