"""What the writer takes back: "ne 12 ale 14", "1200 kWh, teda kubíků", "dřív 2000, teď 1200"."""

import re
from dataclasses import replace

from bot.language.text import Message, clause_around, words
from bot.language.values.quantities import UNIT, Quantity, unit_at
from bot.language.vocabulary import CORRECTS, SORRY

_RETRACTED = re.compile(
    r"\b(?:ne|nikoliv?|neni to|neni|nemame?|nebylo to|(?:na)?misto|(?:na)?psala? jsem|nie)"
    r"(?: tech)? $"
)
_DENIED = re.compile(r"\b(?:nemame?|neni to|nikoliv?) $")
# A new boiler changes the consumption, but a new meter only parts it in two.
WORKS = r"(?:zatepl|rekonstr|vymen\w+ (?:kot|ok|top|star\w+ (?:kot|ok)))\w+"
_PAST = words(rf"driv\w*|predtim|puvodne|kdysi|byvalo|pred {WORKS}|soused\w*")
_NOW = words(r"ted|nyni|dnes\w*|aktualne|po (?:zatepl|rekonstr|vymen)\w+|my|ja|uz jen")
_OTHER_UNIT = re.compile(rf"[ ,.!-]+(?:(?:{SORRY}|tedy|ale)[ ,.:!-]+)+(?={UNIT}(?! ?\d))")


def standing(message: Message, amounts: list[Quantity]) -> list[Quantity]:
    """The amounts that are still meant; a correction inherits the unit of what it corrects."""
    plain = message.plain
    amounts = [_with_meant_unit(plain, amount) for amount in amounts]
    if len(amounts) == 1:
        return [] if _DENIED.search(message.before(amounts[0].start, 12)) else amounts
    kept: list[Quantity] = []
    for amount in amounts:
        if not kept:
            kept.append(amount)
            continue
        last = kept[-1]
        between = plain[last.end : amount.start]
        if _replaces(message, last, amount, between):
            kept[-1] = replace(amount, unit=amount.unit or last.unit)
        elif re.search(r"\b(?:a ne|nikoliv?|(?:na)?misto|driv\w*(?: \w+){0,3}) $", between):
            kept[-1] = replace(last, unit=last.unit or amount.unit)
        elif "z toho" in between and last.unit:
            continue
        elif between.endswith(" ne "):
            # "12 MWh, ne 14" can deny either figure.
            kept[-1] = replace(last, unit=last.unit or amount.unit)
            kept.append(replace(amount, unit=amount.unit or last.unit))
        else:
            kept.append(amount)
    return kept


def _replaces(message: Message, last: Quantity, amount: Quantity, between: str) -> bool:
    alike = amount.unit is not None or last.value / 20 <= amount.value <= last.value * 20
    if not alike:
        return False
    if _RETRACTED.search(message.before(last.start, 22)) or re.match(r" ne, ", between):
        return True
    if between == " na " and message.plain.endswith(("z ", "ze "), 0, last.start):
        return True
    if CORRECTS.search(between) and len(between) < 60:
        return True
    start, _ = clause_around(message.plain, last.start, last.end)
    return bool(_PAST.search(message.plain, start, last.start) and _NOW.search(between))


def _with_meant_unit(plain: str, amount: Quantity) -> Quantity:
    if (found := _OTHER_UNIT.match(plain, amount.end)) and (unit := unit_at(plain, found.end())):
        return replace(amount, unit=unit[0], end=unit[1])
    return amount
