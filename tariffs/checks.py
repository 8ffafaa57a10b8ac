"""What makes prices unusable, whichever file or source they came from.

Each check yields (field, message) pairs; `problems_in` adds the file.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal

from pricing import Area, Band, Kind, Offer, RegulatedPrices, Standing, Taxes
from pricing.household import FACTOR_RANGE
from tariffs.format import Document, Problem

Finding = tuple[str, str]
Range = tuple[Decimal | int, Decimal | int]

# Wide enough for the crisis of 2022, narrow enough to catch Kč/kWh given for Kč/MWh.
SUPPLY_PRICE: Range = (300, 10_000)
SPOT_MARGIN: Range = (0, 10_000)
SUPPLY_FEE: Range = (0, 1_000)
DISTRIBUTION_PRICE: Range = (50, 3_000)
DISTRIBUTION_FEE: Range = (0, 2_000)
CAPACITY: Range = (0, 1_000)
MARKET_OPERATOR: Range = (Decimal("0.5"), 30)
DIVISOR: Range = (90, 150)
YEARS: Range = (2000, 2100)

_ID = re.compile(r"[a-z0-9]+(-[a-z0-9]+)*")
_WEB = re.compile(r"https?://[\w-]+(\.[\w-]+)+(:\d+)?([/?#][^\s<>\"]*)?")
_PHONE = re.compile(r"\+?\d[\d ]{2,18}")
_SUPPLIER_FORMATS = {
    "email": (r"[\w.+-]{1,64}@[\w-]{1,63}(\.[\w-]{1,63}){1,4}", "must be an e-mail address"),
    "data_box": (r"[a-z0-9]{7}", "must be seven lower-case letters and digits"),
    "company_id": (r"[0-9]{8}", "must be eight digits"),
    "default_list": (_ID.pattern, "must be an offer's id"),
}
MAX_NAME = 120
MAX_WEB = 400


def problems_in(documents: Mapping[str, Document]) -> list[Problem]:
    """Check each file, then all of them against each other."""
    problems: list[Problem] = []
    for file, document in documents.items():
        findings = [
            *(_at("offer", i, check_offer(each)) for i, each in enumerate(document.offer)),
            *(_at("regulated", i, check_regulated(r)) for i, r in enumerate(document.regulated)),
            *(_at("taxes", i, check_taxes(each)) for i, each in enumerate(document.taxes)),
        ]
        problems += [Problem(file, *finding) for group in findings for finding in group]
    return [*problems, *_duplicate_offers(documents), *_overlapping_periods(documents)]


def check_offer(offer: Offer) -> Iterator[Finding]:
    if not _ID.fullmatch(offer.id):
        yield "id", "use lower-case letters, digits and hyphens"
    yield from _names_and_contacts(offer)
    if not offer.areas or len(set(offer.areas)) < len(offer.areas):
        yield "areas", "name each area once, and at least one"
    # A list that is kept only to price a present contract may have an unknown term.
    needs_term = offer.kind is Kind.FIXED and offer.standing is not Standing.EXCLUDED
    if needs_term and not (offer.term_months or offer.fixed_until):
        yield "term_months", "a fixed price needs a term or an end date"
    yield from _within("term_months", offer.term_months, (1, 120), "months")
    yield from _within("factor", offer.factor, FACTOR_RANGE, "kWh/m3")
    yield from _within("ztp_discount_with_vat", offer.ztp_discount_with_vat, (0, 300), "Kč/MWh")
    ends = {"valid_to": offer.valid_to, "fixed_until": offer.fixed_until}
    yield from _dates(offer.valid_from, ends)
    yield from _within("seen_on", offer.seen_on.year if offer.seen_on else None, YEARS, "as a year")
    prices = SPOT_MARGIN if offer.kind is Kind.SPOT else SUPPLY_PRICE
    yield from _bands("bands", offer.bands, prices, SUPPLY_FEE)
    for number, step in enumerate(offer.steps, 1):
        if (step.on is None) == (step.after_months is None):
            yield f"steps[{number}]", "give either `on` or `after_months`"
        yield from _within(f"steps[{number}].after_months", step.after_months, (1, 120), "months")
        yield from _bands(f"steps[{number}].bands", step.bands, prices, SUPPLY_FEE)


def check_regulated(prices: RegulatedPrices) -> Iterator[Finding]:
    yield from _dates(prices.valid_from, {"valid_to": prices.valid_to})
    yield from _bands("bands", prices.bands, DISTRIBUTION_PRICE, DISTRIBUTION_FEE)
    for number, band in enumerate(prices.bands, 1):
        if band.priced and not band.fee and not band.capacity:
            yield (
                f"bands[{number}].fee",
                "a distribution band has a monthly fee or a capacity price",
            )
    yield from _within("capacity_divisor", prices.capacity_divisor, DIVISOR, "")
    yield from _within("market_operator", prices.market_operator, MARKET_OPERATOR, "Kč/MWh")
    if (prices.market_operator is None) != prices.market_operator_included:
        yield "market_operator", "give either the fee or `market_operator_included`"


def check_taxes(taxes: Taxes) -> Iterator[Finding]:
    yield from _within("vat_percent", taxes.vat_percent, (1, 30), "%")
    yield from _within("gas_tax", taxes.gas_tax, (0, 500), "Kč/MWh")


def is_web_address(text: str) -> bool:
    return len(text) <= MAX_WEB and text.isprintable() and _WEB.fullmatch(text) is not None


def _names_and_contacts(offer: Offer) -> Iterator[Finding]:
    supplier = offer.supplier
    names = {
        "supplier.name": supplier.name,
        "supplier.short_name": supplier.short_name,
        "supplier.address": supplier.address,
        "product": offer.product,
    }
    for field, name in names.items():
        if name is not None and not (name.strip() and len(name) <= MAX_NAME and name.isprintable()):
            yield field, f"must be one line of 1 to {MAX_NAME} visible characters"
    links = {"web": offer.web, "supplier.web": supplier.web, "price_list_url": offer.price_list_url}
    for field, web in links.items():
        if web is not None and not is_web_address(web):
            yield field, f"must be an http(s):// address of at most {MAX_WEB} characters"
    for field, phone in (("phone", offer.phone), ("supplier.phone", supplier.phone)):
        if phone is not None and not _PHONE.fullmatch(phone):
            yield field, "must be digits and spaces, with an optional leading +"
    for field, (pattern, message) in _SUPPLIER_FORMATS.items():
        if (value := getattr(supplier, field)) is not None and not re.fullmatch(pattern, value):
            yield f"supplier.{field}", message


def _bands(field: str, bands: Sequence[Band], prices: Range, fees: Range) -> Iterator[Finding]:
    if not bands:
        yield field, "there must be at least one band"
    edge: Decimal | None = Decimal(0)
    for number, band in enumerate(bands, 1):
        at = f"{field}[{number}]"
        if edge is None or band.over < edge:
            yield f"{at}.over", f"overlaps the band before it, which ends at {edge or 'no bound'}"
        elif band.over > edge:
            yield f"{at}.over", f"leaves a gap from {edge} to {band.over} MWh"
        if band.up_to is not None and band.up_to <= band.over:
            yield f"{at}.up_to", f"must be above {band.over}"
        edge = band.up_to
        yield from _within(f"{at}.price", band.price, prices, "Kč/MWh")
        yield from _within(f"{at}.fee", band.fee, fees, "Kč/month")
        yield from _within(f"{at}.capacity", band.capacity, CAPACITY, "Kč/m3")


def _within(field: str, value: Decimal | int | None, bounds: Range, unit: str) -> Iterator[Finding]:
    low, high = bounds
    if value is not None and not low <= value <= high:
        message = f"{value} is implausible; expected {low} to {high} {unit}".rstrip()
        yield field, message + _likely_slip(value, bounds, unit)


def _likely_slip(value: Decimal | int, bounds: Range, unit: str) -> str:
    low, high = bounds
    if not unit.startswith("Kč") or not 0 < value < 10**9:
        return ""
    if unit == "Kč/MWh" and value < low / Decimal(10) and low <= value * 1000 <= high:
        return ". Is it in Kč/kWh?"
    if low <= value * 10 <= high:
        return ". Is a digit missing?"
    return ". Is it per thousand m3?" if unit == "Kč/m3" and value > high * 10 else ""


def _dates(start: date, ends: Mapping[str, date | None]) -> Iterator[Finding]:
    for field, day in {"valid_from": start, **ends}.items():
        yield from _within(field, day.year if day else None, YEARS, "as a year")
        if day is not None and day < start:
            yield field, f"{day} is before valid_from, {start}"


def _at(table: str, index: int, findings: Iterator[Finding]) -> list[Finding]:
    return [(f"{table}[{index + 1}].{field}", message) for field, message in findings]


def _duplicate_offers(documents: Mapping[str, Document]) -> Iterator[Problem]:
    """Lists of one offer may follow each other, but two cannot start on one day in one area."""
    seen: dict[tuple[object, Area, date], str] = {}
    for file, document in documents.items():
        for number, offer in enumerate(document.offer, 1):
            names = (offer.id, (offer.supplier.name, offer.product, offer.term_months))
            keys = [(name, area, offer.valid_from) for name in names for area in offer.areas]
            if twin := next((seen[key] for key in keys if key in seen), None):
                message = f"duplicate of {twin}: the same offer, area and valid_from"
                yield Problem(file, f"offer[{number}].id", message)
            seen.update(dict.fromkeys(keys, f"{file} offer[{number}]"))


def _overlapping_periods(documents: Mapping[str, Document]) -> Iterator[Problem]:
    periods: dict[str, list[tuple[date, date, str, str]]] = defaultdict(list)
    for file, document in documents.items():
        for number, prices in enumerate(document.regulated, 1):
            field = f"regulated[{number}].valid_from"
            periods[prices.area].append((prices.valid_from, prices.valid_to, file, field))
        for number, taxes in enumerate(document.taxes, 1):
            field = f"taxes[{number}].valid_from"
            periods["taxes"].append((taxes.valid_from, taxes.valid_from, file, field))
    for name, spans in periods.items():
        reached = date.min
        for start, end, file, field in sorted(spans):
            if start <= reached:
                yield Problem(file, field, f"overlaps the {name} period that runs to {reached}")
            reached = max(reached, end)
