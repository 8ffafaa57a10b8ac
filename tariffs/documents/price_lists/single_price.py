"""A price or a fee for all bands, printed once and followed by its unit."""

import re
from decimal import Decimal

from pricing import Band, round_money
from tariffs.documents.band_labels import tables_of
from tariffs.documents.price_lists.cells import Cell
from tariffs.documents.price_lists.sheet import Sheet
from tariffs.documents.price_lists.sums import FEES, PRICES
from tariffs.documents.results import ListWarning, PriceList, WarningKind

_CURRENCY = r"\)? ?(?:kc|czk)(?: (?:bez|s|vc\.|vcetne) dph)? ?(?:/|za )? ?(?:1 )?"
_PER_MWH = re.compile(_CURRENCY + r"[mk]wh")
_PER_MONTH = re.compile(_CURRENCY + r"(?:om ?/ ?)?mes")
_NOT_SUPPLY = re.compile(r"distribu|regulovan(?<!neregulovan)|celk|slev|bonus|zaloh|pokut")
_GROSS = re.compile(r"\b(?:s|vc\.|vcetne) dph")


def single_price(sheet: Sheet) -> Decimal | None:
    prices = _followed_by(_PER_MWH, sheet, PRICES)
    return prices[0] if len(prices) == 1 else None


def single_fee(sheet: Sheet) -> Decimal | None:
    fees = _followed_by(_PER_MONTH, sheet, FEES)
    return fees[0] if len(fees) == 1 else None


def leaflet(sheet: Sheet) -> PriceList | None:
    """A list with no table at all."""
    price, fee = single_price(sheet), single_fee(sheet)
    if price is None or any(len(table) > 2 for table in tables_of(sheet.labels)):
        return None
    text = "it has no table of bands; one price is read for all, and no sum proves it"
    warnings = [ListWarning(WarningKind.UNPROVEN, text)]
    if fee is None:
        warnings.append(ListWarning(WarningKind.MISSING_BAND, "no monthly fee was found"))
    return PriceList(bands=(Band(Decimal(0), None, price, fee),), warnings=tuple(warnings))


def _followed_by(
    unit: re.Pattern[str], sheet: Sheet, size: tuple[Decimal, Decimal]
) -> list[Decimal]:
    """The different figures without VAT that bear the unit."""
    values = set()
    for cell in sheet.cells:
        if (
            cell.blank
            or not size[0] <= cell.value <= size[1]
            or not unit.match(sheet.folded, cell.end)
        ):
            continue
        line = _line(sheet.folded, cell)
        if _NOT_SUPPLY.search(line):
            continue
        if net := sheet.printed.find(cell.value / sheet.vat, cell.slack):
            values.add(net.value)
        elif _GROSS.search(line) and not sheet.printed.find(cell.value * sheet.vat, Decimal(1)):
            values.add(round_money(cell.value / sheet.vat))
        else:
            values.add(cell.value)
    return sorted(values)


def _line(folded: str, cell: Cell) -> str:
    before = folded[max(0, cell.at - 80) : cell.at].rpartition("\n")[2]
    return before + folded[cell.at : cell.end + 40].partition("\n")[0]
