"""Lists with no totals, where only the words say what a figure is for."""

from datetime import date
from decimal import Decimal

import pytest

from tariffs.documents import WarningKind, read_text
from tests.tariffs.documents.composing import HEADING, czech, decimals, price_list

LABELS = ("do 1,89", "nad 1,89 do 7,56", "nad 7,56 do 63")
DEAR, CHEAP, FEES = map(decimals, ("1500 1450 1400", "1380 1330 1280", "90 110 130"))
UNITS = "Kč/MWh a Kč/měsíc"


def table(heading, *columns):
    def twins(value):
        return f"{czech(value)} ({czech(value * Decimal('1.21'))})"

    rows = zip(LABELS, *columns, strict=True)
    return "\n".join([heading, *(" ".join([label, *map(twins, row)]) for label, *row in rows), ""])


def prices(period):
    return tuple(band.price for band in period.bands)


def test_a_plain_table_is_proven(market):
    draft = read_text(HEADING + table(UNITS, DEAR, FEES) + "Celkovou cenu určí spotřeba.", market)
    assert (prices(draft), draft.proven) == (DEAR, True)


@pytest.mark.parametrize(
    "text",
    [
        table(f"Konečná cena v {UNITS}", DEAR, FEES),
        table(UNITS, DEAR, FEES) + "Ceny jsou včetně distribuce.",
        table(UNITS, DEAR, FEES) + "Cena zahrnuje daň z plynu.",
        table(UNITS, DEAR, FEES) + "Na cenu plynu dáváme slevu 8 %.",
        table("Cena a přirážka v Kč/MWh, účtováno měsíčně", DEAR, FEES),
        table("Cena a poplatek", DEAR, FEES),
        table(UNITS, DEAR, decimals("110.94 165.09 188.65")),
        table(f"Navýšení nad index TTF, {UNITS}", decimals("450 400 390"), FEES),
        price_list(heading="", after="Z těchto cen se odečítá sleva 8 %."),
    ],
    ids=[
        *("final", "with distribution", "with tax", "discount", "surcharge", "no term"),
        *("distributor's fee", "margin", "discount after the totals"),
    ],
)
def test_figures_that_may_mean_something_else_are_a_doubt(market, text):
    assert not read_text(HEADING + text, market).proven


@pytest.mark.parametrize(
    ("unit", "printed", "monthly"),
    [
        ("Kč/den", "3 6 9", "91.25 182.50 273.75"),
        ("Kč za den", "3 6 9", "91.25 182.50 273.75"),
        ("roční poplatek", "240 360 420", "20 30 35"),
    ],
)
def test_a_fee_for_a_day_or_a_year_is_converted_with_a_doubt(market, unit, printed, monthly):
    draft = read_text(HEADING + table(f"Kč/MWh, {unit}", DEAR, decimals(printed)), market)
    assert tuple(band.fee for band in draft.bands) == decimals(monthly)
    assert not draft.proven


@pytest.mark.parametrize(
    ("heading", "columns"),
    [
        ("Podnikatelé | Domácnosti", (DEAR, CHEAP)),
        ("Domácnosti | Podnikatelé", (CHEAP, DEAR)),
        ("Základní cena | Cena po slevě", (DEAR, CHEAP)),
        ("Dosavadní cena | Nová cena", (DEAR, CHEAP)),
    ],
)
def test_of_two_prices_the_one_that_a_household_pays_is_taken(market, heading, columns):
    draft = read_text(HEADING + table(f"{heading} | {UNITS}", *columns, FEES), market)
    assert (prices(draft), draft.later, draft.proven) == (CHEAP, (), False)


def test_a_list_for_both_kinds_of_customer_keeps_its_periods(market):
    heading = f"Maloodběratel a domácnost, od 1. 11. 2026 | od 1. 1. 2027 | {UNITS}"
    draft = read_text(HEADING + table(heading, DEAR, CHEAP, FEES), market)
    assert (prices(draft), prices(draft.later[0]), draft.proven) == (DEAR, CHEAP, True)


def test_a_date_in_the_small_print_does_not_make_two_products_periods(market):
    text = table(f"Klid | Jistota | {UNITS}", DEAR, CHEAP, FEES) + "Garance pro rok 2027."
    draft = read_text(HEADING + text, market)
    assert WarningKind.SEVERAL_TABLES in {warning.kind for warning in draft.warnings}


@pytest.mark.parametrize(
    "text",
    [
        table(f"od 1. 1. 2027 | od 1. 11. 2026 | {UNITS}", CHEAP, DEAR, FEES),
        table("Ceny od 1. 1. 2027", CHEAP, FEES) + table("Ceny od 1. 11. 2026", DEAR, FEES),
    ],
    ids=["columns", "tables"],
)
def test_the_latest_period_printed_first(market, text):
    draft = read_text(HEADING + text, market)
    assert prices(draft) == DEAR
    assert [(p.valid_from, prices(p)) for p in draft.later] == [(date(2027, 1, 1), CHEAP)]
