"""Where a bill's gas was taken, and which of its prices are the distributor's."""

import re
from collections.abc import Sequence
from decimal import Decimal

from stdnum.eu import eic

from pricing import Area, Market
from pricing.bill_check import Item, Row
from pricing.money import HALER, ZERO
from tariffs.documents.names import areas_named

_EIC = re.compile(
    r"27 ?[z2]{1,2} ?g ?([\do]{3}) ?[z2]{1,2}?((?: ?[\da-z]){7} ?[\da-z-])(?![\da-z])"
)
_EIC_AREAS = {"1": Area.PPD, "9": Area.GASD} | dict.fromkeys("234567", Area.GASNET)


def codes_in(folded: str) -> set[str]:
    codes = (f"27ZG{m[1]}Z{m[2]}".replace(" ", "").upper() for m in _EIC.finditer(folded))
    return {code[:-1].replace("O", "0") + code[-1] for code in codes}


def is_local(codes: set[str]) -> bool:
    return any(not code[4:7].endswith("00") for code in codes if eic.is_valid(code))


def are_several(codes: set[str], yearly: set[Decimal], rows: Sequence[Row]) -> bool:
    """A code that fails its check may be one point misread, so it needs a second witness."""
    valid = sum(map(eic.is_valid, codes))
    return valid > 1 or (len(codes) > 1 and len(yearly) > 1) or _charged_twice(rows)


def area_of(
    folded: str, codes: set[str], rows: Sequence[Row], market: Market, *, scanned: bool
) -> Area | None:
    """The bill's distribution area.

    By the surest witness. A code that fails its check comes last, and never from a picture.
    """
    witnesses: tuple[set[Area | None], ...] = (
        {_EIC_AREAS.get(code[4]) for code in codes if eic.is_valid(code)},
        {area for row in rows if row.item.regulated for area in areas_charging(row, market)},
        set(areas_named(folded)),
        {_EIC_AREAS.get(code[4]) for code in codes if code[5:7] == "00" and not scanned},
    )
    areas = witnesses[0] or next((areas for areas in witnesses if len(areas) == 1), set())
    return next(iter(areas)) if len(areas) == 1 else None


def areas_charging(row: Row, market: Market) -> set[Area]:
    """The areas whose known distribution prices hold this very figure."""
    return {
        prices.area
        for prices in market.regulated
        if row.rate % 1
        and (
            not row.period
            or (prices.valid_from <= row.period[1] and row.period[0] <= prices.valid_to)
        )
        for band in prices.bands
        for known in [band.fee if row.per.time else band.price]
        for added in {ZERO, ZERO if row.per.time else prices.market_operator or ZERO}
        if known and abs(known + added - row.rate) < HALER / 2
    }


def _charged_twice(rows: Sequence[Row]) -> bool:
    """Two different amounts of gas carried in the same days belong to two supply points."""
    amounts = (
        {(row.period, row.units) for row in rows if row.item is item and row.period and row.units}
        for item in (Item.DISTRIBUTION, Item.SUPPLY)
    )
    return all(len(pairs) > len({period for period, _ in pairs}) for pairs in amounts)
