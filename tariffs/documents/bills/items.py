"""What each charged row is for, and whether it is the supplier's or the distributor's."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from enum import IntEnum

from pricing import Market
from pricing.bill_check import Item, Per, Row
from tariffs.documents.bills.lines import VAT
from tariffs.documents.bills.supply_point import areas_charging
from tariffs.documents.plain import fold

_REGULATED = re.compile(
    r"distribu|(?<!ne)regulovan|kapacit(?!ni slozk)|pevna cena za|preprav"
    r"|souvisejici sluzb|\bsit[ei]\b"
)
_SUPPLY = re.compile(
    r"obchod|neregulovan|komodit|dodavk|dodan[eay]\w* (?:\w+ )?plyn|dodavatel(?:sk|[ei]\b)|silov"
    r"|kapacitni slozk"
)
ALL_IN = re.compile(r"(?:vcetne|vc\.|\bs) distribuc|dodavk\w* (?:plynu )?a distribuc")
_GAS = re.compile(r"plyn|spotreb|odber|odebran|energi")
_FEE = re.compile(
    r"(?:stal|mesicn|pevn|fixn|denn)\w{1,2} (?:\w+ )?(?:plat|popl)|pausal|kapacit"
    r"|za odberne misto|(?:stal|mesicn)\w{1,2} (?:cena|slozka)"
)
_NAMED = {
    Item.DISCOUNT: re.compile(r"^\W*(?:\w+ ){0,2}(?:sleva|slevy|bonus|odmena|zvyhodneni)\b"),
    Item.GAS_TAX: re.compile(
        r"\bdane? (?:z|ze) (?:zemniho )?plynu|ekologick\w dan|\bdan\b(?! z prid)"
    ),
    Item.MARKET_OPERATOR: re.compile(r"\bote\b|operator|\beru\b|cena za zuctovani"),
    Item.ADD_ON: re.compile(r"asisten|pojist|servis|udrzb|doplnkov|balicek|pronajem|reviz"),
}
# The words that any row may have, whatever it is for.
_VAGUE = re.compile(
    r"\b(?:jednotk\w*|cena|ceny|sazba|castka|celkem|mnozstvi|pocet|platba|za|v|bez|s|dph|kc|[mk]wh"
    r"|mes\w*|obdobi|od|do|mj|jedn)\b|[\W\d]"
)
# By the MWh: the most that a levy is, and the least that gas is.
_MOST_LEVY = {Item.MARKET_OPERATOR: 15, Item.GAS_TAX: 40}
_LEAST_GAS = 600


class _By(IntEnum):
    """What tells a row's side, the weakest first."""

    GUESS = 0
    HEADING = 1
    NAME = 2
    KNOWN_PRICE = 3


def is_fee(folded: str) -> bool:
    return _FEE.search(folded) is not None


def named(folded: str) -> Item | None:
    return next((item for item, words in _NAMED.items() if words.search(folded)), None)


def is_levy(folded: str) -> bool:
    return named(folded) in _MOST_LEVY


def is_item(folded: str) -> bool:
    """Whether the words name something that gas bills charge for."""
    return any(
        words.search(folded) for words in (_GAS, _FEE, _REGULATED, _SUPPLY, *_NAMED.values())
    )


def is_vague(folded: str) -> bool:
    """A fee may be named with nothing but such words."""
    return not _VAGUE.sub("", folded) and not is_fee(folded)


def side_of(folded: str) -> bool | None:
    """True for the distributor's, False for the supplier's, None where the words do not say."""
    regulated, supply = bool(_REGULATED.search(folded)), bool(_SUPPLY.search(folded))
    if "sdruzen" in folded or "obdobi dodavky" in folded or regulated == supply:
        return None
    return regulated


def classified(rows: Sequence[Row], headings: Sequence[bool | None], market: Market) -> list[Row]:
    """`headings` say of each row whether it stands under the distributor's title."""
    rows = _with_known_vat(rows, market)
    rows = [replace(row, item=_special(row, rows)) for row in rows]
    sides = {
        index: _side(row, heading, market)
        for index, (row, heading) in enumerate(zip(rows, headings, strict=True))
        if row.item is Item.SUPPLY
    }
    energy = {index: side for index, side in sides.items() if rows[index].per.energy}
    _balance(energy, rows)
    fees = {index: side for index, side in sides.items() if index not in energy}
    for index, (_, by) in fees.items():
        gas = max((at for at in energy if at < index), default=min(energy, default=None))
        # A heading that its own gas belies is some other line's, or an earlier table's.
        belied = gas is not None and headings[gas] == headings[index] != energy[gas][0]
        if by is _By.GUESS or (by is _By.HEADING and belied):
            fees[index] = (gas is not None and energy[gas][0], _By.GUESS)
    _balance(fees, rows)
    for index, (regulated, _) in energy.items():
        rows[index] = replace(rows[index], item=Item.DISTRIBUTION if regulated else Item.SUPPLY)
    for index, (regulated, _) in fees.items():
        item = Item.DISTRIBUTION_FEE if regulated else Item.SUPPLY_FEE
        rows[index] = replace(rows[index], item=item)
    return [
        replace(row, item=Item.UNKNOWN) if _is_extra(row, rows, market) else row for row in rows
    ]


def _with_known_vat(rows: Sequence[Row], market: Market) -> list[Row]:
    """A known regulated price shows whether VAT is in the rows."""
    for vat in (Decimal(1), VAT):
        if any(areas_charging(replace(row, vat=vat), market) for row in rows):
            return [replace(row, vat=vat) for row in rows]
    return list(rows)


def _special(row: Row, rows: Sequence[Row]) -> Item:
    """The item of a row that is neither gas nor a standing fee, which are SUPPLY for now."""
    name = fold(row.name)
    item = named(name)
    if row.price is None or row.per is Per.PIECE:
        return row.item if row.item is not Item.UNKNOWN else item or Item.UNKNOWN
    if item in _MOST_LEVY and row.per.energy and abs(row.rate) <= _MOST_LEVY[item]:
        return item
    if item is Item.ADD_ON and row.per.time:
        return item
    if row.rate < 0:
        # What is taken off by the MWh or the month is a discount under any name of its own.
        corrects = side_of(name) or any(row.name == each.name for each in rows if each.rate > 0)
        return Item.UNKNOWN if corrects else Item.DISCOUNT
    if row.per.energy and row.rate < _MOST_LEVY[Item.MARKET_OPERATOR]:
        return Item.UNKNOWN
    return Item.SUPPLY


def _side(row: Row, heading: bool | None, market: Market) -> tuple[bool, _By]:
    name = fold(row.name)
    if areas_charging(row, market):
        return True, _By.KNOWN_PRICE
    own = not ALL_IN.search(name) if _REGULATED.search(name) else side_of(name)
    if own is not None:
        return own, _By.NAME
    return (row.rate < _LEAST_GAS, _By.GUESS) if heading is None else (heading, _By.HEADING)


def _balance(sides: dict[int, tuple[bool, _By]], rows: Sequence[Row]) -> None:
    """Each day has one such row of each side. Where one side has two, the less certain moves."""
    has_regulated = any(row.item is Item.MARKET_OPERATOR for row in rows) or any(
        regulated for regulated, _ in sides.values()
    )
    for index in sides:
        row = rows[index]
        pair = [at for at in sides if (rows[at].period, rows[at].units) == (row.period, row.units)]
        overlapping = {
            sides[at][0] for at in sides if rows[at].overlaps(row) and (row.period or at in pair)
        }
        if len(pair) != 2 or len(overlapping) > 1:
            continue
        regulated = sides[index][0]
        # Gas costs more than carrying it, and the distributor's fee is mostly the larger.
        larger_moves = regulated == row.per.energy
        moved = min(
            pair, key=lambda at: (sides[at][1], rows[at].rate * (-1 if larger_moves else 1))
        )
        if sides[moved][1] < _By.NAME + (regulated and row.per.energy) and (
            regulated or has_regulated
        ):
            sides[moved] = (not regulated, _By.GUESS)


def _is_extra(row: Row, rows: Sequence[Row], market: Market) -> bool:
    """A second fee, or a second regulated price, beside one that is clearly the usual one."""
    beside = [o for o in rows if o.item is row.item and o.name != row.name and o.overlaps(row)]
    if row.item is Item.SUPPLY_FEE:
        return not is_fee(fold(row.name)) and any(is_fee(fold(other.name)) for other in beside)
    if row.item in (Item.DISTRIBUTION, Item.DISTRIBUTION_FEE) and not areas_charging(row, market):
        return any(areas_charging(o, market) and o.units == row.units for o in beside)
    return False
