"""Whether a text is about gas at all."""

import re

from tariffs.documents.results import Unreadable, UnreadableReason

_GAS = re.compile(r"plyn|27zg|gas ?net|spalne teplo")
_ELECTRICITY = re.compile(
    r"elektrin|elektrick\w{1,2} energi|jistic|\b(?:vysok|nizk)\w{1,2} tarif|\b[vn]t\b"
    r"|\bd ?\d\d ?d\b|\b8591824\d{11}|systemov\w{1,3} sluzb|\bpoze\b"
)
_OTHER_UTILITY = re.compile(r"vodne|stocne|tepeln\w{1,2} energi")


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
