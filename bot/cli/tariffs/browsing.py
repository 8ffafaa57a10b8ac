"""`plynobot tariffs list` and `show`."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Annotated

import typer

from bot import wiring
from bot.cli.shell import current_market, parse_day
from bot.cli.tariffs.terminal import areas_text, crowns, say, say_table
from bot.prices.finding import current_lists, lists_of
from pricing import Area, Band, Offer, band_for

_SHOWN_MWH = Decimal(10)


def list_offers(
    words: Annotated[
        list[str] | None, typer.Argument(help="Only offers with these words in their name.")
    ] = None,
    area: Annotated[
        Area | None, typer.Option(help="Only in this area.", case_sensitive=False)
    ] = None,
    on: Annotated[
        date | None, typer.Option(parser=parse_day, metavar="YYYY-MM-DD", help="Default: today.")
    ] = None,
    everything: Annotated[
        bool, typer.Option("--all", help="Also the lists that are no longer on sale.")
    ] = False,
) -> None:
    """List the offers on sale and the announced ones."""
    from tariffs.naming import folded

    market, day = current_market(), on or wiring.now().date()
    areas = [area] if area else list(Area)
    lists = current_lists(market, day, areas)
    if everything:
        lists = [offer for offer in market.offers if set(areas) & set(offer.areas)]
        lists.sort(key=lambda offer: (offer.id, offer.valid_from))
    rows = [("Id", "Kč/MWh", "Kč/month", "From", "Seen", "Areas", "Ranked", "Offer")]
    for offer in lists:
        name = f"{offer.supplier.short_name}: {offer.product}"
        text = folded(f"{offer.id} {offer.supplier.name} {name}")
        if all(folded(word) in text for word in words or ()):
            band = band_for(offer.bands, _SHOWN_MWH) or Band(_SHOWN_MWH)
            days = str(offer.valid_from), str(offer.seen_on or "")
            ranked = "off sale" if offer.expired(day) else _ranked(offer)
            prices = crowns(band.price), crowns(band.fee)
            rows.append((offer.id, *prices, *days, areas_text(offer.areas), ranked, name))
    say_table(rows, right=[1, 2])
    say(f"Lists: {len(rows) - 1}. The supplier's prices at {_SHOWN_MWH} MWh a year, without VAT.")


def show(
    offer_id: Annotated[str, typer.Argument(metavar="ID", help="As `tariffs list` shows it.")],
) -> None:
    """Show every price list of an offer, oldest first."""
    lists = lists_of(current_market(), offer_id)
    say(f"{lists[-1].supplier.name}: {lists[-1].product}")
    for offer in lists:
        start = f"From {offer.valid_from}" + ("" if offer.dated else " (when first seen)")
        end = f" to {offer.valid_to}" if offer.valid_to else ""
        say(f"\n{start}{end}, {areas_text(offer.areas)}")
        facts = {
            "kind": offer.kind,
            "term": offer.term_months and f"{offer.term_months} months",
            "fixed until": offer.fixed_until,
            "customers": offer.customers,
            "ranked": _ranked(offer),
            "seen on": offer.seen_on,
            "price confirmed on": offer.confirmed_on,
            "kWh per m3": offer.factor,
            "ZTP/P discount": offer.ztp_discount_with_vat,
            "web": offer.web or offer.supplier.web,
            "phone": offer.phone or offer.supplier.phone,
            "address": offer.supplier.address,
            "source": offer.source,
            "note": offer.note,
        }
        say_table([(name, str(value)) for name, value in facts.items() if value])
        _show_bands(offer.bands)
        for step in offer.steps:
            say(f"From {step.on}:" if step.on else f"After {step.after_months} months:")
            _show_bands(step.bands)


def _ranked(offer: Offer) -> str:
    reason = offer.exclusion()
    return f"no: {reason.replace('_', ' ')}" if reason else "yes"


def _show_bands(bands: Sequence[Band]) -> None:
    capacity = "Kč/m3 of capacity" if any(band.capacity for band in bands) else ""
    rows = [("MWh a year", "Kč/MWh", "Kč/month", capacity)]
    for band in bands:
        span = f"{band.over} to {band.up_to}" if band.up_to else f"over {band.over}"
        rows.append((span, crowns(band.price), crowns(band.fee), str(band.capacity or "")))
    say_table(rows, right=[1, 2, 3])
