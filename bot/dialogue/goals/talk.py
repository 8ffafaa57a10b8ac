"""Courtesies, fixed pages, and the wishes that take a line to answer."""

from dataclasses import replace

from bot.dialogue.core.goal import Goal, Role
from bot.dialogue.core.request import Request
from bot.records.commands import Option
from bot.store.channel import public_id
from bot.views import foreign, options, pages
from bot.views.answers import Answer
from pricing import Area, Offer


@Goal("start", commands=("start",), filler=True, closes=True)
def start(request: Request) -> Answer:
    customer = request.customer
    if request.home.facts:
        return request.run("overview")
    language = foreign.spoken(customer.language) or foreign.spoken(customer.locale)
    return foreign.welcome(language) if language else pages.WELCOME


@Goal("help", "Nápověda", commands=("napoveda", "help"), filler=True, aside=True)
def help_page(_request: Request) -> Answer:
    return pages.HELP


@Goal("info", commands=("info",), aside=True)
def about(request: Request) -> Answer:
    offers = on_sale(request)
    suppliers = {offer.supplier.name for offer in offers}
    return pages.about(request.services.operator, request.market, len(offers), len(suppliers))


@Goal("my_id", "Moje číslo chatu", commands=("id",), aside=True)
def my_id(request: Request) -> Answer:
    return Answer(pages.own_id(public_id(request.chat)), options=[options.HELP])


@Goal("hello", filler=True, aside=True)
def hello(request: Request) -> Answer:
    return _and_next(request, pages.HELLO) if request.home.facts else pages.WELCOME


@Goal("thanks", filler=True, aside=True, closes=True)
def thanks(request: Request) -> Answer:
    return Answer(pages.THANKS, options=_parting(request))


@Goal("later", filler=True, aside=True, closes=True)
def later(request: Request) -> Answer:
    days = (each.deadline for each in request.shown if each.deadline)
    if (deadline := next(days, None)) and deadline >= request.today:
        return Answer(pages.later_but_by(deadline), options=[options.REMIND, *_parting(request)])
    return Answer(pages.LATER if request.home.facts else pages.ALL_RIGHT, options=_parting(request))


@Goal("cancelled", commands=("zrusit",), role=Role.CANCELLED, aside=True, closes=True)
def cancelled(request: Request) -> Answer:
    return _and_next(request, pages.CANCELLED)


@Goal("idle", role=Role.IDLE, filler=True, aside=True)
def idle(request: Request) -> Answer:
    return _and_next(request, pages.ALL_RIGHT)


@Goal("off_field", filler=True, aside=True)
def off_field(request: Request) -> Answer:
    return _and_next(request, pages.OFF_FIELD)


@Goal("cannot_read", aside=True)
def cannot_read(request: Request) -> Answer:
    return _and_next(request, pages.CANNOT_READ)


@Goal("export", aside=True)
def export(_request: Request) -> Answer:
    return Answer(pages.NO_EXPORT, options=[options.OVERVIEW])


@Goal("not_gas", aside=True, remark=True)
def not_gas(_request: Request) -> Answer:
    return Answer(pages.NOT_GAS)


@Goal("foreign_currency", aside=True, remark=True)
def foreign_currency(_request: Request) -> Answer:
    return Answer(pages.FOREIGN_CURRENCY)


@Goal("joint_deposit", aside=True, remark=True)
def joint_deposit(_request: Request) -> Answer:
    return Answer(pages.JOINT_DEPOSIT)


@Goal("percent_threshold", aside=True, remark=True)
def percent_threshold(_request: Request) -> Answer:
    return Answer(pages.PERCENT_THRESHOLD)


@Goal("unread_argument", aside=True, remark=True)
def unread_argument(_request: Request) -> Answer:
    return Answer(pages.UNREAD_ARGUMENT)


def on_sale(request: Request) -> list[Offer]:
    """The offers on sale today in any area."""
    offers = (offer for area in Area for offer in request.market.on_sale(area, request.today))
    return list({offer.id: offer for offer in offers}.values())


def _and_next(request: Request, line: str) -> Answer:
    """With what can be done next, unless a question of ours is about to be put again."""
    answer = Answer(line)
    if request.customer.question and request.customer.question.then is None:
        return answer
    if request.shown:
        return replace(answer, verdict=f"{line} {pages.WHAT_NEXT}", options=pages.NEXT_STEPS)
    return replace(answer, verdict=f"{line} {pages.FIRST_STEP}", options=pages.FIRST_STEPS)


def _parting(request: Request) -> list[Option]:
    quoted = any(each.offers for each in request.shown)
    return [options.WATCH, options.OVERVIEW] if quoted else [options.QUOTE, options.TOPICS]
