"""What is kept of a bill."""

from decimal import Decimal

from pydantic import BaseModel

from bot.records.enquiries import ContractDraft, Draft


class ReadBill(BaseModel):
    """A bill's figures, waiting for the customer to confirm them.

    `listed` is the open-ended list whose price today is the bill's.
    """

    household: Draft
    contract: ContractDraft
    listed: str | None = None
    deposit: Decimal | None = None


class BillCheck(BaseModel):
    """The figures of the last bill that its check needs."""
