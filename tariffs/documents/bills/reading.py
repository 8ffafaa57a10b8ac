"""The way in to the readers of a customer's own papers."""

import re
from dataclasses import astuple, replace

from pricing import Market
from tariffs.documents.bill import read_bill
from tariffs.documents.bills.figures import Bill
from tariffs.documents.plain import fold
from tariffs.documents.results import Unreadable, UnreadableReason
from tariffs.documents.stated import BAND_CONSUMPTION
from tariffs.documents.subject import names_gas, other_utility

_BILL = re.compile(
    r"danov\w doklad|danovy prehled|zdanitelneho plneni|datum (?:vystaveni|splatnosti)"
    r"|preplatek|nedoplatek"
    r"|(?:prijate|zaplacene|uhrazene) (?:platby|zalohy)|(?:fakturovane|fakturacni|zuctovaci) obdobi"
    r"|vyuctovani za|podrobne vyuctovani|27zg|(?:stav|cislo) (?:meridla|plynomeru)|\bfaktura\b"
)
_EVERYDAY_WORDS = {"faktura", "preplatek", "nedoplatek", "vyuctovani za"}


def read_paper(source: str | bytes, market: Market, *, scanned: bool = False) -> Bill | Unreadable:
    """Read tidied text that is no price list, or the bytes of an XML file such as ISDOC."""
    if isinstance(source, bytes):
        return Unreadable(UnreadableReason.UNSUPPORTED, "it is an XML file", "XML")
    folded = fold(source)
    if refusal := other_utility(folded):
        return refusal
    signs = len(set(_BILL.findall(folded)))
    bill = read_bill(source, folded, market)
    says = bill.consumption or bill.price or bill.several_points or bill.local_network
    if says or (signs >= 2 and names_gas(folded)):
        return bill
    return Unreadable(
        UnreadableReason.NOT_GAS_DOCUMENT, "it is neither a gas bill nor a price list"
    )


def is_personal(folded: str, *, banded: bool) -> bool:
    """Whether a text is a customer's own paper, though it prints bands or speaks of a list."""
    return len(set(_BILL.findall(folded))) >= (4 if banded else 2)


def has_printed_words(folded: str) -> bool:
    """Whether a message has a bill's headings, which nobody writes in their own words."""
    signs = {*_BILL.findall(folded), *BAND_CONSUMPTION.findall(folded)} - _EVERYDAY_WORDS
    return len(signs) >= 2


def better_of(one: Bill, other: Bill) -> Bill:
    """The best of two readings of the same file."""

    def worth(bill: Bill) -> int:
        return 100 * bill.several_points + sum(value is not None for value in astuple(bill))

    better, worse = sorted((one, other), key=worth, reverse=True)
    if better.several_points or better.local_network:
        return better
    fields = ("area", "factor", "supplier", "price", "fee", "deposit", "deposits_paid")
    return replace(better, **{f: getattr(worse, f) for f in fields if getattr(better, f) is None})


def is_whole(bill: Bill) -> bool:
    """Whether another reading of the same file has nothing to add."""
    return bill.several_points or None not in (bill.consumption, bill.area, bill.price, bill.fee)
