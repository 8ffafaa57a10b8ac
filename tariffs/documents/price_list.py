"""Draft a supplier's offer from the text of its price list."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal

from pricing import STANDARD_BOUNDS, Area, Band, Market, RegulatedPrices, round_money
from tariffs.documents.cells import SLACK
from tariffs.documents.columns import Bounds
from tariffs.documents.labels import TOP
from tariffs.documents.layouts import layouts_of
from tariffs.documents.names import areas_named, product_named, supplier_named
from tariffs.documents.proof import Proof, is_levy, prove
from tariffs.documents.results import ListWarning, Period, PriceList, WarningKind
from tariffs.documents.sheet import Sheet, sheet_of
from tariffs.documents.single_price import leaflet
from tariffs.documents.sums import PRICES
from tariffs.documents.top_band import top_band
from tariffs.documents.validity import has_contract_years, later_starts, printed_order, valid_from
from tariffs.documents.wording import doubts_from_words, monthly_share, price_named

_MAX_PERIODS = 8
# Older lists end the second band at 9.45 MWh.
_SECOND_EDGE: dict[Decimal | None, Decimal] = {Decimal("9.45"): Decimal("7.56")}


def read_list(text: str, folded: str, market: Market) -> PriceList | None:
    sheet = sheet_of(folded)
    named, first_day = areas_named(folded), valid_from(folded)
    expected = _regulated_on(market, named[0], first_day) if len(named) == 1 else None
    proof = _best_proof(sheet, market, expected)
    draft = _from_table(sheet, proof, first_day) if proof else leaflet(sheet)
    if draft is None:
        return None
    area, notes = _area(named, proof, expected)
    if first_day is None:
        notes.append(ListWarning(WarningKind.NO_DATE, "the list's own date was not found"))
    notes += doubts_from_words(folded, proof)
    supplier = supplier_named(folded, market)
    return replace(
        draft,
        area=area,
        valid_from=first_day,
        warnings=tuple(dict.fromkeys((*draft.warnings, *notes))),
        supplier=supplier,
        product=product_named(text, folded, market, supplier),
    )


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
    if best and any(_contradicts(proof, best) for proof in proofs):
        text = "a band's own row prints another figure than its total implies"
        best = replace(best, warnings=(*best.warnings, ListWarning(WarningKind.UNPROVEN, text)))
    if best is None or best.fees:
        return best
    # The totals may prove the price in one layout while the fee is legible only in another.
    fees = next((p.fees for p in proofs if p.bounds == best.bounds and p.fees), None)
    if not fees:
        return best
    warnings = [warning for warning in best.warnings if warning.kind != WarningKind.MISSING_BAND]
    warnings.append(ListWarning(WarningKind.UNPROVEN, "no sum proves the fee"))
    return replace(best, fees=fees[:1], warnings=tuple(warnings))


def _contradicts(rows: Proof, best: Proof) -> bool:
    """Whether a guess that picks its figures anywhere has stepped round a misprint in the rows."""
    if rows.speculative or not best.speculative or rows.bounds != best.bounds:
        return False
    pairs = zip(
        (*rows.prices[:1], *rows.fees[:1]), (*best.prices[:1], *best.fees[:1]), strict=False
    )
    return any(
        not own.column.filled and own.figures != taken.figures
        for own, taken in pairs
        if own.proof and taken.proof and own.proof.total.values == taken.proof.total.values
    )


def _from_table(sheet: Sheet, proof: Proof, first_day: date | None) -> PriceList:
    warnings = [*proof.warnings, *_gaps(proof.bounds), *_unexplained(sheet, proof)]
    warnings += [*_assumed_bounds(sheet, proof), *_lost_edges(proof)]
    starts, doubt = _periods(sheet.folded, proof, first_day)
    if doubt:
        warnings.append(ListWarning(WarningKind.SEVERAL_TABLES, doubt))
    periods = []
    for index, start in starts.items():
        bands, notes = _bands(sheet, proof, index)
        periods.append(Period(start, bands))
        warnings += notes
    return PriceList(bands=periods[0].bands, warnings=tuple(warnings), later=tuple(periods[1:]))


def _periods(
    folded: str, proof: Proof, first_day: date | None
) -> tuple[dict[int, date | None], str | None]:
    """The sets of prices to report, earliest first, with their days; and any doubt about them."""
    prices = proof.prices[:_MAX_PERIODS]
    if len(prices) == 1:
        return {0: first_day}, None
    lasts = ", ".join(str(part.column.cells[-1].value) for part in prices)
    sets = f"it has {len(prices)} sets of prices ({lasts})"
    starts, named = later_starts(folded, first_day), price_named(folded, proof)
    days = [first_day, *starts]
    order = printed_order(folded, days, max(part.column.at for part in prices))
    if order and len(days) == len(prices):
        sure = order == days and named is None
        places = range(len(days))[:: -1 if order == days[::-1] else 1]
        doubt = f"{sets}, and which date each has is not certain"
        return dict(zip(places, days, strict=True)), None if sure else doubt
    # Of several products or a price before its discount, the one that the totals use.
    summed = [index for index, part in enumerate(prices) if part.proof] or [*range(len(prices))]
    if named in summed:
        return {named: first_day}, f"{sets}; the households', reduced or new one is taken"
    last = len(prices) if starts or has_contract_years(folded) else summed[0] + 1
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
    top, warnings = top_band(sheet, proof, index, fee)
    bands += [top] if top else []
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
