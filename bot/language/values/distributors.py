"""A distributor's present or former name in a text."""

import re
from collections.abc import Iterator

from bot.language.text import words
from pricing import Area
from tariffs.places.networks import NAMES

_RULE = words("|".join(f"(?P<{area.name}>{'|'.join(names)})" for area, names in NAMES.items()))


def distributors_in(plain: str) -> Iterator[tuple[Area, re.Match[str]]]:
    for found in _RULE.finditer(plain):
        yield Area[str(found.lastgroup)], found


def without_distributors(plain: str) -> str:
    return _RULE.sub(lambda found: " " * len(found[0]), plain)
