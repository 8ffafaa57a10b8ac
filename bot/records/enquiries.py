"""What a quote was made from."""

from datetime import date
from typing import Annotated, NamedTuple

from pydantic import AliasChoices, BeforeValidator, Field

from bot.records.values import Frozen, Source
from pricing import Area, Band, Household, Step, Term
from pricing.contract import Contract
from pricing.estimate import Home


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


def _as_several(names: object) -> object:
    return (names,) if isinstance(names, str) else names or ()


class Enquiry(Frozen):
    """A household, a day, and which offers are wanted. `prices` is the catalogue's digest then.

    Every offer is ranked unless it is about the `compared` suppliers, the large ones, or all but
    the `shunned`; one `offer`, the `lists` that an agent named, or a list that the customer sent.
    """

    household: Household
    on: date
    prices: str = ""
    place: str | None = None
    source: Source = Source.STATED
    days: int | None = None
    home: Home | None = None
    term: Term = Term.ANY
    # Releases 1.0 and 1.1 stored a single supplier here.
    supplier: str | None = None
    compared: tuple[str, ...] = ()
    # Release 1.0 stored one supplier, as "avoided".
    shunned: Annotated[tuple[str, ...], BeforeValidator(_as_several)] = Field(
        default=(), validation_alias=AliasChoices("shunned", "avoided")
    )
    only_large: bool = False
    offer: str | None = None
    lists: tuple[NamedList, ...] = ()
    sent_list: SentList | None = None
    contract: Contract | None = None
    # Where the area is a guess, the others that it may be.
    other_areas: tuple[Area, ...] = ()
    # Ids of offers that this customer has found to be off sale.
    gone: tuple[str, ...] = ()

    @property
    def suppliers(self) -> tuple[str, ...]:
        return (self.supplier,) if self.supplier else self.compared

    @property
    def narrowed(self) -> bool:
        return bool(self.suppliers or self.shunned or self.only_large) or self.term is not Term.ANY
