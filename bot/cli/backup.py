"""`plynobot backup` and `restore`, both safe while the bot runs."""

from pathlib import Path
from typing import Annotated

import typer

from bot import wiring
from bot.cli.shell import fail


def backup(file: Annotated[Path, typer.Argument(help="A new file to write.")]) -> None:
    """Write a whole copy of the database."""
    from bot.store import backups

    path = wiring.settings().db
    backups.check(path)
    backups.back_up(path, file)
    typer.echo(f"Backed up {path} to {file}.")


def restore(
    file: Annotated[Path, typer.Argument(help="A file that `plynobot backup` wrote.")],
    yes: Annotated[bool, typer.Option("--yes", "-y", help="Do not ask.")] = False,
) -> None:
    """Replace the database's contents with a backup's, keeping a copy of what was there."""
    from bot.store import StoreError, backups

    path = wiring.settings().db
    backups.check(file)
    if path.exists() and path.samefile(file):
        fail(f"{file} is the database itself")
    if path.exists() and not yes:
        typer.confirm(f"Replace the contents of {path}?", abort=True)
    aside = backups.unused(path, f"before-restore-{wiring.now():%Y%m%d-%H%M%S}")
    try:
        backups.check(path)
    except StoreError:
        lock = wiring.run_lock()
        if lock is None:
            fail(f"{path} cannot be restored in place; stop the bot and try again")
        backups.replace(file, path, aside)
        lock.release()
    else:
        backups.back_up(path, aside)
        backups.refill(file, path)
    kept = f" What was there is in {aside}." if aside.exists() else ""
    typer.echo(f"Restored {path} from {file}.{kept}")
