"""A ranking as one picture: what the best offers cost, and how use changes their order."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations, pairwise
from typing import TYPE_CHECKING

import pricing
from bot.views.charts.page import (
    AXIS_ROOM,
    BLUE,
    DPI,
    GREEN,
    GREY,
    INK,
    MARGIN,
    ORANGE,
    RED,
    WIDTH,
    Page,
    Style,
    frame,
    png,
    round_ticks,
)
from bot.views.czech import NBSP, counted, crowns, day, number
from pricing import Consumption, Market, Note, Part, Quote, Ranking, Refusal, RefusalReason, Unit
from pricing.seasons import HEATING_ABOVE_MWH

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

BARS = 5
CURVES = 3
# To each side of the customer's consumption. A wider range would press the curves into one.
SPREAD = Decimal("0.25")
# In crowns: rounding alone can swap two offers that cost the same.
NO_DIFFERENCE = 1
JUST_OVER = Decimal("0.000001")

# The height of a bar with its name, in inches.
ROW = 0.52
# Parts differ in lightness too, and curves in dashes and markers.
PARTS = (("Dodavatel", BLUE), ("Regulovaná část", ORANGE), ("DPH", "#d0d0d0"))
STYLES: tuple[Style, ...] = ((BLUE, "-", "o"), (GREEN, "--", "s"), (RED, ":", "^"))
OWN_STYLE: Style = (INK, "-.", "D")
OWN = "Vaše smlouva"
OWN_SHADE = "#fff3cf"

# MWh and crowns. Cost is a straight line within a band, so a piece is its two ends.
Point = tuple[Decimal, Decimal]
Piece = tuple[Point, Point]
Curve = Sequence[Piece | None]


@dataclass(frozen=True, slots=True)
class _Entry:
    """`place` is None for the customer's contract, unless that is one of the best offers."""

    quote: Quote
    place: int | None
    own: bool

    @property
    def label(self) -> str:
        offer = self.quote.offer
        # A typed-in contract may have no names of its own.
        names = (offer.supplier.short_name, offer.product)
        name = " · ".join(" ".join(n.split()) for n in names if n.lower() not in ("", OWN.lower()))
        if self.own:
            name = f"{OWN}: {name}" if name else OWN
        return f"{self.place}. {name}" if self.place else name

    @property
    def style(self) -> Style:
        return OWN_STYLE if self.own or not self.place else STYLES[self.place - 1]


def draw_chart(market: Market, ranking: Ranking, own: Quote | None = None) -> bytes:
    """The offers' chart as a PNG. `own` is the customer's contract for the same household."""
    return png(compose(market, ranking, own))


def compose(market: Market, ranking: Ranking, own: Quote | None = None) -> Figure:
    if not ranking:
        raise Refusal(RefusalReason.NO_OFFERS, "there is no offer to draw")
    entries = _entries(ranking, own)
    leading = [entry for entry in entries if entry.own or (entry.place or 0) <= CURVES]
    notes = _footnotes(ranking)
    stops = _stops(market, [entry.quote for entry in leading], ranking.best.mwh)
    curves = [[_piece(market, e.quote, *span) for span in pairwise(stops)] for e in leading]
    crossing = _order_changes(curves)
    panels = 4.95 + 0.22 * len(leading) if crossing else 0
    page = Page(1.3 + ROW * len(entries) + panels + 0.18 * len(notes))
    _draw_heading(page, ranking)
    _draw_bars(page, entries)
    if crossing:
        _draw_curves(page, leading, stops, curves)
    page.y -= 0.1
    for note in notes:
        page.line(note, 0.18, size=9, color=GREY)
    return page.figure


def _entries(ranking: Ranking, own: Quote | None) -> list[_Entry]:
    best = [ranking[index] for index in range(min(BARS, len(ranking)))]
    entries = [
        _Entry(
            quote, place, own is not None and (own.offer, own.total) == (quote.offer, quote.total)
        )
        for place, quote in enumerate(best, 1)
    ]
    if own and not any(entry.own for entry in entries):
        entries.append(_Entry(own, None, True))
    return sorted(entries, key=lambda entry: entry.quote.total)


def _footnotes(ranking: Ranking) -> list[str]:
    compared = counted(len(ranking), "nabídku", "nabídky", "nabídek")
    seen = f", stav k {day(ranking.seen_on)}" if ranking.seen_on else ""
    notes = [f"Srovnávám {compared}{seen}. Cenu si ověřte u dodavatele."]
    if ranking.notes & {Note.REGULATED_CARRIED, Note.REGULATED_OUTDATED}:
        notes.append(f"Počítám s regulovanými cenami roku {ranking.best.regulated_year}.")
    if Note.OFFERS_STALE in ranking.notes:
        notes.append("Pozor: nabídky jsou staršího data a nemusí už platit.")
    return notes


def _draw_heading(page: Page, ranking: Ranking) -> None:
    whole = len(ranking) == len(ranking.shelf.ranked)
    title = "Nejlevnější nabídky plynu" if whole else "Nejlevnější z vybraných nabídek"
    page.line(title, 0.38, size=15, weight="bold")
    best = ranking.best
    page.line(f"Cena s DPH za rok od {day(best.on)}, {_usage(best)}", 0.25, color=GREY)


def _draw_bars(page: Page, entries: Sequence[_Entry]) -> None:
    from matplotlib.patches import Rectangle

    page.y -= 0.35
    top = page.y
    axes = page.axes(ROW * len(entries))
    dearest = float(entries[-1].quote.total)
    axes.set(xlim=(0, dearest), ylim=(len(entries), 0))
    axes.set_axis_off()
    bottom = page.y
    for row, entry in enumerate(entries):
        _draw_bar(axes, row, entry.quote)
        page.y = top - ROW * (row + 0.37)
        total = page.write(crowns(entry.quote.total), WIDTH - MARGIN, ha="right", weight="bold")
        room = WIDTH - 2 * MARGIN - total.get_window_extent().width / DPI - 0.12
        page.write(entry.label, room=room, weight="bold" if entry.own else "normal")
        if entry.own:
            corner, inches = (0, top - ROW * (row + 1)), page.figure.dpi_scale_trans
            shade = Rectangle(corner, WIDTH, ROW, color=OWN_SHADE, transform=inches, zorder=-1)
            page.figure.add_artist(shade)
    axes.legend(
        axes.patches[: len(PARTS)],
        [name for name, _ in PARTS],
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=len(PARTS),
        frameon=False,
        fontsize=10.5,
        borderaxespad=0.2,
        borderpad=0,
        handlelength=1,
        handletextpad=0.4,
    )
    page.y = bottom


def _draw_bar(axes: Axes, row: int, quote: Quote) -> None:
    left = 0.0
    amounts = (quote.part(Part.SUPPLIER), quote.part(Part.REGULATED), quote.vat)
    for amount, (_, colour), ink in zip(amounts, PARTS, ("white", INK, INK), strict=True):
        width, words = float(amount), number(amount)
        axes.barh(row + 0.7, width, 0.42, left, color=colour, edgecolor="white")
        # A digit takes about a fiftieth of the longest bar.
        if width / axes.get_xlim()[1] > 0.018 * len(words):
            middle = left + width / 2
            axes.text(middle, row + 0.715, words, ha="center", va="center", size=9.5, color=ink)
        left += width


def _order_changes(curves: Sequence[Curve]) -> bool:
    """Whether some offer is cheaper than another at one consumption, and dearer at another."""
    for one, other in combinations(curves, 2):
        pieces = filter(None, map(_gap, one, other))
        gaps = [gap for piece in pieces for _, gap in piece]
        if gaps and min(gaps) < -NO_DIFFERENCE and max(gaps) > NO_DIFFERENCE:
            return True
    return False


def _draw_curves(
    page: Page, entries: Sequence[_Entry], stops: Sequence[Decimal], curves: Sequence[Curve]
) -> None:
    best = next(entry.quote for entry in entries if entry.place == 1)
    page.line("Když spotřebujete méně nebo více", 0.42, size=15, weight="bold")
    page.key([(entry.label, entry.style) for entry in entries])
    page.line("Roční cena s DPH v Kč", 0.3, size=10, color=GREY)
    page.y -= 0.08
    panels = [page.axes(2, MARGIN + AXIS_ROOM)]
    for entry, curve in zip(entries, curves, strict=True):
        _plot(panels[0], entry, curve, (entry.quote.mwh, entry.quote.total))
    # Offers lie within a few percent of each other, which only their differences can show.
    page.line("Rozdíl proti 1. nabídce v Kč", 0.27, size=10, color=GREY)
    page.y -= 0.08
    panels.append(page.axes(1.15, MARGIN + AXIS_ROOM))
    base = next(c for e, c in zip(entries, curves, strict=True) if e.place == 1)
    for entry, curve in zip(entries, curves, strict=True):
        gaps = [_gap(*pieces) for pieces in zip(curve, base, strict=True)]
        _plot(panels[1], entry, gaps, (entry.quote.mwh, entry.quote.total - best.total))
    for axes in panels:
        _frame(axes, stops, best, labelled=axes is panels[-1])
    yours = panels[0].text(float(best.mwh), 1, f"vy: {_usage(best)}", size=10, weight="bold")
    yours.set(ha="center", va="bottom", transform=panels[0].get_xaxis_transform())
    yours.set_bbox({"facecolor": "white", "edgecolor": GREY, "boxstyle": "round,pad=0.25"})
    page.y -= 0.45
    edges = "; svislé tečky jsou hranice cenových pásem" if len(stops) > 2 else ""
    caption = f"Roční spotřeba v {_unit(best)[0]}{edges}"
    page.write(caption, WIDTH / 2, size=9.5, color=GREY, ha="center")


def _stops(market: Market, quotes: Sequence[Quote], mwh: Decimal) -> list[Decimal]:
    """The ends of the range, and every consumption between them at which a price may jump."""
    area, on = quotes[0].household.area, quotes[0].on
    tables = [prices.bands for prices in market.regulated_from(area, on)]
    for quote in quotes:
        later = [o for o in market.lists(quote.offer.id, area) if o.valid_from > on]
        for offer in (quote.offer, *later):
            tables += [offer.bands, *(step.bands for step in offer.steps)]
    edges = {edge for bands in tables for band in bands for edge in (band.over, band.up_to) if edge}
    low, high = mwh * (1 - SPREAD), mwh * (1 + SPREAD)
    return [low, *sorted(edge for edge in edges | {HEATING_ABOVE_MWH} if low < edge < high), high]


def _piece(market: Market, quote: Quote, over: Decimal, up_to: Decimal) -> Piece | None:
    """None where the offer has no price. An edge belongs to the band below it."""

    def point(mwh: Decimal) -> Point:
        consumption = Consumption(mwh, Unit.MWH)
        household = replace(quote.household, consumption=consumption, factor=quote.factor)
        return mwh, pricing.quote(market, quote.offer, household, quote.on).total

    with suppress(Refusal):
        return point(min(over + JUST_OVER, up_to)), point(up_to)
    return None


def _gap(piece: Piece | None, base: Piece | None) -> Piece | None:
    if piece is None or base is None:
        return None
    return (piece[0][0], piece[0][1] - base[0][1]), (piece[1][0], piece[1][1] - base[1][1])


def _plot(axes: Axes, entry: _Entry, curve: Curve, customer: Point) -> None:
    colour, dashes, marker = entry.style
    # Pieces stay unjoined: a slope across an edge would show prices that nobody pays.
    for piece in filter(None, curve):
        xs, ys = [float(x) for x, _ in piece], [float(y) for _, y in piece]
        axes.plot(xs, ys, color=colour, linestyle=dashes, linewidth=2, label=entry.label)
    x, y = map(float, customer)
    axes.plot(x, y, marker=marker, color=colour, markersize=7, markeredgecolor="white", zorder=3)


def _frame(axes: Axes, stops: Sequence[Decimal], best: Quote, *, labelled: bool) -> None:
    axes.set_xlim(float(stops[0]), float(stops[-1]))
    axes.margins(y=0.1)
    frame(axes)
    axes.axvline(float(best.mwh), color=GREY, linewidth=1, zorder=1)
    for edge in stops[1:-1]:
        axes.axvline(float(edge), color=GREY, linewidth=1, linestyle=(0, (1, 3)), zorder=1)
    round_ticks(axes.xaxis, 5, float(_unit(best)[1]))
    axes.tick_params(labelbottom=labelled)


def _unit(quote: Quote) -> tuple[str, Decimal]:
    """The unit that the customer thinks in, and how many of it make a MWh."""
    match quote.household.consumption.unit:
        case Unit.M3:
            return "m³", 1000 / quote.factor
        case Unit.KWH:
            return "kWh", Decimal(1000)
        case _:
            return "MWh", Decimal(1)


def _usage(quote: Quote) -> str:
    name, in_mwh = _unit(quote)
    return f"{number(quote.mwh * in_mwh, 3)}{NBSP}{name}"
