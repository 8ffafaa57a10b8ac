"""The days in deadlines.csv were counted on a calendar, apart from the code."""

import csv
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from pricing.advice import Case, Ground, Law, Notice, Party, Right, Situation, Tie, Venue, route
from tariffs.law import law_on
from tests.scenes import TODAY

with (Path(__file__).parent / "deadlines.csv").open(encoding="utf-8") as file:
    CASES = list(csv.DictReader(file))
LAW = law_on(TODAY)


@pytest.mark.parametrize("row", CASES, ids=[row["shows"] for row in CASES])
def test_dated_case(row):
    days = ("term_end", "day", "supply_from")
    case = Case(
        tie=Tie(row["tie"]) if row["tie"] else None,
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
        "working_day": way and way.deadline.working_day,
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
    case = Case(party=party, tie=Tie.OPEN_ENDED, situation=situation, day=date(2027, 2, 1))
    assert route(LAW, case, TODAY).exit.ground is ground


def on(text):
    return date.fromisoformat(text)


OPEN = Case(tie=Tie.OPEN_ENDED)
TERM = Case(tie=Tie.TERM, term_end=on("2028-12-31"))
ENDING = replace(TERM, term_end=on("2026-12-31"))


@pytest.mark.parametrize(
    ("case", "told", "ground", "ends"),
    [
        (OPEN, {"notice": Notice(TODAY, on("2026-11-30"))}, "given", "2027-02-28"),
        (OPEN, {"notice": Notice(TODAY)}, "given", None),
        (ENDING, {"notice": Notice(TODAY, on("2026-12-11"))}, "given", "2026-12-31"),
        (ENDING, {"notice": Notice(TODAY, on("2026-12-12"))}, "given", None),
        (OPEN, {"notice_months": 1}, "notice", "2027-01-31"),
        (OPEN, {"notice_months": 6}, "notice", "2027-03-31"),
        (TERM, {"hedging": 69}, "hedging", "2027-01-31"),
        (TERM, {"hedging": 70}, "prolongation", "2028-12-31"),
        (TERM, {"hedging": 0, "floating": True}, "prolongation", "2028-12-31"),
        (TERM, {"term_from": on("2026-01-01")}, "prolongation", "2028-12-31"),
        (TERM, {"term_from": on("2025-12-31")}, None, None),
        (
            TERM,
            {"term_from": on("2025-12-31"), "party": Party.SOLE_TRADER},
            "prolongation",
            "2028-12-31",
        ),
    ],
)
def test_what_the_contracts_particulars_change(case, told, ground, ends):
    way = route(LAW, replace(case, **told), TODAY).exit
    assert (way and way.ground, way and way.ends) == (ground, ends and on(ends))


@pytest.mark.parametrize(
    ("signed", "venue", "ground"),
    [
        ("2026-12-06", Venue.AFAR, "late_withdrawal"),  # the 14th day was yesterday, a Sunday
        ("2026-12-04", Venue.AFAR, "new_supply"),
        ("2026-11-21", Venue.DOOR, "late_withdrawal"),
        ("2026-11-20", Venue.DOOR, "new_supply"),
        ("2026-12-20", Venue.BRANCH, None),
    ],
)
def test_where_it_was_signed(signed, venue, ground):
    way = route(LAW, replace(OPEN, situation=Situation.SIGNED, day=on(signed), venue=venue), TODAY)
    assert (way.exit and way.exit.ground) == ground


@pytest.mark.parametrize(("came", "late"), [("2026-12-02", False), ("2026-12-03", True)])
def test_a_rise_must_be_announced_by_the_thirtieth_day_before(came, late):
    case = Case(situation=Situation.RISE, day=on("2027-01-01"), announced_on=on(came))
    assert case.announced_late(LAW, TODAY) is late


def test_a_sole_traders_term_ends_with_no_legal_deadline():
    found = route(LAW, Case(party=Party.SOLE_TRADER, term_end=date(2027, 6, 30)), TODAY)
    assert (found.exit.deadline, found.switch.start) == (None, date(2027, 7, 1))


def test_every_right_has_a_rule():
    assert set(LAW.rules) == set(Right)


def test_an_amendment_counts_from_its_day():
    old = LAW.rules[Right.NOTICE]
    rules = [replace(old, figure=1, valid_from=date(2027, 7, 1)), old]
    days = (date(2020, 1, 1), date(2027, 6, 30), date(2027, 7, 1))
    laws = [Law.on(day, rules, LAW.known_to, LAW.is_working_day) for day in days]
    assert [law[Right.NOTICE] for law in laws] == [3, 3, 1]
