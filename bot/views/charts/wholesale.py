"""The exchange's monthly means, beside what fixed prices cost now."""

from __future__ import annotations

from typing import TYPE_CHECKING

from bot.views.charts.page import (
    AXIS_ROOM,
    BLUE,
    GREEN,
    GREY,
    INK,
    MARGIN,
    RED,
    Page,
    Style,
    frame,
    month_label,
    month_ticks,
    png,
)
from bot.views.czech import counted, crowns, day
from pricing import Ranking, Refusal, RefusalReason
from pricing.freshness import price_age
from pricing.wholesale import cheapest_fixes, known_months, supplier_price

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MONTHS_SHOWN = 25
EXCHANGE: Style = (INK, "-", "")
FIXES: dict[int, Style] = {1: (RED, ":", "^"), 2: (GREEN, "--", "s"), 3: (BLUE, "-.", "o")}


def draw_wholesale(ranking: Ranking) -> bytes:
    """A PNG of wholesale prices beside the cheapest fixes of one, two and three years."""
    return png(compose(ranking))


def compose(ranking: Ranking) -> Figure:
    months, fixes = known_months(ranking)[-MONTHS_SHOWN:], cheapest_fixes(ranking)
    if not months:
        raise Refusal(RefusalReason.NO_OFFERS, "no wholesale price is known by that day")
    last, notes = months[-1], _footnotes(ranking)
    key = [(f"Burza, naposledy {month_label(last.month)}: {crowns(last.price)}", EXCHANGE)]
    for years, year in fixes.items():
        term = counted(years, "rok", "roky", "let")
        key.append((f"Nejlevnější fixace na {term}: {crowns(supplier_price(year))}", FIXES[years]))
    page = Page(4.15 + 0.22 * len(key) + 0.18 * len(notes))
    page.line("Vývoj ceny plynu", 0.38, size=15, weight="bold")
    page.line("Kč za MWh bez DPH, bez distribuce a stálých platů", 0.25, color=GREY)
    page.key(key)
    page.y -= 0.15
    axes = page.axes(2.8, MARGIN + AXIS_ROOM)
    days = [each.month.toordinal() for each in months]
    axes.plot(days, [float(each.price) for each in months], color=INK, linewidth=2)
    for years, year in fixes.items():
        (colour, dashes, marker), price = FIXES[years], float(supplier_price(year))
        axes.axhline(price, color=colour, linestyle=dashes, linewidth=1.3)
        axes.plot(days[-1], price, color=colour, marker=marker, markersize=7)
    axes.set_ylim(bottom=0)
    axes.margins(x=0.08)
    frame(axes)
    month_ticks(axes, [each.month for each in months])
    page.y -= 0.35
    for note in notes:
        page.line(note, 0.18, size=9, color=GREY)
    return page.figure


def _footnotes(ranking: Ranking) -> list[str]:
    last, fixes = known_months(ranking)[-1], cheapest_fixes(ranking).values()
    partial = f", poslední za {counted(last.days, 'den', 'dny', 'dní')}" if last.days else ""
    notes = [f"Burza: měsíční průměry OTE{partial}, bez marže dodavatele."]
    age = price_age((year.offer for year in fixes), ranking.best.on)
    seen = f"Fixace: stav k {day(age.seen_on)}. " if age else ""
    return [*notes, f"{seen}Další vývoj nepředpovídám."]
