from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import pytest

from pricing import Area, Consumption, Household, Reason, Standing, Step, Unit, quote, rank
from tariffs import CatalogueError
from tariffs.changes import plan_import, plan_withdrawal
from tariffs.overlay import overlay
from tariffs.publication import Publication
from tariffs.reading import read_prices

TODAY = date(2026, 12, 21)
YESTERDAY = TODAY - timedelta(1)
NEW_YEAR = date(2027, 1, 1)
SAMPLES = Path(__file__).parent.parent / "samples"
HEADER = "supplier,product,term_months,valid_from,price,fee"
FIX, CEZ = "zluty-plyn-fix-24m", "cez-plyn-na-dobu-neurcitou"
HOME = Household(Consumption(Decimal(10), Unit.MWH), Area.GASNET)


def planned(market, *rows, header=HEADER, today=TODAY, **options):
    submission = read_prices("\n".join([header, *rows, ""]).encode(), "sheet.csv")
    return plan_import(market, submission, today, **options)


def sample(market, name, today=TODAY, change=lambda text: text, **options):
    text = change((SAMPLES / name).read_text("utf-8"))
    return plan_import(market, read_prices(text.encode(), name), today, **options)


def prices(market, offer_id=FIX, area=Area.GASNET):
    return [(str(o.valid_from), o.bands[2].price) for o in market.lists(offer_id, area)]


def on_sale(market, day, area=Area.GASNET):
    return {offer.id for offer in market.on_sale(area, day)}


@pytest.fixture(scope="module")
def known(market):
    """The shipped market with one invented offer at 1000 Kč/MWh since October."""
    row = "Žlutý plyn a.s.,Fix,24,2026-10-01,1000,100"
    return planned(market, row, today=date(2026, 11, 21)).after


@pytest.mark.parametrize("supplier", ["ŽLUTÝ PLYN, a. s.", "zluty  plyn", "Žlutý plyn s.r.o."])
def test_an_offer_is_known_however_its_name_is_spelled(known, supplier):
    assert planned(known, f'"{supplier}", FIX ,24,2026-10-01,1000,100').publication.empty


def test_another_term_or_a_plus_is_another_offer(known):
    plan = planned(known, "Žlutý plyn,Fix,36,,1000,100", "Žlutý plyn,Fix+,24,,1000,100")
    ids = [offer.id for offer in plan.publication.lists]
    assert ids == ["zluty-plyn-fix-36m", "zluty-plyn-fix-plus-24m"]


def test_a_sheet_with_no_term_must_not_be_ambiguous(known):
    header = "supplier,product,price,fee"
    assert planned(known, "Žlutý plyn,Fix,1000,100", header=header).publication.empty
    two = planned(known, "Žlutý plyn,Fix,36,,1000,100").after
    with pytest.raises(CatalogueError, match="several terms"):
        planned(two, "Žlutý plyn,Fix,1000,100", header=header)


@pytest.mark.parametrize(
    ("written", "begins", "remark"),
    [
        ("2026-10-01", "2026-12-21", "takes effect today, not on 2026-10-01"),
        ("2026-01-01", "2026-12-21", "takes effect today"),
        ("", "2026-12-21", ""),
        ("2026-12-15", "2026-12-15", "backdated"),
        ("2027-02-01", "2027-02-01", ""),
    ],
)
def test_the_day_on_which_a_new_price_begins(known, written, begins, remark):
    row = f"Žlutý plyn,Fix,24,{written},1100,100"
    plan = planned(known, row)
    assert prices(plan.after) == [("2026-10-01", 1000), (begins, 1100)]
    (change,) = plan.changes
    assert [said[: len(remark)] for said in change.remarks] == ([remark] if remark else [])
    # 7.5 MWh × 100 Kč × 1.21
    assert (change.kind, change.effect.difference) == ("dearer", Decimal("907.50"))
    for later in (TODAY, date(2027, 3, 1)):
        assert planned(plan.after, row, today=later).publication.empty


def test_a_past_ranking_stays_as_it_was(known):
    after = planned(known, "Žlutý plyn,Fix,24,2026-10-01,700,100").after
    assert list(rank(after, HOME, YESTERDAY)) == list(rank(known, HOME, YESTERDAY))
    assert rank(after, HOME, TODAY).best.offer.bands[0].price == 700


def test_a_change_outside_the_typical_band_is_shown_where_it_applies(market):
    before = sample(market, "offers.csv").after
    plan = sample(before, "offers.csv", change=lambda text: text.replace("1250.5", "1150.5"))
    (change,) = plan.changes
    assert (change.kind, change.effect.mwh, change.effect.difference) == ("cheaper", 1, -121)


def test_an_edit_can_be_corrected_on_the_day_and_undone_later(known):
    def edit(market, price, today):
        return planned(market, f"Žlutý plyn,Fix,24,2026-10-01,{price},100", today=today).after

    corrected = edit(edit(known, 1100, TODAY), 1200, TODAY)
    undone = edit(corrected, 1000, NEW_YEAR)
    assert prices(undone) == [("2026-10-01", 1000), ("2026-12-21", 1200), ("2027-01-01", 1000)]


def test_an_old_sheet_does_not_bring_back_a_replaced_list(known):
    newer = planned(known, "Žlutý plyn,Fix,24,2026-12-15,1100,100").after
    plan = planned(newer, "Žlutý plyn,Fix,24,2026-10-01,1000,100")
    assert plan.publication.empty
    assert "2026-12-15 has replaced" in plan.remarks[0]


def test_a_sheet_may_hold_an_offers_history(market):
    rows = ["Žlutý plyn,Fix,24,2026-12-01,1100,100", "Žlutý plyn,Fix,24,2026-10-01,1000,100"]
    after = planned(market, *rows).after
    assert prices(after) == [("2026-10-01", 1000), ("2026-12-01", 1100)]
    assert planned(after, *rows).publication.empty


@pytest.mark.parametrize(("seen", "kept"), [("2026-12-20", YESTERDAY), ("2062-01-01", TODAY)])
def test_seeing_an_offer_again_only_refreshes_it(known, seen, kept):
    plan = planned(known, f"Žlutý plyn,Fix,24,,1000,100,{seen}", header=f"{HEADER},seen_on")
    assert (plan.summary, plan.changes) == ("1 seen again", ())
    (old,) = known.lists(FIX, Area.PPD)
    assert plan.after.lists(FIX, Area.PPD) == [replace(old, seen_on=kept)]


def test_rows_for_different_areas_share_an_offer(known):
    rows = ["Žlutý plyn,Fix,24,,1000,100,gasnet gasd", "Žlutý plyn,Fix,24,,900,100,ppd"]
    after = planned(known, *rows, header=f"{HEADER},areas").after
    assert prices(after, area=Area.GASD) == [("2026-10-01", 1000)]
    assert prices(after, area=Area.PPD) == [("2026-10-01", 1000), ("2026-12-21", 900)]


def test_a_new_list_keeps_what_the_sheet_has_no_column_for(market):
    old = market.latest(CEZ, Area.PPD, TODAY)
    offers = [
        replace(o, ztp_discount_with_vat=Decimal(20)) if o is old else o for o in market.offers
    ]
    before = replace(market, offers=tuple(offers))
    (new,) = planned(before, "čez,Plyn na dobu neurčitou,,,1200,100").publication.lists
    assert (new.id, new.supplier, new.ztp_discount_with_vat) == (CEZ, old.supplier, 20)
    assert (new.bands[6].price, new.bands[6].fee) == (1200, 0)


def test_steps_and_a_top_price_of_its_own_last_only_as_long_as_the_prices(known):
    (old,) = known.lists(FIX, Area.PPD)
    top = replace(old.bands[-1], over=Decimal(63), up_to=None, price=Decimal(950))
    rich = replace(old, bands=(*old.bands, top), steps=(Step(old.bands, after_months=12),))
    before = replace(known, offers=tuple(rich if o is old else o for o in known.offers))
    assert planned(before, "Žlutý plyn,Fix,24,,1000,100").publication.empty
    plan = planned(before, "Žlutý plyn,Fix,24,,1100,100")
    (new,) = plan.publication.lists
    assert (new.steps, len(new.bands)) == ((), 6)
    assert "its price over 63 MWh is now unknown" in plan.changes[0].remarks


def test_a_note_naming_ztp_opens_a_restricted_offer_to_card_holders(market):
    rows = ["Nova,A,,,900,50,restricted,no,jen pro ZTP/P", "Nova,B,,,900,50,restricted,no,staff"]
    plan = planned(market, *rows, header=f"{HEADER},customers,rankable,note")
    assert [o.exclusion(ztp=True) for o in plan.publication.lists] == [None, Reason.RESTRICTED]


def test_an_unconfirmed_offer_stays_so_until_it_is_confirmed(known):
    header = f"{HEADER},rankable"
    doubted = planned(known, "Žlutý plyn,Fix,24,,1000,100,unconfirmed", header=header).after
    repriced = planned(doubted, "Žlutý plyn,Fix,24,,990,100").after
    assert repriced.latest(FIX, Area.PPD, TODAY).standing is Standing.UNCONFIRMED
    confirmed = planned(repriced, "Žlutý plyn,Fix,24,,990,100,ano", header=header).after
    assert confirmed.latest(FIX, Area.PPD, TODAY).exclusion() is None


def test_a_fee_that_lost_a_digit_is_questioned(known):
    with pytest.raises(CatalogueError, match="column fee: 10 was 100"):
        planned(known, "Žlutý plyn,Fix,24,,1000,10")


def test_withdrawal_begins_today_and_cancels_announced_lists(market):
    after = plan_withdrawal(market, [CEZ], [Area.PPD], TODAY).after
    sold = [CEZ in on_sale(after, day, Area.PPD) for day in (YESTERDAY, TODAY, NEW_YEAR)]
    assert sold == [True, False, False]
    assert prices(after, CEZ) == prices(market, CEZ)
    assert plan_withdrawal(after, [CEZ], [Area.PPD], TODAY).publication.empty


def test_a_withdrawn_offer_returns_from_the_day_of_its_import(known):
    gone = plan_withdrawal(known, [FIX], list(Area), TODAY).after
    back = planned(gone, "Žlutý plyn,Fix,24,2026-10-01,1000,100", today=NEW_YEAR).after
    assert [FIX in on_sale(back, day) for day in (YESTERDAY, TODAY, NEW_YEAR)] == [
        True,
        False,
        True,
    ]


def test_the_whole_market_spares_only_what_a_sheet_cannot_hold(known):
    before = sample(known, "offer.toml").after
    ids = {offer.id for offer in before.offers}
    after = planned(before, "Žlutý plyn,Fix,24,,1000,100", covers=ids).after
    assert on_sale(after, NEW_YEAR) == {FIX, "zluty-schody-24m"}
    assert on_sale(after, YESTERDAY) == on_sale(before, YESTERDAY)


def test_a_correction_of_regulated_prices_begins_today(market):
    def corrected(text):
        return text.replace("2027", "2026")

    plan = sample(market, "regulated.csv", change=corrected, allow_outliers=True)
    old, new = plan.after.regulated_from(Area.GASNET, YESTERDAY)
    assert (old.valid_to, old.bands[0].price) == (YESTERDAY, Decimal("751.81"))
    assert (new.valid_from, new.valid_to, new.bands[0].price) == (TODAY, date(2026, 12, 31), 800)
    assert "takes effect today" in plan.remarks[0]
    assert sample(plan.after, "regulated.csv", NEW_YEAR, corrected).publication.empty
    assert sample(
        market, "regulated.csv", NEW_YEAR, corrected, allow_outliers=True
    ).publication.empty


def test_a_short_period_leaves_the_rest_of_the_year_known(market):
    year = sample(market, "regulated.csv").after

    def spring(text):
        return text.replace("2027-01-01,2027-12-31,800", "2027-03-01,2027-05-31,810")

    periods = sample(year, "regulated.csv", change=spring).after.regulated_from(
        Area.GASNET, NEW_YEAR
    )
    assert [(str(r.valid_from), str(r.valid_to), r.bands[0].price) for r in periods] == [
        ("2027-01-01", "2027-02-28", 800),
        ("2027-03-01", "2027-05-31", 810),
        ("2027-06-01", "2027-12-31", 800),
    ]


def test_a_new_tax_rate_leaves_the_past_alone(market):
    text = b"[[taxes]]\nvalid_from = 2013-01-01\nvat_percent = 12\ngas_tax = 30.6\n"
    after = plan_import(market, read_prices(text, "taxes.toml"), TODAY).after
    assert [after.taxes_on(day).vat_percent for day in (YESTERDAY, TODAY)] == [21, 12]
    assert plan_import(after, read_prices(text, "taxes.toml"), NEW_YEAR).publication.empty


class TestUpgrade:
    """A later release ships more, under the operator's publications."""

    def shipping(self, market, offer, **changes):
        return replace(market, offers=(*market.offers, replace(offer, **changes)))

    def test_lists_follow_each_other_by_date(self, known):
        publication = planned(known, "Žlutý plyn,Fix,24,,1100,100").publication
        release = self.shipping(known, known.lists(FIX, Area.PPD)[0], valid_from=NEW_YEAR)
        merged = overlay(release, [publication]).market
        assert prices(merged) == [("2026-10-01", 1000), ("2026-12-21", 1100), ("2027-01-01", 1000)]

    @pytest.mark.parametrize(("seen", "price"), [(YESTERDAY, 1100), (NEW_YEAR, 1000)])
    def test_of_two_lists_of_one_day_the_later_knowledge_wins(self, market, known, seen, price):
        publication = planned(market, "Žlutý plyn,Fix,24,2026-10-01,1100,100").publication
        release = self.shipping(market, known.lists(FIX, Area.PPD)[0], id="other", seen_on=seen)
        merged = overlay(release, [publication]).market
        assert prices(merged) == [("2026-10-01", price)]
        assert "other" not in on_sale(merged, TODAY)

    def test_a_withdrawal_holds_until_a_newer_list(self, known):
        publication = plan_withdrawal(known, [FIX], list(Area), TODAY).publication
        release = self.shipping(known, known.lists(FIX, Area.PPD)[0], valid_from=NEW_YEAR)
        merged = overlay(release, [publication]).market
        assert [FIX in on_sale(merged, day) for day in (TODAY, NEW_YEAR)] == [False, True]

    def test_regulated_periods_do_not_overlap(self, market):
        plan = sample(market, "regulated.csv")
        year, july = plan.publication.regulated[0], date(2027, 7, 1)
        halves = replace(year, valid_to=july - timedelta(1)), replace(year, valid_from=july)
        release = replace(market, regulated=(*market.regulated, *halves))
        periods = overlay(release, [plan.publication]).market.regulated_from(year.area, NEW_YEAR)
        assert periods == list(halves)


def test_the_first_stored_format_opens_and_is_not_judged_again(market):
    stored = """{"version": 1, "on": "2026-12-21",
      "lists": [{"id": "old", "supplier": {"name": "Old", "short_name": "Old"}, "product": "Old",
        "kind": "indefinite", "areas": ["gasnet"], "valid_from": "2026-12-01",
        "bands": [{"over": "0", "price": "10.10", "fee": "0", "capacity": "0"}]}],
      "withdrawals": [{"id": "cez-plyn-pro-ztp", "areas": ["gasnet"], "on": "2026-12-21",
        "cancelled": []}],
      "sightings": [{"on": "2026-12-10", "lists": ["old 2026-12-01 gasnet"]},
        {"on": "2026-12-20", "lists": [], "previous_except": []}],
      "regulated": [], "taxes": []}"""
    after = overlay(market, [Publication.from_json(stored)]).market
    offer = after.list_on_sale("old", Area.GASNET, TODAY)
    assert (offer.seen_on, quote(after, offer, HOME, TODAY).lines[0].amount) == (YESTERDAY, 101)
    assert on_sale(market, TODAY) - on_sale(after, TODAY) == {"cez-plyn-pro-ztp"}
