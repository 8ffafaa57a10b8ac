"""Receiving by webhook: the secret first, then the size, and 200 only once it is stored."""

import asyncio
import hashlib
import hmac
import json
import logging
from datetime import datetime
from urllib.parse import urlsplit

from aiohttp import web
from telegram import Bot

from bot.process.settings import Settings
from bot.store import StorageFault
from bot.telegram import updates
from bot.telegram.intake import Intake

log = logging.getLogger(__name__)

MAX_BODY_BYTES = 1024 * 1024
SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"
CHECK_EVERY = 60.0


class Webhook:
    def __init__(self, url: str, settings: Settings, bot: Bot, intake: Intake) -> None:
        self._url, self._bot, self._intake = url, bot, intake
        # Derived from the token unless one is set, so that it is the same after a restart.
        self._secret = (
            settings.webhook_secret.get_secret_value()
            if settings.webhook_secret
            else hashlib.sha256(f"webhook {bot.token}".encode()).hexdigest()
        )
        self._failed_at: datetime | None = None
        self.route = web.post(urlsplit(url).path or "/", self._receive)

    async def register(self) -> None:
        await self._bot.set_webhook(
            self._url, secret_token=self._secret, allowed_updates=updates.KINDS
        )

    async def keep_checking(self) -> None:
        """Ask Telegram regularly whether the webhook works; a broken one is only silent."""
        while True:
            await asyncio.sleep(CHECK_EVERY)
            trouble = await self._trouble()
            if trouble and self._intake.reachable:
                log.error("no updates can come: %s", trouble)
            self._intake.reachable = trouble is None

    async def _trouble(self) -> str | None:
        try:
            info = await self._bot.get_webhook_info()
        except Exception as error:
            return f"Telegram does not answer ({type(error).__name__})"
        if info.url != self._url:
            return "another copy of the bot changed the webhook; stop it and restart this one"
        failed_before, self._failed_at = self._failed_at, info.last_error_date
        if info.pending_update_count and self._failed_at != failed_before:
            return f"Telegram cannot deliver to the webhook ({info.last_error_message})"
        return None

    async def _receive(self, request: web.Request) -> web.Response:
        offered = request.headers.get(SECRET_HEADER, "").encode(errors="replace")
        if not hmac.compare_digest(offered, self._secret.encode()):
            return _refusal(403)
        if (request.content_length or 0) > MAX_BODY_BYTES:
            return _refusal(413)
        try:
            async with asyncio.timeout(30):
                raw = json.loads(await request.read())
        except (ValueError, RecursionError, TimeoutError):
            return _refusal(400)
        if not updates.is_update(raw):
            return _refusal(400)
        try:
            self._intake.store([raw])
        except StorageFault:
            return _refusal(503)
        return web.Response()


def _refusal(status: int) -> web.Response:
    response = web.Response(status=status)
    response.force_close()
    return response
