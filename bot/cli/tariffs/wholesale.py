"""`plynobot tariffs wholesale`: add a month's mean price on the exchange."""

from datetime import date
from typing import TYPE_CHECKING, Annotated

import typer

from bot.cli.tariffs.review import AllowOutliers, DryRun, Yes, review_and_publish
from bot.process.errors import OperatorError
from pricing import Market

if TYPE_CHECKING:
    from tariffs.changes import Plan


def wholesale(
    month: Annotated[str, typer.Argument(metavar="YYYY-MM", help="A month that is over.")],
    price: Annotated[str, typer.Argument(help="Its mean in Kč/MWh without VAT.")],
    yes: Yes = False,
    dry_run: DryRun = False,
    allow_outliers: AllowOutliers = False,
) -> None:
    """Add or correct a month's mean wholesale price of gas."""
    from tariffs.changes.wholesale import plan_wholesale
    from tariffs.sheets.cells import Habits

    try:
        first = date.fromisoformat(f"{month}-01")
    except ValueError:
        raise OperatorError("give the month as in 2026-12") from None
    try:
        mean = Habits().number(price)
    except ValueError as error:
        raise OperatorError(str(error)) from None

    def make_plan(market: Market, today: date) -> "Plan":
        return plan_wholesale(market, first, mean, today, allow_outliers=allow_outliers)

    review_and_publish(make_plan, f"wholesale {month}", yes=yes, dry_run=dry_run)
