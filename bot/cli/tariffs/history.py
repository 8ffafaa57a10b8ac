"""`plynobot tariffs history` and `rollback`."""

from datetime import datetime
from typing import TYPE_CHECKING, Annotated

import typer

from bot import wiring
from bot.cli.tariffs.terminal import confirm, opened_store, say, say_table

if TYPE_CHECKING:
    from bot.store import Store
    from bot.store.publications import Published


def history(
    limit: Annotated[int, typer.Option(min=1, help="Show this many.")] = 30,
) -> None:
    """List the publications, newest first."""
    published = []
    if wiring.settings().db.exists():
        with opened_store() as store:
            published = store.publications.history()
    if not published:
        say(f"Nothing has been published in {wiring.settings().db}; the shipped prices are in use.")
        return
    _show(published[:limit])
    if len(published) > limit:
        say(f"{len(published) - limit} older ones are not shown; raise --limit.")


def rollback(
    number: Annotated[
        int | None, typer.Argument(help="Take back this publication and all later ones.")
    ] = None,
    yes: Annotated[
        bool, typer.Option("--yes", "-y", help="Do not ask before taking back several.")
    ] = False,
) -> None:
    """Take back the newest publication."""
    from bot.prices.publishing import roll_back, to_roll_back

    with opened_store() as store:
        publications = to_roll_back(store, number)
        if len(publications) > 1 and not yes:
            _show(publications)
            confirm(f"Roll back these {len(publications)}?")
        misled = _misled(store, publications[-1].id)
        roll_back(store, publications, wiring.now())
    for each in publications:
        say(f"Rolled back number {each.id} ({each.source}: {each.summary}).")
    if misled is not None:
        told = "1 person was" if misled == 1 else f"{misled} people were"
        say(f"{told} already told{' and will get a correction' if misled else ''}.")


def _misled(store: "Store", number: int) -> int | None:
    """None if the prices cannot be opened, which may be the very reason for the rollback."""
    from bot.store import StoreError
    from bot.watch import count_misled

    try:
        return count_misled(store, number, wiring.now().date())
    except StoreError:
        return None


def _show(publications: list["Published"]) -> None:
    rows = [("No.", "Published", "Source", "Changes", "")]
    for each in publications:
        state = f"rolled back {_moment(each.rolled_back_at)}" if each.rolled_back_at else ""
        rows.append((str(each.id), _moment(each.published_at), each.source, each.summary, state))
    say_table(rows, right=[0])


def _moment(seconds: int) -> str:
    return f"{datetime.fromtimestamp(seconds, wiring.PRAGUE):%Y-%m-%d %H:%M}"
