"""An operator's slips are refused with their cause, and honest changes are not."""

import random
from datetime import date, timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pricing import Area, Consumption, Household, Unit, quote
from tariffs import CatalogueError
from tariffs.changes import plan_import
from tariffs.changes.plan import mass_withdrawal
from tariffs.changes.renames import Answers
from tariffs.past import past_years
from tariffs.reading import read_prices
from tariffs.sheets.columns import FEES, PRICES
from tariffs.sheets.writing import offer_rows, regulated_rows, to_csv
from tests.tariffs.regulated import regulated_on

TODAY = date(2026, 12, 21)
VAT = Decimal("1.21")
YELLO = "yello-yello-joule"
# Invented prices for 2027 that keep the rule of the edges.
NEXT_YEAR = {
    "area": "gasnet",
    "valid_from": "2027-01-01",
    "valid_to": "2027-12-31",
    **dict(zip(PRICES, (791.81, 427.27, 389.11, 361.52, 299.49, 240.17, 178.37), strict=True)),
    **dict(zip(FEES, (116.94, 173.09, 198.65, 232.19, 359.41, 570.26), strict=False)),
    "capacity_per_m3": 211.56,
    "capacity_divisor": 115,
    "market_operator": 4.26,
}


def exported(market):
    offers = [o for o in market.offers if not o.expired(TODAY)]
    header, *rows = offer_rows(offers, TODAY)
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.fixture
def rows(market):
    return exported(market)


def named(rows, product):
    return next(row for row in rows if row["product"] == product)


def planned(market, rows, title=(), whole=False, today=TODAY, **options):
    table = [*([cell] for cell in title), list(rows[0]), *(list(row.values()) for row in rows)]
    covers = {offer.id for offer in market.offers} if whole else ()
    options = {"answers": Answers(), "covers": covers} | options
    return plan_import(market, read_prices(to_csv(table), "sheet.csv"), today, **options)


def refusal(market, rows, **options):
    """The one thing that is said; the operator can insist."""
    with pytest.raises(CatalogueError) as caught:
        planned(market, rows, **options)
    planned(market, rows, allow_outliers=True, **options)
    (problem,) = caught.value.problems
    return str(problem)


def scale(row, columns, ratio, places=2):
    row |= {c: round(row[c] * ratio, places) for c in columns if row.get(c) is not None}


@pytest.mark.parametrize(
    ("column", "typed"),
    [
        ("price_4", 1949),
        ("price_2", 1409),
        ("price_5", 749),
        ("price_1", 1949),
        ("price_6", 1409),
        ("fee_4", 315),
        ("fee_3", 35),
    ],
)
def test_one_band_far_off(market, rows, column, typed):
    row = named(rows, "NaPevno 3R") | dict.fromkeys(PRICES[:6], 1049) | {column: typed}
    assert f"row 2, column {column}: {typed} is far off" in refusal(market, [row])


def test_a_band_that_a_rise_forgot(market, rows):
    row = named(rows, "NaPevno 3R") | dict.fromkeys(PRICES[:6], 1349) | {"price_3": 999}
    assert "price_3: 999 is far off the 1349 and 1349" in refusal(market, [row])


def test_what_was_insisted_on_is_not_questioned_again(market, rows):
    row = named(rows, "NaPevno 3R") | {"price_4": 1949}
    after = planned(market, [row], allow_outliers=True).after
    assert planned(after, [row | {"fee_1": 99}]).summary == "1 dearer"


def test_a_list_far_ahead(market, rows):
    row = named(rows, "NaPevno 3R")
    assert planned(market, [row | {"valid_from": "2027-06-21"}]).changes
    assert "is the year wrong" in refusal(market, [row | {"valid_from": "2027-06-22"}])


@pytest.mark.parametrize(
    ("columns", "ratio", "places", "part", "cause"),
    [
        ((*PRICES, *FEES), VAT, 2, slice(None), "added to"),
        (PRICES[:6], VAT, 0, slice(None), "added to"),
        (PRICES, 1 / VAT, 2, slice(None), "taken off"),
        (PRICES, VAT, 2, slice(20, 26), "added to"),
        (FEES, VAT, 0, slice(None), "added to"),
        (FEES, 1 / VAT, 2, slice(None), "taken off"),
        (["price_3"], VAT, 2, slice(None), "added to"),
    ],
)
def test_many_offers_moved_by_the_vat(market, rows, columns, ratio, places, part, cause):
    for row in rows[part]:
        scale(row, columns, ratio, places)
    said = refusal(market, rows)
    assert f"Was VAT {cause} them?" in said
    assert columns[0] in said


def test_one_offer_moved_by_the_vat_is_pointed_out(market, rows):
    scale(named(rows, "NaPevno 3R"), (*PRICES, *FEES), VAT)
    assert "exactly the VAT" in planned(market, rows).remarks[0]


@pytest.mark.parametrize(
    "columns",
    [["price_3"], ["price_1"], ["fee_2"], PRICES[:6], ["customers"], ["valid_from"], ["product"]],
    ids=" ".join,
)
@pytest.mark.parametrize("shifted", [False, True])
def test_a_column_out_of_order(market, rows, columns, shifted):
    cells = [[row[column] for column in columns] for row in rows]
    cells = cells[1:] + cells[:1] if shifted else sorted(cells, key=str)
    for row, values in zip(rows, cells, strict=True):
        row |= dict(zip(columns, values, strict=True))
    with pytest.raises(CatalogueError) as caught:
        planned(market, rows)
    first = caught.value.problems[0]
    assert columns[0] in first.field
    assert "out of order" in first.message


@pytest.mark.parametrize(
    ("title", "refused"),
    [
        ("Ceník plynu, všechny ceny včetně DPH", True),
        ("CENY S DPH", True),
        ("Kč/MWh vč. 21 % DPH", True),
        ("ceny vc.DPH", True),
        ("Ceny zahrnují daň z přidané hodnoty", True),
        ("Prices incl. VAT", True),
        ("VAT included", True),
        ("Ceny včetně všech daní", True),
        ("Ceny včetně platné sazby DPH", True),
        ("DPH 21 % je zahrnuta v ceně", True),
        ("Ceny bez daně z plynu, včetně DPH", True),
        ("Koncové ceny", True),
        ("Koncové ceny bez DPH", False),
        ("Ceny včetně daně z plynu", False),
        ("DPH 21 % není zahrnuta v ceně", False),
        ("Ceny bez DPH", False),
        ("Ceny bez DPH, sleva ZTP s DPH", False),
        ("Ceny nejsou včetně DPH", False),
        ("Ceny neobsahují DPH", False),
        ("VAT not included", False),
    ],
)
def test_a_title_that_speaks_of_vat(market, rows, title, refused):
    if refused:
        assert "row 1: " in (said := refusal(market, rows[:1], title=[title]))
        assert "include VAT" in said
    else:
        assert planned(market, rows[:1], title=[title]).publication.empty


def test_a_heading_that_speaks_of_vat(market):
    row = {"Dodavatel": "Nova", "Produkt": "Fix", "Stálý plat": 100}
    with pytest.raises(CatalogueError, match="a heading says that prices include VAT"):
        planned(market, [row | {"Cena s DPH": 1210}])
    assert "include VAT" in refusal(market, [row | {"Cena": 1210, "Ceny jsou s DPH": ""}])
    assert planned(market, [row | {"Cena": 1000, "Cena s DPH": 1210}]).summary == "1 new"


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"price_3": 689.11}, "column price_3: a year of 7.56 MWh costs 5307 Kč in band 2"),
        ({"fee_5": 395.41}, "column fee_5"),
        ({"price_1": 971.81}, "column price_1"),
        ({"capacity_per_m3": 411.56}, "column capacity_per_m3"),
        ({"valid_from": "2027-01-11"}, "gap from 2027-01-01 to 2027-01-10"),
        ({"valid_from": "2028-01-01", "valid_to": "2028-12-31"}, "gap from 2027-01-01"),
        ({"valid_from": "2026-01-01", "valid_to": "2026-12-31"}, "2027's prices with the dates"),
        ({"valid_from": "2026-01-01"}, "2027's prices with the dates"),
        ({"valid_to": "2072-12-31"}, "valid_to: 2027-01-01 to 2072-12-31 runs across a new year"),
        ({"valid_from": "2026-12-01"}, "valid_from: 2026-12-01 to 2027-12-31 runs across"),
    ],
)
@pytest.mark.parametrize("today", [TODAY, date(2027, 1, 15)])
def test_slips_in_regulated_prices(market, changes, said, today):
    assert planned(market, [NEXT_YEAR], today=today).summary == "1 regulated"
    assert said in refusal(market, [NEXT_YEAR | changes], today=today)


def test_a_gap_within_a_sheet(market):
    halves = [NEXT_YEAR | {"valid_to": "2027-06-03"}, NEXT_YEAR | {"valid_from": "2027-07-01"}]
    with pytest.raises(CatalogueError, match="valid_to: leaves a gap from 2027-06-04"):
        planned(market, halves)


def test_correcting_a_regulated_figure_is_no_slip(market):
    header, row = regulated_rows([regulated_on(market, Area.GASD, TODAY)])
    corrected = dict(zip(header, row, strict=True)) | {"fee_3": 186.43}
    assert planned(market, [corrected]).summary == "1 regulated"


def test_a_past_year_serves_bills_and_leaves_older_quotes_alone(market):
    header, *years = regulated_rows(p for p in past_years() if p.valid_from.year == 2022)
    after = planned(market, [dict(zip(header, row, strict=True)) for row in years]).after
    assert regulated_on(after, Area.PPD, date(2022, 5, 1)) in after.regulated
    offer = next(o for o in market.offers if o.id == "carbounion-standard-12-2021")
    home = Household(Consumption(Decimal(10), Unit.MWH), offer.areas[0])
    old, new = (quote(each, offer, home, date(2021, 3, 1)).total for each in (market, after))
    assert new == old


@pytest.mark.parametrize("whole", [True, False])
@pytest.mark.parametrize(
    "changes",
    [
        {"product": "Joule"},
        {"product": "Yello Joule Plus", "valid_from": "2026-12-15"},
        {"product": "Teplo domova"},
        {"supplier": "Yello Energy s.r.o."},
    ],
    ids=str,
)
def test_a_rename_waits_for_the_operators_word(market, rows, changes, whole):
    row = named(rows, "Yello Joule")
    row |= changes | dict.fromkeys(PRICES[:6], 1599)
    with pytest.raises(CatalogueError, match=f"is it a rename.*--renamed {YELLO}"):
        planned(market, rows, whole=whole, allow_outliers=True)
    one = planned(market, rows, whole=whole, answers=Answers(renamed=[YELLO]))
    offer = one.after.list_on_sale(YELLO, Area.PPD, TODAY)
    assert (one.summary, offer.bands[0].price) == ("1 dearer", 1599)
    assert (offer.supplier.name, offer.product) == (row["supplier"], row["product"])
    assert planned(one.after, rows, whole=whole, answers=Answers([YELLO])).publication.empty
    two = planned(market, rows, whole=whole, answers=Answers(not_renamed=[YELLO]))
    assert two.summary == "1 new" + ", 1 withdrawn" * whole


def test_a_rename_that_nothing_suggests_can_be_declared(market, rows):
    row = named(rows, "Yello Joule") | {"product": "Teplo", "valid_from": None, "price_1": 1500}
    assert planned(market, [row]).summary == "1 new"
    assert planned(market, [row], answers=Answers([YELLO])).summary == "1 dearer"
    with pytest.raises(CatalogueError, match="no one new row"):
        planned(market, rows[:1], answers=Answers([YELLO]))


def test_next_months_edition_is_no_rename(market, rows):
    named(rows, "Garant 11_2026_G29")["product"] = "Garant 12_2026_G30"
    assert planned(market, rows, whole=True).summary == "1 new, 1 withdrawn"


def honest_week(rows, dice):
    """Suppliers move prices with the market, some drop offers, and newcomers appear."""
    trend, busy = dice.uniform(-0.1, 0.25), dice.choice((0.05, 0.3, 1))
    by_supplier = {row["supplier"]: dice.gauss(trend, 0.05) for row in rows}
    together = dice.random() < 0.5
    for row in (row for row in rows if dice.random() < busy and row["price_2"]):
        move = Decimal(by_supplier[row["supplier"]] if together else dice.gauss(trend, 0.05))
        if dice.random() < 0.5:
            scale(row, PRICES, 1 + move, dice.choice((0, 2)))
        else:
            row |= {c: row[c] + 10 * int(move * 100) for c in PRICES if row.get(c)}
        if dice.random() < 0.3:
            more = dice.choice((-10, -5, 5, 10, 20))
            row |= {c: row[c] + more for c in FEES[:6] if row[c] and row[c] > 20}
        if dice.random() < 0.5 and (row["valid_from"] or TODAY) < TODAY - timedelta(7):
            row["valid_from"] = TODAY + timedelta(dice.randint(-6, 9))
    kept = [row for row in rows if dice.random() > 0.05]
    for number in range(dice.randint(0, 3)):
        prices = dict.fromkeys(PRICES[:6], dice.randint(800, 2000)) | dict.fromkeys(FEES[:6], 120)
        names = {"supplier": f"Nováček {number}", "product": "Fix", "term_months": 24}
        kept.append(dict.fromkeys(rows[0]) | names | prices)
    dice.shuffle(kept)
    return kept


@settings(max_examples=10)
@given(st.integers(0, 10**6))
def test_honest_changes_are_never_refused(market, seed):
    plan = planned(market, honest_week(exported(market), random.Random(seed)), whole=True)
    assert mass_withdrawal(plan, {offer.id for offer in market.offers}) is None


@pytest.mark.parametrize("ratio", ["1.05", "1.2", "0.9"])
def test_the_whole_market_may_move_as_one(market, rows, ratio):
    for row in rows:
        scale(row, (*PRICES, *FEES), Decimal(ratio))
    assert len(planned(market, rows).changes) > 130


@pytest.mark.parametrize(
    ("typed", "prices"),
    [
        ({"price": 1049}, [1049] * 6),
        ({"price": 999}, [999] * 6),
        ({"price": 1049, **dict.fromkeys(PRICES[1:6])}, [999, *[1049] * 5]),
        ({"price_1": 1049, **dict.fromkeys(PRICES[1:6])}, [1049] * 6),
    ],
)
def test_one_price_for_all_bands(market, rows, typed, prices):
    after = planned(market, [named(rows, "NaPevno 3R") | typed]).after
    offer = after.latest("prazska-plynarenska-napevno-3r-36m", Area.PPD, TODAY)
    assert [band.price for band in offer.bands] == prices
