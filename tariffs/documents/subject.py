"""What a first look shows a text to be, before anything is read from it."""

import re

from tariffs.documents.plain import fold
from tariffs.documents.results import Unreadable, UnreadableReason

_GAS = re.compile(r"plyn|27[z2]g|gas ?net|spalne teplo")
_ELECTRICITY = re.compile(
    r"elektrin|elektrick\w{1,2} energi|jistic|\b(?:vysok|nizk)\w{1,2} tarif|\b[vn]t\b"
    r"|\bd ?\d\d ?d\b|\b8591824\d{11}|systemov\w{1,3} sluzb|\bpoze\b"
)
_OTHER_UTILITY = re.compile(r"vodne|stocne|tepeln\w{1,2} energi")
_TERMS_TITLE = re.compile(r"^\W*(?:(?:vseobecne|obchodni|dodaci|smluvni)\s+)+podminky", re.M)
_CLAUSE_WORDS = re.compile(r"podmin[ek]|\bvop\b|smluvni\w{0,2} stran|\bodst\.|\bcl\.")
_AMOUNT = re.compile(r"\d,\d\d|\d ?(?:kc|[mk]wh)\b")
_TITLE_LINES = 4
# In characters. Terms name a few penalties, but a bill or a list is made of amounts.
_PER_AMOUNT = 1500
_LONG = 8000


def terms_of_supply(text: str) -> Unreadable | None:
    """The refusal of legal prose, which speaks of bills and prices and holds neither."""
    folded = fold(text).strip()
    titled = _TERMS_TITLE.search("\n".join(folded.splitlines()[:_TITLE_LINES]))
    clauses = len(folded) > _LONG and len(_CLAUSE_WORDS.findall(folded)) > len(folded) / 1000
    if (titled or clauses) and len(_AMOUNT.findall(folded)) <= min(len(folded) / _PER_AMOUNT, 20):
        return Unreadable(UnreadableReason.TERMS, "it is terms of supply, with no prices in it")
    return None


def names_gas(folded: str) -> bool:
    return _GAS.search(folded) is not None


def other_utility(folded: str) -> Unreadable | None:
    """The refusal of a text that is mainly about electricity, water or heat."""
    gas = len(_GAS.findall(folded))
    electricity = _ELECTRICITY.findall(folded)
    if len(electricity) > gas and (len(set(electricity)) > 1 or not gas):
        return Unreadable(UnreadableReason.ELECTRICITY, "it is about electricity, not gas")
    if len(_OTHER_UTILITY.findall(folded)) > gas:
        return Unreadable(UnreadableReason.NOT_GAS_DOCUMENT, "it is about water or heat, not gas")
    return None
