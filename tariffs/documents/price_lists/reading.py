"""Draft a supplier's offer from the text of its price list."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from pricing import STANDARD_BOUNDS, Area, Band, Market, RegulatedPrices, round_money
from tariffs.documents.band_labels import TOP
from tariffs.documents.names import areas_named, product_named, supplier_named
from tariffs.documents.price_lists.cells import SLACK
from tariffs.documents.price_lists.columns import Bounds
from tariffs.documents.price_lists.layouts import layouts_of
from tariffs.documents.price_lists.proof import Proof, is_levy, prove
from tariffs.documents.price_lists.regulated import draft_regulated
from tariffs.documents.price_lists.sections import sections_of
from tariffs.documents.price_lists.sheet import Sheet, sheet_of
from tariffs.documents.price_lists.single_price import leaflet
from tariffs.documents.price_lists.steps import (
    FIRST,
    Mention,
    Start,
    column_order,
    in_order,
    mentions_in,
)
from tariffs.documents.price_lists.sums import PRICES
from tariffs.documents.price_lists.top_band import top_band
from tariffs.documents.price_lists.validity import valid_from
from tariffs.documents.price_lists.wording import doubts_from_words, monthly_share, price_named
from tariffs.documents.results import ListWarning, Period, PriceList, WarningKind

_MAX_PERIODS = 8
# Older lists end the second band at 9.45 MWh.
_SECOND_EDGE: dict[Decimal | None, Decimal] = {Decimal("9.45"): Decimal("7.56")}


@dataclass(frozen=True, slots=True)
class _Table:
    """A draft, and what its first period was read from."""

    draft: PriceList
    sheet: Sheet
    proof: Proof | None


def read_list(text: str, folded: str, market: Market) -> PriceList | None:
    named, first_day = areas_named(folded), valid_from(folded)
    expected = _regulated_on(market, named[0], first_day) if len(named) == 1 else None
    table = _read_periods(folded, first_day, market, expected)
    if table is None:
        return None
    proof = table.proof
    area, notes = _area(named, proof, expected)
    # Where the name and the figures disagree, the regulated draft must show it as a doubt.
    claimed = named[0] if len(named) == 1 and area else area
    if first_day is None:
        notes.append(ListWarning(WarningKind.NO_DATE, "the list's own date was not found"))
    supplier = supplier_named(folded, market)
    return replace(
        table.draft,
        area=area,
        valid_from=first_day,
        warnings=tuple(dict.fromkeys((*table.draft.warnings, *notes))),
        supplier=supplier,
        product=product_named(text, folded, market, supplier),
        regulated=draft_regulated(table.sheet, proof, claimed, first_day, market)
        if proof
        else None,
    )


def _read_periods(
    folded: str, first_day: date | None, market: Market, expected: RegulatedPrices | None
) -> _Table | None:
    """Each period from the rows under its heading; failing that, all from one table."""
    mentions = mentions_in(folded, first_day)
    sections = sections_of(folded, mentions, first_day)
    texts = list(sections.texts.items())[:_MAX_PERIODS]
    tables = ((start, _read_table(text, [], market, expected)) for start, text in texts)
    table = _as_steps({start: table for start, table in tables if table and table.proof})
    if not (table and table.draft.proven):
        whole = _read_table(folded, mentions, market, expected)
        if not table or (whole and whole.draft.proven and whole.draft.later):
            table = whole
    if table is None:
        return None
    periods = 1 + len(table.draft.later)
    if periods < len(sections.texts) or (sections.partial and (texts or periods == 1)):
        text = "its headings speak of a period whose prices were not found; is a page missing?"
        warnings = (*table.draft.warnings, ListWarning(WarningKind.SEVERAL_TABLES, text))
        return replace(table, draft=replace(table.draft, warnings=warnings))
    return table


def _as_steps(tables: dict[Start, _Table]) -> _Table | None:
    if len(tables) < 2:
        return None
    first = next(iter(tables.values()))
    later = [_period(start, table.draft.bands) for start, table in tables.items()][1:]
    warnings = [warning for table in tables.values() for warning in table.draft.warnings]
    if len({len(table.draft.bands) for table in tables.values()}) > 1:
        warnings.append(ListWarning(WarningKind.TOP_BAND, "not every period has every band"))
    return replace(first, draft=replace(first.draft, later=tuple(later), warnings=tuple(warnings)))


def _period(start: Start | None, bands: tuple[Band, ...]) -> Period:
    return Period(start, bands) if isinstance(start, date) else Period(None, bands, start)


def _read_table(
    folded: str, mentions: list[Mention], market: Market, expected: RegulatedPrices | None
) -> _Table | None:
    sheet = sheet_of(folded)
    proof = _best_proof(sheet, market, expected)
    draft = _from_table(sheet, proof, mentions) if proof else leaflet(sheet)
    if draft is None:
        return None
    warnings = (*draft.warnings, *doubts_from_words(folded, proof))
    return _Table(replace(draft, warnings=warnings), sheet, proof)


def _regulated_on(market: Market, area: Area, day: date | None) -> RegulatedPrices | None:
    current = (r for r in market.regulated if day and r.valid_from <= day <= r.valid_to)
    return next((prices for prices in current if prices.area is area), None)


def _best_proof(sheet: Sheet, market: Market, expected: RegulatedPrices | None) -> Proof | None:
    proofs = []
    for layout in layouts_of(sheet):
        if proof := prove(layout, sheet, market, expected):
            proofs.append(proof)
            if proof.complete:
                break
    best = max(proofs, key=lambda proof: proof.strength, default=None)
    if best is None or best.fees:
        return best
    # The totals may prove the price in one layout while the fee is legible only in another.
    fees = next((p.fees for p in proofs if p.bounds == best.bounds and p.fees), None)
    if not fees:
        return best
    warnings = [warning for warning in best.warnings if warning.kind != WarningKind.MISSING_BAND]
    warnings.append(ListWarning(WarningKind.UNPROVEN, "no sum proves the fee"))
    return replace(best, fees=fees[:1], warnings=tuple(warnings))


def _from_table(sheet: Sheet, proof: Proof, mentions: list[Mention]) -> PriceList:
    warnings = [*proof.warnings, *_gaps(proof.bounds), *_unexplained(sheet, proof)]
    warnings += [*_assumed_bounds(sheet, proof), *_lost_edges(proof)]
    starts, doubt = _columns_by_period(sheet.folded, proof, mentions)
    if doubt:
        warnings.append(ListWarning(WarningKind.SEVERAL_TABLES, doubt))
    periods = []
    for index, start in starts.items():
        bands, notes = _bands(sheet, proof, index)
        periods.append(_period(start, bands))
        warnings += notes
    return PriceList(bands=periods[0].bands, warnings=tuple(warnings), later=tuple(periods[1:]))


def _columns_by_period(
    folded: str, proof: Proof, mentions: list[Mention]
) -> tuple[dict[int, Start | None], str | None]:
    """The sets of prices to report, earliest first, with their starts; and any doubt of them."""
    prices = proof.prices[:_MAX_PERIODS]
    if len(prices) == 1:
        return {0: FIRST}, None
    lasts = ", ".join(str(part.column.cells[-1].value) for part in prices)
    sets = f"it has {len(prices)} sets of prices ({lasts})"
    order = column_order(mentions, max(part.column.at for part in prices))
    starts, named = in_order(set(order)), price_named(folded, proof)
    if len(starts) == len(prices):
        sure = order == starts and named is None
        places = range(len(starts))[:: -1 if order == starts[::-1] else 1]
        doubt = f"{sets}, and which date each has is not certain"
        return dict(zip(places, starts, strict=True)), None if sure else doubt
    # Of several products or a price before its discount, the one that the totals use.
    summed = [index for index, part in enumerate(prices) if part.proof] or [*range(len(prices))]
    if named in summed and len(starts) == 1:
        return {named: FIRST}, f"{sets}; the households', reduced or new one is taken"
    last = len(prices) if len(starts) > 1 else summed[0] + 1
    return dict.fromkeys(range(summed[0], last)), f"{sets} and does not date each"


def _bands(sheet: Sheet, proof: Proof, index: int) -> tuple[tuple[Band, ...], list[ListWarning]]:
    price = proof.prices[index]
    fee = proof.fees[index if len(proof.fees) == len(proof.prices) else 0] if proof.fees else None
    fees = fee.figures if fee else [None] * len(proof.bounds)
    # A stray cell in a damaged row is no price.
    prices = [value if value and value > PRICES[0] / 2 else None for value in price.figures]
    bands = [
        Band(over, up_to, prices[band], fees[band])
        for band, (over, up_to) in enumerate(proof.bounds)
    ]
    top = top_band(sheet, proof, index, fee)
    bands += [top.band] if top.band else []
    warnings = [ListWarning(WarningKind.TOP_BAND, f"over 63 MWh: {top.doubt}")] if top.doubt else []
    if (share := monthly_share(sheet.folded, proof)) != 1:
        bands = [replace(band, fee=band.fee and round_money(band.fee * share)) for band in bands]
    if proof.gross:
        bands = [_without_vat(band, sheet.vat) for band in bands]
    return tuple(bands), warnings


def _without_vat(band: Band, vat: Decimal) -> Band:
    price, fee = (value and round_money(value / vat) for value in (band.price, band.fee))
    return replace(band, price=price, fee=fee, capacity=round_money(band.capacity / vat))


def _assumed_bounds(sheet: Sheet, proof: Proof) -> Iterator[ListWarning]:
    """Unless the bands are as printed, or distribution prices that we know stand in them."""
    printed = {edge for label in sheet.labels for edge in (label.over, label.up_to)}
    known = any(one.known for one in proof.distributions)
    if not known and any(up_to not in printed for _, up_to in proof.bounds[:-1]):
        text = "not every band is legible, but the distribution prices fit the usual ones"
        yield ListWarning(WarningKind.BOUNDS_ASSUMED, text)


def _lost_edges(proof: Proof) -> Iterator[ListWarning]:
    """Distribution changes at the regulator's edges, so one that is absent was misread."""
    edges = {_SECOND_EDGE.get(edge, edge) for _, edge in proof.bounds}
    for edge in filter(None, STANDARD_BOUNDS) if proof.distributions else ():
        if edge not in edges and edge < (proof.bounds[-1][1] or TOP):
            yield ListWarning(WarningKind.MISSING_BAND, f"no band ends at {edge} MWh")


def _gaps(bounds: Bounds) -> Iterator[ListWarning]:
    reached: Decimal | None = Decimal(0)
    for over, up_to in (*bounds, (TOP, None)):
        if reached is not None and reached < over:
            yield ListWarning(WarningKind.MISSING_BAND, f"no band from {reached} to {over} MWh")
        reached = up_to


def _unexplained(sheet: Sheet, proof: Proof) -> Iterator[ListWarning]:
    """A price repeated band after band, yet in no column read, is a table that was missed."""
    read = {value for part in proof.prices for value in part.column.values}
    read |= {
        v for part in (*proof.prices, *proof.fees) if part.proof for v in part.proof.total.values
    }
    read |= {value for one in proof.distributions for value in one.price.values}
    counts = Counter(cell.value for cell in sheet.cells if PRICES[0] * 2 < cell.value < PRICES[1])
    for value in sorted(value for value, count in counts.items() if count > 3):
        year = value % 1 == 0 and 2000 < value < 2040
        rates = (Decimal(1), sheet.vat)
        explained = any(is_levy(value / rate - price) for rate in rates for price in read)
        if not (year or explained or sheet.printed.find(value / sheet.vat, SLACK)):
            text = f"the price {value} is printed {counts[value]} times and belongs to no band read"
            yield ListWarning(WarningKind.SEVERAL_TABLES, text)


def _area(
    named: list[Area], proof: Proof | None, expected: RegulatedPrices | None
) -> tuple[Area | None, list[ListWarning]]:
    regulated = proof.distributions if proof else []
    matched = list(dict.fromkeys(one.known.area for one in regulated if one.known))
    areas = matched if matched and (len(regulated) == 1 or len(named) < 2) else named
    notes = []
    if (expected and regulated and not matched) or (matched and named and matched[0] not in named):
        text = "its distribution prices are not those known for the area that it names"
        notes.append(ListWarning(WarningKind.REGULATED_DIFFER, text))
    if len(areas) == 1:
        return areas[0], notes
    text = f"it covers several areas: {', '.join(areas)}" if areas else "it names no area"
    return None, [*notes, ListWarning(WarningKind.NO_AREA, text)]
