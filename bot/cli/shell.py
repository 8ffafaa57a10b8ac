"""What every command shares: how it fails, and how it reads a day."""

from datetime import date
from typing import NoReturn

import typer

from bot.wiring import current_market

__all__ = ["current_market", "fail", "parse_day"]


def fail(message: str) -> NoReturn:
    typer.echo(f"plynobot: {message}", err=True)
    raise typer.Exit(1)


def parse_day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a day written as YYYY-MM-DD") from None
