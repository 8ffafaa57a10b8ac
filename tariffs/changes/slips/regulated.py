"""Slips in regulated prices, which reach every quote in their area."""

from collections.abc import Iterator, Sequence
from datetime import date

from pricing import RegulatedPrices
from pricing.seasons import DAY
from tariffs.changes.completing import known_bands
from tariffs.changes.slips.lists import beside
from tariffs.checks import Finding
from tariffs.edges import broken_edges


def regulated_slips(
    prices: RegulatedPrices, known: RegulatedPrices | None, today: date
) -> Iterator[Finding]:
    """Likely mistakes in regulated prices. `known` are the prices that these replace or follow."""
    jumps = list(_jumps(prices, known)) if known else []
    yield from jumps
    if not jumps and (known is None or known_bands(known.bands) != known_bands(prices.bands)):
        yield from _edges(prices, known)
    if known and _new_figures_on_old_dates(prices, known, today):
        year = known.valid_from.year
        message = (
            f"{prices.valid_from} is the date of the known prices, but most figures are new: "
            f"are these {year + 1}'s prices with the dates of {year}?"
        )
        yield "valid_from", message
    elif known is None or known.valid_to != prices.valid_to:
        yield from _across_years(prices)


def gaps(
    prices: RegulatedPrices, periods: Sequence[RegulatedPrices], today: date
) -> Iterator[Finding]:
    """Days that these prices leave uncovered beside them. Past years may have gaps."""
    others = [each for each in periods if each.area is prices.area and each is not prices]
    start, end = prices.valid_from, prices.valid_to
    if end.year < today.year or any((r.valid_from, r.valid_to) == (start, end) for r in others):
        return
    before = max((each.valid_to for each in others if each.valid_from <= start), default=None)
    after = min((each.valid_from for each in others if each.valid_to > end), default=None)
    for field, last, first in (("valid_from", before, start), ("valid_to", end, after)):
        if last and first and (first - last).days > 1 and (first - DAY).year >= today.year:
            message = (
                f"leaves a gap from {last + DAY} to {first - DAY}, when no quote could be made: "
                "is the date mistyped?"
            )
            yield field, message


def _across_years(prices: RegulatedPrices) -> Iterator[Finding]:
    """The regulator decides year by year. Too late an end would silence the new year's warnings."""
    start, end = prices.valid_from, prices.valid_to
    if start.year != end.year:
        field = "valid_to" if (start.month, start.day) == (1, 1) else "valid_from"
        message = (
            f"{start} to {end} runs across a new year, when regulated prices change: "
            "is the date mistyped?"
        )
        yield field, message


def _jumps(prices: RegulatedPrices, known: RegulatedPrices) -> Iterator[Finding]:
    for number, band, old in beside(prices.bands, known.bands):
        for name in ("price", "fee", "capacity"):
            figure, before = getattr(band, name), getattr(old, name)
            if figure and before and not before / 2 <= figure <= before * 3:
                yield f"bands[{number}].{name}", f"{figure} was {before}: a digit lost or added?"


def _edges(prices: RegulatedPrices, known: RegulatedPrices | None) -> Iterator[Finding]:
    """One finding for each run of broken edges, at the cell that most likely broke them."""
    broken = {edge.band: edge for edge in broken_edges(prices)}
    for first in (number for number in broken if number - 1 not in broken):
        suspects = [first + 1] if first + 1 in broken else [first, first + 1]
        number, name = _odd_cell(prices, known, suspects)
        figure = getattr(prices.bands[number - 1], name)
        message = f"{broken[first]} at the band's edge. Is {figure}, or a figure beside it, a typo?"
        yield f"bands[{number}].{name}", message


def _odd_cell(
    prices: RegulatedPrices, known: RegulatedPrices | None, numbers: Sequence[int]
) -> tuple[int, str]:
    """Of those bands' cells, the one that has moved least like the rest since the known prices."""
    moves = {
        (number, name): getattr(band, name) / getattr(old, name)
        for number, band, old in beside(prices.bands, known.bands if known else ())
        for name in ("price", "fee", "capacity")
        if getattr(band, name) and getattr(old, name)
    }
    cells = [cell for cell in moves if cell[0] in numbers]
    if not cells:
        return numbers[-1], "price"
    usual = sorted(moves.values())[len(moves) // 2]
    return max(cells, key=lambda cell: abs(moves[cell] - usual))


def _new_figures_on_old_dates(prices: RegulatedPrices, known: RegulatedPrices, today: date) -> bool:
    """A correction touches a few cells; a new year touches nearly all."""
    begun = prices.valid_from <= known.valid_from <= today
    if not begun or known.valid_to.year < today.year - 1:
        return False
    changed = [
        getattr(band, name) != getattr(old, name)
        for _, band, old in beside(prices.bands, known.bands)
        for name in ("price", "fee")
        if getattr(old, name)
    ]
    return sum(changed) * 3 > len(changed)
