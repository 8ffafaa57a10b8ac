"""Tell what kind of document a text is, and hand it to that kind's reader."""

import re

from pricing import Market
from tariffs.documents.bill import read_bill
from tariffs.documents.labels import labels_in
from tariffs.documents.plain import fold, tidy
from tariffs.documents.price_list import read_list
from tariffs.documents.results import Bill, Reading, Unreadable, UnreadableReason
from tariffs.documents.stated import BAND_CONSUMPTION

MAX_CHARACTERS = 300_000

_GAS = re.compile(r"plyn|27zg|gas ?net|spalne teplo")
_ELECTRICITY = re.compile(
    r"elektrin|elektrick\w{1,2} energi|jistic|\b(?:vysok|nizk)\w{1,2} tarif|\b[vn]t\b"
    r"|\bd ?\d\d ?d\b|\b8591824\d{11}|systemov\w{1,3} sluzb|\bpoze\b"
)
_OTHER_UTILITY = re.compile(r"vodne|stocne|tepeln\w{1,2} energi")
_BILL = re.compile(
    r"danov\w doklad|danovy prehled|zdanitelneho plneni|datum (?:vystaveni|splatnosti)"
    r"|preplatek|nedoplatek"
    r"|(?:prijate|zaplacene|uhrazene) (?:platby|zalohy)|(?:fakturovane|fakturacni|zuctovaci) obdobi"
    r"|vyuctovani za|podrobne vyuctovani|27zg|(?:stav|cislo) (?:meridla|plynomeru)|\bfaktura\b"
)
_EVERYDAY_WORDS = {"faktura", "preplatek", "nedoplatek", "vyuctovani za"}
_LIST = re.compile(r"cenik|kc ?/ ?[mk]wh")
_TRADE = re.compile(r"[mk]wh|plyn|dph|\bkc\b")
_PRINTED_FIGURE = re.compile(r"\d[,.](?:\d\d|-)")
_ROW_END = re.compile(r"(?:\d|kc|wh|m3|mes\.?|mesic|dph|rok)[\s|),.-]{0,6}$")
_OWN_WORDS = re.compile(
    r"\?|\b(?:mam|mame|jsem|jsme|platim|platime|bydlim|bydlime|chci|chtel|chtela|prosim|mi|muj|moje)\b"
)


def looks_like_document(text: str) -> bool:
    """Whether a message is a pasted bill or price list rather than a customer's own words.

    People write in sentences and round figures; documents in rows that end with exact ones.
    """
    if len(_PRINTED_FIGURE.findall(text)) < 1 and "\n" not in text:
        return False
    folded = fold(tidy(text))
    rows = [
        line
        for line in folded.split("\n")
        if _ROW_END.search(line[-20:]) and not _OWN_WORDS.search(line)
    ]
    figures = len(_PRINTED_FIGURE.findall("\n".join(rows)))
    if len(_PRINTED_FIGURE.findall(folded)) >= 24 or (figures >= 6 and len(rows) >= 2):
        return bool(_TRADE.search(folded) or labels_in(folded))
    if len(rows) < 2:
        return False
    signs = {*_BILL.findall(folded), *BAND_CONSUMPTION.findall(folded)} - _EVERYDAY_WORDS
    if len(signs) >= 2 and not _OWN_WORDS.search(folded):
        return True
    return len(rows) >= 3 and len(labels_in(folded)) >= 3


def read_text(text: str, market: Market) -> Reading:
    if len(text) > MAX_CHARACTERS:
        detail = f"the text is longer than {MAX_CHARACTERS:,} characters"
        return Unreadable(UnreadableReason.TOO_LARGE, detail)
    text = tidy(text)
    folded = fold(text)
    if not folded.strip():
        return Unreadable(UnreadableReason.EMPTY, "there is no text in it")
    gas = len(_GAS.findall(folded))
    electricity = _ELECTRICITY.findall(folded)
    if len(electricity) > gas and (len(set(electricity)) > 1 or not gas):
        return Unreadable(UnreadableReason.ELECTRICITY, "it is about electricity, not gas")
    if len(_OTHER_UTILITY.findall(folded)) > gas:
        return Unreadable(UnreadableReason.NOT_GAS_DOCUMENT, "it is about water or heat, not gas")
    return _read_gas(text, folded, market, names_gas=gas > 0)


def _read_gas(text: str, folded: str, market: Market, *, names_gas: bool) -> Reading:
    signs = len(set(_BILL.findall(folded)))
    banded = len(labels_in(folded)) >= 3
    bill = read_bill(text, folded, market)
    charged = bill.period is not None and (bill.price or bill.consumption) is not None
    if _says_something(bill) and (signs >= 4 or ((charged or signs >= 2) and not banded)):
        return bill
    listed = banded or bool(_LIST.search(folded))
    if (draft := read_list(text, folded, market)) and (banded or names_gas or draft.area):
        return draft
    if _says_something(bill) and not banded and (signs or "cenik" not in folded):
        return bill
    if names_gas and signs >= 2 and not banded:
        return bill
    if listed and (names_gas or banded):
        detail = (
            "no table of bands with a supplier's price was found; it may be cut off or illegible"
        )
        return Unreadable(UnreadableReason.NO_TABLE, detail)
    return Unreadable(
        UnreadableReason.NOT_GAS_DOCUMENT, "it is neither a gas bill nor a price list"
    )


def _says_something(bill: Bill) -> bool:
    return bool(bill.consumption or bill.price or bill.several_points or bill.local_network)
