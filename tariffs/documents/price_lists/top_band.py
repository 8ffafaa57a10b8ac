"""The band over 63 MWh: one row, with columns of its own, so it is read from its sums alone."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from pricing import Band
from tariffs.documents.band_labels import TOP
from tariffs.documents.price_lists.cells import THOUSAND, Cell, runs_of
from tariffs.documents.price_lists.columns import Column
from tariffs.documents.price_lists.proof import Part, Proof, is_levy
from tariffs.documents.price_lists.sheet import Sheet
from tariffs.documents.price_lists.sums import FEES, GAS_TAX, MAX_OPERATOR_FEE, PRICES

# The daily capacity in m³ of a household at 63 MWh a year.
_CAPACITY_AT_EDGE = Decimal(53)
_PER_THOUSAND = Decimal(15_000)
_MAX_CELLS = 60
_PROSE = re.compile(r"[a-z]{4}")


@dataclass(frozen=True, slots=True)
class _Row:
    cells: list[Cell]
    vat: Decimal

    def shows(self, value: Decimal) -> bool:
        return any(cell.shows(value) for cell in self.cells if not cell.blank)

    def totals(self, value: Decimal) -> bool:
        return self.shows(value) or self.shows(value * self.vat)

    def confirms(self, fee: Decimal, capacity: Decimal | None) -> bool:
        """A fee has nothing to add up with, but may be repeated as a total or have its twin."""
        repeated = sum(cell.value == fee for cell in self.cells) > 1
        return (
            repeated or self.shows(fee * self.vat) or bool(capacity and self.shows(fee + capacity))
        )

    def vouches_for(self, capacity: Decimal) -> bool:
        """Whether it is printed again, with VAT, or in a total with another figure."""
        others = (cell.value for cell in self.cells if cell.value)
        return self.confirms(capacity, None) or any(self.shows(capacity + v) for v in others)

    def net(self) -> list[Decimal]:
        """A figure with a twin of its own is net, even if by chance it is another's with VAT."""
        figures = [cell for cell in self.cells if not cell.blank]
        gross = [cell.value * self.vat for cell in figures if cell.value]
        net = (c for c in figures if not any(map(c.shows, gross)) or self.shows(c.value * self.vat))
        return list(dict.fromkeys(cell.value for cell in net))


@dataclass(frozen=True, slots=True)
class TopBand:
    """What was read of the band over 63 MWh.

    `band` is None where the list has none; `regulated` where its row does not prove it.
    """

    band: Band | None = None
    doubt: str | None = None
    regulated: Band | None = None


@dataclass(frozen=True, slots=True)
class _Reading:
    band: Band
    summed: bool
    regulated: Band | None


def top_band(sheet: Sheet, proof: Proof, period: int, fee: Part | None) -> TopBand:
    labels = [label for label in sheet.labels if label.top]
    if proof.bounds[-1][1] != TOP:
        return TopBand()
    price = proof.prices[period]
    last_fee = fee.column.values[-1] if fee else None
    rows = (_Row(row, sheet.vat) for row in _rows(sheet, proof, price))
    readings = filter(None, (_read(row, proof, period, last_fee) for row in rows))
    found = [reading for reading in readings if reading.summed or labels]
    if not found:
        if not any(label.up_to or sheet.after(label) or "630" in sheet.folded for label in labels):
            return TopBand()
        return TopBand(Band(TOP), "no price was found")

    def merit(reading: _Reading) -> tuple[bool, Decimal, bool]:
        band = reading.band
        return (
            reading.summed,
            -abs((band.price or 0) - price.column.values[-1]),
            band.fee is not None,
        )

    best = max(found, key=merit)
    band = replace(best.band, up_to=labels[0].up_to if labels else None)
    doubt = None if best.summed else "no sum proves the figures"
    return TopBand(band, "the fee is not clear" if band.fee is None else doubt, best.regulated)


def _rows(sheet: Sheet, proof: Proof, price: Part) -> list[list[Cell]]:
    """What stands by each label, then by all of them, then what the other bands leave over."""
    labels = [label for label in sheet.labels if label.top][:12]
    # A later period or product has its own top row, which follows its own table.
    labels.sort(key=lambda label: label.at < price.column.at)
    used = {cell.at for column in _columns(proof) for cell in column.cells}
    rows = [max(sheet.after(label), sheet.beside(label), key=len) for label in labels]
    rows = [row for row in rows if not any(cell.at in used for cell in row)]
    together = [cell for row in rows for cell in row] if len(proof.prices) == 1 else []
    rows = [*rows, together, _left_over(sheet, proof, price)]
    return [_rejoined(row[:_MAX_CELLS], sheet.vat, price) for row in rows if row]


def _columns(proof: Proof) -> list[Column]:
    parts = [*proof.prices, *proof.fees]
    columns = [part.column for part in parts] + [part.proof.total for part in parts if part.proof]
    return columns + [column for one in proof.distributions for column in (one.price, one.fee)]


def _left_over(sheet: Sheet, proof: Proof, price: Part) -> list[Cell]:
    """Where labels and figures stand apart: the table's cells that no lower band accounts for."""
    columns = _columns(proof)
    cells = sheet.cells
    if len(proof.prices) > 1:
        anchor = (price.proof.total if price.proof else price.column).cells[0]
        cells = next((run for run in runs_of(cells, 6) if anchor in run), [])
    start = min((column.at for column in columns if column.at), default=0)
    prose = {n for n, line in enumerate(sheet.folded.split("\n")) if _PROSE.search(line)}
    prose -= {cell.line for column in columns for cell in column.cells if cell.at}
    left = [cell for cell in cells if cell.at >= start and cell.line not in prose]
    if len(left) > 600:
        return []
    own = {part.column for part in (*proof.prices, *proof.fees)}
    for column in columns:
        for value in (value * rate for value in column.values for rate in (1, sheet.vat)):
            # The supplier's figures may stand in the top band too, so each goes only once.
            for cell in [cell for cell in left if cell.shows(value)][
                : 1 if column in own else None
            ]:
                left.remove(cell)
    left = [
        cell for cell in left if not 0 < cell.value < MAX_OPERATOR_FEE and cell.value != GAS_TAX
    ]
    return left if len(left) < _MAX_CELLS else []


def _rejoined(cells: list[Cell], vat: Decimal, price: Part) -> list[Cell]:
    """Put together capacity prices such as "115 480,21", which a space had split."""
    last = price.column.cells[-1].value
    joined: list[Cell] = []
    for cell in cells:
        head = joined[-1] if joined else None
        if (
            head
            and cell.loose
            and head.end + 1 == cell.at
            and head.value < min(Decimal(450), last * Decimal("0.6"))
            and not cell.shows(head.value * vat)
        ):
            cell = joined.pop().joined(cell)
        joined.append(cell)
    return joined


def _near(row: _Row, proof: Proof, period: int) -> list[Decimal]:
    """The figures that could be this period's price, likeliest first."""
    last = proof.prices[period].column.values[-1]
    near = [value for value in row.net() if last * Decimal("0.6") < value < last * Decimal("1.4")]
    printed = [
        cell.value for cell in row.cells if cell.value >= PRICES[0] and cell.value in row.net()
    ]
    if len(printed) == len(proof.prices) > 1:
        return [printed[period]]
    return sorted(near, key=lambda value: abs(value - last))


def _read(row: _Row, proof: Proof, period: int, last_fee: Decimal | None) -> _Reading | None:
    price, net, near = proof.prices[period], row.net(), _near(row, proof, period)
    last = price.column.values[-1]
    regulated = proof.distributions[0] if proof.distributions else None
    if price.proof:
        regulated = proof.distribution_under(price)
    below = regulated.price.cells[-1].value if regulated else Decimal(0)
    distribution = [value for value in net if below * Decimal("0.55") < value <= below]
    extra = price.proof.extra if price.proof else Decimal(0)
    sums = [(p, d) for p in (*near, last) for d in distribution if row.totals(p + d + extra)]
    # With no sum, only a figure close to the band below, or one with its twin, is a price.
    near = [p for p in near if abs(p - last) < last / 10 or row.shows(p * row.vat)]
    near = [p for p in near if all(abs(p - last - d) > MAX_OPERATOR_FEE for d in distribution)]
    if not sums and not near:
        return None
    own = sums[0][0] if sums else near[0]
    carriage = sums[0][1] if sums else max(distribution, default=None)
    rest = [value for value in net if value <= FEES[1] or value >= _PER_THOUSAND]
    accounted = [own, carriage, *(part.column.cells[-1].value for part in proof.prices)]
    rest = _without(rest, filter(None, accounted), row.vat)
    capacity = carried = None
    if regulated and carriage:
        rest = _without(rest, [own + carriage], row.vat)
        at_edge = 12 * regulated.fee.cells[-1].value + TOP * (below - carriage)
        capacity = _capacity(rest, at_edge / _CAPACITY_AT_EDGE)
        if sums and capacity and row.vouches_for(capacity):
            carried = Band(TOP, None, carriage, Decimal(0), _per_m3(capacity))
    fee, own_capacity = _standing_charges(row, rest, capacity, last_fee)
    if fee and fee != last_fee and not row.confirms(fee, capacity):
        fee = None
    return _Reading(Band(TOP, None, own, fee, own_capacity), bool(sums), carried)


def _without(values: list[Decimal], known: Iterable[Decimal], vat: Decimal) -> list[Decimal]:
    """Drop known prices, the levies, and their sums."""
    for price in known:
        values = [value for value in values if value != price and not _adds_levy(value, price)]
    return [v for v in values if not 0 < v < MAX_OPERATOR_FEE and v not in (GAS_TAX, GAS_TAX * vat)]


def _adds_levy(value: Decimal, price: Decimal) -> bool:
    return (
        value % 1 != 0
        and value == round(value, 2)
        and value > price
        and is_levy(value - price)
        and (value - price < 5 or value > FEES[1] / 2)
    )


def _capacity(values: list[Decimal], expected: Decimal) -> Decimal | None:
    """The distributor's capacity price, which at 63 MWh costs about what its fee did."""

    def miss(value: Decimal) -> Decimal:
        return abs(_per_m3(value) / expected - 1)

    near = [value for value in values if value % 1 and miss(value) < Decimal("0.3")]
    # The regulator's figure has the most digits; a supplier's is rounder.
    return min(near, key=lambda v: (-len(v.normalize().as_tuple().digits), miss(v)), default=None)


def _per_m3(value: Decimal) -> Decimal:
    return value / THOUSAND if value >= _PER_THOUSAND else value


def _standing_charges(
    row: _Row, rest: list[Decimal], regulated: Decimal | None, last_fee: Decimal | None
) -> tuple[Decimal | None, Decimal]:
    """The supplier's monthly fee and its capacity price per m³."""
    zero = Decimal(0)
    own = [value for value in rest if value and value != regulated]
    added = [value for value in own if regulated and row.totals(value + regulated)]
    if regulated:
        totals = [regulated + value for value in (zero, *added)]
        totals += [total * row.vat for total in totals]
        own = [value for value in own if all(abs(value - t) > Decimal("0.03") for t in totals)]
    # No monthly fee is printed to a fraction of a haléř.
    capacities = [value for value in own if value >= _PER_THOUSAND or value != round(value, 2)]
    small = [value for value in own if value not in capacities]
    if len(capacities) > 1 or len(small) > 1:
        if len(capacities) > 1 or last_fee not in small:
            return None, zero
        capacities += [value for value in small if value in added and value != last_fee]
        small = [value for value in small if value == last_fee]
    elif small and small[0] in added and regulated and regulated < _PER_THOUSAND:
        # Only prices per m³ add up, though some lists add a monthly fee to them all the same.
        capacities, small = ([], small) if small[0] == last_fee else (small, [])
    return (small[0] if small else zero), (_per_m3(capacities[0]) if capacities else zero)
