"""What an offer's own price list adds to the comparator's figures, or says against them.

The comparator shows one price for each band: today's, or for a list with steps the mean over
the term. Only a list whose sums prove its figures is heard.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from statistics import mean
from typing import Any

from pricing import Band, Kind, Offer, Reason, Standing, Step, band_for
from pricing.seasons import add_months
from tariffs.changes import Entry
from tariffs.changes.completing import known_bands
from tariffs.changes.slips.lists import MONTHS_AHEAD
from tariffs.documents import Period, PriceList
from tariffs.sources.listings import Listed
from tariffs.sources.regulator import MID_BAND_MWH

CONTRADICTED = "Its own price list has other prices than the comparator."
# Fixed prices follow the wholesale market, so a listing with an older list may be forgotten.
FORGOTTEN_AFTER_DAYS = 120
_ROUNDING = Decimal("0.51")


def needs_its_list(listed: Listed, today: date) -> bool:
    known = listed.known
    if known is None or not _unchanged(listed, today):
        return True
    link = listed.entry.stated.get("price_list_url", known.price_list_url)
    return link != known.price_list_url or _contradicted(known)


def corroborated(listed: Listed, lists: Sequence[PriceList], today: date) -> Entry:
    """An offer's entry, compared with the price lists that it links to.

    `lists` are the offer's linked lists that were read, if any were.
    """
    entry, known = listed.entry, listed.known
    unchanged = _unchanged(listed, today)
    areas = (None, *entry.stated["areas"])
    heard = [each for each in lists if each.proven and each.area in areas and not listed.spot]
    if "valid_from" in entry.stated:
        return entry if unchanged else _announced(entry, heard, today)
    begun = [each for each in heard if (each.valid_from or today) <= today]
    for each in begun:
        steps = _steps(each)
        if steps is not None and _shown(entry, each.bands, steps, each.valid_from or today, today):
            return _borne_out(listed, each, steps, None if unchanged else each.valid_from, today)
    if known and known.steps and unchanged:
        entry = replace(entry, bands=known.bands, all_bands=True)
    if (begun or (known and _contradicted(known))) and not _doubted_anyway(listed):
        doubt = {"standing": Standing.UNCONFIRMED, "reason": Reason.DOUBTFUL, "note": CONTRADICTED}
        return replace(entry, stated={**entry.stated, **doubt})
    return entry


def _borne_out(
    listed: Listed, price_list: PriceList, steps: tuple[Step, ...], day: date | None, today: date
) -> Entry:
    entry, known = listed.entry, listed.known
    stated: dict[str, Any] = {**entry.stated, "steps": steps}
    if known and (_contradicted(known) or (steps and known.reason is Reason.AVERAGED_PRICE)):
        stated |= {"standing": Standing.RANKABLE, "note": ""}
    if day and known is None:
        stated["valid_from"] = day
        if entry.guessed["kind"] is Kind.FIXED and (today - day).days > FORGOTTEN_AFTER_DAYS:
            stated |= {"standing": Standing.UNCONFIRMED, "reason": Reason.OLD_LIST}
    elif day and known and day > known.valid_from:
        stated["valid_from"] = day
    if steps:
        return replace(entry, stated=stated, bands=price_list.bands, all_bands=True)
    return replace(entry, stated=stated)


def _announced(entry: Entry, lists: Sequence[PriceList], today: date) -> Entry:
    """The day that a list gives for these prices replaces the assumed one."""
    firsts = [Period(each.valid_from, each.bands) for each in lists]
    for period in (*firsts, *(later for each in lists for later in each.later)):
        day = period.valid_from
        coming = day is not None and today < day <= add_months(today, MONTHS_AHEAD)
        if coming and _shown(entry, period.bands, (), today, today):
            return replace(entry, stated={**entry.stated, "valid_from": day, "note": ""})
    return entry


def _unchanged(listed: Listed, today: date) -> bool:
    entry, known = listed.entry, listed.known
    if known is None or known.expired(today):
        return False
    if known.steps:
        return _shown(entry, known.bands, known.steps, known.valid_from, today)
    return known_bands(known.bands[: len(entry.bands)]) == known_bands(entry.bands)


def _contradicted(offer: Offer) -> bool:
    return offer.standing is Standing.UNCONFIRMED and offer.note == CONTRADICTED


def _doubted_anyway(listed: Listed) -> bool:
    """For a reason of its own, which a list that agrees one day must not lift."""
    known = listed.known
    if known is None:
        return listed.entry.guessed["standing"] is not Standing.RANKABLE
    ranked = known.standing is Standing.RANKABLE
    return not (ranked or _contradicted(known) or known.reason is Reason.OLD_LIST)


def _steps(price_list: PriceList) -> tuple[Step, ...] | None:
    """None if the list has later prices and does not say from when."""
    if not all(period.valid_from or period.after_months for period in price_list.later):
        return None
    return tuple(
        Step(period.bands, None if period.after_months else period.valid_from, period.after_months)
        for period in price_list.later
    )


def _shown(
    entry: Entry, bands: Sequence[Band], steps: Sequence[Step], start: date, today: date
) -> bool:
    """Whether the entry's figures are what the comparator would show for such a list."""
    months = (entry.stated["term_months"] or 1) if steps else 1
    paths = [list(_monthly(bands, steps, day, months)) for day in {start, today}]
    for listed, mwh in zip(entry.bands, MID_BAND_MWH, strict=True):
        for name in ("price", "fee"):
            if (figure := getattr(listed, name)) is None:
                continue
            shown = (each for path in paths for each in _figures(path, name, Decimal(mwh)))
            if not any(abs(figure - each) <= _ROUNDING for each in shown):
                return False
    return True


def _monthly(
    bands: Sequence[Band], steps: Sequence[Step], signed: date, months: int
) -> Iterator[Sequence[Band]]:
    """The prices of each month of a contract."""
    starts = [(step.on or add_months(signed, step.after_months or 0), step) for step in steps]
    starts.sort(key=lambda each: each[0])
    for month in range(months):
        begun = [step for day, step in starts if day <= add_months(signed, month)]
        yield begun[-1].bands if begun else bands


def _figures(path: Sequence[Sequence[Band]], name: str, mwh: Decimal) -> tuple[Decimal, ...]:
    """The first month's figure and the mean of all, where they are known."""
    found = (getattr(band_for(bands, mwh), name, None) for bands in path)
    figures: list[Decimal] = [figure for figure in found if figure is not None]
    return (figures[0], mean(figures)) if len(figures) == len(path) else ()
