"""A unit as an answer, or as what is asked for: "v kWh", "převeď 850 kubíků na MWh"."""

import re

from bot.language.amounts.quantities import UNIT, Measure, Quantity, unit_at
from bot.language.text import Message, clause_around
from pricing import Unit

_ALONE = re.compile(
    r"\W*(?:(?:v|ve|to|je|jsou|byly|myslim|myslel\w* jsem|samozrejme|asi|ano|jo|ne|pardon|teda"
    rf"|jasne|ty)\W+)*(?:({UNIT}|kilowat\w+ hodin\w*)|kc|korun\w*|penize)"
    r"(?:\W+(?:za rok|rocne|plynu|prosim|samozrejme))*\W*"
)
_LONGEST_ANSWER = 50
_ASKED = re.compile(
    rf"\b(?:na|ve?|do|za|kolik(?: [a-z§]+){{0,4}}?|stoji|cena|jed(?:en|n\w+)|t[ea]n?) (?:kc ?/ ?)?"
    rf"(?P<unit>{UNIT})"
)
_PRICED = re.compile(r"\b(?:stoji|za|vyjde|cena)(?: na)? $")
_COSTS = re.compile(r"(?: plynu)?(?: \w+)? (?:stoji|vyjde|vychazi|je kolik)")
_OF_THE_HOME = re.compile(r"spotreb|spal|protop|\bmame?\b|rocn|za rok")


def bare_unit(plain: str) -> Unit | str | None:
    """The unit that is the whole message, or "kc" where it says that crowns were meant."""
    if len(plain) >= _LONGEST_ANSWER or not (found := _ALONE.fullmatch(plain)):
        return None
    unit = unit_at(found[1], 0) if found[1] else None
    return unit[0] if unit else "kc"


def take_wanted_unit(message: Message, quantities: list[Quantity]) -> Unit | None:
    """An amount that is only there to be converted or priced is removed from `quantities`."""
    plain = message.plain
    amounts = [quantity for quantity in quantities if quantity.measure is Measure.GAS]
    wanted, aside = None, []
    for found in _ASKED.finditer(message.rest):
        unit = unit_at(plain, found.start("unit"))
        if unit is None or any(_is_its_unit(amount, found, unit[0]) for amount in amounts):
            continue
        wanted = unit[0]
        start, end = clause_around(plain, *found.span())
        if not _OF_THE_HOME.search(plain, start, end):
            aside += [a for a in amounts if start <= a.start < end and a.unit is not wanted]
    for amount in amounts:
        if amount.value == 1 and (
            _PRICED.search(message.before(amount.start, 12)) or _COSTS.match(plain, amount.end)
        ):
            aside.append(amount)
            wanted = wanted or amount.unit
    quantities[:] = [quantity for quantity in quantities if quantity not in aside]
    return wanted


def _is_its_unit(amount: Quantity, found: re.Match[str], unit: Unit) -> bool:
    """The unit may also stand first, as in "spotřeba v kWh: 16200"."""
    leads = amount.unit is unit and amount.end == amount.number.end
    return amount.end == found.end() or (leads and 0 < amount.start - found.end() < 20)
