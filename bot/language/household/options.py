"""What changes a quote apart from the gas and the place: factor, ZTP/P card, business, term."""

import re
from decimal import Decimal

from bot.language.amounts.quantities import UNIT, Measure, Quantity
from bot.language.text import Message, clause_around, words
from pricing import Term, Unit

_FACTOR_BEFORE = re.compile(
    r"(?:\b(?:koef\w*|prepoc\w+|faktor\w*|spaln\w+ tepl\w+|vyhrevnost\w*)(?: [a-z]+){0,3}"
    rf"|\b1 ?{UNIT} (?:=|je|ma))[ :=]+$"
)
_PER_CUBIC = re.compile(r" ?(?:/|na|za|v) ?(?:1 ?)?(?:m ?\^?3|kubik\w*)")
# Wider than what can be priced, so that a wrong factor is refused rather than read as gas.
_MOST_FACTOR = 50

_ZTP = words(r"ztp(?: ?/? ?p)?")
_BUSINESS = words(
    r"(?:ne)?podnik(?:am|ame|atel\w*|ani)|osvc|zivnost\w*|(?:pro|na|jsme|jako|mam|mame|nejsme|ne)"
    r" (?:\w+ )?(?:firm[au]|ico|provozovn[au])|firemni|maloodber\w*|^firma|provozovna"
)
_HOUSEHOLD = words(r"(?:jsme|jsem|jako|pro|je to|jen) domacnost|^domacnost")
_DENIAL = words(r"ne|nemam\w*|nejsem|nejsme|bez|neni|nema|nepodnik\w+|zrus\w*|nechci")
_ABOUT = words(r"co (?:\w+ )?(?:je|znamena)|proc|jak (?:\w+ )?funguje|vysvetl\w+|vyplati se|rozdil")

_TERM_WORD = words(r"(?:ne|za)?fix\w*|(?:ne)?urcit(?:ou|a)|zavaz\w+|vazan\w*|vazat|pevn\w+ cen\w+")
_NO_TERM = words(
    r"bez (?:fix|zavaz|vazan)\w*|neurcit(?:ou|a|o)|nefix\w*"
    r"|(?:nechci|nechceme|zadn\w+)(?: \w+){0,2} (?:(?:za)?fix\w*|vazat|zavaz\w+)"
    r"|fix\w* (?:nechci|nechceme|ne)"
)
_HAS_ALREADY = words(
    r"mam|mame|nemam|nemame|mel\w*|konci\w*|skonci\w*|vyprs\w+|jsem na|jsme na|bezi|do|ted"
    r"|(?:moje|nase|soucasn\w+|stavajic\w+) (?:smlouv|tarif)\w+|smlouva je|js(?:em|me) bez"
    r"|kon(?:ec|ce)|(?:za|po) dobu|zatim"
    r"|nemel\w*|platime?"
)
_ANY_TERM = words(
    r"vsechny nabidky|(?:^|(?<=ukaz )|(?<=ukazte )|(?<=zase )|(?<=zpet na ))vsechny(?=\W*$)"
    r"|bez (?:filtru|omezeni)|zrus\w* filtr\w*|jakakoli\w* (?:fixace|delka)"
    r"|na (?:fixaci|delce) nezalezi|s fixaci i bez\w*"
)
_LENGTHS = {
    Term.YEAR_1: words(r"na rok|rocni fix\w*|jednolet\w+"),
    Term.YEARS_2: words(r"dvoulet\w+|dvoj?rocn\w+"),
    Term.YEARS_3: words(r"trilet\w+|trojrocn\w+"),
}
_ONLY_LENGTH = re.compile(
    r"\W*(?:(?:a|co|jen|chci|radsi|treba|tak|zkus\w*|u [\w.]+) )*"
    r"(?:na \w+ (?:rok[y]?|leta|mesicu)|\w+let(?:ou|a|e)"
    r"|(?:(?<=a )|(?<=jen )|(?<=chci )|(?<=radsi ))na rok)\W*"
)
_BY_YEARS = {1: Term.YEAR_1, 2: Term.YEARS_2, 3: Term.YEARS_3}


def take_factor(message: Message, quantities: list[Quantity]) -> Decimal | None:
    for i, quantity in enumerate(quantities):
        value = quantity.number.other or quantity.value
        if value > _MOST_FACTOR or quantity.unit not in {None, Unit.KWH}:
            continue
        per = _PER_CUBIC.match(message.plain, quantity.end) if quantity.unit else None
        plain_number = quantity.measure in {Measure.BARE, Measure.GAS}
        if per or (plain_number and _FACTOR_BEFORE.search(message.before(quantity.start, 45))):
            end = per.end() if per else quantity.end
            one_cubic = i and quantities[i - 1].value == 1 and quantities[i - 1].unit is Unit.M3
            start = quantities[i - 1].start if one_cubic else quantity.start
            quantities[:] = [q for q in quantities if not start <= q.start < end]
            # The volume coefficient, near 1, is only one half of the factor.
            if not Decimal("0.8") < value < Decimal("1.2"):
                return value
            return take_factor(message, quantities)
    return None


def _claimed(plain: str, found: re.Match[str] | None) -> bool | None:
    if found is None:
        return None
    start, end = clause_around(plain, *found.span())
    if _ABOUT.search(plain, start, end):
        return None
    near = " ".join(plain[start : found.start()].split()[-3:]) + " " + found[0]
    return not (
        _DENIAL.search(near)
        or re.fullmatch(r"(?: uz)? (?:ne|nemame?|nejsem|nejsme)\W*", plain[found.end() : end])
    )


def ztp_in(plain: str) -> bool | None:
    return _claimed(plain, _ZTP.search(plain)) if "ztp" in plain else None


def business_in(plain: str) -> bool | None:
    said = _claimed(plain, _BUSINESS.search(plain))
    if said is not False and "domacnost" in plain and _claimed(plain, _HOUSEHOLD.search(plain)):
        return False
    return said


def term_in(plain: str, quantities: list[Quantity]) -> Term | None:
    """The term asked for, as against the one that the writer has now."""
    if _ANY_TERM.search(plain):
        return Term.ANY
    if _ONLY_LENGTH.fullmatch(plain) and not _HAS_ALREADY.search(plain):
        return _length(plain, 0, len(plain), quantities)
    for found in _TERM_WORD.finditer(plain):
        start, end = clause_around(plain, *found.span())
        wants = re.search(
            r"\b(?:chci|chceme|chtel\w*|hledam\w*|ukaz\w*|mate)\b", plain[start : found.start()]
        )
        if _ABOUT.search(plain, start, end) or (
            _HAS_ALREADY.search(plain, start, end) and not wants
        ):
            continue
        if _NO_TERM.search(plain, start, end):
            return Term.NONE
        return _length(plain, start, end, quantities) or Term.FIXED
    return None


def _length(plain: str, start: int, end: int, quantities: list[Quantity]) -> Term | None:
    for quantity in quantities:
        if start <= quantity.start < end:
            months = quantity.value * 12 if quantity.measure is Measure.YEARS else quantity.value
            counted = quantity.measure in {Measure.YEARS, Measure.MONTHS}
            if counted or (quantity.measure is Measure.BARE and months in {12, 24, 36}):
                quantities.remove(quantity)
                return _BY_YEARS[min(3, max(1, int(months + 5) // 12))]
    return next((term for term, rule in _LENGTHS.items() if rule.search(plain, start, end)), None)
