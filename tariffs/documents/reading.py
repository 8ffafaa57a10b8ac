"""Tell what kind of document a text is, and hand it to that kind's reader."""

from pricing import Market
from tariffs.documents.results import Reading, Unreadable, UnreadableReason


def looks_like_document(text: str) -> bool:
    """Whether a message is a pasted bill or price list rather than a customer's own words."""
    return False


def read_text(text: str, market: Market) -> Reading:
    return Unreadable(UnreadableReason.UNSUPPORTED, "no reader knows this text")
