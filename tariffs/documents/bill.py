"""Take from a gas bill the figures that a quote needs, and nothing about the person."""

import re
from dataclasses import replace
from datetime import date
from decimal import Decimal

from stdnum.eu import eic

from pricing import Area, Consumption, Market, Unit
from pricing.seasons import DAY, EVEN, HEATING, HEATING_ABOVE_MWH, share
from tariffs.documents import stated
from tariffs.documents.bills.figures import Basis, Bill
from tariffs.documents.cells import SLACK
from tariffs.documents.charges import Charge, Item, charges_in
from tariffs.documents.names import areas_named, product_named, supplier_named
from tariffs.documents.plain import Dated, dates_in, fold
from tariffs.documents.sums import PRICES

Days = tuple[date, date]

_EIC = re.compile(r"27 ?[z2] ?g ?([\do]{3}) ?[z2]((?: ?[\da-z]){7} ?[\da-z-])(?![\da-z])")
_EIC_AREAS = {"1": Area.PPD, "9": Area.GASD} | dict.fromkeys("234567", Area.GASNET)
_PERIOD = re.compile(
    r"(?:(?:vyuctovan|fakturovan|fakturacn|zuctovac|uctovan)[^\n]{0,30}obdobi|za obdobi)"
    r"(?:[\s\w:|]{0,14}|[^\n\d]{0,70}\n)$"
)
_FIXED = re.compile(
    r"(?:fix|garan|dobu urcitou"
    r"|(?:konec|platnost|trvani|zavazek) (?:smlouvy|produktu|ceny))[^\n]{0,45}$"
)
_ABOUT_A_YEAR = range(350, 381)
# From less of a year's gas than this, scaling would be a guess.
_LEAST_SHARE = 0.3


def read_bill(text: str, folded: str, market: Market) -> Bill:
    dates = dates_in(folded)
    charges = _reassigned(charges_in(folded, dates), market)
    period = _period(folded, dates, charges)
    points = _supply_points(folded)
    for_band = stated.consumptions(stated.BAND_CONSUMPTION, folded)
    local = any(not code[4:7].endswith("00") for code in points if eic.is_valid(code))
    price = _latest(charges, Item.SUPPLY)
    supplier = supplier_named(folded, market) or _seller(folded, price, market)
    bill = Bill(
        area=None if local else _area(folded, points, charges, market),
        local_network=local,
        supplier=supplier,
        period=period,
    )
    if _has_several(points, for_band, charges):
        return replace(bill, several_points=True)
    billed = _billed(folded, charges, period)
    consumption, basis = (
        (_in_energy(for_band[-1]), Basis.BAND) if for_band else _yearly(billed, period)
    )
    return replace(
        bill,
        consumption=consumption,
        basis=basis,
        factor=stated.factor_in(folded, billed),
        product=product_named(text, folded, market, supplier),
        price=price,
        fee=_latest(charges, Item.SUPPLY_FEE),
        deposit=stated.deposit_in(folded),
        deposits_paid=stated.deposits_paid_in(folded),
        fixed_until=_fixed_until(folded, dates),
    )


def _has_several(
    points: set[str], for_band: list[list[Consumption]], charges: list[Charge]
) -> bool:
    """A code that fails its check may be one point misread, so it needs a second witness."""
    yearly = {_in_energy(figures).kwh() for figures in for_band}
    valid = sum(map(eic.is_valid, points))
    return valid > 1 or (len(points) > 1 and len(yearly) > 1) or _charged_twice(charges)


def _seller(folded: str, price: Decimal | None, market: Market) -> str | None:
    """Where the name is only in a logo: who sells a product of this name at this price."""
    sellers = {
        offer.supplier.name
        for offer in market.offers
        if price
        and any(band.price == price for band in offer.bands)
        and fold(offer.product) in folded
    }
    return sellers.pop() if len(sellers) == 1 else None


def _supply_points(folded: str) -> set[str]:
    codes = (f"27ZG{m[1]}Z{m[2]}".replace(" ", "").upper() for m in _EIC.finditer(folded))
    return {code[:-1].replace("O", "0") + code[-1] for code in codes}


def _area(folded: str, points: set[str], charges: list[Charge], market: Market) -> Area | None:
    """By the surest witness that there is; a code that fails its check comes last."""
    witnesses: tuple[set[Area | None], ...] = (
        {_EIC_AREAS.get(code[4]) for code in points if eic.is_valid(code)},
        {area for c in charges if _is_regulated(c) for area in _areas_charging(c, market)},
        set(areas_named(folded)),
        {_EIC_AREAS.get(code[4]) for code in points if code[5:7] == "00"},
    )
    areas = witnesses[0] or next((areas for areas in witnesses if len(areas) == 1), set())
    return next(iter(areas)) if len(areas) == 1 else None


def _is_regulated(charge: Charge) -> bool:
    return charge.item in (Item.DISTRIBUTION, Item.DISTRIBUTION_FEE)


def _areas_charging(charge: Charge, market: Market) -> set[Area]:
    """The areas whose known distribution prices hold this very figure."""
    monthly = charge.item in (Item.SUPPLY_FEE, Item.DISTRIBUTION_FEE)
    return {
        prices.area
        for prices in market.regulated
        if not charge.period
        or (prices.valid_from <= charge.period[1] and charge.period[0] <= prices.valid_to)
        for band in prices.bands
        for known in [band.fee if monthly else band.price]
        for added in {Decimal(0), Decimal(0) if monthly else prices.market_operator or Decimal(0)}
        if known and charge.price % 1 and abs(known + added - charge.price) < SLACK / 5
    }


def _reassigned(charges: list[Charge], market: Market) -> list[Charge]:
    """A known regulated price is the distributor's, whatever heading it stands under."""
    regulated = {Item.SUPPLY: Item.DISTRIBUTION, Item.SUPPLY_FEE: Item.DISTRIBUTION_FEE}
    return [
        replace(charge, item=regulated[charge.item])
        if charge.item in regulated and _areas_charging(charge, market)
        else charge
        for charge in charges
        if charge.item is not Item.SUPPLY
        or charge.price >= PRICES[0]
        or _areas_charging(charge, market)
    ]


def _latest(charges: list[Charge], item: Item) -> Decimal | None:
    """None where the last period has two prices, or its row was not legible."""
    own = [charge for charge in charges if charge.item is item]
    last = max(
        (charge.period[1] for charge in charges if charge.period and charge.quantity), default=None
    )
    latest = [charge for charge in own if not charge.period or not last or charge.period[1] >= last]
    if any(charge.quantity for charge in latest):
        latest = [charge for charge in latest if charge.quantity]
    # Rows of one name with no dates of their own are price periods, oldest first.
    if item is Item.SUPPLY and len({charge.name for charge in latest}) == 1:
        return latest[-1].price
    prices = {charge.price for charge in latest}
    return prices.pop() if len(prices) == 1 else None


def _charged_twice(charges: list[Charge]) -> bool:
    """Two different amounts of gas carried in the same days belong to two supply points."""
    carried = {(c.period, c.quantity, c.price) for c in charges if c.item is Item.DISTRIBUTION}
    supplied = {(c.period, c.quantity, c.price) for c in charges if c.item is Item.SUPPLY}
    return all(
        len({row[:2] for row in rows if all(row)}) > len({row[0] for row in rows if all(row)})
        for rows in (carried, supplied)
    )


def _period(folded: str, dates: list[Dated], charges: list[Charge]) -> Days | None:
    for dated in dates:
        if dated.last and _PERIOD.search(folded[max(0, dated.start - 120) : dated.start]):
            return dated.first, dated.last
    periods = [charge.period for charge in charges if charge.period and charge.quantity]
    if not periods:
        return None
    return min(first for first, _ in periods), max(last for _, last in periods)


def _billed(folded: str, charges: list[Charge], period: Days | None) -> Consumption | None:
    printed = stated.consumptions(stated.BILLED_CONSUMPTION, folded)
    figures = [figure for place in printed for figure in place]
    return (period and _charged(charges, period)) or (_in_energy(figures) if figures else None)


def _yearly(
    amount: Consumption | None, period: Days | None
) -> tuple[Consumption | None, Basis | None]:
    if amount is None or period is None:
        return None, None
    if (period[1] - period[0]).days + 1 in _ABOUT_A_YEAR:
        return amount, Basis.BILLED
    even, heating = (share(period[0], period[1] + DAY, weights) for weights in (EVEN, HEATING))
    # A household heats if its gas, spread as heating is, would put it in a heating band.
    spreads = [part for part in (even, heating) if part >= _LEAST_SHARE]
    years = [amount.kwh() * part.denominator / part.numerator for part in spreads]
    if len(years) < 2:
        return None, None
    kwh = years[1] if years[1] > HEATING_ABOVE_MWH * 1000 else years[0]
    return Consumption(max(round(kwh, 0), Decimal(1)), Unit.KWH), Basis.SCALED


def _in_energy(figures: list[Consumption]) -> Consumption:
    return next((figure for figure in figures if figure.unit is not Unit.M3), figures[0])


def _charged(charges: list[Charge], period: Days) -> Consumption | None:
    """The gas in the charged rows, if their periods cover the bill's without a gap."""
    for item in (Item.SUPPLY, Item.DISTRIBUTION):
        rows = {
            (c.period, c.quantity) for c in charges if c.item is item and c.period and c.quantity
        }
        days = sum((span[1] - span[0]).days + 1 for span, _ in rows if span)
        if rows and abs(days - (period[1] - period[0]).days - 1) <= len(rows):
            mwh = sum(filter(None, (quantity for _, quantity in rows)), Decimal(0))
            return Consumption(Decimal(f"{mwh.scaleb(3):f}"), Unit.KWH)
    return None


def _fixed_until(folded: str, dates: list[Dated]) -> date | None:
    for dated in dates:
        lead = folded[max(0, dated.start - 70) : dated.start]
        ends = re.search(r"(?:\bdo|do dne|konec \w+|konci)[\s:|]{0,4}$", lead)
        # A product's name may say "fix" in a row that is dated with the days that it bills.
        if _FIXED.search(lead) and (ends or (dated.last and re.search("fixace|platnost", lead))):
            return dated.last or dated.first
    return None
