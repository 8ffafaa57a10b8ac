"""Sums of money sorted into the terms of a contract, and the threshold of a price watch."""

import re
from dataclasses import dataclass, field, replace
from decimal import Decimal

from bot.language.amounts.facts import Unmet
from bot.language.amounts.likelihood import plainly
from bot.language.amounts.periods import MONTH, YEAR
from bot.language.amounts.quantities import UNIT, Measure, Quantity, unit_at
from bot.language.contract.facts import PriceUnit, Terms, Whose
from bot.language.contract.sums import Cue, Sum, take_sums
from bot.language.expecting import Expecting
from bot.language.text import Message, words
from pricing import Unit

# No supplier's monthly fee comes near this, so a larger monthly payment is a deposit.
MOST_FEE = 500
_LEAST_FEE = 40
# With no period said, less than this may as well be a month's payment as a year's.
_LEAST_TOTAL = 7_000
# As in the product "Optimal 36".
_TERMS_IN_NAMES = frozenset({"12", "23", "24", "36"})
_MOST_PRICE = 20_000
_ASKED_FOR = {
    Expecting.FEE: "fee",
    Expecting.DEPOSIT: "deposit",
    Expecting.THRESHOLD: "threshold",
    Expecting.SUM: "sum",
}
MONEY_QUESTIONS = {Expecting.CONTRACT, *_ASKED_FOR}
_PRICE_UNITS = {Unit.MWH: PriceUnit.MWH, Unit.KWH: PriceUnit.KWH, Unit.M3: PriceUnit.M3}
_NAMED = {Cue.DEPOSIT, Cue.FEE, Cue.THRESHOLD, Cue.PENALTY, Cue.ARREARS}
_PER_UNIT = re.compile(rf"(?:\bza |kc ?/ ?)({UNIT})")
VAT = words(r"(?P<net>bez (?:dph|dane))|(?:s|vc\.?|vcetne) ?(?:dph|dani|dane)")
_BILL = words(r"celkem|celkov\w+|faktur\w+|vyuctovan\w+")
_GAS_BILL = words(r"pl[yi]n\w*|v?loni|lonsk\w+|rok")
_LONGEST_ANSWER = 40
_OF_GAS = re.compile(r"plyn|wh|m3|kubik|fix|dph|smlouv|komodit|dodavatel|staly|pausal|zdraz")
ALL_IN = words(
    r"(?:s|vcetne|vc\.?) (?:dph a )?distribuc\w+|se vsim(?: vsudy)?|vcetne vseho"
    r"|(?:celkov|konecn)\w+ cen\w+|(?:kwh|mwh|m3|kubik) celkem"
)
_SHARED = words(
    r"plyn\w* (?:i|a|s|\+) (?:za )?(?:elektr\w+|proud\w*)|za (?:oboje|oboji|energie)"
    r"|(?:elektr\w+|proud\w*) (?:i|a|s|\+) (?:za )?plyn\w*|vcetne (?:elektr\w+|proudu)"
)
_NO_FEE = words(
    r"bez (?:staleho |mesicniho )*(?:po)?platk?u"
    r"|(?:staly plat|pausal|poplatek) (?:zadny|nemam|neplatim)"
)
_NO_PENALTY = words(
    r"(?:pokut|sankc)\w+(?: \w+){0,2} (?:nemame?|neni|zadn[au])|(?:nemame?"
    r"|neni)(?: \w+){0,2} (?:pokut|sankc)\w+"
    r"|(?:je|mame?)(?: \w+){0,2}(?<!t) bez (?:pokut|sankc)\w+|^bez (?:pokut|sankc)\w+"
)
_NONE = re.compile(r"\W*(?:zadn[yea]|nic|neplatim\w*(?: nic| zadny)?|nemame?)\W*")
_PAYMENTS = re.compile(r" (?:mesicnich )?(?:zaloh(?:ach|ami)?|splat(?:ek|kach)|plateb)\b")
_A_YEAR = re.compile(r" (?:rocne|za rok|do roka|v roce)\b")
WATCH = words(r"hlid\w+|upozorn\w+|hranic\w+|vedet")
_ANY_SIGN = re.compile(r"dph|dan[ei]|plat|pausal|pokut|sankc")
_UNSAID = Terms()


@dataclass(frozen=True, slots=True)
class Payments:
    """`present` is the writer's own price, where `terms` holds another beside it."""

    terms: Terms = _UNSAID
    present: Terms | None = None
    threshold: Decimal | None = None
    answer: Decimal | None = None  # to a question for a sum
    unmet: Unmet | None = None


_NO_PAYMENTS = Payments()


def take_payments(
    message: Message, quantities: list[Quantity], expecting: Expecting | None
) -> Payments:
    """What is read is removed from `quantities`."""
    plain = message.plain
    asked = expecting in MONEY_QUESTIONS
    only_gas = all(quantity.measure is Measure.GAS for quantity in quantities)
    if only_gas and not (asked or _ANY_SIGN.search(plain)):
        return _NO_PAYMENTS
    count = _take_count(message, quantities)
    unmet = _take_percent(message, quantities, expecting)
    sums = take_sums(message, quantities, asked=asked)
    if any(said.foreign for said in sums):
        unmet = Unmet.FOREIGN_CURRENCY
    if by_unit := [said for said in sums if said.unit and said.cue is Cue.THRESHOLD]:
        sums, unmet = [said for said in sums if said not in by_unit], Unmet.PERCENT_THRESHOLD
    shared = bool(_SHARED.search(plain)) and len(sums) == 1
    ledger = _Ledger(message, expecting)
    for said in sums:
        if not said.foreign and (shared or not said.for_power):
            ledger.file(said)
    prices = [ledger.prices(whose) for whose in ledger.owners()]
    terms = replace(
        prices[-1],
        deposit=ledger.amount("deposit"),
        shared_deposit=shared and ledger.amount("deposit") is not None,
        payments=count,
        yearly_total=None if shared else ledger.amount("total"),
        arrears=ledger.amount("arrears"),
        penalty=Decimal(0) if _has_no_penalty(plain) else ledger.amount("penalty"),
    )
    present = prices[0] if len(prices) > 1 and prices[0].whose is Whose.OWN else None
    answer = sums[0].value if expecting is Expecting.SUM and len(sums) == 1 and not unmet else None
    return Payments(terms, present, ledger.amount("threshold"), answer, unmet)


def _has_no_penalty(plain: str) -> bool:
    return "?" not in plain and bool(_NO_PENALTY.search(plain)) and "jestli" not in plain


def _take_count(message: Message, quantities: list[Quantity]) -> int | None:
    """How many deposits a year has: "deset záloh", "platím 11x ročně"."""
    count = None
    for quantity in list(quantities):
        if quantity.value not in {10, 11, 12} or quantity.unit:
            continue
        tail = _PAYMENTS.match(message.plain, quantity.end)
        if quantity.measure is Measure.TIMES and re.search("zaloh|plat", message.plain):
            tail = _A_YEAR.match(message.plain, quantity.end)
        if tail or (count and message.plain.endswith(" ne ", 0, quantity.start)):
            quantities.remove(quantity)
            a_period = tail and quantity.measure is Measure.TIMES
            message.take(quantity.start, tail.end() if tail and a_period else quantity.end)
            if not message.plain.endswith("ne ", 0, quantity.start):
                count = count or int(quantity.value)
    return count


def _take_percent(
    message: Message, quantities: list[Quantity], expecting: Expecting | None
) -> Unmet | None:
    percent = next((q for q in quantities if q.measure is Measure.PERCENT), None)
    if percent and (
        expecting is Expecting.THRESHOLD or WATCH.search(message.before(percent.start))
    ):
        quantities.remove(percent)
        message.take(percent.start, percent.end)
        return Unmet.PERCENT_THRESHOLD
    return None


@dataclass(slots=True)
class _Ledger:
    """The sums by their role, each with the amount that it comes to there."""

    message: Message
    expecting: Expecting | None
    roles: dict[str, list[tuple[Decimal, Sum]]] = field(default_factory=dict)

    def file(self, said: Sum) -> None:
        typed = self.message.plain[said.quantity.start : said.quantity.number.end]
        if (
            said.value > _MOST_PRICE
            and self.expecting is Expecting.CONTRACT
            and re.search(r" [1-9]\d\d$", typed)
            and not said.cue
        ):
            # "990 120" is a price and a fee.
            self.roles.setdefault("price", []).append((said.value // 1000, said))
            self.roles.setdefault("fee", []).append((said.value % 1000, said))
        elif (role := self._role(said, typed)) and (amount := _amount(role, said)) is not None:
            self.roles.setdefault(role, []).append((plainly(amount), said))

    def _role(self, said: Sum, typed: str) -> str | None:
        if said.cue is Cue.THRESHOLD or self.expecting is Expecting.THRESHOLD:
            return "price" if said.unit else "threshold"
        if said.difference or said.cue is Cue.OTHER:
            return None
        if said.unit:
            return "price" if said.unit in _PRICE_UNITS else None
        if said.cue in _NAMED:
            return str(said.cue)
        if self.expecting in _ASKED_FOR and said.cue is not Cue.PRICE:
            return _ASKED_FOR[self.expecting]
        return self._role_by_period(said) or self._role_by_size(said, typed)

    def _role_by_period(self, said: Sum) -> str | None:
        if said.period is YEAR:
            return "total" if said.value >= MOST_FEE * 4 or "price" not in self.roles else "fee"
        if said.period:
            a_month = _amount("fee", said)
            return (
                "fee"
                if a_month is not None and a_month < MOST_FEE and self._has_a_price(said)
                else "deposit"
            )
        of_a_year = (
            said.tense == "past" and said.cue is Cue.PAID and _GAS_BILL.search(self.message.plain)
        )
        return (
            "total"
            if said.value >= _LEAST_TOTAL and (of_a_year or _BILL.search(said.before))
            else None
        )

    def _has_a_price(self, said: Sum) -> bool:
        """With no price near, "platím 250 měsíčně" is all that a small home pays."""
        priced = "price" in self.roles or _PER_UNIT.search(self.message.plain)
        return bool(priced) or self.expecting is Expecting.CONTRACT or said.cue is not Cue.PAID

    def _role_by_size(self, said: Sum, typed: str) -> str | None:
        priced = "price" in self.roles
        plain = self.message.plain
        named = said.cue is Cue.PRICE and (len(plain) < _LONGEST_ANSWER or _OF_GAS.search(plain))
        if not (priced or named or self.expecting is Expecting.CONTRACT):
            return None
        if typed in _TERMS_IN_NAMES and said.quantity.measure is Measure.BARE:
            return None
        if said.value < MOST_FEE and (said.value >= _LEAST_FEE or priced) and said.value > 3:
            return "fee"
        return (
            "price"
            if 0 < said.value <= _MOST_PRICE
            else "fee"
            if priced and not said.value
            else None
        )

    def _standing(self, role: str, whose: Whose | None = None) -> tuple[Decimal, Sum] | None:
        """Today's: what is no more does not count, nor what is to come beside what is."""
        entries = [
            entry
            for entry in self.roles.get(role, [])
            if whose in {None, self._whose(entry[1])} and not self._is_over(role, entry[1])
        ]
        entries = [entry for entry in entries if entry[1].tense != "coming"] or entries
        later = [entry for entry in entries if entry[1].tense == "now" or entry[1].corrects]
        return later[-1] if later else entries[0] if entries else None

    def _is_over(self, role: str, said: Sum) -> bool:
        if said.tense != "past" or role not in {"deposit", "price", "fee"}:
            return False
        return role == "deposit" or said.whose is Whose.OWN

    @staticmethod
    def _is_raised_from(said: Sum) -> bool:
        return said.whose is Whose.ANNOUNCED and said.before.endswith((" z ", " ze ", "misto "))

    def _whose(self, said: Sum) -> Whose:
        return Whose.OWN if self._is_raised_from(said) else said.whose

    def amount(self, role: str) -> Decimal | None:
        entry = self._standing(role, Whose.OWN if role == "total" else None)
        if entry and role == "deposit" and re.search(r"soused|kamarad|koleg", entry[1].before):
            return None
        return entry[0] if entry else None

    def owners(self) -> list[Whose]:
        """Those whose price or fee is told, the writer first."""
        told = [w for w in Whose if self._standing("price", w) or self._standing("fee", w)]
        return told or [Whose.OWN]

    def prices(self, whose: Whose) -> Terms:
        plain = self.message.plain
        price, fee = self._standing("price", whose), self._standing("fee", whose)
        unit = self._price_unit(price[1] if price else None)
        with_vat = self._with_vat(price or fee)
        if price and fee and self._with_vat(fee) not in {None, with_vat}:
            # One flag cannot hold both, so the fee is asked for again.
            fee = None
        no_fee = _NO_FEE.search(plain) or (
            self.expecting is Expecting.FEE and _NONE.fullmatch(plain)
        )
        return Terms(
            price[0] if price else None,
            unit,
            fee[0] if fee else Decimal(0) if no_fee else None,
            with_vat,
            whose=whose,
            all_in=bool((price or self.expecting is Expecting.CONTRACT) and ALL_IN.search(plain)),
        )

    def _price_unit(self, price: Sum | None) -> PriceUnit | None:
        unit = price.unit if price else None
        if unit is None and (price or self.expecting is Expecting.CONTRACT):
            per = _PER_UNIT.search(self.message.plain)
            named = unit_at(per[1], 0) if per else None
            unit = named[0] if named else None
        return _PRICE_UNITS.get(unit) if unit else None

    def _with_vat(self, entry: tuple[Decimal, Sum] | None) -> bool | None:
        """By the first word of it behind the sum, or else by the last before it."""
        plain = self.message.plain
        said = list(VAT.finditer(plain))
        if not said or (plain.endswith("?") and not self.roles):
            return None
        behind = [vat for vat in said if entry is None or vat.start() > entry[1].quantity.start]
        return not (behind[0] if behind else said[-1])["net"]


def _amount(role: str, said: Sum) -> Decimal | None:
    """A fee and a deposit are a month's, and a threshold is a year's."""
    value, other = said.value, said.quantity.number.other
    if role == "price":
        return other if other and said.unit not in {Unit.MWH, None} else value
    if said.period is None or role == "total":
        return value
    if role in {"penalty", "arrears"}:
        return value if said.period is YEAR and role == "arrears" else None
    if not said.period.years:
        return None
    times = said.period.years * (1 if role == "threshold" else 12)
    return (
        value
        if said.period is MONTH and role != "threshold"
        else round(value * times.denominator / times.numerator, 2)
    )
