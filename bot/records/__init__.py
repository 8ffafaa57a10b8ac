"""Everything that is stored as JSON.

Every later release must read these: add fields with defaults, and go on reading the old ones.
"""

from bot.records.enquiries import Enquiry, NamedList, SentList
from bot.records.replies import Reply
from bot.records.values import Source
from bot.records.watches import Watched

__all__ = ["Enquiry", "NamedList", "Reply", "SentList", "Source", "Watched"]
