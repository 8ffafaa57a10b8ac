"""`plynobot tariffs import`: publish a file of offers or regulated prices."""

from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bot.cli.tariffs.preview import DryRun, Yes, review_and_publish
from bot.cli.tariffs.terminal import printable
from bot.process.errors import OperatorError
from pricing import Market
from tariffs import CatalogueError

if TYPE_CHECKING:
    from tariffs.changes import Plan

AllowOutliers = Annotated[
    bool, typer.Option("--allow-outliers", help="Accept figures that look like slips.")
]


def import_file(
    file: Annotated[Path, typer.Argument(help="A CSV, XLSX or TOML file.", readable=False)],
    yes: Yes = False,
    dry_run: DryRun = False,
    whole_market: Annotated[
        bool, typer.Option("--whole-market", help="Withdraw the offers that the file leaves out.")
    ] = False,
    seen_today: Annotated[
        bool, typer.Option("--seen-today", help="Every offer in the file was checked today.")
    ] = False,
    allow_outliers: AllowOutliers = False,
) -> None:
    """Check a file of offers or regulated prices, show what it changes, and publish it."""
    from tariffs.changes import plan_import
    from tariffs.reading import read_prices

    def make_plan(market: Market, today: date) -> "Plan":
        if seen_today:
            submission.entries = [
                replace(entry, stated={**entry.stated, "seen_on": today})
                for entry in submission.entries
            ]
        covers = {offer.id for offer in market.offers} if whole_market else set()
        return plan_import(market, submission, today, covers=covers, allow_outliers=allow_outliers)

    name = printable(file.name)
    try:
        submission = read_prices(_contents(file), name)
        if whole_market and not submission.entries and not submission.problems:
            raise OperatorError(f"{name} holds no offers, so it cannot be the whole market")
        review_and_publish(make_plan, f"import {name}", yes=yes, dry_run=dry_run)
    except CatalogueError as error:
        lines = [printable(str(problem)) for problem in error.problems]
        raise OperatorError("\n".join(["nothing was published:", *lines])) from None


def _contents(file: Path) -> bytes:
    from tariffs.reading import MAX_BYTES

    try:
        with file.open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise OperatorError(f"cannot read {printable(str(file))}: {error.strerror}") from None
