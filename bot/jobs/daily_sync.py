"""The running bot's daily sync of prices, and telling the agents when it fails."""

import asyncio
import logging

from bot.app import App
from bot.chat.messages import short_key
from bot.process.errors import OperatorError
from bot.store import StorageFault
from bot.views import price_warnings

log = logging.getLogger(__name__)

DAY = 24 * 3600
RETRY_AFTER = 6 * 3600


async def sync_when_due(app: App) -> None:
    while True:
        await sync_if_due(app)
        await asyncio.sleep(60)


async def sync_if_due(app: App) -> None:
    from bot.prices.sync import sync_once

    ledger, now = app.store.ledger, app.clock()
    stamp = int(now.timestamp())
    # By source, so that a corrected address is tried at once.
    mark = f"next sync {short_key(app.settings.sync_source or '')}"
    if stamp < int(ledger.mark(mark) or 0) <= stamp + DAY:
        return
    # Set first, so that a bot that keeps restarting does not keep calling the source.
    ledger.set_mark(mark, str(stamp + RETRY_AFTER))
    try:
        summary = await sync_once(app.store, app.settings, now)
    except OperatorError as error:
        log.error("the sync failed: %s", error)
        await _tell_agents(app, str(error))
    except Exception as error:
        log.exception("the sync failed")
        await _tell_agents(app, type(error).__name__)
    else:
        log.info("sync: %s", summary)
        ledger.set_mark(mark, str(stamp + DAY))


async def _tell_agents(app: App, why: str) -> None:
    """Once a day. It waits for the database, which may be the very reason."""
    today = str(app.clock().date())
    while app.store.ledger.mark("sync failed") != today:
        try:
            with app.store.transaction():
                app.tell_agents(price_warnings.sync_failed(why))
                app.store.ledger.set_mark("sync failed", today)
        except StorageFault:
            await asyncio.sleep(1)
