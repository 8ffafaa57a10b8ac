"""A quote's lines as a table that fits a phone."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from bot.views.czech import day, halers, number
from pricing import Line, LineKind, Part, Quote
from pricing.lines import Basis

WIDTH = 30
RULE = "─" * WIDTH
PARTS = {Part.SUPPLIER: "Dodavatel", Part.REGULATED: "Regulovaná část"}
LABELS = {
    LineKind.SUPPLY_ENERGY: "Plyn",
    LineKind.SUPPLY_FEE: "Stálý plat",
    LineKind.SUPPLY_CAPACITY: "Kapacita",
    LineKind.ZTP_DISCOUNT: "Sleva ZTP/P",
    LineKind.DISTRIBUTION_ENERGY: "Distribuce",
    LineKind.DISTRIBUTION_FEE: "Stálý plat",
    LineKind.DISTRIBUTION_CAPACITY: "Kapacita",
    LineKind.MARKET_OPERATOR: "Operátor trhu",
    LineKind.GAS_TAX: "Daň z plynu",
}
_UNITS = {Basis.MWH: " MWh", Basis.MONTHS: "", Basis.CAPACITY: " m³/den"}


def breakdown(quote: Quote) -> str:
    """One quote's lines, VAT and total as an HTML monospace table."""
    repeats = Counter(line.kind for line in quote.lines)
    table: list[str] = []
    for line in quote.lines:
        if PARTS[line.kind.part] not in table:
            table.append(PARTS[line.kind.part])
        table.append(_row(f" {LABELS[line.kind]}", line.amount))
        if repeats[line.kind] > 1 or line.start != quote.on:
            table.append(f"  {day(line.start)} – {day(line.end)}")
        table.append(f"  {_quantity_times_price(line)}")
    table += [_row(f"DPH {number(quote.vat_percent, 1)} %", quote.vat), RULE]
    table.append(_row("Celkem Kč", quote.total))
    return "<pre>" + "\n".join(table) + "</pre>"


def side_by_side(first: Quote, second: Quote) -> str:
    """Two quotes' charges as columns A and B of an HTML monospace table."""

    def row(label: str, amounts: Sequence[Decimal]) -> str:
        return f"{label[:10]:<10}" + "".join(f"{halers(each):>11}" for each in amounts)

    both = (first, second)
    table = [f"{'A':>21}{'B':>11}"]
    for kind in LineKind:
        if any(quote.amount(kind) for quote in both):
            if PARTS[kind.part] not in table:
                table.append(PARTS[kind.part])
            label = {LineKind.MARKET_OPERATOR: "OTE", LineKind.GAS_TAX: "Daň"}.get(kind)
            label = "Sleva" if kind is LineKind.ZTP_DISCOUNT else label or LABELS[kind]
            table.append(row(label, [quote.amount(kind) for quote in both]))
    table += [row("DPH", [quote.vat for quote in both]), "─" * 32]
    table.append(row("Celkem Kč", [quote.total for quote in both]))
    return "<pre>" + "\n".join(table) + "</pre>"


def _row(label: str, amount: Decimal) -> str:
    return label + f" {halers(amount)}".rjust(WIDTH - len(label))


def _quantity_times_price(line: Line) -> str:
    quantity = number(line.quantity, 5) + _UNITS[line.kind.basis]
    return f"{quantity} × {number(line.unit_price, 5, 2)}"
