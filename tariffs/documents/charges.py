"""A bill's charged rows: a quantity times a unit price, which must give the printed amount."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import Enum, auto
from itertools import permutations

from tariffs.documents.cells import Cell, cells_in
from tariffs.documents.columns import VAT
from tariffs.documents.plain import Dated
from tariffs.documents.sums import DAYS_A_MONTH, FEES, MAX_DAILY_FEE, PRICES

_REGULATED = re.compile(r"distribu|(?<!ne)regulovan|kapacit|pevna cena za")
_SUPPLY = re.compile(r"obchod|neregulovan|komodit|dodavk|dodany plyn|silov")
_OTHER = re.compile(
    r"\bote\b|operator|\bdan\b|\beru\b|slev|bonus|zaloh|zuctovan|prumer|pojist|servis"
)
_MONTHLY = re.compile(r"\bmes\b|mesic|stal\w{1,2} (?:plat|popl)|pausal")
_MONTH = re.compile(r"\bmes(?:ic[eu]?)?\b")
_DAILY = re.compile(r"\bd(?:en|n[iuy])\b")
_ENERGY = re.compile(r"\b[mk]wh\b")
_ENERGY_AFTER = re.compile(r"[\s|]{0,3}([mk])wh")
_TOTAL = re.compile(r"^\W{0,3}(?:celk|soucet)")
_WITH_VAT = re.compile(r"\b(?:s|vc\.|vcetne) dph")
_CELLS_IN_A_ROW = 8


class Item(Enum):
    SUPPLY = auto()
    SUPPLY_FEE = auto()
    DISTRIBUTION = auto()
    DISTRIBUTION_FEE = auto()


@dataclass(frozen=True, slots=True)
class Charge:
    """`price` is per MWh or month, and `quantity` None where only a unit price is printed."""

    item: Item
    name: str
    price: Decimal
    quantity: Decimal | None
    period: tuple[date, date] | None


def charges_in(folded: str, dates: list[Dated]) -> list[Charge]:
    periods = [dated for dated in dates if dated.last]
    charges = []
    regulated = False
    for end, row in _rows(folded):
        cells = [cell for cell in cells_in(row) if not cell.blank][-_CELLS_IN_A_ROW:]
        side = _side(row)
        if not cells:
            # A short line without figures is a heading, and says whose the rows under it are.
            regulated = side if side is not None and len(row) < 90 else regulated
            continue
        monthly = bool(_MONTHLY.search(row)) and not _ENERGY.search(row)
        figures = None if _OTHER.search(row) or _TOTAL.match(row) else _figures(row, cells, monthly)
        if figures is None:
            continue
        regulated = regulated if side is None else side
        items = (
            (Item.DISTRIBUTION, Item.DISTRIBUTION_FEE)
            if regulated
            else (Item.SUPPLY, Item.SUPPLY_FEE)
        )
        before = bisect_right(periods, end, key=lambda dated: dated.start)
        period = periods[before - 1] if before else None
        days = (period.first, period.last) if period and period.last else None
        charges.append(Charge(items[monthly], " ".join(re.findall("[a-z]+", row)), *figures, days))
    return charges


def _rows(folded: str) -> Iterator[tuple[int, str]]:
    """Lines and where they end; lines of bare figures are joined to the words above them."""
    row, end, joined = "", -1, 0
    for line in folded.split("\n"):
        bare = not re.search(
            r"[a-z]{3}", re.sub(r"[mk]wh|mes\w{0,4}|czk|\bd(?:en|n[iuy])\b", "", line)
        )
        whole = len(re.findall(r"\d,\d", row)) > 2 and len(re.findall(r"\d,\d", line)) > 1
        if bare and not whole and joined < 2 * _CELLS_IN_A_ROW:
            row, joined = f"{row}\t{line}", joined + 1
        else:
            yield end, row
            # Further periods of one item repeat its figures, but not its name.
            name = re.split(r"\d", row, maxsplit=1)[0] if bare else ""
            row, joined = name + line, 0
        end += len(line) + 1
    yield end, row


def _side(row: str) -> bool | None:
    """True for the distributor's, False for the supplier's, None where the words do not say."""
    regulated, supply = bool(_REGULATED.search(row)), bool(_SUPPLY.search(row))
    if regulated and supply:
        return True if re.search(r"\d,\d", row) else None
    return regulated if regulated or supply else None


def _figures(row: str, cells: list[Cell], monthly: bool) -> tuple[Decimal, Decimal | None] | None:
    """The unit price and the quantity."""
    for candidates in (cells, _rejoined(cells)):
        for index, amount in enumerate(candidates):
            for quantity, price in permutations(candidates[:index], 2):
                if _multiplies(quantity, price, amount) and (
                    fit := _sized(row, quantity, price, monthly)
                ):
                    return fit
    if monthly and len(cells) == 2 and 20 < cells[0].value <= FEES[1]:
        months = cells[1].value / cells[0].value
        if months % 1 == 0 and 2 <= months <= 24:
            return cells[0].value, months
    unit = r" ?(?:kc|czk) ?(?:/|za) ?" + ("mes" if monthly else "mwh")
    low, high = FEES if monthly else PRICES
    stated = [c.value for c in cells if re.match(unit, row[c.end :]) and low <= c.value <= high]
    if not stated or len(cells) > 2:
        return None
    gross = len(stated) == 1 and len(cells) == 1 and _WITH_VAT.search(row)
    return (round(stated[0] / VAT, 2) if gross else min(cell.value for cell in cells)), None


def _rejoined(cells: list[Cell]) -> list[Cell]:
    joined: list[Cell] = []
    for cell in cells:
        joined.append(joined.pop().joined(cell) if cell.loose and joined else cell)
    return joined


def _multiplies(quantity: Cell, price: Cell, amount: Cell) -> bool:
    """The quantity may be printed rounder than it was charged, and in kWh at a price per MWh."""
    decimals = -int(quantity.value.as_tuple().exponent)
    rounding = price.value * Decimal("0.5").scaleb(-max(decimals, 2))
    product = quantity.value * price.value
    return quantity.value > 0 and (
        abs(product - amount.value) <= amount.slack + min(rounding, amount.value / 100)
        or (product > 20_000 and abs(product / 1000 - amount.value) <= 1)
    )


def _sized(row: str, quantity: Cell, price: Cell, monthly: bool) -> tuple[Decimal, Decimal] | None:
    if monthly and _DAILY.search(row) and not _MONTH.search(row):
        fits = quantity.value % 1 == 0 and price.value < min(MAX_DAILY_FEE, quantity.value)
        months = quantity.value / DAYS_A_MONTH
        return (round(price.value * DAYS_A_MONTH, 2), months) if fits else None
    if monthly:
        fits = quantity.value <= 25 and price.value <= FEES[1] and not 0 < price.value < 5
        return (round(price.value, 2), quantity.value) if fits else None
    if _ENERGY_AFTER.match(row, price.end) or not price.value:
        return None
    unit = _ENERGY_AFTER.match(row, quantity.end)
    in_kwh = unit[1] == "k" if unit else "kwh" in row
    mwh = quantity.value.scaleb(-3) if in_kwh else quantity.value
    per_mwh = price.value.scaleb(3) if in_kwh and price.value < 15 else price.value
    return (per_mwh, mwh) if 100 <= per_mwh <= PRICES[1] and mwh < 1000 else None
