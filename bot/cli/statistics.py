"""`plynobot stats`: the counts that an operator steers by."""

from datetime import timedelta
from decimal import Decimal
from typing import Annotated

import typer

from bot import wiring


def stats(days: Annotated[int, typer.Option(min=1, max=9999, help="How far back.")] = 30) -> None:
    """Count customers, quotes, verdicts, signed contracts and tickets."""
    from bot.store.ledger import Count
    from bot.store.statistics import Statistics

    since = wiring.now().date() - timedelta(days - 1)
    found = Statistics(wiring.open_store().ledger.counts(since))
    figures = {
        "New customers": found.counts[Count.NEW_CUSTOMERS],
        "Returns on a later day": found.counts[Count.RETURNING_CUSTOMERS],
        "Messages": found.counts[Count.MESSAGES],
        "Not understood, %": _rounded(found.percent_not_understood),
        "Quotes": found.counts[Count.QUOTES],
        "Verdicts": found.counts[Count.VERDICTS],
        "Contracts signed": found.counts[Count.SIGNED],
        "Their saving, Kč a year": found.counts[Count.SIGNED_SAVING],
        "Tickets": found.counts[Count.TICKETS],
        "Mean minutes to a first answer": _rounded(found.minutes_to_first_answer),
    }
    typer.echo(f"Since {since}:")
    for name, figure in figures.items():
        typer.echo(f"{name}: {figure}")


def _rounded(value: Decimal | None) -> str:
    return "none" if value is None else f"{value:.1f}"
