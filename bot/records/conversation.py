"""Where one customer's conversation stands."""

from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import Self

from pydantic import BaseModel, Field, model_validator

from bot.chat.messages import Button
from bot.language import Emergency, Language
from bot.records.advice import Position
from bot.records.bills import BillCheck, ReadBill
from bot.records.enquiries import ContractDraft, Draft, Focus, Narrowing, SentList, Source
from pricing.contract import Contract
from pricing.target import Target

DEFAULT_THRESHOLD = Decimal(200)


class Question(StrEnum):
    """The names of the slots that buttons or other modules refer to."""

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
    PARTY = "party"
    TIE = "tie"
    DAY = "day"
    SUPPLY_FROM = "supply_from"
    LAST_DAY = "last_day"
    TERM_FROM = "term_from"
    NOTICE_DAY = "notice_day"
    NEW_PRICE = "new_price"
    NEW_VAT = "new_vat"
    REMINDER = "reminder"


_OF_AN_ESTIMATE = (Question.USES, Question.HOT_WATER, Question.PEOPLE, Question.FLOOR_AREA)
_OF_A_QUOTE = (*_OF_AN_ESTIMATE, Question.CONSUMPTION, Question.PLACE, Question.SENT_LIST)
_OF_A_PRICE = (Question.PRICE, Question.FEE, Question.VAT)
_OF_A_CONTRACT = (*_OF_A_PRICE, Question.SUPPLIER, Question.PRODUCT)


class State(BaseModel):
    """One customer's conversation. `reference` is their last quote's.

    `flow` is the goal in hand, `question` the slot last asked, and `skipped` those passed over.
    `held` is a topic or an intent that waits for the household, and `topic` the last one answered.
    `options` are the buttons under the last message, which words can press.
    `focus` is what has been spoken of since the last quote, and `compared` the suppliers of the
    comparisons that led up to it.
    """

    question: str | None = None
    draft: Draft = Field(default_factory=Draft)
    reference: str | None = None
    contract: Contract | None = None
    contract_as_given: ContractDraft | None = None
    contract_draft: ContractDraft | None = None
    deposit: Decimal | None = None
    bill: ReadBill | None = None
    sent_list: SentList | None = None
    threshold: Decimal = DEFAULT_THRESHOLD
    # One that waits for the watch to be started.
    target: Target | None = None
    position: Position | None = None
    bill_check: BillCheck | None = None
    flow: str | None = None
    skipped: tuple[str, ...] = ()
    # The digest of the question's wording, and how often it has been put again.
    prompt: str | None = None
    repeats: int = 0
    options: tuple[Button, ...] = ()
    choosing: bool = False
    held: str | None = None
    topic: str | None = None
    narrowing: Narrowing | None = None
    focus: Focus | None = None
    compared: tuple[str, ...] = ()
    language: Language | None = None
    offer_draft: ContractDraft | None = None
    what_if: Decimal | None = None
    price_move: Decimal | None = None
    payments: int | None = None
    yearly_total: Decimal | None = None
    # The last emergency that got the alarm, and its day.
    alarm: tuple[Emergency, date] | None = None

    @property
    def yearly_payments(self) -> Decimal | None:
        """What a year of gas costs them, as far as they have told us."""
        return self.yearly_total or (self.deposit and self.deposit * (self.payments or 12))

    @model_validator(mode="after")
    def _from_release_1_0(self) -> Self:
        """It stored no flow, so its question says which one was under way."""
        if self.contract_draft and self.contract_draft.offered:
            self.offer_draft, self.contract_draft = self.contract_draft, None
            if self.question in _OF_A_PRICE:
                self.flow = "offered"
        if self.question and self.flow is None and self.prompt is None:
            if self.question in _OF_AN_ESTIMATE:
                self.draft.estimating = Source.ESTIMATE
            if self.question in _OF_A_QUOTE:
                self.flow = "quote"
            elif self.question in _OF_A_CONTRACT:
                self.flow = "saving"
                if self.question == Question.PRICE:
                    self.skipped = (Question.SUPPLIER, Question.PRODUCT)
        return self
