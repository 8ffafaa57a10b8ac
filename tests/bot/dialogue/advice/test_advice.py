"""Advice with commands and no language. In conversations.txt:

    # a new conversation    @ 2027-01-07   move to that day    > a turn, as in scripts.py
    = words that the reply has             ! words that it has not

Amounts and days were worked out from the price lists and a calendar, apart from the code.
"""

import re
from datetime import date, timedelta
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.bot.dialogue.advice.scripts import Conversation

SEEDED = settings(max_examples=60, derandomize=True, deadline=None)
DAY = r"(\d+\. \d+\. \d{4})"
TODAYS = st.dates(date(2026, 12, 1), date(2027, 4, 30))


def conversations():
    text = (Path(__file__).parent / "conversations.txt").read_text(encoding="utf-8")
    for block in f"\n{text}".split("\n# ")[1:]:
        title, *lines = filter(None, block.splitlines())
        yield pytest.param(lines, id=title.partition(":")[0])


@pytest.mark.parametrize("lines", list(conversations()))
def test_conversation(lines):
    conversation, reply = Conversation(), ""
    for line in lines:
        mark, rest = line[0], line[1:].strip()
        if mark == ">":
            reply = conversation.say(rest)
        elif mark == "@":
            conversation.today = rest
        else:
            assert (rest in reply) is {"=": True, "!": False}[mark], f"{line}\n\n{reply}"


@SEEDED
@given(
    today=TODAYS,
    days=st.integers(25, 400),
    told=st.sampled_from(
        [
            "contract open_ended",
            "contract open_ended; notice_period 45d",
            "contract spot",
            "contract term; end {}",
            "contract open_ended; events rise; rise_day {}",
            "events moving_out; moving_day {}",
        ]
    ),
)
def test_the_letters_dates_are_the_advices(today, days, told):
    conversation = Conversation(str(today))
    advice = conversation.say(f"{told.format(today + timedelta(min(days, 360)))}; ?deadline")
    letter = conversation.say("?letter")
    deadline, ends = re.search(rf"(?:do|a) {DAY}[^\n]*?skončí {DAY}", advice).groups()
    assert re.search(rf"do {DAY}", letter)[1] == deadline
    assert re.search(rf"(?:skončí|účinná ke dni|tedy k) {DAY}", letter)[1] == ends


@SEEDED
@given(today=TODAYS, price=st.integers(1000, 1400))
def test_no_verdict_to_switch_rests_on_one_old_list(today, price):
    """The lists were seen on 21 November, and the second costs 1 150 Kč/MWh or so."""
    told = f"consumption 12; place Brno; price {price}; fee 135; with_vat false"
    reply = Conversation(str(today)).say(f"{told}; contract open_ended; ?verdict worth")
    age = (today - date(2026, 11, 21)).days
    if age > 90 or (age > 30 and price < 1140):
        assert not reply.startswith("Ano")
    elif price > 1200:
        assert reply.startswith("Ano")


def test_a_rise_replaces_the_price_once_it_has_come():
    conversation = Conversation()
    conversation.say("consumption 12; place Brno; price 900; fee 100; with_vat false")
    conversation.say("events rise; rise_day 2027-02-01; new_price 1500")
    conversation.today = "2027-02-02"
    # (12 × (1500 + 369.11 + 4.06) + 12 × (100 + 188.65)) × 1.21
    assert "31 390 Kč" in conversation.say("?own_cost")
