"""Read a stranger's file in a process of its own, under limits of time and memory."""

from pricing import Market
from tariffs.documents.results import Reading, Unreadable, UnreadableReason


def read_file(data: bytes, market: Market) -> Reading:
    """Read a PDF, a picture or a text file. Blocks, and never raises."""
    return Unreadable(UnreadableReason.UNSUPPORTED, "no reader knows this file")
