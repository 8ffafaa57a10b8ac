"""Printing and asking. Names come from files and servers, so they are never markup."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from decimal import Decimal
from typing import TYPE_CHECKING

import typer

from bot import wiring
from bot.process.errors import OperatorError
from pricing import Area

if TYPE_CHECKING:
    from bot.store import Store


def say(text: str = "", *, err: bool = False) -> None:
    # A pipe in a legacy code page must not fail on an arrow.
    encoding = (sys.stderr if err else sys.stdout).encoding or "utf-8"
    lines = "\n".join(map(printable, text.split("\n")))
    typer.echo(lines.encode(encoding, "replace").decode(encoding), err=err)


def printable(text: str) -> str:
    return "".join(char if char.isprintable() else "\ufffd" for char in text)


def say_table(rows: Sequence[Sequence[str]], right: Sequence[int] = ()) -> None:
    """Print a table.

    Plain columns that are never cut or wrapped, so an id can be copied or searched for.
    """
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.rjust(width) if index in right else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        say("  ".join(cells).rstrip())


def crowns(amount: Decimal | None, sign: str = "") -> str:
    return "?" if amount is None else f"{amount:{sign},.2f}".replace(",", " ")


def areas_text(areas: Sequence[Area]) -> str:
    return "all areas" if len(areas) == len(Area) else " ".join(areas)


def confirm(question: str) -> None:
    """Ends the command unless the answer is yes; the end of input is no."""
    typer.echo(f"{question} [y/N] ", nl=False)
    answer = sys.stdin.readline() if sys.stdin else ""
    if not answer.endswith("\n") or not sys.stdin.isatty():
        typer.echo()
    if answer.strip().lower() not in ("y", "yes", "a", "ano"):
        raise OperatorError("nothing was changed; answer y, or add --yes")


@contextmanager
def opened_store() -> Iterator["Store"]:
    from bot.store import StorageFault

    with closing(wiring.open_store()) as store:
        try:
            yield store
        except StorageFault as fault:
            raise OperatorError(f"the database failed, and nothing was changed: {fault}") from None
