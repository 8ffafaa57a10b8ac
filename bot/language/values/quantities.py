"""Each number of a message together with what it counts."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum, auto

from rapidfuzz.distance import OSA

from bot.language.text import Message
from bot.language.values.glossary import gloss_at
from bot.language.values.numerals import Number, numbers_in, part_at
from pricing import Unit


class Measure(Enum):
    GAS = auto()  # a unit that gas comes in, though it may be counting water or electricity
    MONEY = auto()
    FLOOR = auto()
    PEOPLE = auto()
    YEARS = auto()
    MONTHS = auto()
    DAYS = auto()
    PERCENT = auto()
    TIMES = auto()
    OTHER = auto()
    BARE = auto()


_WATT_HOURS = r"[ -]?[wv]at+\w*(?:[ /-]?hod\w*)?"
_UNITS = {
    Unit.M3: (
        r"n?m ?\^?3(?!\d)|kub(?:[iy]+[kc]\w*|\b\.?|u|ku|[io]v|ik\w*)(?: metr\w*)?|cbm|kbm"
        r"|(?:metr\w*|m\.?) (?:krych|kub)\w*|krych\w+(?: metr\w*)?|(?:metr\w+|m)(?= plynu)"
    ),
    Unit.MWH: rf"mega{_WATT_HOURS}|m[wv][ /.]?h(?:od\w*)?|mhw|wmh|mww?h+|mg?wh?|meg(?:a|y|u|ach)?",
    Unit.KWH: rf"kilo{_WATT_HOURS}|k ?[wv][ /.]?h(?:od\w*)?|khw|wkh|kww?h+|kw(?:at+\w*)?",
    Unit.GJ: r"gj|giga ?(?:j|dz)\w+|giga",
}
UNIT = "(?:" + "|".join(_UNITS.values()) + ")(?![a-z])"
_UNIT = re.compile(
    "(?:" + "|".join(f"(?P<{unit.name}>{rule})" for unit, rule in _UNITS.items()) + ")(?![a-z])"
)
_SPELT = {
    **dict.fromkeys(("kubiku", "kubiky", "kubikov", "krychlovych"), Unit.M3),
    **dict.fromkeys(("megawatthodin", "megawatthodiny", "megawattu"), Unit.MWH),
    **dict.fromkeys(("kilowatthodin", "kilowatthodiny", "kilowattu"), Unit.KWH),
    "gigajoulu": Unit.GJ,
}
FOREIGN_CURRENCY = r"eur(?:os?|a|ech|y|u)?|usd|dolar\w*|gbp|liber|uah|hriv\w+|zlot\w+|pln"
CURRENCY = rf"kc|czk|korun\w*|kacek|kacky|kcs|{FOREIGN_CURRENCY}"
_MEASURES = {
    Measure.MONEY: CURRENCY,
    Measure.FLOOR: (
        r"m ?\^?2(?!\d)|(?:metr\w*|m) (?:ctver|stvor)\w+|ctver\w+(?: metr\w*)?|metr\w*|m"
    ),
    Measure.PEOPLE: (
        r"osob\w*|os|lid[ie]\w*|ludia|ludi|clen\w*|dospel\w+|det[ie]\w*|dite\w*|clovek\w*"
        r"|duchodc\w+|student\w*"
    ),
    Measure.YEARS: r"rok[yu]?|roka|roce|rokem|rokov|let(?:a|y|ech|ou|e)?",
    Measure.MONTHS: r"mesic[eui]?|mesicich|mesicem|mesiac\w*|mes",
    Measure.DAYS: r"dn[iuy]\w*|dne(?:m|ch)|den|tyden|tydn\w+",
    Measure.PERCENT: r"%|procent\w*",
    Measure.TIMES: r"krat|x|nasob\w+",
    Measure.OTHER: (
        r"stup[ne]\w+|,c|km|kilometr\w*|kg|tun\w?|l|litr\w*|h|hod|hodin\w*|minut\w*|pokoj\w*"
        r"|mistnost\w*|patr\w+|podlaz\w+|byt[yu]|radiator\w*|kotl[eu]|ks|kk|\+ ?\d(?!\d|[,.]\d"
        r"| ?[mk]wh)"
        r"|nabid\w+|dodavatel\w+|horak\w*|ploten\w*|plotynk\w+|kwp|hal[ei]r\w*"
        r"|generac\w+|rodin[ya]?"
    ),
}
_MEASURE = re.compile(
    r"(?:-? ?t[iy](?![a-z]))? ?-?(?:"
    + "|".join(f"(?P<{measure.name}>{rule})" for measure, rule in _MEASURES.items())
    + ")(?![a-z])"
)
_GAP = re.compile(r"(?:[,.]-)?[ \n]?(?:\(|tech |asi |cca )?")
_PER = re.compile(r"\.?(?: (?:bez|s|vc\.?|vcetne) dph)?(?: ?/ ?(?:1 ?)?| za (?:1 ?|jed\w+ )?| na )")
_COSTS = re.compile(r"(?: plynu)?(?: \w+)? (?:za|po|stoji|vyjde na)(?: asi| cca)? ")
_OF_SOMETHING = re.compile(r" (?:rok|mesic|\w*dom|barak|byt|na pul|tis)")
_WORD = re.compile(r"[a-z]{5,}")
_LEADING_UNIT = re.compile(
    rf"(?<![a-z/])(?<!za )({UNIT})[\])]?(?:[ :=]+(?:plynu|rocne|za rok|asi|cca|tak|kolem|je|mame?"
    r"|to je|zhruba|celkem|bylo))*[ :=]+$"
)
_NOISE = re.compile(
    r"https?://\S+|www\.\S+|(?<![\w.])[\w.]+@[\w.]+|\+42[01] ?\d{3} ?\d{3} ?\d{3}"
    r"|\b(?:[67]\d\d ?\d{3} ?\d{3}\b|\d\d?:\d\d\b(?![,.]\d)"
    r"|c\. ?p\. ?\d+|(?:cp|cislo popisne|ico?):? ?\d+|g[46]\b|\d\d?\. ?(?:patr|podla|np|stol)\w*)"
)
# "Dva litry" are two thousand crowns; a tank of water holds more.
_SLANG_THOUSANDS, _MOST_IN_SLANG = (" litry", " litru"), 40
_LAYOUT = re.compile(r"\b(\d) ?(?:\+ ?(?:kk|[01])|kk)\b")


@dataclass(slots=True)
class Quantity:
    """A number with its unit.

    `end` is past the unit. `unit` is what is counted or, for money, what it is the price of.
    """

    number: Number
    measure: Measure
    end: int
    unit: Unit | None = None

    @property
    def start(self) -> int:
        return self.number.start

    @property
    def value(self) -> Decimal:
        return self.number.value


def unit_at(plain: str, position: int) -> tuple[Unit, int] | None:
    if found := _UNIT.match(plain, position):
        return Unit[str(found.lastgroup)], found.end()
    if (word := _WORD.match(plain, position)) and word[0][0] in "kmgcu":
        for spelt, unit in _SPELT.items():
            slips = 1 + (len(spelt) > 8)
            if OSA.distance(word[0], spelt, score_cutoff=slips) <= slips:
                return unit, word.end()
    return None


def _past_gap(plain: str, position: int) -> int:
    gap = _GAP.match(plain, position)
    return gap.end() if gap else position


def unit_follows(plain: str, position: int) -> bool:
    """Whether the number that ends here is an amount of gas or money."""
    if unit_at(plain, _past_gap(plain, position)):
        return True
    found = _MEASURE.match(plain, position)
    if found is not None and found.lastgroup == Measure.MONEY.name:
        return True
    return gloss_at(plain, position + 1) in {"m3", "mwh", "kwh", "kw", "kc", "tisic"}


def take_noise(message: Message) -> None:
    """Phone numbers, addresses, times of day: digits that count nothing."""
    for found in _NOISE.finditer(message.rest):
        if not unit_follows(message.rest, found.end()):
            message.take(*found.span())


def take_layouts(message: Message) -> list[tuple[int, int]]:
    """Where the rooms of a flat are counted, as in "2+kk"."""
    found = _LAYOUT.finditer(message.rest)
    spans = [each.span() for each in found if not unit_follows(message.rest, each.end())]
    for span in spans:
        message.take(*span)
    return spans


def quantities_in(plain: str) -> list[Quantity]:
    found: list[Quantity] = []
    for number in numbers_in(plain):
        since = found[-1].end if found else 0
        if number.start >= since:
            quantity = _quantity(plain, number, since)
            if found and _prices(plain, found[-1], quantity):
                quantity = replace(quantity, measure=Measure.MONEY, unit=found.pop().unit)
            found.append(quantity)
    return found


def _prices(plain: str, one: Quantity, price: Quantity) -> bool:
    """As in "1 GJ za 650 Kč" and "za 1 MWh 1290", where no gas was burnt."""
    if one.value != 1 or one.measure is not Measure.GAS or price.unit:
        return False
    if price.measure not in {Measure.MONEY, Measure.BARE}:
        return False
    asked = plain.endswith(("za ", "cena "), 0, one.start) and price.start - one.end < 12
    return asked or bool(_COSTS.fullmatch(plain, one.end, price.start))


def _quantity(plain: str, number: Number, since: int) -> Quantity:
    end = number.end
    if unit := unit_at(plain, _past_gap(plain, end)):
        part = part_at(plain, unit[1])
        if (
            part
            and number.value < 100
            and not (number.value % 1 or _OF_SOMETHING.match(plain, part[1]))
        ):
            return Quantity(
                replace(number, value=number.value + part[0]), Measure.GAS, part[1], unit[0]
            )
        return Quantity(number, Measure.GAS, unit[1], unit[0])
    measure = Measure.BARE
    if plain.startswith((",-", ".-"), end):
        measure, end = Measure.MONEY, end + 2
    if found := _MEASURE.match(plain, end):
        measure, end = Measure[str(found.lastgroup)], found.end()
    if plain.endswith(_SLANG_THOUSANDS, 0, end) and number.value <= _MOST_IN_SLANG:
        return Quantity(replace(number, value=number.value * 1000), Measure.MONEY, end)
    # "1200 rok" and "120 měsíc" say how often, not how long.
    often = measure in {Measure.YEARS, Measure.MONTHS} and "let" not in plain[number.end : end]
    if often and number.value > 60:
        measure, end = Measure.BARE, number.end
    # "1200 m" has lost its 3 more likely than its 2.
    if measure is Measure.FLOOR and number.value > 400 and plain[end - 1] == "m":
        measure = Measure.BARE
    per = _PER.match(plain, end) if measure in {Measure.MONEY, Measure.BARE} else None
    if per and (unit := unit_at(plain, per.end())):
        return Quantity(number, Measure.MONEY, unit[1], unit[0])
    if measure is Measure.BARE and not number.in_words:
        lead = _LEADING_UNIT.search(plain, max(since, number.start - 40), number.start)
        if lead and (unit := unit_at(plain, lead.start())):
            return Quantity(number, Measure.GAS, end, unit[0])
    return Quantity(number, measure, end)
