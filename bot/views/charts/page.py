"""The page that every chart is laid out on, with its colours and axes."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from io import BytesIO
from typing import TYPE_CHECKING, Any, Literal

from bot.views.czech import number

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure
    from matplotlib.text import Text

# Colour, dashes and marker.
Style = tuple[str, Literal["-", "--", ":", "-."], str]

# Lengths are in inches. At this width a point of type is about a point on a phone's screen.
WIDTH, MARGIN, AXIS_ROOM = 5.4, 0.2, 0.72
DPI = 200
TAIL = 9
INK, GREY, RULE = "#1a1a1a", "#555555", "#dddddd"
# Okabe and Ito's colours.
BLUE, ORANGE, GREEN, RED = "#0072b2", "#e69f00", "#009e73", "#d55e00"


class Page:
    """Lays things out from the top down."""

    def __init__(self, height: float) -> None:
        from matplotlib.backends.backend_agg import FigureCanvasAgg
        from matplotlib.figure import Figure

        self.figure = Figure((WIDTH, height), dpi=DPI, facecolor="white")
        FigureCanvasAgg(self.figure)
        self.height = self.y = height

    def write(self, words: str, x: float = MARGIN, room: float = WIDTH, **font: Any) -> Text:
        """Text on the current line, cut to the room there is. A `$` in it is not mathematics."""
        font = {"size": 11, "color": INK, "va": "baseline", **font}
        inches = self.figure.dpi_scale_trans
        text = self.figure.text(x, self.y, words, transform=inches, parse_math=False, **font)
        room = min(room, WIDTH - 2 * MARGIN)
        while (width := text.get_window_extent().width / DPI) > room:
            kept = int(len(text.get_text()) * room / width) - 1
            # The end stays, since it often holds the term that tells two products apart.
            text.set_text(f"{words[: kept - TAIL].rstrip()}…{words[-TAIL:].lstrip()}")
        return text

    def line(self, words: str, height: float, **font: Any) -> None:
        self.y -= height
        self.write(words, **font)

    def axes(self, height: float, left: float = MARGIN) -> Axes:
        self.y -= height
        width = WIDTH - MARGIN - left
        box = (left / WIDTH, self.y / self.height, width / WIDTH, height / self.height)
        return self.figure.add_axes(box)

    def key(self, rows: Sequence[tuple[str, Style]]) -> None:
        """A sample of each line with its name, 0.22 inches a row."""
        from matplotlib.lines import Line2D

        self.y -= 0.04
        for label, (colour, dashes, marker) in rows:
            self.y -= 0.22
            xs, ys = [MARGIN, MARGIN + 0.3, MARGIN + 0.6], [self.y + 0.05] * 3
            sample = Line2D(xs, ys, color=colour, linestyle=dashes, marker=marker, linewidth=2)
            sample.set(markevery=[1], transform=self.figure.dpi_scale_trans)
            self.figure.add_artist(sample)
            self.write(label, MARGIN + AXIS_ROOM, WIDTH - 2 * MARGIN - AXIS_ROOM, size=10.5)


def png(figure: Figure) -> bytes:
    picture = BytesIO()
    figure.canvas.print_figure(picture, dpi=DPI, format="png")
    return picture.getvalue()


def frame(axes: Axes) -> None:
    """Light rules and round Czech figures up the side. Call it once all is plotted."""
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[["left", "bottom"]].set_color(GREY)
    axes.grid(axis="y", color=RULE)
    axes.tick_params(labelsize=10, color=GREY, labelcolor=INK)
    round_ticks(axes.yaxis, 5, 1)


def month_ticks(axes: Axes, months: Sequence[date]) -> None:
    """Label at most five of the months, the last among them. Days are plotted as ordinals."""
    shown = months[:: -max(1, -(-(len(months) - 1) // 4))]
    axes.set_xticks([month.toordinal() for month in shown], list(map(month_label, shown)))


def month_label(month: date) -> str:
    return f"{month.month}/{month.year}"


def round_ticks(axis: Axis, most: int, scale: float) -> None:
    """Round values of the unit shown, which is `scale` times the unit plotted."""
    from matplotlib.ticker import MaxNLocator

    low, high = (end * scale for end in axis.get_view_interval())
    values = MaxNLocator(most, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high)
    shown = [float(value) for value in values if low <= value <= high]
    axis.set_ticks([value / scale for value in shown], [number(Decimal(v), 4) for v in shown])
