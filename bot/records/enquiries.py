"""What a quote is made from, whole or still being gathered."""

from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from pydantic import BaseModel, ConfigDict

from bot.language import DoubtfulFigure, DoubtfulPlace, PriceUnit
from pricing import Area, Band, Consumption, Household, Step, Term
from pricing.contract import Contract
from pricing.estimate import Home


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True)


class Source(StrEnum):
    """Where a consumption came from, which the quote says back."""

    STATED = "stated"
    READINGS = "readings"
    SCALED = "scaled"
    ESTIMATE = "estimate"
    BILL = "bill"


class SentList(Frozen):
    """The figures of a price list that a customer sent."""

    bands: tuple[Band, ...]
    steps: tuple[Step, ...] = ()
    area: Area | None = None
    valid_from: date | None = None
    proven: bool = False
    # The band over 63 MWh can be in doubt on its own.
    top_proven: bool = True


class NamedList(NamedTuple):
    offer_id: str
    area: Area
    on: date


class Enquiry(Frozen):
    """All that a quote was made from. `prices` is the digest of the catalogue then.

    The quote ranks every offer unless it is about one `supplier` or all but an `avoided` one,
    one `offer` from the ranking, the `lists` that an agent named, or a list that the customer sent.
    """

    household: Household
    on: date
    prices: str = ""
    place: str | None = None
    source: Source = Source.STATED
    days: int | None = None
    home: Home | None = None
    term: Term = Term.ANY
    supplier: str | None = None
    avoided: str | None = None
    about_contract: bool = False
    offer: str | None = None
    lists: tuple[NamedList, ...] = ()
    sent_list: SentList | None = None
    contract: Contract | None = None
    deposit: Decimal | None = None


class Draft(BaseModel):
    """The household as far as it is known, with the doubts still to be asked about."""

    consumption: Consumption | None = None
    source: Source = Source.STATED
    days: int | None = None
    home: Home = Home()
    area: Area | None = None
    place: str | None = None
    factor: Decimal | None = None
    ztp: bool = False
    business: bool = False
    term: Term = Term.ANY
    figure_doubt: DoubtfulFigure | None = None
    # The consumption that the doubt has unset, to go back to.
    former: Consumption | None = None
    place_doubt: DoubtfulPlace | None = None


class ContractDraft(BaseModel):
    """A contract as far as it is known, with its prices as the customer gave them."""

    supplier: str | None = None
    product: str | None = None
    offer_id: str | None = None
    price: Decimal | None = None
    price_unit: PriceUnit | None = None
    fee: Decimal | None = None
    with_vat: bool | None = None
    # Not their contract: a price that they have been offered, or have heard of.
    offered: bool = False
    fixed: bool = False
    fixed_until: date | None = None
