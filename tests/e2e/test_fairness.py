"""Nobody waits for a neighbour. Order is checked here, and time by `benchmarks/flood.py`."""

import sqlite3
import time
from contextlib import closing

from bot import app
from bot.telegram.intake import POLL_LIMIT
from bot.views import pages
from tests.e2e.figures import ASK, SHIPPED, answer

DANGER = "cítím plyn"


async def test_others_are_answered_between_the_slow_turns_of_three_chats(api, bot, monkeypatch):
    respond, slow_turns = app.respond, []

    def slowly(turn, event):
        if event.chat < 100:
            slow_turns.append(event.chat)
            time.sleep(0.3)
        respond(turn, event)

    await answer(api.user(100))
    monkeypatch.setattr(app, "respond", slowly)
    for chat in (1, 2, 3) * 10:
        api.user(chat).say("/id")
    await api.until(lambda: len(slow_turns) >= 3)
    for chat, text, expected in ((101, ASK, SHIPPED), (102, DANGER, "1239"), (3, DANGER, "1239")):
        user, before = api.user(chat), len(slow_turns)
        user.say(text)
        while expected not in (await user.next()).words:
            assert chat == 3, "only a flooder has other replies coming"
        assert len(slow_turns) - before <= 2
    monkeypatch.setattr(app, "respond", respond)


async def test_in_an_outage_an_emergency_passes_the_apologies(api, bot, site):
    with closing(sqlite3.connect(site.db)) as other:
        other.execute("BEGIN IMMEDIATE")
        for chat in range(1, POLL_LIMIT):
            api.user(chat).say("/id")
        await api.wait_sent(1)
        assert "1239" in (await answer(api.user(500), DANGER)).text
        assert api.sent < POLL_LIMIT / 2


async def test_an_outage_that_hides_new_updates_says_so_and_loses_none(api, site, health, start):
    bot, jana, petr = await start(), api.user(101), api.user(102)
    assert (await health(200))["emergencies"]
    with closing(sqlite3.connect(site.db)) as other:
        other.execute("BEGIN IMMEDIATE")
        assert (await answer(jana, "/id")).html == pages.DELAYED.html
        assert (await health(503))["emergencies"]
        for chat in range(200, 200 + POLL_LIMIT):
            api.user(chat).say("/id")
        petr.say(DANGER)
        await api.until(lambda: "EMERGENCY among them gets no answer" in bot.output)
        assert not (await health(503))["emergencies"]
    assert "1239" in (await petr.next()).text
    chats = [api.user(chat) for chat in range(200, 200 + POLL_LIMIT)]
    await api.until(lambda: all(any(str(c.id) in m.text for m in c.received) for c in chats))
    assert (await health(200))["emergencies"]
    assert bot.output.count("EMERGENCY") == 1
