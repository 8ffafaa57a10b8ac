"""What holds for any contract on any day. Days are counted here without the law's own helpers."""

from datetime import date, timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from pricing.advice import (
    Case,
    ContractKind,
    ContractTerms,
    Ground,
    Party,
    Period,
    Situation,
    Venue,
    route,
)
from tariffs.law import is_working_day, law_on

SEEDED = settings(max_examples=400, derandomize=True, deadline=None)
DAY = timedelta(1)


def maybe(strategy):
    return st.none() | strategy


@st.composite
def cases(draw):
    """A day, and a case with dates around it."""
    today = draw(st.dates(date(2026, 11, 1), date(2028, 3, 31)))
    near = st.integers(-45, 45).map(lambda n: today + n * DAY)
    far = st.integers(-900, 1200).map(lambda n: today + n * DAY)
    terms = ContractTerms(
        kind=draw(maybe(st.sampled_from(ContractKind))),
        end=draw(maybe(near | far)),
        price_until=draw(maybe(far)),
        renews=draw(maybe(st.booleans())),
        renewal_months=draw(maybe(st.sampled_from([6, 12, 24]))),
        new_terms_sent=draw(maybe(st.booleans())),
        notice_period=draw(maybe(st.sampled_from([Period(1), Period(days=14), Period(6)]))),
    )
    return today, Case(
        party=draw(st.sampled_from([Party.CONSUMER, *Party])),
        terms=terms,
        situation=draw(maybe(st.sampled_from(Situation))),
        day=draw(maybe(near)),
        venue=draw(maybe(st.sampled_from(Venue))),
        supply_from=draw(maybe(near)),
    )


def working_days(first, stop):
    return sum(is_working_day(first + n * DAY) for n in range((stop - first).days))


@SEEDED
@given(cases())
def test_the_steps_leave_no_overlap_and_no_gap_that_is_untold(drawn):
    today, case = drawn
    found = route(law_on(today), case, today)
    way, switch = found.exit, found.switch
    if switch is None:
        return
    assert switch.file_by > today
    if way.ground is Ground.LAST_RESORT:
        return
    gap = working_days(way.ends + DAY, switch.start)
    assert switch.start > way.ends
    assert (switch.gap, switch.gap_is_lawful) == (gap, gap < 10)
    # A gap of ten working days can come only of a term that runs out whatever they do.
    assert gap < 10 or way.deadline is None


@SEEDED
@given(cases())
def test_a_deadline_still_open_in_law_is_never_missed(drawn):
    today, case = drawn
    forwards = (Ground.WITHDRAWAL, Ground.DOORSTEP_WITHDRAWAL, Ground.NEW_SUPPLY)
    for way in route(law_on(today), case, today).missed:
        assert way.deadline.day < today
        assert way.ground not in forwards or working_days(way.deadline.day, today) > 0


@SEEDED
@given(cases())
def test_a_letter_posted_on_the_day_given_is_in_time(drawn):
    today, case = drawn
    way = route(law_on(today), case, today).exit
    if way and way.deadline:
        deadline = way.deadline
        in_the_post = working_days(deadline.post_by + DAY, deadline.day + DAY)
        assert is_working_day(deadline.post_by)
        assert in_the_post == (3 if deadline.letter == "arrived" else 0)
