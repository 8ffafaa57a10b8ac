"""Where a customer stands, and the menu for changing what we hold."""

from collections.abc import Iterable
from datetime import date
from itertools import groupby

from bot.store.customers import SavedQuote
from bot.views import words
from bot.views.czech import crowns, day
from pricing import Quote

TITLE = "<b>Váš přehled</b>"
NOTHING_KNOWN = "Zatím o vás nic nevím."
WHAT_TO_CHANGE = "<b>Co chcete změnit?</b> Vyberte, nebo rovnou napište správný údaj."
NEW_CALCULATION = "Nový výpočet"
CHANGE = "Změnit údaje"
REMOVE = "Smazat údaj"
REMOVE_HOME = "Smazat tuto domácnost"
BACK = "« Zpět"


def facts(phrases: Iterable[tuple[str, str]]) -> list[str]:
    """A line for each group, from pairs of a group's heading and a fact's phrase."""
    pairs = list(phrases)
    order = list(dict.fromkeys(group for group, _ in pairs))
    grouped = groupby(sorted(pairs, key=lambda pair: order.index(pair[0])), lambda pair: pair[0])
    return [
        f"<b>{group or 'Další'}:</b> {', '.join(p for _, p in each)}" for group, each in grouped
    ]


def from_day(first: date) -> str:
    return f"Od {day(first)}"


def cheapest(best: Quote) -> str:
    return f"Nejlevnější je dnes {words.name(best.offer)} za {crowns(best.total)} ročně."


def prices_moved(last: SavedQuote, *, moved: bool) -> str:
    how = "se ceny na trhu změnily" if moved else "se ceny, které znám, nezměnily"
    return f"Od vaší kalkulace z {day(last.enquiry.on)} {how}."


def holds(title: str, value: str | None) -> str:
    return f"Teď mám zapsáno: {value}." if value else f"Údaj „{title}“ zatím nemám."


def home_removed(name: str) -> str:
    return f"Domácnost {name} jsem smazal."
