"""Reminders to read the meter: monthly, at the year's end and when their price changes."""

from dataclasses import replace
from datetime import date

from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts import diary, events, situation
from bot.dialogue.facts.contract import START, own_contract
from bot.dialogue.facts.household import PLACE
from bot.dialogue.goals import reminders
from bot.dialogue.goals.reminders import READING
from bot.dialogue.goals.year.forecast import signed_from
from bot.records.commands import Tell
from bot.records.values import Day
from bot.views.answers import Answer
from bot.views.year import reminding as views
from bot.views.year.reminding import Occasion
from pricing import Area
from pricing.seasons import DAY, add_months

MOST_UNANSWERED = 3


@Goal("remind_readings", "Připomínat odečty", acts=True)
def remind_readings(request: Request) -> Answer:
    first = min(_occasions(request, request.today))
    return replace(
        views.promised(first, READING),
        tells=[Tell(fact=diary.REMINDED_SINCE.name, value=Day.on(request.today))],
        effects=[reminders.setting(request, READING, first)],
    )


@Goal("reading_reminder", aside=True)
def reading_reminder(request: Request) -> Answer:
    today = request.today
    occasion = _occasions(request, today - DAY).get(today, Occasion.MONTH)
    return views.due(occasion, READING, is_last=_next_day(request) is None)


def _next_day(request: Request) -> date | None:
    """None once three in a row, today's included, have brought no reading."""
    entries = filter(None, (request.entry(diary.READINGS), request.entry(diary.REMINDED_SINCE)))
    heard = max((entry.day for entry in entries), default=None)
    if heard is None:
        return None
    unanswered = sum(day <= request.today for day in _occasions(request, heard))
    return min(_occasions(request, request.today)) if unanswered < MOST_UNANSWERED else None


def _occasions(request: Request, after: date) -> dict[date, Occasion]:
    """Those of the following year. The reading for 1 January is taken the day before."""
    firsts = (add_months(after.replace(day=1), ahead) for ahead in range(1, 13))
    days = dict.fromkeys(firsts, Occasion.MONTH)
    days |= dict.fromkeys(_price_changes(request), Occasion.PRICE)
    for new_year in [day for day in days if (day.month, day.day) == (1, 1)]:
        del days[new_year]
        days[new_year - DAY] = Occasion.YEAR
    return {day: occasion for day, occasion in days.items() if day > after}


def _price_changes(request: Request) -> list[date]:
    place = request.known(PLACE)
    area = place.area if place else Area.GASNET
    own = own_contract(request.scoped(apart=True), area)
    lists = request.market.lists(own.followed_offer or "", area)
    days = (
        *(each.valid_from for each in lists),
        own.fixed_until and own.fixed_until + DAY,
        situation.first_day(request, events.RISE_DAY),
        situation.first_day(request, START),
        signed_from(request),
    )
    return [day for day in days if day]


reminders.KINDS[READING] = reminders.Kind(views.TITLE, "reading_reminder", _next_day)
