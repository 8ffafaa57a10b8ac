"""Cases that are easy to get wrong. Every day was counted on a calendar, apart from the code."""

from dataclasses import replace
from datetime import date

import pytest

from pricing.advice import (
    Case,
    ContractKind,
    ContractTerms,
    Ground,
    Party,
    Period,
    Right,
    Situation,
    Venue,
    disconnection,
    route,
)
from pricing.advice.switching import switch_on
from tariffs.law import law_on

TODAY = date(2026, 12, 24)
LAW = law_on(TODAY)
OPEN_ENDED = ContractKind.OPEN_ENDED


def found(today=TODAY, **clauses):
    return route(LAW, Case(terms=ContractTerms(**clauses)), today)


@pytest.mark.parametrize(
    ("clauses", "forbidden"),
    [
        ({"end": date(2027, 9, 30)}, True),
        ({"kind": ContractKind.TERM}, True),
        ({"kind": OPEN_ENDED, "price_until": date(2027, 3, 31)}, True),
        ({"end": date(2027, 1, 31)}, False),
        ({"end": date(2027, 9, 30), "floating": True}, False),
        ({"kind": OPEN_ENDED}, False),
    ],
)
def test_a_fixed_price_cannot_be_raised(clauses, forbidden):
    case = Case(terms=ContractTerms(**clauses), situation=Situation.RISE, day=date(2027, 2, 1))
    assert case.rise_breaks_fixed_price(LAW, TODAY) is forbidden


def test_an_open_ended_contract_with_a_fixed_price_takes_three_months_notice():
    way = found(kind=OPEN_ENDED, price_until=date(2027, 3, 31)).exit
    assert (way.ground, way.deadline.day) == (Ground.NOTICE, date(2026, 12, 31))
    timed = found(kind=OPEN_ENDED, price_until=date(2027, 9, 30)).at_price_end
    assert (timed.opens, timed.deadline.day) == (date(2027, 6, 1), date(2027, 6, 30))
    assert timed.ends == date(2027, 9, 30)


@pytest.mark.parametrize(
    ("told", "goes_on"),
    [({}, True), ({"in_arrears": True}, False), ({"party": Party.COMPANY}, False)],
)
def test_the_last_resort_goes_on_only_for_a_household_that_owes_nothing(told, goes_on):
    case = Case(situation=Situation.LAST_RESORT, day=date(2026, 5, 1), **told)
    way = route(LAW, case, TODAY)
    assert way.missed[0].ends == date(2026, 10, 31)
    assert (way.exit is not None) is goes_on


def test_a_term_that_does_not_renew_just_ends():
    way = found(end=date(2027, 1, 31), renews=False)
    assert (way.exit.ground, way.exit.deadline) == (Ground.EXPIRY, None)
    assert (way.switch.start, way.switch.file_by) == (date(2027, 2, 1), date(2027, 1, 18))


def test_a_deadline_on_saturday_is_advised_for_friday_and_open_on_monday():
    case = Case(situation=Situation.SIGNED, day=date(2026, 11, 20), supply_from=date(2027, 1, 1))
    way = route(LAW, case, date(2027, 1, 18)).exit
    assert (way.ground, way.deadline.day) == (Ground.NEW_SUPPLY, date(2027, 1, 16))
    assert way.deadline.post_by == date(2027, 1, 15)
    assert route(LAW, case, date(2027, 1, 19)).exit is None


def test_leaving_before_supply_starts_leaves_no_gap():
    case = Case(situation=Situation.SIGNED, day=date(2026, 11, 20), supply_from=date(2027, 3, 1))
    way = route(LAW, case, TODAY)
    assert (way.exit.ground, way.switch) == (Ground.NEW_SUPPLY, None)


def test_a_letter_that_must_arrive_is_posted_three_working_days_before():
    deadline = found(end=date(2027, 1, 31)).exit.deadline
    assert (deadline.day, deadline.post_by) == (date(2027, 1, 11), date(2027, 1, 6))


def test_five_years_are_not_taken_on_trust():
    told = {"start": date(2023, 1, 1), "end": date(2027, 12, 31)}
    assert found(**told).term.overlong
    assert found(**told, renewed=True).exit.deadline.day == date(2027, 12, 11)
    assert found(**told, renewed=False).exit.ground is Ground.NOTICE


def test_an_uninvited_visit_gives_thirty_days_and_fourteen_are_safer():
    case = Case(situation=Situation.SIGNED, day=date(2026, 12, 15), venue=Venue.DOOR)
    way = route(LAW, case, TODAY).exit
    assert (way.deadline.day, way.safer.day) == (date(2027, 1, 14), date(2026, 12, 29))
    assert LAW.rules[Right.DOORSTEP_WITHDRAWAL].section == "§ 1829a"
    assert route(LAW, replace(case, acts_on=date(2027, 1, 2)), TODAY).exit.safer is None


def test_a_term_that_renews_every_year():
    way = found(end=date(2025, 8, 28), renews=True, renewal_months=12).exit
    assert (way.ends, way.deadline.day) == (date(2027, 8, 28), date(2027, 8, 8))


def test_a_renewal_of_unknown_length_has_no_end():
    way = found(end=date(2026, 11, 30), renewed=True)
    assert (way.exit, way.term.end, way.term.renewed_after) == (None, None, date(2026, 11, 30))


def test_a_missed_refusal_is_followed_by_the_next_terms():
    way = found(end=date(2026, 12, 31), renewal_months=24)
    assert way.missed[0].deadline.day == date(2026, 12, 11)
    assert (way.exit.deadline.day, way.exit.ends) == (date(2028, 12, 11), date(2028, 12, 31))


@pytest.mark.parametrize("end", [date(2026, 8, 31), date(2028, 8, 31), None])
def test_a_renewal_without_its_new_terms_is_open_ended(end):
    way = found(end=end, renewed=True, new_terms_sent=False).exit
    assert (way.ground, way.ends) == (Ground.NOTICE, date(2027, 3, 31))


def test_a_term_is_counted_from_its_start():
    assert found(start=date(2024, 5, 1), months=36).exit.ends == date(2027, 4, 30)


@pytest.mark.parametrize(
    ("days", "ends"),
    [
        (14, date(2027, 1, 14)),
        (45, date(2027, 2, 14)),
        (60, date(2027, 3, 1)),
        (120, date(2027, 3, 31)),
    ],
)
def test_a_notice_period_in_days_is_not_rounded(days, ends):
    assert found(kind=OPEN_ENDED, notice_period=Period(days=days)).exit.ends == ends


def test_a_term_known_by_its_month_has_one_safe_deadline():
    way = found(end=date(2027, 6, 30), earliest_end=date(2027, 6, 1)).exit
    assert way.deadline.day == date(2027, 5, 12)


@pytest.mark.parametrize(
    ("handover", "start", "file_by"),
    [
        (date(2027, 1, 15), date(2027, 1, 15), date(2026, 12, 31)),
        (date(2027, 1, 5), date(2027, 1, 12), date(2026, 12, 28)),
    ],
)
def test_a_switch_for_the_day_of_moving_in(handover, start, file_by):
    switch = switch_on(LAW, handover, TODAY)
    assert (switch.start, switch.file_by) == (start, file_by)


@pytest.mark.parametrize(
    ("threatened", "too_soon"),
    [(date(2027, 1, 12), False), (date(2027, 1, 9), False), (date(2027, 1, 8), True)],
)
def test_gas_is_cut_off_thirty_days_after_the_warning_at_the_earliest(threatened, too_soon):
    warning = disconnection(LAW, date(2026, 12, 10), threatened)
    assert (warning.earliest, warning.too_soon) == (date(2027, 1, 9), too_soon)
