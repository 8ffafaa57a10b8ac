"""What the suppliers' own lists add to the comparator's, and suppliers' contacts."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from pricing import Area, Consumption, Household, Refusal, Supplier, Unit, quote, rank
from pricing.contract import Contract, own_quote, sequel
from pricing.outside import in_a_known_area
from tariffs import CatalogueError
from tariffs.changes import plan_import
from tariffs.overlay import overlay
from tariffs.publication import Publication
from tariffs.reading import read_prices

TODAY = date(2026, 12, 24)
INNOGY, EON = "innogy Energie, s.r.o.", "E.ON Energie, a.s."


def household(mwh, area=Area.GASNET):
    return Household(Consumption(Decimal(mwh), Unit.MWH), area)


def test_eons_standard_rises_on_the_tenth_of_january(market):
    contract = Contract(offer_id=market.default_list(EON, Area.GASNET, TODAY).id)
    assert market.next_list(contract.offer_id, Area.GASNET, TODAY).valid_from == date(2027, 1, 10)
    # (12 × (1669 + 369.11 + 4.06) + 12 × (135 + 188.65)) × 1.21
    risen = own_quote(market, contract, household(12), date(2027, 1, 10))
    assert risen.total == Decimal("34351.71")


def test_innogys_standard_exists_and_changes_but_has_no_price(market):
    standard = market.default_list(INNOGY, Area.PPD, TODAY)
    following = market.next_list(standard.id, Area.PPD, TODAY)
    assert (standard.priced, following.priced) == (False, False)
    assert following.valid_from == date(2027, 1, 1)
    assert own_quote(market, Contract(offer_id=standard.id), household(12), TODAY) is None


@pytest.mark.parametrize(
    ("supplier", "offer_id"),
    [
        ("ČEZ Prodej, a.s.", "cez-plyn-na-dobu-neurcitou"),
        ("LAMA energy a.s.", "lama-energy-standard"),
        ("FONERGY s.r.o.", "fonergy-standard"),
        ("CENTROPOL ENERGY, a.s.", None),
        ("Nobody", None),
    ],
)
def test_the_default_list_is_the_named_or_the_only_ordinary_one(market, supplier, offer_id):
    assert getattr(market.default_list(supplier, Area.GASD, TODAY), "id", None) == offer_id


def test_a_list_never_seen_on_sale_is_neither_ranked_nor_assumed_after_a_term(market):
    assert all(offer.seen_on for offer in rank(market, household(12, Area.GASD), TODAY).offers)
    ending = Contract(supplier="FONERGY s.r.o.", price=Decimal(950), fixed_until=date(2027, 1, 31))
    assert sequel(market, ending, household(12), TODAY).offer.id == "fonergy-standard"


def test_an_older_list_prices_a_contract_and_is_off_sale(market):
    old = market.latest("mnd-plyn-z-prvni-ruky-cenik-cerven-28", Area.GASNET, TODAY)
    assert old.has_customers
    assert old not in market.on_sale(Area.GASNET, TODAY)
    # (10 × (928.92 + 369.11 + 4.06) + 12 × (129.75 + 188.65)) × 1.21
    assert quote(market, old, household(10), TODAY).total == Decimal("20378.46")


def test_over_63_mwh_only_the_capacity_price_is_borrowed(market):
    with pytest.raises(Refusal):
        rank(market, household(70, Area.PPD), TODAY)
    rough = in_a_known_area(market, household(70, Area.PPD), TODAY)
    assert (rough.band.price, rough.band.capacity) == (Decimal("216.89"), Decimal("201.56"))


def imported(market, contact):
    text = f"""
        [supplier]
        name = "{INNOGY}"
        short_name = "innogy"
        {contact}
        [[offer]]
        id = "innogy-new"
        product = "New"
        kind = "indefinite"
        valid_from = 2026-12-24
        bands = [{{ over = 0, price = 1400, fee = 130 }}]
    """
    return plan_import(market, read_prices(text.encode(), "innogy.toml"), TODAY).after


def test_a_contact_imported_with_one_offer_holds_for_the_supplier(market):
    after = imported(market, 'address = "Nová 1, 100 00 Praha"')
    expected = replace(market.suppliers[INNOGY], address="Nová 1, 100 00 Praha")
    assert {o.supplier for o in after.offers if o.supplier.name == INNOGY} == {expected}
    with pytest.raises(CatalogueError, match=r"supplier\.email: must be an e-mail address"):
        imported(market, 'email = "innogy.cz"')


def test_a_list_published_before_contacts_were_known_gains_them(market):
    bare = replace(market.default_list(EON, Area.PPD, TODAY), supplier=Supplier(EON, "E.ON"))
    after = overlay(market, [Publication(on=TODAY, lists=(bare,))]).market
    supplier = after.default_list(EON, Area.PPD, TODAY).supplier
    assert supplier.large
    assert supplier.address == "F. A. Gerstnera 2151/6, 370 01 České Budějovice"
