"""The `plynobot` command. A subcommand imports its heavy libraries only when it runs."""

import io
import sys
from typing import Annotated

import typer

from bot.cli import backup, chat, doctor, quote, records, run, statistics, topics
from bot.cli import tariffs as tariffs_commands
from bot.process.errors import OperatorError
from pricing import Refusal
from tariffs import CatalogueError

app = typer.Typer(
    help="The cheapest natural-gas offer for a Czech household.",
    no_args_is_help=True,
    add_completion=False,
    # A traceback with local variables would show the token.
    pretty_exceptions_enable=False,
)
for command in (
    run.run,
    chat.chat,
    quote.quote,
    records.lookup,
    records.audit,
    statistics.stats,
    doctor.doctor,
    backup.backup,
    backup.restore,
):
    app.command()(command)
app.add_typer(tariffs_commands.app, name="tariffs")
app.add_typer(topics.app, name="topics")


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(f"plynobot {version('plynobot')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the release."),
    ] = False,
) -> None:
    """Options that come before any subcommand."""


def main() -> None:
    # Windows gives a pipe a code page that lacks part of Czech.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors=stream.errors)
    try:
        app()
    except (OperatorError, Refusal, CatalogueError) as error:
        sys.exit(f"plynobot: {error}")
    except OSError as error:
        sys.exit(f"plynobot: {error.filename or 'cannot go on'}: {error.strerror}")
