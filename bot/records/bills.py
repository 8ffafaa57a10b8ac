"""What is kept of a customer's papers: figures and the names of rows, never the file."""

from datetime import date, timedelta
from enum import StrEnum
from functools import reduce

from bot.chat.messages import short_key
from bot.records.values import Frozen
from pricing.bill_check import Known
from tariffs.documents import Bill
from tariffs.documents.bills.pages import added, whole

# A page that comes later than this after the last begins another bill.
ONE_SITTING = timedelta(days=7)


class Stage(StrEnum):
    """How far the customer has got with the figures that were read."""

    READ = "read"
    SHOWN = "shown"
    CONFIRMED = "confirmed"


class SentBill(Frozen):
    """The pages of the last bill or letter.

    `corrected` names the facts that the customer has told since it came, which it never replaces.
    `before` is what they had told us before its figures did, for the check to hold it against.
    `checks` counts the reports on these pages.
    """

    pages: tuple[Bill, ...]
    read_on: date
    stage: Stage = Stage.READ
    corrected: tuple[str, ...] = ()
    before: Known | None = None
    checks: int = 0
    # In the buttons that an earlier release sent under these pages.
    old_key: str = ""

    @property
    def bill(self) -> Bill:
        return whole(self.pages)

    @property
    def key(self) -> str:
        """A key of these pages for a button, so that it cannot confirm other ones."""
        return self.old_key or short_key(repr(self.pages))

    def followed_by(self, later: "SentBill") -> "SentBill":
        """Both together, or the later alone where it is of another bill."""
        pages = reduce(added, later.pages, self.pages)
        if later.read_on - self.read_on > ONE_SITTING or self.pages[-1] not in pages:
            return later
        corrected = tuple(sorted({*self.corrected, *later.corrected}))
        kept = {"pages": pages, "corrected": corrected, "before": later.before or self.before}
        return later.model_copy(update=kept)
