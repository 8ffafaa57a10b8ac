"""What is kept of a customer's papers: figures and the names of rows, never the file."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pydantic import BaseModel

from bot.chat.messages import short_key
from bot.records.enquiries import ContractDraft, Draft
from pricing import Market
from pricing.bill_check import Difference, Known, Report
from tariffs.documents import Bill, UnreadableReason
from tariffs.documents.bills.checking import checked
from tariffs.documents.bills.pages import whole


class ReadBill(BaseModel):
    """A paper's figures, waiting for the customer to confirm them.

    `listed` is the open-ended list whose price today is the bill's. `rise` holds the higher prices
    that it announces from `rise_on`. `key` is in its buttons; release 1.0 stored none.
    """

    household: Draft
    contract: ContractDraft
    listed: str | None = None
    deposit: Decimal | None = None
    spot: bool = False
    rise: ContractDraft | None = None
    rise_on: date | None = None
    key: str | None = None


class Part(StrEnum):
    """What one file of an album turned out to be."""

    PAGE = "page"
    PRICE_LIST = "price_list"
    INDEXED_LIST = "indexed_list"
    METER = "meter"


class BillCheck(BaseModel):
    """The pages of the last bill, which further pages add to and the check is made from.

    `answers` says of each doubt, by its key, whether the customer found it so on the paper.
    `asked_on` is when they asked for the check. `album` is what has come of one not yet answered.
    """

    pages: tuple[Bill, ...] = ()
    read_on: date | None = None
    accepted: bool = False
    asked_on: date | None = None
    answers: dict[str, bool] = {}
    album: tuple[Part | UnreadableReason, ...] = ()

    @property
    def bill(self) -> Bill | None:
        return whole(self.pages) if self.pages else None

    def report(self, market: Market, *, business: bool) -> Report:
        report = checked(self.bill or Bill(), market, Known(household=False if business else None))
        return report.answered(lambda doubt: self.answers.get(doubt_key(doubt)))


def doubt_key(doubt: Difference) -> str:
    return short_key(repr(replace(doubt, crowns=None)))
