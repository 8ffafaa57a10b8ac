from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from pricing import Area, Band
from tariffs.documents import PriceList, UnreadableReason, WarningKind, read_text
from tests.tariffs.documents.composing import (
    DOZEN,
    HEADING,
    LAYOUTS,
    OPERATOR,
    Table,
    decimals,
    made_up_distribution,
    price_list,
    random_list,
)

TABLE = Table()
UNKNOWN = Table(distribution=made_up_distribution())
DEARER = Table(prices=decimals("1549 1499 1449 1449 1449 1419"))


def figures(bands):
    return [(band.up_to, band.price, band.fee) for band in bands]


def kinds(draft):
    return {warning.kind for warning in draft.warnings}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_sums_prove_the_prices_in_any_layout(market, layout):
    draft = read_text(price_list(TABLE, layout), market)
    assert figures(draft.bands) == TABLE.expected()
    assert (draft.area, draft.valid_from, draft.warnings) == (Area.GASNET, date(2026, 11, 1), ())


@pytest.mark.parametrize("layout", LAYOUTS)
def test_distribution_prices_need_not_be_known(market, layout):
    table = replace(UNKNOWN, columns="ODFPSXTM", twins="before")
    draft = read_text(price_list(table, layout), market)
    assert figures(draft.bands) == table.expected()
    assert kinds(draft) == {WarningKind.NO_AREA}


@pytest.mark.parametrize(
    "table",
    [
        replace(UNKNOWN, kwh=True, label="{} – {}"),
        replace(UNKNOWN, vat=Decimal("1.20")),
        replace(UNKNOWN, twins="none", columns="DFPSTM"),
        replace(TABLE, columns="PSTM", twins="before"),
        replace(TABLE, prices=decimals("449 449 429 429 429 429")),
        Table(decimals("999") * 12, decimals("89") * 12, made_up_distribution(DOZEN), DOZEN),
    ],
    ids=["kWh", "20 % VAT", "net only", "no distribution", "below distribution", "a dozen bands"],
)
def test_other_styles_are_proven(market, table):
    draft = read_text(price_list(table, heading=HEADING + "GasNet\n"), market)
    assert figures(draft.bands) == table.expected()
    assert draft.proven
    assert not kinds(draft) & {WarningKind.NO_TOTALS, WarningKind.MISPRINT}


def test_no_list_in_any_mix_of_styles_is_wrong_and_proven(market):
    right = 0
    for seed in range(120):
        table, layout = random_list(seed)
        draft = read_text(price_list(table, layout), market)
        if isinstance(draft, PriceList):
            right += figures(draft.bands) == table.expected()
            assert figures(draft.bands) == table.expected() or not draft.proven, seed
    assert right > 105


def test_prices_printed_only_with_vat_are_made_net(market):
    draft = read_text(price_list(replace(TABLE, twins="only")), market)
    assert figures(draft.bands) == TABLE.expected()
    assert kinds(draft) == {WarningKind.VAT_REMOVED}


def test_silence_about_vat_is_a_doubt(market):
    text = price_list(replace(UNKNOWN, twins="none")).replace("bez DPH", "")
    draft = read_text(text, market)
    assert WarningKind.VAT_UNKNOWN in kinds(draft)
    assert not draft.proven


def test_a_misprinted_twin_is_reported_and_changes_nothing(market):
    draft = read_text(price_list().replace("396,46", "369,46"), market)
    assert figures(draft.bands) == TABLE.expected()
    assert [warning.text for warning in draft.warnings] == [
        "band 7.56–15 MWh: 369.46 is printed with VAT, but 327.65 × 1.21 is 396.46"
    ]
    assert draft.proven


def test_a_misprinted_total_is_reported(market):
    draft = read_text(price_list().replace("1 622,17", "1 662,17"), market)
    assert figures(draft.bands) == TABLE.expected()
    assert any("printed as 1662.17, but its parts give 1622.17" in w.text for w in draft.warnings)


def test_a_misprinted_price_is_not_proven(market):
    draft = read_text(price_list().replace("1 299,00", "1 229,00"), market)
    assert WarningKind.MISPRINT in kinds(draft)
    assert not draft.proven


def test_a_figure_is_proven_only_by_its_own_row(market):
    text = """Ceník plynu, ceny bez DPH v Kč/kWh a Kč/měsíc
    do 1 890 0,46710 72,69 2,08500 25,00 2,55210 97,69 3,08804 118,20
    nad 1 890 do 7 560 0,28074 101,76 1,98500 45,00 2,26574 146,76 2,74155 177,58
    nad 7 560 do 15 000 0,25548 116,57 1,93500 125,00 2,19048 241,57 2,65048 292,30
    nad 15 000 do 25 000 0,23726 137,14 1,93500 125,00 2,17226 262,14 2,62843 317,19
    nad 25 000 do 45 000 0,19456 222,44 1,93500 125,00 2,12956 347,44 2,57677 420,40
    nad 45 000 do 63 000 0,18382 256,10 1,93500 125,00 2,11882 381,10 2,56377 461,13
    nad 63 000 do 630 000 0,13214 121,33470 1,92000 225,00 2,05214 225,00 121,33470 2,48309"""
    draft = read_text(text, market)
    assert [band.fee for band in draft.bands] == [25, 45, 125, 125, 125, 125, 225]
    assert draft.proven


def test_totals_of_other_prices_prove_nothing(market):
    own = price_list(replace(TABLE, columns="PSDFO"))
    totals = price_list(replace(DEARER, columns="T"), heading="")
    draft = read_text(own + totals, market)
    assert figures(draft.bands) == TABLE.expected()
    assert not draft.proven


@pytest.mark.parametrize(("twins", "proven"), [("after", True), ("none", False)])
def test_without_totals_only_twins_vouch_for_the_figures(market, twins, proven):
    draft = read_text(price_list(replace(TABLE, columns="SP", twins=twins)), market)
    assert figures(draft.bands) == TABLE.expected()
    assert draft.proven == proven
    assert kinds(draft) & {WarningKind.NO_TOTALS, WarningKind.UNPROVEN}


@pytest.mark.parametrize("columns", ["DFO", "TM"])
def test_regulated_prices_or_totals_alone_are_not_taken_for_the_suppliers(market, columns):
    reading = read_text(price_list(replace(TABLE, columns=columns)), market)
    assert reading.reason is UnreadableReason.NO_TABLE


def test_a_list_cut_short_says_which_bands_it_lacks(market):
    draft = read_text(price_list().split("nad 45")[0], market)
    assert figures(draft.bands) == TABLE.expected()[:5]
    assert "no band from 45 to 63 MWh" in [warning.text for warning in draft.warnings]
    assert not draft.proven


@pytest.mark.parametrize(
    ("row", "fee", "capacity"),
    [
        ("1 199,00 - 168,37 201,56 4,06 1 371,43 201,56", "0", "0"),
        ("1 199,00 250,00 168,37 201,56 4,06 1 371,43 250,00 201,56", "250", "0"),
        ("1 199,00 45,00 168,37 201,56 4,06 1 371,43 246,56", "0", "45"),
        ("1 199,00 60 500,00 168,37 201 560,40 4,06 1 371,43 262 060,40", "0", "60.5"),
    ],
    ids=["no fee", "monthly fee", "capacity per m3", "capacity per thousand m3"],
)
def test_the_top_band_is_open_and_keeps_fee_and_capacity_apart(market, row, fee, capacity):
    draft = read_text(price_list(layout="spaces", after=f"nad 63 do 630 {row}"), market)
    assert draft.bands[-1] == Band(63, None, 1199, Decimal(fee), Decimal(capacity))
    assert draft.warnings == ()


def test_a_stray_figure_in_the_top_band_is_not_its_fee(market):
    draft = read_text(price_list(after="nad 63 1 199,00 168,37 201,56 1 371,43 32"), market)
    assert draft.bands[-1] == Band(63, None, 1199, None)
    assert kinds(draft) == {WarningKind.TOP_BAND}


def test_terminal_colours_are_not_figures(market):
    text = price_list().replace("139,00", "\x1b[32m139,00\x1b[0m")
    assert read_text(text, market) == read_text(price_list(), market)


def test_an_illegible_top_band_is_unknown(market):
    draft = read_text(price_list(after="nad 63 do 630 individuálně"), market)
    assert draft.bands[-1] == Band(63, None, None, None)
    assert kinds(draft) == {WarningKind.TOP_BAND}


def test_a_table_for_each_period(market):
    text = price_list() + price_list(DEARER, heading="Ceny platné od 1. 1. 2027\n")
    draft = read_text(text, market)
    assert figures(draft.bands) == TABLE.expected()
    assert [(period.valid_from, figures(period.bands)) for period in draft.later] == [
        (date(2027, 1, 1), DEARER.expected())
    ]
    assert draft.proven


def test_the_fee_first_and_then_a_price_for_each_period(market):
    text = """Ceník plynu platí od 1. 9. 2026
    Pásmo Měsíčně do 31. 12. 2026 1. 1. 2027 - 31. 12. 2027 od 1. 1. 2028
    do 5 100,00 121,00 1 100,00 1 331,00 1 050,00 1 270,50 900,00 1 089,00
    nad 5 do 63 140,00 169,40 1 040,00 1 258,40 990,00 1 197,90 880,00 1 064,80
    nad 63 140,00 169,40 1 020,00 1 234,20 970,00 1 173,70 860,00 1 040,60"""
    draft = read_text(text, market)
    assert figures(draft.bands) == [(5, 1100, 100), (63, 1040, 140), (None, 1020, 140)]
    assert [(p.valid_from, [band.price for band in p.bands]) for p in draft.later] == [
        (date(2027, 1, 1), [1050, 990, 970]),
        (date(2028, 1, 1), [900, 880, 860]),
    ]


@pytest.mark.parametrize(("after", "proven"), [("", True), ("Pokračování na 2. straně", False)])
def test_one_years_table_is_the_whole_list_unless_it_says_otherwise(market, after, proven):
    text = price_list(heading=HEADING + "Ceny pro rok 2026\n", after=after)
    assert read_text(text, market).proven is proven


def test_two_products_are_a_doubt(market):
    draft = read_text(price_list() + price_list(DEARER, heading="Jiný produkt\n"), market)
    assert figures(draft.bands) == TABLE.expected()
    assert (kinds(draft), draft.later) == ({WarningKind.SEVERAL_TABLES}, ())


def test_a_list_for_several_areas_names_none(market):
    text = price_list(heading=HEADING + "GasNet\n") + price_list(UNKNOWN, heading="EG.D\n")
    draft = read_text(text, market)
    assert figures(draft.bands) == TABLE.expected()
    assert (draft.area, kinds(draft)) == (None, {WarningKind.NO_AREA})


def test_the_supplier_does_not_give_the_area(market):
    heading = "Pražská plynárenská, a.s.\nCeník plynu\nProdukt: Klidná zima\n"
    draft = read_text(price_list(UNKNOWN, heading=heading), market)
    assert (draft.supplier, draft.product) == ("Pražská plynárenská, a.s.", "Klidná zima")
    assert kinds(draft) == {WarningKind.NO_AREA, WarningKind.NO_DATE}


def test_distribution_that_is_not_the_areas_is_noted(market):
    draft = read_text(price_list(UNKNOWN, heading=HEADING + "Gas Distribution\n"), market)
    assert (draft.area, kinds(draft)) == (Area.GASD, {WarningKind.REGULATED_DIFFER})


def test_the_date_is_the_suppliers_and_not_the_regulators(market):
    heading = "Regulované ceny platí od 1. 1. 2026.\nCeny plynu platí od 5. října 2026.\n"
    assert read_text(price_list(heading=heading), market).valid_from == date(2026, 10, 5)


@pytest.mark.parametrize(
    ("heading", "day"),
    [
        ("Nahrazuje ceník platný od 1. 1. 2025.\nCeny platí od 5. 10. 2026", date(2026, 10, 5)),
        ("Ceník nahrazuje předchozí a platí od 5. 10. 2026", date(2026, 10, 5)),
        ("Obchodní podmínky platné od 1. 1. 2024\nCeny platí od 5. 10. 2026", date(2026, 10, 5)),
        ("Ceník vydán dne 20. 8. 2026\nÚčinnost: 5. 10. 2026", date(2026, 10, 5)),
        ("Nabídka platí do 31. 12. 2026", None),
        ("Regulované ceny platí od 1. 1. 2026", None),
    ],
)
def test_other_dates_are_not_the_lists_start(market, heading, day):
    assert read_text(price_list(heading=heading + "\n"), market).valid_from == day


def test_a_rounded_total_is_not_a_second_price(market):
    table = replace(TABLE, columns="PSDF")
    rows = zip(table.labels(), table.rows(), table.prices, table.distribution[0], strict=True)
    text = "\n".join(
        "\t".join([label, *row, f"{(price + carriage + OPERATOR) * table.vat:.0f}"])
        for label, row, price, carriage in rows
    )
    draft = read_text(f"{HEADING}{table.units()}\n{text}", market)
    assert (figures(draft.bands), draft.proven) == (TABLE.expected(), True)


def test_whole_columns_in_which_each_figure_has_its_twin_under_it(market):
    table = replace(TABLE, columns="SP")
    cells = [cell for at in (0, 2) for row in table.rows() for cell in row[at : at + 2]]
    draft = read_text("\n".join([HEADING + table.units(), *table.labels(), *cells]), market)
    assert figures(draft.bands) == TABLE.expected()


def test_prices_per_kwh_whose_unit_is_lost(market):
    draft = read_text(price_list(replace(TABLE, kwh=True)).replace("Kč/kWh", ""), market)
    assert (figures(draft.bands), draft.proven) == (TABLE.expected(), True)


def test_letters_that_a_scan_gives_for_digits(market):
    text = price_list().replace("\t79,00", "\t79,OO").replace("1 349,00", "1 349,O0")
    text = text.replace("do 15", "do l5").replace("159,00", "l59,00")
    assert read_text(text, market) == read_text(price_list(), market)


def test_a_price_that_only_its_total_gives_is_not_proven(market):
    table = replace(UNKNOWN, twins="none", columns="PSDFTM")
    text = price_list(table).replace("45\t1 249,00\t139,00", "45\t1 239,00\t189,00")
    assert not read_text(text, market).proven


def test_a_distributors_list_is_refused_despite_its_capacity_price(market):
    rows = zip(TABLE.labels(), replace(TABLE, columns="DF", twins="none").rows(), strict=True)
    lines = [f"{label} {price} x {fee}" for label, (price, fee) in rows]
    text = "\n".join(["Ceník distribuce plynu", "nad 63 168,37 201 960,40 x", *reversed(lines)])
    assert read_text(text, market).reason is UnreadableReason.NO_TABLE


def test_a_band_lost_to_a_misprinted_bound_is_a_doubt(market):
    table = Table(decimals("999") * 12, decimals("89") * 12, made_up_distribution(DOZEN), DOZEN)
    table = replace(table, label="do {1}", twins="none")
    text = price_list(table).replace("do 1,89", "do 1,39")
    assert not read_text(text, market).proven


def test_a_spot_list_is_a_doubt(market):
    draft = read_text(price_list(heading=HEADING + "Plyn za spotovou cenu\n"), market)
    assert (kinds(draft), draft.proven) == ({WarningKind.INDEXED}, False)


def test_one_price_in_a_sentence_beside_a_table_of_fees(market):
    text = price_list(replace(TABLE, columns="SDF"), after="Za plyn účtujeme 1 190 Kč/MWh.")
    draft = read_text(text, market)
    assert figures(draft.bands) == replace(TABLE, prices=(1190,) * 6).expected()
    assert not draft.proven


def test_a_leaflet_with_one_price(market):
    text = "Ceník plynu\nPlyn za 1 210 Kč/MWh s DPH\nStálý plat 99 Kč/měsíc bez DPH"
    draft = read_text(text, market)
    assert (figures(draft.bands), draft.proven) == ([(None, 1000, 99)], False)
