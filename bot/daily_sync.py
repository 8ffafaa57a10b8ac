"""The running bot's daily sync of prices, and telling the agents when it fails."""

import asyncio
import logging

from bot.app import App
from bot.views import desk

log = logging.getLogger(__name__)

DAY = 24 * 3600
RETRY_AFTER = 6 * 3600


async def sync_when_due(app: App) -> None:
    while True:
        await sync_if_due(app)
        await asyncio.sleep(60)


async def sync_if_due(app: App) -> None:
    from bot.sync import SyncError, sync_once

    ledger, now = app.store.ledger, app.clock()
    stamp = int(now.timestamp())
    if stamp < int(ledger.mark("next sync") or 0) <= stamp + DAY:
        return
    # Set first, so that a bot that keeps restarting does not keep calling the source.
    ledger.set_mark("next sync", str(stamp + RETRY_AFTER))
    try:
        summary = await sync_once(app.store, app.settings, now)
    except SyncError as error:
        log.error("the sync failed: %s", error)
        if ledger.mark("sync failed") != str(now.date()):
            with app.store.transaction():
                app.tell_agents(desk.sync_failed(str(error)))
                ledger.set_mark("sync failed", str(now.date()))
    else:
        log.info("sync: %s", summary)
        ledger.set_mark("next sync", str(stamp + DAY))
