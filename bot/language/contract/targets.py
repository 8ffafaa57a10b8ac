"""What is asked of the price watch: the level to wait for, and when it will write."""

import re

from bot.language.amounts.likelihood import plainly
from bot.language.amounts.quantities import Measure, Quantity
from bot.language.contract.payments import ALL_IN, VAT
from bot.language.contract.sums import Cue, take_sums
from bot.language.text import Message, words
from pricing import Unit
from pricing.target import Target

_LEVEL = re.compile(
    r"\b(?:pod|(?:levnejsi|nizsi|min|mene) nez|(?:kles|spad|zlevn)\w+(?: \w+)? na)"
    r" (?:(?:asi|cca|tak|hranici|cenu) )*$"
)
_WAITS = words(
    r"(?:po)?hlid\w+|upozorn\w+|vedet|ozv\w+"
    r"|(?:az|kdyz|jakmile|pokud)(?: \w+){0,4} (?:bude|klesne|spadne|zlevni|pujde|dostane)"
)
_NOT_THE_PRICE = words(r"spotreb\w+|zaloh\w*|pokut\w+|elektr\w+|co kdyz")
_WHEN = words(r"kdy(?: \w+){0,3} (?:ozves|ozvete|upozorni(?:s|te)|(?:das|date)(?: \w+)? vedet)")
# With no unit or period said, the size tells what is meant.
_MOST_PER_KWH, _MOST_PER_MWH = 10, 2500


def asks_when_alerted(plain: str) -> bool:
    return "kdy" in plain and _WHEN.search(plain) is not None


def take_target(message: Message, quantities: list[Quantity], *, asked: bool) -> Target | None:
    """It is removed from `quantities`. When a threshold is `asked` for, "pod" is sign enough."""
    plain = message.plain
    sums = (each for each in quantities if each.measure in (Measure.MONEY, Measure.BARE))
    level = next((each for each in sums if _LEVEL.search(message.before(each.start, 40))), None)
    if level is None or not (asked or _WAITS.search(plain)):
        return None
    if _NOT_THE_PRICE.search(message.before(level.start, 40)):
        return None
    said = next(iter(take_sums(message, [level], asked=True)), None)
    if said is None or said.foreign or said.cue is Cue.FEE or said.value <= 0:
        return None
    quantities.remove(level)
    amount, unit = said.value, said.unit
    if unit not in (Unit.MWH, None):
        amount = level.number.other or amount
    elif unit is None and said.period and said.period.years:
        amount = round(amount * said.period.years.denominator / said.period.years.numerator, 2)
    elif unit is None and amount <= _MOST_PER_MWH:
        unit = Unit.KWH if amount <= _MOST_PER_KWH else Unit.MWH
    all_in = unit is Unit.M3 or bool(unit and ALL_IN.search(plain))
    vat = VAT.search(plain, level.end)
    return Target(plainly(amount), unit, all_in, not vat["net"] if vat else all_in or not unit)
