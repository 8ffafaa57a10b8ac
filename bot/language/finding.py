"""Runs every parser over a message and lists what they found, in the order of the text.

The parsers find too much on purpose ("ročně za rok", "první"): the model of roles sorts it out.
"""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum

from bot.language.places import reading as places
from bot.language.places.codes import ASKS_PLACE, take_postcodes
from bot.language.places.facts import DoubtfulPlace, Place
from bot.language.places.mentions import Mention
from bot.language.text import TAKEN, Message, words
from bot.language.values.dates import Day, take_dates
from bot.language.values.days import NamedDay, named_days_in
from bot.language.values.durations import Duration, adjectives_in, durations_in
from bot.language.values.glossary import Glossed, glossed
from bot.language.values.numerals import Number
from bot.language.values.products import ProductName, take_products
from bot.language.values.quantities import (
    Measure,
    Quantity,
    quantities_in,
    take_layouts,
    take_noise,
)
from bot.language.values.references import Reference, references_in
from bot.language.values.shares import Share, shares_in
from bot.language.values.suppliers import take_suppliers
from pricing import Supplier

# More numbers than this are a pasted table, of which only the amounts of gas are read.
MOST_VALUES = 24
# No price has six digits, so "990 120" is a price and a fee.
_PRICE_AND_FEE = re.compile(r"(?<=\d{3}) (?=\d{3}\b)")
_PEOPLE = words(
    r"(?P<n1>sama?|jen ja)|(?P<n2>dvouclen\w+|(?:s|ja a) (?:manzel|partner|pritel)\w+(?! a)"
    r"|s (?:zenou|muzem)(?! a))|(?P<n3>triclen\w+)|(?P<n4>ctyrclen\w+)|(?P<n5>peticlen\w+)"
    r"|(?P<n6>sesticlen\w+)|(?P<child1>(?<= a )dite)"
)


class Shape(StrEnum):
    """What a value looks like, which limits what it can be."""

    GAS = "gas"
    MONEY = "money"
    UNIT_PRICE = "unitprice"
    NUMBER = "number"
    FLOOR = "floor"
    LAYOUT = "layout"
    PEOPLE = "people"
    THINGS = "things"
    SHARE = "share"
    LENGTH = "length"
    DAY = "day"
    SUPPLIER = "supplier"
    PRODUCT = "product"
    REFERENCE = "reference"


_SHAPES = {
    Measure.GAS: Shape.GAS,
    Measure.MONEY: Shape.MONEY,
    Measure.BARE: Shape.NUMBER,
    Measure.FLOOR: Shape.FLOOR,
    Measure.PEOPLE: Shape.PEOPLE,
}
Parsed = Quantity | Share | Duration | Day | NamedDay | ProductName | Reference | str


@dataclass(frozen=True, slots=True, eq=False)
class Value:
    """A value found in a message, with its span.

    `parsed` is a supplier's legal name, a layout's text, or what its parser returns.
    """

    shape: Shape
    start: int
    end: int
    parsed: Parsed


@dataclass(frozen=True, slots=True)
class Found:
    """Positions are those of `message`, which is in Czech. Its numbers are not yet taken.

    `unread` is the original message less all values and places.
    """

    message: Glossed
    unread: Message
    values: list[Value]
    quantities: list[Quantity]
    place: Place | DoubtfulPlace | None
    place_spans: list[tuple[int, int]]


def find_values(
    text: str, after: str, suppliers: tuple[Supplier, ...], products: tuple[str, ...]
) -> Found:
    """Run every parser on a message.

    `after` is what the bot showed last, which decides whether a bare word may be a place.
    """
    original = Message(text)
    codes = places.take_codes(original)
    place_spans = _taken(original)
    take_noise(original)
    layouts = take_layouts(original)
    names = take_suppliers(original, suppliers)
    named: list[tuple[Shape, int, int, Parsed]] = [
        *((Shape.LAYOUT, start, end, original.plain[start:end]) for start, end in layouts),
        *((Shape.SUPPLIER, start, end, name) for (start, end), name in names.items()),
    ]
    message = glossed(original)
    values = [
        Value(shape, message.position(start), message.position(end), parsed)
        for shape, start, end, parsed in named
    ]
    values += [Value(Shape.DAY, day.start, day.end, day) for day in take_dates(message)]
    values += [Value(Shape.PRODUCT, p.start, p.end, p) for p in take_products(message, products)]
    if after == "ask:price":
        message.rest = _PRICE_AND_FEE.sub(";", message.rest)
    postcodes = take_postcodes(message, after)
    quantities = quantities_in(message.rest)
    crowded = len(quantities) + len(values) > MOST_VALUES
    if crowded:
        values = [_of_quantity(each) for each in quantities if each.measure is Measure.GAS]
    else:
        values += _in_the_rest(message, quantities)
    values = sorted(values, key=lambda value: value.start)[:MOST_VALUES]

    message.take_from(original)
    for each in quantities:
        # A small number in words may be a village, or no number at all.
        if each.value >= 10 or each.unit or not each.number.in_words:
            original.take(*message.origin(each.start, each.end))
    for value in values:
        if value.shape in {Shape.DAY, Shape.LENGTH, Shape.SHARE}:
            original.take(*message.origin(value.start, value.end))
    postcodes = [_in_original(message, code) for code in postcodes]
    place, spans = places.take_place(original, codes, postcodes, asked=after == ASKS_PLACE)
    spans = [(message.position(start), message.position(end)) for start, end in place_spans + spans]
    values = [value for value in values if not _overlaps(value, spans)]
    if crowded:
        quantities = [each for each in quantities if each.measure is Measure.GAS][:MOST_VALUES]
    return Found(message, original, values, quantities, place, spans)


def _in_original(message: Glossed, code: Mention) -> Mention:
    start, end = message.origin(code.start, code.end)
    return replace(code, start=start, end=end)


def _taken(message: Message) -> list[tuple[int, int]]:
    return [found.span() for found in re.finditer(f"{TAKEN}+", message.rest)]


def _overlaps(value: Value, spans: list[tuple[int, int]]) -> bool:
    return any(start < value.end and value.start < end for start, end in spans)


def _in_the_rest(message: Message, quantities: list[Quantity]) -> list[Value]:
    """Where two overlap, the one listed first is kept."""
    numbers = [_of_quantity(each) for each in quantities]
    lengths = adjectives_in(message.rest) + durations_in(message.rest)
    candidates = [
        *(each for each in numbers if each.shape in {Shape.GAS, Shape.MONEY, Shape.UNIT_PRICE}),
        *(Value(Shape.DAY, day.start, day.end, day) for day in named_days_in(message)),
        *(Value(Shape.LENGTH, d.count_start, d.end, d) for d in lengths),
        *(Value(Shape.SHARE, s.start, s.end, s) for s in shares_in(message, quantities)),
        *(each for each in numbers if each.shape is not Shape.NUMBER or each.end - each.start > 3),
        *(Value(Shape.REFERENCE, r.start, r.end, r) for r in references_in(message)),
        *numbers,
        *map(_of_people, _PEOPLE.finditer(message.rest, 0, 1000)),
    ]
    kept: list[Value] = []
    spans: list[tuple[int, int]] = []
    for value in candidates:
        if not _overlaps(value, spans):
            kept.append(value)
            spans.append((value.start, value.end))
    return kept


def _of_quantity(quantity: Quantity) -> Value:
    shape = _SHAPES.get(quantity.measure, Shape.THINGS)
    if shape is Shape.MONEY and quantity.unit:
        shape = Shape.UNIT_PRICE
    return Value(shape, quantity.start, quantity.end, quantity)


def _of_people(found: re.Match[str]) -> Value:
    number = Number(Decimal(str(found.lastgroup)[-1]), *found.span(), in_words=True)
    return _of_quantity(Quantity(number, Measure.PEOPLE, found.end()))
