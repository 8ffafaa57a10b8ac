"""Slips within one price list."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from statistics import median

from pricing import Area, Band, Kind, Market, Offer
from pricing.seasons import add_months
from tariffs.changes.completing import TOP_BAND_OVER
from tariffs.checks import Finding

# A lost or doubled digit moves a figure about tenfold; no supplier moves a fee fivefold.
FEE_JUMP = 5
MONTHS_AHEAD = 6
# How far a band may stand from its neighbours. Real lists step by up to 30 % from the first
# band, and may get cheaper in the last, but hardly ever turn back in between.
_INNER_PRICE = Decimal("0.2")
_OUTER_PRICE = Decimal("0.35")
_INNER_FEE_TIMES = 2
_SMALL_FEE = 40


def median_price(market: Market, today: date) -> Decimal | None:
    prices = [
        band.price
        for area in Area
        for offer in market.on_sale(area, today)
        for band in offer.bands
        if band.price is not None and not offer.exclusion()
    ]
    return median(prices) if prices else None


def half_priced_bands(offer: Offer) -> Iterator[Finding]:
    """A ranked offer with a forgotten cell would vanish from that band's ranking unnoticed."""
    if offer.exclusion(ztp=True):
        return
    if not any(band.price is not None or band.fee is not None for band in offer.bands):
        yield "bands[1].price", "no band has a price; give one, or set rankable to no"
    for number, band in enumerate(offer.bands, 1):
        if band.price is None and band.fee is not None:
            yield f"bands[{number}].price", "is empty, but the band has a fee"
        if band.fee is None and band.price is not None:
            yield f"bands[{number}].fee", "is empty; write 0 if there is no fee"


def list_slips(
    offer: Offer, known: Offer | None, middle: Decimal | None, today: date
) -> Iterator[Finding]:
    """Likely mistakes in one price list.

    `middle` is the market's median price. What the known list already had is no slip.
    """
    is_new = known is None or known.valid_from != offer.valid_from
    if is_new and offer.valid_from > add_months(today, MONTHS_AHEAD):
        yield "valid_from", f"{offer.valid_from} is over six months ahead: is the year wrong?"
    for number, band, old in beside(offer.bands, known.bands if known else ()):
        price, at = band.price, f"bands[{number}]"
        judged = offer.kind is not Kind.SPOT and price != old.price
        if judged and price and middle and not middle / 2 <= price <= middle * 3:
            side = "under half" if price < middle else "over three times"
            yield f"{at}.price", f"{price} is {side} the market's median, {middle:.0f}."
        if band.fee and old.fee and not old.fee / FEE_JUMP < band.fee < old.fee * FEE_JUMP:
            yield f"{at}.fee", f"{band.fee} was {old.fee}: a digit lost or added?"
    if offer.kind is not Kind.SPOT:
        accepted = dict(_stray_bands(known)) if known else {}
        yield from (stray for stray in _stray_bands(offer) if stray[0] not in accepted)


def beside(bands: Sequence[Band], known: Sequence[Band]) -> Iterator[tuple[int, Band, Band]]:
    """Each band's number, the band, and the known one with its bounds or else an empty one."""
    old = {(band.over, band.up_to): band for band in known}
    for number, band in enumerate(bands, 1):
        yield number, band, old.get((band.over, band.up_to), Band(band.over))


def _stray_bands(offer: Offer) -> Iterator[Finding]:
    tables = {f"steps[{n}].bands": step.bands for n, step in enumerate(offer.steps, 1)}
    for field, all_bands in {"bands": offer.bands, **tables}.items():
        # Over 63 MWh a list is built differently, so that band is nobody's neighbour.
        bands = [band for band in all_bands if band.over < TOP_BAND_OVER]
        for name, strays in (("price", _stray_prices), ("fee", _stray_fees)):
            figures = [getattr(band, name) for band in bands]
            for index in strays(figures) if len(figures) > 2 else ():
                near = [figures[i] for i in (index - 1, index + 1) if 0 <= i < len(figures)]
                shown = " and ".join(map(str, near))
                message = f"{figures[index]} is far off the {shown} next to it: a typo?"
                yield f"{field}[{index + 1}].{name}", message


def _stray_prices(prices: Sequence[Decimal | None]) -> list[int]:
    strays = [
        index
        for index, price, low, high in _between(prices)
        if not low * (1 - _INNER_PRICE) <= price <= high * (1 + _INNER_PRICE)
    ]
    last = len(prices) - 1
    for end, inner, rise in ((0, 1, _OUTER_PRICE), (last, last - 1, _INNER_PRICE)):
        price, near = prices[end], prices[inner]
        judged = inner not in strays
        if judged and price and near and not -_OUTER_PRICE <= price / near - 1 <= rise:
            strays.append(end)
    return strays


def _stray_fees(fees: Sequence[Decimal | None]) -> list[int]:
    return [
        index
        for index, fee, low, high in _between(fees)
        if not low / _INNER_FEE_TIMES <= fee <= high * _INNER_FEE_TIMES
        and not low - _SMALL_FEE <= fee <= high + _SMALL_FEE
    ]


def _between(figures: Sequence[Decimal | None]) -> Iterator[tuple[int, Decimal, Decimal, Decimal]]:
    """Each inner figure with its position, and the lower and the higher of its neighbours."""
    for index in range(1, len(figures) - 1):
        before, figure, after = figures[index - 1 : index + 2]
        if before is not None and figure is not None and after is not None:
            yield index, figure, min(before, after), max(before, after)
