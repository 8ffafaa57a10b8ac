"""`plynobot tariffs status`: are the prices good enough to answer with?"""

from datetime import date
from typing import Annotated

import typer

from bot import wiring
from bot.cli.shell import current_market, parse_day
from bot.cli.tariffs.terminal import say, say_table
from pricing import Area
from pricing.offer import last_seen


def status(
    on: Annotated[
        date | None, typer.Option(parser=parse_day, metavar="YYYY-MM-DD", help="Default: today.")
    ] = None,
) -> None:
    """Say how old the prices are. Exits with 1 when something should be done."""
    from tariffs.status import needs, ranked_offers, regulated_today, regulated_until

    market, today = current_market(), on or wiring.now().date()
    rows = [("Area", "On sale", "Ranked", "Last seen", "Regulated prices")]
    for area in Area:
        ranked = ranked_offers(market, area, today)
        seen = last_seen(ranked)
        age = f"{seen} ({(today - seen).days} days ago)" if seen else "never"
        regulated = "missing"
        if prices := regulated_today(market, area, today):
            regulated = f"until {regulated_until(market, area, today)}"
            if not all(band.priced for band in prices.bands) or prices.bands[-1].up_to:
                known = [band.up_to for band in prices.bands if band.priced and band.up_to]
                regulated += f", unknown over {max(known, default=0)} MWh"
        rows.append((area, str(len(market.on_sale(area, today))), str(len(ranked)), age, regulated))
    say_table(rows, right=[1, 2])
    found = needs(market, today)
    for need in found:
        say(f"To do: {need.message}.")
    if found:
        raise typer.Exit(1)
    say("Nothing to do.")
