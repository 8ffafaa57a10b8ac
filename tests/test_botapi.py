"""The loopback Bot API refuses what Telegram refuses; other tests lean on that."""

import asyncio
import io

import aiohttp
import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer as LoopbackServer
from PIL import Image
from telegram import (
    Bot,
    BotCommandScopeChat,
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    InlineQueryResultArticle,
    InputTextMessageContent,
)
from telegram.error import (
    BadRequest,
    Conflict,
    Forbidden,
    InvalidToken,
    NetworkError,
    RetryAfter,
    TelegramError,
    TimedOut,
)

from tests.botapi import BotApi
from tests.botapi.files import KINDS
from tests.botapi.limits import Limits
from tests.botapi.webhook import SECRET_HEADER

pytestmark = pytest.mark.filterwarnings("ignore::telegram.warnings.PTBDeprecationWarning")


def bot_for(api):
    return Bot(api.token, base_url=api.base_url, base_file_url=api.base_file_url)


def keyboard(data):
    return InlineKeyboardMarkup([[InlineKeyboardButton("Další nabídky", callback_data=data)]])


@pytest.fixture
async def api():
    async with BotApi() as api:
        yield api


@pytest.fixture
async def bot(api):
    async with bot_for(api) as bot:
        yield bot


@pytest.fixture
def user(api):
    return api.user(101, registered=True)


async def test_html_is_shown_as_telegram_shows_it(bot, user):
    html = '<b>A &amp; <a href="https://a.cz/?a&amp;b">B</a></b> <pre>&lt;&#x27;</pre>\n'
    await bot.send_message(101, html, parse_mode="HTML")
    message = await user.next()
    assert (message.text, message.html) == ("A & B <'", html)


async def test_bad_html_is_refused_and_recorded(api, bot, user):
    bad = ["1 < 2", "A & B", "&nbsp;", "<br>", "<b>a", "a</b>", "<b><i>a</b></i>"]
    bad += ["<code><b>a</b></code>", "<span>a</span>", "&#0;"]
    for html in bad:
        with pytest.raises(BadRequest, match="parse entities"):
            await bot.send_message(101, html, parse_mode="HTML")
    assert [rejection.params["text"] for rejection in api.rejected] == bad
    assert not user.received


async def test_lengths_count_utf16_units_after_parsing(bot, user):
    await bot.send_message(101, f"<b>{'&lt;' * 4096}</b>", parse_mode="HTML")
    await bot.send_document(101, b"x", caption="🔥" * 512, reply_markup=keyboard("ž" * 32))
    with pytest.raises(BadRequest, match="too long"):
        await bot.send_message(101, "🔥" * 2048 + "a")
    with pytest.raises(BadRequest, match="caption is too long"):
        await bot.send_document(101, b"x", caption="🔥" * 512 + "a")
    with pytest.raises(BadRequest, match="empty"):
        await bot.send_message(101, "<b> </b>", parse_mode="HTML")
    with pytest.raises(BadRequest, match=r"(?i)button_data_invalid"):
        await bot.send_message(101, "a", reply_markup=keyboard("ž" * 32 + "a"))


async def test_a_bot_cannot_write_to_a_stranger_or_past_a_block(api, bot):
    user = api.user(7)
    with pytest.raises(BadRequest, match="Chat not found"):
        await bot.send_message(7, "a")
    with pytest.raises(BadRequest, match="Chat not found"):
        await bot.set_my_commands([("fronta", "Fronta")], BotCommandScopeChat(7))
    user.say("/start")
    await bot.set_my_commands([("fronta", "Fronta")], BotCommandScopeChat(7))
    assert api.commands == {7: {"fronta": "Fronta"}}
    user.block()
    with pytest.raises(Forbidden):
        await bot.send_message(7, "a")
    assert (await bot.get_updates())[-1].my_chat_member.new_chat_member.status == "kicked"


async def test_updates_return_until_an_offset_confirms_them(api, bot, user):
    first = user.say("a")
    user.say("b", reply_to=first)
    (a,) = await bot.get_updates(limit=1)
    assert len(await bot.get_updates()) == 2
    (b,) = await bot.get_updates(a.update_id + 1, allowed_updates=["message"])
    assert b.message.reply_to_message.text == "a"
    poll = asyncio.create_task(bot.get_updates(b.update_id + 1, timeout=30))
    await api.until(lambda: not api.pending)
    user.edit(first, "unasked for")
    api.user(101, group=-5).say("@plynobot is kept from the bot by privacy mode")
    api.privacy_mode = False
    api.user(101, group=-5).location(50.1, 14.4)
    assert [update.message.chat.id for update in await poll] == [-5]


async def test_a_second_poller_ends_the_first(api, bot):
    poll = asyncio.create_task(bot.get_updates(timeout=30))
    await api.until(lambda: api.updates.polling)
    async with bot_for(api) as second:
        await second.get_updates()
    with pytest.raises(Conflict):
        await poll


async def test_a_press_is_answered_once_and_an_edit_must_change_something(bot, user):
    await bot.send_message(101, "a", reply_markup=keyboard("next"))
    message = await user.next()
    press = user.press(message, "Další")
    query = (await bot.get_updates())[0].callback_query
    await query.answer(query.data)
    assert await press.answer() == "next"
    with pytest.raises(BadRequest, match="too old"):
        await query.answer()
    with pytest.raises(BadRequest, match="not modified"):
        await query.edit_message_text("a", reply_markup=keyboard("next"))
    with pytest.raises(BadRequest, match="not found"):
        await bot.edit_message_text("b", 101, 99)
    await query.edit_message_text("b")
    edit = await user.next()
    assert (edit.id, edit.text, edit.edited, edit.buttons) == (message.id, "b", True, [])


async def test_inline_results_are_checked_like_messages(bot, user):
    def results(html):
        return [InlineQueryResultArticle("1", "Cena", InputTextMessageContent(html, "HTML"))]

    asked = user.inline("12 MWh Brno")
    query = (await bot.get_updates())[0].inline_query
    with pytest.raises(BadRequest, match="parse entities"):
        await query.answer(results("<b>"))
    await query.answer(results("<b>a</b>"))
    assert [result.text for result in await asked.answer()] == ["a"]


async def test_files_pass_both_ways(bot, user):
    for kind in KINDS:
        user.send_file(kind, kind.encode())
        attachment = (await bot.get_updates(-1))[0].message[kind]
        file = await (attachment[-1] if kind == "photo" else attachment).get_file()
        assert await file.download_as_bytearray() == kind.encode()
        await getattr(bot, f"send_{kind}")(101, file.file_id)
        assert (await user.next()).file.data == kind.encode()
    picture = io.BytesIO()
    Image.new("RGB", (4, 4)).save(picture, "PNG")
    await bot.send_photo(101, picture.getvalue())
    assert (await user.next()).file.data == picture.getvalue()
    with pytest.raises(BadRequest, match=r"(?i)image_process_failed"):
        await bot.send_photo(101, b"not a picture")
    huge = user.send_document(b"x", size=21 * 1024 * 1024).file
    with pytest.raises(BadRequest, match="too big"):
        await bot.get_file(huge.id)
    with pytest.raises(BadRequest, match="type document as photo"):
        await bot.send_photo(101, huge.id)


async def test_a_webhook_gets_a_chat_in_order_however_often_it_fails(api, bot, user):
    seen = []

    async def receive(request):
        seen.append(((await request.json())["message"]["text"], request.headers[SECRET_HEADER]))
        return web.Response(status=500 if len(seen) < 3 else 200)

    app = web.Application()
    app.router.add_post("/hook", receive)
    async with LoopbackServer(app) as server:
        user.say("a")
        await bot.set_webhook(str(server.make_url("/hook")), secret_token="s")
        user.say("b")
        await api.until(lambda: not api.pending)
    assert seen == [("a", "s")] * 3 + [("b", "s")]
    assert "500" in (await bot.get_webhook_info()).last_error_message
    with pytest.raises(Conflict):
        await bot.get_updates()
    await bot.delete_webhook()
    assert await bot.get_updates() == ()


async def test_rate_limits_hold_in_a_chat_and_overall(api, bot):
    now = 0
    api.limits = Limits(clock=lambda: now)
    for chat in range(1, 8):
        api.user(chat, registered=True)
    for chat in range(1, 7):
        for _ in range(5):
            await bot.send_message(chat, "a")
        with pytest.raises(RetryAfter):
            await bot.send_message(chat, "a")
    with pytest.raises(RetryAfter):
        await bot.send_message(7, "a")
    now = 1
    await bot.send_message(1, "a")
    assert api.sent == 31


async def test_faults_come_as_ordered_and_then_pass(api, bot, user):
    api.faults.fail("sendMessage", 2)
    api.faults.throttle("sendMessage")
    api.faults.rubbish("sendMessage")
    api.faults.lose_answer("sendMessage")
    api.faults.hang("sendMessage")
    api.faults.slow("sendMessage", seconds=0.01)
    for number, error in enumerate([NetworkError] * 2 + [RetryAfter, TelegramError, NetworkError]):
        with pytest.raises(error):
            await bot.send_message(101, str(number))
    with pytest.raises(TimedOut):
        await bot.send_message(101, "hung", read_timeout=0.1)
    await bot.send_message(101, "slow")
    assert [message.text for message in user.received] == ["4", "slow"]


async def test_an_outage_keeps_updates_and_a_revoked_token_ends_a_poll(api, bot, user):
    api.outage()
    user.say("a")
    with pytest.raises(NetworkError):
        await bot.get_updates()
    api.restore()
    (update,) = await bot.get_updates()
    poll = asyncio.create_task(bot.get_updates(update.update_id + 1, timeout=30))
    await api.until(lambda: api.updates.polling)
    api.revoke_token()
    for call in (poll, bot.get_me()):
        with pytest.raises(InvalidToken):
            await call


async def test_json_bodies_are_counted_without_being_kept():
    async with BotApi(keep=False) as api, aiohttp.ClientSession() as session:
        user = api.user(101, registered=True)
        statuses = []
        for path in (f"{api.token}/sendMessage", f"{api.token}/sendGas", "1:wrong/sendMessage"):
            body = {"chat_id": 101, "text": "a"}
            async with session.post(api.base_url + path, json=body) as response:
                statuses.append(response.status)
        assert (statuses, api.sent, user.received) == ([200, 404, 401], 1, [])
