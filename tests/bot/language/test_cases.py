"""Every line of cases/*.txt: `[last goal?fact asked] message => item; item`.

An item is `1200 m3`, an area, `?doubt`, `!emergency` or `key=value`, as `support.py` writes them.
All that are listed must be found, or offered where a sum is in doubt. Of those not listed, no
figure, day, place or doubt may be found, and nothing that has consequences.
"""

import re
from pathlib import Path

import pytest

from bot.records.commands import Unsure
from tests.bot.language.support import described, understood

CONSEQUENCES = re.compile(r"ask=(?:human|watch|unwatch|erase)|choose=.*")
UNCHECKED = re.compile(r"(?:options|origin|people|floor_area|term|for|offer|if:\w+)=.*")


def cases():
    for path in sorted((Path(__file__).parent / "cases").glob("*.txt")):
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if line and not line.startswith("#"):
                shown, text, items = re.fullmatch(r"(?:\[(\S+)\] )?(.*) =>(.*)", line).groups()
                expected = {item.strip() for item in items.split(";")} - {""}
                text = text.replace("\\n", "\n")
                yield pytest.param(shown or "", text, expected, id=f"{path.stem}:{number}")


def must_be_listed(item):
    key, _, value = item.partition("=")
    is_a_figure = value[:1].isdigit() and not UNCHECKED.fullmatch(item)
    return not _ or key == "unsure" or is_a_figure or CONSEQUENCES.fullmatch(item)


def offered(command):
    """A sum may be offered as a button instead of told. A consumption or a place may not."""
    if not isinstance(command, Unsure) or command.fact:
        return set()
    return {item for option in command.options for item in described(option.commands)}


def items_in(text, shown, expected):
    meant = understood(text, shown)
    if meant.danger and meant.danger.sure and f"!{meant.danger.kind}" in expected:
        # An alarm is all that such a message gets.
        return {f"!{meant.danger.kind}"} | (expected & set(described(meant.commands)))
    alarm = {f"!{meant.danger.kind}"} if meant.danger and meant.danger.sure else set()
    found = described(each for each in meant.commands if not offered(each) & expected)
    found = {*found, *(item for each in meant.commands for item in offered(each) & expected)}
    return alarm | {item for item in found if item in expected or must_be_listed(item)}


@pytest.mark.parametrize(("shown", "text", "expected"), list(cases()))
def test_message(shown, text, expected):
    assert items_in(text, shown, expected) == expected, text
