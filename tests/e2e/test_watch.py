"""Price alerts, from a publication in another process to the customer's chat."""

import signal
from collections import Counter

from bot.telegram.sender import ALERTS_IN_FLIGHT
from tests.e2e.figures import ASK, CHEAPER, SAVING, SHIPPED, answer, publish


async def watchers(api, numbers, household=ASK):
    users = [api.user(number) for number in numbers]
    for user in users:
        user.say(household)
        user.say("/hlidat")
    for user in users:
        await user.next()
        await user.next()
    return users


def is_alert(message):
    return CHEAPER in message.words and SAVING in message.words


async def test_only_the_affected_are_told_and_a_403_unsubscribes(api, bot, site):
    jana, leaver, blocker, deleted = await watchers(api, range(101, 105))
    [elsewhere] = await watchers(api, [105], "10 MWh Praha")
    onlooker = api.user(106)
    await answer(onlooker)
    await answer(leaver, "/nehlidat")
    blocker.block()
    deleted.chat.blocked = True

    await publish(site)
    alert = await jana.next()
    assert is_alert(alert)
    assert SHIPPED in alert.words
    await api.until(lambda: api.rejected and not site.count("outbox"))
    assert api.rejected.pop().status == 403
    assert site.query("SELECT chat FROM watches") == [(101,), (105,)]
    assert not [m for user in (jana, leaver, elsewhere, onlooker) for m in user.unread()]

    jana.press(alert, "Rozpis")
    assert "10 MWh × 900,00" in (await jana.next()).words


async def test_a_kill_in_mid_broadcast_misses_nobody(api, site):
    bot, told = await site.start(), Counter()
    users = await watchers(api, range(101, 221))

    def kill_at_the_fortieth(message):
        told[message.chat_id] += is_alert(message)
        if told.total() == 40:
            bot.signal(signal.SIGKILL)

    api.on_message = kill_at_the_fortieth
    await publish(site)
    await bot.wait()
    assert told.total() < len(users)
    await site.start()
    await api.until(lambda: len(told) == len(users) and not site.count("outbox"))
    assert min(told.values()) == 1
    assert told.total() - len(users) <= 16


async def test_a_reply_overtakes_a_broadcast(api, site, start):
    bot = await start()
    users = await watchers(api, range(101, 221))
    stalled = api.faults.hold("sendMessage", times=ALERTS_IN_FLIGHT)
    await publish(site)
    await api.until(lambda: stalled.waiting == ALERTS_IN_FLIGHT)
    assert CHEAPER in (await answer(api.user(300))).words
    assert not any(user.unread() for user in users)
    stalled.open()
    await bot.stop()

    # Now it is the rate that binds: the rest of the broadcast would take a minute.
    site.set(messages_per_second=2)
    sent = api.sent
    await start()
    await api.wait_sent(sent + 2)
    await answer(api.user(301))
    assert site.count("outbox WHERE body IS NULL") > 50


async def test_an_alert_that_fails_is_retried_and_one_that_cannot_be_worded_stops_no_other(
    api, bot, site, monkeypatch
):
    cursed, throttled, unlucky = await watchers(api, range(101, 104))
    compose = bot.app.alerting.compose
    monkeypatch.setattr(
        bot.app.alerting,
        "compose",
        lambda services, chat: compose(services, chat) if chat > 101 else [][0],
    )
    api.faults.throttle("sendMessage", chat=throttled.id)
    api.faults.fail("sendMessage", chat=unlucky.id)
    await publish(site)
    assert is_alert(await throttled.next())
    assert is_alert(await unlucky.next())
    assert not cursed.unread()
    assert "IndexError" in bot.output
