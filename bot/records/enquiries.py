"""What a quote is made from, whole or still being gathered."""

from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import Annotated, NamedTuple

from pydantic import AliasChoices, BaseModel, BeforeValidator, ConfigDict, Field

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
    MONEY = "money"  # worked back from a deposit or a year's total
    MEAN = "mean"  # that of the mean household, where nothing is known

    @property
    def is_a_guess(self) -> bool:
        return self in (Source.ESTIMATE, Source.MONEY, Source.MEAN)


class SentList(Frozen):
    """The figures of a price list that a customer sent."""

    bands: tuple[Band, ...]
    steps: tuple[Step, ...] = ()
    area: Area | None = None
    valid_from: date | None = None
    proven: bool = False
    # The band over 63 MWh can be in doubt on its own.
    top_proven: bool = True
    # No document: a price that they told us they were offered.
    offered: bool = False


class NamedList(NamedTuple):
    offer_id: str
    area: Area
    on: date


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
    # They said so, which a product's name must not overrule.
    open_ended: bool = False
    fee_assumed: bool = False
    vat_assumed: bool = False


class Narrowing(Frozen):
    """Which offers the next quote is about: these are fields of its enquiry."""

    supplier: str | None = None
    compared: tuple[str, ...] = ()
    shunned: tuple[str, ...] = ()
    only_large: bool = False
    offer: str | None = None


class Focus(Frozen):
    """Whose figures a follow-up wants: a supplier's, one offer's, or their own if they stay."""

    supplier: str | None = None
    offer: str | None = None
    stays: bool = False


def _as_several(names: object) -> object:
    return (names,) if isinstance(names, str) else names or ()


class Enquiry(Frozen):
    """All that a quote was made from. `prices` is the digest of the catalogue then.

    The quote ranks every offer unless it is about one `supplier`, the large ones, or all but the
    `shunned`; one `offer` from the ranking, the `lists` that an agent named, or a list that the
    customer sent. The best offers of the `compared` suppliers are shown side by side.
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
    compared: tuple[str, ...] = ()
    # Release 1.0 stored one supplier, as "avoided".
    shunned: Annotated[tuple[str, ...], BeforeValidator(_as_several)] = Field(
        default=(), validation_alias=AliasChoices("shunned", "avoided")
    )
    only_large: bool = False
    about_contract: bool = False
    offer: str | None = None
    lists: tuple[NamedList, ...] = ()
    sent_list: SentList | None = None
    contract: Contract | None = None
    deposit: Decimal | None = None
    payments: int | None = None
    yearly_total: Decimal | None = None
    # The contract as it was given, where that has no price or a part of it is assumed.
    given: ContractDraft | None = None
    # They told of a rise, which the contract's price does not have, and maybe of its day.
    rising: bool = False
    rise_on: date | None = None
    # Where the area is a guess, the others that it may be.
    other_areas: tuple[Area, ...] = ()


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
    # What the consumption is about to be estimated from.
    estimating: Source | None = None
    other_areas: tuple[Area, ...] = ()
    maybe_business: bool = False
