"""No text raises, and whatever is called a figure can be priced."""

import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.language import DoubtfulPlace, find_place
from bot.records.commands import Tell, Unsure
from bot.records.values import Gas
from pricing import Area, Household
from pricing.household import usage_of
from tests.bot.language.support import understood

ROOT = Path(__file__).resolve().parents[3]
seeded = settings(derandomize=True, max_examples=500, deadline=None, database=None)

PIECES = (
    "0|1|4|12|1200|0,0|1.200|39001|999999999999|29.2.|1.1.2026|31.12.1900|00/00|leden|půl|tisíc|set"
    "|a|až|ne|ale|od|do|za|u|v|m3|kWh|MWh|Kč|m2|osoby|roky|měsíců|měsíčně|stav|fixace|záloha|koeficient"
    "|Praha|Lhota|Vysočina|Bratislava|Xyzov|PSČ|GasNet|27ZG|vody|elektřina|cítím|plyn|,|.|-|/|\n|İ|٣|😀"
    "|včera|pátek|konce|roku|třetinu|%|krát|ten druhý|ČEZ|Optimal|kdyby|9999|31.|před|let|pod|eur"
)
soup = st.lists(
    st.tuples(st.sampled_from(PIECES.split("|")), st.sampled_from([" ", " ", ""])), max_size=14
)
texts = st.one_of(st.text(max_size=200), soup.map(lambda parts: "".join(map("".join, parts))))


ASKED = "consumption place price fee end signed_day people penalty target notice_period confirm"
SHOWN = ("", "quote", "offers", "topic:tenant", *(f"quote?{fact}" for fact in ASKED.split()))


def check(text, shown=""):
    meant = understood(text, shown)
    assert len(meant.guesses) <= 3
    doubts = [command for command in meant.commands if isinstance(command, Unsure)]
    assert all(len(doubt.options) <= 4 for doubt in doubts)
    offered = [each for doubt in doubts for option in doubt.options for each in option.commands]
    for command in (*meant.commands, *offered):
        if isinstance(command, Tell) and command.fact == "consumption":
            consumption = Gas.model_validate(command.value).consumption
            assert usage_of(Household(consumption, Area.GASNET)).mwh <= 630
    place = find_place(text)
    assert not isinstance(place, DoubtfulPlace) or len(place.options) <= 4


@seeded
@given(texts, st.sampled_from(SHOWN))
def test_any_text_is_read(text, shown):
    check(text, shown)


@pytest.mark.parametrize(
    "piece", ["1", "1 ", "1,", "sto", "12 m3 ", "Lhota u ", "ano ", "1.1. ", " "]
)
def test_the_longest_message_is_read(piece):
    check((piece * 4096)[:4096])


def test_importing_loads_no_rules_or_tables():
    code = "import sys, bot.language; print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, check=True)
    loaded = [name for name in run.stdout.decode().split() if name.startswith("bot.language.")]
    assert not {name.rpartition(".")[2] for name in loaded} & {"reading", "finding", "model"}
