"""Customers and agents talking through the bot."""

from math import inf

import pytest

from tests.e2e.figures import answer

MARKUP = "<b>tučně</b> & <a href='x'> &amp;"
LONGEST = "<&>😀žáb" * 512


@pytest.fixture
def agents(api, site):
    site.staff("901,902")
    site.set(operator_contact="plyn@example.org")
    return api.user(901, name="Alena", registered=True), api.user(902, registered=True)


async def upon(user, words):
    """The next message that has these words."""
    while words not in (message := await user.next()).text:
        pass
    return message


def heard(user, mark):
    return [line for m in user.received for line in m.text.splitlines() if line.startswith(mark)]


async def test_two_customers_and_two_agents_across_a_restart(api, site, agents):
    (alena, boris), jana, petr = agents, api.user(101), api.user(102)
    bot = await site.start()
    jana.say("/podpora jana-0")
    petr.say("/podpora petr-0")
    janas, petrs = await upon(alena, "jana-0"), await upon(boris, "petr-0")
    alena.say("alena-0", reply_to=janas)
    boris.say("boris-0", reply_to=petrs)
    await upon(jana, "alena-0")
    await upon(petr, "boris-0")

    for n in range(1, 11):
        if n == 6:
            assert await bot.stop() == 0
        jana.say(f"jana-{n}")
        alena.say(f"alena-{n}", reply_to=janas)
        petr.say(f"petr-{n}")
        boris.say(f"boris-{n}", reply_to=petrs)
    await site.start()
    for user, name in ((jana, "alena"), (alena, "jana"), (petr, "boris"), (boris, "petr")):
        await upon(user, f"{name}-10")
        assert heard(user, name) == [f"{name}-{n}" for n in range(11)]
    assert heard(jana, ("boris", "petr")) == heard(petr, ("alena", "jana")) == []
    assert (heard(alena, "petr"), heard(boris, "jana")) == (["petr-0"], ["jana-0"])
    assert not any("Alena" in message.html for message in jana.received)


async def test_words_photos_and_files_pass_both_ways_as_typed_and_in_order(api, agents, start):
    await start()
    alena, jana = agents[0], api.user(101)
    await answer(jana, "/podpora dobrý den")
    card = await alena.next()
    assert len(LONGEST.encode("utf-16-le")) == 2 * 4096
    for writer, reader, reply_to in ((alena, jana, card), (jana, alena, None)):
        writer.say(MARKUP, reply_to=reply_to)
        writer.send_photo(b"a photo", MARKUP, reply_to=reply_to)
        writer.say(LONGEST, reply_to=reply_to)
        writer.send_document(b"a file", "&" * 1024, reply_to=reply_to)
        writer.sticker(reply_to=reply_to)
        writer.say("to je vše", reply_to=reply_to)

        assert (await upon(reader, MARKUP)).file is None
        assert (await upon(reader, MARKUP)).file.data == b"a photo"
        assert (await upon(reader, "😀")).text == LONGEST
        await upon(reader, "&" * 1024)
        last = await upon(reader, "to je vše")
        files = [m.file.data for m in reader.received if m.file and m.id < last.id]
        assert files == [b"a photo", b"a file", b"sticker"]
    assert api.calls["getFile"] == 0


async def test_links_contacts_and_locations_pass_both_ways(api, agents, start):
    await start()
    alena, jana = agents[0], api.user(101)
    await answer(jana, "/podpora dobrý den")
    card = await alena.next()
    link = {"type": "text_link", "offset": 3, "length": 5, "url": "https://plyn.example/c?a=1&b=2"}
    for writer, reader, reply_to in ((alena, jana, card), (jana, alena, None)):
        writer.send({"text": "😀 Ceník je tu", "entities": [link]}, reply_to=reply_to)
        contact = {"phone_number": "+420 555 000 111", "first_name": "Linka"}
        writer.send({"contact": contact}, reply_to=reply_to)
        writer.location(49.2, 16.6, reply_to=reply_to)
        await upon(reader, f"😀 Ceník ({link['url']}) je tu")
        assert "Linka\n+420 555 000 111" in (await reader.next()).text
        _heading, place = await reader.next(), await reader.next()
        assert place.raw["location"] == {"latitude": 49.2, "longitude": 16.6}


async def test_a_sender_hears_of_what_was_not_passed_on(api, agents, start):
    await start()
    alena, jana = agents[0], api.user(101)
    await answer(jana, "/podpora dobrý den")
    card = await alena.next()
    api.faults.fail("sendVoice", inf, status=400, description="VOICE_MESSAGES_FORBIDDEN")
    for writer, reply_to in ((alena, card), (jana, None)):
        writer.send_file("voice", b"a voice", reply_to=reply_to)
        assert "nepodařilo" in (await writer.next()).text
        writer.send({"dice": {"emoji": "🎲", "value": 6}}, reply_to=reply_to)
        assert "předat neumím" in (await writer.next()).text


async def test_with_no_agent_reachable_the_customer_gets_the_contact(api, site, agents, start):
    await start()
    await api.until(lambda: 902 in api.commands)
    agents[0].chat.blocked = True
    agents[1].chat.known = False
    jana = api.user(101)
    jana.say("/podpora dobrý den")
    await upon(jana, "plyn@example.org")
    assert site.count("tickets WHERE closed_at IS NULL") == 0
    assert sorted(rejection.status for rejection in api.rejected) == [400, 403]
    api.rejected.clear()
