"""Starting, stopping and killing the real command."""


async def test_a_restart_in_mid_conversation_goes_unnoticed(api, site):
    bot, jana = await site.start(), api.user(101)
    jana.say("1200 m3")
    question = await jana.next()
    assert await bot.stop() == 0

    jana.press(question, "GasNet")
    await site.start()
    assert "25 719,12" in " ".join((await jana.next()).text.split())
