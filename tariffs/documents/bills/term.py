"""The end of a contract's fixed term. No equation covers it, so it is read by its label."""

import re
from collections.abc import Sequence
from datetime import date

from tariffs.documents.bills.lines import Line

_FOR_A_TERM = re.compile(r"dobu:? urcitou|doba:? urcita")
_OPEN_ENDED = re.compile(r"(?:dob[au]|smlouv[ay]):? neurcit")
_LATER = re.compile(r"pote|uplynuti|prejde|prechazi|zmeni|meni se|prodlouz|pokracuje|produkt")
_CONTRACT = re.compile(r"smlouv|smluvni|zavaz|urcit[oa]|vazanost")
_PRICE = re.compile(r"fix|garan|(?:konec|platnost|trvani) (?:produktu|ceny)")
_ENDS = re.compile(
    r"(?:\bdo|do dne|kon(?:ec|ci)\b.{0,30}|ukonceni.{0,30}|vyprsi.{0,12}"
    r"|platnost smlouvy)[\s:|]{0,4}$"
)
_NOT_THE_END = re.compile(r"splatn|uhrad|vypove|oznam|zaloh|odstoup|reklam")


def term_in(entries: Sequence[Line]) -> tuple[date | None, bool]:
    """The last day of the term, and whether the contract is said to be open-ended.

    A price guarantee on an open-ended contract is no fixed term.
    """
    ends = [
        (bool(_CONTRACT.search(lead)), dated.last or dated.first)
        for entry in entries
        for dated in entry.dates
        for lead in [entry.folded[: dated.start][-90:]]
        if (_CONTRACT.search(lead) or _PRICE.search(lead)) and not _NOT_THE_END.search(lead[-45:])
        # A product's name may say "fix" in a row that is dated with the days that it bills.
        if _ENDS.search(lead) or (dated.last and re.search("fixace|platnost|trvani|urcit", lead))
    ]
    for_a_term = any(entry.says(_FOR_A_TERM) for entry in entries)
    open_ended = not for_a_term and any(
        entry.says(_OPEN_ENDED) and not (ends and entry.says(_LATER)) for entry in entries
    )
    if open_ended or not ends:
        return None, open_ended
    return max(ends, key=lambda end: end[0])[1], False
