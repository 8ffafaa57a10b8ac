from datetime import date

import pytest

from pricing import Area, Standing
from tariffs import CatalogueError, load_directory

OFFER = """
[supplier]
name = "Example s.r.o."
short_name = "Example"

[[offer]]
id = "example-fix"
product = "Fix"
kind = "fixed"
term_months = 12
valid_from = 2026-01-01
bands = [
    { over = 0, up_to = 10, price = 1100.10, fee = 90 },
    { over = 10, fee = 120 },
]
"""
REGULATED = """
[[regulated]]
area = "ppd"
valid_from = 2026-01-01
valid_to = 2026-12-31
capacity_divisor = 115
market_operator = 4.06
bands = [{ over = 0, price = 400, fee = 200 }]
"""


def loaded(folder, **files):
    for name, text in files.items():
        (folder / f"{name}.toml").write_text(text)
    return load_directory(folder)


def test_a_new_file_needs_no_code_and_an_unknown_price_stays_unknown(tmp_path):
    [offer] = loaded(tmp_path, example=OFFER).offers
    assert [str(band.price) for band in offer.bands] == ["1100.10", "None"]


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("over = 10,", "over = 11,", "offer[1].bands[2].over: leaves a gap"),
        ("over = 10,", "over = 9,", "offer[1].bands[2].over: overlaps"),
        ("over = 0,", "over = 1,", "offer[1].bands[1].over: leaves a gap"),
        ("1100.10", "1.10", "offer[1].bands[1].price: 1.10 is implausible"),
        ("1100.10", "0", "offer[1].bands[1].price: 0 is implausible"),
        ("1100.10", "nan", "offer[1].bands[1].price"),
        ("fee = 90", "fee = -90", "offer[1].bands[1].fee"),
        ("fee = 90", "fees = 90", "offer[1].bands[1].fees"),
        ('kind = "fixed"', 'kind = "fix"', "offer[1].kind"),
        ("term_months = 12", "", "offer[1].term_months"),
        ("term_months = 12", "term_months = 12\nterm_months = 24", "not valid TOML"),
        ('product = "Fix"', 'product = "Fix"\nweb = "javascript:x"', "offer[1].web"),
        ('product = "Fix"', 'product = "Fix"\nvalid_to = 2025-01-01', "offer[1].valid_to"),
    ],
)
def test_a_mistake_is_refused_with_its_file_and_field(tmp_path, right, wrong, message):
    with pytest.raises(CatalogueError) as refused:
        loaded(tmp_path, example=OFFER.replace(right, wrong))
    assert f"example.toml: {message}" in str(refused.value)


@pytest.mark.parametrize("twin", [OFFER, OFFER.replace("example-fix", "other-id")])
def test_a_duplicate_key_is_refused(tmp_path, twin):
    with pytest.raises(CatalogueError, match=r"b\.toml: offer\[1\]\.id: duplicate of a\.toml"):
        loaded(tmp_path, a=OFFER, b=twin)


def test_overlapping_periods_are_refused(tmp_path):
    with pytest.raises(CatalogueError, match=r"b\.toml: regulated\[1\]\.valid_from: overlaps"):
        loaded(tmp_path, a=REGULATED, b=REGULATED.replace("2026-01-01", "2026-12-31"))


def test_the_shipped_market(market):
    on_sale = [offer for offer in market.on_sale(Area.GASD, date(2026, 11, 21)) if offer.seen_on]
    standings = [offer.standing for offer in on_sale]
    assert [standings.count(each) for each in Standing] == [73, 14, 55]
    assert len({offer.supplier.name for offer in on_sale}) == 41
    assert all(each.source for each in (*market.offers, *market.regulated, *market.taxes))
