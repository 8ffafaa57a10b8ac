"""Everything that is stored as JSON.

Every later release must read these: add fields with defaults, and go on reading the old ones.
"""

from bot.records.bills import ReadBill
from bot.records.conversation import DEFAULT_THRESHOLD, Question, State
from bot.records.enquiries import (
    ContractDraft,
    Draft,
    Enquiry,
    Focus,
    NamedList,
    Narrowing,
    SentList,
    Source,
)
from bot.records.replies import Reply
from bot.records.watches import Watched

__all__ = [
    "DEFAULT_THRESHOLD",
    "ContractDraft",
    "Draft",
    "Enquiry",
    "Focus",
    "NamedList",
    "Narrowing",
    "Question",
    "ReadBill",
    "Reply",
    "SentList",
    "Source",
    "State",
    "Watched",
]
