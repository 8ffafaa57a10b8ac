"""`plynobot tariffs import`: publish a file of offers or regulated prices."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bot.cli.tariffs.review import (
    AllowOutliers,
    DryRun,
    Everything,
    Yes,
    refusing,
    review_and_publish,
)
from bot.cli.tariffs.terminal import printable
from bot.prices.finding import lists_of
from bot.process.errors import OperatorError
from pricing import Market
from tariffs import CatalogueError

if TYPE_CHECKING:
    from tariffs.changes import Plan

# More offers than anyone checks without finding a change.
UNTOUCHED = 30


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
    renamed: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="This offer is in the file under a new name."),
    ] = None,
    not_renamed: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="The new offer that resembles this one is another."),
    ] = None,
    everything: Everything = False,
) -> None:
    """Check a file of offers or regulated prices, show what it changes, and publish it."""
    from tariffs.changes import plan_import
    from tariffs.changes.plan import mass_withdrawal
    from tariffs.changes.renames import Answers
    from tariffs.changes.slips import OVERRIDE
    from tariffs.format import Problem
    from tariffs.reading import read_prices

    def make_plan(market: Market, today: date) -> "Plan":
        if seen_today:
            submission.entries = [
                replace(entry, stated={**entry.stated, "seen_on": today})
                for entry in submission.entries
            ]
        for offer_id in (*answers.renamed, *answers.not_renamed):
            lists_of(market, offer_id)
        covers = {offer.id for offer in market.offers} if whole_market else set()
        plan = plan_import(
            market, submission, today, covers=covers, allow_outliers=allow_outliers, answers=answers
        )
        if whole_market and not allow_outliers and (gone := mass_withdrawal(plan, covers)):
            cause = "is the file only a part of the whole market? Then leave out --whole-market."
            raise CatalogueError([Problem(name, "", f"{gone}, over a quarter: {cause} {OVERRIDE}")])
        return replace(plan, remarks=(*_untouched(plan), *plan.remarks))

    name, answers = printable(file.name), Answers(renamed or (), not_renamed or ())
    if both := set(answers.renamed) & set(answers.not_renamed):
        raise OperatorError(f"{printable(min(both))} cannot be both --renamed and --not-renamed")
    with refusing():
        submission = read_prices(_contents(file), name)
    if whole_market and not submission.entries and not submission.problems:
        raise OperatorError(f"{name} holds no offers, so it cannot be the whole market")
    review_and_publish(make_plan, f"import {name}", yes=yes, dry_run=dry_run, everything=everything)


def _untouched(plan: "Plan") -> Iterator[str]:
    sightings = plan.publication.sightings
    seen = sum(len(each.lists) for each in sightings if each.on == plan.publication.on)
    if seen >= UNTOUCHED and not plan.changes:
        yield (
            f"{seen} offers are marked as seen today, yet none has changed. If this is an "
            "untouched export, do not publish it: customers would take old prices for fresh."
        )


def _contents(file: Path) -> bytes:
    from tariffs.reading import MAX_BYTES

    try:
        with file.open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise OperatorError(f"cannot read {printable(str(file))}: {error.strerror}") from None
