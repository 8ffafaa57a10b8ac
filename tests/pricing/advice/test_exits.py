"""The days in deadlines.csv were counted on a calendar, apart from the code."""

import csv
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from pricing.advice import (
    Case,
    ContractKind,
    ContractTerms,
    Ground,
    Law,
    Notice,
    Party,
    Period,
    Right,
    Situation,
    Venue,
    route,
)
from tariffs.law import law_on
from tests.scenes import TODAY

with (Path(__file__).parent / "deadlines.csv").open(encoding="utf-8") as file:
    CASES = list(csv.DictReader(file))
LAW = law_on(TODAY)


@pytest.mark.parametrize("row", CASES, ids=[row["shows"] for row in CASES])
def test_dated_case(row):
    days = ("day", "supply_from")
    case = Case(
        terms=ContractTerms(
            kind=ContractKind(row["kind"]) if row["kind"] else None,
            end=on(row["term_end"]) if row["term_end"] else None,
        ),
        situation=Situation(row["situation"]) if row["situation"] else None,
        **{name: date.fromisoformat(row[name]) for name in days if row[name]},
    )
    today = date.fromisoformat(row["today"])
    found = route(law_on(today), case, today)
    way, switch = found.exit, found.switch
    got = {
        "missed": " ".join(each.ground for each in found.missed),
        "ground": way and way.ground,
        "deadline": way and way.deadline.day,
        "post_by": way and way.deadline.post_by,
        "ends": way and way.ends,
        "start": switch and switch.start,
        "file_by": switch and switch.file_by,
        "gap": switch and switch.gap,
    }
    assert {k: "" if v is None else str(v) for k, v in got.items()} == {k: row[k] for k in got}


@pytest.mark.parametrize(
    ("party", "situation", "ground"),
    [
        (Party.SOLE_TRADER, Situation.RISE, Ground.RISE),
        (Party.SOLE_TRADER, Situation.MOVING, Ground.MOVING),
        (Party.SOLE_TRADER, Situation.SIGNED, Ground.NOTICE),
        (Party.COMPANY, Situation.RISE, Ground.NOTICE),
        (Party.COMPANY, Situation.MOVING, Ground.NOTICE),
    ],
)
def test_a_business_gets_only_the_rights_that_cover_it(party, situation, ground):
    case = replace(OPEN, party=party, situation=situation, day=date(2027, 2, 1))
    assert route(LAW, case, TODAY).exit.ground is ground


def on(text):
    return date.fromisoformat(text)


def contract(**clauses):
    return Case(terms=ContractTerms(**clauses))


OPEN = contract(kind=ContractKind.OPEN_ENDED)
TERM = contract(end=on("2028-12-31"))
ENDING = contract(end=on("2026-12-31"))


@pytest.mark.parametrize(
    ("case", "delivered", "ends"),
    [
        (OPEN, "2026-11-30", "2027-02-28"),
        (OPEN, None, None),
        (ENDING, "2026-12-11", "2026-12-31"),
        (ENDING, "2026-12-12", None),
    ],
)
def test_a_notice_already_given(case, delivered, ends):
    way = route(LAW, replace(case, notice=Notice(TODAY, delivered and on(delivered))), TODAY).exit
    assert (way.ground, way.ends) == (Ground.GIVEN, ends and on(ends))


@pytest.mark.parametrize(
    ("case", "clauses", "ground", "ends"),
    [
        (OPEN, {"notice_period": Period(1)}, "notice", "2027-01-31"),
        (OPEN, {"notice_period": Period(6)}, "notice", "2027-03-31"),
        (TERM, {"hedging": 69}, "hedging", "2027-01-31"),
        (TERM, {"hedging": 70}, "prolongation", "2028-12-31"),
        (TERM, {"hedging": 0, "floating": True}, "prolongation", "2028-12-31"),
        (TERM, {"start": on("2026-01-01")}, "prolongation", "2028-12-31"),
        (TERM, {"start": on("2025-12-31")}, "prolongation", "2028-12-30"),
    ],
)
def test_what_the_contracts_clauses_change(case, clauses, ground, ends):
    way = route(LAW, replace(case, terms=replace(case.terms, **clauses)), TODAY).exit
    assert (way.ground, way.ends) == (ground, on(ends))


def test_a_sole_traders_term_may_be_longer_than_36_months():
    case = replace(contract(start=on("2025-01-01"), end=on("2028-12-31")), party=Party.SOLE_TRADER)
    assert route(LAW, case, TODAY).exit.ends == on("2028-12-31")


@pytest.mark.parametrize(
    ("signed", "venue", "ground"),
    [
        ("2026-12-06", Venue.AFAR, "withdrawal"),  # the 14th day was yesterday, a Sunday
        ("2026-12-04", Venue.AFAR, "new_supply"),
        ("2026-11-19", Venue.DOOR, "doorstep_withdrawal"),  # the 30th was on Saturday
        ("2026-11-18", Venue.DOOR, "new_supply"),
        ("2026-12-20", Venue.BRANCH, None),
    ],
)
def test_where_it_was_signed(signed, venue, ground):
    way = route(LAW, replace(OPEN, situation=Situation.SIGNED, day=on(signed), venue=venue), TODAY)
    assert (way.exit and way.exit.ground) == ground


def test_acting_in_january_costs_a_month():
    found = route(LAW, replace(OPEN, acts_on=on("2027-01-10")), TODAY)
    assert (found.exit.ends, found.switch.start) == (on("2027-04-30"), on("2027-05-01"))


@pytest.mark.parametrize(("came", "late"), [("2026-12-02", False), ("2026-12-03", True)])
def test_a_rise_must_be_announced_by_the_thirtieth_day_before(came, late):
    case = Case(situation=Situation.RISE, day=on("2027-01-01"), announced_on=on(came))
    assert case.announced_late(LAW, TODAY) is late


def test_a_sole_traders_term_ends_with_no_legal_deadline():
    found = route(LAW, replace(contract(end=date(2027, 6, 30)), party=Party.SOLE_TRADER), TODAY)
    assert (found.exit.deadline, found.switch.start) == (None, date(2027, 7, 1))


def test_every_right_has_a_rule():
    assert set(LAW.rules) == set(Right)


def test_an_amendment_counts_from_its_day():
    old = LAW.rules[Right.NOTICE]
    rules = [replace(old, figure=1, valid_from=date(2027, 7, 1)), old]
    days = (date(2020, 1, 1), date(2027, 6, 30), date(2027, 7, 1))
    laws = [Law.on(day, rules, LAW.known_to, LAW.is_working_day) for day in days]
    assert [law[Right.NOTICE] for law in laws] == [3, 3, 1]
