import csv
import json
from dataclasses import replace
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from pricing import Standing
from tariffs.documents import read_text
from tariffs.documents.price_lists.drafts import as_sheet
from tariffs.format import parse_toml
from tests.tariffs.documents.composing import (
    BILL,
    Table,
    decimals,
    made_up_distribution,
    price_list,
)
from tests.tariffs.documents.typesetting import prices, sideways, stacked

HEADING = "MND Energie a.s.\nCeník plynu platný od 1. 11. 2026\nProdukt: Klidná zima\n"
TOP_ROW = "nad 63 do 630 1 199,00 45,00 168,37 201,56 4,06 1 371,43 246,56"
LIST = price_list(heading=HEADING, after=TOP_ROW)
NEXT_YEAR = price_list(Table(prices=decimals("1500") * 6), heading="\nCeny od 1. 1. 2027\n")


def saved(text):
    Path("cenik.txt").write_text(text, encoding="utf-8")
    return "cenik.txt"


def test_json_has_decimal_strings_and_an_open_top_band(plynobot):
    draft = json.loads(plynobot("tariffs", "read", saved(LIST), "--json").out)
    bands = draft.pop("bands")
    assert draft == {"area": "gasnet", "valid_from": "2026-11-01", "warnings": []}
    assert bands[0] == {"upper_mwh": "1.89", "price": "1349.00", "fee": "79.00"}
    assert bands[6:] == [{"upper_mwh": None, "price": "1199.00", "fee": "0"}]


def test_later_periods_go_under_later_and_into_a_catalogue_file(plynobot):
    file = saved(price_list(heading=HEADING) + NEXT_YEAR)
    result = plynobot("tariffs", "read", file, "--json", "--out", "draft.csv")
    [later] = json.loads(result.out)["later"]
    assert (later["valid_from"], later["bands"][0]["price"]) == ("2027-01-01", "1500.00")
    [offer] = parse_toml(Path("draft.toml").read_text(encoding="utf-8"), "draft.toml").offer
    assert (offer.id, offer.standing) == ("mnd-klidna-zima", Standing.UNCONFIRMED)
    assert (offer.bands[0].price, offer.steps[0].on) == (1349, date(2027, 1, 1))
    assert not Path("draft.csv").exists()


def test_steps_by_months_of_supply_are_read_imported_and_priced(plynobot):
    periods = [prices("Prvních 6 měsíců", 1400), prices("Dalších 18 měsíců", 1100)]
    Path("cenik.pdf").write_bytes(stacked(periods))
    result = plynobot("tariffs", "read", "cenik.pdf", "--json", "--out", "draft.toml")
    [later] = json.loads(result.out)["later"]
    assert (later["valid_from"], later["after_months"]) == (None, 6)
    assert plynobot("tariffs", "import", "draft.toml", "--yes").code == 0
    asked = "--mwh 20 --area gasnet --offer mnd-plyn-soused --on 2027-01-01 --json"
    [offer] = json.loads(plynobot("quote", *asked.split()).out)["offers"]
    supply = [line for line in offer["lines"] if line["kind"] == "supply_energy"]
    assert [(line["from"], line["to"], Decimal(line["unit_price"])) for line in supply] == [
        ("2027-01-01", "2027-06-30", 1400),
        ("2027-07-01", "2027-12-31", 1100),
    ]


def test_the_regulated_prices_of_a_list_are_those_shipped(plynobot):
    Path("cenik.pdf").write_bytes(sideways([prices("", 1200)]))
    result = plynobot("tariffs", "read", "cenik.pdf", "--regulated", "--json", "--out", "year.csv")
    draft = json.loads(result.out)
    assert draft.pop("bands")[3] == {"upper_mwh": "25", "price": "341.52", "fee": "222.19"}
    assert draft == {
        "area": "gasnet",
        "valid_from": "2026-01-01",
        "valid_to": "2026-12-31",
        "capacity_per_m3": "201.56000",
        "capacity_divisor": 115,
        "market_operator": "4.06",
        "warnings": [],
    }
    imported = plynobot("tariffs", "import", "year.csv", "--yes")
    assert (imported.code, "Nothing to publish" in imported.out) == (0, True)


def test_regulated_prices_in_doubt_are_not_written(plynobot):
    heading = "Ceník plynu pro síť GasNet, platný od 1. 1. 2027\n"
    file = saved(price_list(heading=heading))
    result = plynobot("tariffs", "read", file, "--regulated", "--out", "year.csv")
    assert "Review: these are the prices known for gasnet in 2026" in result.out
    assert (result.code, Path("year.csv").exists()) == (1, False)


def test_a_list_without_the_operators_fee_says_how_to_import_it(plynobot):
    table = Table(distribution=made_up_distribution(), columns="DFPSTM")
    file = saved(price_list(table, heading="Ceník plynu pro síť GasNet, platný od 1. 1. 2027\n"))
    command = "tariffs", "read", file, "--regulated", "--out"
    assert "fill in market_operator" in plynobot(*command, "year.csv").err
    assert "fill in" not in plynobot(*command, "year.toml").err
    assert "1 regulated" in plynobot("tariffs", "import", "year.toml", "--yes").out


def test_the_draft_is_readable_and_shows_what_to_review(plynobot):
    out = plynobot("tariffs", "read", saved(LIST.replace("1 299,00", "1 229,00"))).out
    assert "Supplier:   MND Energie a.s." in out
    assert "15–25 1249.00 139.00" in " ".join(out.split())
    assert "Review (unproven): band 1.89–7.56 MWh" in out


def test_the_sheet_row_is_unconfirmed(plynobot):
    assert plynobot("tariffs", "read", saved(LIST), "--out", "draft.csv").code == 0
    [row] = csv.DictReader(Path("draft.csv").read_text(encoding="utf-8-sig").splitlines())
    expected = {"product": "Klidná zima", "areas": "gasnet", "rankable": "unconfirmed"}
    expected |= {"seen_on": "2026-12-21", "price_2": "1299.00", "fee_6": "159.00"}
    expected |= {"price_7": "1199.00", "fee_7": "0", "capacity_per_m3": "45.00"}
    assert {name: row[name] for name in expected} == expected


def test_a_name_that_looks_like_a_formula_stays_text(market):
    draft = replace(read_text(LIST, market), product="=1+1")
    [row] = csv.DictReader(as_sheet(draft, date(2026, 12, 21)).splitlines())
    assert row["product"] == "'=1+1"


def test_an_existing_draft_is_not_overwritten(plynobot):
    Path("draft.csv").write_text("reviewed")
    assert plynobot("tariffs", "read", saved(LIST), "--out", "draft.csv").code == 1
    assert Path("draft.csv").read_text() == "reviewed"


@pytest.mark.parametrize(
    ("text", "reason"), [(BILL, "is a customer's bill"), ("", "empty"), (None, "No such file")]
)
def test_what_is_no_price_list_fails_with_the_reason(plynobot, text, reason):
    result = plynobot("tariffs", "read", "missing.pdf" if text is None else saved(text), "--json")
    assert (result.code, result.out) == (1, "")
    assert reason in result.err
