"""Every line of cases/*.txt: `[question just asked] message => fact; fact`.

A fact is `1200 m3`, an area, `?doubt`, `!emergency` or `key=value`. Whatever is not listed must be
absent, except the keys in OPTIONAL, which are checked only where they are given.
"""

import re
from datetime import date
from pathlib import Path

import pytest

from bot.language import (
    DoubtfulFigure,
    DoubtfulPlace,
    Expecting,
    Figure,
    Intent,
    Place,
    PlaceDoubt,
    emergency_in,
    understand,
)

TODAY = date(2026, 12, 21)
OPTIONAL = {"intents", "topic", "options", "origin", "uses", "people", "floor", "price", "per"}
ACTING = {"human", "watch", "unwatch", "erase", "cancel", "yes", "no"}


def cases():
    for path in sorted((Path(__file__).parent / "cases").glob("*.txt")):
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if line and not line.startswith("#"):
                asked, text, facts = re.fullmatch(r"(?:\[(\w+)\] )?(.*) =>(.*)", line).groups()
                expected = {fact.strip() for fact in facts.split(";")} - {""}
                text = text.replace("\\n", "\n")
                yield pytest.param(asked, text, expected, id=f"{path.stem}:{number}")


def amount(consumption):
    return f"{consumption.amount} {consumption.unit}"


def figure_and_place(facts):
    match facts.figure:
        case Figure(consumption, origin):
            yield from (amount(consumption), f"origin={origin}")
        case DoubtfulFigure(doubt, options):
            yield from (f"?{doubt}", "options=" + ", ".join(map(amount, options)))
    match facts.place:
        case Place(area):
            yield str(area)
        case DoubtfulPlace(doubt):
            yield "?several_places" if doubt is PlaceDoubt.SEVERAL else f"?{doubt}"


def emergency_of(facts):
    return facts.danger.kind if facts.danger and facts.danger.sure else None


def described(facts):
    home, terms = facts.home, facts.terms
    uses = {use: getattr(home, use) for use in ("cooking", "hot_water", "heating")}
    keys = {
        "intents": " ".join(sorted(facts.intents)),
        "topic": facts.topic,
        "uses": " ".join("-" * (not on) + use for use, on in uses.items() if on is not None),
        "people": home.people,
        "floor": home.floor_m2,
        "factor": facts.factor,
        "ztp": facts.ztp,
        "business": facts.business,
        "term": facts.term,
        "price": terms.price,
        "per": terms.price_unit,
        "fee": terms.fee,
        "vat": terms.with_vat,
        "deposit": terms.deposit,
        "until": terms.fixed_until,
        "threshold": facts.threshold,
        "unit": facts.bare_unit,
    }
    said = {f"{key}={value}" for key, value in keys.items() if value is not None}
    return said | set(figure_and_place(facts)) | ({f"!{emergency_of(facts)}"} - {"!None"})


@pytest.mark.parametrize(("asked", "text", "expected"), list(cases()))
def test_message(asked, text, expected):
    facts = understand(text, today=TODAY, expecting=asked and Expecting(asked))
    unchecked = OPTIONAL - {fact.partition("=")[0] for fact in expected}
    found = {fact for fact in described(facts) if fact.partition("=")[0] not in unchecked}
    assert found == expected, text
    assert emergency_in(text) == emergency_of(facts)
    if "intents" in unchecked:
        assert not facts.intents & set(map(Intent, ACTING)), text
