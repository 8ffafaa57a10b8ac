"""Made-up price lists and bills, in the layouts that real ones have."""

import io
import random
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from pricing import round_money


def decimals(text):
    return tuple(map(Decimal, text.split()))


BOUNDS = decimals("1.89 7.56 15 25 45 63")
DOZEN = decimals("1.89 7.56 15 20 25 30 35 40 45 50 55 63")
GASNET_2026 = (
    decimals("751.81 407.27 369.11 341.52 284.49 230.17"),
    decimals("110.94 165.09 188.65 222.19 339.41 540.26"),
)
OPERATOR = Decimal("4.06")
HEADING = "Plyn od Sousedů s.r.o.\nCeník zemního plynu pro domácnosti, platný od 1. 11. 2026\n"


def czech(value, places=2):
    return f"{value:,.{places}f}".replace(",", " ").replace(".", ",")


def made_up_distribution(bounds=BOUNDS, seed=0):
    """Prices that no area has, set by the regulator's rule for the edges."""
    dice = random.Random(seed)
    prices = [Decimal(dice.randint(45_000, 80_000)) / 100]
    fees = [Decimal(dice.randint(6_000, 12_000)) / 100]
    for edge in bounds[:-1]:
        share = dice.randint(35, 45) if edge < 2 else dice.randint(40, 80) / len(bounds)
        drop = round_money(prices[-1] * Decimal(share) / 100)
        prices.append(prices[-1] - drop)
        fees.append(fees[-1] + round_money(drop * edge / 12 * dice.randint(98, 100) / 100))
    return tuple(prices), tuple(fees)


@dataclass(frozen=True)
class Table:
    """`columns` are letters: the supplier's Price and Standing fee, Distribution and its Fee,
    the Operator's fee, the taX, the Total price and the total Monthly fee.
    """

    prices: tuple = decimals("1349 1299 1249 1249 1249 1219")
    fees: tuple = decimals("79 99 139 139 139 159")
    distribution: tuple = GASNET_2026
    bounds: tuple = BOUNDS
    columns: str = "PSDFOTM"
    twins: str = "after"
    vat: Decimal = Decimal("1.21")
    kwh: bool = False
    label: str = "nad {} do {}"

    def expected(self):
        return list(zip(self.bounds, self.prices, self.fees, strict=True))

    def labels(self):
        def bound(mwh):
            return czech(mwh * 1000, 0) if self.kwh else str(mwh).replace(".", ",")

        bounds = [bound(mwh) for mwh in self.bounds]
        return [f"do {bounds[0]}", *map(self.label.format, bounds, bounds[1:])]

    def rows(self):
        return [
            [cell for column in self.columns for cell in self._cells(column, band)]
            for band in range(len(self.bounds))
        ]

    def _cells(self, column, band):
        price, fee = self.prices[band], self.fees[band]
        carriage, standing = (figures[band] for figures in self.distribution)
        tax = Decimal("30.60") * ("X" in self.columns)
        inside = OPERATOR * ("O" not in self.columns)
        total = price + carriage + OPERATOR + tax
        figures = (price, fee, carriage + inside, standing, OPERATOR, tax, total, fee + standing)
        value = figures["PSDFOXTM".index(column)]
        net, gross = (
            czech(amount / 1000, 5) if self.kwh and column in "PDOXT" else czech(amount)
            for amount in (value, round_money(value * self.vat))
        )
        styles = {"after": [net, gross], "before": [gross, f"({net})"], "none": [net]}
        return (styles | {"only": [gross]})[self.twins]

    def units(self):
        vat = {"none": "bez DPH", "only": "s DPH"}.get(self.twins, "bez DPH a s DPH")
        return f"Ceny {vat}, v Kč/{'kWh' if self.kwh else 'MWh'} a Kč/měsíc"


def _rows(table, separator, order=slice(None)):
    rows = [[label, *row] for label, row in zip(table.labels(), table.rows(), strict=True)]
    return [separator.join(row) for row in rows[order]]


def _merged(table):
    rows = table.rows()
    kept = [
        [cell for i, cell in enumerate(row) if not band or cell != rows[band - 1][i]]
        for band, row in enumerate(rows)
    ]
    return ["\t".join([label, *row]) for label, row in zip(table.labels(), kept, strict=True)]


def _in_pairs(table):
    labels, rows = table.labels(), table.rows()
    cells = [cell for pair in zip(rows[0], rows[1], strict=True) for cell in pair]
    return [f"{labels[0]} {labels[1]}", *cells, *_rows(table, "\n", slice(2, None))]


def _columns(table, heading=()):
    columns = zip(*table.rows(), strict=True)
    return [*table.labels(), *(cell for column in columns for cell in (*heading, *column))]


def _apart(table, rows):
    return [*table.labels(), "Poznámka pod tabulkou je vytištěna dříve než čísla.", *rows]


def _shuffled(table):
    cells = [cell for row in table.rows() for cell in row]
    random.Random(1).shuffle(cells)
    return _apart(table, cells)


def _halves(table):
    rows, half = table.rows(), len(table.rows()[0]) // 4 * 2
    return [
        "\t".join([label, *row[part]])
        for part in (slice(half), slice(half, None))
        for label, row in zip(table.labels(), rows, strict=True)
    ]


LAYOUTS = {
    "spaces": lambda table: _rows(table, " "),
    "tabs": lambda table: _rows(table, "\t"),
    "markdown": lambda table: [f"| {row} |" for row in _rows(table, " | ")],
    "one line": lambda table: [" ".join(_rows(table, " "))],
    "a cell a line": lambda table: _rows(table, "\n"),
    "largest band first": lambda table: _rows(table, "\t", slice(None, None, -1)),
    "labels last": lambda table: [
        "\t".join([*row, label]) for label, row in zip(table.labels(), table.rows(), strict=True)
    ],
    "bands across": lambda table: [
        "\t".join(line)
        for line in (table.labels(), *(("Položka", *c) for c in zip(*table.rows(), strict=True)))
    ],
    "whole columns": _columns,
    "headed columns": lambda table: _columns(table, ["další sloupec"]),
    "interleaved bands": _in_pairs,
    "two tables": _halves,
    "merged cells": _merged,
    "labels apart": lambda table: _apart(table, [" ".join(row) for row in table.rows()]),
    "striped": lambda table: _apart(table, map(" ".join, table.rows()[::2] + table.rows()[1::2])),
    "no order": _shuffled,
}


def price_list(table=None, layout="tabs", heading=HEADING, after=""):
    table = table or Table()
    return "\n".join([heading + table.units(), *LAYOUTS[layout](table), after])


def random_list(seed):
    """A table and a layout, from every style at once."""
    dice = random.Random(seed)
    bounds = DOZEN if dice.random() < 0.15 else BOUNDS
    price = Decimal(dice.randint(700, 2500)) + dice.choice((0, Decimal(dice.randint(1, 99)) / 100))
    steps = dice.choice(((0, 0), (50, 0), (210, 40)))
    fee = Decimal(dice.randint(60, 190))
    known = bounds is BOUNDS and dice.random() < 0.3
    table = Table(
        prices=(price + steps[0], price + steps[1], *[price] * (len(bounds) - 2)),
        fees=(fee - dice.choice((0, 45)), fee - dice.choice((0, 20)), *[fee] * (len(bounds) - 2)),
        distribution=GASNET_2026 if known else made_up_distribution(bounds, seed),
        bounds=bounds,
        columns=dice.choice(("PSDFOTM", "DFPSTM", "ODFPSXTM", "PDTSFM", "SP", "PS", "DFPS")),
        twins=dice.choice(("after", "before", "none")),
        kwh=dice.random() < 0.2,
        label=dice.choice(("nad {} do {}", "{} – {}", "od {} do {}", "do {1}")),
    )
    return table, dice.choice(sorted(LAYOUTS))


# Sections, with each row's period above it.
BILL = """\
Vyúčtování plynu – daňový doklad
Dodavatel: MND Energie a.s.
Zákazník: Alžběta Vymyšlená, Smyšlená 12, Tábor
Vyúčtování za období 1. 11. 2025 – 31. 10. 2026
Datum splatnosti 20. 11. 2026
Obchodní část
1. 11. 2025 – 31. 12. 2025 Produkt Teplý domov
Odebraný plyn 3,50000 MWh 1 400,00 Kč 4 900,00 Kč
Stálá platba 2,00000 měs. 120,00 Kč 240,00 Kč
1. 1. 2026 – 31. 10. 2026 Produkt Teplý domov
Odebraný plyn 8,25000 MWh 1 310,50 Kč 10 811,63 Kč
Stálá platba 10,00000 měs. 129,00 Kč 1 290,00 Kč
Daň z plynu 11,75000 MWh 0,00 Kč 0,00 Kč
Regulovaná část
1. 1. 2026 – 31. 10. 2026
Distribuce 8,25000 MWh 507,16 Kč 4 184,07 Kč
Stálá platba 10,00000 měs. 186,34 Kč 1 863,40 Kč
Činnost OTE 8,25000 MWh 4,06 Kč 33,50 Kč
Zaplacené zálohy -24 793,39 Kč 21 % -5 206,61 Kč -30 000,00 Kč
"""

# Each row carries its own period, and the unit comes before the quantity.
BILL_IN_ROWS = """\
Faktura za zemní plyn od innogy Energie, s.r.o.
Odběrné místo: EIC 27ZG100Z0000001K
Fakturované období: 15. 03. 2025 - 20. 03. 2026
Stav plynoměru 4 100 m³ 5 500 m³ odběr 1 400 m³
Roční spotřeba pro přiřazení ceny = 15,43210 MWh
Cena je fixována do 30. 6. 2027
Plyn Napevno 01. 01. 2026 - 20. 03. 2026 MWh 6,70000 1 150,00 Kč 7 705,00 Kč
Plyn Napevno 15. 03. 2025 - 31. 12. 2025 MWh 9,05000 1 250,00 Kč 11 312,50 Kč
Měsíční platba 15. 03. 2025 - 20. 03. 2026 měsíc 12,19355 99,00 Kč 1 207,16 Kč
Nová výše měsíční zálohy: 2 900 Kč
"""

# Units in the headings, and a price per kWh printed before its quantity.
BILL_IN_KWH = """\
Pražská plynárenská, a. s. – vyúčtování zemního plynu
EIC: 27ZG200Z12345679
PŘEPOČTENÁ ROČNÍ SPOTŘEBA (v kWh): 21 480
01.01.2026 - 30.09.2026\t1 200\t2 400\t1 200\t1,0250\t10,9500\t13 468,50
01.01.2026 - 30.09.2026\tPevná cena za distribuci\t0,34152\t13 468,50 kWh\t4 599,76
01.01.2026 - 30.09.2026\tStálý měsíční plat za kapacitu\t222,19\t9,00\t1 999,71
01.01.2026 - 30.09.2026\tKomoditní složka ceny\t1,19000\t13 468,50 kWh\t16 027,52
01.01.2026 - 30.09.2026\tStálý měsíční plat\t115,00\t9,00\t1 035,00
"""

ELECTRICITY_BILL = """\
Vyúčtování za elektřinu, daňový doklad
Fakturované období 1. 1. 2026 - 31. 10. 2026, sazba D25d, jistič 3x25 A
Vysoký tarif 1,20000 MWh 3 100,00 Kč 3 720,00 Kč
Stálá platba 10,00000 měs. 128,00 Kč 1 280,00 Kč
Přejděte k nám i s plynem.
"""


def pdf_of(text, pages=1, password=None, bold=False):
    """Tabs become columns that only their position on the page divides."""
    import matplotlib
    from fpdf import FPDF

    pdf = FPDF("L")
    pdf.add_font("sans", fname=Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf"))
    pdf.set_font("sans", size=8 if "\t" in text else 11)
    if password:
        pdf.set_encryption(owner_password=password, user_password=password)
    for _ in range(pages):
        pdf.add_page()
    for row, line in enumerate(text.split("\n")):
        for column, cell in enumerate(line.split("\t")):
            for shift in (0, 0.1)[: 1 + bold]:
                pdf.text(8 + 17 * column + 14 * bool(column) + shift, 15 + 7 * row, cell)
    return bytes(pdf.output())


def photo_of(text, kind="JPEG"):
    """A little askew, and darker towards one edge."""
    import pypdfium2
    from PIL import Image, ImageChops

    page = pypdfium2.PdfDocument(pdf_of(text))[0].render(scale=2).to_pil().convert("L")
    shadow = Image.linear_gradient("L").resize(page.size).point(lambda grey: 235 - grey // 3)
    photo = ImageChops.multiply(page, shadow).rotate(2, Image.BICUBIC, expand=True, fillcolor=120)
    file = io.BytesIO()
    photo.save(file, kind)
    return file.getvalue()
