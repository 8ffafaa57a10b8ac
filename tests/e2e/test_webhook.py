"""The two routes that the bot serves: the webhook and the health report."""

import asyncio
import sqlite3
from contextlib import closing
from urllib.parse import urlsplit

import aiohttp
import pytest

from bot.process.errors import OperatorError
from bot.telegram import webhook
from bot.views import pages
from tests.botapi.webhook import SECRET_HEADER
from tests.e2e.figures import ASK, SHIPPED, answer
from tests.e2e.process import PATIENCE


async def post(url, secret, body):
    async with (
        aiohttp.ClientSession() as session,
        session.post(url, data=body, headers={SECRET_HEADER: secret}) as response,
    ):
        return response.status


async def status_without_body(url, secret, header, start=b""):
    """The status that comes while the announced body has not been sent, or not all of it."""
    address = urlsplit(url)
    reader, writer = await asyncio.open_connection(address.hostname, address.port)
    lines = (f"POST {address.path} HTTP/1.1", "Host: bot", f"{SECRET_HEADER}: {secret}", header)
    with closing(writer):
        writer.write("\r\n".join((*lines, "", "")).encode() + start)
        return int((await asyncio.wait_for(reader.readline(), PATIENCE)).split()[1])


async def test_a_conversation_by_webhook_and_back_to_polling(api, site, start):
    site.use_webhook()
    bot, jana = await start(), api.user(101)
    question = await answer(jana, "10 MWh")
    assert api.calls["getUpdates"] == 0
    await bot.stop()

    jana.press(question, "GasNet")
    site.set(webhook_url="")
    await start()
    assert SHIPPED in (await jana.next()).words


async def test_the_secret_and_the_size_are_checked_before_the_body(api, site, start):
    url = site.use_webhook()
    await start()
    secret, too_long = api.webhook.secret, webhook.MAX_BODY_BYTES + 1
    assert await status_without_body(url, "wrong", "Content-Length: 100") == 403
    assert await status_without_body(url, secret, f"Content-Length: {too_long}") == 413
    chunk = f"{too_long:x}\r\n".encode() + b" " * too_long
    assert await status_without_body(url, secret, "Transfer-Encoding: chunked", chunk) == 413
    assert await post(url, "", b'{"update_id": 1}') == 403
    for rubbish in (b"", b"\xff", b"[]", b'{"update_id": "1"}', b"[" * 100_000):
        assert await post(url, secret, rubbish) == 400
    assert site.count("inbox") == 0


async def test_200_comes_only_once_the_update_is_stored(api, site, start, health):
    url = site.use_webhook()
    await start()
    jana = api.user(101)
    with closing(sqlite3.connect(site.db)) as other:
        other.execute("BEGIN IMMEDIATE")
        assert await post(url, api.webhook.secret, b'{"update_id": 1}') == 503
        assert (await answer(jana)).html == pages.DELAYED.html
        assert api.pending == 1
        assert not (await health(503))["database"]
    assert SHIPPED in (await jana.next()).words
    assert await post(url, api.webhook.secret, b'{"update_id": 1}') == 200
    assert site.count("inbox WHERE update_id = 1") == 1
    await health(200)


async def test_a_webhook_that_gets_nothing_is_noticed(api, site, start, health, monkeypatch):
    monkeypatch.setattr(webhook, "CHECK_EVERY", 0.2)
    site.use_webhook()
    api.webhook_target = f"http://127.0.0.1:{site.env['PLYNOBOT_WEBHOOK_LISTEN']}/elsewhere"
    bot = await start()
    api.user(101).say(ASK)
    assert "404" in (await health(503))["recent_errors"][0]["message"]

    api.revoke_token()
    with pytest.raises(OperatorError, match="rejected"):
        await asyncio.wait_for(bot.task, PATIENCE)
    api.rejected.clear()


async def test_health_reports_queues_errors_and_the_age_of_prices(api, start, health):
    await start()
    sending = api.faults.hold("sendMessage")
    api.user(101).say(ASK)
    await api.until(lambda: sending.waiting)
    report = await health(200)
    assert report["queues"] == {"inbox": 0, "replies": 1, "alerts": 0}
    assert report["prices"]["age_days"] == 30
    assert report["recent_errors"] == []
    sending.open()

    api.outage()
    report = await health(503)
    assert (report["telegram"], report["database"]) == (False, True)
    assert report["recent_errors"]
    assert api.token not in str(report)
    api.restore()
    await health(200)
