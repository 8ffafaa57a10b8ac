"""Where one customer's conversation stands."""

from decimal import Decimal
from enum import StrEnum

from pydantic import BaseModel, Field

from bot.records.advice import Position
from bot.records.bills import BillCheck, ReadBill
from bot.records.enquiries import ContractDraft, Draft, SentList
from pricing.contract import Contract

DEFAULT_THRESHOLD = Decimal(200)


class Question(StrEnum):
    """What the bot last asked."""

    CONSUMPTION = "consumption"
    PLACE = "place"
    USES = "uses"
    HOT_WATER = "hot_water"
    PEOPLE = "people"
    FLOOR_AREA = "floor_area"
    SUPPLIER = "supplier"
    PRODUCT = "product"
    PRICE = "price"
    FEE = "fee"
    VAT = "vat"
    DEPOSIT = "deposit"
    TERM_END = "term_end"
    THRESHOLD = "threshold"
    BILL = "bill"
    SENT_LIST = "sent_list"
    ERASE = "erase"


class State(BaseModel):
    """One customer's conversation. `reference` is their last quote's."""

    question: Question | None = None
    draft: Draft = Field(default_factory=Draft)
    reference: str | None = None
    contract: Contract | None = None
    contract_as_given: ContractDraft | None = None
    contract_draft: ContractDraft | None = None
    deposit: Decimal | None = None
    bill: ReadBill | None = None
    sent_list: SentList | None = None
    threshold: Decimal = DEFAULT_THRESHOLD
    position: Position | None = None
    bill_check: BillCheck | None = None
