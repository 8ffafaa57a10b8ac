"""`plynobot tariffs confirm` and `reprice`: the result of checking one offer."""

from datetime import date
from typing import TYPE_CHECKING, Annotated

import typer

from bot.cli.shell import parse_day
from bot.cli.tariffs.review import AllowOutliers, DryRun, Yes, review_and_publish
from bot.prices.finding import current_lists, lists_of
from bot.process.errors import OperatorError
from pricing import Area, Market, Offer

if TYPE_CHECKING:
    from tariffs.changes import Plan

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
    from bot.prices.checking import plan_confirming

    if link and ids[1:]:
        raise OperatorError("--link belongs to one offer; give one id")

    def make_plan(market: Market, today: date) -> "Plan":
        lists = [o for each in dict.fromkeys(ids) for o in _on_sale(market, each, area, today)]
        return plan_confirming(market, lists, today, link)

    source = f"confirm {ids[0]}" + (f" and {len(ids) - 1} more" if ids[1:] else "")
    review_and_publish(make_plan, source, yes=yes, dry_run=dry_run, ask_if_same=False)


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
    from bot.prices.checking import plan_repricing, read_figures

    if not prices and not fee:
        raise OperatorError("give the new price, or --fee, as in `tariffs reprice ID 1049`")
    figures = {"price": read_figures(prices or ()), "fee": read_figures(fee or ())}
    stated = {"valid_from": start, "price_list_url": link}

    def make_plan(market: Market, today: date) -> "Plan":
        lists = _on_sale(market, offer_id, area, today)
        return plan_repricing(
            market, lists, figures, today, stated=stated, allow_outliers=allow_outliers
        )

    review_and_publish(make_plan, f"reprice {offer_id}", yes=yes, dry_run=dry_run)


def _on_sale(market: Market, offer_id: str, area: Area | None, today: date) -> list[Offer]:
    lists_of(market, offer_id)
    current = current_lists(market, today, [area] if area else list(Area))
    lists = [offer for offer in current if offer.id == offer_id and offer.valid_from <= today]
    if not lists:
        where = f" in {area}" if area else ""
        raise OperatorError(f"{offer_id} is not on sale{where} today; import a row for it instead")
    return lists
