"""Which of several options a message picks: by its place in the row, or by words of its label."""

import re

from bot.language.reading import Reading
from bot.language.text import fold, tidy
from bot.language.values.quantities import quantities_in, unit_at
from bot.language.values.references import Reference
from bot.language.vocabulary import FILLER
from bot.records.commands import Context
from pricing import Unit

_WORD = re.compile(r"[a-z]+\d?|\d+(?:[.,]\d+)?")
_THOUSANDS = re.compile(r"(?<=\d) (?=\d{3}\b)")
_LONGEST_CHOICE = 80
_ANSWERS = {"yes", "no", "dont_know"}
_POINTING = """
ta ten tu tou toho ty tech tuhle tenhle ti dej dejte dam beru vezmu vem volim vybiram chci chceme
moznost moznosti varianta variantu volba volbu nabidka nabidku nabidce misto miste poradi radsi
ukaz ukazte rozepis rozepiste otevri pocitej pocitejte mi stoji vyjde zajima the one please
"""
_AROUND = FILLER - {"ano", "ne", "nevim", "jen"} | frozenset(_POINTING.split())


def option_picked(reading: Reading, context: Context) -> int | None:
    """The option whose label was typed whole or, if nothing else is asked, that alone fits."""
    plain = reading.found.unread.plain
    if not context.options or len(plain) > _LONGEST_CHOICE:
        return None
    labels = [fold(tidy(label)) for label in context.options]
    options = [_words(label) for label in labels]
    if (said := _words(plain)) and said in options:
        return options.index(said)
    questioned = context.asked not in {"", "confirm"}
    if "?" in plain or not (telling := _telling(plain)):
        return None
    if reading.meaning.wants and not questioned:
        return None
    values = [value.parsed for value in reading.found.values]
    if questioned and len(telling) == len(values) == 1 and isinstance(values[0], Reference):
        places = [place for place in values[0].places if place < len(options)]
        if places:
            return places[0] % len(options)
    if unit := _unit_alone(reading.found.message.plain):
        fitting = [i for i, label in enumerate(labels) if _has_unit(label, unit)]
    elif values or reading.found.place or not reading.meaning.said.isdisjoint(_ANSWERS):
        return None
    else:
        fitting = [i for i, words in enumerate(options) if all(_among(w, words) for w in telling)]
    return fitting[0] if len(fitting) == 1 else None


def _unit_alone(plain: str) -> Unit | None:
    """As in "to je v kubících"."""
    telling = [word for word in _telling(plain) if word not in {"ano", "ne", "myslim", "jsou"}]
    found = unit_at(telling[0], 0) if len(telling) == 1 else None
    return found[0] if found else None


def _has_unit(label: str, unit: Unit) -> bool:
    return any(quantity.unit is unit for quantity in quantities_in(label))


def _words(plain: str) -> list[str]:
    return _WORD.findall(_THOUSANDS.sub("", plain))


def _telling(plain: str) -> list[str]:
    return [word for word in _words(plain) if word not in _AROUND]


def _among(word: str, option: list[str]) -> bool:
    """Words of five letters or more may differ in their ending."""
    if len(word) < 5 or not word.isalpha():
        return word in option
    stem = word[: max(4, len(word) - 2)]
    return any(each.startswith(stem) for each in option)
