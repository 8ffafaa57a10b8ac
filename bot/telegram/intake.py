"""Receiving, by polling or by webhook. Telegram hears "received" only once an update is stored."""

import asyncio
import hmac
import json
import logging
from collections.abc import Callable
from typing import Any

from aiohttp import web
from telegram import Bot
from telegram.error import Conflict, RetryAfter

from bot.app import App
from bot.store import StorageFault
from bot.telegram import calls, updates
from bot.telegram.outage import Outage
from bot.telegram.pacing import back_off

log = logging.getLogger(__name__)

POLL_SECONDS = 25
MAX_BODY_BYTES = 1024 * 1024
SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"


class Intake:
    def __init__(self, app: App, bot: Bot, outage: Outage, stored: Callable[[], None]) -> None:
        self._app, self._bot, self._outage, self._stored = app, bot, outage, stored
        self.reachable = True

    def store(self, batch: list[dict[str, Any]]) -> None:
        stamp = int(self._app.clock().timestamp())
        inbox = self._app.store.inbox
        try:
            with self._app.store.transaction():
                for raw in batch:
                    body = json.dumps(raw, separators=(",", ":"))
                    inbox.add(self._bot.id, raw["update_id"], updates.lane_of(raw), body, stamp)
        except StorageFault:
            for raw in batch:
                self._outage.failed({updates.lane_of(raw): updates.text_of(raw)})
            raise
        self._stored()

    async def poll(self) -> None:
        """An offset confirms the last batch and is then dropped: ids may start anew, lower."""
        offset, failures = None, 0
        while True:
            try:
                batch = await self._fetch(offset)
            except Exception as error:
                failures, self.reachable = failures + 1, False
                await asyncio.sleep(_pause(error, failures))
                continue
            if failures:
                log.info("Telegram answers again")
            offset, failures, self.reachable = None, 0, True
            if batch:
                self.store(batch)
                offset = max(raw["update_id"] for raw in batch) + 1

    async def receive(self, request: web.Request, secret: str) -> web.Response:
        offered = request.headers.get(SECRET_HEADER, "").encode(errors="replace")
        if not hmac.compare_digest(offered, secret.encode()):
            return _refusal(403)
        if (request.content_length or 0) > MAX_BODY_BYTES:
            return _refusal(413)
        try:
            async with asyncio.timeout(30):
                raw = json.loads(await request.read())
        except (ValueError, RecursionError, TimeoutError):
            return _refusal(400)
        if not _is_update(raw):
            return _refusal(400)
        try:
            self.store([raw])
        except StorageFault as error:
            log.error("the database takes no writes: %s", error)
            return _refusal(503)
        return web.Response()

    async def _fetch(self, offset: int | None) -> list[dict[str, Any]]:
        fields = {"offset": offset, "timeout": POLL_SECONDS, "allowed_updates": updates.KINDS}
        answer = await self._bot.do_api_request(
            "getUpdates", fields, read_timeout=POLL_SECONDS + 10
        )
        batch = [raw for raw in answer if _is_update(raw)]
        if not isinstance(answer, list) or (answer and not batch):
            raise ValueError("not a list of updates")
        return batch


def _is_update(raw: object) -> bool:
    number = raw.get("update_id") if isinstance(raw, dict) else None
    return isinstance(number, int) and abs(number) < 2**62


def _refusal(status: int) -> web.Response:
    response = web.Response(status=status)
    response.force_close()
    return response


def _pause(error: Exception, failures: int) -> float:
    if isinstance(error, RetryAfter):
        return calls.seconds_to_wait(error)
    if isinstance(error, Conflict):
        log.error("another copy of the bot, or a webhook, is using this token")
    elif failures == 1 or failures % 30 == 0:
        log.warning("Telegram does not answer, retrying: %s", type(error).__name__)
    return back_off(failures, longest=10)
