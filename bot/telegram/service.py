"""The running bot: starts the parts, keeps them alive, and stops them in order."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from contextlib import AsyncExitStack, suppress
from functools import partial
from math import inf

from aiohttp import web
from telegram import Bot
from telegram.error import BadRequest, InvalidToken

from bot.app import App
from bot.jobs.daily_sync import sync_when_due
from bot.jobs.price_warnings import warn_in_time
from bot.process.errors import OperatorError
from bot.process.logs import RecentErrors
from bot.telegram import calls, health
from bot.telegram.api import REJECTED, Transport
from bot.telegram.intake import Intake
from bot.telegram.outage import DatabaseOutage, is_temporary
from bot.telegram.sender import Sender
from bot.telegram.turns import Turns
from bot.telegram.webhook import MAX_BODY_BYTES, Webhook

log = logging.getLogger(__name__)

FINISH_SECONDS = 8
Work = Callable[[], Awaitable[object]]


async def serve(
    app: App, bot: Bot, transport: Transport, errors: RecentErrors, stop: asyncio.Event
) -> None:
    """Run the bot until `stop` is set. Raises OperatorError for what only the operator can fix."""
    service = Service(app, bot, errors)
    async with transport:
        running = asyncio.create_task(service.run())
        ends = [asyncio.create_task(event.wait()) for event in (stop, transport.revoked)]
        await asyncio.wait([running, *ends], return_when=asyncio.FIRST_COMPLETED)
        if stop.is_set():
            log.info("stopping")
        for task in (running, *ends):
            task.cancel()
        with suppress(asyncio.CancelledError):
            await running
        await service.finish(0 if transport.revoked.is_set() else FINISH_SECONDS)
    if transport.revoked.is_set():
        raise OperatorError(REJECTED)
    log.info("stopped")


class Service:
    def __init__(self, app: App, bot: Bot, errors: RecentErrors) -> None:
        self._app, self._bot, self._errors = app, bot, errors
        self._outage = DatabaseOutage(bot)
        self._sender = Sender(app, bot, lambda: self._intake.reachable)
        self._turns = Turns(app, bot, self._sender, self._outage)
        self._intake: Intake = Intake(app, bot, self._outage, self._turns.wake.set)
        self._connected = False

    async def run(self) -> None:
        settings = self._app.settings
        async with AsyncExitStack() as servers:
            if settings.health_listen:
                await self._serve_health(servers, settings.health_listen)
            await _retry("reaching Telegram", self._bot.initialize)
            self._connected = True
            parts: list[Work] = [self._turns.run, self._sender.run, self._outage.run, self._chores]
            if settings.webhook_url:
                parts.append(await self._serve_webhook(servers, settings.webhook_url))
            else:
                await _retry("removing the webhook", self._bot.delete_webhook)
                parts.append(self._intake.poll)
            parts.append(partial(warn_in_time, self._app))
            if settings.sync_source:
                parts.append(partial(sync_when_due, self._app))
            log.info(
                "@%s is running by %s",
                self._bot.username,
                "webhook" if settings.webhook_url else "polling",
            )
            async with asyncio.TaskGroup() as group:
                for part in parts:
                    group.create_task(_restart_on_error(part))
                menus = partial(
                    calls.set_menus,
                    self._bot,
                    self._app.agents,
                    self._app.price_editors,
                    self._app.has_support,
                )
                group.create_task(_set_or_warn("setting the command menu", menus))
                descriptions = partial(calls.set_descriptions, self._bot)
                group.create_task(_set_or_warn("setting the description", descriptions))

    async def finish(self, seconds: float) -> None:
        if self._connected:
            await self._turns.finish(seconds)
            await self._sender.drain(seconds)

    async def _chores(self) -> None:
        while True:
            for _ in self._app.chores():
                # Long enough for a waiting update to pass every stage before the next step.
                await asyncio.sleep(0.001)
            self._sender.wake.set()
            await asyncio.sleep(1)

    async def _serve_health(self, servers: AsyncExitStack, address: tuple[str, int]) -> None:
        async def answer(_: web.Request) -> web.Response:
            retries, now = self._sender.retries, asyncio.get_running_loop().time()
            telegram = self._connected and self._intake.reachable and not retries.blocked(now)
            report = health.report(
                self._app,
                self._errors,
                telegram=telegram,
                database=not self._outage.ongoing,
                emergencies=telegram and self._outage.sees_new_updates,
                stuck=retries.stuck(now),
            )
            return web.json_response(report, status=200 if report["ok"] else 503)

        try:
            await _listen(servers, address, web.get("/health", answer))
        except OperatorError as error:
            log.warning("no health route: %s; set PLYNOBOT_HEALTH_LISTEN", error)

    async def _serve_webhook(self, servers: AsyncExitStack, url: str) -> Work:
        settings = self._app.settings
        if settings.webhook_listen is None:
            raise OperatorError("PLYNOBOT_WEBHOOK_LISTEN cannot be off while a webhook is set")
        webhook = Webhook(url, settings, self._bot, self._intake)
        await _listen(servers, settings.webhook_listen, webhook.route)
        await _retry("setting the webhook", webhook.register)
        return webhook.keep_checking


async def _listen(servers: AsyncExitStack, address: tuple[str, int], route: web.RouteDef) -> None:
    application = web.Application(client_max_size=MAX_BODY_BYTES)
    application.add_routes([route])
    runner = web.AppRunner(application, access_log=None, shutdown_timeout=2, lingering_time=0)
    await runner.setup()
    servers.push_async_callback(runner.cleanup)
    try:
        await web.TCPSite(runner, *address).start()
    except OSError as error:
        raise OperatorError(
            f"cannot listen on {address[0]}:{address[1]} ({error.strerror})"
        ) from None


async def _set_or_warn(what: str, work: Work) -> None:
    """For settings that the bot can run without."""
    try:
        await _retry(what, work)
    except OperatorError as error:
        log.warning("%s", error)


async def _retry(what: str, work: Work) -> None:
    """Repeat a call until it succeeds. Raises OperatorError if Telegram refuses it."""
    failures = 0
    while True:
        try:
            await work()
        except InvalidToken:
            raise OperatorError(f"{REJECTED}, or check TELEGRAM_API_URL") from None
        except BadRequest as error:
            raise OperatorError(f"{what} was refused: {error.message}") from None
        except Exception as error:
            failures += 1
            if failures == 1 or failures % 30 == 0:
                log.warning("%s failed, retrying: %s", what, type(error).__name__)
            await asyncio.sleep(calls.pause_after(error, failures))
        else:
            return


async def _restart_on_error(work: Work) -> None:
    """Run a part of the bot for ever. Its state is in the database, so a restart loses nothing."""
    logged_at = -inf
    while True:
        try:
            await work()
        except Exception as error:
            now = asyncio.get_running_loop().time()
            if now - logged_at > 30:
                logged_at = now
                if is_temporary(error) or isinstance(error, OperatorError):
                    log.error("cannot use the database, retrying: %s", error)
                else:
                    log.exception("a part of the bot failed and starts again")
            await asyncio.sleep(0.5)
