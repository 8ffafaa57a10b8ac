"""Every test here also checks that the API refused nothing and that the logs gave nothing away."""

import asyncio
import io
import logging
from contextlib import closing, redirect_stderr

import aiohttp
import pytest

from bot import wiring
from bot.process import logs
from bot.telegram import outage
from bot.telegram.api import make_bot
from bot.telegram.service import serve
from tests.botapi import BotApi
from tests.e2e.process import PATIENCE, Installation, free_port


@pytest.fixture
async def api():
    async with BotApi() as api:
        yield api
    assert not api.rejected


@pytest.fixture
async def site(api, tmp_path):
    site = Installation(api, tmp_path)
    yield site
    await site.close()
    assert_discreet(api, "".join(process.output for process in site.processes))


@pytest.fixture
async def start(api, site, monkeypatch):
    """Starts the bot in this process, which is quicker and lets a test reach into it."""
    root, bots = logging.getLogger(), []
    monkeypatch.setattr(root, "handlers", [])
    monkeypatch.setattr(outage, "GRACE_SECONDS", 0.3)

    async def start(*, wait=True):
        for name, value in site.env.items():
            monkeypatch.setenv(name, value)
        bots.append(bot := InProcess())
        if wait:
            await api.until(lambda: "is running by" in bot.output or bot.task.done())
        return bot

    yield start
    for bot in bots:
        await bot.stop()
        assert_discreet(api, bot.output)
    logging.captureWarnings(False)


@pytest.fixture
async def bot(start):
    return await start()


@pytest.fixture
def health(site):
    """Waits for a report with the given status."""
    port = free_port()
    site.set(health_listen=port)

    async def once(status):
        async with asyncio.timeout(PATIENCE), aiohttp.ClientSession() as session:
            while True:
                async with session.get(f"http://127.0.0.1:{port}/health") as response:
                    if response.status == status:
                        return await response.json()
                await asyncio.sleep(0.05)

    return once


class InProcess:
    def __init__(self):
        self._log, self._stop = io.StringIO(), asyncio.Event()
        client, transport = make_bot(wiring.settings())
        with redirect_stderr(self._log):
            # Told of no secret, so that a token in a line shows instead of being masked.
            errors = logs.set_up()
        self.app = wiring.telegram_app()
        self.task = asyncio.create_task(serve(self.app, client, transport, errors, self._stop))

    @property
    def output(self):
        return self._log.getvalue()

    async def stop(self):
        self._stop.set()
        with closing(self.app.store):
            if not self.task.done():
                await asyncio.wait_for(self.task, PATIENCE)


def assert_discreet(api, log):
    said = {
        message.text
        for chat in api.chats.values()
        for message in chat.messages.values()
        if not message.raw["from"]["is_bot"] and len(message.text) > 6
    }
    assert [each for each in (api.token.partition(":")[2], *said) if each in log] == []
