import csv
import io
import random
import re
import zipfile
from contextlib import suppress
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from openpyxl import Workbook

from pricing import Area, Customers, Kind, Standing
from tariffs import CatalogueError
from tariffs.changes import plan_import
from tariffs.reading import read_prices
from tariffs.sheets.cells import Habits

TODAY = date(2026, 12, 21)
SAMPLES = Path(__file__).parent.parent / "samples"
CLEAN = {name: (SAMPLES / f"{name}.csv").read_text("utf-8") for name in ("offers", "regulated")}
NUMBER, DAY = re.compile(r"\d+(\.\d+)?"), re.compile(r"\d{4}-\d\d-\d\d")
CZECH = {
    "supplier": "Dodavatel",
    "product": "Produkt",
    "kind": "Druh",
    "term_months": "Fixace (měsíců)",
    "area": "Oblast",
    "valid_from": "Platnost od",
    "valid_to": "Platnost do",
    "market_operator": "OTE (Kč/MWh)",
    "yes": "ANO",
    "no": "ne",
    "fixed": "fixní",
    "new": "noví",
    "gasd": "Gas Distribution",
    "gasd ppd": "Gas Distribution, PPD",
    **{f"price_{n}": f"Cena {n} (Kč/MWh bez DPH)" for n in range(1, 8)},
    **{f"fee_{n}": f"Stálý plat {n}" for n in range(1, 7)},
}


def rows_of(text):
    return list(csv.reader(io.StringIO(text)))


def as_csv(rows, delimiter=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(*sheets):
    book, stream = Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def each(rows, change):
    return [[change(cell) for cell in row] for row in rows]


def czech(cell):
    if DAY.fullmatch(cell):
        day = date.fromisoformat(cell)
        return f"{day.day}. {day.month}. {day.year}"
    if NUMBER.fullmatch(cell):
        text = f"{Decimal(cell):,}".replace(",", "\xa0").replace(".", ",")
        return text if "," in text or len(cell) < 3 else f"{text},-"
    return CZECH.get(cell, cell)


def typed(cell):
    if DAY.fullmatch(cell):
        return date.fromisoformat(cell)
    # A computed cell carries the noise of binary fractions.
    return float(cell) / 1.21 * 1.21 if NUMBER.fullmatch(cell) else cell or None


def titled(rows):
    return [["Ceník plynu, prosinec; pracovní"], [], rows[0], [""] * 5, *rows[1:], []]


VARIANTS = {
    "semicolons": lambda rows: as_csv(rows, ";"),
    "tabs in UTF-16": lambda rows: as_csv(rows, "\t", "utf-16"),
    "byte-order mark": lambda rows: as_csv(rows, ",", "utf-8-sig"),
    "Czech Excel": lambda rows: as_csv(titled(each(rows, czech)), ";", "cp1250"),
    "sep line": lambda rows: b"sep=;\r\n" + as_csv(rows, ";"),
    "capitals": lambda rows: as_csv([[cell.upper() for cell in rows[0]], *rows[1:]]),
    "padded": lambda rows: as_csv(each(rows, lambda cell: f" {cell} ")),
    "reversed columns": lambda rows: as_csv([row[::-1] for row in rows]),
    "extra column": lambda rows: as_csv([[f"x{n}", *row] for n, row in enumerate(rows)]),
    "repeated header": lambda rows: as_csv([*rows[:2], rows[0], *rows[2:]]),
    "row of units": lambda rows: as_csv([rows[0], [""] * 9 + ["Kč/MWh"], *rows[1:]]),
    "workbook": lambda rows: as_xlsx(each(rows, typed)),
    "workbook of text": lambda rows: as_xlsx([["Návod"]], titled(each(rows, czech))),
}


def published(market, data, **options):
    return plan_import(market, read_prices(data, "sheet"), TODAY, **options).publication


def problems(market, data):
    with pytest.raises(CatalogueError) as caught:
        published(market, data.encode() if isinstance(data, str) else data)
    return [f"{problem.field}: {problem.message}" for problem in caught.value.problems]


def test_the_clean_sheet_reads_as_written(market):
    lists = {offer.product: offer for offer in published(market, CLEAN["offers"].encode()).lists}
    fix, plain, later = lists["Šťastný fix"], lists["Běžný"], lists["Jistota 2029"]
    assert (fix.id, fix.supplier.short_name) == ("zluty-plyn-stastny-fix-24m", "Žlutý plyn")
    assert (fix.kind, fix.term_months, fix.customers) == (Kind.FIXED, 24, Customers.NEW)
    second = fix.bands[1]
    assert (second.over, second.up_to) == (Decimal("1.89"), Decimal("7.56"))
    assert (second.price, second.fee) == (Decimal("1150.25"), Decimal("90.5"))
    assert (plain.valid_from, plain.dated) == (date(2026, 12, 18), False)
    assert (later.areas, later.standing) == ((Area.GASD, Area.PPD), Standing.EXCLUDED)
    assert [band.price for band in lists["Burza"].bands] == [None] * 6


@pytest.mark.parametrize("layout", CLEAN)
@pytest.mark.parametrize("variant", VARIANTS)
def test_a_variant_reads_as_the_clean_sheet(market, layout, variant):
    clean = published(market, CLEAN[layout].encode())
    assert not clean.empty
    assert published(market, VARIANTS[variant](rows_of(CLEAN[layout]))) == clean


def test_a_workbook_may_hold_both_layouts(market):
    both = published(market, as_xlsx(*map(rows_of, CLEAN.values())))
    assert (len(both.lists), len(both.regulated)) == (4, 3)


def test_four_columns_are_enough(market):
    (offer,) = published(market, b"supplier,product,price,fee\nNova,Basic,1100,80\n").lists
    assert (offer.kind, offer.valid_from, offer.areas) == (Kind.INDEFINITE, TODAY, tuple(Area))
    assert [(band.price, band.fee) for band in offer.bands] == [(1100, 80)] * 6


@pytest.mark.parametrize(
    "text", ["1050", "1 050,-", "1.050,00", "1,050.00", "1050,00 Kč", "1 050 Kč/MWh", "1.05E+03"]
)
def test_spellings_of_a_number(text):
    assert Habits().number(text) == 1050


@pytest.mark.parametrize(
    "text", ["2027-02-01", "1.2.2027", "01. 02. 27", "1. února 2027", "2027-02-01 00:00", "46419"]
)
def test_spellings_of_a_day(text):
    assert Habits().day(text) == date(2027, 2, 1)


def test_other_cells_settle_an_ambiguous_one():
    assert Habits.of(["59,10"], []).number("1.299") == 1299
    assert Habits.of([], ["21/11/2026"]).day("01/02/2027") == date(2027, 2, 1)
    assert Habits.of([], ["11/21/2026"]).day("01/02/2027") == date(2027, 1, 2)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (",1250.5,", ",1.2505,", "row 2, column price_1: .*Kč/kWh"),
        (",1250.5,", ",125,", "row 2, column price_1: .*digit missing"),
        (",1250.5,", ",500,", "row 2, column price_1: 500 is under half"),
        (",1250.5,", ",5000,", "row 2, column price_1: 5000 is over three times"),
        (",1250.5,", ",,", "row 2, column price_1: is empty"),
        (",1250.5,", ",NaN,", "row 2, column price_1: is empty"),
        (",1250.5,", ",=A1*2,", "row 2, column price_1: '=A1.2' is not a number"),
        (",60,", ",,", "row 2, column fee_1: is empty"),
        (",60,", ",-60,", "row 2, column fee_1: -60 is implausible"),
        (",1250.5,", ",1250,5,", "row 2: has more cells than the header"),
        ("2026-12-01", "01/12/2026", "row 2, column valid_from: .*ambiguous"),
        ("2026-12-01", "31. 2. 2026", "row 2, column valid_from: .*not a day"),
        (",gasnet,", ",brno,", "row 3, column areas: 'brno' is not one of: gasnet, gasd, ppd"),
        (",price_3,", ",price_3 s DPH,", "row 1, column price_3: is missing.*price_3 s DPH"),
        (",note", ",Dodavatel", "row 1, column Dodavatel: is a second column"),
        (",marže", ',"marže', ": row 5 opens a quote"),
        ("30,130,no,marže není známa\n", "3", ": it ends in the middle of row 5"),
    ],
)
def test_a_slip_is_named_with_its_row_and_column(market, old, new, expected):
    assert old in CLEAN["offers"]
    (problem,) = problems(market, CLEAN["offers"].replace(old, new, 1))
    assert re.match(expected, problem)


def test_a_lone_ambiguous_number_is_refused(market):
    (problem,) = problems(market, "supplier;product;cena;plat\nNova;Basic;1,299;80\n")
    assert problem.startswith("row 2, column cena: 1,299 is ambiguous")


def test_all_mistakes_are_listed_in_order(market):
    text = CLEAN["offers"].replace("1250.5", "12").replace("indefinite", "odd")
    found = problems(market, text + text.splitlines()[-1] + "\n")
    places = [problem.split(":")[0] for problem in found]
    assert places == ["row 2, column price_1", "row 3, column kind", "row 6, column product"]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (",450.5,", ",,", "row 2, column price_2: is empty"),
        (",594,", ",59,", "row 2, column fee_6: 59 was 540.26"),
        (",220.25,", ",220250,", "row 2, column capacity_per_m3: .*per thousand"),
        (",115,5,", ",115,,", "row 2, column market_operator: is empty"),
        ("ppd,", "gasd,", "row 4, column valid_from: overlaps row 3"),
    ],
)
def test_a_slip_in_regulated_prices(market, old, new, expected):
    (problem,) = problems(market, CLEAN["regulated"].replace(old, new, 1))
    assert re.match(expected, problem)


def test_the_flag_admits_an_outlier_but_not_a_wrong_unit(market):
    def sheet(price):
        return f"supplier,product,price,fee\nNova,Basic,{price},80\n".encode()

    assert published(market, sheet(500), allow_outliers=True).lists[0].bands[0].price == 500
    with pytest.raises(CatalogueError, match="Kč/kWh"):
        published(market, sheet(1.25), allow_outliers=True)


def repacked(data, name, change):
    stream = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if name in member else old.read(member))
    return stream.getvalue()


def workbook_with(change):
    return repacked(as_xlsx(rows_of(CLEAN["offers"])), "sheet2.xml", change)


@pytest.mark.parametrize(
    ("make", "expected"),
    [
        (lambda: b"", "it is empty"),
        (lambda: CLEAN["offers"].splitlines()[0].encode(), "no offers"),
        (lambda: b"a,b\n1,2\n", "no header row"),
        (lambda: b"<!doctype html><p>Sign in", "web page"),
        (lambda: b"\xd0\xcf\x11\xe0 old", "old XLS"),
        (lambda: CLEAN["offers"].encode().replace(b"Burza", b"B\xfarza"), "line 5 has a broken"),
        (lambda: b"PK\x03\x04 cut", "damaged"),
        (lambda: b"x" * (5 * 2**20 + 1), "limit of 5 MB"),
        (lambda: b"x\n" * 10_001, "limit of 10000 rows"),
        (lambda: workbook_with(lambda xml: xml + b" " * 21 * 2**20), "limit of 20 MB"),
        (lambda: workbook_with(lambda xml: xml.replace(b'r="5"', b'r="999999999"')), "cells"),
        (lambda: workbook_with(lambda xml: b'<!DOCTYPE x [<!ENTITY a "b">]>' + xml), "damaged"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(make, expected):
    with pytest.raises(CatalogueError, match=expected):
        read_prices(make(), "sheet")


ODD_CELLS = [
    *("", "-", "0", "-0", "1e99", "1e-99", "9" * 40, "Infinity", "1,2,3", "٣", "²", "\0", "'", '"'),
    *("2100-12-31", "0001-01-01", "2000-01-01", "99999", "中文", "a.s.", "\x1b[2J", "x" * 2000),
    *("spot", "no", "restricted", "ppd", "ČEZ", "Plyn na dobu neurčitou", "120", "0.001", ","),
]


def damaged(data, dice):
    data = bytearray(data)
    for _ in range(dice.randint(1, 4)):
        at = dice.randrange(len(data))
        data[at : at + dice.randint(0, 6)] = dice.choice(
            [b"", b'"', b",", b"\n", dice.randbytes(2)]
        )
    return bytes(data)


def fuzzed(dice):
    rows = rows_of(dice.choice(list(CLEAN.values())))
    for _ in range(dice.randint(1, 3)):
        row = dice.choice(rows[1:])
        row[dice.randrange(len(row))] = dice.choice(ODD_CELLS)
    roll = dice.random()
    if roll < 0.03:
        return workbook_with(lambda xml: damaged(xml, dice))
    if roll < 0.2:
        return damaged((SAMPLES / "offer.toml").read_bytes(), dice)
    return damaged(as_csv(rows), dice) if roll < 0.5 else as_csv(rows)


def test_a_damaged_file_is_published_whole_or_refused_with_a_message(market):
    dice, accepted = random.Random(4), 0
    for number in range(400):
        with suppress(CatalogueError):
            publication = published(market, fuzzed(dice), allow_outliers=number % 4 > 0)
            assert type(publication).from_json(publication.to_json()) == publication
            accepted += 1
    assert 10 < accepted < 300
