"""Calling a person, leaving that conversation, and reporting a price or a vanished offer."""

from dataclasses import replace
from functools import partial

from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.core.turn import Turn
from bot.dialogue.desk import tickets
from bot.dialogue.facts import wishes
from bot.dialogue.facts.household import enquiry
from bot.dialogue.goals.shared import meant
from bot.records.commands import Tell
from bot.views import desk, options
from bot.views.answers import Answer
from pricing import Offer


@Goal("human", "Podpora", commands=("podpora",), aside=True, acts=True, closes=True)
def human(request: Request) -> Answer:
    return _call_support(request, wrong_price=False)


@Goal("wrong_price", "Nahlásit chybu", aside=True, acts=True, closes=True)
def wrong_price(request: Request) -> Answer:
    return _call_support(request, wrong_price=True)


@Goal("leave", commands=("konec",), aside=True, acts=True)
def leave(request: Request) -> Answer:
    ticket = request.store.tickets.open_of(request.chat)
    if ticket is None:
        return Answer(desk.NOT_OPEN)
    return Answer(
        desk.CLOSED.html,
        effects=[lambda turn: tickets.close(turn.services, ticket, None, desk.BY_CUSTOMER)],
    )


@Goal("gone", "Už se neprodává", acts=True)
def gone(request: Request) -> Answer:
    """The quote without the offer spoken of. The catalogue stays; the operator sees a count."""
    offer = _reported_offer(request)
    if offer is None:
        return Answer(desk.WHICH_OFFER_IS_GONE, options=[options.QUOTE, options.WRONG_PRICE])
    reported = request.known(wishes.GONE) or ()
    without = request.scoped(offers=(), suppliers=(), term=None)
    answer = without.supposing(gone=(*reported, offer.id)).run("quote")
    report = [] if offer.id in reported else [partial(_count_report, offer.id)]
    return replace(
        answer,
        verdict=f"{desk.left_out_as_gone(offer)}\n{answer.verdict}",
        tells=[Tell(fact=wishes.GONE.name, value=(offer.id,))],
        effects=[*answer.effects, *report],
    )


def _call_support(request: Request, *, wrong_price: bool) -> Answer:
    """The scope's detail may be the reference of the quote that the ticket is about."""
    services = request.services
    if not services.agents:
        return Answer(desk.nobody(services.operator).html, options=[options.HELP])
    if ticket := request.store.tickets.open_of(request.chat):
        held = tickets.holder(services, ticket) is not None
        answer = desk.already_open(services.operator, held=held)
        return replace(answer, effects=[partial(tickets.add_question, ticket)])
    opening = partial(tickets.open_ticket, reference=request.scope.detail, wrong_price=wrong_price)
    return replace(desk.opened(services.operator, wrong_price=wrong_price), effects=[opening])


def _reported_offer(request: Request) -> Offer | None:
    """The one named, else the one last shown, even if it has since been withdrawn."""
    asked = request.unless_missing(enquiry)
    if asked is None:
        return None
    if request.scope.suppliers and not request.scope.offers:
        return next((year.offer for year in meant.named(request, asked)), None)
    ids = [*request.scope.offers, *(each for shown in request.shown for each in shown.offers)]
    return request.market.latest(ids[0], asked.household.area, asked.on) if ids else None


def _count_report(offer_id: str, turn: Turn) -> None:
    turn.store.ledger.count_report(offer_id, turn.today)
