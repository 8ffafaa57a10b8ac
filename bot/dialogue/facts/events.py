"""What has happened to the customer, the days that date it, and a price announced to them."""

from datetime import date, timedelta
from decimal import Decimal
from enum import StrEnum
from typing import Any

from bot.dialogue.core.fact import Fact
from bot.dialogue.core.request import Request
from bot.dialogue.facts.kinds import EVENTS as GROUP
from bot.dialogue.facts.kinds import between, day, flag, is_a_name, monthly_fee, unit_price
from bot.records.commands import Tell
from bot.records.customer import Entry
from bot.records.values import Day
from bot.views import words
from bot.views.advice import questions
from bot.views.czech import NBSP, listed, number
from bot.views.year.questions import FIRST_DAY

# After this an event is no longer what a request for advice is about.
STAYS_NEWS = timedelta(60)
# A rise can be announced a year ahead, and the last resort or a notice runs for months.
_KEPT = timedelta(430)


class Event(StrEnum):
    RISE = "rise"
    SIGNED = "signed"
    SWITCHED = "switched"
    MOVING_IN = "moving_in"
    MOVING_OUT = "moving_out"
    LAST_RESORT = "last_resort"
    DEATH = "death"
    DEBT = "debt"
    CUTOFF = "cutoff"
    BROKER = "broker"
    DEPOSIT_RAISED = "deposit_raised"
    REFUND_LATE = "refund_late"
    NOTICE_GIVEN = "notice_given"
    DISMISSED = "dismissed"  # the supplier has given notice


Events = tuple[Event, ...]


def _without(old: Events, denied: Events) -> Events:
    return tuple(event for event in old if event not in denied)


def _day(name: str, title: str, years_back: int, years_ahead: int, **more: Any) -> Fact[Day]:
    more = {"group": GROUP, "goal": "verdict", "lasts": _KEPT, **more}
    return day(name, title, years_back, years_ahead, **more)


EVENTS = Fact(
    "events",
    tuple[Event, ...],
    "situace",
    lambda events: listed([questions.EVENTS[event] for event in events]),
    phrase=lambda events: listed([questions.EVENTS[event] for event in events]),
    group=GROUP,
    question=questions.WHAT_HAPPENED,
    plausible=lambda events, _today: bool(events),
    goal="verdict",
    news=True,
    merge=lambda old, new: (*_without(old, new), *new),
    remove=_without,
    resets=(
        "rise_day",
        "new_price",
        "new_fee",
        "new_vat",
        "rise_share",
        "signed_day",
        "notice_day",
    ),
    lasts=_KEPT,
)
RISE_DAY = _day(
    "rise_day",
    "zdražení od",
    1,
    1,
    phrase=questions.rise_from,
    question=lambda r: questions.rise_day(r.today),
    lasts=None,
)
SIGNED_DAY = _day(
    "signed_day",
    "podpis",
    10,
    0,
    question=lambda r: questions.signed_day(r.today),
    lasts=3 * STAYS_NEWS,
)
SUPPLY_DAY = _day(
    "supply_day",
    "dodávka od",
    10,
    3,
    question=lambda request: FIRST_DAY if request.home.coming else questions.SUPPLY_DAY,
    phrase=questions.supply_from,
)
STOP_DAY = _day("stop_day", "konec dodávky", 1, 1, question=questions.STOP_DAY)
MOVING_DAY = _day("moving_day", "předání", 3, 1, question=questions.MOVING_DAY)
NOTICE_DAY = _day("notice_day", "výpověď", 1, 1, question=lambda r: questions.notice_day(r.today))
RECEIVED_DAY = _day(
    "received_day", "dopis přišel", 2, 0, question=questions.WARNING_DAY, lasts=2 * STAYS_NEWS
)
DUE_DAY = _day("due_day", "splatnost", 4, 1, lasts=2 * STAYS_NEWS)
CUTOFF_DAY = _day("cutoff_day", "odpojení", 1, 1, lasts=2 * STAYS_NEWS)
SIGNED_AT = Fact(
    "signed_at",
    str,
    "uzavřeno",
    questions.VENUES.__getitem__,
    group=GROUP,
    question=questions.SIGNED_AT,
    plausible=lambda venue, _today: venue in questions.VENUES,
    goal="verdict",
    lasts=_KEPT,
)
FORMER_SUPPLIER = Fact(
    "former_supplier",
    str,
    "dřívější dodavatel",
    words.supplier,
    group=GROUP,
    plausible=is_a_name,
    lasts=_KEPT,
)
NEW_PRICE = unit_price(
    "new_price", "nová cena", group=GROUP, question=questions.NEW_PRICE, goal="verdict", news=True
)
NEW_FEE = monthly_fee("new_fee", "nový stálý plat", group=GROUP, goal="verdict")
NEW_VAT = flag(
    "new_vat", "DPH u nové ceny", "nová cena je s DPH", "nová cena je bez DPH", group=GROUP
)
RISE_SHARE = Fact(
    "rise_share",
    Decimal,
    "zdražení o",
    lambda share: f"{number(share, 1)}{NBSP}%",
    group=GROUP,
    plausible=between(Decimal("0.1"), 500),
    goal="verdict",
    lasts=_KEPT,
)
# Only ever supposed: the day on which they would sign or give notice.
ACT_DAY = day("act_day", "podpis a výpověď", 0, 3, goal="when_start")

# The facts that show an event even where nobody named it, and the days that keep it news.
_IMPLIED_BY: dict[Event, tuple[Fact[Any], ...]] = {
    Event.RISE: (RISE_DAY, NEW_PRICE, RISE_SHARE),
    Event.NOTICE_GIVEN: (NOTICE_DAY,),
}
_DATED_BY = {
    Event.RISE: (RISE_DAY,),
    Event.SIGNED: (SIGNED_DAY, SUPPLY_DAY),
    Event.MOVING_IN: (MOVING_DAY,),
    Event.MOVING_OUT: (MOVING_DAY,),
    Event.CUTOFF: (CUTOFF_DAY,),
    Event.DISMISSED: (STOP_DAY,),
}
_NEWS_FOR = {Event.LAST_RESORT: timedelta(245), Event.NOTICE_GIVEN: timedelta(150)}


def current(request: Request) -> list[Event]:
    """The events that are still news, the latest told first."""
    told = request.known(EVENTS) or ()
    implied = [
        event
        for event, facts in _IMPLIED_BY.items()
        if event not in told and any(map(request.known, facts))
    ]
    # The day from which a deposit goes up dates no rise of the price.
    if Event.DEPOSIT_RAISED in told and not (request.known(NEW_PRICE) or request.known(RISE_SHARE)):
        implied = [event for event in implied if event is not Event.RISE]
    return [event for event in (*reversed(told), *implied) if _is_news(request, event)]


def after_a_rise(request: Request, own_price: Entry | None) -> Request:
    """The request with the announced price as their own, if that is the best that we have.

    It is once the rise has come, when an unknown new price leaves none, and if they told no other.
    """
    rise, entry = request.known(RISE_DAY), request.entry(RISE_DAY)
    if own_price is None:
        applies = request.known(NEW_PRICE) is not None
    else:
        told_on = max(own_price.day, entry.day) if entry else date.max
        applies = rise is not None and told_on < rise.first <= (request.day or request.today)
    if not applies:
        return request
    news = {"fee": request.known(NEW_FEE), "with_vat": request.known(NEW_VAT)}
    tells = [Tell(fact=name, value=value) for name, value in news.items() if value is not None]
    price = Tell(fact="price", value=request.known(NEW_PRICE))
    return request.scoped(supposed=(*request.scope.supposed, price, *tells))


def is_past_rise(request: Request) -> bool:
    """Whether the rise's day and price are those of an earlier one than the event now told."""
    rise, entry = request.known(RISE_DAY), request.entry(RISE_DAY)
    return bool(rise and entry and request.today > max(rise.last, entry.day) + STAYS_NEWS)


def _is_news(request: Request, event: Event) -> bool:
    entries = map(request.entry, (EVENTS, *_IMPLIED_BY.get(event, ())))
    dates = map(request.known, _DATED_BY.get(event, ()))
    days = [*(entry.day for entry in entries if entry), *(each.last for each in dates if each)]
    return request.today <= max(days) + _NEWS_FOR.get(event, STAYS_NEWS)
