"""Tables, boxes and footers that once misled the reader. The sums were worked out apart."""

import re
from datetime import date
from decimal import Decimal

import pytest

from pricing.bill_check import Item, Subject
from tariffs.documents import read_text
from tariffs.documents.bills.checking import checked
from tariffs.documents.geometry import Box, page_text

TITLE = """Vyúčtování za plyn, daňový doklad
Zúčtovací období|1. 1. 2026 – 30. 11. 2026
EIC|27ZG200Z12345679
Přepočtená roční spotřeba|18 000 kWh
"""
ROWS = """Dodávka plynu|15,125 MWh|1 200,00|18 150,00
Stálý plat|11 měs.|139,00|1 529,00
Distribuce plynu|15,125 MWh|341,52|5 165,49
Plat za kapacitu|11 měs.|222,19|2 444,09
Operátor trhu|15,125 MWh|4,06|61,41
"""
SUMS = """Celkem bez DPH|||27 349,99 Kč
DPH 21 %|||5 743,50 Kč
Celkem s DPH|||33 093,49 Kč
Zaplacené zálohy|||33 000,00 Kč
Nedoplatek|||93,49 Kč
"""
TABLES = {
    "a fee named with common words": ROWS.replace("Stálý plat", "Měsíční platba"),
    "no units, and the price first": """Položka|Cena|Množství|Částka
Dodávka plynu|1 200,00|15,125|18 150,00
Stálý plat|139,00|11|1 529,00
Distribuce plynu|341,52|15,125|5 165,49
Přistavená kapacita|222,19|11|2 444,09
Operátor trhu|4,06|15,125|61,41
""",
    "a levy's second period with no name": ROWS.replace(
        "Operátor trhu|15,125 MWh|4,06|61,41",
        "Operátor trhu|1. 1. 2026 – 2. 1. 2026|0,125|4,06|0,51\n"
        "|3. 1. 2026 – 30. 11. 2026|15,000|4,06|60,90",
    ),
    "figures with VAT under each row": """Dodávka plynu|15,125 MWh|1 200,00|18 150,00
||(1 452,00)|(21 961,50)
Stálý plat|11 měs.|139,00|1 529,00
||(168,19)|(1 850,09)
Distribuce plynu|15,125 MWh|341,52|5 165,49
||(413,24)|(6 250,24)
Plat za kapacitu|11 měs.|222,19|2 444,09
||(268,85)|(2 957,35)
Operátor trhu|15,125 MWh|4,06|61,41
||(4,91)|(74,31)
""",
    "items as columns": """|Zemní plyn|Stálý plat|Distribuce|Kapacita|Operátor trhu
Množství|15,125 MWh|11 měs.|15,125 MWh|11 měs.|15,125 MWh
Cena za jednotku|1 200,00 Kč|139,00 Kč|341,52 Kč|222,19 Kč|4,06 Kč
Částka bez DPH|18 150,00 Kč|1 529,00 Kč|5 165,49 Kč|2 444,09 Kč|61,41 Kč
""",
    "the price times the quantity": ROWS.replace("15,125 MWh|1 200,00", "1 200,00 × 15,125 MWh"),
    "a lettered list": "".join(
        "{}) {}: {} × {} Kč = {} Kč\n".format(letter, *row.split("|"))
        for letter, row in zip("abcde", ROWS.splitlines(), strict=True)
    ),
    "a fee named as a price": ROWS.replace("Stálý plat", "Měsíční cena"),
    "a row down three lines": ROWS.replace(
        "Dodávka plynu|15,125 MWh|1 200,00|18 150,00",
        "Cena dodávky množství|15,125 MWh\nJednotková cena|1 200,00 Kč\nČástka|18 150,00 Kč",
    ),
}
DEPOSITS = {
    "old and new as columns": SUMS + "\n\n\nZáloha|Původní|Nová\nměsíčně|3 000 Kč|3 150 Kč",
    "a day as a heading": SUMS
    + "Zálohy||Doposud|Od 15. 1. 2027\nMěsíční částka||3 000 Kč|3 150 Kč",
    "the old one as a caption": SUMS + "\n\n\nZaplaťte|Zálohy od ledna\n93,49 Kč|3 150 Kč\n"
    "do 30. 12. 2026|dříve 3 000 Kč",
    "an arrow": SUMS + "Měsíční záloha|3 000 Kč → 3 150 Kč",
    "under a column without VAT": "|||Částka bez DPH\n" + SUMS + "Výše nových záloh|||3 150 Kč",
    "a schedule in one line": SUMS
    + "\n\n\nPředpis záloh od|Do|Počet|Částka\n15. 1. 2027|15. 11. 2027|11|3 150,00 Kč",
    "a box beside the sums": SUMS.replace("5 743,50 Kč", "5 743,50 Kč\n||||Nová záloha").replace(
        "33 093,49 Kč", "33 093,49 Kč|3 150 Kč měsíčně"
    ),
}
METER = """Období|Počáteční stav|Konečný stav|m³|kWh/m³|MWh
1. 1. 2026 – 31. 10. 2026|4 100|5 386|1 286|11,0000|14,146
1. 11. 2026 – 30. 11. 2026|5 386|5 475|89|11,0000|0,979
"""


def read(market, text, scanned=False):
    """Each bar begins the next column of the page."""
    words = [
        Box(word[0], *(200 * column + 5 * at for at in word.span()), 16 * number, 10)
        for number, line in enumerate(text.split("\n"))
        for column, cell in enumerate(line.split("|"))
        for word in re.finditer(r"\S+", cell)
    ]
    return read_text(page_text(words), market, pages=[words], scanned=scanned)


@pytest.mark.parametrize("name", TABLES)
def test_each_row_is_read_and_passes(market, name):
    bill = read(market, TITLE + TABLES[name] + SUMS)
    report = checked(bill, market)
    assert (bill.price, bill.fee, bill.left_out) == (1200, 139, ())
    assert {row.rate for row in bill.invoice.of(Item.MARKET_OPERATOR)} == {Decimal("4.06")}
    assert (report.differences, report.doubts, report.passed(Subject.SUM)) == ([], [], 1)


@pytest.mark.parametrize("name", DEPOSITS)
def test_the_new_deposit_is_taken(market, name):
    assert read(market, TITLE + ROWS + DEPOSITS[name]).deposit == 3150


def test_one_factor_proves_the_energy_even_of_about_one_mwh(market):
    report = checked(read(market, TITLE + ROWS + SUMS + METER), market)
    assert (report.passed(Subject.ENERGY), report.doubts) == (2, [])


def test_an_address_under_the_meter_is_no_reading(market):
    footer = "Plyn a.s., Dlouhá 15/23, 100 00 Praha 10, IČO 274 10 001, linka 800 120 301"
    bill = read(market, TITLE + ROWS + SUMS + METER + footer)
    assert [meter.end for meter in bill.invoice.meters] == [5386, 5475]


def test_dates_whose_dots_the_picture_lost_are_no_figures(market):
    rows = "".join(f"01 01 2026|31 10 2026|{row}\n" for row in ROWS.splitlines())
    bill = read(market, TITLE + rows + SUMS, scanned=True)
    days = (date(2026, 1, 1), date(2026, 10, 31))
    assert [row.period for row in bill.invoice.rows] == [days] * 5


def test_the_costs_of_three_years_are_no_row(market):
    costs = "Náklady s DPH|43 352,47|33 755,36|33 093,49"
    assert read(market, TITLE + SUMS + costs, scanned=True).invoice.rows == ()


def test_a_rows_later_period_is_not_the_bills(market):
    page = """Podrobné vyúčtování plynu
Položka|Období|Množství|Cena|Částka
Dodávka plynu|1. 12. 2025 – 31. 12. 2025|2,000 MWh|1 300,00|2 600,00
|1. 1. 2026 – 30. 11. 2026|15,125 MWh|1 200,00|18 150,00"""
    assert read(market, page).consumption.kwh() == 17125


def test_a_period_under_a_subtotal_is_not_the_bills(market):
    page = """Podrobné vyúčtování plynu
1. 12. 2025 – 31. 12. 2025
Dodávka plynu|2,000 MWh|1 300,00|2 600,00
Součet za období|||2 600,00 Kč
1. 1. 2026 – 30. 11. 2026
Dodávka plynu|15,125 MWh|1 200,00|18 150,00"""
    assert read(market, page).period == (date(2025, 12, 1), date(2026, 11, 30))


def test_a_misread_eic_shows_that_a_page_is_about_gas(market):
    page = "EIC|272G200Z12345679\n" + SUMS
    assert read(market, page, scanned=True).deposits_paid == 33000


def test_a_panel_beside_the_rows_is_read(market):
    rows = ROWS.replace("1 529,00", "1 529,00|Spotřeba pro určení pásma|18 000 kWh")
    assert read(market, TITLE.partition("Přepočtená")[0] + rows + SUMS).invoice.band_kwh == 18000


def test_a_box_above_the_billed_period_is_not_its_heading(market):
    boxes = "\nSmlouva do|Nová záloha\n31. 8. 2028|3 150 Kč\nZúčtovací"
    bill = read(market, TITLE.replace("\nZúčtovací", boxes) + ROWS + SUMS)
    assert (bill.period, bill.period_printed) == ((date(2026, 1, 1), date(2026, 11, 30)), True)


def test_the_sum_for_a_period_is_no_monthly_fee(market):
    bill = read(market, TITLE + "Stálý plat 1. 1. 2026 – 31. 3. 2026|417,00 Kč\n")
    assert bill.fee is None
