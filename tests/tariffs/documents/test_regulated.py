from datetime import date
from decimal import Decimal

import pytest

from pricing import Area
from tariffs.documents import read_text
from tests.tariffs.documents.composing import (
    DOZEN,
    OPERATOR,
    Table,
    decimals,
    made_up_distribution,
    price_list,
)

NEW = made_up_distribution()
HEADING = "Ceník plynu pro síť GasNet, platný od 1. 2. 2027\n"
INCLUDED = "Cena distribuce zahrnuje poplatek operátora trhu 4,06 Kč/MWh."


def drafted(market, columns="PSDFOTM", heading=HEADING, after="", **style):
    table = Table(distribution=NEW, columns=columns, **style)
    return read_text(price_list(table, heading=heading, after=after), market).regulated


def figures(draft):
    return tuple(zip(*((band.price, band.fee) for band in draft.prices.bands), strict=True))


@pytest.mark.parametrize(("columns", "note"), [("PSDFOTM", ""), ("DFPSTM", INCLUDED)])
def test_the_operators_fee_is_kept_apart_wherever_it_is_stated(market, columns, note):
    draft = drafted(market, columns, after=note)
    assert (figures(draft), draft.prices.market_operator, draft.proven) == (NEW, OPERATOR, True)
    period = (draft.prices.area, draft.prices.valid_from, draft.prices.valid_to)
    assert period == (Area.GASNET, date(2027, 1, 1), date(2027, 12, 31))


def test_an_operators_fee_that_is_not_stated_stays_in_the_prices(market):
    draft = drafted(market, "DFPSTM")
    assert figures(draft)[0] == tuple(price + OPERATOR for price in NEW[0])
    assert (draft.prices.market_operator_included, draft.proven) == (True, False)


def test_the_year_is_that_of_the_distribution_prices_and_not_the_lists(market):
    heading = "Ceník plynu pro síť GasNet, platný od 1. 12. 2026\n"
    draft = drafted(market, heading=heading, after="Distribuční ceny platí od 1. 1. 2027.")
    assert (draft.prices.valid_from, draft.proven) == (date(2027, 1, 1), True)


def test_new_figures_under_the_old_years_date_are_a_doubt(market):
    draft = drafted(market, heading="Ceník plynu pro síť GasNet, platný od 1. 12. 2026\n")
    assert draft.doubts == ("other prices are known for 2026, and the list gives no year",)


def test_one_areas_figures_under_anothers_name_are_a_doubt(market):
    text = price_list(heading="Ceník plynu pro síť Gas Distribution, platný od 1. 2. 2026\n")
    draft = read_text(text, market).regulated
    assert draft.prices.area is Area.GASD
    assert draft.doubts == ("these are the prices known for gasnet in 2026",)


def test_a_figure_that_adds_up_but_breaks_the_edges_is_a_doubt(market):
    prices = (*NEW[0][:3], NEW[0][3] + Decimal(9), *NEW[0][4:])
    text = price_list(Table(distribution=(prices, NEW[1])), heading=HEADING)
    assert "in band 4" in read_text(text, market).regulated.doubts[0]


def test_prices_printed_only_with_vat_are_a_doubt(market):
    assert "the prices are printed only with VAT" in drafted(market, twins="only").doubts


@pytest.mark.parametrize(
    "text",
    [
        price_list(Table(columns="PS"), heading=HEADING),
        price_list(Table(distribution=NEW)),
        price_list(
            Table(decimals("1200") * 12, decimals("99") * 12, made_up_distribution(DOZEN), DOZEN),
            heading=HEADING,
        ),
    ],
    ids=["no distribution", "no area", "other bands"],
)
def test_a_list_that_does_not_give_them_drafts_none(market, text):
    assert read_text(text, market).regulated is None
