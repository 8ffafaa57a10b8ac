"""`plynobot tariffs sync`: publish from a sheet on the web, or from the regulator."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from bot import wiring
from bot.cli.tariffs.review import DryRun, Everything
from bot.cli.tariffs.terminal import opened_store, say


def sync(
    source: Annotated[
        str | None,
        typer.Argument(help="A sheet's URL, or `regulator`. Default: PLYNOBOT_SYNC_SOURCE."),
    ] = None,
    dry_run: DryRun = False,
    allow_outliers: Annotated[
        bool, typer.Option("--allow-outliers", help="Publish even what looks implausible.")
    ] = False,
    everything: Everything = False,
    # A sync never asks, but a script that passes the flag everywhere should not fail.
    yes: Annotated[bool, typer.Option("--yes", "-y", hidden=True)] = False,
) -> None:
    """Fetch a source and publish what has changed, without asking."""
    import asyncio

    from bot.cli.tariffs.preview import show_plan
    from bot.prices import sync as syncing

    settings = wiring.settings()
    if source is not None:
        settings = settings.model_copy(update={"sync_source": source})
    with opened_store() as store:
        with _progress() as progress:
            work = syncing.sync(
                store, settings, wiring.now(), progress, dry_run=dry_run, trusting=allow_outliers
            )
            synced = asyncio.run(work)
        show_plan(store, synced.plan, everything=everything)
    say("Dry run: nothing was published." if dry_run else f"Synced from {synced}.")


@contextmanager
def _progress() -> Iterator[Callable[[str, int, int], None]]:
    """A bar on a terminal; in a log, a line now and then."""

    def log(what: str, done: int, steps: int) -> None:
        if done % 20 == 1 or done == steps:
            say(f"{done}/{steps} {what}", err=True)

    if not sys.stderr.isatty():
        yield log
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("connecting", total=None)
        yield lambda what, done, steps: bar.update(
            task, description=what, completed=done, total=steps
        )
