"""Telling the agents that the prices need the operator."""

from collections.abc import Sequence
from datetime import timedelta

from bot.chat.messages import Message
from bot.views import words
from bot.views.czech import day, escape
from pricing.freshness import STALE_AFTER_DAYS
from tariffs.status import Need, NeedKind


def sync_failed(why: str) -> Message:
    return Message(
        "⚠️ Ceny se nepodařilo aktualizovat, platí dosavadní. Předejte prosím provozovateli:\n"
        f"<code>{escape(words.shortened(why, 1500))}</code>"
    )


def prices_running_out(needs: Sequence[Need]) -> Message:
    lines = []
    for need in needs:
        if need.area and need.day:
            last = day(need.day - timedelta(1))
            lines.append(f"• regulované ceny platí jen do {last} ({words.AREAS[need.area]})")
        elif need.day:
            first = day(need.day + timedelta(STALE_AFTER_DAYS + 1))
            lines.append(f"• nabídky je třeba ověřit, od {first} budu varovat, že jsou staré")
    heading = "⏳ <b>Ceny bude brzy třeba aktualizovat.</b> Předejte to prosím provozovateli:"
    return Message(
        "\n".join((heading, *lines, "Co udělat, vypíše <code>plynobot tariffs status</code>."))
    )


def old_prices(needs: Sequence[Need]) -> Message | None:
    """A message on the old prices that customers are already warned of, or None."""
    lines = []
    for need in needs:
        area = words.AREAS[need.area] if need.area else ""
        if need.kind is NeedKind.OFFERS_STALE and need.day:
            lines.append(f"• nabídky jsou zastaralé, poslední údaje jsou z {day(need.day)}")
        elif need.kind is NeedKind.REGULATED_MISSING:
            lines.append(f"• chybí dnešní regulované ceny ({area})")
        elif need.kind is NeedKind.NO_OFFERS:
            lines.append(f"• není co nabídnout ({area})")
    heading = "⚠️ <b>Ceny je třeba aktualizovat.</b> Předejte to prosím provozovateli:"
    return Message("\n".join((heading, *lines))) if lines else None
