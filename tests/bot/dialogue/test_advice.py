"""What holds for advice on any day. The dated conversations are in commanded/advice.txt."""

import re
from datetime import date, datetime, timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.commanding import Commanded

SEEDED = settings(max_examples=40, derandomize=True, deadline=None)
DAY = r"(\d+\. \d+\. \d{4})"
TODAYS = st.dates(date(2026, 12, 1), date(2027, 4, 30))


def customer_on(today):
    customer = Commanded()
    customer.bot.now = datetime.fromisoformat(f"{today}T10:00+01:00")
    return customer


@SEEDED
@given(
    today=TODAYS,
    days=st.integers(25, 360),
    told=st.sampled_from(
        [
            "contract=open_ended",
            "contract=open_ended notice_period=45d",
            "contract=spot",
            "contract=term end={}",
            "contract=open_ended events=rise rise_day={}",
            "events=moving_out moving_day={}",
        ]
    ),
)
def test_the_letters_dates_are_the_advices(today, days, told):
    customer = customer_on(today)
    advice = customer.say(f"{told.format(today + timedelta(days))} ?deadline").text
    letter = customer.say("?letter").text
    deadline, ends = re.search(rf"(?:do|a) {DAY}[^\n]*?skončí {DAY}", advice).groups()
    assert re.search(rf"do {DAY}", letter)[1] == deadline
    assert re.search(rf"(?:skončí|účinná ke dni|tedy k) {DAY}", letter)[1] == ends


@SEEDED
@given(today=TODAYS, price=st.integers(1000, 1400))
def test_no_verdict_to_switch_rests_on_one_old_list(today, price):
    """The lists were seen on 21 November, and the second costs 1 150 Kč/MWh or so."""
    told = f"consumption=12MWh place=Brno price={price} fee=135 with_vat=no contract=open_ended"
    reply = customer_on(today).say(f"{told} ?verdict:worth").text
    age = (today - date(2026, 11, 21)).days
    if age > 90 or (age > 30 and price < 1140):
        assert not reply.startswith("Ano")
    elif price > 1200:
        assert reply.startswith("Ano")


def test_a_rise_replaces_the_price_once_it_has_come():
    customer = customer_on(date(2026, 12, 24))
    customer.say("consumption=12MWh place=Brno price=900 fee=100 with_vat=no")
    customer.say("events=rise rise_day=2027-02-01 new_price=1500")
    customer.bot.wait(days=40)
    # (12 × (1500 + 369.11 + 4.06) + 12 × (100 + 188.65)) × 1.21
    assert "31 390 Kč" in customer.say("?own_cost").text
