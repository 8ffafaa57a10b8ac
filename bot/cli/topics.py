"""`plynobot topics`: what customers ask, and the messages that they sent for improving the bot."""

import json
from datetime import timedelta
from typing import Annotated

import typer

from bot import wiring

app = typer.Typer(help="What customers ask.", no_args_is_help=True)


@app.command()
def counts(days: Annotated[int, typer.Option(min=1, max=9999, help="How far back.")] = 30) -> None:
    """Count the topics answered, and how often the bot was unsure or lost."""
    from bot.store.ledger import Count

    ledger, since = wiring.open_store().ledger, wiring.now().date() - timedelta(days - 1)
    topics, totals = ledger.topic_counts(since), ledger.counts(since)
    typer.echo(
        f"Since {since}: answered {sum(topics.values())}, unsure {totals[Count.UNSURE]}, "
        f"lost {totals[Count.NOT_UNDERSTOOD]}."
    )
    for topic, count in topics.items():
        typer.echo(f"{count:>7}  {topic}")


@app.command()
def export() -> None:
    """Print the messages sent for improving the bot, a line of JSON each, without their senders."""
    samples = wiring.open_store().samples.everyones()
    for text, sent_at in samples:
        line = json.dumps(
            {"day": f"{wiring.local(sent_at):%Y-%m-%d}", "text": text}, ensure_ascii=False
        )
        # JSON escapes only the first 32 control characters, and a terminal obeys others.
        typer.echo("".join(c if c.isprintable() else json.dumps(c)[1:-1] for c in line))
    if not samples:
        typer.echo(f"No message has been sent to {wiring.settings().db}.", err=True)
