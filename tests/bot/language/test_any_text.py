"""No text raises, and whatever is called a figure can be priced."""

import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.language import (
    DoubtfulFigure,
    DoubtfulPlace,
    Expecting,
    Figure,
    find_place,
    reading,
    understand,
    understand_all,
)
from pricing import Area, Household
from pricing.household import usage_of

TODAY = date(2026, 12, 21)
ROOT = Path(__file__).resolve().parents[3]
seeded = settings(derandomize=True, max_examples=500, deadline=None, database=None)

PIECES = (
    "0|1|4|12|1200|0,0|1.200|39001|999999999999|29.2.|1.1.2026|31.12.1900|00/00|leden|půl|tisíc|set"
    "|a|až|ne|ale|od|do|za|u|v|m3|kWh|MWh|Kč|m2|osoby|roky|měsíců|měsíčně|stav|fixace|záloha|koeficient"
    "|Praha|Lhota|Vysočina|Bratislava|Xyzov|PSČ|GasNet|27ZG|vody|elektřina|cítím|plyn|,|.|-|/|\n|İ|٣|😀"
)
soup = st.lists(
    st.tuples(st.sampled_from(PIECES.split("|")), st.sampled_from([" ", " ", ""])), max_size=14
)
texts = st.one_of(st.text(max_size=200), soup.map(lambda parts: "".join(map("".join, parts))))


def check(text, expecting=None):
    facts = understand(text, today=TODAY, expecting=expecting)
    consumptions = []
    if isinstance(facts.figure, Figure):
        consumptions = [facts.figure.consumption]
    elif isinstance(facts.figure, DoubtfulFigure):
        consumptions = facts.figure.options
    assert len(consumptions) <= 4
    for consumption in consumptions:
        assert usage_of(Household(consumption, Area.GASNET)).mwh <= 630
    for place in (facts.place, find_place(text)):
        assert not isinstance(place, DoubtfulPlace) or len(place.options) <= 4


@seeded
@given(texts, st.none() | st.sampled_from(Expecting))
def test_any_text_is_read(text, expecting):
    check(text, expecting)


@pytest.mark.parametrize(
    "piece", ["1", "1 ", "1,", "sto", "12 m3 ", "Lhota u ", "ano ", "1.1. ", " "]
)
def test_the_longest_message_is_read(piece):
    check((piece * 4096)[:4096])


def test_importing_loads_no_rules_or_tables():
    code = "import sys, bot.language; print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, check=True)
    loaded = [name for name in run.stdout.decode().split() if name.startswith("bot.language.")]
    assert not {name.rpartition(".")[2] for name in loaded} & {"reading", "numbers", "model"}


@settings(seeded, max_examples=50)
@given(st.lists(texts, max_size=6))
def test_texts_read_together_say_what_each_says_alone(batch):
    alone = {text: understand(text, today=TODAY) for text in batch}
    assert understand_all(batch, today=TODAY) == alone


def test_a_text_that_fails_takes_no_other_with_it(monkeypatch):
    monkeypatch.setattr(reading, "ordinal_in", {"12 mwh": None}.__getitem__)
    assert list(understand_all(["Brno", "12 MWh"], today=TODAY)) == ["12 MWh"]
