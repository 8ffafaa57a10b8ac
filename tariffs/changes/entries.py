"""What a file or a source says, before it is matched with what is known."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from typing import Any

from pricing import Band, Offer, RegulatedPrices, Taxes
from tariffs.format import Document, Problem


@dataclass(frozen=True, slots=True)
class Origin:
    """Where something was read. `columns` names a sheet's column for each catalogue field."""

    file: str
    place: str
    columns: Mapping[str, str] | None = None

    def problem(self, name: str, message: str) -> Problem:
        if self.columns is None:
            return Problem(self.file, f"{self.place}.{name}", message)
        return Problem(self.file, f"{self.place}, column {self.columns.get(name, name)}", message)


@dataclass(frozen=True, slots=True, kw_only=True)
class Entry:
    """One price list.

    `stated` holds the fields of `Offer` that the source gives; the known offer supplies the
    rest, and `guessed` does where none is known. `contacts` holds fields of `Supplier`.
    """

    origin: Origin
    supplier: str
    product: str
    bands: tuple[Band, ...]
    stated: Mapping[str, Any] = field(default_factory=dict)
    guessed: Mapping[str, Any] = field(default_factory=dict)
    contacts: Mapping[str, Any] = field(default_factory=dict)
    # False where the source has no place for the band over 63 MWh.
    all_bands: bool = True
    id: str | None = None
    # The id of the known offer that goes on under this entry's names.
    renames: str | None = None


@dataclass(frozen=True, slots=True)
class Period:
    origin: Origin
    prices: RegulatedPrices
    all_bands: bool = True


@dataclass(slots=True)
class Submission:
    """The prices read from one file or source, before they are planned.

    `problems` and `slips` are those found in reading; planning adds its own to both.
    """

    entries: list[Entry] = field(default_factory=list)
    periods: list[Period] = field(default_factory=list)
    taxes: list[tuple[Origin, Taxes]] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    slips: list[Problem] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    # A sheet cannot list an offer with steps or its own bands, so its silence says nothing.
    is_sheet: bool = False

    @classmethod
    def of(cls, document: Document, file: str) -> "Submission":
        def at(table: str, index: int) -> Origin:
            return Origin(file, f"{table}[{index + 1}]")

        return cls(
            entries=[_entry(at("offer", i), offer) for i, offer in enumerate(document.offer)],
            periods=[Period(at("regulated", i), r) for i, r in enumerate(document.regulated)],
            taxes=[(at("taxes", i), rates) for i, rates in enumerate(document.taxes)],
        )


def _entry(origin: Origin, offer: Offer) -> Entry:
    stated = {each.name: getattr(offer, each.name) for each in fields(offer)}
    for name in ("id", "supplier", "product", "bands"):
        del stated[name]
    for name in ("web", "phone", "price_list_url", "source", "seen_on", "confirmed_on"):
        if not stated[name]:
            del stated[name]
    supplier = offer.supplier
    contacts = {name: value for name, value in asdict(supplier).items() if name != "name"}
    return Entry(
        origin=origin,
        supplier=supplier.name,
        product=offer.product,
        bands=offer.bands,
        stated=stated,
        contacts={name: value for name, value in contacts.items() if value not in (None, False)},
        id=offer.id,
    )
