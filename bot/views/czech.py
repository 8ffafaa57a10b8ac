"""Numbers, money, dates and plurals as Czechs write them."""

from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from html import escape as _escape

from babel import Locale
from babel.numbers import NumberPattern, parse_pattern

NBSP = "\u00a0"
MINUS = "−"
_CZECH = Locale("cs")


def escape(text: str) -> str:
    return _escape(text, quote=False)


@lru_cache
def _pattern(places: int, at_least: int) -> NumberPattern:
    fraction = "0" * at_least + "#" * (places - at_least)
    return parse_pattern(f"#,##0.{fraction}" if places else "#,##0")


@lru_cache(maxsize=4096)
def number(value: Decimal | int, places: int = 0, at_least: int = 0) -> str:
    """Up to `places` decimals, and `at_least` of them. Rounded here: babel rounds half to even."""
    rounded = Decimal(value).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
    text: str = _pattern(places, at_least).apply(abs(rounded), _CZECH)
    return MINUS + text if rounded < 0 else text


def halers(amount: Decimal) -> str:
    return number(amount, 2, 2)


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


def short_day(value: date) -> str:
    return f"{value.day}.{NBSP}{value.month}."


def plural(count: int, one: str, few: str, many: str) -> str:
    return {"one": one, "few": few}.get(_CZECH.plural_form(count), many)


def counted(count: int, one: str, few: str, many: str) -> str:
    return f"{number(count)}{NBSP}{plural(count, one, few, many)}"
