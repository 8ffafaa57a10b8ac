"""Draft an area's regulated prices from a supplier's list, which prints them beside its own."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal

from pricing import STANDARD_BOUNDS, Area, Band, Market, RegulatedPrices
from tariffs.documents.price_lists.cells import SLACK
from tariffs.documents.price_lists.distribution import Distribution
from tariffs.documents.price_lists.proof import Proof, band_name
from tariffs.documents.price_lists.sheet import Sheet
from tariffs.documents.price_lists.sums import GAS_TAX, MAX_OPERATOR_FEE
from tariffs.documents.price_lists.top_band import top_band
from tariffs.documents.price_lists.validity import regulated_from
from tariffs.documents.results import RegulatedDraft
from tariffs.edges import broken_edges

_OPERATOR = re.compile(r"\bote\b|operator\w{0,2}\s+trhu")
_INSIDE = re.compile(r"obsahuj|zahrn|vcetne|\bvc\.|soucasti")
_NOT_INSIDE = re.compile(r"\bne(?:obsahuj|zahrn|ni |jsou )")
_SENTENCE_END = re.compile(r"(?<=[a-z)]{3})\.\s|\n\n")
_DIVISOR = re.compile(r"(?:\brs|m3)\}? ?[/{:] ?(1[012]\d)\b")
_SENTENCE = 250


def draft_regulated(
    sheet: Sheet, proof: Proof, area: Area | None, first_day: date | None, market: Market
) -> RegulatedDraft | None:
    """The regulated prices that a list prints.

    None where the list does not print one area's prices for the regulator's bands.
    """
    stated = regulated_from(sheet.folded)
    edges = tuple(up_to for _, up_to in proof.bounds)
    day = stated or first_day
    if not (area and day and proof.distributions and edges == STANDARD_BOUNDS[:-1]):
        return None
    printed = proof.distribution_under(proof.prices[0]) or proof.distributions[0]
    bands = [
        Band(*bounds, price.value, fee.value)
        for bounds, price, fee in zip(
            proof.bounds, printed.price.cells, printed.fee.cells, strict=True
        )
    ]
    top = top_band(sheet, proof, 0, proof.fees[0] if proof.fees else None).regulated
    operator, inside = _operators_fee(sheet, proof)
    divisor = _DIVISOR.search(sheet.folded)
    newest = max(market.regulated, key=lambda known: (known.area is area, known.valid_from))
    prices = RegulatedPrices(
        area=area,
        valid_from=stated or date(day.year, 1, 1),
        valid_to=date(day.year, 12, 31),
        bands=tuple(_less(band, inside) for band in (*bands, *([top] if top else []))),
        capacity_divisor=int(divisor[1]) if divisor else newest.capacity_divisor,
        market_operator=operator,
        market_operator_included=operator is None,
    )
    notes = {
        "it does not date the regulated prices, so the list's own year is taken": not stated,
        "it prints no capacity divisor, so the newest known one is taken": not divisor,
        "no proven price over 63 MWh was found": not top,
        "it does not state the market operator's fee, which the prices may include": not operator,
    }
    doubts = (*_unproven(sheet, proof, printed), *map(str, broken_edges(prices)))
    doubts += tuple(_misdated(prices, printed, market, dated=stated is not None))
    return RegulatedDraft(prices, doubts, tuple(note for note, holds in notes.items() if holds))


def _less(band: Band, amount: Decimal) -> Band:
    return replace(band, price=band.price and band.price - amount)


def _operators_fee(sheet: Sheet, proof: Proof) -> tuple[Decimal | None, Decimal]:
    """The market operator's fee, and how much of it the printed distribution price holds."""
    total = proof.prices[0].proof
    added = total.extra % GAS_TAX if total else Decimal(0)
    if added:
        return added, Decimal(0)
    for mention in _OPERATOR.finditer(sheet.folded):
        before = _SENTENCE_END.split(sheet.folded[: mention.start()][-_SENTENCE:])[-1]
        after = _SENTENCE_END.split(sheet.folded[mention.end() :][:_SENTENCE])[0]
        cells = sheet.span(mention.end(), mention.end() + len(after))
        small = {c.value for c in cells if 1 < c.value < MAX_OPERATOR_FEE and c.value % 1}
        net = {fee for fee in small if all(abs(v * sheet.vat - fee) > SLACK for v in small)}
        parts = sum(c.value for c in cells if c.value % 1 and c.value < max(net, default=0))
        # Where its parts are listed too, they must add up to it.
        if net and parts in (0, max(net)) and _INSIDE.search(before + after):
            return max(net), Decimal(0) if _NOT_INSIDE.search(before + after) else max(net)
    return None, Decimal(0)


def _unproven(sheet: Sheet, proof: Proof, printed: Distribution) -> Iterator[str]:
    if proof.gross:
        yield "the prices are printed only with VAT"
    if len({one.fee.values for one in proof.distributions}) > 1:
        yield "it prints several sets of distribution prices"
    columns = (("price", printed.price, proof.prices), ("fee", printed.fee, proof.fees))
    for name, column, parts in columns:
        sums = [part.proof for part in parts if part.proof and part.proof.regulated == column]
        for band, value in enumerate(column.values):
            summed = any(one.holds_exactly(band) for one in sums)
            if not (summed or sheet.printed.find(value * sheet.vat, Decimal("0.006"))):
                yield f"{band_name(proof.bounds, band)}: no sum proves the {name} {value}"


def _misdated(
    prices: RegulatedPrices, printed: Distribution, market: Market, *, dated: bool
) -> Iterator[str]:
    """Around the new year, lists appear with one year's date and the other's figures."""
    known = printed.known
    if known and (known.area, known.valid_to) != (prices.area, prices.valid_to):
        yield f"these are the prices known for {known.area} in {known.valid_from.year}"
    elif not (known or dated) and any(
        other.area is prices.area and other.valid_to == prices.valid_to
        for other in market.regulated
    ):
        yield f"other prices are known for {prices.valid_to.year}, and the list gives no year"
