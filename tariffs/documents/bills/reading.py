"""The way in to the readers of a customer's own papers."""

import re
from collections.abc import Sequence
from dataclasses import replace

from pricing import Market
from pricing.bill_check.invoice import cost_of
from tariffs.documents.bills.changes import ANNOUNCES
from tariffs.documents.bills.deposits import PAID_LIST
from tariffs.documents.bills.figures import Bill, Paper
from tariffs.documents.bills.gas_half import gas_half
from tariffs.documents.bills.layout import lines_on
from tariffs.documents.bills.lines import lines_in
from tariffs.documents.bills.meters import counter_in
from tariffs.documents.bills.page import SCHEDULE, read_page
from tariffs.documents.bills.stated import BAND_CONSUMPTION
from tariffs.documents.bills.totals import proofs
from tariffs.documents.geometry import Box
from tariffs.documents.plain import fold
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


def read_paper(
    source: str, market: Market, *, scanned: bool = False, pages: Sequence[list[Box]] = ()
) -> Bill | Unreadable:
    """Read tidied text that is no price list. `pages` hold the same words with their places."""
    folded, lines = fold(source), lines_on(pages) if pages else lines_in(source)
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
    return bill if of_gas and (adds or PAID_LIST.search(folded)) else _NO_PAPER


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
    """Of two readings of one file, that under which more equations close.

    What no equation covers is taken from the other where this one lacks it. On a tie a picture's
    later reading wins, which more passes agreed on, and a PDF's first, which has the geometry.
    """
    scanned = one.invoice.scanned
    better, worse = sorted((other, one) if scanned else (one, other), key=_closed, reverse=True)
    if better.several_points or better.local_network:
        return better
    names = ["area", "supplier"]
    names += ["deposit", "deposit_months"] * (scanned and better.deposit is None)
    names += ["consumption", "basis"] * (better.consumption is None)
    names += ["fixed_until"] * (scanned and not better.open_ended)
    lacking = [name for name in names if getattr(better, name) is None or name == "deposit_months"]
    return replace(better, **{name: getattr(worse, name) for name in lacking})


def _closed(bill: Bill) -> tuple[bool, int]:
    invoice = bill.invoice
    rows = sum(row.multiplies for row in invoice.rows)
    meters = sum(meter.gives_volume + meter.gives_energy for meter in invoice.meters)
    return bill.several_points, rows + meters + proofs(invoice.totals, cost_of(invoice.rows))


def is_whole(bill: Bill) -> bool:
    """Whether another reading of the same file has nothing to add.

    A picture is always read again, since no equation covers its dates, deposit or consumption.
    """
    found = None not in (bill.consumption, bill.area, bill.price, bill.fee)
    return bill.several_points or (found and not bill.invoice.scanned)
