"""Right bills that look wrong to a hasty reader, each made by editing one plain bill."""

from decimal import Decimal

import pytest

from pricing import Consumption, Unit
from pricing.bill_check import Known, Needed, Subject, Why
from tariffs.documents import read_text
from tariffs.documents.bills.checking import checked
from tariffs.documents.bills.pages import added, whole
from tests.tariffs.documents.test_papers import changed, paper

HOUSEHOLD = Known(household=True)
GAS = "Dodávka plynu 15,000 MWh 1 690,00 Kč 25 350,00 Kč\n"
FEE = "Stálý měsíční plat 11 měs. 139,00 Kč 1 529,00 Kč\n"
CARRIED = "Distribuce plynu 15,000 MWh 341,52 Kč 5 122,80 Kč\n"
CAPACITY = "Plat za kapacitu 11 měs. 222,19 Kč 2 444,09 Kč\n"
OPERATOR = "Operátor trhu 15,000 MWh 4,06 Kč 60,90 Kč\n"
END = "Celkem k úhradě 7 153,22 Kč"
COLUMNS = "Období Množství Jednotková cena Celkem\n1. 1. 2026 – 30. 11. 2026"
# 1 690 + 341.52 + 4.06 a MWh, and 139 + 222.19 a month
MEANS = (
    "Cena za jednotku 15,000 MWh 2 035,58 Kč 30 533,70 Kč\n"
    "Měsíční poplatek 11 měs. 361,19 Kč 3 973,09 Kč\n"
)
TAX = (OPERATOR, OPERATOR + "Daň z plynu 15,000 MWh 30,60 Kč 459,00 Kč\n")
TAXED = [("34 506,79", "34 965,79"), ("7 246,43", "7 342,82"), ("41 753,22", "42 308,61")]
TAXED += [TAX, ("3 253,22", "3 808,61")]

RIGHT = {
    "a row named like a subtotal": [("Dodávka plynu", "Silová část – plyn")],
    "a row named like a mean": [("Dodávka plynu", "Plyn (vážený průměr)")],
    "a wrapped name": [(FEE, FEE.replace(" plat", "") + "plat obchodníka\n")],
    "names above the columns": [
        (f"{name} 1", f"{name}\n{COLUMNS} 1") for name in ("měsíční plat", "Operátor trhu")
    ],
    "means before the rows": [(GAS, MEANS + GAS)],
    "a comparison below": [(END, f"{END}\nDodávka plynu 15,000 MWh 1 990,00 Kč 29 850,00 Kč")],
    "a forecast below": [
        (END, f"{END}\nDistribuce 1. 1. 2027 – 31. 12. 2027 18,000 MWh 400,00 Kč 7 200,00 Kč")
    ],
    "a reversed row": [
        (
            GAS,
            f"{GAS}Dodávka plynu 15,000 MWh 1 800,00 Kč 27 000,00 Kč\n"
            "Dodávka plynu -15,000 MWh 1 800,00 Kč -27 000,00 Kč\n",
        )
    ],
    # 38 500 of deposits held 6 681.82 of VAT.
    "VAT less that of the deposits": [("7 246,43", "564,61")],
    "a total that says nothing of VAT": [("Celkem s DPH", "Celkem")],
    "a discount under another name": [
        (
            GAS,
            "Dodávka plynu 15,000 MWh 1 890,00 Kč 28 350,00 Kč\n"
            "Kompenzace ceny 15,000 MWh -200,00 Kč -3 000,00 Kč\n",
        )
    ],
    "a bonus in a sentence": [
        ("3 253,22", "2 553,22"),
        (END, "Částku jsme snížili o věrnostní odměnu 700 Kč."),
    ],
    "a fee that is there twice": [(FEE, FEE + FEE)],
}
ASKED = {
    "an estimate beside the meter": [("5 470", "5 420"), (END, "Zahrnuje dopočet 50 m³.")],
    "a business's tax": [*TAXED, (END, "Kategorie: maloodběratel")],
    "one row with VAT": [("1 529,00", "1 850,09")],
    "both of the distributor's prices": [
        ("341,52 Kč 5 122,80", "352,52 Kč 5 287,80"),
        ("222,19 Kč 2 444,09", "207,19 Kč 2 279,09"),
    ],
}


def read(market, edits):
    return read_text(changed("bill-whole", *edits), market)


@pytest.mark.parametrize("name", RIGHT)
def test_it_is_read_and_passes(market, name):
    bill = read(market, RIGHT[name])
    report = checked(bill, market)
    assert (bill.price, bill.fee, bill.all_in, bill.left_out) == (1690, 139, False, ())
    assert (report.differences, report.doubts) == ([], [])
    assert report.passed(Subject.SUM) == report.passed(Subject.BALANCE) == 1


@pytest.mark.parametrize("name", ASKED)
def test_what_has_another_explanation_is_only_asked_about(market, name):
    report = checked(read(market, ASKED[name]), market, HOUSEHOLD)
    assert report.differences == []
    assert report.doubts


def test_the_tax_is_claimed_once_they_say_that_it_is_a_household(market):
    bill = read(market, TAXED)
    report = checked(bill, market)
    assert (report.differences, report.needs[0]) == ([], Needed.HOUSEHOLD)
    assert checked(bill, market, HOUSEHOLD).excess == Decimal("555.39")
    assert checked(bill, market, Known(household=False)).passed(Subject.GAS_TAX)


def test_a_corrective_bills_balance_is_not_checked(market):
    edits = [("Vyúčtování", "Opravné vyúčtování"), ("3 253,22", "410,00")]
    report = checked(read(market, edits), market)
    assert (report.differences, report.doubts) == ([], [])
    assert [gap.why for gap in report.gaps if not gap.needs] == [Why.CORRECTIVE]


def test_a_wrong_vat_is_seen_in_a_line_of_three_sums(market):
    sums = "Celkem bez DPH 34 506,79 Kč\nDPH 21 % 7 246,43 Kč\nCelkem s DPH 41 753,22 Kč"
    edits = [(sums, "Celkem 34 506,79 7 546,43 42 053,22"), ("3 253,22", "3 553,22")]
    assert [each.crowns for each in checked(read(market, edits), market).doubts] == [300]


def test_a_price_that_holds_distribution_is_not_the_suppliers(market):
    assert read(market, [(GAS + FEE + CARRIED + CAPACITY + OPERATOR, MEANS)]).all_in
    app = "Moje innogy\nPlyn\nAktuální záloha 2 500 Kč\nCena za MWh 2 150 Kč s DPH\nVč. distribuce"
    assert read_text(app, market).all_in


def test_a_row_that_the_sum_has_no_room_for_is_no_part_of_the_price(market):
    mean = "Cena za jednotku 15,000 MWh 2 035,58 Kč 30 533,70 Kč\n"
    assert read(market, [(GAS, mean + GAS)]).price == 1690


def test_a_dot_divides_thousands_under_a_unit_in_the_label(market):
    bill = read(market, [("spotřeba: 18 000 kWh", "spotřeba (kWh) 18.000")])
    assert bill.consumption == Consumption(Decimal(18000), Unit.KWH)


def test_per_cents_taken_off_are_a_discount_under_any_name(market):
    loyalty = "Věrnostní program -10 % -2 535,00 Kč\n"
    sums = [("34 506,79", "31 971,79"), ("7 246,43", "6 714,08"), ("41 753,22", "38 685,87")]
    assert read(market, [(FEE, FEE + loyalty), *sums]).price == 1521


def test_a_service_below_the_total_leaves_the_sums_checked(market):
    service = "Asistence 11 × 79,00 Kč 869,00 Kč\nZaplacené zálohy"
    report = checked(
        read(market, [("Zaplacené zálohy", service), ("3 253,22", "4 122,22")]), market
    )
    assert report.passed(Subject.SUM) == report.passed(Subject.BALANCE) == 1


def test_a_letters_table_of_bands_is_no_charge(market):
    letter = (
        "Vážený zákazníku, oznamujeme změnu ceny plynu od 1. 2. 2027.\n"
        "Roční odběr (MWh) Původní cena Nová cena\ndo 1,89 1 390,00 1 590,00"
    )
    assert not read_text(letter, market).invoice.checkable


def test_a_fall_in_other_words(market):
    text = paper("bill-whole") + "Od 1. 1. 2027 cena plynu klesá na 1 150,00 Kč/MWh bez DPH."
    assert read_text(text, market).change.price == 1150


def test_a_meter_that_rolled_over_is_right(market):
    report = checked(read(market, [("4 100", "99 200"), ("5 470", "570")]), market)
    assert report.passed(Subject.READINGS) == report.passed(Subject.ENERGY) == 1


@pytest.mark.parametrize(
    ("misread", "price"),
    [
        ("15,000 MWh 1 890,00 Kč 25 350,00", 1690),
        ("15,000 MWh 169000 Kč 25 350,00", 1690),
        ("15,000 MWh 1 990,50 Kč 25 850,00", None),
    ],
    ids=["a digit", "the comma", "too much"],
)
def test_a_picture_is_mended_only_where_one_mend_closes_the_row(market, misread, price):
    text = changed("bill-whole", ("15,000 MWh 1 690,00 Kč 25 350,00", misread))
    bill = read_text(text, market, scanned=True)
    report = checked(bill, market)
    assert (bill.price, report.differences, report.doubts) == (price, [], [])
    assert "price" not in bill.unproven
    assert "deposit" in bill.unproven


def test_a_later_photo_does_not_overturn_proven_figures(market):
    first = read_text(paper("bill-whole"), market, scanned=True)
    later = "Vyúčtování za plyn, daňový doklad\nCelkem s DPH 47 753,22 Kč\nPřeplatek 8 253,22 Kč"
    bill = whole(added((first,), read_text(later, market, scanned=True)))
    assert (bill.invoice.totals, bill.price) == (first.invoice.totals, 1690)


def test_the_range_of_a_band_is_no_consumption(market):
    band = "Přepočtená roční spotřeba: 18 000 kWh"
    bill = read(market, [(band, f"{band}\nSpotřeba v pásmu 15 - 25 MWh")])
    assert bill.consumption.kwh() == 18000


@pytest.mark.parametrize(
    ("words", "months"),
    [
        ("Od ledna budete platit zálohu 2 650 Kč měsíčně (dosud 2 400 Kč).", 1),
        ("Vaši zálohu zvyšujeme o 250 Kč na 2 650 Kč.", 1),
        ("Zálohu můžete snížit na 1 800 Kč.\nMěsíční záloha\t2 650 Kč", 1),
        ("Zálohy na další období\nVýše\t7 950 Kč\nPeriodicita\tčtvrtletní", 3),
        ("Předpis záloh\n15. 1. 2027\t15. 4. 2027\t15. 7. 2027\n7 950 Kč\t7 950 Kč\t7 950 Kč", 3),
    ],
)
def test_the_new_deposit_in_other_words(market, words, months):
    bill = read(market, [("První záloha na další období 3 900,00 Kč", words)])
    assert (bill.deposit, bill.deposit_months) == (2650, months)
