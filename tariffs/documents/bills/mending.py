"""Mend what was misread in a picture's rows, where the equations leave one way to do it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import permutations

from rapidfuzz.distance import Levenshtein

from pricing.bill_check import Days, Per, Row
from pricing.bill_check.invoice import DAYS_A_MONTH
from pricing.money import round_money
from tariffs.documents.bills.factors import is_usual, proven
from tariffs.documents.bills.lines import Figure, Line

_LEAST_DIGITS = 3
_MOST_FIGURES = 5


def mended(line: Line, row: Row, pers: list[Per]) -> Row | None:
    """The row with one digit or its decimal comma mended, if one mend alone makes it multiply."""
    for errors in (0, 1):
        rows = (
            proven(Line(f"{line.text[: wrong.at]}{right}{line.text[wrong.end :]}"), row, pers)
            for wrong, right in set(_mends(line, errors))
        )
        found = {
            (r.quantity, r.rate, r.amount): r for r in rows if r and r.net >= 2 and is_usual(r)
        }
        if found:
            return next(iter(found.values())) if len(found) == 1 else None
    return None


def mends_of(row: Row) -> Iterator[Row]:
    """A row that does not multiply, with another amount or with one digit of its price changed."""
    if not (row.sure and row.quantity and row.price and row.amount):
        return
    yield replace(row, amount=round_money(row.quantity * row.price))
    repriced = replace(row, price=(row.amount / row.quantity).quantize(row.price))
    if repriced.multiplies and Levenshtein.distance(str(row.price), str(repriced.price)) == 1:
        yield repriced


def agreed(rows: Sequence[Row]) -> list[Row]:
    """Rows that charge for the same quantity share its unit and its days, as most of them read."""
    proven_rows = [row for row in rows if row.multiplies]
    periods = Counter(row.period for row in proven_rows if row.period)
    agreeing = []
    for row in rows:
        same = [o for o in proven_rows if o.quantity == row.quantity and (row.quantity or 0) % 1]
        if row.multiplies:
            days = [other.period for other in same if other.period]
            fitting = [each for each in periods if _lasts(each, row)]
            own = max(
                days or fitting[: len(fitting) == 1 and not row.period],
                key=lambda each: (days.count(each), periods[each]),
                default=row.period,
            )
            pers = Counter(other.per for other in (row, *same, *same))
            row = replace(row, period=own, per=pers.most_common(1)[0][0])
        agreeing.append(row)
    return agreeing


def _lasts(days: Days, row: Row) -> bool:
    months = ((days[1] - days[0]).days + 1) / DAYS_A_MONTH
    return row.per.time and abs(months - row.units) < Decimal("0.12")


def _mends(line: Line, errors: int) -> Iterator[tuple[Figure, str]]:
    """Each figure with what the other two make it, if that is nearly what was read."""
    figures = [f for f in line.figures if f.value > 0 and f.unit != "%"][-_MOST_FIGURES:]
    for wrong, one, other in permutations(figures, 3):
        if other.at < one.at or abs(figures.index(wrong) - figures.index(one)) > 2:
            continue
        exact = one.value * other.value if wrong.at > other.at else other.value / one.value
        read = re.sub(r"\D", "", line.text[wrong.at : wrong.end])
        for value in (exact, exact * 1000, exact / 1000):
            for places in {wrong.places} if errors and wrong.places else range(2, 6):
                right = f"{value.quantize(Decimal(1).scaleb(-places)):f}" if value < 10**9 else ""
                digits = right.replace(".", "")
                if len(read) >= _LEAST_DIGITS and Levenshtein.distance(read, digits) == errors:
                    yield wrong, right.replace(".", ",")
