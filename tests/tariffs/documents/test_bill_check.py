"""From a bill's text to the report. Only a wrong price is a claim; a sum that fails is shown."""

from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from pricing.bill_check import Subject
from tariffs.documents import read_text
from tariffs.documents.bills.checking import checked
from tests.tariffs.documents.billing import LAYOUTS, made_bill, period_first, rounded

each_layout = pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.__name__)
few = settings(max_examples=6, phases=[Phase.generate])
bills = st.integers(0, 10**6).map(made_bill)
crowns = st.integers(200, 90_000).map(lambda halers: Decimal(halers) / 100)
VAT = Decimal("1.21")


def report_on(bill, layout, market):
    return checked(read_text(layout(bill), market), market)


def charge_in(bill, data, fits):
    return data.draw(st.sampled_from([i for i, c in enumerate(bill.charges) if fits(c)]))


@each_layout
@few
@given(bills)
def test_a_right_bill_is_read_and_passes_whole(market, layout, bill):
    read = read_text(layout(bill), market)
    assert (read.price, read.fee) == (bill.last("gas") + bill.last("discount"), bill.last("fee"))
    report = checked(read, market)
    assert (report.differences, report.doubts) == ([], [])
    assert report.passed(Subject.AMOUNT) == len(bill.charges)
    assert report.passed(Subject.REGULATED) == sum(c.regulated for c in bill.charges)
    assert all(map(report.passed, (Subject.SUM, Subject.VAT, Subject.TOTAL, Subject.BALANCE)))


@each_layout
@few
@given(bills, crowns, st.booleans(), st.data())
def test_a_changed_amount_is_shown_and_not_claimed(market, layout, bill, more, carried, data):
    index = charge_in(bill, data, lambda c: c.price > 0)
    wrong = bill.with_charge(index, amount=bill.charges[index].amount + more)
    report = report_on(wrong.summed() if carried else wrong, layout, market)
    assert report.differences == []
    assert [(d.subject, d.crowns) for d in report.doubts] == [(Subject.AMOUNT, rounded(more * VAT))]


@each_layout
@few
@given(bills, crowns, st.sampled_from(("deposits", "balance")))
def test_a_changed_sum_is_noticed_and_no_yes_makes_it_a_claim(market, layout, bill, more, name):
    report = report_on(replace(bill, **{name: getattr(bill, name) + more}), layout, market)
    assert [found.subject for found in report.doubts] == [Subject.BALANCE]
    assert report.answered(lambda _doubt: True).differences == []


@each_layout
@few
@given(bills, st.integers(1, 500), st.data())
def test_a_changed_regulated_price_is_faulted(market, layout, bill, halers, data):
    index = charge_in(bill, data, lambda c: c.regulated)
    right = bill.charges[index]
    price = right.price + Decimal(halers) / 100
    amount = rounded(right.quantity * price)
    wrong = bill.with_charge(index, price=price, amount=amount, summed=amount).summed()
    (found,) = report_on(wrong, layout, market).differences
    assert (found.subject, found.printed, found.expected) == (Subject.REGULATED, price, right.price)
    assert abs(found.crowns - right.quantity * (price - right.price) * VAT) <= Decimal("0.02")


@few
@given(bills, st.sampled_from((2, 3, 6)), st.integers(20, 60))
def test_a_changed_reading_volume_or_energy_is_shown(market, bill, column, more):
    meter = list(bill.meters[0])
    meter[column] += more
    wrong = replace(bill, meters=(tuple(meter), *bill.meters[1:]))
    (found,) = report_on(wrong, period_first, market).doubts
    assert found.subject is (Subject.ENERGY if column == 6 else Subject.READINGS)
