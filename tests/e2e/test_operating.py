"""The operator's commands beside a running bot, and the daily sync."""

import asyncio
import sqlite3
from datetime import timedelta

import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer as Server

from bot import wiring
from bot.jobs.daily_sync import sync_if_due
from bot.prices import sync
from bot.store import Store
from tests.botapi.protocol import Upload
from tests.e2e.figures import CHEAPER, CHEAPEST, SHIPPED, answer, publish, sheet


@pytest.fixture
def command(site, plynobot, monkeypatch):
    """In a thread of this process, which is quicker, while the bot and the API go on."""

    async def run(*arguments):
        for name, value in site.env.items():
            monkeypatch.setenv(name, value)
        return await asyncio.to_thread(plynobot, *arguments)

    return run


def damage(path, start):
    data = path.read_bytes()
    path.write_bytes(data[:start] + b"\xab" * (len(data) - start))


async def test_doctor_passes_a_sound_installation_while_it_runs(bot, command):
    result = await command("doctor")
    assert result.code == 0, result.out
    assert "accepted for @plynobot" in result.out
    assert "whole and writable" in result.out


async def test_doctor_tries_a_self_hosted_servers_files(api, command, tmp_path):
    api.self_hosted = True
    assert "/setuserpic" in (await command("doctor")).out
    api.portrait = api.files.add("photo", Upload("", "image/jpeg", b"a portrait"))
    assert "PROBLEM token: customers' files cannot be fetched" in (await command("doctor")).out
    assert api.rejected.pop().status == 404
    api.local_folder = tmp_path
    assert "files can be fetched" in (await command("doctor")).out


async def test_doctor_names_an_old_sqlite_and_a_tesseract_without_czech(
    command, monkeypatch, tmp_path
):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    (tmp_path / "tesseract").write_text("#!/bin/sh\necho eng\n")
    (tmp_path / "tesseract").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    said = (await command("doctor")).out
    assert "needs SQLite 3.37 or newer, and this Python has 3.34.1" in said
    assert "who may write" not in said
    assert "add Czech to Tesseract" in said
    assert "SQLite 3.37" in (await command("chat")).err


@pytest.mark.parametrize("start_of_damage", [0, 20_000])
async def test_doctor_says_what_to_do_about_each_problem(
    api, site, command, monkeypatch, start_of_damage
):
    Store(site.db).close()
    damage(site.db, start_of_damage)
    site.env["TELEGRAM_BOT_TOKEN"] = "123456:mistyped"
    later = wiring.now() + timedelta(days=100)
    monkeypatch.setattr(wiring, "now", lambda: later)
    result = await command("doctor")
    assert result.code == 1
    for topic, advice in (("token", "@BotFather"), ("database", "restore"), ("prices", "tariffs")):
        lines = [line for line in result.out.splitlines() if line.startswith(f"PROBLEM {topic}")]
        assert advice in "".join(lines)
    assert "mistyped" not in result.out
    assert api.rejected.pop().status == 401


async def test_the_running_bot_takes_up_a_restored_backup(api, bot, site, command):
    jana = api.user(101)
    await answer(jana, "10 MWh")
    await publish(site)
    assert (await command("backup", "monday.db")).code == 0
    assert "already exists" in (await command("backup", "monday.db")).err
    await publish(site, 850)
    assert CHEAPEST in (await answer(jana, "10 MWh Brno")).words
    await answer(jana, "30 MWh")

    assert (await command("restore", "monday.db", "--yes")).code == 0
    assert CHEAPER in (await answer(jana, "GasNet")).words
    [kept] = site.folder.glob("*before-restore*.db")
    assert (await command("restore", kept, "--yes")).code == 0
    assert CHEAPEST in (await answer(jana)).words
    assert len(jana.received) == 5


async def test_a_backup_whose_publications_have_the_same_numbers(api, start, site, command):
    await publish(site)
    await command("backup", "other.db")
    site.db.unlink()
    await publish(site, 850)
    await start()
    assert CHEAPEST in (await answer(api.user(101))).words
    await command("restore", "other.db", "--yes")
    assert CHEAPER in (await answer(api.user(101))).words


@pytest.mark.parametrize("start_of_damage", [0, 20_000])
async def test_a_damaged_database_is_set_aside_and_a_damaged_backup_refused(
    api, site, start, command, start_of_damage
):
    bot, jana = await start(), api.user(101)
    await answer(jana, "10 MWh")
    await bot.stop()
    for name in ("good.db", "bad.db"):
        await command("backup", name)
    damage(site.folder / "bad.db", start_of_damage)
    damage(site.db, start_of_damage)
    damaged = site.db.read_bytes()

    assert (await command("backup", "third.db")).code == 1
    assert (await command("restore", "bad.db", "--yes")).code == 1
    lock = wiring.run_lock()
    assert "stop the bot" in (await command("restore", "good.db", "--yes")).err
    lock.release()
    assert (await command("restore", "good.db", "--yes")).code == 0
    assert [each.read_bytes() for each in site.folder.glob("*before-restore*.db")] == [damaged]
    await start()
    assert SHIPPED in (await answer(jana, "GasNet")).words


@pytest.fixture
async def source(api, site):
    """A sheet on loopback, and the agent who hears of its failures."""

    async def give(_):
        server.requests += 1
        return web.Response(text=server.sheet)

    application = web.Application()
    application.router.add_get("/prices.csv", give)
    async with Server(application) as server:
        server.sheet, server.requests = sheet(), 0
        server.agent = api.user(901, registered=True)
        site.set(sync_source=server.make_url("/prices.csv"))
        site.staff(901)
        yield server


async def test_the_daily_sync_publishes_and_agents_hear_of_a_failure(api, source, start):
    bot = await start()
    await api.until(lambda: "sync" in bot.output)
    assert CHEAPER in (await answer(api.user(101))).words
    await sync_if_due(bot.app)
    assert source.requests == 1

    source.sheet = "<html>Přihlaste se</html>"
    for hours in (25, 32):
        bot.app.clock = lambda hours=hours: wiring.now() + timedelta(hours=hours)
        await sync_if_due(bot.app)
    assert source.requests == 3
    assert "prices.csv" in (await source.agent.next()).text
    assert "901" in (await answer(source.agent, "/id")).text
    assert CHEAPER in (await answer(api.user(101))).words


async def test_agents_hear_of_a_sync_that_crashed(source, start, monkeypatch):
    monkeypatch.setattr(sync, "read_prices", lambda *_: 1 / 0)
    await start()
    assert "ZeroDivisionError" in (await source.agent.next()).text
