"""Tell the operator that prices are running out while there is still time to mend them."""

import asyncio
import logging
from collections.abc import Sequence
from datetime import date

from bot.app import App
from bot.process.logs import NO_ERROR
from bot.views import price_warnings
from tariffs.status import Need, NeedKind, needs

log = logging.getLogger(__name__)

LAST_CALL_DAYS = 7


async def warn_in_time(app: App) -> None:
    """The log has every need once a day; the agents hear of a coming one once at each stage."""
    logged = None
    while True:
        today = app.clock().date()
        found = needs(app.catalogue.market(), today)
        if logged != (today, found):
            logged = today, found
            for need in found:
                log.warning("prices: %s", need.message, extra=NO_ERROR)
        tell_agents_ahead(app, found)
        await asyncio.sleep(60)


def tell_agents_ahead(app: App, found: Sequence[Need]) -> None:
    if app.quiet or not app.agents:
        return
    ledger, today = app.store.ledger, app.clock().date()
    stages = {need: stage for need in found if (stage := _stage(need, today))}
    due = [need for need, stage in stages.items() if ledger.mark(_mark(need)) != stage]
    if due:
        with app.store.transaction():
            app.tell_agents(price_warnings.prices_running_out(due))
            for need in due:
                ledger.set_mark(_mark(need), stages[need])


def _stage(need: Need, today: date) -> str | None:
    if need.kind is NeedKind.OFFERS_AGEING:
        return str(need.day)
    if need.kind is NeedKind.REGULATED_ENDING and need.day:
        days_left = (need.day - today).days - 1
        return f"{need.day} {'last' if days_left <= LAST_CALL_DAYS else 'first'}"
    return None


def _mark(need: Need) -> str:
    return f"warned of {need.kind} {need.area or ''}".rstrip()
