"""Showing and erasing what is held about a customer, or about one of their homes."""

from dataclasses import replace
from functools import partial

from bot.dialogue.core.goal import Goal
from bot.dialogue.core.homes import name_of
from bot.dialogue.core.request import Request
from bot.dialogue.core.turn import Turn
from bot.dialogue.desk import tickets
from bot.dialogue.facts.bill import BILL
from bot.dialogue.goals import overview, watching
from bot.records.customer import HomeRecord
from bot.store.channel import Channel, public_id
from bot.views import desk, options, privacy
from bot.views.answers import Answer
from bot.views.overview import home_removed


@Goal("privacy", "Soukromí", commands=("soukromi", "privacy"), aside=True)
def notice(request: Request) -> Answer:
    return privacy.notice(request.services.operator)


@Goal("my_data", "Co o mně víte", commands=("udaje",), aside=True)
def my_data(request: Request) -> Answer:
    store, chat = request.store, request.chat
    held = privacy.Held(
        chat=public_id(chat),
        customer=request.customer,
        homes=[(name_of(home), _held_of(request, home)) for home in request.customer.homes],
        quotes=store.quotes.of(chat),
        samples=store.samples.of(chat),
        tickets=[(ticket, store.tickets.entries(ticket.id)) for ticket in store.tickets.of(chat)],
        audit=store.ledger.audit_trail(customer=chat),
        waiting=sum(store.outbox.depth(Channel(chat, chat))),
    )
    return privacy.held(held, request.services.local)


@Goal("erase", "Smazat moje údaje", commands=("smazat",), aside=True, acts=True, closes=True)
def erase(request: Request) -> Answer:
    if request.scope.detail == privacy.NO:
        return privacy.KEPT
    if _has_consent(request, "erase"):
        return Answer(privacy.ERASED, effects=[_erase])
    return privacy.CONFIRM_ERASE


@Goal("remove_home", aside=True, acts=True, closes=True)
def remove_home(request: Request) -> Answer:
    home = request.home
    if len(request.customer.homes) == 1:
        return privacy.ONLY_HOME
    if _has_consent(request, "remove_home"):
        removal = partial(_remove_home, home.id)
        return Answer(home_removed(name_of(home)), options=[options.OVERVIEW], effects=[removal])
    return privacy.confirm_removal(name_of(home))


def _has_consent(request: Request, goal: str) -> bool:
    """A yes counts only while the question stands: any other asks again."""
    return request.scope.detail == privacy.YES and privacy.consent(goal) in request.customer.options


def _held_of(request: Request, home: HomeRecord) -> list[str]:
    there = replace(request, home=home)
    bill = [BILL.show(sent)] if (sent := there.known(BILL)) else []
    return [*overview.described(home, request), *bill, *watching.described(there)]


def _erase(turn: Turn) -> None:
    ticket = turn.store.tickets.open_of(turn.chat)
    turn.store.forgetting.erase(turn.chat)
    turn.store.samples.release(turn.chat)
    if ticket:
        for agent in tickets.audience(turn.services, ticket):
            turn.services.tell(agent, desk.closed(ticket, desk.BY_ERASURE))
    turn.remember = False


def _remove_home(home: int, turn: Turn) -> None:
    customer = turn.customer
    turn.store.watches.remove(turn.chat, home)
    turn.store.reminders.remove(turn.chat, home)
    customer.homes = [each for each in customer.homes if each.id != home]
    customer.shown = [each for each in customer.shown if each.home != home]
    customer.home = customer.homes[0].id
    if len(customer.homes) == 1:
        customer.homes[0].split_from = None
