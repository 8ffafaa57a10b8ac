"""Nothing leaves a customer without an answer, least of all in an emergency."""

from math import inf

import pytest

from bot.telegram import retries, scheduler
from bot.views import pages
from tests.e2e.figures import ASK, SHIPPED, answer
from tests.tariffs.documents.composing import BILL

DANGER = "cítím plyn"


@pytest.fixture
def hurried(monkeypatch):
    monkeypatch.setattr(retries, "back_off", lambda _: 0.05)


@pytest.mark.parametrize("status", [500, 502])
async def test_a_message_that_always_fails_is_passed_and_then_given_up(api, bot, hurried, status):
    api.faults.fail("sendMessage", inf, status=status, saying="Kalkulace")
    jana = api.user(101)
    jana.say(ASK)
    assert "101" in (await answer(jana, "/id")).text
    assert (await jana.next()).html == pages.APOLOGY.html
    await api.until(lambda: bot.app.store.outbox.depth(bot.app.channel) == (0, 0))


async def test_health_shows_a_stuck_message(api, start, health, hurried, monkeypatch):
    monkeypatch.setattr(retries, "BLOCKED_AFTER_SECONDS", 0.3)
    await start()
    api.faults.fail("sendMessage", inf, status=500)
    jana = api.user(101)
    await health(200)
    jana.say(ASK)
    assert (await health(503))["stuck"] == 1
    api.faults.clear()
    assert SHIPPED in (await jana.next()).words
    assert (await health(200))["stuck"] == 0


async def test_a_message_deleted_at_once_is_not_sent_again(api, bot):
    api.faults.delete_at_once("sendMessage")
    jana = api.user(101)
    assert SHIPPED in (await answer(jana)).words
    assert "101" in (await answer(jana, "/id")).text


async def test_the_alarm_passes_a_message_that_hangs(api, bot):
    sending, jana = api.faults.hold("sendMessage"), api.user(101)
    jana.say(ASK)
    await api.until(lambda: sending.waiting)
    assert "1239" in (await answer(jana, DANGER)).text
    sending.open()
    assert SHIPPED in (await jana.next()).words


async def test_the_alarm_passes_our_own_flood_limit(api, bot):
    jana, flood = api.user(101), 3 * scheduler.FLOOD_BURST
    for _ in range(flood):
        jana.say("/id")
    jana.say(DANGER)
    await api.until(lambda: any("1239" in message.text for message in jana.received))
    assert len(jana.received) < flood


async def test_the_alarm_passes_a_file_being_read_which_shows_activity(api, bot):
    download, jana = api.faults.hold("download"), api.user(101)
    jana.send_document(BILL.encode(), name="faktura.txt")
    await api.until(lambda: download.waiting and "typing" in jana.chat.actions)
    assert "1239" in (await answer(jana, DANGER)).text
    download.open()
    assert "11 750 kWh" in (await jana.next()).words
