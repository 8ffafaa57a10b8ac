"""Slips that no single row shows: something done to whole columns of a sheet."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from statistics import median

from pricing import Offer
from tariffs.changes.entries import Entry
from tariffs.changes.slips.lists import beside
from tariffs.format import Problem
from tariffs.naming import folded

MANY = 3
# For columns of few different values, in which a handful of rows may trade places by chance.
VERY_MANY = 10
_ROUNDING = 1


@dataclass(frozen=True, slots=True)
class Row:
    """An entry as a whole list, and the list that it is compared with, if the offer is known."""

    entry: Entry
    offer: Offer
    known: Offer | None


# A figure that changes: its row, the new value and the old.
_Cell = tuple[Row, Decimal, Decimal]


def column_slips(rows: Sequence[Row], absent: Sequence[Offer], vat: Decimal) -> Iterator[Problem]:
    """Likely mistakes that affect whole columns of a sheet.

    `absent` are the offers on sale that no row names; `vat` is a ratio such as 1.21.
    """
    yield from list(_vat_moves(rows, vat)) or _vat_columns(rows, vat)
    shuffled = {**_shuffled_figures(rows), **_shuffled_terms(rows), **_shuffled_names(rows, absent)}
    if shuffled:
        moved = max(shuffled.values(), key=len)
        message = (
            f"{len(moved)} rows have what belongs to other rows ({_places(moved)}): the column is "
            "out of order. Was it sorted or shifted without the rest of the sheet?"
        )
        yield _in_columns(moved[0], list(shuffled), message)


def moved_by(row: Row, ratio: Decimal, name: str = "price") -> bool:
    """Whether every such figure is the known one times the ratio."""
    pairs = _pairs(row, name)
    # A sheet's band over 63 MWh stands apart, and a formula often misses it.
    return bool(pairs) and all(_is_times(new, old, ratio) for new, old in pairs[:6])


def _vat_moves(rows: Sequence[Row], vat: Decimal) -> Iterator[Problem]:
    repriced = [row for row in rows if any(new != old for _, new, old in _figures(row, "price"))]
    for ratio, cause in ((vat, "added to"), (1 / vat, "taken off")):
        moved = [row for row in repriced if moved_by(row, ratio)]
        # A supplier's twin offers move together, and in a busy week a few hit any ratio.
        prices = len({row.offer.bands[0].price for row in moved})
        with_fees = sum(moved_by(row, ratio, "fee") for row in moved)
        common = len(moved) * 3 >= len(repriced) or max(prices, with_fees) >= VERY_MANY
        if common and max(prices, with_fees) >= MANY:
            cells = [(row, *_pairs(row, "price")[0]) for row in moved]
            fields = [f"bands[{number}].price" for number, _, _ in _figures(moved[0], "price")]
            yield _vat_problem(cells, fields, vat, cause)


def _vat_columns(rows: Sequence[Row], vat: Decimal) -> Iterator[Problem]:
    """The VAT in some columns only, such as the fees."""
    columns = _changed_cells(rows)
    for ratio, cause in ((vat, "added to"), (1 / vat, "taken off")):
        found = {}
        for field, cells in columns.items():
            moved = [(row, new, old) for row, new, old in cells if _is_times(new, old, ratio)]
            # A crown is much of a fee, so only nearly a whole column is beyond chance.
            if len({old for _, _, old in moved}) >= VERY_MANY and len(moved) >= len(cells) * 0.8:
                found[field] = moved
        if found:
            yield _vat_problem(max(found.values(), key=len), list(found), vat, cause)


def _vat_problem(cells: Sequence[_Cell], fields: list[str], vat: Decimal, cause: str) -> Problem:
    first, new, old = cells[0]
    message = (
        f"{len(cells)} offers move by exactly the VAT ratio, {vat}, as from {old} to {new} "
        f"({_places([row for row, _, _ in cells])}). Was VAT {cause} them? "
        "All prices are without VAT."
    )
    return _in_columns(first, fields, message)


def _is_times(new: Decimal, old: Decimal, ratio: Decimal) -> bool:
    return new != old and abs(new - old * ratio) <= _ROUNDING


def _changed_cells(rows: Sequence[Row]) -> dict[str, list[_Cell]]:
    columns: dict[str, list[_Cell]] = defaultdict(list)
    for name in ("price", "fee"):
        for row in rows:
            for number, new, old in _figures(row, name):
                if new != old:
                    cell = row, new or Decimal(0), old or Decimal(0)
                    columns[f"bands[{number}].{name}"].append(cell)
    return columns


def _shuffled_figures(rows: Sequence[Row]) -> dict[str, list[Row]]:
    found = {}
    for field, cells in _changed_cells(rows).items():
        is_price = field.endswith("price")
        if len(cells) < (MANY if is_price else max(MANY + 1, len(rows) // 10)):
            continue
        kept = _share_kept([(new, old) for _, new, old in cells])
        # With honest edits among them fewer values are the old ones, but the moves stay wild.
        wild = is_price and median(abs(new - old) / max(new, old) for _, new, old in cells) > 0.1
        both_ways = len({new > old for _, new, old in cells}) == 2
        if both_ways and kept >= (0.7 if wild else 0.9):
            found[field] = [row for row, _, _ in cells]
    return found


def _shuffled_terms(rows: Sequence[Row]) -> dict[str, list[Row]]:
    found = {}
    for name in ("kind", "customers", "standing", "valid_from"):
        cells = [
            (row, row.entry.stated[name], getattr(row.known, name))
            for row in rows
            if row.known and row.entry.stated.get(name) not in (None, getattr(row.known, name))
        ]
        many = len(cells) >= max(VERY_MANY, len(rows) // 8)
        if many and _share_kept([(new, old) for _, new, old in cells]) >= 0.7:
            found["rankable" if name == "standing" else name] = [row for row, _, _ in cells]
    return found


def _shuffled_names(rows: Sequence[Row], absent: Sequence[Offer]) -> dict[str, list[Row]]:
    """With a name or a term out of place, a known offer looks new and seems to be missing."""

    def parts(offer: Offer) -> dict[str, object]:
        names = {"supplier": offer.supplier.name, "product": folded(offer.product)}
        return {**names, "term_months": offer.term_months}

    def rest(offer: Offer, column: str) -> tuple[object, ...]:
        return *(part for name, part in parts(offer).items() if name != column), offer.bands[:6]

    found = {}
    for column in ("supplier", "product", "term_months"):
        missing = {rest(offer, column): offer for offer in absent}
        cells = [
            (row, parts(row.offer)[column], parts(old)[column])
            for row in rows
            if row.known is None and (old := missing.get(rest(row.offer, column)))
        ]
        if len(cells) >= VERY_MANY and _share_kept([cell[1:] for cell in cells]) >= 0.5:
            found[column] = [row for row, _, _ in cells]
    return found


def _share_kept(changes: Sequence[tuple[object, object]]) -> float:
    """How many of the new values are old values of the cells that changed."""
    kept = Counter(new for new, _ in changes) & Counter(old for _, old in changes)
    return kept.total() / len(changes)


def _figures(row: Row, name: str) -> Iterator[tuple[int, Decimal | None, Decimal | None]]:
    if row.known:
        for number, band, old in beside(row.offer.bands, row.known.bands):
            yield number, getattr(band, name), getattr(old, name)


def _pairs(row: Row, name: str) -> list[tuple[Decimal, Decimal]]:
    return [(new, old) for _, new, old in _figures(row, name) if new and old]


def _places(rows: Sequence[Row]) -> str:
    places = sorted((row.entry.origin.place for row in rows), key=lambda place: (len(place), place))
    return ", ".join(places[:3]) + (", …" if places[3:] else "")


def _in_columns(row: Row, fields: Sequence[str], message: str) -> Problem:
    origin = row.entry.origin
    names = list(dict.fromkeys((origin.columns or {}).get(field, field) for field in fields))
    return Problem(origin.file, f"column{'s' * (len(names) > 1)} {', '.join(names)}", message)
