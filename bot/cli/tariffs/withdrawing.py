"""`plynobot tariffs withdraw`: take offers off sale."""

from datetime import date
from typing import TYPE_CHECKING, Annotated

import typer

from bot.cli.tariffs.review import DryRun, Everything, Yes, review_and_publish
from bot.prices.finding import lists_of
from pricing import Area, Market

if TYPE_CHECKING:
    from tariffs.changes import Plan


def withdraw(
    ids: Annotated[list[str], typer.Argument(help="Ids, as `tariffs list` shows them.")],
    area: Annotated[
        Area | None, typer.Option(help="Only in this area.", case_sensitive=False)
    ] = None,
    yes: Yes = False,
    dry_run: DryRun = False,
    everything: Everything = False,
) -> None:
    """Take offers off sale from today, with their announced lists."""
    from tariffs.changes import plan_withdrawal

    def make_plan(market: Market, today: date) -> "Plan":
        known = [lists_of(market, offer_id)[0].id for offer_id in ids]
        return plan_withdrawal(market, known, [area] if area else list(Area), today)

    source = f"withdraw {ids[0]}" + (f" and {len(ids) - 1} more" if ids[1:] else "")
    review_and_publish(make_plan, source, yes=yes, dry_run=dry_run, everything=everything)
