"""Which amounts are gas, and which are electricity, water, firewood or a boiler's output."""

import re

from bot.language.text import Message, clause_around, words
from bot.language.values.quantities import Measure, Quantity
from bot.language.vocabulary import ELECTRICITY, GAS
from pricing import Unit

_MATTER = (
    r"vod[ay]|vodu|vode|vodn[eo]\w*|stocn\w+|vodomer\w*|drev[oa]|drivi|uhli|pelet\w*|beton\w*"
    r"|bazen\w*|sterk\w*|studene(?= a |,| \d|$)|tepl[ae](?= \d)"
)
_COMMODITY = words(rf"(?P<gas>{GAS})|(?P<power>{ELECTRICITY})|(?P<matter>{_MATTER})")
# "ohřev vody" is a use of gas, and "vaříme na elektřině" does not say whose figure follows.
_WATER_AS_USE = re.compile(
    r"(?:tepl|ohr[ei]|top[ei]|var[ei]|kot|karm|odolen|dobr|libk)\w*(?:[ ,+/]+\w+){0,2}[ ,+/]+$"
    r"|\bna $"
)
_ASIDE = re.compile(
    r"(?:\b(?:var\w+|ohriv\w+|sporak\w*|bojler\w*)(?: \w+){0,2}|\b(?:ne|nikoli\w?|bez)) $"
)
_SET_ASIDE = re.compile(r"(?: \w+){0,2} (?:ne(?:zajim|res|chci)|zvlast|jinde|separat)")
_BREAK = re.compile(r"[;!?\n]|[,.](?!\d)| a | i | ale ")
_OUTPUT = words(r"kot(?:el|le|li|lem)|vykon\w*|karm\w+|kamna|topidl\w+|prikon\w*")
_BOILER_KW = 150
_BOTTLED = words(r"propan\w*|lpg")


def is_output(message: Message, amount: Quantity) -> bool:
    """People write kW for kWh, but "kotel 24 kW" means what it says."""
    typed = message.plain[amount.number.end : amount.end]
    if amount.unit is not Unit.KWH or "h" in typed or amount.value > _BOILER_KW:
        return False
    return bool(_OUTPUT.search(message.plain))


def of_gas(message: Message, amounts: list[Quantity]) -> list[Quantity]:
    plain = message.plain
    named = [
        found
        for found in _COMMODITY.finditer(plain)
        if not _ASIDE.search(message.before(found.start(), 30))
        and not _is_water_as_use(message, found)
    ]
    if all(found.lastgroup == "gas" for found in named):
        return amounts
    kept, unowned = [], []
    since = 0
    for i, amount in enumerate(amounts):
        until = amounts[i + 1].start if i + 1 < len(amounts) else len(plain)
        fitting = [found for found in named if _can_be(found, amount)]
        owner = _owner(plain, amount, [f for f in fitting if since <= f.start() < until])
        if owner is None and fitting and not any(f.lastgroup == "gas" for f in named):
            # "elektřina, Brno, 3500 kWh"; a stove that burns wood says nothing of this figure.
            owner = next((f for f in fitting if _is_the_subject(plain, f)), None)
            owner = owner if amount.measure is Measure.BARE or len(amounts) == 1 else None
        if owner is None:
            unowned.append(amount)
        elif owner.lastgroup == "gas":
            kept.append(amount)
        since = max(amount.end, owner.end() if owner else 0)
    if any(amount.unit for amount in kept):
        unowned = [amount for amount in unowned if not amount.unit]
    return sorted(kept + unowned, key=lambda amount: amount.start)


def counts_something_else(message: Message, quantities: list[Quantity]) -> bool:
    """Whether there is an amount, and it is one of water, electricity or propane."""
    amounts = [quantity for quantity in quantities if quantity.measure is Measure.GAS]
    if amounts:
        return not of_gas(message, amounts)
    return bool(quantities and _BOTTLED.search(message.plain))


def includes_power(message: Message, start: int, end: int) -> bool:
    """Whether the clause of a sum says that it pays for electricity."""
    named = _COMMODITY.finditer(message.plain, *clause_around(message.plain, start, end))
    return any(
        _is_the_subject(message.plain, found)
        and not _ASIDE.search(message.before(found.start(), 30))
        for found in named
    )


def _is_water_as_use(message: Message, commodity: re.Match[str]) -> bool:
    before = message.before(commodity.start(), 35)
    measured = before.endswith(("m3 teple ", "kubiku teple "))
    return commodity[0].startswith("vod") and not measured and bool(_WATER_AS_USE.search(before))


def _is_the_subject(plain: str, commodity: re.Match[str]) -> bool:
    if commodity.lastgroup != "power" or not commodity[0].startswith(("el", "proud")):
        return False
    return not _SET_ASIDE.match(plain, commodity.end())


def _can_be(commodity: re.Match[str], amount: Quantity) -> bool:
    if commodity.lastgroup == "gas" or amount.unit is None:
        return True
    return (amount.unit is Unit.M3) == (commodity.lastgroup == "matter")


def _owner(plain: str, amount: Quantity, near: list[re.Match[str]]) -> re.Match[str] | None:
    before = [
        f
        for f in near
        if f.end() <= amount.start and not _BREAK.search(plain, f.end(), amount.start + 1)
    ]
    after = [
        f
        for f in near
        if f.start() >= amount.end and not _BREAK.search(plain, amount.end, f.start())
    ]
    # A genitive right behind the unit is its own, unless a number follows: "1100 m3 vody 90 m3".
    if after and after[0].start() - amount.end <= 1 and after[0][0][-1] in "uya":
        leads_next = re.match(r":? ?\d", plain[after[0].end() : after[0].end() + 3])
        if not (before and leads_next):
            return after[0]
    return before[-1] if before else after[0] if after else None
