"""What one layout makes of the supplier's prices, and how much of it the arithmetic proves."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from pricing import Market, RegulatedPrices
from tariffs.documents.price_lists.cells import Cell
from tariffs.documents.price_lists.columns import Bounds, Column, Layout, twin_of
from tariffs.documents.price_lists.distribution import Distribution, distributions_in, known_columns
from tariffs.documents.price_lists.sheet import Sheet
from tariffs.documents.price_lists.single_price import single_fee, single_price
from tariffs.documents.price_lists.sums import GAS_TAX, MAX_OPERATOR_FEE, Sum, sums_over
from tariffs.documents.price_lists.unsummed import fee_columns, price_columns
from tariffs.documents.results import ListWarning, WarningKind

_WITH_VAT = re.compile(r"\b(?:s|vc\.?|vcetne) ?(?:\d\d ?% ?)?dph")
_WITHOUT_VAT = re.compile(r"\bbez (?:\d\d ?% ?)?dph|(?:nezahrnuj|neobsahuj)\w{1,2} dph")
_FIGURES_IN_A_SUM = 3


@dataclass(frozen=True, slots=True)
class Part:
    """One of the supplier's columns, and the sum that proves it, if any does."""

    column: Column
    proof: Sum | None = None

    @property
    def figures(self) -> list[Decimal | None]:
        """None where a band's figure and its total are both only borrowed from a neighbour."""
        lost = self.column.filled & self.proof.total.filled if self.proof else frozenset()
        return [None if band in lost else value for band, value in enumerate(self.column.values)]


@dataclass(frozen=True, slots=True)
class Proof:
    """The figures that a table's own sums confirm.

    `prices` and `fees` hold one entry for each period or product; `gross` ones include VAT.
    """

    bounds: Bounds
    prices: list[Part]
    fees: list[Part]
    distributions: list[Distribution]
    gross: bool
    warnings: tuple[ListWarning, ...]
    speculative: bool

    def distribution_under(self, price: Part) -> Distribution | None:
        """The regulated columns that the price's total holds."""
        held = price.proof.regulated if price.proof else None
        return next((one for one in self.distributions if one.price == held), None)

    @property
    def summed(self) -> int:
        return sum(bool(parts and parts[0].proof) for parts in (self.prices, self.fees))

    @property
    def doubts(self) -> int:
        return sum(warning.kind.casts_doubt for warning in self.warnings)

    @property
    def misfit(self) -> Decimal:
        return min((one.misfit for one in self.distributions), default=Decimal(0))

    @property
    def strength(self) -> tuple[int | Decimal, ...]:
        fit = -round(self.misfit * 20)
        return (
            self.summed,
            bool(self.fees),
            len(self.bounds),
            -self.doubts,
            fit,
            -len(self.warnings),
        )

    @property
    def complete(self) -> bool:
        """Whether no other layout could do better."""
        # Figures picked from anywhere can always fit the regulator's rule a little better.
        fits = self.misfit < Decimal("0.06" if self.speculative else "0.17")
        sums = [part.proof for part in (*self.prices, *self.fees) if part.proof]
        # One slip in whole columns is the list's own, and no other guess may explain it away.
        slipped = sum(len(one.failing) for one in sums) == 1 and not self.speculative
        slipped &= not any(one.total.filled or one.part.filled for one in sums)
        return self.summed == 2 and len(self.bounds) >= 6 and fits and (slipped or not self.doubts)


def prove(
    layout: Layout, sheet: Sheet, market: Market, expected: RegulatedPrices | None
) -> Proof | None:
    """Find which columns are the supplier's prices, by the table's sums.

    `expected` stands in for distribution prices that a list adds up but does not print.
    """
    printed = distributions_in(layout, sheet, market)
    assumed = known_columns(expected, layout.bounds) if expected and not printed else None
    regulated = [assumed] if assumed and layout.columns else printed
    price_sums = [s for one in regulated for s in sums_over(one.price, layout, sheet, fees=False)]
    fee_sums = [s for one in regulated for s in sums_over(one.fee, layout, sheet, fees=True)]
    prices = _parts(price_sums, price_columns(layout, printed, sheet.vat), sheet.vat)
    fees = _parts(fee_sums, [] if fee_sums else fee_columns(layout, printed, sheet.vat), sheet.vat)
    if not layout.speculative and (prices or fees or printed):
        prices = prices or _for_all_bands(single_price(sheet), layout)
        fees = fees or _for_all_bands(single_fee(sheet), layout)
    if not prices:
        return None
    gross, warnings = _vat(prices[0], layout, sheet, printed)
    for name, parts in (("price", prices), ("fee", fees)):
        for part in parts if name == "price" or fee_sums else parts[:1]:
            warnings += _doubts(name, part, layout, sheet)
    if not layout.speculative:
        for column in layout.columns[:60]:
            warnings += _vat_misprints(column, layout, sheet) if not column.filled else ()
    elif any(warning.kind is WarningKind.MISPRINT for warning in warnings):
        text = "the figures stand apart from their bands, so a misprint may have misplaced one"
        warnings.append(ListWarning(WarningKind.UNPROVEN, text))
    if not fees:
        warnings.append(ListWarning(WarningKind.MISSING_BAND, "no monthly fee was found"))
    elif len(fees) not in (1, len(prices)):
        text = f"{len(fees)} columns could be the monthly fee; the first is taken"
        warnings.append(ListWarning(WarningKind.UNPROVEN, text))
    distinct = tuple(dict.fromkeys(warnings))
    return Proof(layout.bounds, prices, fees, printed, gross, distinct, layout.speculative)


def _for_all_bands(value: Decimal | None, layout: Layout) -> list[Part]:
    """A figure that the list gives once, in a sentence beside the table."""
    if value is None:
        return []
    count = len(layout.bounds)
    return [Part(Column((Cell(value, 0, 0),) * count, frozenset(range(count))))]


def _parts(sums: list[Sum], others: list[Column], vat: Decimal) -> list[Part]:
    parts: dict[tuple[Decimal, ...], Part] = {}
    for one in sums:
        parts.setdefault(one.part.values, Part(one.part, one))
    proven = list(parts.values())
    totals = {one.total.values for one in sums}
    for column in others:
        if column.values not in totals and not any(
            _restates(column, part.column, vat) for part in proven
        ):
            parts[column.values] = Part(column)
    if not proven:
        return list(parts.values())
    return sorted(parts.values(), key=lambda part: _place(part, proven))


def _place(part: Part, proven: list[Part]) -> tuple[int, int]:
    """Proven columns keep their totals' order; another goes before or after them all."""
    if part.proof:
        return 1, part.proof.total.at
    return (0 if part.column.at < proven[0].column.at else 2), part.column.at


def _restates(column: Column, price: Column, vat: Decimal) -> bool:
    """Whether a column is a proven price again: in part, with VAT, or with a levy added."""
    if column.filled and set(column.values) <= set(price.values):
        return True
    for rate in (Decimal(1), vat):
        added = sorted(a / rate - b for a, b in zip(column.values, price.values, strict=True))
        if is_levy(added[len(added) // 2]):
            return True
    return False


def is_levy(amount: Decimal) -> bool:
    """Whether an amount per MWh is nothing, the market operator's fee, the gas tax, or both."""
    return any(-1 < amount - tax < MAX_OPERATOR_FEE for tax in (0, GAS_TAX))


def _vat(
    price: Part, layout: Layout, sheet: Sheet, regulated: Sequence[Distribution]
) -> tuple[bool, list[ListWarning]]:
    removed = ListWarning(WarningKind.VAT_REMOVED, "printed with VAT only; the VAT is taken off")
    columns = [price.column]
    if price.proof:
        known = [one for one in regulated if one.known and one.price == price.proof.regulated]
        if known and known[0].gross:
            return True, [removed]
        if known or not regulated or price.proof.rate != 1:
            return False, []
        columns += [price.proof.total, price.proof.regulated]
    if any(twin_of(column, layout.columns, sheet.vat) for column in columns):
        return False, []
    with_vat, without = (bool(words.search(sheet.folded)) for words in (_WITH_VAT, _WITHOUT_VAT))
    if without and not with_vat:
        return False, []
    gross = with_vat and not without
    text = f"no figure shows whether VAT is included; read as {'with' if gross else 'without'} it"
    return gross, [ListWarning(WarningKind.VAT_UNKNOWN, text), *([removed] if gross else [])]


def _doubts(name: str, part: Part, layout: Layout, sheet: Sheet) -> Iterator[ListWarning]:
    proof = part.proof
    for column in (part.column, *((proof.regulated, proof.total) if proof else ())):
        yield from _vat_misprints(column, layout, sheet)
    twin = twin_of(part.column, layout.columns, sheet.vat)
    if proof is None:
        yield _without_total(name, part.column, twin, layout, sheet.vat)
        return
    for band in _strays(proof, layout, sheet):
        text = f"{band_name(layout.bounds, band)}: the sum for the {name} is not in its own row"
        yield ListWarning(WarningKind.UNPROVEN, text)
    for band in proof.exchangeable():
        text = f"{band_name(layout.bounds, band)}: the {name} may be the distributor's"
        yield ListWarning(WarningKind.UNPROVEN, text)
    for band in sorted({*proof.failing, *proof.total.filled}):
        where, value = band_name(layout.bounds, band), part.column.cells[band].value
        unproven = ListWarning(WarningKind.UNPROVEN, f"{where}: no sum proves the {name} {value}")
        if band in proof.total.filled:
            yield ListWarning(WarningKind.UNPROVEN, f"{where}: no total proves the {name}")
            continue
        total, expected = proof.total.cells[band].value, proof.expected(band)
        text = f"{where}: the total {name} is printed as {total}, but its parts give {expected:.2f}"
        yield ListWarning(WarningKind.MISPRINT, text)
        by_twin = twin and twin.cells[band].shows(value * sheet.vat)
        vouched = by_twin or sheet.printed.find(expected * sheet.vat, Decimal("0.02"))
        # A total that was made from another band's figure leaves open which of the two is meant.
        implied = round(value + (total - expected) / proof.rate, 2)
        if not vouched or implied in part.column.values or part.column.filled:
            yield unproven


def _strays(proof: Sum, layout: Layout, sheet: Sheet) -> Iterator[int]:
    """The bands that have a row, and whose sum takes a figure from outside it.

    Only a short row may borrow the supplier's figure, from a merged cell.
    """
    rows = [sheet.row_of(up_to) for _, up_to in layout.bounds]
    if min(map(len, rows)) < _FIGURES_IN_A_SUM:
        return
    for band, row in enumerate(rows):
        merged = len(row) < max(map(len, rows)) or not proof.part.values[band]
        needed = {proof.total.values[band], *([] if merged else [proof.part.values[band]])}
        if not needed <= {cell.value for cell in row}:
            yield band


def _without_total(
    name: str, column: Column, twin: Column | None, layout: Layout, vat: Decimal
) -> ListWarning:
    totals = [c for c in layout.columns if c.is_steep() and c.values[-1] > 700]
    if totals:
        text = f"the printed totals do not add up from the {name} that was read"
        return ListWarning(WarningKind.UNPROVEN, text)
    if name == "fee" and column.creeps():
        return ListWarning(WarningKind.UNPROVEN, "the fee may be the distributor's")
    whole = twin and twin.agreement(value * vat for value in column.values) == len(column.cells)
    placed = not column.filled and (len(set(column.values)) == 1 or not layout.apart)
    if (whole and placed) or not any(column.values):
        text = f"no total proves the {name}; it is told by its size and its twin with VAT"
        return ListWarning(WarningKind.NO_TOTALS, text)
    return ListWarning(WarningKind.UNPROVEN, f"no sum proves the {name}; it is told by its size")


def _vat_misprints(column: Column, layout: Layout, sheet: Sheet) -> Iterator[ListWarning]:
    twin = twin_of(column, layout.columns, sheet.vat)
    if twin is None:
        return
    for band, (net, gross) in enumerate(zip(column.cells, twin.cells, strict=True)):
        expected = net.value * sheet.vat
        # Twins on lines of their own may have been read with the neighbouring band.
        shifted = layout.speculative or any(gross.shows(v * sheet.vat) for v in column.values)
        elsewhere = shifted and sheet.printed.find(expected, gross.slack)
        if not (gross.shows(expected) or elsewhere or band in twin.filled | column.filled):
            text = f"{gross.value} is printed with VAT, but {net.value} × {sheet.vat}"
            text += f" is {expected:.2f}"
            yield ListWarning(WarningKind.MISPRINT, f"{band_name(layout.bounds, band)}: {text}")


def band_name(bounds: Bounds, band: int) -> str:
    over, up_to = bounds[band]
    return f"band {over}–{up_to} MWh" if up_to else f"band over {over} MWh"
