"""Every line of numbers/*.txt: `[question just asked] message => key=value; key=value`.

Whatever is not listed must be unsaid, except the keys in OPTIONAL, checked only where given.
"""

import re
from dataclasses import fields
from datetime import date
from pathlib import Path

import pytest

from bot.language import numbers
from bot.language.amounts.facts import DoubtfulFigure, Figure
from bot.language.amounts.quantities import take_noise
from bot.language.expecting import Expecting
from bot.language.text import Message

TODAY = date(2026, 12, 21)
OPTIONAL = {"options", "mentioned", "number", "flat", "when", "price_unit"}
OPTIONAL |= {"cooking", "hot_water", "heating"}


def read(text, expecting=None):
    message = Message(text)
    take_noise(message)
    return numbers.read(message, TODAY, expecting and Expecting(expecting))[0]


def amount(consumption):
    return f"{consumption.amount} {consumption.unit}"


def said(record):
    blank = type(record)()
    values = {field.name: getattr(record, field.name) for field in fields(record)}
    return {name: value for name, value in values.items() if value != getattr(blank, name)}


def described(found):
    keys = said(found) | said(found.home) | said(found.terms)
    keys.pop("home", None)
    keys.pop("terms", None)
    match keys.pop("figure", None):
        case Figure(consumption):
            keys["gas"] = amount(consumption)
        case DoubtfulFigure(doubt, options):
            keys |= {"doubt": doubt, "options": ", ".join(map(amount, options))}
    if found.mentioned:
        keys["mentioned"] = amount(found.mentioned)
    if found.change:
        keys["change"] = f"{found.change.factor:.2f}" + " lasting" * found.change.lasting
    if found.when:
        keys["when"] = " ".join(dict.fromkeys(map(str, (found.when.past, found.when.coming))))
    if aim := found.target:
        keys["target"] = f"{aim.amount} {aim.unit or 'a year'}" + " net" * (not aim.with_vat)
    if found.price_move:
        keys["price_move"] = f"{found.price_move:.2f}"
    if found.present:
        keys["present"] = found.present.price
    return {key: str(value) for key, value in keys.items()}


def cases():
    for path in sorted((Path(__file__).parent / "numbers").glob("*.txt")):
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if line and not line.startswith("#"):
                asked, text, facts = re.fullmatch(r"(?:\[(\w+)\] )?(.*) =>(.*)", line).groups()
                expected = dict(fact.strip().split("=") for fact in facts.split(";") if fact)
                yield pytest.param(asked, text, expected, id=f"{path.stem}:{number}")


@pytest.mark.parametrize(("asked", "text", "expected"), list(cases()))
def test_numbers(asked, text, expected):
    found = described(read(text, asked))
    checked = {key: found[key] for key in found if key in expected or key not in OPTIONAL}
    assert checked == expected, text
