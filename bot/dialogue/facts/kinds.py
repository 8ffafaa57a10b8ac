"""Shorter ways to declare the kinds of fact that come up again and again."""

from collections.abc import Callable
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from bot.dialogue.core.fact import Fact
from bot.records.values import Day, Length
from bot.views import czech, questions, words
from bot.views.czech import NBSP
from tariffs.checks import SUPPLY_FEE, SUPPLY_PRICE

HOME, CONTRACT, PAYMENTS = "Domácnost", "Smlouva", "Platby"
WISHES, OFFER, EVENTS = "Přání", "Nabídka pro vás", "Co se stalo"
_YEAR = timedelta(366)


def between(least: Decimal | int, most: Decimal | int) -> Callable[[Any, date], bool]:
    return lambda value, _today: least <= value <= most


def flag(name: str, title: str, yes: str, no: str, **more: Any) -> Fact[bool]:
    """Declare a yes-or-no fact. `yes` and `no` are whole phrases, such as "topíte plynem"."""

    def phrase(value: bool) -> str:
        return yes if value else no

    more.setdefault("question", questions.either(name, title, yes, no))
    return Fact(name, bool, title, phrase, phrase=phrase, **more)


def crowns(name: str, title: str, most: int, per: str = "", **more: Any) -> Fact[Decimal]:
    """A sum of money from 1 to `most` crowns."""
    return _amount(name, title, f"Kč{per}", (1, most), more)


def unit_price(name: str, title: str, **more: Any) -> Fact[Decimal]:
    """The supplier's price of a MWh."""
    return _amount(name, title, "Kč/MWh", SUPPLY_PRICE, more)


def monthly_fee(name: str, title: str, **more: Any) -> Fact[Decimal]:
    return _amount(name, title, "Kč měsíčně", SUPPLY_FEE, more)


def is_a_name(name: str, _today: date) -> bool:
    """Whether a text can be a supplier's or a product's name."""
    return 0 < len(name) <= 120


def day(name: str, title: str, years_back: int, years_ahead: int, **more: Any) -> Fact[Day]:
    def plausible(value: Day, today: date) -> bool:
        earliest, latest = today - years_back * _YEAR, today + years_ahead * _YEAR
        return value.first <= value.last and earliest <= value.last and value.first <= latest

    return Fact(name, Day, title, words.day_or_month, plausible=plausible, **more)


def length(name: str, title: str, most_months: int, **more: Any) -> Fact[Length]:
    def plausible(value: Length, _today: date) -> bool:
        days = value.months * 30 + value.days
        return min(value.months, value.days) >= 0 and 0 < days <= most_months * 31

    return Fact(name, Length, title, words.length, plausible=plausible, **more)


def _amount(
    name: str, title: str, unit: str, bounds: tuple[Any, Any], more: dict[str, Any]
) -> Fact[Decimal]:
    def show(value: Decimal) -> str:
        return f"{czech.price(value)}{NBSP}{unit}"

    return Fact(name, Decimal, title, show, plausible=between(*bounds), **more)
