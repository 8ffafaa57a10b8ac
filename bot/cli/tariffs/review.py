"""Show what a plan changes, ask, and publish it: the steps that the commands share."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from typing import TYPE_CHECKING, Annotated

import typer

from bot import wiring
from bot.cli.tariffs.terminal import confirm, opened_store, printable, say
from bot.process.errors import OperatorError
from pricing import Market
from tariffs import CatalogueError

if TYPE_CHECKING:
    from tariffs.changes import Plan

Yes = Annotated[bool, typer.Option("--yes", "-y", help="Do not ask first.")]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Only show what would change.")]
Everything = Annotated[bool, typer.Option("--all", help="Show every change, not one screen.")]
AllowOutliers = Annotated[
    bool, typer.Option("--allow-outliers", help="Accept figures that look like slips.")
]


@contextmanager
def refusing() -> Iterator[None]:
    try:
        yield
    except CatalogueError as error:
        lines = [printable(str(problem)) for problem in error.problems]
        raise OperatorError("\n".join(["nothing was published:", *lines])) from None


def review_and_publish(
    make_plan: Callable[[Market, date], "Plan"],
    source: str,
    *,
    yes: bool,
    dry_run: bool,
    everything: bool = False,
    ask_if_same: bool = True,
) -> None:
    """Show a plan, ask, and publish it.

    Without `ask_if_same`, a plan that only refreshes the days seen needs no answer.
    """
    from bot.cli.tariffs.preview import show_plan
    from bot.prices.publishing import OvertakenError, PriceState, publish

    now = wiring.now()
    with refusing(), opened_store() as store:
        basis = PriceState.read(store)
        plan = make_plan(basis.market, now.date())
        try:
            show_plan(store, plan, everything=everything)
        except BrokenPipeError:
            raise OperatorError("the output was closed, so nothing was published") from None
        if dry_run:
            say("Dry run: nothing was published.")
            return
        if not yes and not plan.publication.empty and (plan.changes or ask_if_same):
            confirm("Publish?")
        while not plan.publication.empty:
            try:
                number = publish(store, basis, plan, printable(source), now)
            except OvertakenError:
                basis, shown = PriceState.read(store), plan
                plan = make_plan(basis.market, now.date())
                if plan.changes != shown.changes:
                    if not yes:
                        raise
                    say("Someone else has just published. This now changes:")
                    show_plan(store, plan, everything=everything)
            else:
                say(f"Published as number {number}. `plynobot tariffs rollback` takes it back.")
                return
        say("Nothing to publish.")
