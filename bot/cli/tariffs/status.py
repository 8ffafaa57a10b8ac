"""`plynobot tariffs status`: are the prices good enough to answer with?"""

from datetime import date
from typing import Annotated

import typer

from bot import wiring
from bot.cli.shell import current_market, parse_day
from bot.cli.tariffs.terminal import areas_text, opened_store, say, say_table
from pricing import Area, Market, Standing
from pricing.offer import last_seen


def status(
    on: Annotated[
        date | None, typer.Option(parser=parse_day, metavar="YYYY-MM-DD", help="Default: today.")
    ] = None,
    shortlist: Annotated[
        bool, typer.Option("--shortlist", help="Also list the few offers worth checking.")
    ] = False,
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
    if shortlist:
        _show_shortlist(market, today)
    found = needs(market, today)
    for need in found:
        say(f"To do: {need.message}.")
    if found:
        raise typer.Exit(1)
    say("Nothing to do.")


def _show_shortlist(market: Market, today: date) -> None:
    from bot.prices.checking import REPORTS_COUNT_FOR, reports_of, worth_checking

    reports = {}
    if wiring.settings().db.exists():
        with opened_store() as store:
            reports = reports_of(store, today)
    say("\nAnswers name these for some household; the reported, then the longest unseen first:")
    for offer in worth_checking(market, today, reports):
        facts = [f"seen {(today - offer.seen_on).days} days ago" if offer.seen_on else "never seen"]
        for name, unit in (("price", "Kč/MWh"), ("fee", "Kč/month")):
            figures = [str(getattr(band, name)) for band in offer.bands[:6] if band.priced]
            facts.append(f"{'/'.join(figures if len(set(figures)) > 1 else figures[:1])} {unit}")
        facts += [areas_text(offer.areas)] * (len(offer.areas) < len(Area))
        facts += ["unconfirmed"] * (offer.standing is Standing.UNCONFIRMED)
        if offer.id in reports:
            facts.append(f"reports in {REPORTS_COUNT_FOR.days} days: {reports[offer.id]}")
        say(f"{offer.id}: {', '.join(facts)}")
        say(f"    {offer.price_list_url or offer.web or offer.supplier.web or 'no link is known'}")
    say("For each: `plynobot tariffs confirm ID`, `reprice ID PRICE` or `withdraw ID`.\n")
