"""What a list's words say that its figures cannot.

A twin with VAT vouches for a figure's digits, but only a total shows what the figure is for.
"""

import re
from collections.abc import Iterator
from decimal import Decimal

from tariffs.documents.price_lists.proof import Proof
from tariffs.documents.price_lists.sums import DAYS_A_MONTH, MAX_DAILY_FEE, MONTHS
from tariffs.documents.results import ListWarning, WarningKind

_INDEXED = re.compile(
    r"\bspot(?!r|f|i)|vnitrodenni\w{0,2} trh|index\w{0,2} ote|\b(?:eex|pxe|ttf)\b"
    r"|(?:mesicni|denni|burzovni)\w{0,2} index"
)
_HEADING = 400
_FINAL = re.compile(r"(?:konecn|celkov|vysledn)\w{1,2} cen|\bcelkem\b")
_INCLUDES = re.compile(
    r"\b(?:vc\.|vcetne|zahrnuj\w{1,2}|obsahuj\w{1,2}) (?:[a-z]{1,8} ){0,3}"
    r"(?:distribuc[ie]\b|regulovan|dan\w? ze? (?:zemniho )?plynu|ekologick)"
)
_ADJUSTED = re.compile(r"slev|prirazk|priplat")
_STILL_TO_DEDUCT = re.compile(r"odec[ei]t[^.\n]{0,40}slev|slev[^.\n]{0,60}odec[ei]t")
_MONTHLY = re.compile(r"\bmes(?:\b|ic)")
_PER = r"(?:(?:kc|czk) ?(?:/ ?(?:om ?/ ?)?|za )|(?:plat|platba|poplatek) za )"
_DAILY = re.compile(rf"{_PER}den\b|\bdenni (?:plat|poplatek|pausal)\b")
_YEARLY = re.compile(rf"{_PER}rok\b|\brocni (?:plat|poplatek|pausal)\b")
_REDUCED = re.compile(r"po sleve|se slevou|(?:akcni|zvyhodnena) cena")
_BUSINESS = r"(?:podnikatel|maloodb|firm)[a-z]{0,8}"
_HOME = r"domacnost[a-z]{0,3}"
_BOTH = re.compile(rf"(?:{_HOME}|{_BUSINESS})\s?(?:\b[ai]\b|/)\s?(?:pro )?(?:{_HOME}|{_BUSINESS})")
_RIVAL_HEADINGS = (
    re.compile(rf"(?P<wanted>{_HOME})|{_BUSINESS}"),
    re.compile(r"(?:(?P<wanted>\bnov[ae])|dosavadni|puvodni|stavajici) cen[ay]\b"),
)


def doubts_from_words(folded: str, proof: Proof | None) -> Iterator[ListWarning]:
    if _is_indexed(folded, proof):
        text = "it speaks of an exchange price, so the figure may be only a margin or an example"
        yield ListWarning(WarningKind.INDEXED, text)
    if proof:
        for text in (*_about_the_price(folded, proof), *_about_the_fee(folded, proof)):
            yield ListWarning(WarningKind.UNPROVEN, text)


def _is_indexed(folded: str, proof: Proof | None) -> bool:
    """One word in the small print does not make a spot list of prices that add up to totals."""
    mentions = [match.start() for match in _INDEXED.finditer(folded)]
    summed = proof is not None and proof.summed > 0
    return bool(mentions) and (not summed or len(mentions) > 1 or mentions[0] < _HEADING)


def _about_the_price(folded: str, proof: Proof) -> Iterator[str]:
    summed = any(part.proof for part in proof.prices)
    if (_STILL_TO_DEDUCT if summed else _ADJUSTED).search(folded):
        yield "it speaks of a discount or a surcharge that the figures may not include"
    if summed or proof.distributions:
        return
    if _INCLUDES.search(folded) or _FINAL.search(folded, 0, proof.prices[0].column.at):
        yield "the price may be a total that includes distribution or the gas tax"


def _about_the_fee(folded: str, proof: Proof) -> Iterator[str]:
    if not proof.fees or proof.fees[0].proof or not any(proof.fees[0].column.values):
        return
    if monthly_share(folded, proof) != 1:
        yield "the fee seems to be for a day or a year, and is converted to a month"
    elif _DAILY.search(folded) or _YEARLY.search(folded) or not _MONTHLY.search(folded):
        yield "the fee may not be a monthly one"


def monthly_share(folded: str, proof: Proof) -> Decimal:
    """What the printed fee is multiplied by to give a month's."""
    if proof.fees and not proof.fees[0].proof:
        if _DAILY.search(folded) and max(proof.fees[0].column.values) < MAX_DAILY_FEE:
            return DAYS_A_MONTH
        if _YEARLY.search(folded) and not _MONTHLY.search(folded):
            return 1 / MONTHS
    return Decimal(1)


def price_named(folded: str, proof: Proof) -> int | None:
    """Which of two prices a household pays, if the headings tell them apart."""
    if len(proof.prices) != 2:
        return None
    columns = [part.column for part in proof.prices]
    first, last = sorted(column.at for column in columns)
    headings = folded[:first][-_HEADING:] + folded[first:last][-_HEADING:]
    if _REDUCED.search(headings):
        return int(sum(columns[1].values) < sum(columns[0].values))
    for rivals in _RIVAL_HEADINGS:
        wanted = [bool(match["wanted"]) for match in rivals.finditer(_BOTH.sub("", headings))][-2:]
        if len(set(wanted)) == 2:
            return wanted.index(True) ^ (columns[0].at > columns[1].at)
    return None
