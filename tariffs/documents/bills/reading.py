"""The way in to the readers of a customer's own papers."""

import re
from dataclasses import replace

from pricing import Market
from tariffs.documents.bills.changes import ANNOUNCES
from tariffs.documents.bills.figures import Bill, Paper
from tariffs.documents.bills.gas_half import gas_half
from tariffs.documents.bills.lines import lines_in
from tariffs.documents.bills.meters import counter_in
from tariffs.documents.bills.page import SCHEDULE, read_page
from tariffs.documents.bills.pages import whole
from tariffs.documents.bills.stated import BAND_CONSUMPTION
from tariffs.documents.plain import fold, tidy
from tariffs.documents.results import Unreadable, UnreadableReason
from tariffs.documents.subject import names_gas, other_utility

_BILL = re.compile(
    r"danov\w doklad|danovy prehled|zdanitelneho plneni|datum (?:vystaveni|splatnosti)"
    r"|preplatek|nedoplatek"
    r"|(?:prijate|zaplacene|uhrazene) (?:platby|zalohy)|(?:fakturovane|fakturacni|zuctovaci) obdobi"
    r"|vyuctovani za|podrobne vyuctovani|27zg|(?:stav|cislo) (?:meridla|plynomeru)|\bfaktura\b"
)
_EVERYDAY_WORDS = {"faktura", "preplatek", "nedoplatek", "vyuctovani za"}
_TO_THE_CUSTOMER = re.compile(
    r"oznam\w+ (?:o )?(?:zmen|zvys|uprav)|oznamujeme|vazen\w{1,2} (?:zakazn|pan)"
    r"|\bvas\w{0,2} (?:\w+ )?cen"
)
_OWN_CONTRACT = re.compile(
    r"(?:mesicni|aktualni|vase|vyse) zaloh|smlouva (?:plati )?do|rocni spotreba\W{1,4}\d"
    r"|\b(?:moje|muj) \w|konec (?:smlouvy|fixace)|odberne misto\W|\bzaloha\W{1,4}\d"
)
_NO_PAPER = Unreadable(
    UnreadableReason.NOT_GAS_DOCUMENT, "it is neither a gas bill nor a price list"
)


def read_paper(source: str | bytes, market: Market, *, scanned: bool = False) -> Bill | Unreadable:
    """Read tidied text that is no price list, or the bytes of an XML file such as ISDOC."""
    if isinstance(source, bytes):
        from tariffs.documents.formats.isdoc import isdoc_text

        text = isdoc_text(source)
        return text if isinstance(text, Unreadable) else read_paper(tidy(text), market)
    folded, lines = fold(source), lines_in(source)
    half = gas_half(lines)
    if half is None and (refusal := other_utility(folded)):
        return refusal
    if (counter := counter_in(folded)) is not None:
        return Bill(paper=Paper.METER, meter_shows=counter or None)
    bill = read_page(half or lines, market, scanned=scanned, combined=half is not None)
    if bill.consumption or bill.price or bill.several_points or bill.local_network:
        return bill
    # A page with no price or consumption may still add to the others.
    invoice = bill.invoice
    figures = (bill.change, bill.deposit, bill.fixed_until, bill.period, invoice.totals.balance)
    adds = any((*figures, invoice.rows, invoice.meters, invoice.history, invoice.totals.deposits))
    of_gas = names_gas(folded) or any(row.item.regulated for row in invoice.rows)
    return bill if adds and of_gas else _NO_PAPER


def is_personal(folded: str, *, banded: bool) -> bool:
    """Whether a text is a customer's own paper, though it prints bands or speaks of a list."""
    signs = {*_BILL.findall(folded)}
    if banded:
        return len(signs) >= 4 or ("27zg" in signs and bool(ANNOUNCES.search(folded)))
    signs |= {*_OWN_CONTRACT.findall(folded), *SCHEDULE.findall(folded)}
    letter = ANNOUNCES.search(folded) and (signs or _TO_THE_CUSTOMER.search(folded))
    return len(signs) >= 2 or bool(letter)


def has_printed_words(folded: str) -> bool:
    """Whether a message has a bill's headings, which nobody writes in their own words."""
    signs = {*_BILL.findall(folded), *BAND_CONSUMPTION.findall(folded)} - _EVERYDAY_WORDS
    return len(signs) >= 2


def better_of(one: Bill, other: Bill) -> Bill:
    """The best of two readings of the same file. Two of a picture mend each other's rows."""

    def worth(bill: Bill) -> tuple[bool, int, int]:
        invoice = bill.invoice
        proven = sum(row.multiplies for row in invoice.rows)
        return (
            bill.several_points,
            proven,
            sum(map(bool, (bill.consumption, bill.area, bill.price))),
        )

    better, worse = sorted((one, other), key=worth, reverse=True)
    if better.several_points or better.local_network:
        return better
    if better.invoice.scanned:
        return whole([worse, better])
    fields = ("area", "factor", "supplier", "price", "fee", "deposit", "fixed_until")
    return replace(better, **{f: getattr(worse, f) for f in fields if getattr(better, f) is None})


def is_whole(bill: Bill) -> bool:
    """Whether another reading of the same file has nothing to add."""
    rows = [row for row in bill.invoice.rows if row.price]
    legible = not bill.invoice.scanned or all(row.multiplies for row in rows)
    figures = (bill.consumption, bill.area, bill.price, bill.fee)
    return bill.several_points or (legible and not bill.left_out and None not in figures)
