"""A supplier's price list, and whether it may be ranked."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from statistics import median_low

from pricing.bands import Band
from pricing.household import Area


class Kind(StrEnum):
    FIXED = "fixed"
    INDEFINITE = "indefinite"
    MONTHLY = "monthly"
    SPOT = "spot"


class Customers(StrEnum):
    ALL = "all"
    NEW = "new"
    EXISTING = "existing"
    RESTRICTED = "restricted"


class Standing(StrEnum):
    """How far the catalogue trusts a list."""

    RANKABLE = "yes"
    UNCONFIRMED = "unconfirmed"
    EXCLUDED = "no"


class Reason(StrEnum):
    """Why an offer stays out of the ranking."""

    SPOT = "spot"
    MONTHLY = "monthly"
    EXISTING_ONLY = "existing_only"
    CARD_HOLDERS = "card_holders"
    RESTRICTED = "restricted"
    BINDS_WITHOUT_FIXING = "binds_without_fixing"
    AVERAGED_PRICE = "averaged_price"
    LATER_START = "later_start"
    FIXATION_ENDING = "fixation_ending"
    OLD_LIST = "old_list"
    DOUBTFUL = "doubtful"
    OTHER = "other"


@dataclass(frozen=True, slots=True)
class Supplier:
    """A gas supplier and its contacts.

    `name` is the legal name and `short_name` the one that customers know. `address` takes letters,
    `company_id` is the IČO, and `default_list` is the id of the offer that its customers are on
    unless they chose another.
    """

    name: str
    short_name: str
    web: str | None = None
    phone: str | None = None
    address: str | None = None
    email: str | None = None
    data_box: str | None = None
    company_id: str | None = None
    large: bool = False
    default_list: str | None = None


@dataclass(frozen=True, slots=True)
class Step:
    """A price change written into the contract, on a day or some months after its start."""

    bands: tuple[Band, ...]
    on: date | None = None
    after_months: int | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Offer:
    """One price list of a product. Lists that share an `id` succeed each other by `valid_from`."""

    id: str
    supplier: Supplier
    product: str
    kind: Kind
    term_months: int | None = None
    fixed_until: date | None = None
    customers: Customers = Customers.ALL
    areas: tuple[Area, ...] = tuple(Area)
    valid_from: date
    valid_to: date | None = None
    # False where the list's own date is unknown and `valid_from` is the day it was first seen.
    dated: bool = True
    seen_on: date | None = None
    # When its prices were read in the supplier's own list. That does not show it to be on sale.
    confirmed_on: date | None = None
    # When the operator published it: a quote for an earlier day does not look ahead to it.
    known_on: date | None = None
    bands: tuple[Band, ...]
    steps: tuple[Step, ...] = ()
    standing: Standing = Standing.RANKABLE
    # Stated only where it does not follow from the kind, the term and the customers.
    reason: Reason | None = None
    factor: Decimal | None = None
    ztp_discount_with_vat: Decimal | None = None
    open_to_business: bool = False
    web: str | None = None
    phone: str | None = None
    source: str = ""
    note: str = ""
    # The document that prints these very prices.
    price_list_url: str | None = None

    @property
    def priced(self) -> bool:
        """Whether the list's prices are known; some lists are only known to exist."""
        return any(band.priced for band in self.bands)

    @property
    def has_customers(self) -> bool:
        """Whether anyone can be on this list: a withdrawn one too, but not a historical one."""
        return bool(self.seen_on or self.confirmed_on or not self.valid_to)

    @property
    def ordinary(self) -> bool:
        """Whether this is a trusted open-ended list, on which a present customer can end up."""
        return (
            self.kind is Kind.INDEFINITE
            and not self.term_months
            and self.customers in (Customers.ALL, Customers.EXISTING)
            and self.standing is not Standing.UNCONFIRMED
            and self.reason is not Reason.DOUBTFUL
        )

    def expired(self, day: date) -> bool:
        return any(end is not None and end < day for end in (self.valid_to, self.fixed_until))

    def exclusion(self, *, ztp: bool = False) -> Reason | None:
        """Why this offer is not ranked for an ordinary new customer, or None if it is."""
        if barrier := self.barrier(ztp=ztp):
            return barrier
        if self.standing is Standing.RANKABLE:
            return None
        if self.reason is Reason.CARD_HOLDERS:
            return Reason.DOUBTFUL if self.standing is Standing.UNCONFIRMED else None
        return self.reason or Reason.OTHER

    def barrier(self, *, ztp: bool = False) -> Reason | None:
        """What in its own terms keeps it out, however well confirmed its price."""
        if self.kind is Kind.SPOT:
            return Reason.SPOT
        if self.kind is Kind.MONTHLY:
            return Reason.MONTHLY
        if self.customers is Customers.EXISTING:
            return Reason.EXISTING_ONLY
        if self.kind is Kind.INDEFINITE and self.term_months:
            return Reason.BINDS_WITHOUT_FIXING
        if self.reason is Reason.CARD_HOLDERS:
            return None if ztp else Reason.CARD_HOLDERS
        return Reason.RESTRICTED if self.customers is Customers.RESTRICTED else None


def last_seen(offers: Iterable[Offer]) -> date | None:
    """The day on or after which more than half of the offers were seen on sale."""
    days = [offer.seen_on for offer in offers if offer.seen_on]
    return median_low(days) if days else None
