"""Reading suppliers' price lists and customers' bills. PDF and image libraries load in a child."""

from tariffs.documents.bills.figures import Basis, Bill, Paper, PriceChange
from tariffs.documents.reading import Reading, looks_like_document, read_text
from tariffs.documents.results import (
    MAX_BYTES,
    MAX_PAGES,
    MAX_PIXELS,
    ListWarning,
    Period,
    PriceList,
    Unreadable,
    UnreadableReason,
    WarningKind,
)
from tariffs.documents.sandbox import read_file

__all__ = [
    "MAX_BYTES",
    "MAX_PAGES",
    "MAX_PIXELS",
    "Basis",
    "Bill",
    "ListWarning",
    "Paper",
    "Period",
    "PriceChange",
    "PriceList",
    "Reading",
    "Unreadable",
    "UnreadableReason",
    "WarningKind",
    "looks_like_document",
    "read_file",
    "read_text",
]
