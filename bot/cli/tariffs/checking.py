"""`plynobot tariffs confirm` and `reprice`: the result of checking one offer."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Annotated, Any

import typer

from bot.cli.shell import parse_day
from bot.cli.tariffs.finding import current_lists, lists_of
from bot.cli.tariffs.review import AllowOutliers, DryRun, Yes, review_and_publish
from bot.process.errors import OperatorError
from pricing import STANDARD_BOUNDS, Area, Band, Market, Offer, Standing

if TYPE_CHECKING:
    from tariffs.changes import Entry, Plan

_Area = Annotated[Area | None, typer.Option(help="Only in this area.", case_sensitive=False)]
_Link = Annotated[str | None, typer.Option(metavar="URL", help="The link to its price list.")]


def confirm(
    ids: Annotated[list[str], typer.Argument(help="Ids, as `tariffs list` shows them.")],
    area: _Area = None,
    link: _Link = None,
    yes: Yes = False,
    dry_run: DryRun = False,
) -> None:
    """Say that offers are on sale today at the known prices. An unconfirmed one is then ranked."""
    if link and ids[1:]:
        raise OperatorError("--link belongs to one offer; give one id")

    def entries(market: Market, today: date) -> list["Entry"]:
        lists = [o for each in dict.fromkeys(ids) for o in _on_sale(market, each, area, today)]
        return [_entry(offer, offer.bands, today, {"price_list_url": link}) for offer in lists]

    source = f"confirm {ids[0]}" + (f" and {len(ids) - 1} more" if ids[1:] else "")
    review_and_publish(_planner(entries), source, yes=yes, dry_run=dry_run, ask_if_same=False)


def reprice(
    offer_id: Annotated[str, typer.Argument(metavar="ID", help="As `tariffs list` shows it.")],
    prices: Annotated[
        list[str] | None,
        typer.Argument(help="Kč/MWh without VAT: one price for all bands, or one for each."),
    ] = None,
    fee: Annotated[
        list[str] | None,
        typer.Option(help="Kč a month without VAT: once for all bands, or once for each."),
    ] = None,
    start: Annotated[
        date | None,
        typer.Option("--from", parser=parse_day, metavar="YYYY-MM-DD", help="Default: today."),
    ] = None,
    area: _Area = None,
    link: _Link = None,
    yes: Yes = False,
    dry_run: DryRun = False,
    allow_outliers: AllowOutliers = False,
) -> None:
    """Give one offer new prices. What is not given stays as it is."""
    if not prices and not fee:
        raise OperatorError("give the new price, or --fee, as in `tariffs reprice ID 1049`")
    figures = {"price": _numbers(prices), "fee": _numbers(fee)}
    stated = {"valid_from": start, "price_list_url": link}

    def entries(market: Market, today: date) -> list["Entry"]:
        lists = _on_sale(market, offer_id, area, today)
        return [_entry(offer, _repriced(offer, figures), today, stated) for offer in lists]

    planner = _planner(entries, allow_outliers=allow_outliers)
    review_and_publish(planner, f"reprice {offer_id}", yes=yes, dry_run=dry_run)


def _planner(
    entries: Callable[[Market, date], list["Entry"]], *, allow_outliers: bool = False
) -> Callable[[Market, date], "Plan"]:
    from tariffs.changes import Submission, plan_import

    return lambda market, today: plan_import(
        market, Submission(entries(market, today)), today, allow_outliers=allow_outliers
    )


def _on_sale(market: Market, offer_id: str, area: Area | None, today: date) -> list[Offer]:
    lists_of(market, offer_id)
    current = current_lists(market, today, [area] if area else list(Area))
    lists = [offer for offer in current if offer.id == offer_id and offer.valid_from <= today]
    if not lists:
        where = f" in {area}" if area else ""
        raise OperatorError(f"{offer_id} is not on sale{where} today; import a row for it instead")
    return lists


def _entry(offer: Offer, bands: tuple[Band, ...], today: date, given: Mapping[str, Any]) -> "Entry":
    from tariffs.changes import Entry, Origin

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
            count = len(bands)
            raise OperatorError(f"{offer.id} has {count} bands: give one {name}, or {count}")
        for index, band in enumerate(bands if given else ()):
            # One figure does not open a band in which the offer is not sold.
            if given[1:] or not offer.priced or band.price is not None or band.fee is not None:
                change: dict[str, Any] = {name: given[index % len(given)]}
                bands[index] = replace(band, **change)
    return tuple(bands)


def _numbers(texts: Sequence[str] | None) -> list[Decimal]:
    from tariffs.sheets.cells import Habits

    try:
        return [Habits().number(text) for text in texts or ()]
    except ValueError as error:
        raise OperatorError(str(error)) from None
