"""Starting, stopping and killing the real command."""

import resource
import signal
import sqlite3
from contextlib import closing

import pytest

from bot.store import Store
from bot.views import pages
from tests.e2e.figures import ASK, SHIPPED, answer
from tests.tariffs.documents.composing import BILL


def one_line(process):
    assert process.code == 1
    [line] = process.output.splitlines()
    return line


async def test_a_kill_in_mid_conversation_goes_unnoticed_and_a_second_copy_is_refused(api, site):
    bot, jana = await site.start(), api.user(101)
    question = await answer(jana, "10 MWh")
    assert "already running" in one_line(await site.command("run"))
    await api.until(lambda: not site.count("outbox"))
    await bot.kill()

    jana.press(question, "GasNet")
    await site.start()
    assert SHIPPED in (await jana.next()).words


async def test_sigterm_finishes_the_turns_in_hand(api, site):
    bot, jana, petr = await site.start(), api.user(101), api.user(102)
    download, sending = api.faults.hold("download"), api.faults.hold("sendMessage", chat=102)
    jana.send_document(BILL.encode(), name="faktura.txt")
    petr.say(ASK)
    petr.say("/id")
    await api.until(lambda: download.waiting and sending.waiting)
    bot.signal(signal.SIGTERM)
    await bot.says("stopping")
    download.open()
    sending.open()
    assert await bot.wait() == 0
    assert (len(jana.received), len(petr.received)) == (1, 2)
    assert site.count("outbox") == site.count("inbox WHERE body IS NOT NULL") == 0


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="needs Linux's prlimit")
async def test_a_full_disk_gives_an_apology_and_then_a_revoked_token_stops_it(api, site):
    bot, jana = await site.start(), api.user(101)
    limits = resource.prlimit(bot.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(bot.pid, resource.RLIMIT_FSIZE, (0, limits[1]))
    assert (await answer(jana)).html == pages.DELAYED.html
    resource.prlimit(bot.pid, resource.RLIMIT_FSIZE, limits)
    assert SHIPPED in (await jana.next()).words
    assert site.query("PRAGMA integrity_check") == [("ok",)]

    api.revoke_token()
    assert await bot.wait() == 1
    assert "rejected TELEGRAM_BOT_TOKEN" in bot.output.splitlines()[-1]
    assert {rejection.status for rejection in api.rejected} == {401}
    api.rejected.clear()


async def test_a_rejected_token_is_one_line(api, site):
    site.env["TELEGRAM_BOT_TOKEN"] = "123456:mistyped"
    line = one_line(await site.command("run"))
    assert "rejected TELEGRAM_BOT_TOKEN" in line
    assert "mistyped" not in line
    assert api.rejected.pop().status == 401


@pytest.mark.parametrize("token", ["", "123456:with a space"])
def test_a_missing_or_malformed_token_is_one_line(plynobot, monkeypatch, token):
    monkeypatch.setenv("TELEGRAM_BOT_TOKEN", token)
    result = plynobot("run")
    [line] = result.err.splitlines()
    assert (result.code, result.out) == (1, "")
    assert "TELEGRAM_BOT_TOKEN" in line
    assert "space" not in line


async def test_a_database_from_a_newer_release_is_refused_untouched(api, site):
    Store(site.db).close()
    with closing(sqlite3.connect(site.db)) as db, db:
        db.execute(
            "INSERT INTO _sqlite_migrations (migration_set, name, applied_at)"
            " VALUES ('plynobot', 'm999_future', '2030-01-01')"
        )
    before = site.db.read_bytes()
    assert "newer release" in one_line(await site.command("run"))
    assert site.db.read_bytes() == before
    assert not api.calls
