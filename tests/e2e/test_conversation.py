"""Everything a customer can send, and what comes back over HTTP."""

import re

from bot.views import desk, pages
from tariffs.documents import MAX_BYTES
from tests.e2e.figures import ASK, SHIPPED, answer
from tests.tariffs.documents.composing import BILL, pdf_of


async def test_buttons_lead_to_a_quote_and_pages_turn_in_place(api, bot):
    jana = api.user(101)
    press = jana.press(await answer(jana, "10 MWh"), "GasNet")
    quote = await jana.next()
    assert SHIPPED in quote.words
    await press.answer()

    jana.press(quote, "Další nabídky")
    first = await jana.next()
    jana.press(first, "Následující ›")
    second = await jana.next()
    assert (first.edited, second.edited, second.id) == (False, True, first.id)
    assert SHIPPED in first.words
    assert "6. " in second.words

    jana.press(first, "Následující ›")
    again = await jana.next()
    assert (again.edited, again.id, again.words) == (True, first.id, second.words)

    api.faults.fail("editMessageText", status=400, description="message is not modified")
    jana.press(first, "Následující ›")
    assert "101" in (await answer(jana, "/id")).text


async def test_a_page_that_can_no_longer_be_edited_comes_as_a_new_message(api, bot):
    jana = api.user(101)
    jana.press(await answer(jana), "Další nabídky")
    first = await jana.next()
    del jana.chat.messages[first.id]
    jana.press(first, "Následující ›", old=True)
    second = await jana.next()
    assert not second.edited
    assert "6. " in second.words
    assert "not found" in api.rejected.pop().description


async def test_an_old_button_acts_on_its_own_quote(api, bot):
    jana = api.user(101)
    old = await answer(jana)
    await answer(jana, "30 MWh Praha")
    await jana.press(old, "Další nabídky", old=True).answer()
    assert SHIPPED in (await jana.next()).words

    jana.press_data("no such button", old=True)
    assert (await jana.next()).html == pages.STALE_BUTTON.html


async def test_an_edit_a_sticker_and_a_location(api, bot):
    jana = api.user(101)
    jana.sticker()
    assert (await jana.next()).html.startswith(pages.CANNOT_READ)

    typed = jana.say("12 MWh")
    await jana.next()
    jana.edit(typed, "10 MWh")
    await jana.next()
    jana.location(49.195, 16.608)
    quote = await jana.next()
    assert "Brno" in quote.text
    assert SHIPPED in quote.words
    assert api.calls["getFile"] == 0


async def test_telegrams_own_notices_get_no_answer(api, bot):
    jana = api.user(101)
    jana.send({"message_auto_delete_timer_changed": {"message_auto_delete_time": 86400}})
    assert "101" in (await answer(jana, "/id@another_bot")).text


async def test_a_group_gets_a_whole_quote_and_nothing_personal(api, bot, site):
    await answer(api.user(101), "30 MWh Praha")
    api.privacy_mode = False
    jana = api.user(101, group=-500)
    jana.say("/start@another_bot")
    jana.say("sousedé, my máme 20 MWh v Brně")
    quote = await answer(jana, f"@plynobot {ASK}")
    assert SHIPPED in quote.words
    assert not quote.buttons
    assert "soukromě" in (await answer(jana, "/udaje@plynobot")).text
    assert len(jana.received) == 2
    assert site.query("SELECT chat FROM customers") == [(101,)]


async def test_a_groups_menu_and_both_ways_of_its_hint_work_under_privacy_mode(api, bot):
    await api.until(lambda: "all_group_chats" in api.commands)
    [command] = api.commands["all_group_chats"]
    assert pages.COMMANDS.keys() - api.commands["default"] == {"podpora"}, "nobody would answer"
    jana = api.user(101, group=-500)
    hint = await answer(jana, f"/{command}@plynobot")
    [typed] = re.findall("<code>(.*)</code>", hint.html)
    assert "12 MWh" in (await answer(jana, typed)).words
    jana.say(ASK, reply_to=hint)
    assert SHIPPED in (await jana.next()).words


async def test_inline_mode_inserts_a_quote_or_gives_a_hint_and_stores_neither(api, bot, site):
    jana = api.user(101)
    unfinished = jana.inline("10 M")
    assert await unfinished.answer() == []
    assert unfinished.params.json("button", dict)["start_parameter"]
    [result] = await jana.inline("10 MWh Brno").answer()
    assert SHIPPED in " ".join(result.text.split())
    assert "Kalkulace" not in result.text
    assert api.sent == site.count("quotes") == site.count("counts") == 0


async def test_the_menu_shows_agents_commands_to_agents_only(api, site, start):
    api.user(901, registered=True)
    site.staff("902,901")
    bot = await start()
    await api.until(lambda: 901 in api.commands)
    assert api.commands["default"] == pages.COMMANDS
    assert api.commands[901] == desk.AGENT_COMMANDS | pages.COMMANDS
    assert "chat not found" in api.rejected.pop().description
    assert "agent 902 has not started the bot" in bot.output


async def test_a_chart_comes_as_a_photo_in_order_and_holds_up_no_other(api, bot):
    jana, petr = api.user(101), api.user(102)
    upload = api.faults.hold("sendPhoto", chat=101)
    jana.press(await answer(jana), "Graf")
    jana.say("/id")
    await api.until(lambda: upload.waiting)
    petr.press(await answer(petr), "Graf")
    assert (await petr.next()).file.data.startswith(b"\x89PNG")

    upload.open()
    assert (await jana.next()).file.kind == "photo"
    assert SHIPPED in (await jana.next()).words
    assert "101" in (await jana.next()).text


async def test_a_bill_is_downloaded_and_its_caption_counts(api, bot):
    jana = api.user(101)
    api.faults.fail("download")
    jana.send_document(pdf_of(BILL), "bydlím v Brně")
    read = await jana.next()
    assert "11 750 kWh" in read.words
    assert "Brno" in read.words
    jana.press(read, "Ano")
    jana.press(await jana.next(), "Rozpis ceny")
    assert "11,75 MWh × 999,00" in (await jana.next()).words


async def test_an_oversized_file_is_never_fetched(api, bot):
    jana = api.user(101)
    jana.send_document(b"%PDF", size=MAX_BYTES + 1)
    assert "10 MB" in (await jana.next()).words
    assert api.calls["getFile"] == api.calls["download"] == 0


async def test_slow_downloads_hold_up_only_their_own_chats(api, bot):
    slow, petr = [api.user(101), api.user(102)], api.user(103)
    downloads = api.faults.hold("download", times=2)
    for user in slow:
        user.send_document(BILL.encode(), name="faktura.txt")
        user.say("/id")
    await api.until(lambda: downloads.waiting == 2)
    petr.send_document(BILL.encode(), name="faktura.txt")
    assert "11 750 kWh" in (await petr.next()).words
    assert api.sent == 1

    downloads.open()
    for user in slow:
        assert "11 750 kWh" in (await user.next()).words
        assert str(user.id) in (await user.next()).text


async def test_a_slow_chat_holds_up_no_other_and_keeps_its_order(api, bot):
    jana, petr = api.user(101), api.user(102)
    sending = api.faults.hold("sendMessage", chat=101)
    for mwh in range(11, 31):
        jana.say(f"{mwh} MWh GasNet")
    await api.until(lambda: sending.waiting)
    assert SHIPPED in (await answer(petr)).words
    assert not jana.received

    sending.open()
    for mwh in range(11, 31):
        assert f"{mwh} MWh" in (await jana.next()).words
