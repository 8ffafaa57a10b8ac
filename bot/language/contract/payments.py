"""Money and dates of the writer's present contract, and the threshold of a price watch."""

import re
from dataclasses import replace
from datetime import date
from decimal import Decimal
from math import ceil

from bot.language.amounts.commodities import ELECTRICITY_WORD, GAS_WORD
from bot.language.amounts.dates import Day
from bot.language.amounts.likelihood import plainly
from bot.language.amounts.meter import METER
from bot.language.amounts.quantities import UNIT, Measure, Quantity, unit_at
from bot.language.contract.facts import PriceUnit, Terms
from bot.language.expecting import Expecting
from bot.language.text import Message, clause_around, words
from pricing import Unit
from pricing.seasons import add_months

# No supplier's monthly fee comes near this, so a larger monthly payment is a deposit.
MOST_FEE = 500
_LEAST_FEE = 40
# As in the product "Optimal 36".
_TERMS_IN_NAMES = frozenset({"12", "23", "24", "36"})
_MOST_PRICE = 20_000
MONEY_QUESTIONS = {Expecting.CONTRACT, Expecting.FEE, Expecting.DEPOSIT, Expecting.THRESHOLD}
_PRICE_UNITS = {Unit.MWH: PriceUnit.MWH, Unit.KWH: PriceUnit.KWH, Unit.M3: PriceUnit.M3}

_CUE = words(
    r"(?P<deposit>zaloh\w*)|(?P<fee>stal\w+ (?:mesicni )?(?:po)?plat\w*|pausal\w*|poplat\w+"
    r"|stalak\w*)|(?P<threshold>hlid\w+|upozorn\w+|hranic[ei] (?=\d|na)|prah(?= )|limit\w*"
    r"|vedet)|(?P<price>cen[auy]|sazb\w+|komodit\w+)"
    r"|(?P<paid>(?:za|do)?plat(?:im|ime|il\w*|b\w+)|stal[oa]?|stoji|\w+platek|\w+platku|davame?"
    r"|vyslo|ucet)|(?P<gas>spotreb\w+|spal\w+|protop\w+|odber\w*|ber(?:u|eme))"
)
_CUE_AFTER = re.compile(
    r" (?:je |jako |na )?(?:(?P<deposit>zaloh\w+)|(?P<fee>staly|pausal|poplatek))\b(?!\D{0,12}\d)"
)
_MONTHLY_AFTER = re.compile(
    r"(?: (?:s|bez) dph)? ?(?:/ ?m(?:es\w*)?|(?:za |na |kazdy )?mes(?:ic\w*|acne|iac)?)\b"
)
_YEARLY_AFTER = re.compile(r" ?(?:/ ?rok|za rok|rocne)\b")
_PRICE_OF = re.compile(
    rf"\b(?:za|cena) (?:1 |jed\w+ )?({UNIT})(?: \w+){{0,2}}:? $"
    rf"|\b({UNIT})(?: \w+)? (?:za|stoji|po) $"
)
_PER_UNIT = re.compile(rf"(?:\bza |kc ?/ ?)({UNIT})")
_VAT = words(r"(?P<net>bez (?:dph|dane))|(?:s|vc\.?|vcetne) ?(?:dph|dani|dane)")
_TERM = words(r"fix\w*|zafix\w+|smlouv\w+|zavaz\w+|vazan\w*|konci|skonci|vyprsi")
_ENDS = re.compile(r"\b(?:do|konci|skonci|vyprsi|konec \w+|jeste|zbyva\w*)(?: [a-z]+){0,3}:? $")
_YEAR_END = words(
    r"(?:do konce|konci|koncem|konec)(?: na konci| koncem)? "
    r"(?:(?P<next>pristiho )|letosniho |tohoto )?roku(?! \d)"
)


class Payments:
    """Sorts sums of money into their roles, taking each out of the message."""

    def __init__(self, message: Message, expecting: Expecting | None) -> None:
        self.message = message
        self.expecting = expecting
        self.sums: dict[str, Decimal] = {}
        self.price_unit: PriceUnit | None = None

    def take(self, quantities: list[Quantity]) -> list[Quantity]:
        """Returns the quantities that are not money."""
        others = []
        since = 0
        for quantity in quantities:
            money = quantity.measure in {Measure.MONEY, Measure.BARE}
            if not (money and self._take(quantity, since)):
                others.append(quantity)
            since = quantity.end
        return others

    def _take(self, quantity: Quantity, since: int) -> bool:
        plain = self.message.plain
        start, end = clause_around(plain, quantity.start, quantity.end)
        before = self.message.rest[max(start, since) : quantity.start]
        monthly = _MONTHLY_AFTER.match(plain, quantity.end)
        yearly = _YEARLY_AFTER.match(plain, quantity.end)
        tail = monthly or yearly
        stop = tail.end() if tail else quantity.end
        cues = [str(found.lastgroup) for found in _CUE.finditer(before)]
        if after := _CUE_AFTER.match(plain, stop):
            cues.append(str(after.lastgroup))
        unit = quantity.unit
        if (lead := _PRICE_OF.search(before)) and (named := unit_at(lead[1] or lead[2], 0)):
            unit = named[0]
        said = quantity.measure is Measure.MONEY or unit or (cues and cues[-1] != "gas")
        implied = monthly and ("price" in self.sums or "plati" in plain[start:end])
        answers = self.expecting in MONEY_QUESTIONS and not cues and not METER.search(plain)
        if not (said or implied or answers):
            return False
        if quantity.measure is Measure.BARE and quantity.number.in_words and quantity.value < 10:
            return False
        self.message.take(quantity.start, stop)
        if ELECTRICITY_WORD.search(plain, start, end) and not GAS_WORD.search(plain, start, end):
            return True
        per_month = bool(monthly) or "mesic" in before
        self._file(quantity, unit, cues, per_month, bool(yearly) or "rocn" in before)
        return True

    def _file(
        self, quantity: Quantity, unit: Unit | None, cues: list[str], monthly: bool, yearly: bool
    ) -> None:
        value, other = quantity.value, quantity.number.other
        named = next(
            (cue for cue in reversed(cues) if cue in {"deposit", "fee", "threshold"}), None
        )
        if unit in _PRICE_UNITS and unit is not None:
            self.price_unit = self.price_unit or _PRICE_UNITS[unit]
            self.sums.setdefault("price", other if other and unit is not Unit.MWH else value)
        elif named == "threshold" or self.expecting is Expecting.THRESHOLD:
            self.sums.setdefault("threshold", value)
        elif named:
            self.sums.setdefault(named, round(value / 12, 2) if yearly else value)
        elif self.expecting in {Expecting.FEE, Expecting.DEPOSIT} and "price" not in cues:
            self.sums.setdefault(str(self.expecting), round(value / 12, 2) if yearly else value)
        elif yearly or unit:
            return
        elif monthly:
            self.sums.setdefault("fee" if value < MOST_FEE else "deposit", value)
        elif self.expecting is Expecting.CONTRACT or "price" in cues or "price" in self.sums:
            self._file_by_size(quantity)

    def _file_by_size(self, quantity: Quantity) -> None:
        value = quantity.value
        typed = self.message.plain[quantity.start : quantity.number.end]
        if (
            value > _MOST_PRICE
            and self.expecting is Expecting.CONTRACT
            and typed[-4:-3] == " "
            and typed[-3] != "0"
        ):
            # "990 120" is a price and a fee.
            self.sums.setdefault("price", value // 1000)
            self.sums.setdefault("fee", value % 1000)
        elif typed in _TERMS_IN_NAMES and quantity.measure is Measure.BARE:
            return
        elif value < MOST_FEE and (value >= _LEAST_FEE or "price" in self.sums):
            self.sums.setdefault("fee", value)
        elif 0 < value <= _MOST_PRICE:
            self.sums.setdefault("price", value)

    def terms(self) -> Terms:
        sums = {role: plainly(value) for role, value in self.sums.items()}
        if self.expecting is Expecting.CONTRACT and (per := _PER_UNIT.search(self.message.plain)):
            named = unit_at(per[1], 0)
            self.price_unit = self.price_unit or (_PRICE_UNITS.get(named[0]) if named else None)
        vat = _VAT.search(self.message.plain)
        asks = vat is not None and self.message.plain.endswith("?") and not sums
        with_vat = None if vat is None or asks else not vat["net"]
        return Terms(
            sums.get("price"), self.price_unit, sums.get("fee"), with_vat, sums.get("deposit")
        )


_NO_FEE = words(
    r"bez (?:staleho |mesicniho )*(?:po)?platk?u"
    r"|(?:staly plat|pausal|poplatek) (?:zadny|nemam|neplatim)"
)
_NONE = re.compile(r"\W*(?:zadn[yea]|nic|neplatim\w*(?: nic| zadny)?|nemame?)\W*")


def with_no_fee(terms: Terms, plain: str, expecting: Expecting | None) -> Terms:
    said = _NO_FEE.search(plain) or (expecting is Expecting.FEE and _NONE.fullmatch(plain))
    return replace(terms, fee=Decimal(0)) if said and terms.fee is None else terms


def take_term_end(
    message: Message, days: list[Day], quantities: list[Quantity], today: date, *, asked: bool
) -> date | None:
    """The day the fixed term ends. What says so is removed from `days` or `quantities`."""
    plain = message.plain
    if not (asked or _TERM.search(plain)):
        return None
    ending = [day for day in days if _ENDS.search(message.before(day.start, 40))]
    for day in ending or (days if asked else []):
        if (
            asked
            or _TERM.search(message.before(day.start))
            or _TERM.search(message.after(day.end, 25))
        ):
            days.remove(day)
            return day.soonest(today)
    for quantity in quantities:
        before = message.before(quantity.start, 40)
        at_most = before.endswith("do ") and quantity.measure is not Measure.BARE
        if (asked or (_ENDS.search(before) and not at_most)) and (
            end := _end_from(quantity, today)
        ):
            quantities.remove(quantity)
            message.take(quantity.start, quantity.end)
            return end
    if found := _YEAR_END.search(plain):
        return date(today.year + bool(found["next"]), 12, 31)
    if re.search(r"\b(?:jeste|konci za) rok\b", plain) or (
        asked and re.search(r"\bza rok\W*$", plain) and not quantities
    ):
        return add_months(today, 12)
    return None


def _end_from(quantity: Quantity, today: date) -> date | None:
    value = quantity.value
    if quantity.measure is Measure.BARE and today.year - 1 <= value <= today.year + 10:
        return date(int(value), 12, 31)
    months = {Measure.YEARS: 12, Measure.MONTHS: 1}.get(quantity.measure, 0) * value
    return add_months(today, ceil(months)) if 0 < months <= 120 else None
