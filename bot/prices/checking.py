"""Checking offers one by one: which are worth it, and the plans that record the result.

The command line and Telegram both go through these.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from bot.prices.finding import current_lists
from bot.process.errors import OperatorError
from bot.store import Store
from pricing import STANDARD_BOUNDS, Band, Market, Offer, Standing
from tariffs.changes import Entry, Origin, Plan, Submission, plan_import
from tariffs.sheets.cells import Habits
from tariffs.shortlist import shortlist

REPORTS_COUNT_FOR = timedelta(days=14)


class BandCountError(OperatorError):
    def __init__(self, offer: Offer, figure: str, bands: int) -> None:
        super().__init__(f"{offer.id} has {bands} bands: give one {figure}, or {bands}")
        self.bands = bands


def reports_of(store: Store, today: date) -> dict[str, int]:
    """How often each offer was lately reported to be off sale or dearer, by its id."""
    return store.ledger.reports(today - REPORTS_COUNT_FOR)


def worth_checking(market: Market, today: date, reports: Mapping[str, int]) -> list[Offer]:
    """The reported lists, then the rest of the shortlist, the longest unseen first."""
    places = {(o.id, o.valid_from): place for place, o in enumerate(shortlist(market, today))}
    lists = [
        offer
        for offer in current_lists(market, today)
        if offer.valid_from <= today
        if offer.id in reports or (offer.id, offer.valid_from) in places
    ]
    return sorted(lists, key=lambda o: (-reports.get(o.id, 0), places.get((o.id, o.valid_from), 0)))


def plan_confirming(
    market: Market, lists: Sequence[Offer], today: date, link: str | None = None
) -> Plan:
    """The lists are on sale today at the known prices. An unconfirmed one is then ranked."""
    entries = [_entry(offer, offer.bands, today, {"price_list_url": link}) for offer in lists]
    return plan_import(market, Submission(entries), today)


def plan_repricing(
    market: Market,
    lists: Sequence[Offer],
    figures: Mapping[str, Sequence[Decimal]],
    today: date,
    *,
    stated: Mapping[str, Any] | None = None,
    allow_outliers: bool = False,
) -> Plan:
    """Plan new prices for the lists.

    `figures` has, for "price" and "fee", none, one for all bands, or one for each.
    """
    entries = [_entry(offer, _repriced(offer, figures), today, stated or {}) for offer in lists]
    return plan_import(market, Submission(entries), today, allow_outliers=allow_outliers)


def read_figures(texts: Sequence[str]) -> list[Decimal]:
    try:
        return [Habits().number(text.strip()) for text in texts]
    except ValueError as error:
        raise OperatorError(str(error)) from None


def _entry(offer: Offer, bands: tuple[Band, ...], today: date, given: Mapping[str, Any]) -> Entry:
    stated = {name: value for name, value in given.items() if value is not None}
    stated |= {"term_months": offer.term_months, "areas": offer.areas, "seen_on": today}
    if offer.standing is Standing.UNCONFIRMED:
        stated["standing"] = Standing.RANKABLE
    return Entry(
        origin=Origin("the operator's check", offer.id),
        supplier=offer.supplier.name,
        product=offer.product,
        bands=bands,
        stated=stated,
        all_bands=len(bands) == len(offer.bands),
    )


def _repriced(offer: Offer, figures: Mapping[str, Sequence[Decimal]]) -> tuple[Band, ...]:
    """Without a standard list's band over 63 MWh, which follows the rule that a sheet's does."""
    is_standard = tuple(band.up_to for band in offer.bands) == STANDARD_BOUNDS
    bands = list(offer.bands[:-1] if is_standard else offer.bands)
    for name, given in figures.items():
        if len(given) not in (0, 1, len(bands)):
            raise BandCountError(offer, name, len(bands))
        for index, band in enumerate(bands if given else ()):
            # One figure does not open a band in which the offer is not sold.
            if given[1:] or not offer.priced or band.price is not None or band.fee is not None:
                change: dict[str, Any] = {name: given[index % len(given)]}
                bands[index] = replace(band, **change)
    return tuple(bands)
