"""One message in, its facts out. Each reader takes its words away from those that follow.

A reading pauses after each large reader, so that many messages can go through one reader while its
rules are in the processor's cache.
"""

import re
from collections.abc import Generator, Iterable
from dataclasses import fields, replace
from datetime import date
from itertools import islice
from typing import TypeVar

from bot.language import numbers
from bot.language.amounts.facts import Doubt, DoubtfulFigure, Figure
from bot.language.amounts.quantities import take_noise
from bot.language.choices import ordinal_in
from bot.language.contract.suppliers import take_suppliers
from bot.language.denials import denied_in
from bot.language.expecting import Expecting
from bot.language.facts import Facts, NamedSupplier, Role
from bot.language.meaning import reading as meaning
from bot.language.meaning.facts import Meaning
from bot.language.places import reading as places
from bot.language.places.facts import DoubtfulPlace, Place
from bot.language.position.particulars import with_particulars
from bot.language.position.reading import told_in
from bot.language.relevance import is_on_topic
from bot.language.safety import judging as safety
from bot.language.text import Message, words
from bot.language.tongue import language_of
from bot.language.values import Numbers
from pricing import Supplier, Term

_VALUES = tuple(field.name for field in fields(Numbers))
_NOTHING = Numbers()
_BETWEEN_HOMES = re.compile(r"[;\n]|[,.] | (?:a|and|plus) ")
_WISH = words(r"ch[ct]\w+|hled\w+|radsi|radeji|ukaz\w*|zajima\w*|nabid\w+|jen|pouze")
_MOST_SPLITS = 12
_LONGEST_PAIR = 400

T = TypeVar("T")
Steps = Generator[None, None, T]


def understand(
    text: str,
    today: date,
    expecting: Expecting | None,
    suppliers: tuple[Supplier, ...],
    recent: str | None,
) -> Facts:
    return _finished(_facts(text, today, expecting, suppliers, recent))


def understand_all(
    texts: Iterable[str], today: date, suppliers: tuple[Supplier, ...]
) -> dict[str, Facts]:
    understood = {}
    unfinished = {text: _facts(text, today, None, suppliers, None) for text in texts}
    while unfinished:
        for text, steps in list(unfinished.items()):
            try:
                next(steps)
            except StopIteration as end:
                understood[text] = end.value
                del unfinished[text]
            except Exception:
                del unfinished[text]
    return understood


def _finished(steps: Steps[T]) -> T:
    while True:
        try:
            next(steps)
        except StopIteration as end:
            result: T = end.value
            return result


def _facts(
    text: str,
    today: date,
    expecting: Expecting | None,
    suppliers: tuple[Supplier, ...],
    recent: str | None,
) -> Steps[Facts]:
    message = Message(text)
    values, named, place = yield from _values(message, today, expecting, suppliers)
    yield
    language = language_of(message.raw)
    danger = safety.danger_in(message, language)
    yield
    meant = meaning.meaning_of(
        message, expecting, values, recent=recent, has_place=bool(place), has_supplier=bool(named)
    )
    values = meaning.apart_from(meant, values)
    yield
    ordinal = ordinal_in(message.plain)
    if (homes := _two_homes(message, values, today)) or not is_on_topic(
        message, values, place, expecting, language
    ):
        values, place = replace(values, figure=None), None
    elif expecting is Expecting.PLACE and not (place or named or ordinal is not None):
        silent = replace(meant, guesses=()) == Meaning() and values == _NOTHING
        place = places.unknown_place(message) if silent else None
    facts = Facts(
        **{name: getattr(values, name) for name in _VALUES},
        danger=danger,
        language=language,
        place=place,
        homes=homes,
        suppliers=named,
        denied=denied_in(message.plain),
        told=told_in(message, meant.topic, today, asked=expecting is Expecting.DAY),
        meaning=meant,
        ordinal=ordinal,
        asks="?" in message.plain,
        wording=message.plain,
    )
    return with_particulars(facts, message, today)


def _values(
    message: Message, today: date, expecting: Expecting | None, suppliers: tuple[Supplier, ...]
) -> Steps[tuple[Numbers, tuple[NamedSupplier, ...], Place | DoubtfulPlace | None]]:
    codes = places.take_codes(message)
    take_noise(message)
    named = take_suppliers(message, suppliers)
    yield
    values, postcodes = numbers.read(message, today, expecting)
    if values.term and Role.OWN in dict(named).values() and not _WISH.search(message.plain):
        # The term of the contract that they have, and no filter.
        terms = replace(values.terms, not_fixed=values.term is Term.NONE)
        values = replace(values, term=None, terms=terms)
    yield
    place = places.take_place(message, codes, postcodes, asked=expecting is Expecting.PLACE)
    return values, named, place


def _two_homes(message: Message, values: Numbers, today: date) -> tuple[tuple[Figure, Place], ...]:
    """Two figures are two homes where the text parts into halves, each with its own place."""
    several = isinstance(values.figure, DoubtfulFigure) and values.figure.doubt is Doubt.SEVERAL
    if not several or len(message.raw) > _LONGEST_PAIR:
        return ()
    pairings = set()
    for gap in islice(_BETWEEN_HOMES.finditer(message.plain), _MOST_SPLITS):
        first = _home(message.raw[: gap.start()], today)
        second = first and _home(message.raw[gap.end() :], today)
        if first and second and first[1] != second[1]:
            pairings.add((first, second))
    return pairings.pop() if len(pairings) == 1 else ()


def _home(text: str, today: date) -> tuple[Figure, Place] | None:
    values, _, place = _finished(_values(Message(text), today, None, ()))
    figure = values.figure
    return (figure, place) if isinstance(figure, Figure) and isinstance(place, Place) else None


def warm_up() -> None:
    places.warm_up()
    meaning.warm_up()
    safety.warm_up()
