"""Which rows were charged: the plainest choice of them that adds up to the bill's price.

Last year's table, a summary and an advertisement multiply too, but the sum has no room for them.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

from pricing.bill_check import Days, Item, Row, Totals
from pricing.money import HALER, ZERO, round_money
from tariffs.documents.bills import items
from tariffs.documents.bills.lines import VAT, is_twin
from tariffs.documents.bills.mending import mends_of
from tariffs.documents.bills.rows import Found
from tariffs.documents.plain import fold

# The more choices are tried, the likelier one of them adds up by chance.
_MOST_ROWS = 200
_MOST_TO_DROP_FROM = 60
_MOST_UNPROVEN = 10
_NEAR_LINES = 6


def charged(
    found: Sequence[Found], prices: Sequence[Totals], billed: Days | None, *, scanned: bool
) -> list[Found]:
    """`prices` are the sums that may be the whole price, the best proven first."""
    found = _with_net_amounts(found[:_MOST_ROWS])
    proven = [each for each in found if each.row.multiplies]
    unproven = _unproven(found, proven)
    if scanned:
        # A row that can be mended in two ways is mended in the one that closes the sum.
        mends = [replace(each, row=row) for each in unproven for row in mends_of(each.row)]
        unproven = [*mends, *unproven][:_MOST_UNPROVEN]
        found = sorted([*found, *mends], key=lambda each: (each.column, each.at))
    likely = _without_repeats([each for each in proven if _is_billed(each, billed)])
    for price in prices:
        for dropped, rows in _choices(proven, likely, unproven, billed):
            if dropped and not (price is prices[0] and _is_borne_out(price)):
                break
            # Last year's costs beside this year's end with the price too, but are no row.
            if not any(each.row.multiplies or each.row.sure for each in rows):
                continue
            if vat := _vat_to_match(_sum(rows), price, rows):
                chosen = set(map(id, rows))
                return [replace(f, row=replace(f.row, vat=vat)) for f in found if id(f) in chosen]
    # With no sum to vouch for it, a row needs a name, or the quantity of a row that has one.
    named = {e.row.units for e in likely if not items.is_vague(fold(e.row.name))}
    kept = [
        *(each for each in likely if each.row.units in named),
        *(
            each
            for each in unproven
            if not each.row.multiplies and _stands_alone(each, likely, billed)
        ),
    ]
    return [each for each in found if any(each is other for other in kept)]


def _is_borne_out(price: Totals) -> bool:
    """Rows give way only to a sum that other sums vouch for; any other may be a subtotal."""
    return price.balance is not None or None not in (price.vat, price.gross)


def _sum(rows: Sequence[Found]) -> Decimal:
    return sum((each.row.amount or ZERO for each in rows), ZERO)


def _vat_to_match(total: Decimal, price: Totals, rows: Sequence[Found]) -> Decimal | None:
    """What the rows must be divided by, if they add up to the price without VAT or with it."""
    net = price.net or (price.gross or ZERO) / VAT
    for printed, vat in ((net, Decimal(1)), (price.gross or net * VAT, VAT)):
        whole = (price.gross if price.net is None or vat != 1 else price.net) or HALER
        slack = HALER * (2 + len(rows) // 2) + (whole % 1 == 0)
        if rows and abs(total - printed) <= slack:
            return vat
    return None


def _choices(
    proven: list[Found], likely: list[Found], unproven: list[Found], billed: Days | None
) -> Iterator[tuple[bool, list[Found]]]:
    """Each with whether it leaves out rows against which nothing else speaks."""
    in_period = [each for each in proven if _is_billed(replace(each, aside=False), billed)]
    misprints = [each for each in unproven if each.row.product is not None]
    for more in (0, 1, 2, 3):
        for added in combinations(unproven, more):
            yield False, [*likely, *added]
            for wider in (in_period, proven) if more < 2 else ():
                yield from [(False, [*wider, *added])] if wider != likely else []
    yield False, [*likely, *misprints]
    yield False, [*likely, *unproven]
    if len(likely) > _MOST_TO_DROP_FROM:
        return
    runs = sorted(combinations(range(len(likely) + 1), 2), key=lambda run: run[1] - run[0])
    for extra in ([], *([each] for each in unproven)):
        for start, stop in runs:
            if len(likely) - (stop - start) > 2:
                yield True, [*likely[:start], *likely[stop:], *extra]
    short = [run for run in runs if run[1] - run[0] <= 2]
    for (a, b), (c, d) in combinations(sorted(short), 2):
        if b < c:
            yield True, [*likely[:a], *likely[b:c], *likely[d:]]


def _unproven(found: Sequence[Found], proven: list[Found]) -> list[Found]:
    """The sums in and around the table that are not its subtotals, the nearest first."""
    subtotals = _subtotals(proven)

    def distance(each: Found) -> int:
        return min((abs(each.at - other.at) for other in proven), default=0)

    rest = [
        each
        for each in found
        if not each.row.multiplies
        and (
            each.row.product is not None
            or (proven and abs(each.row.amount or ZERO) not in subtotals)
        )
    ]
    near = [e for e in rest if distance(e) <= _NEAR_LINES or e.row.item is Item.DISCOUNT]
    return sorted(near, key=lambda e: (e.row.product is None, distance(e)))[:_MOST_UNPROVEN]


def _subtotals(rows: list[Found]) -> set[Decimal]:
    return {
        _sum(rows[start:stop])
        for start, stop in combinations(range(len(rows[:_MOST_TO_DROP_FROM]) + 1), 2)
    } | {ZERO}


def _is_billed(each: Found, billed: Days | None) -> bool:
    days = each.row.period
    outside = days and billed and (days[1] <= billed[0] or days[0] >= billed[1])
    return not (each.aside or outside)


def _without_repeats(rows: list[Found]) -> list[Found]:
    """A dated row may be printed again in a summary, or reversed on a corrective bill."""
    kept: list[Found] = []
    for each in rows:
        row = each.row
        same = [o for o in kept if (o.row.name, o.row.period) == (row.name, row.period)]
        if undone := next((o for o in same if row.net and o.row.net == -row.net), None):
            kept.remove(undone)
        elif not (row.period and any(other.row == row for other in same)):
            kept.append(each)
    return kept


def _stands_alone(each: Found, likely: list[Found], billed: Days | None) -> bool:
    """With no sum to vouch for it, a row that does not multiply counts only by its name."""
    row, name = each.row, fold(each.row.name)
    if not _is_billed(each, billed) or not (likely or billed):
        return False
    if row.product is not None:
        near = any(abs(each.at - other.at) <= 2 for other in likely)
        return (
            (items.is_item(name) or row.sure) and near
            if likely
            else items.is_item(name) and row.sure
        )
    in_table = any(0 < each.at - other.at <= 1 for other in likely)
    return in_table and (row.item is not Item.UNKNOWN or items.named(name) is not None)


def _with_net_amounts(found: Sequence[Found]) -> list[Found]:
    """The prices may be without VAT and the amounts with it."""
    priced = [each.row for each in found if each.row.product and each.row.amount]

    def is_gross(row: Row) -> bool:
        return is_twin(row.product or ZERO, row.amount or ZERO)

    if 2 * sum(map(is_gross, priced)) <= len(priced):
        return list(found)
    return [
        replace(
            each,
            row=replace(
                each.row, amount=round_money((each.row.amount or ZERO) / VAT), vat=Decimal(1)
            ),
        )
        for each in found
    ]
