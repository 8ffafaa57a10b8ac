"""Figures that are possible but more likely mistyped. The operator can insist on them."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from statistics import median

from pricing import Area, Band, Kind, Market, Offer, RegulatedPrices
from tariffs.checks import Finding

OVERRIDE = "if it is right, add --allow-outliers"
# A lost or doubled digit moves a figure about tenfold; no supplier moves a fee fivefold.
FEE_JUMP = 5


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


def offer_outliers(offer: Offer, known: Offer | None, middle: Decimal | None) -> Iterator[Finding]:
    for number, band, old in _beside(offer.bands, known.bands if known else ()):
        price, at = band.price, f"bands[{number}]"
        judged = offer.kind is not Kind.SPOT and price != old.price
        if judged and price and middle and not middle / 2 <= price <= middle * 3:
            side = "under half" if price < middle else "over three times"
            yield f"{at}.price", f"{price} is {side} the market's median, {middle:.0f}; {OVERRIDE}"
        if band.fee and old.fee and not old.fee / FEE_JUMP < band.fee < old.fee * FEE_JUMP:
            yield f"{at}.fee", f"{band.fee} was {old.fee}: a digit lost or added? {OVERRIDE}"


def regulated_outliers(prices: RegulatedPrices, known: RegulatedPrices) -> Iterator[Finding]:
    for number, band, old in _beside(prices.bands, known.bands):
        for name in ("price", "fee", "capacity"):
            figure, before = getattr(band, name), getattr(old, name)
            if figure and before and not before / 2 <= figure <= before * 3:
                message = f"{figure} was {before}: a digit lost or added? {OVERRIDE}"
                yield f"bands[{number}].{name}", message


def _beside(bands: Sequence[Band], known: Sequence[Band]) -> Iterator[tuple[int, Band, Band]]:
    old = {(band.over, band.up_to): band for band in known}
    for number, band in enumerate(bands, 1):
        yield number, band, old.get((band.over, band.up_to), Band(band.over))
