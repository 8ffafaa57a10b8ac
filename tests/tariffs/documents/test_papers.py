"""Model-written bills and letters, each with one thing that a reader may trip over."""

from datetime import date
from decimal import Decimal
from itertools import permutations
from pathlib import Path

import pytest

from pricing import Area
from pricing.bill_check import Item, Subject, Why, settlement
from tariffs.documents import Paper, PriceChange, UnreadableReason, read_text
from tariffs.documents.bills.checking import checked
from tariffs.documents.bills.pages import added, whole
from tariffs.documents.files import read_bytes

PAPERS = Path(__file__).with_name("papers")


def paper(name):
    return (PAPERS / f"{name}.txt").read_text(encoding="utf-8")


def changed(name, *edits):
    text = paper(name)
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    return text


def pages_of(market, *texts):
    pages = ()
    for text in texts:
        pages = added(pages, read_text(text, market))
    return pages


@pytest.mark.parametrize(
    ("name", "price", "fee"),
    [
        ("bill-discount-row", "1290", "139"),
        ("bill-discount-percent", "1605.50", "139"),
        ("bill-two-part-price", "1690", "139"),
        ("bill-add-on-service", "1690", "139"),
        ("bill-gas-and-electricity", "1690", "139"),
        ("bill-spot-last-month", "1286.11", "139"),
        ("bill-announces-new-price", "1690", "139"),
        ("bill-distributor-first", "1312", "125.04"),
        ("bill-rounded-by-the-kwh", "1250", "99"),
        ("bill-exemption-and-bonus", "1690", "139"),
        ("letter-price-rise", "1305", "119"),
        ("letter-in-a-table", "1250", "120"),
    ],
)
def test_the_price_is_what_the_customer_pays_now_and_nothing_is_faulted(market, name, price, fee):
    bill = read_text(paper(name), market)
    assert (bill.price, bill.fee, bill.area) == (Decimal(price), Decimal(fee), Area.GASNET)
    report = checked(bill, market)
    assert (report.differences, report.doubts) == ([], [])


@pytest.mark.parametrize(
    ("name", "kind", "on", "price", "fee"),
    [
        ("letter-price-rise", Paper.LETTER, date(2027, 2, 1), 1720, 149),
        ("letter-in-a-table", Paper.LETTER, date(2027, 3, 1), 1490, 140),
        ("bill-announces-new-price", Paper.BILL, date(2027, 1, 1), 2090, None),
    ],
)
def test_an_announced_price_is_kept_apart_from_the_present_one(market, name, kind, on, price, fee):
    bill = read_text(paper(name), market)
    assert (bill.paper, bill.change) == (kind, PriceChange(on=on, price=price, fee=fee))


def test_a_quantity_is_not_taken_for_a_price(market):
    bill = read_text(paper("bill-quantity-as-price"), market)
    assert (bill.billed.kwh(), bill.price, bill.all_in) == (10480, 2400, True)


def test_a_period_may_stand_under_its_heading(market):
    bill = read_text(paper("bill-period-under-heading"), market)
    assert (bill.consumption.kwh(), bill.period) == (11950, (date(2025, 4, 10), date(2026, 4, 2)))


def test_a_row_that_is_not_understood_is_left_out_by_name(market):
    [row] = read_text(paper("bill-rounded-by-the-kwh"), market).left_out
    assert (row.item, row.amount) == (Item.UNKNOWN, 30)
    assert row.name.startswith("Poplatek za papírovou fakturu")


def test_an_isdoc_invoice_is_a_bill_and_a_cut_one_is_damaged(market):
    data = (PAPERS / "bill.isdoc").read_bytes()
    bill = read_bytes(data, market)
    assert (bill.consumption.kwh(), bill.price, bill.fee) == (18000, 1690, 139)
    assert read_bytes(data[:900], market).reason is UnreadableReason.DAMAGED


def test_a_schedule_of_deposits_and_a_meter_are_told_from_a_bill(market):
    due = "".join(f"15. {month}. 2027\t4 300,00 Kč\n" for month in range(1, 7))
    schedule = read_text(f"Předpis záloh na plyn\nEIC 27ZG200Z12345679\n{due}", market)
    assert (schedule.paper, schedule.deposit) == (Paper.SCHEDULE, 4300)
    meter = read_text("BK-G4\n05742 318 m3\nQmax 6 m3/h", market)
    assert (meter.paper, meter.meter_shows) == (Paper.METER, 5742)


def test_pages_add_up_in_any_order(market):
    pages = [read_text(paper(f"page{number}"), market) for number in (1, 2, 3)]
    [bill] = {whole(added(added((a,), b), c)) for a, b, c in permutations(pages)}
    assert (bill.consumption.kwh(), bill.price, bill.fee, bill.deposit) == (18240, 1690, 139, 4300)
    assert (bill.supplier, bill.fixed_until) == ("E.ON Energie, a.s.", date(2027, 3, 31))
    report = checked(bill, market)
    assert all(map(report.passed, (Subject.SUM, Subject.TOTAL, Subject.BALANCE)))
    assert {(gap.why, gap.years) for gap in report.gaps if not gap.needs} == {
        (Why.NO_PRICES, (2025,))
    }


def test_another_bill_begins_anew_and_a_letter_tells_the_newer_price(market):
    assert len(pages_of(market, paper("page1"), paper("page2"), paper("bill-whole"))) == 1
    bill = whole(pages_of(market, paper("bill-whole"), paper("letter-price-rise")))
    assert (bill.consumption.kwh(), bill.price, bill.change.price) == (18000, 1305, 1720)


def test_arrears_are_split_into_consumption_price_and_deposits(market):
    bill = whole(pages_of(market, *(paper(f"page{number}") for number in (1, 2, 3))))
    split = settlement(bill.invoice, bill.period, Decimal(21))
    # (15 MWh × (−200 + 19.82 − 0.20) + 11 months × (10 + 12.99)) × 1.21
    assert split.from_price == Decimal("-2967.90")
    # −3.4 MWh × (1890 + 321.70 + 4.26) × 1.21
    assert split.from_consumption == Decimal("-9116.46")
    assert split.from_deposits == Decimal("8206.37") + Decimal("2967.90") + Decimal("9116.46")


DEPOSITS = "Zaplacené zálohy 38 500,00 Kč"
GAS = "Dodávka plynu 15,000 MWh 1 690,00 Kč 25 350,00 Kč"
CARRIED = "Distribuce plynu 15,000 MWh 341,52 Kč 5 122,80 Kč"
RIGHT_BILLS = {
    "the next deposit is due with the arrears": [("Nedoplatek 3 253,22 Kč\n", "")],
    "deposits without VAT": [(DEPOSITS, "Zaplacené zálohy 31 818,18 Kč")],
    "deposits year by year": [
        (DEPOSITS, "Zaplacené zálohy 2025 3 500,00 Kč\nZaplacené zálohy 2026 35 000,00 Kč")
    ],
    "the volume is corrected": [("Spotřeba 1 370", "Spotřeba 1 375,48")],
    "the meter was changed": [("5 470", "570")],
    "a discount has a column": [(GAS, "Dodávka plynu 15,000 MWh 2 112,50 Kč 20 % 25 350,00 Kč")],
    "the price holds the distribution": [
        (CARRIED, ""),
        (GAS, "Dodávka plynu včetně distribuce 15,000 MWh 2 031,52 Kč 30 472,80 Kč"),
    ],
    "the price comes first, with no unit": [
        (CARRIED, "Distribuce plynu 341,52 15,000 5 122,80"),
        ("11 měs. 222,19 Kč", "222,19 11,00"),
    ],
    "the next period's band is printed": [
        ("Počáteční", "Přepočtená roční spotřeba pro příští období: 14 000 kWh\nPočáteční")
    ],
}


@pytest.mark.parametrize("edits", RIGHT_BILLS.values(), ids=RIGHT_BILLS)
def test_a_right_bill_that_is_printed_otherwise_is_not_faulted(market, edits):
    report = checked(read_text(changed("bill-whole", *edits), market), market)
    assert (report.differences, report.doubts) == ([], [])
    assert report.passed(Subject.BALANCE)


def test_an_overcharge_is_certain_in_a_text_and_a_question_in_a_picture(market):
    text = paper("bill-overcharged")
    assert checked(read_text(text, market), market).excess == 1815
    report = checked(read_text(text, market, scanned=True), market)
    assert (report.differences, len(report.doubts)) == ([], 1)
    assert report.answered(lambda _doubt: True).overcharges == []


def test_a_band_that_the_billed_gas_does_not_bear_out_is_only_shown(market):
    report = checked(read_text(changed("bill-whole", ("18 000", "14 900")), market), market)
    # 15 MWh × (341.52 − 369.11) and 11 months × (222.19 − 188.65), each × 1.21
    assert [each.crowns for each in report.doubts] == [Decimal("-500.76"), Decimal("446.42")]
    assert report.differences == []
