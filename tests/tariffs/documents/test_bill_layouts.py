"""Right bills in random layouts, read from the places of their words."""

from dataclasses import replace

from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from bot.views.bills import check
from pricing.bill_check import Subject
from tariffs.documents import read_text
from tariffs.documents.bills.checking import checked
from tariffs.documents.geometry import page_text
from tests.tariffs.documents.bill_pages import FURNITURE, Sheets

few = settings(max_examples=20, phases=[Phase.generate])
seeds = st.integers(0, 300)


def read(sheets, market):
    pages = sheets.pages()
    return read_text("\n".join(map(page_text, pages)), market, pages=pages)


@few
@given(seeds, st.sampled_from((0, 1)))
def test_it_is_read_and_its_sums_close(market, seed, years_back):
    """A year back no regulated price is known, so only words and sums tell the two sides."""
    sheets = Sheets(seed, years_back=years_back)
    made, bill = sheets.bill, read(sheets, market)
    assert (bill.price, bill.fee) == (made.last("gas") + made.last("discount"), made.last("fee"))
    assert (bill.consumption.kwh(), bill.fixed_until) == (made.band_kwh, sheets.fixed_until)
    assert (bill.deposit, bill.deposit_months) == (sheets.deposit, sheets.months)
    assert (bill.deposits_paid, bill.balance) == (made.deposits, made.balance)
    report = checked(bill, market)
    assert (report.differences, report.doubts) == ([], [])
    assert all(map(report.passed, (Subject.ENERGY, Subject.SUM, Subject.BALANCE)))


@few
@given(seeds, st.sets(st.sampled_from(FURNITURE), min_size=1))
def test_the_print_around_a_bill_changes_nothing_that_is_read_or_said(market, seed, furniture):
    plain, furnished = read(Sheets(seed), market), read(Sheets(seed, furniture), market)
    # Earlier years' consumption is kept, to explain arrears.
    history = furnished.invoice.history if "history" in furniture else plain.invoice.history
    assert furnished == replace(plain, invoice=replace(plain.invoice, history=history))
    said = [check.verdict(bill, checked(bill, market), None) for bill in (plain, furnished)]
    assert said[0] == said[1]
