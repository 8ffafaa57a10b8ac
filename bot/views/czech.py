"""Numbers, money, dates and plurals as Czechs write them."""

from collections.abc import Sequence
from datetime import date, datetime
from decimal import ROUND_HALF_UP, Decimal
from functools import cache, lru_cache
from html import escape as _escape

from babel import Locale
from babel.numbers import get_decimal_symbol, get_group_symbol

NBSP = "\u00a0"
MINUS = "−"
_CZECH = Locale("cs")
_GROUP = get_group_symbol(_CZECH)
_DECIMAL = get_decimal_symbol(_CZECH)


def escape(text: str) -> str:
    return _escape(text, quote=False)


def number(value: Decimal | int, places: int = 0, at_least: int = 0) -> str:
    """Rounded half up to `places` decimals, of which `at_least` are always shown.

    Only the symbols come from babel: its formatter rounds half to even and is slow.
    """
    rounded = Decimal(value).quantize(_unit_of(places), ROUND_HALF_UP)
    whole, _, decimals = f"{abs(rounded):,f}".partition(".")
    text = whole.replace(",", _GROUP)
    if decimals := decimals.rstrip("0").ljust(at_least, "0"):
        text += _DECIMAL + decimals
    return MINUS + text if rounded < 0 else text


@cache
def _unit_of(places: int) -> Decimal:
    return Decimal(1).scaleb(-places)


def halers(amount: Decimal) -> str:
    return number(amount, 2, 2)


def price(amount: Decimal) -> str:
    """A price as a Czech number, with haléře only where there are some."""
    return number(amount, 2, 2 if amount % 1 else 0)


def crowns(amount: Decimal) -> str:
    return f"{number(amount)}{NBSP}Kč"


def difference(amount: Decimal) -> str:
    """Signed crowns; haléře only where whole crowns would hide that there is a difference."""
    if not amount:
        return "stejná cena"
    text = f"{halers(amount)}{NBSP}Kč" if abs(amount) < 1 else crowns(amount)
    return f"+{text}" if amount > 0 else text


def day(value: date) -> str:
    return f"{value.day}.{NBSP}{value.month}.{NBSP}{value.year}"


def moment(value: datetime) -> str:
    return f"{day(value)} {value.hour}:{value.minute:02}"


def listed(words: Sequence[str], last: str = "a") -> str:
    return f" {last} ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


@lru_cache(maxsize=1024)
def plural(count: int, one: str, few: str, many: str) -> str:
    return {"one": one, "few": few}.get(_CZECH.plural_form(count), many)


def counted(count: int, one: str, few: str, many: str) -> str:
    return f"{number(count)}{NBSP}{plural(count, one, few, many)}"


def capitalised(text: str) -> str:
    """The text with a capital first letter. Unlike `str.capitalize`, it keeps the rest."""
    return text[:1].upper() + text[1:]
