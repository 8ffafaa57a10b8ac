"""Bad updates, faults of our own, and a Telegram or a database that misbehaves."""

import asyncio
import sqlite3
from contextlib import closing

import pytest

from bot import app
from bot.cli.run import CRASHED
from bot.telegram import pacing, scheduler, turns
from bot.views import pages
from tests.botapi.limits import Limits
from tests.e2e.figures import ASK, SHIPPED, answer
from tests.e2e.process import ROOT


async def test_update_ids_may_start_anew_lower(api, bot):
    jana = api.user(101)
    await answer(jana, "/start")
    await api.until(lambda: not api.pending)
    api.updates.next_id = 7
    assert SHIPPED in (await answer(jana)).words
    assert "101" in (await answer(jana, "/id")).text


async def test_a_repeated_update_is_applied_once(api, bot, site):
    jana = api.user(101)
    number, message = api.updates.next_id, jana.say(ASK)
    await jana.next()
    await api.until(lambda: not api.pending)
    api.push_raw({"update_id": number, "message": message.raw})
    assert "101" in (await answer(jana, "/id")).text
    assert site.count("quotes") == 1


async def test_an_unparsable_update_gets_an_apology_and_blocks_nothing(api, bot):
    jana = api.user(101, registered=True)
    for broken in ({"message": 5}, {"callback_query": {"from": []}}, {"novelty": {}}):
        api.push_raw(broken)
    api.push_raw({"message": {"chat": jana.chat.raw, "date": "tajná slova", "text": "tajná slova"}})
    jana.send({"text": "10 MWh \ud83d GasNet"})
    assert (await jana.next()).html == pages.APOLOGY.html
    assert SHIPPED in (await jana.next()).words
    assert "tajná" not in bot.output


@pytest.mark.parametrize("kind", [ValueError, sqlite3.OperationalError])
async def test_a_raising_handler_is_undone_apologised_for_and_blocks_nothing(
    api, bot, site, monkeypatch, kind
):
    respond = app.respond

    def faulty(turn, event):
        respond(turn, event)
        if "30 MWh" in event.text:
            error = kind(event.text, api.token)
            error.sqlite_errorname = "SQLITE_ERROR"
            raise error

    monkeypatch.setattr(app, "respond", faulty)
    jana, petr = api.user(101), api.user(102)
    jana.say("30 MWh Praha")
    petr.say(ASK)
    jana.say(ASK)
    assert (await jana.next()).html == pages.APOLOGY.html
    assert SHIPPED in (await jana.next()).words
    assert SHIPPED in (await petr.next()).words
    assert site.count("quotes") == 2
    assert kind.__name__ in bot.output


@pytest.mark.parametrize("step", ["wants_read", "outgoing", "painter", "delivered"])
async def test_a_fault_in_any_other_step_blocks_nothing(api, bot, monkeypatch, step):
    jana = api.user(101)
    quote = await answer(jana)
    await api.until(lambda: bot.app.store.outbox.depth(bot.app.channel) == (0, 0))

    def faulty(*_):
        raise ValueError(ASK)

    with monkeypatch.context() as patch:
        patch.setattr(bot.app, step, faulty)
        if step == "painter":
            jana.press(quote, "Graf")
        else:
            jana.send_document(b"", size=10**8)
        apologised = (await jana.next()).html == pages.APOLOGY.html
        await api.until(lambda: "ValueError" in bot.output)
    assert apologised == (step != "delivered")
    if step == "painter":
        assert SHIPPED in (await jana.next()).words
    assert "101" in (await answer(jana, "/id")).text


async def test_a_message_that_telegram_refuses_becomes_an_apology(api, bot):
    api.faults.fail("sendMessage", status=400, description=f"Bad Request: cannot parse {ASK}")
    assert (await answer(api.user(101))).html == pages.APOLOGY.html


@pytest.mark.parametrize(
    "trouble",
    [
        lambda faults, method: faults.fail(method, status=502),
        lambda faults, method: faults.throttle(method),
        lambda faults, method: faults.rubbish(method),
        lambda faults, method: faults.rubbish(method, body=b'{"ok": true, "result": "text"}'),
        lambda faults, method: faults.rubbish(method, status=401),
        lambda faults, method: faults.rubbish(method, status=302),
    ],
    ids=["5xx", "429", "not JSON", "wrong JSON", "a proxy's 401", "a redirect"],
)
async def test_passing_trouble_loses_nothing_and_keeps_order(api, start, trouble):
    for method in ("getUpdates", "sendMessage"):
        trouble(api.faults, method)
    jana = api.user(101)
    jana.say(ASK)
    jana.say("/id")
    await start()
    assert SHIPPED in (await jana.next()).words
    assert "101" in (await jana.next()).text
    assert not api.faults.waiting


async def test_a_long_wait_for_one_chat_holds_up_no_other(api, bot):
    api.faults.throttle("sendMessage", retry_after=3600, chat=101)
    api.user(101).say(ASK)
    await api.until(lambda: "asks to wait" in bot.output)
    assert SHIPPED in (await answer(api.user(102))).words
    assert api.sent == 1


async def test_an_outage_at_the_start_and_one_later(api, start):
    jana = api.user(101)
    api.outage()
    bot = await start(wait=False)
    jana.say("10 MWh")
    await api.until(lambda: "retrying" in bot.output)
    api.restore()
    question = await jana.next()

    await api.until(lambda: api.updates.polling)
    api.outage()
    jana.press(question, "GasNet")
    await api.until(lambda: "does not answer" in bot.output)
    api.restore()
    assert SHIPPED in (await jana.next()).words


async def test_a_server_that_holds_no_poll_is_not_asked_in_a_hot_loop(api, start):
    api.faults.rubbish("getUpdates", times=10**6, body=b'{"ok": true, "result": []}')
    began = asyncio.get_running_loop().time()
    await start()
    await api.until(lambda: api.calls["getUpdates"] >= 4)
    assert asyncio.get_running_loop().time() - began > 0.7


async def test_a_locked_database_gives_one_apology_and_then_the_answer(api, bot, site):
    jana, petr = api.user(101), api.user(102)
    with closing(sqlite3.connect(site.db)) as other:
        other.execute("BEGIN IMMEDIATE")
        jana.say(ASK)
        petr.say("cítím plyn")
        assert "1239" in (await petr.next()).text
        assert (await jana.next()).html == pages.DELAYED.html
        polls = api.calls["getUpdates"]
        await api.until(lambda: api.calls["getUpdates"] > polls + 1)
        assert api.pending == 2
    assert SHIPPED in (await jana.next()).words
    assert "locked" in bot.output


async def test_turns_that_meet_a_full_disk_wait_however_long_it_lasts(
    api, site, start, monkeypatch
):
    """The update is left over from an earlier run, where tries are counted against it."""
    jana = api.user(101)
    with monkeypatch.context() as patch:
        patch.setattr(turns.Turns, "step", lambda _: float("inf"))
        bot = await start()
        jana.say(ASK)
        jana.say("cítím plyn")
        await api.until(lambda: not api.pending)
        await bot.stop()

    monkeypatch.setattr(turns, "GIVE_UP_AFTER", 1)
    # So that the emergency is found before the quote is tried, however slow the machine.
    monkeypatch.setattr(turns, "SCREENING_SECONDS", 60)
    monkeypatch.setattr(pacing, "SPARE_SECONDS", 60)
    bot = await start(wait=False)
    db = bot.app.store.db
    db.execute(
        "CREATE TEMP TRIGGER fill AFTER INSERT ON quotes"
        " BEGIN INSERT INTO marks VALUES (hex(random()), hex(zeroblob(99999))); END"
    )
    db.execute("PRAGMA max_page_count = 1")
    assert "1239" in (await jana.next()).text
    assert (await jana.next()).html == pages.DELAYED.html
    db.execute("PRAGMA max_page_count = 1000000")
    await api.until(lambda: any(SHIPPED in message.words for message in jana.received))
    assert "full" in bot.output


async def test_an_update_that_was_in_hand_at_every_crash_is_given_up(api, site, start, monkeypatch):
    jana = api.user(101)
    with monkeypatch.context() as patch:
        patch.setattr(turns.Turns, "step", lambda _: float("inf"))
        bot = await start()
        jana.say("30 MWh Praha")
        await api.until(lambda: not api.pending)
        await bot.stop()
    site.query("UPDATE inbox SET attempts = ?", turns.GIVE_UP_AFTER)
    await start()
    assert (await jana.next()).html == pages.APOLOGY.html
    assert SHIPPED in (await answer(jana)).words


def test_the_service_unit_outlasts_crashes_but_not_the_operators_errors():
    unit = (ROOT / "deploy" / "plynobot.service").read_text(encoding="utf-8").splitlines()
    assert {"StartLimitIntervalSec=0", "Restart=on-failure"} <= set(unit)
    assert "RestartPreventExitStatus=1" in unit
    assert f"RestartPreventExitStatus={CRASHED}" not in unit


async def test_a_flooding_chat_is_told_once_and_delays_nobody(api, bot):
    flooder, petr = api.user(101), api.user(102)
    for _ in range(300):
        flooder.say("/id")
    assert SHIPPED in (await answer(petr)).words
    await api.until(lambda: len(flooder.received) >= scheduler.FLOOD_BURST + 3)
    assert len(flooder.received) < 150
    assert [message.html for message in flooder.received].count(pages.SLOWED.html) == 1


async def test_the_default_rate_never_trips_telegrams_limits(api, site, start):
    api.limits = Limits()
    site.set(messages_per_second="")
    # Messages that are held up on their way then arrive in a bunch with the next ones.
    api.faults.slow("sendMessage", times=16, seconds=0.9)
    for number in range(101, 171):
        api.user(number).say("/id")
    for _ in range(6):
        api.user(100).say("/id")
    await start()
    await api.wait_sent(76)
    assert api.calls["sendMessage"] == 76
