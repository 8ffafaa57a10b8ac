"""Where arrears or an overpayment came from."""

from dataclasses import dataclass
from decimal import Decimal

from pricing.bill_check.invoice import Days, Invoice, Item, Row, Used, covers, mwh_in
from pricing.money import ZERO, round_money
from pricing.seasons import DAY, share, weights_for

_PRICED = (
    Item.SUPPLY,
    Item.SUPPLY_FEE,
    Item.DISTRIBUTION,
    Item.DISTRIBUTION_FEE,
    Item.MARKET_OPERATOR,
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Settlement:
    """The cost less the deposits, in three parts with VAT that add up to it.

    `from_price` is what changes of price within the period added. `from_consumption` is the gas
    beyond `former_kwh`, the period before's over as much of a year, at the opening prices. Either
    is None where the bill does not show it, and is then left in `from_deposits`.
    """

    cost: Decimal
    deposits: Decimal
    months: Decimal | None
    kwh: Decimal
    former_kwh: Decimal | None
    from_price: Decimal | None
    from_consumption: Decimal | None

    @property
    def balance(self) -> Decimal:
        return self.cost - self.deposits

    @property
    def from_deposits(self) -> Decimal:
        return self.balance - (self.from_price or ZERO) - (self.from_consumption or ZERO)


def settlement(invoice: Invoice, period: Days | None, vat_percent: Decimal) -> Settlement | None:
    totals, vat = invoice.totals, 1 + vat_percent / 100
    if totals.deposits is None or (totals.gross is None and totals.balance is None):
        return None
    cost = totals.deposits + (totals.balance or ZERO) if totals.gross is None else totals.gross
    rows = [row for row in invoice.of(*_PRICED) if row.quantity and row.price]
    supplied = [row for row in rows if row.item is Item.SUPPLY]
    mwh = mwh_in(supplied)
    from_price = from_consumption = former = None
    if period and mwh and covers((row.period for row in supplied), period):
        opening = [(row, _opening_rate(row, rows)) for row in rows]
        from_price = round_money(sum((r.units * (r.rate - at) for r, at in opening), ZERO) * vat)
        if former := _former_kwh(invoice.history, period, mwh):
            gas = sum((row.units * rate for row, rate in opening if row.per.energy), ZERO)
            from_consumption = round_money(gas * (1 - former / 1000 / mwh) * vat)
    return Settlement(
        cost=cost,
        deposits=totals.deposits,
        months=Decimal((period[1] - period[0]).days + 1) * 12 / 365 if period else None,
        kwh=mwh * 1000,
        former_kwh=former,
        from_price=from_price,
        from_consumption=from_consumption,
    )


def _opening_rate(row: Row, rows: list[Row]) -> Decimal:
    """The first price of the same thing. A product may be renamed; a price's parts run together."""
    alike = [other for other in rows if other.item is row.item]
    named = [other for other in alike if other.name == row.name]
    if len(named) > 1 or any(other.period == row.period for other in alike if other not in named):
        alike = named
    return min(alike, key=lambda other: other.period or ()).rate


def _former_kwh(history: tuple[Used, ...], period: Days, mwh: Decimal) -> Decimal | None:
    before = [used for used in history if used.period[1] <= period[0] + DAY]
    if not before:
        return None
    last, weights = max(before, key=lambda used: used.period), weights_for(mwh)
    now, then = (share(first, end + DAY, weights) for first, end in (period, last.period))
    if then < now / 2 or not then:
        return None
    ratio = now / then
    return round(last.kwh * ratio.numerator / ratio.denominator, 0)
