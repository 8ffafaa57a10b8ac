"""Deposits paid against cost, so far and up to the bill."""

from __future__ import annotations

from decimal import Decimal
from typing import TYPE_CHECKING

from bot.views.charts.page import (
    AXIS_ROOM,
    BLUE,
    GREY,
    MARGIN,
    RED,
    Page,
    Style,
    frame,
    month_ticks,
    png,
)
from bot.views.czech import crowns, day, number
from pricing.diary.forecast import Assumption, Forecast
from pricing.seasons import DAY, add_months

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

COST: Style = (RED, "-", "o")
DEPOSITS: Style = (BLUE, "-", "s")


def draw_forecast(forecast: Forecast) -> bytes:
    return png(compose(forecast))


def compose(forecast: Forecast) -> Figure:
    account, end = forecast.account, forecast.points[-1]
    balance = forecast.balance.likely
    notes = ["Čárkovaně je odhad, v pásu skončí náklady asi v devíti letech z deseti."]
    if Assumption.REGULATED_CARRIED in forecast.assumptions:
        notes.append("Počítám s posledními známými regulovanými cenami.")
    page = Page(4.6 + 0.18 * len(notes))
    outcome = "přeplatek" if balance >= 0 else "nedoplatek"
    page.line(f"Čekám {outcome} asi {crowns(_rough(abs(balance)))}", 0.38, size=15, weight="bold")
    page.line(f"Kč s DPH od {day(account.start)} do {day(account.stop - DAY)}", 0.25, color=GREY)
    bill = f"{number(_rough(end.cost.low))} až {crowns(_rough(end.cost.high))}"
    page.key([(f"Náklady celkem: {bill}", COST), (f"Zálohy celkem: {crowns(end.paid)}", DEPOSITS)])
    page.y -= 0.3
    axes = page.axes(2.65, MARGIN + AXIS_ROOM)
    _plot(axes, forecast)
    axes.set_ylim(bottom=0)
    axes.margins(x=0.08)
    frame(axes)
    month_ticks(axes, [add_months(account.start, month) for month in range(13)])
    page.y -= 0.35
    for note in notes:
        page.line(note, 0.18, size=9, color=GREY)
    return page.figure


def _plot(axes: Axes, forecast: Forecast) -> None:
    points, today = forecast.points, forecast.today
    days, now = [point.day.toordinal() for point in points], points.index(today)
    low, high = [float(p.cost.low) for p in points], [float(p.cost.high) for p in points]
    axes.fill_between(days, low, high, color=RED, alpha=0.15, linewidth=0)
    cost, paid = [float(p.cost.likely) for p in points], [float(p.paid) for p in points]
    for (colour, _, marker), sums, drawn in (
        (COST, cost, "default"),
        (DEPOSITS, paid, "steps-post"),
    ):
        for part, dashes in ((slice(now + 1), "-"), (slice(now, None), "--")):
            axes.plot(days[part], sums[part], color=colour, linestyle=dashes, drawstyle=drawn, lw=2)
        axes.plot(days[now], sums[now], color=colour, marker=marker, markersize=7)
    axes.axvline(days[now], color=GREY, linewidth=1, zorder=1)
    above = axes.get_xaxis_transform()
    axes.text(days[now], 1.01, "dnes", transform=above, ha="center", va="bottom", size=10)


def _rough(amount: Decimal) -> Decimal:
    """To hundreds of crowns, or to tens where that would leave one digit."""
    return round(amount, -2 if amount >= 1000 else -1)
