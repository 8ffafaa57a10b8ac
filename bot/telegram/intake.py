"""Storing updates, and polling for them. Telegram hears "received" only once one is stored."""

import asyncio
import json
import logging
from collections.abc import Callable
from typing import Any

from telegram import Bot
from telegram.error import Conflict

from bot.app import App
from bot.store import StorageFault
from bot.store.queues import Arrival
from bot.telegram import calls, updates
from bot.telegram.edits import EditDetector
from bot.telegram.outage import DatabaseOutage

log = logging.getLogger(__name__)

POLL_SECONDS = 25
# The most updates that Telegram gives in one answer.
POLL_LIMIT = 100
SHORTEST_EMPTY_POLL = 0.25


class Intake:
    """Writes updates to the inbox and then calls `stored`. `reachable` says that they can come."""

    def __init__(
        self, app: App, bot: Bot, outage: DatabaseOutage, stored: Callable[[], None]
    ) -> None:
        self._app, self._bot, self._outage, self._stored = app, bot, outage, stored
        self._edits = EditDetector(app.store.inbox, bot.token)
        self.reachable = True

    def store(self, batch: list[dict[str, Any]]) -> None:
        stamp = int(self._app.clock().timestamp())
        inbox = self._app.store.inbox
        try:
            with self._app.store.transaction():
                for raw in batch:
                    if arrival := self._arrival(raw):
                        inbox.add(self._bot.id, arrival, stamp)
        except StorageFault as error:
            self._outage.failed(error, batch)
            if len(batch) >= POLL_LIMIT:
                self._outage.poll_is_full(len(batch))
            raise
        # They were all repeats, so no turn will come to show that the database works again.
        if self._outage.ongoing and not inbox.depth():
            self._outage.ended()
        self._stored()

    def _arrival(self, raw: dict[str, Any]) -> Arrival | None:
        """None for an edit that changes nothing."""
        lane, message = updates.lane_of(raw), updates.message_of(raw)
        body = json.dumps(raw, separators=(",", ":"))
        if not message:
            return Arrival(raw["update_id"], lane, body)
        if "edited_message" in raw and self._edits.changes_nothing(lane, message):
            return None
        digests = self._edits.digests(lane, message)
        return Arrival(raw["update_id"], lane, body, *digests, updates.album_of(raw))

    async def poll(self) -> None:
        """Poll for ever. An offset confirms one batch and is not kept: ids may start anew."""
        offset, failures, time = None, 0, asyncio.get_running_loop().time
        while True:
            began = time()
            try:
                # After a failure, a short poll shows at once that Telegram is back.
                batch = await self._fetch(offset, 0 if failures else POLL_SECONDS)
            except Exception as error:
                offset, failures, self.reachable = None, failures + 1, False
                _log_failure(error, failures)
                await asyncio.sleep(calls.pause_after(error, failures))
                continue
            if failures:
                log.info("Telegram answers again")
            offset, failures, self.reachable = None, 0, True
            if batch:
                self.store(batch)
                offset = max(raw["update_id"] for raw in batch) + 1
            else:
                # A server that holds no poll open would otherwise be asked in a hot loop.
                await asyncio.sleep(began + SHORTEST_EMPTY_POLL - time())

    async def _fetch(self, offset: int | None, seconds: int) -> list[dict[str, Any]]:
        fields = {"offset": offset, "timeout": seconds, "allowed_updates": updates.KINDS}
        answer = await self._bot.do_api_request("getUpdates", fields, read_timeout=seconds + 10)
        batch = [raw for raw in answer if updates.is_update(raw)]
        if not isinstance(answer, list) or (answer and not batch):
            raise ValueError("not a list of updates")
        return batch


def _log_failure(error: Exception, failures: int) -> None:
    if isinstance(error, Conflict):
        log.error("another copy of the bot, or a webhook, is using this token")
    elif failures == 1 or failures % 30 == 0:
        log.warning("Telegram does not answer, retrying: %s", type(error).__name__)
