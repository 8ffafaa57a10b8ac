"""Lists on which only the places of the words say what belongs together."""

from dataclasses import replace
from datetime import date

import pytest

from pricing import Area
from tariffs.documents import WarningKind
from tariffs.documents.files import read_bytes
from tests.tariffs.documents.composing import Table, decimals
from tests.tariffs.documents.typesetting import prices, sideways, stacked, with_tall_cells

LEVELS = (1700, 1200, 1150)
MONTHS = ("Prvních 12 měsíců", "Druhých 12 měsíců", "Třetích 12 měsíců")
YEARS = ("Kalendářní rok 2026", "Kalendářní rok 2027", "Kalendářní rok 2028")


def periods(headings, levels=LEVELS):
    return list(map(prices, headings, levels))


def figures(draft):
    tables = (draft.bands, *(period.bands for period in draft.later))
    return [[(band.price, band.fee) for band in bands] for bands in tables]


def starts(draft):
    return [(period.valid_from, period.after_months) for period in draft.later]


@pytest.mark.parametrize("aside", ["right", "left"])
def test_small_print_beside_the_tables_is_not_their_heading(market, aside):
    printed = periods(MONTHS)
    draft = read_bytes(stacked(printed, aside=aside), market)
    assert figures(draft) == [period.expected() for period in printed]
    assert starts(draft) == [(None, 12), (None, 24)]
    assert (draft.area, draft.valid_from, draft.warnings) == (Area.GASNET, date(2026, 11, 1), ())
    assert (draft.supplier, draft.product) == ("MND Energie a.s.", "Plyn Soused")


@pytest.mark.parametrize(
    ("headings", "expected"),
    [
        (YEARS, [(date(2027, 1, 1), None), (date(2028, 1, 1), None)]),
        (("1. rok", "2. rok", "3. rok"), [(None, 12), (None, 24)]),
        (("1.–6. měsíc", "7.–24. měsíc"), [(None, 6)]),
        (("Prvních 6 měsíců", "Dalších 18 měsíců"), [(None, 6)]),
        (("První rok", "Od 13. měsíce"), [(None, 12)]),
        (("Do 31. 3. 2027", "Od 1. 4. 2027"), [(date(2027, 4, 1), None)]),
        (("Rok 2026", "Roky 2027 a 2028"), [(date(2027, 1, 1), None)]),
        (("Pro rok 2027", "Pro rok 2028"), [(date(2028, 1, 1), None)]),
        (("",), []),
    ],
)
def test_pages_turned_a_quarter_give_a_step_for_each_heading(market, headings, expected):
    printed = periods(headings)
    draft = read_bytes(sideways(printed), market)
    assert figures(draft) == [period.expected() for period in printed]
    assert (draft.valid_from, starts(draft), draft.warnings) == (date(2026, 11, 1), expected, ())


@pytest.mark.parametrize("merged", [False, True])
@pytest.mark.parametrize("twins", ["before", "after"])
@pytest.mark.parametrize("columns", ["PSDFTM", "DFOPSTM"])
def test_cells_of_two_lines_and_merged_ones(market, columns, twins, merged):
    table = Table(columns=columns, twins=twins)
    draft = read_bytes(with_tall_cells(table, merged), market)
    assert [(band.up_to, band.price, band.fee) for band in draft.bands] == table.expected()
    assert draft.warnings == ()


def test_two_periods_at_one_price_stay_two(market):
    printed = periods(MONTHS, (1700, 1200, 1200))
    assert figures(read_bytes(stacked(printed), market)) == [one.expected() for one in printed]


@pytest.mark.parametrize(
    "pdf",
    [
        lambda: sideways(periods(YEARS), pages=1),
        lambda: sideways(periods(YEARS), pages=2),
        lambda: sideways(periods(MONTHS[:1])),
        lambda: sideways(periods(MONTHS[1:])),
        lambda: sideways(periods(YEARS[1:]), day="1. 3. 2026"),
        lambda: sideways(periods(YEARS[1:2]), day="1. 3. 2026"),
    ],
)
def test_a_period_whose_page_is_missing_is_a_doubt(market, pdf):
    draft = read_bytes(pdf(), market)
    assert [warning.kind for warning in draft.warnings] == [WarningKind.SEVERAL_TABLES]


def test_a_top_fee_that_is_by_chance_another_figure_with_vat_is_kept(market):
    # The top band's distribution is 172.43, and 172.43 × 1.21 = 208.64.
    printed = replace(prices("", 1200), fees=decimals("25 45 125 125 125 125 208.64"))
    assert figures(read_bytes(sideways([printed]), market)) == [printed.expected()]
