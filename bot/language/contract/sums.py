"""Each sum of money in a message: what it is paid for, how often, when, and whose it is."""

import re
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from bot.language.amounts.commodities import ELECTRICITY_WORD, GAS_WORD
from bot.language.amounts.corrections import CORRECTS
from bot.language.amounts.labels import is_label
from bot.language.amounts.leftovers import is_rival
from bot.language.amounts.meter import METER
from bot.language.amounts.periods import MONTH, YEAR, Period, Said, periods_in
from bot.language.amounts.quantities import (
    FOREIGN_CURRENCY,
    UNIT,
    Measure,
    Quantity,
    unit_at,
)
from bot.language.contract.facts import Whose
from bot.language.text import Message, clause_around, words
from pricing import Unit


class Cue(StrEnum):
    """What the words before a number say that it is."""

    PENALTY = "penalty"
    DEPOSIT = "deposit"
    FEE = "fee"
    THRESHOLD = "threshold"
    ARREARS = "arrears"
    OTHER = "other"
    PRICE = "price"
    PAID = "paid"
    GAS = "gas"


_CUES = {
    Cue.PENALTY: r"pokut\w+|sankc\w+|penale|poplat\w+ za (?:\w+ )?(?:odchod|ukonc|zrus|odstoup)\w*",
    Cue.DEPOSIT: r"zaloh\w*",
    Cue.FEE: r"stal\w+ (?:mesicni )?(?:po)?plat\w*|pausal\w*|poplat\w+|stalak\w*",
    Cue.THRESHOLD: r"hlid\w+|upozorn\w+|hranic[ei](?= \d| na)|prah(?= )|limit\w*|vedet"
    r"|(?:az|jakmile)(?: \w+){0,2} (?:bude|zlevni|klesne)(?: \w+)? (?=o\b)",
    Cue.ARREARS: r"(?:ne)?doplat\w+|doplac\w+|dlu[hz]\w*",
    Cue.OTHER: r"preplat\w+|vra[ct][ei]l\w*|usetr(?:il\w*|im|ime)|bonus\w*|slev\w+|najem|duchod",
    Cue.PRICE: r"cen[auy]|sazb\w+|komodit\w+|zdraz\w+",
    Cue.PAID: r"(?:za)?plat(?:im|ime|it|il\w*|b\w+)|stal[oa]?|stoji|davame?|dal[ia]?|vyslo|ucet"
    r"|chteli|chteji|utrat\w+|naklady",
    Cue.GAS: r"spotreb\w+|spal\w+|protop\w+|odber\w*|ber(?:u|eme)|stav|odecet",
}
_CUE = words("|".join(f"(?P<{cue}>{rule})" for cue, rule in _CUES.items()))
_NAMING = {Cue.PENALTY, Cue.DEPOSIT, Cue.FEE, Cue.THRESHOLD, Cue.ARREARS, Cue.OTHER}
_CUE_AFTER = re.compile(
    r" (?:je |jako |na )?(?:(?P<deposit>zaloh\w+)|(?P<fee>staly|pausal|poplatek)"
    r"|(?P<penalty>pokut[auy])|(?P<arrears>(?:ne)?doplatek))\b(?!\D{0,12}\d)"
)
# A clause with one of these goes on about the sum before it: "záloha byla 1800, teď je to 2500".
_GOES_ON = words(
    r"ted|nyni|nove|letos|dnes\w*|loni|driv\w*|dela\w*|tedy|z(?:vys|ved)\w+|sniz\w+|navys\w+"
    r"|bude|na(?= $)|ne|pardon|vlastne|oprava"
)
_COSTS = re.compile(r"\bza (?:(?:asi|cca|zhruba|skoro|necel\w+|nejak\w+) )?$")
_PRICE_OF = re.compile(
    rf"\b(?:za|cena) (?:1 |jed\w+ )?({UNIT})(?: \w+){{0,2}}:? $"
    rf"|\b({UNIT})(?: \w+)? (?:za|stoji|po) $"
)
_TENSE = words(
    r"(?P<past>v?loni|lonsk\w+|predloni|driv\w*|predtim|puvodn\w+|kdysi|byval\w*|byl[aoy]?|minul\w+"
    r"|(?:za)?platil\w*|mel[ai]?|chteli|stal[oa]?|dal[ia]?|misto|ne(?= $)|ze?(?= $))"
    r"|(?P<coming>bud(?:e|u|ou|eme)|chteji|chce|navrh\w+|ma (?:byt|delat)|pristi\w*)"
    r"|(?P<now>ted|nyni|nove|letos|dnes\w*|aktualn\w+|(?:zvys|zved|sniz|navys)\w+|na(?= $))"
)
_DIFFERENCE = re.compile(r"(?<!jde )\bo (?:(?:asi|cca|skoro|cel\w+|dals\w+) )?$")
_MORE_OR_LESS = re.compile(r" (?:vic|vice|min|mene|navic)\b(?! ne\b| mene)")
_WHOSE = words(
    r"(?P<offered>nabiz\w+|nabid[ln]\w+|(?<!lepsi )(?<!nejsi )(?<!chci )nabid(?:k[au]|ce)|soused\w*"
    r"|kamarad\w*|koleg\w+|znam[ya]|brach\w+|bratr|sestra|obchodnik\w*|prodej[cn]\w+|jinde"
    r"|volal[ia]?"
    r"(?! js)|(?:mi|nam) (?:da|daji|dal[ia]?)|slibuj\w+|slibil\w*|kdyby\w*|prodlouzeni"
    r"|konkurenc\w+|reklam[aeuy]|letak\w*|inzer\w+)"
    r"|(?P<announced>zdraz\w+|nov(?:a|ou) cen[au]|nove|(?:zvys|zved)\w+(?= (?:\w+ )?cen)"
    r"|cen\w+ (?:\w+ )?(?:zvys|zved|stoup|vzrost)\w+|bud(?:u|eme) platit)"
    r"|(?P<own>mame?|platime?|davame?|moje|nase|soucasn\w+|stavajic\w+|dosud|(?<=, )ted"
    r"|(?<=\. )ted)"
)
_TO_ITS_PERIOD = re.compile(r"(?: ?\(?(?:s|bez|vc\.?|vcetne) dph\)?| (?!a\b|ale\b)[a-z]+){0,4}? ?")
_GAS_FOLLOWS = re.compile(rf" (?:(?:spal|protop|spotreb)\w+|(?:asi |cca )?[\d ,.]+{UNIT})")
_NEXT_PART = re.compile(r" (?:a|ale) ")
_FOREIGN = words(FOREIGN_CURRENCY)


@dataclass(slots=True)
class Sum:
    """`unit` is what it is the price of. `tense` is "past", "coming", "now" or unsaid."""

    quantity: Quantity
    cue: Cue | None
    unit: Unit | None
    period: Period | None
    tense: str | None
    whose: Whose
    before: str
    corrects: bool = False
    foreign: bool = False
    for_power: bool = False
    difference: bool = False

    @property
    def value(self) -> Decimal:
        return self.quantity.value


def take_sums(message: Message, quantities: list[Quantity], *, asked: bool) -> list[Sum]:
    """Money is removed from `quantities`. When it is `asked` for, a bare number is money too."""
    sums: list[Sum] = []
    amounts = [quantity for quantity in quantities if not is_label(message, quantity)]
    last: Sum | None = None
    for i, quantity in enumerate(amounts):
        if quantity.measure is Measure.GAS:
            last = None
        small_word = quantity.number.in_words and quantity.value < 10
        if quantity.measure is Measure.MONEY or (
            quantity.measure is Measure.BARE and not small_word
        ):
            since = max((a.end for a in amounts[:i] if a.measure in _AMOUNTS), default=0)
            until = min(
                (a.start for a in amounts[i + 1 :] if a.measure in _AMOUNTS),
                default=len(message.plain),
            )
            if found := _sum(message, quantity, since, until, last, asked):
                sums.append(last := found)
                quantities.remove(quantity)
    if sums:
        quantities[:] = [q for q in quantities if message.rest[q.start] != "§"]
    return sums


_AMOUNTS = {Measure.MONEY, Measure.BARE, Measure.GAS}


def _sum(
    message: Message, quantity: Quantity, since: int, until: int, last: Sum | None, asked: bool
) -> Sum | None:
    """Its own words lie between `since` and `until`, the amounts on either side of it."""
    plain = message.plain
    start, end = clause_around(plain, quantity.start, quantity.end)
    start, end = max(start, since), min(end, until)
    before = plain[start : quantity.start]
    said = _period(message, quantity, start, end, since)
    period = said.period if said else None
    stop = max(quantity.end, said.end if said else 0)
    cue = _cue(plain, before, stop)
    if cue in {None, Cue.PAID} and last and _GOES_ON.search(plain, since, quantity.start):
        subjects = [found.lastgroup for found in _CUE.finditer(plain, since, quantity.start)]
        cue = cue if Cue.GAS in subjects else last.cue or cue or Cue.PAID
    unit = quantity.unit
    if (lead := _PRICE_OF.search(before)) and (named := unit_at(lead[1] or lead[2], 0)):
        unit = named[0]
    whose = _whose(plain, quantity)
    rival = last and last.unit and last.whose is not whose and is_rival(quantity, last.quantity)
    if rival and last and not (unit or period or cue in _NAMING or cue is Cue.GAS):
        # "mám 1300 za MWh a nabízejí mi 999"
        unit = last.unit
    costs = _COSTS.search(before) and quantity.value > 100
    outright = quantity.measure is Measure.MONEY or unit or costs or cue not in {None, Cue.GAS}
    implied = period is MONTH and cue is None and (last or "plati" in plain[start:end])
    if not (outright or implied or (asked and not cue and not METER.search(plain))):
        return None
    message.take(quantity.start, quantity.end)
    if said:
        message.take(said.start, said.end)
    part = _NEXT_PART.split(before)[-1] + " " + _NEXT_PART.split(plain[quantity.end : end])[0]
    # A price by the kilowatt-hour is that of electricity wherever only electricity is named.
    subject = plain if unit and not GAS_WORD.search(plain) else part
    tenses = [found.lastgroup for found in _TENSE.finditer(before)]
    return Sum(
        quantity,
        Cue.PAID if costs and cue in {None, Cue.GAS} and not unit else cue,
        unit,
        period,
        tenses[-1] if tenses else "past" if re.search(r"\b(?:v?loni|driv)", part) else None,
        whose,
        before,
        corrects=bool(last and CORRECTS.search(plain, since, quantity.start)),
        foreign=bool(_FOREIGN.search(plain, start, end)),
        for_power=bool(ELECTRICITY_WORD.search(subject) and not GAS_WORD.search(subject)),
        difference=bool(_DIFFERENCE.search(before) or _MORE_OR_LESS.match(plain, stop)),
    )


def _cue(plain: str, before: str, end: int) -> Cue | None:
    """The last word that names a sum counts for more than a verb of paying behind it."""
    cues = [Cue(str(found.lastgroup)) for found in _CUE.finditer(before)]
    if after := _CUE_AFTER.match(plain, end):
        cues.append(Cue(str(after.lastgroup)))
    if not cues or cues[-1] is Cue.GAS:
        return Cue.GAS if cues else None
    return next((cue for cue in reversed(cues) if cue in _NAMING), cues[-1])


def _period(message: Message, quantity: Quantity, start: int, end: int, since: int) -> Said | None:
    """The period behind a sum, else the one before it, else one in a clause with no amount."""
    rest = message.rest
    periods = [said for said in periods_in(rest) if said.start >= start]
    for said in periods:
        if quantity.end <= said.start < end and _TO_ITS_PERIOD.fullmatch(
            rest, quantity.end, said.start
        ):
            of_gas = said.period is YEAR and _GAS_FOLLOWS.match(rest, said.end)
            if not of_gas:
                return said
    for said in reversed(periods):
        of_the_last = since and rest[since : said.start].strip() in {"", "plynu"}
        if (
            said.end <= quantity.start
            and not of_the_last
            and " a " not in rest[said.end : quantity.start]
        ):
            return said
    for said in periods:
        if (
            said.start > end
            and said.period is not YEAR
            and re.fullmatch(r", (?:(?:ale|a|to|je|ji|se|plat\w+) )*", rest[end : said.start])
            and not _GAS_FOLLOWS.match(rest, said.end)
        ):
            return said
    return None


def _whose(plain: str, quantity: Quantity) -> Whose:
    """By the last word that says so before the sum, or else by the first one after it."""
    if before := list(_WHOSE.finditer(plain, 0, quantity.start)):
        return Whose(str(before[-1].lastgroup))
    after = _WHOSE.search(plain, quantity.end)
    told = after and not re.search(r"\d|\?", plain[after.end() :].partition(".")[0][:40])
    return Whose(str(after.lastgroup)) if after and told else Whose.OWN
