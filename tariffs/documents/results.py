"""What reading a document can give: a bill, a price list, or the reason for neither."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pricing import Area, Band, Consumption

MAX_BYTES = 10 * 1024 * 1024
MAX_PAGES = 20


class UnreadableReason(StrEnum):
    EMPTY = "empty"
    TOO_LARGE = "too_large"
    TOO_MANY_PAGES = "too_many_pages"
    PASSWORD = "password"
    DAMAGED = "damaged"
    UNSUPPORTED = "unsupported"
    NO_OCR = "no_ocr"
    TOO_SLOW = "too_slow"
    ELECTRICITY = "electricity"
    NOT_GAS_DOCUMENT = "not_gas_document"
    NO_TABLE = "no_table"


@dataclass(frozen=True, slots=True)
class Unreadable:
    """`detail` is English for the operator, and never holds the document's text."""

    reason: UnreadableReason
    detail: str


class Basis(StrEnum):
    """Where a bill's yearly consumption comes from."""

    BAND = "band"  # the printed figure that sets the band
    BILLED = "billed"  # the amount billed over about a year
    SCALED = "scaled"  # the amount billed over another period, scaled to a year by season


@dataclass(frozen=True, slots=True, kw_only=True)
class Bill:
    """A bill's figures and nothing personal; what was not found is None.

    `price` (per MWh) and `fee` (per month) are the supplier's latest, without VAT. `deposit` is
    the monthly one, and `deposits_paid` their sum over `period`, whose last day is included.
    `supplier` is a `Supplier.name` of the market.
    """

    consumption: Consumption | None = None
    basis: Basis | None = None
    area: Area | None = None
    local_network: bool = False
    factor: Decimal | None = None
    supplier: str | None = None
    product: str | None = None
    price: Decimal | None = None
    fee: Decimal | None = None
    deposit: Decimal | None = None
    deposits_paid: Decimal | None = None
    period: tuple[date, date] | None = None
    fixed_until: date | None = None
    several_points: bool = False


class WarningKind(StrEnum):
    MISPRINT = "misprint"  # a sum fails, but other sums vouch for the supplier's figures
    UNPROVEN = "unproven"  # no sum vouches for a figure, or for what its column is
    VAT_UNKNOWN = "vat_unknown"  # nothing shows whether the figures include VAT
    VAT_REMOVED = "vat_removed"  # printed only with VAT, so the net figures are computed
    MISSING_BAND = "missing_band"  # a band, or its price or fee, could not be read
    TOP_BAND = "top_band"  # the figures over 63 MWh are missing or unproven; the rest stand
    NO_TOTALS = "no_totals"  # no total is printed, but each figure has its twin with VAT
    BOUNDS_ASSUMED = "bounds_assumed"  # the bands' bounds are not printed legibly
    SEVERAL_TABLES = "several_tables"  # other products, or prices whose period is not clear
    INDEXED = "indexed"  # the price follows an exchange, so the figure may be only a margin
    REGULATED_DIFFER = "regulated_differ"  # its distribution prices are not the known ones
    NO_AREA = "no_area"
    NO_DATE = "no_date"

    @property
    def casts_doubt(self) -> bool:
        """Whether the supplier's figures may be wrong, rather than merely want a note."""
        return self not in _NOTES


_NOTES = {
    WarningKind.MISPRINT,
    WarningKind.VAT_REMOVED,
    WarningKind.TOP_BAND,
    WarningKind.NO_TOTALS,
    WarningKind.REGULATED_DIFFER,
    WarningKind.NO_AREA,
    WarningKind.NO_DATE,
}


@dataclass(frozen=True, slots=True)
class ListWarning:
    kind: WarningKind
    text: str


@dataclass(frozen=True, slots=True)
class Period:
    """The prices that a list sets for a later time."""

    valid_from: date | None
    bands: tuple[Band, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class PriceList:
    """The supplier's own prices, without VAT, for the list's first period."""

    area: Area | None = None
    valid_from: date | None = None
    bands: tuple[Band, ...]
    warnings: tuple[ListWarning, ...] = ()
    later: tuple[Period, ...] = ()
    supplier: str | None = None
    product: str | None = None

    @property
    def proven(self) -> bool:
        return not any(warning.kind.casts_doubt for warning in self.warnings)


Reading = Bill | PriceList | Unreadable
