"""What changes a quote apart from the gas and the place: factor, ZTP/P card, business."""

import re
from decimal import Decimal

from bot.language.amounts.quantities import UNIT, Measure, Quantity, take_span
from bot.language.text import Message, clause_around, words
from pricing import Unit

_FACTOR_BEFORE = re.compile(
    r"(?:\b(?:koef\w*|prepoc\w+|faktor\w*|spaln\w+ tepl\w+|vyhrevnost\w*)(?: [a-z]+){0,3}"
    rf"|\b1 ?{UNIT} (?:=|je|ma))[ :=]+$"
)
_PER_CUBIC = re.compile(r" ?(?:/|na|za|v) ?(?:1 ?)?(?:m ?\^?3|kubik\w*)")
# Wider than what can be priced, so that a wrong factor is refused rather than read as gas.
_MOST_FACTOR = 50

_ZTP = words(r"ztp(?: ?/? ?p)?")
_BUSINESS = words(
    r"(?:pro|na|jsme|jsem|jako|nejsme|nejsem|ne|je to|mame?) (?:\w+ )?"
    r"(?:firm[au]|ico|s\.? ?r\.? ?o)"
    r"|firemni\w* (?:odber|plyn|cen|tarif|zakaz|nabid|smlouv)\w*"
    r"|maloodber\w*|^firma|(?:pro|na) (?:\w+ )?(?:podnikani|provozovnu)|nepodnik\w+"
    r"|(?:jako|nejsem|nejsme) (?:podnikatel\w*|osvc)|j?sem podnikatel\w*|platce dph"
)
# A trader may well be asking about their home.
_PREMISES = "restaurac|hospod|kavarn|pekarn|pen[sz]ion|hotel|kadernictv|ordinac|autoservis|prodejn"
_TRADE = words(
    r"podnik(?:am|ame|atel\w*|ani)|osvc|zivnost\w*|provozovn\w+"
    rf"|(?:^|mame? |provozuj\w+ |vedu |pro )(?:mal\w+ )?(?:{_PREMISES})[aeiu]?"
)
_ANOTHER_FIRM = re.compile(r"(?:jin|t[uae]|takov|zadn|nejak|velk|lepsi|levn|jak|kter)\w* firm")
_ANY_BUSINESS = re.compile(
    rf"firm|firem|ico|odber|podnik|osvc|zivnost|provozov|platce|domacnost|sro|s\. ?r|{_PREMISES}"
)
_HOUSEHOLD = words(r"(?:jsme|jsem|jako|pro|je to|jen) domacnost|^domacnost")
_DENIAL = words(r"ne|nemam\w*|nejsem|nejsme|bez|neni|nema|nepodnik\w+|zrus\w*|nechci")
_ABOUT = words(r"co (?:\w+ )?(?:je|znamena)|proc|jak (?:\w+ )?funguje|vysvetl\w+|vyplati se|rozdil")


def take_factor(message: Message, quantities: list[Quantity]) -> Decimal | None:
    for i, quantity in enumerate(quantities):
        value = quantity.number.other or quantity.value
        if quantity.unit not in {None, Unit.KWH} or value > _MOST_FACTOR:
            continue
        per = _PER_CUBIC.match(message.plain, quantity.end) if quantity.unit else None
        plain_number = quantity.measure in {Measure.BARE, Measure.GAS}
        if per or (plain_number and _FACTOR_BEFORE.search(message.before(quantity.start, 45))):
            end = per.end() if per else quantity.end
            one_cubic = i and quantities[i - 1].value == 1 and quantities[i - 1].unit is Unit.M3
            start = quantities[i - 1].start if one_cubic else quantity.start
            take_span(message, quantities, start, end)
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
    if not _ANY_BUSINESS.search(plain):
        return None
    found = _BUSINESS.search(plain)
    said = None if found is None or _ANOTHER_FIRM.search(found[0]) else _claimed(plain, found)
    household = "domacnost" in plain and _claimed(plain, _HOUSEHOLD.search(plain))
    if household and re.search(r"domacnost,? (?:nebo|ci) |(?:nebo|ci) (?:jako )?domacnost", plain):
        return None
    return False if household else said


def hints_at_business(plain: str) -> bool:
    return bool(_ANY_BUSINESS.search(plain) and _claimed(plain, _TRADE.search(plain)))
