"""Made-up lists set as suppliers set theirs.

Small print runs beside the table, labels wrap, figures bear footnote marks, and the cells are
written column by column, so only their places on the page say what belongs together.
"""

from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby
from pathlib import Path

import matplotlib
from fpdf import FPDF

from tests.tariffs.documents.composing import GASNET_2026, OPERATOR, czech, decimals

VAT = Decimal("1.21")
TOP_CARRIAGE, CAPACITY = Decimal("168.37"), Decimal("201.56")
EDGES = ("1 890", "7 560", "15 000", "25 000", "45 000", "63 000", "630 000")
LABELS = ("do 1 890", *map("nad {} do {}".format, EDGES, EDGES[1:]))
USES = ("sporák", "bojler", "kotel")
SMALL_PRINT = [
    "Kategorie Maloodběratel platí navíc daň,",
    "kategorie Domácnost je od ní osvobozena.",
    "Z 1 m3 plynu se získá asi 10,62 kWh tepla.",
    "Držitelům průkazu ZTP/P vracíme každý rok",
    "částku 20 Kč/MWh po předložení průkazu.",
    "Po prvních 12 měsících vám pošleme dopis.",
    "Volat nám můžete od 7 do 15 hodin zdarma",
    "na zákaznickou linku v každý pracovní den.",
    "Smlouvu na 36 měsíců lze sjednat i poštou.",
]
FOOTNOTES = (
    "Distribuční ceny platí od 1. 1. 2026 a zahrnují poplatek operátora trhu 4,06 Kč/MWh.",
    "Denní kapacitu počítáme jako RS / 115, kde RS je roční odběr.",
)


@dataclass(frozen=True)
class Prices:
    heading: str
    prices: tuple
    fees: tuple = decimals("25 45 125 125 125 125 225")

    def expected(self):
        return list(zip(self.prices, self.fees, strict=True))

    def row(self, band):
        """Distribution, the supplier's part, and their totals without VAT and with it."""
        carriage = (*GASNET_2026[0], TOP_CARRIAGE)[band] + OPERATOR
        standing = (*GASNET_2026[1], 0)[band]
        price, fee = self.prices[band], self.fees[band]
        pairs = [(carriage, standing), (price, fee), (carriage + price, standing + fee)]
        pairs.append(tuple(total * VAT for total in pairs[-1]))
        cells = [text for mwh, month in pairs for text in (czech(mwh / 1000, 5), czech(month))]
        if standing:
            return cells
        cells[1] = czech(CAPACITY, 5)
        return [*cells[:6], cells[1], *cells[6:], czech(CAPACITY * VAT, 5)]


def prices(heading, level):
    return Prices(heading, tuple(Decimal(level + more) for more in (130, 30, 0, 0, 0, 0, -10)))


class _Page(FPDF):
    def __init__(self):
        super().__init__(format=(260, 260))
        self.add_font("sans", fname=Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf"))
        self.set_font("sans", size=8)

    def put(self, x, y, text, mark=""):
        self.text(x, y, text)
        if mark:
            end = x + self.get_string_width(text)
            with self.local_context(font_size_pt=5):
                self.text(end, y - 1, mark)

    def rows(self, y, labels, rows, left):
        """Returns where the next thing may stand."""
        middles = [y + 8 * index for index in range(len(rows))]
        for column in reversed(range(max(map(len, rows)))):
            for middle, row in zip(middles, rows, strict=True):
                for cell in row[column : column + 1]:
                    self.put(left + 62 + 18 * column - self.get_string_width(cell), middle, cell)
        for middle, lines in zip(middles, labels, strict=True):
            for index, line in enumerate(lines):
                mark = "2)" * (line == LABELS[-1])
                self.put(left, middle + 3.2 * (index - (len(lines) - 1) / 2), line, mark)
            self.line(left, middle + 3.2, left + 188, middle + 3.2)
        return middles[-1] + 9

    def table(self, y, period, bands, left):
        self.put(left + 120, y, period.heading, "1)" * bool(period.heading))
        for column, name in enumerate(("distribuce", "dodávka", "celkem bez DPH", "celkem s DPH")):
            self.put(left + 50 + 36 * column, y + 4, name)
            self.put(left + 50 + 36 * column, y + 8, "Kč/kWh")
            self.put(left + 67 + 36 * column, y + 8, "Kč/měsíc")
        labels = [(*USES[band : band + 1], LABELS[band]) for band in range(bands)]
        return self.rows(y + 14, labels, [period.row(band) for band in range(bands)], left)

    def masthead(self, day, page=""):
        self.put(8, 10, f"CENÍK PLYN SOUSED PRO DOMÁCNOSTI A MALOODBĚRATELE {page}")
        self.put(8, 15, f"platný od {day} pro zákazníky MND Energie a.s. v síti GasNet, s.r.o.")

    def small_print(self, x, y, lines):
        with self.local_context(font_size_pt=6.5):
            for index, line in enumerate(lines):
                self.text(x, y + 3.1 * index, line)


def stacked(periods, day="1. 11. 2026", aside="right"):
    """A table for each period, and below them one for the top band with a row for each."""
    page, left = _Page(), 8 if aside == "right" else 66
    page.add_page()
    page.masthead(day)
    page.small_print(201 if aside == "right" else 6, 24, SMALL_PRINT * 2 * len(periods))
    y = 22
    for period in periods:
        y = page.table(y, period, 6, left) - 2
    page.put(8, y + 2, LABELS[-1], "2)")
    y = page.rows(y + 7, [[p.heading] for p in periods], [p.row(6) for p in periods], 16)
    page.small_print(8, y - 2, FOOTNOTES)
    with page.rotation(90, 256, 250):
        page.text(256, 250, "CEN 261101 7,50")
    return bytes(page.output())


def sideways(periods, day="1. 11. 2026", pages=None):
    """A page for each period, with the print turned a quarter."""
    page = _Page()
    for number, period in list(enumerate(periods, 1))[:pages]:
        page.add_page()
        with page.rotation(90, 130, 130):
            page.masthead(day, f"(strana {number}/{len(periods)})")
            page.small_print(201, 24, SMALL_PRINT)
            page.small_print(8, page.table(22, period, 7, 8), FOOTNOTES)
    return bytes(page.output())


def with_tall_cells(table, merged=False):
    """Each figure stands above its twin, and the label between them.

    A `merged` figure is printed once, midway along the bands that share it.
    """
    page = _Page()
    page.add_page()
    page.masthead("1. 11. 2026")
    page.put(8, 22, table.units())
    page.small_print(201, 24, SMALL_PRINT * 2)
    for band, label in enumerate(table.labels()):
        page.put(8, 32 + 10 * band, label)
    for column, cells in enumerate(zip(*table.rows(), strict=True)):
        for (_, cell), run in groupby(enumerate(cells), lambda one: (merged or one[0], one[1])):
            bands = [band for band, _ in run]
            y = 30.3 + 10 * sum(bands) / len(bands) + 3.4 * (column % 2)
            page.put(64 + 21 * (column // 2) - page.get_string_width(cell), y, cell)
    return bytes(page.output())
