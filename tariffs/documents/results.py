"""What reading a document can give, beside a bill: its text, a price list, or a refusal."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from pricing import Area, Band, RegulatedPrices
from tariffs.documents.geometry import Box

MAX_BYTES = 10 * 1024 * 1024
MAX_PAGES = 20
MAX_SCANNED_PAGES = 6
MAX_PIXELS = 26_000_000
MAX_CHARACTERS = 300_000
MAX_MEMORY = 400 * 1024 * 1024


class UnreadableReason(StrEnum):
    EMPTY = "empty"
    TOO_LARGE = "too_large"  # in bytes
    TOO_MANY_PIXELS = "too_many_pixels"
    TOO_MUCH_TEXT = "too_much_text"
    TOO_MUCH_MEMORY = "too_much_memory"
    TOO_MANY_PAGES = "too_many_pages"
    PASSWORD = "password"
    DAMAGED = "damaged"
    UNSUPPORTED = "unsupported"
    NO_OCR = "no_ocr"
    TOO_SLOW = "too_slow"
    ELECTRICITY = "electricity"
    NOT_GAS_DOCUMENT = "not_gas_document"
    NO_TABLE = "no_table"
    TERMS = "terms"  # a supplier's terms of supply
    ILLEGIBLE = "illegible"  # a picture of a list whose digits the sums do not bear out
    NOT_DOWNLOADED = "not_downloaded"
    NO_READER = "no_reader"  # this machine cannot start the process that opens files


@dataclass(frozen=True, slots=True)
class Unreadable:
    """Why a document could not be read.

    `detail` is English for the operator, and never holds the document's text. `format` names an
    unsupported file's kind, such as "ZIP", where it can be told. It is "picture" for a picture with
    no bill in it, which may be of a meter.
    """

    reason: UnreadableReason
    detail: str
    format: str | None = None


TOO_MUCH_TEXT = Unreadable(
    UnreadableReason.TOO_MUCH_TEXT, f"the text is longer than {MAX_CHARACTERS:,} characters"
)
TOO_MUCH_MEMORY = Unreadable(
    UnreadableReason.TOO_MUCH_MEMORY, f"reading it needs over {MAX_MEMORY >> 20} MB of memory"
)


@dataclass(frozen=True, slots=True)
class Text:
    """One reading of a file's words. The digits of a `scanned` one may be wrong.

    `pages` hold each word with its place, in the formats that have places.
    """

    words: str
    scanned: bool = False
    pages: tuple[list[Box], ...] = ()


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
    """The prices that a list sets from a later day, or after so many months of supply."""

    valid_from: date | None
    bands: tuple[Band, ...]
    after_months: int | None = None


@dataclass(frozen=True, slots=True)
class RegulatedDraft:
    """The regulated prices that a list prints. `notes` say what it leaves out."""

    prices: RegulatedPrices
    doubts: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def proven(self) -> bool:
        """Whether the prices can be published as they are."""
        return not self.doubts and self.prices.market_operator is not None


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
    regulated: RegulatedDraft | None = None

    @property
    def proven(self) -> bool:
        return not any(warning.kind.casts_doubt for warning in self.warnings)
