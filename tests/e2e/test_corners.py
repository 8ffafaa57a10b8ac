"""Telegram's corners: topics, idle edits, albums, a self-hosted server and a proxy."""

import pytest

from bot import app
from bot.telegram import files, turns
from tests.e2e.figures import ASK, SHIPPED, answer
from tests.e2e.process import free_port
from tests.tariffs.documents.composing import BILL


async def test_answers_stay_in_their_topic_in_a_private_chat(api, bot):
    jana = api.user(101, thread=7)
    jana.send({"forum_topic_created": {"name": "Plyn", "icon_color": 7322096}})
    quote = await answer(jana)
    jana.press(quote, "Graf")
    chart, words = await jana.next(), await jana.next()
    assert (quote.thread, chart.thread, words.thread, chart.file.kind) == (7, 7, 7, "photo")
    assert "upload_photo" in jana.chat.actions
    assert (await answer(api.user(101), "/id")).thread is None


async def test_the_alarm_reaches_a_group_whose_general_topic_is_closed(api, bot):
    api.privacy_mode = False
    jana = api.user(101, group=-500, thread=7)
    jana.chat.closed_threads.add(None)
    alarm = await answer(jana, "na chodbě je cítit plyn")
    assert ("1239" in alarm.text, alarm.thread) == (True, 7)


async def test_an_answer_whose_topic_is_gone_comes_outside_it(api, bot):
    jana = api.user(101, thread=7)
    jana.chat.threads.clear()
    assert SHIPPED in (await answer(jana)).words
    assert "thread not found" in api.rejected.pop().description


async def test_a_reply_in_general_has_a_threads_id_that_is_no_topic(api, bot):
    jana = api.user(101, group=-500)
    first = await answer(jana, f"/spocitat@plynobot {ASK}")
    jana.send({"text": ASK, "message_thread_id": first.id}, reply_to=first)
    assert SHIPPED in (await jana.next()).words


async def test_only_an_edit_that_changes_something_counts_also_after_a_restart(api, site, start):
    bot, jana = await start(), api.user(101)
    old = jana.say("30 MWh Praha")
    await jana.next()
    await answer(jana)
    await bot.stop()
    await start()
    jana.react(old)
    for text in (ASK, "30 MWh Praha"):
        jana.react(jana.edit(old, text))
    jana.say("/id")
    _, back, last = [await jana.next() for _ in range(3)]
    assert "30 MWh" in back.words
    assert "101" in last.text

    site.query("DELETE FROM inbox")
    jana.react(old, seconds_later=3 * 24 * 3600)
    assert "101" in (await answer(jana, "/id")).text


@pytest.mark.parametrize("group", [None, -500])
async def test_our_own_quote_posted_inline_gets_no_answer(api, bot, group):
    jana = api.user(101, group=group)
    [result] = await jana.inline("30 MWh Praha").answer()
    jana.post(result)
    assert "30 MWh" not in (await answer(jana, "/id@plynobot")).words


async def test_every_part_of_an_album_but_the_last_says_so_across_a_restart(
    api, start, monkeypatch
):
    parts = []
    monkeypatch.setattr(app, "respond", lambda _, event: parts.append(event.more_to_come))
    monkeypatch.setattr(turns, "ALBUM_SECONDS", 60)
    bot, jana = await start(), api.user(101)
    for _ in range(2):
        jana.send_file("video", b"film", album="1")
    await api.until(lambda: parts and not api.pending)
    await bot.stop()

    monkeypatch.setattr(turns, "ALBUM_SECONDS", 0.5)
    jana.send_file("video", b"film", album="1")
    jana.send_album([b"film"] * 2, kind="video")
    await start()
    await api.until(lambda: len(parts) == 5)
    assert parts == [True, True, False, True, False]


async def test_a_pasted_bill_leaves_no_trace_in_the_databases_files(api, bot, site):
    await answer(api.user(101), f"Zákazník: Kvido Vzácný\n{BILL}")

    def traces():
        return [path for path in site.folder.glob("*.db*") if b"Kvido" in path.read_bytes()]

    await api.until(lambda: not traces(), 10)


async def test_a_self_hosted_server_hands_files_over_on_its_disk(api, bot, tmp_path, monkeypatch):
    monkeypatch.setattr(files, "TRIES", 1)
    api.self_hosted, jana = True, api.user(101)
    jana.send_document(BILL.encode(), name="faktura.txt")
    assert "poškozen" not in (await jana.next()).words
    assert "--local" in bot.output
    assert api.rejected.pop().status == 404

    api.local_folder = tmp_path
    jana.send_document(BILL.encode(), name="faktura.txt")
    assert "11 750 kWh" in (await jana.next()).words
    assert not [
        file for file in tmp_path.iterdir() if file.is_file() and file.read_bytes() == BILL.encode()
    ]


async def test_a_relative_path_is_downloaded_even_if_such_a_file_lies_about(
    api, bot, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "files").mkdir()
    (tmp_path / "files" / "document-1").write_text("something else")
    jana = api.user(101)
    assert jana.send_document(BILL.encode(), name="faktura.txt").file.id == "document-1"
    assert "11 750 kWh" in (await jana.next()).words


@pytest.mark.parametrize("bypassed", [False, True])
async def test_the_proxy_variables_are_honoured(api, site, start, bypassed):
    """The loopback API answers a proxy's requests as it does any other."""
    nobody = f"http://127.0.0.1:{free_port()}"
    if bypassed:
        site.env |= {"http_proxy": nobody, "no_proxy": "example.org, 127.0.0.1"}
    else:
        site.env |= {"TELEGRAM_API_URL": nobody, "HTTP_PROXY": api.url}
    await start()
    assert SHIPPED in (await answer(api.user(101))).words


async def test_a_webhooks_path_keeps_its_trailing_slash(api, site, start):
    url = f"{site.use_webhook()}/"
    site.set(webhook_url=url)
    await start()
    assert SHIPPED in (await answer(api.user(101))).words
    assert api.webhook.info["url"] == url
