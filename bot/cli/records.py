"""`plynobot lookup` and `audit`: what customers were told, and what agents did."""

from datetime import timedelta
from typing import Annotated

import typer

from bot import wiring
from bot.cli.shell import fail


def lookup(reference: Annotated[str, typer.Argument(help="The code after Kalkulace.")]) -> None:
    """Show a quote as the customer got it, and what it would be today."""
    from bot.chat.messages import plain
    from bot.dialogue.desk.lookups import at_todays_prices
    from bot.prices.catalogue import Catalogue
    from bot.store.ledger import AuditRecord

    store, now = wiring.open_store(), wiring.now()
    saved = store.quotes.get(reference)
    if saved is None:
        fail(f"there is no quote {reference!r}; it may have expired or been erased")
    subject = f"quote {saved.reference}"
    store.ledger.audit(AuditRecord(int(now.timestamp()), None, "look-up", subject, saved.chat))
    today = at_todays_prices(Catalogue(store).market(), saved, now.date())
    typer.echo(f"As sent on {wiring.local(saved.made_at):%Y-%m-%d %H:%M}:\n\n{plain(saved.html)}\n")
    typer.echo(plain(today.html))


def audit(days: Annotated[int, typer.Option(min=1, max=9999, help="How far back.")] = 30) -> None:
    """List the agents' look-ups and answers."""
    from bot.store.channel import public_id

    since = int((wiring.now() - timedelta(days)).timestamp())
    trail = wiring.open_store().ledger.audit_trail(since=since)
    for record in trail:
        who = f"agent {public_id(record.agent)}" if record.agent else "command line"
        whom = f"  customer {public_id(record.customer)}" if record.customer else ""
        when = wiring.local(record.done_at)
        typer.echo(f"{when:%Y-%m-%d %H:%M}  {who}  {record.action}  {record.subject}{whom}")
    if not trail:
        typer.echo(f"Nothing in the last {days} days in {wiring.settings().db}.")
