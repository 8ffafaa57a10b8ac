"""Tell what kind of document a text is, and hand it to that kind's reader."""

import re
from collections.abc import Sequence
from dataclasses import replace

from pricing import Market
from tariffs.documents.band_labels import labels_in
from tariffs.documents.bills.figures import Bill
from tariffs.documents.bills.reading import has_printed_words, is_personal, read_paper
from tariffs.documents.geometry import Box
from tariffs.documents.plain import fold, tidy
from tariffs.documents.price_lists.reading import read_list
from tariffs.documents.results import (
    MAX_CHARACTERS,
    TOO_MUCH_TEXT,
    PriceList,
    Unreadable,
    UnreadableReason,
    WarningKind,
)
from tariffs.documents.subject import names_gas, other_utility, terms_of_supply

Reading = Bill | PriceList | Unreadable

_NO_TABLE = Unreadable(
    UnreadableReason.NO_TABLE,
    "no table of bands with a supplier's price was found; it may be cut off or illegible",
)
_ILLEGIBLE = Unreadable(
    UnreadableReason.ILLEGIBLE, "the list's sums do not bear out the digits in the picture"
)
_SIGNS_OF_MISREADING = {
    WarningKind.UNPROVEN,
    WarningKind.MISSING_BAND,
    WarningKind.TOP_BAND,
    WarningKind.BOUNDS_ASSUMED,
    WarningKind.SEVERAL_TABLES,
}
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
    if has_printed_words(folded) and not _OWN_WORDS.search(folded):
        return True
    return len(rows) >= 3 and len(labels_in(folded)) >= 3


def read_text(
    text: str, market: Market, *, scanned: bool = False, pages: Sequence[list[Box]] = ()
) -> Reading:
    """Read a text as a bill or a price list.

    `scanned` text may have wrong digits. `pages` hold the same words with their places.
    """
    if len(text) > MAX_CHARACTERS:
        return TOO_MUCH_TEXT
    text = tidy(text)
    folded = fold(text)
    if not folded.strip():
        return Unreadable(UnreadableReason.EMPTY, "there is no text in it")
    if refusal := terms_of_supply(text):
        return refusal
    banded = len(labels_in(folded)) >= 3
    if is_personal(folded, banded=banded):
        return read_paper(text, market, scanned=scanned, pages=pages)
    if banded:
        reading: Reading = other_utility(folded) or read_list(text, folded, market) or _NO_TABLE
    else:
        paper = read_paper(text, market, scanned=scanned, pages=pages)
        reading = _without_bands(text, folded, market, paper)
    return _of_a_picture(reading) if scanned else reading


def _of_a_picture(reading: Reading) -> Reading:
    """Here a sum that fails is our misreading, not the list's misprint."""
    if not isinstance(reading, PriceList):
        return _ILLEGIBLE if reading is _NO_TABLE else reading
    if any(warning.kind in _SIGNS_OF_MISREADING for warning in reading.warnings):
        return _ILLEGIBLE
    warnings = (one for one in reading.warnings if one.kind is not WarningKind.MISPRINT)
    return replace(reading, warnings=tuple(warnings))


def _without_bands(text: str, folded: str, market: Market, paper: Bill | Unreadable) -> Reading:
    """A leaflet, a list whose labels are lost, or a short paper of the customer's."""
    titled = "cenik" in folded
    if isinstance(paper, Unreadable):
        if paper.reason is not UnreadableReason.NOT_GAS_DOCUMENT or other_utility(folded):
            return paper
    elif not titled and (paper.period or paper.consumption):
        return paper
    if (draft := read_list(text, folded, market)) and (draft.area or names_gas(folded)):
        return draft
    if isinstance(paper, Unreadable) or titled:
        return _NO_TABLE if _LIST.search(folded) and names_gas(folded) else paper
    return paper
