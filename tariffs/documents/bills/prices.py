"""What the customer pays the supplier now, from the rows of a bill."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from pricing import round_money
from pricing.bill_check import Item, Per, Row
from pricing.bill_check.invoice import cost_of, mwh_in
from pricing.money import ZERO
from tariffs.documents.bills.figures import Bill
from tariffs.documents.bills.lines import VAT

# A price that changed this often within one bill follows the exchange.
_MANY_PRICES = 6
_LEAST_PRICE = 350


def with_prices(bill: Bill) -> Bill:
    rows = bill.invoice.rows
    supplied, fees = _own(rows, Item.SUPPLY), _own(rows, Item.SUPPLY_FEE)
    if not supplied and not fees:
        return bill
    spot = bill.spot or len({row.rate for row in supplied}) >= _MANY_PRICES
    latest = _latest(supplied, rows)
    parts = [row.rate for row in latest]
    if spot and (mwh := mwh_in(supplied)):
        cost = cost_of(supplied)
        parts = [cost / mwh] if all(row.multiplies for row in supplied) else []
    if len(latest) > 1 and _cost_more_than_the_bill(supplied, bill):
        parts = []
    monthly = _latest(fees, rows)
    # Two fees of the supplier's are likelier one of them and the distributor's.
    fee = monthly[0].rate if len(monthly) == 1 else None
    left_out = [
        row for row in rows if row.item in (Item.ADD_ON, Item.UNKNOWN) and abs(row.net) >= 1
    ]
    for discount in (row for row in rows if row.item is Item.DISCOUNT):
        off_price, off_fee = _off(discount, rows, sum(parts, ZERO), fee or ZERO)
        parts += [off_price] if parts and off_price else []
        fee = round_money(fee + off_fee) if fee is not None else None
        renewed = any(row.name == discount.name and _is_current(row, rows) for row in rows)
        goes_on = (
            off_price
            or off_fee
            or (
                renewed
                and discount.multiplies
                and discount.period
                and not _is_current(discount, rows)
            )
        )
        left_out += [] if goes_on else [discount]
    price = round_money(sum(parts, ZERO))
    return replace(
        bill,
        price=price if price >= _LEAST_PRICE else None,
        fee=None if fee is None else round_money(max(fee, ZERO)),
        price_parts=tuple(map(round_money, parts)) if len(parts) > 1 else (),
        left_out=tuple(left_out),
        spot=spot,
        vat_unknown=any(row.amount is None and not row.sure for row in (*latest, *monthly)),
    )


def _cost_more_than_the_bill(supplied: list[Row], bill: Bill) -> bool:
    """Then they are not parts of one price: one of them is a mean, or is there for comparison."""
    totals = bill.invoice.totals
    settled = totals.deposits and totals.balance is not None and totals.deposits + totals.balance
    gross = totals.gross or settled
    return bool(gross) and cost_of(supplied) * VAT > (gross or ZERO)


def _own(rows: Sequence[Row], item: Item) -> list[Row]:
    """What was charged, or else what is only stated."""
    own = [row for row in rows if row.item is item]
    return [row for row in own if row.amount is not None] or own


def _is_current(row: Row, rows: Sequence[Row]) -> bool:
    last = max((each.period[1] for each in rows if each.period and each.quantity), default=None)
    return not row.period or not last or row.period[1] >= last


def _latest(own: list[Row], rows: Sequence[Row]) -> list[Row]:
    """The parts of the last price; none where one of them may be misread."""
    # Rows of one name with no dates of their own are price periods, oldest first.
    parts = list({row.name: row for row in own if _is_current(row, rows)}.values())
    if any(row.amount is not None and not row.multiplies for row in parts):
        return []
    if len(parts) < 2 or all(row.period and row.quantity for row in parts):
        # Within the same days, parts of one price charge for the same gas.
        units = {row.period: row.units for row in parts}
        return [row for row in parts if row.units == units[row.period]]
    if any(row.amount is None for row in parts):
        return parts[:1] if len({row.rate for row in parts}) == 1 else []
    # Parts of one price charge for the same gas, and products that follow each other do not.
    charged = {sum(row.units for row in own if row.name == part.name) for part in parts}
    return parts if len(charged) == 1 else parts[-1:]


def _off(
    discount: Row, rows: Sequence[Row], price: Decimal, fee: Decimal
) -> tuple[Decimal, Decimal]:
    """What a discount that still runs takes off the price and off the fee, as negative sums."""
    later = [row for row in rows[rows.index(discount) + 1 :] if row.name == discount.name]
    if not _is_current(discount, rows) or any(_is_current(row, rows) for row in later):
        return ZERO, ZERO
    if discount.multiplies and discount.per is not Per.PIECE:
        return (discount.rate, ZERO) if discount.per.energy else (ZERO, discount.rate)
    if discount.per is Per.PERCENT and discount.quantity:
        share = discount.quantity / 100
        within = [row for row in rows if discount.period in (None, row.period)]
        gas, fees = (
            cost_of(row for row in within if row.item is item)
            for item in (Item.SUPPLY, Item.SUPPLY_FEE)
        )
        for base, off in ((gas, (price, ZERO)), (fees, (ZERO, fee)), (gas + fees, (price, fee))):
            if abs(base * share + discount.net) <= 1:
                return -off[0] * share, -off[1] * share
    return ZERO, ZERO
