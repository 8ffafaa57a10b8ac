from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from pricing import Area, Consumption, Unit
from pricing.bill_check import Invoice
from tariffs.documents import Basis, Bill, UnreadableReason, looks_like_document, read_text
from tests.tariffs.documents.composing import (
    BILL,
    BILL_IN_KWH,
    BILL_IN_ROWS,
    ELECTRICITY_BILL,
    price_list,
)

IN_SECTIONS = Bill(
    consumption=Consumption(Decimal(11750), Unit.KWH),
    basis=Basis.BILLED,
    area=Area.GASD,
    supplier="MND Energie a.s.",
    product="Teplý domov",
    price=Decimal("1310.50"),
    fee=Decimal(129),
    period=(date(2025, 11, 1), date(2026, 10, 31)),
)


def for_a_quote(bill):
    assert bill.period_printed
    return replace(bill, invoice=Invoice(), billed=None, period_printed=False)


def test_a_bill_in_sections_gives_the_latest_prices_and_nothing_personal(market):
    bill = read_text(BILL, market)
    assert (for_a_quote(bill), bill.deposits_paid) == (IN_SECTIONS, 30000)
    assert not any(word in repr(bill) for word in ("Alžběta", "Smyšlená", "Tábor"))


def test_a_bill_pasted_with_each_cell_on_its_own_line(market):
    text = BILL.replace(" Kč ", " Kč\n").replace("MWh ", "MWh\n").replace("měs. ", "měs.\n")
    assert for_a_quote(read_text(text, market)) == IN_SECTIONS


def test_the_figure_that_sets_the_band_wins_over_the_billed_one(market):
    assert for_a_quote(read_text(BILL_IN_ROWS, market)) == Bill(
        consumption=Consumption(Decimal("15.4321"), Unit.MWH),
        basis=Basis.BAND,
        area=Area.PPD,
        factor=Decimal("11.25"),
        supplier="innogy Energie, s.r.o.",
        price=Decimal(1150),
        fee=Decimal(99),
        deposit=Decimal(2900),
        period=(date(2025, 3, 15), date(2026, 3, 20)),
        fixed_until=date(2027, 6, 30),
    )


def test_a_bill_in_kwh_whose_supplier_is_named_after_another_area(market):
    bill = read_text(BILL_IN_KWH, market)
    assert bill.consumption == Consumption(Decimal(21480), Unit.KWH)
    assert (bill.area, bill.supplier) == (Area.GASNET, "Pražská plynárenská, a.s.")
    assert (bill.price, bill.fee, bill.factor) == (1190, 115, Decimal("11.22"))


@pytest.mark.parametrize(
    ("period", "billed", "yearly"),
    [
        ("1. 1. 2026 - 30. 6. 2026", "9 000 kWh", 15000),
        ("1. 1. 2026 - 30. 6. 2026", "400 kWh", 800),
        ("1. 1. 2025 - 30. 6. 2026", "16 MWh", 10000),
        ("1. 5. 2026 - 30. 9. 2026", "400 kWh", None),
    ],
    ids=["heating", "cooking", "a year and a half", "a summer says nothing"],
)
def test_another_period_is_scaled_by_season(market, period, billed, yearly):
    text = f"Faktura za plyn\nFakturované období {period}\nCelková spotřeba {billed}"
    bill = read_text(text, market)
    expected = (Consumption(yearly, Unit.KWH), Basis.SCALED) if yearly else (None, None)
    assert (bill.consumption, bill.basis) == expected


@pytest.mark.parametrize(
    ("line", "area", "local"),
    [
        ("EIC 27ZG900Z00000000", Area.GASD, False),
        ("EIC 27ZG299Z00000006", None, True),
        ("Distributor: GasNet, s.r.o.", Area.GASNET, False),
        ("Poruchy hlaste: GasNet, EG.D, Pražská plynárenská Distribuce", None, False),
        ("E.ON Energie, a.s.", None, False),
    ],
)
def test_where_the_area_comes_from(market, line, area, local):
    bill = read_text(f"Vyúčtování za plyn\n{line}\nSpotřeba pro určení pásma: 8 100 kWh", market)
    assert (bill.area, bill.local_network) == (area, local)


def test_two_supply_points_give_no_mixed_figures(market):
    bill = read_text(BILL_IN_ROWS + BILL_IN_KWH, market)
    assert bill.several_points
    assert (bill.consumption, bill.price, bill.area) == (None, None, None)


def test_a_misread_row_gives_no_price_rather_than_an_older_one(market):
    bill = read_text(BILL.replace("1 310,50", "1 810,50"), market)
    assert (bill.price, bill.fee, bill.consumption) == (None, 129, None)


def test_a_fee_charged_by_the_day_is_given_for_a_month(market):
    text = BILL_IN_ROWS.replace("Měsíční platba", "Stálý plat").replace(
        "měsíc 12,19355 99,00 Kč 1 207,16 Kč", "4,00 Kč/den 371 dní 1 484,00 Kč"
    )
    assert read_text(text, market).fee == Decimal("121.67")


def test_a_quarterly_deposit_is_read_as_such(market):
    text = BILL_IN_ROWS.replace("měsíční zálohy: 2 900 Kč", "zálohy: 8 700 Kč čtvrtletně")
    bill = read_text(text, market)
    assert (bill.deposit, bill.deposit_months) == (2900, 3)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (ELECTRICITY_BILL, UnreadableReason.ELECTRICITY),
        ("Faktura za vodné a stočné\nCelková spotřeba 85 m3", UnreadableReason.NOT_GAS_DOCUMENT),
        ("Guláš: 500 g hovězího, 2 cibule, 1,5 l vody", UnreadableReason.NOT_GAS_DOCUMENT),
        ("Ceník plynu vám rádi pošleme.", UnreadableReason.NO_TABLE),
        (" \n", UnreadableReason.EMPTY),
        ("plyn " * 70_000, UnreadableReason.TOO_MUCH_TEXT),
    ],
    ids=lambda value: value[:12],
)
def test_other_texts_are_refused_with_the_reason(market, text, reason):
    assert read_text(text, market).reason is reason


@pytest.mark.parametrize(
    "text",
    [
        BILL,
        BILL_IN_ROWS,
        ELECTRICITY_BILL,
        price_list(),
        price_list(layout="one line"),
        "\n".join(BILL.split("\n")[9:12]),
        "EIC 27ZG100Z0000001K\nFakturované období 1. 1. 2026 - 31. 10. 2026\n"
        "Přepočtená roční spotřeba 12 400 kWh",
    ],
    ids=lambda value: value[:12],
)
def test_pasted_documents_are_told_from_messages(text):
    assert looks_like_document(text)


@pytest.mark.parametrize(
    "text",
    [
        "12,5 MWh Brno",
        "Brno\n12 MWh\nČEZ\n1 289,26 Kč/MWh\n94 Kč",
        "Dobrý den, přišlo mi vyúčtování za období 1. 11. 2025 až 31. 10. 2026, spotřeba 11,75 MWh,"
        " cena 1 310,50 Kč za MWh, stálý plat 129,00 Kč, zálohy 2 500,- a nedoplatek 3 412,80 Kč."
        " Celkem 33 412,80 Kč.",
        "Přišla faktura\nspotřeba 12 MWh\nnedoplatek 3000 Kč\nBrno",
        "Mám vyúčtování za plyn\nnedoplatek 3 412,80 Kč\nspotřeba 11,75 MWh\nco s tím?",
    ],
    ids=lambda value: value[:12],
)
def test_a_customers_own_words_are_no_document(text):
    assert not looks_like_document(text)
