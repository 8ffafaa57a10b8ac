"""The Bot API calls that put something in front of a person."""

import asyncio
import json
import logging
import warnings
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from datetime import timedelta
from typing import Any

from pydantic import TypeAdapter
from telegram import (
    Bot,
    BotCommandScopeAllGroupChats,
    BotCommandScopeChat,
    InlineQueryResultArticle,
    InlineQueryResultsButton,
    InputFile,
    InputTextMessageContent,
    LinkPreviewOptions,
)
from telegram.error import BadRequest, ChatMigrated, Forbidden, RetryAfter, TelegramError

from bot.chat.messages import InlineAnswer
from bot.records import Reply
from bot.telegram.api import InternalError
from bot.telegram.pacing import back_off
from bot.views import desk, lookups, pages, profile, upkeep

log = logging.getLogger(__name__)

# Telegram shows the sign of activity for five seconds.
ACTIVITY_SECONDS = 4.0
_NO_THREAD = ("thread not found", "topic_closed", "topic_deleted")
_GONE = ("chat not found", "user not found", "peer_id_invalid", "deactivated")
_NO_PREVIEW = json.dumps({"is_disabled": True})
# Several times quicker than `json.dumps`.
_to_json = TypeAdapter(object).dump_json


async def send(bot: Bot, chat: int, reply: Reply, picture: bytes | None = None) -> int:
    """Returns the message's id, or 0 for one that arrived and was deleted at once."""
    try:
        return await _send(bot, chat, reply, picture)
    except InternalError as error:
        if "immediately deleted" in error.message:
            return 0
        raise
    except BadRequest as error:
        if reply.thread and any(words in error.message.lower() for words in _NO_THREAD):
            return await send(bot, chat, reply.model_copy(update={"thread": None}), picture)
        raise


async def _send(bot: Bot, chat: int, reply: Reply, picture: bytes | None) -> int:
    """Uses raw calls, since building the library's objects costs more than a quote does."""
    fields: dict[str, Any] = {"chat_id": chat, "message_thread_id": reply.thread}
    if reply.buttons:
        keyboard = [[{"text": b.label, "callback_data": b.data} for b in r] for r in reply.buttons]
        fields["reply_markup"] = _to_json({"inline_keyboard": keyboard}).decode()
    if place := reply.location:
        return await _call(
            bot, "sendLocation", fields | {"latitude": place[0], "longitude": place[1]}
        )
    fields["parse_mode"] = "HTML"
    if picture is not None:
        photo = InputFile(picture, filename="plynobot.png")
        return await _call(bot, "sendPhoto", fields | {"photo": photo, "caption": reply.html})
    if file := reply.attachment:
        method = "send" + file.kind.title().replace("_", "")
        fields |= {file.kind: file.file_id, "caption": reply.html or None}
        return await _call(bot, method, fields)
    fields |= {"text": reply.html, "link_preview_options": _NO_PREVIEW}
    if reply.edit:
        try:
            await bot.do_api_request("editMessageText", fields | {"message_id": reply.edit})
        except BadRequest as error:
            if "not modified" not in error.message:
                return await _call(bot, "sendMessage", fields)
        return reply.edit
    return await _call(bot, "sendMessage", fields)


async def _call(bot: Bot, method: str, fields: dict[str, Any]) -> int:
    message = await bot.do_api_request(method, fields)
    return int(message["message_id"])


@asynccontextmanager
async def showing(bot: Bot, activity: str, chat: int, thread: int | None) -> AsyncIterator[None]:
    """Show a chat action such as "typing" while the block runs, without delaying it."""

    async def show() -> None:
        while True:
            with suppress(Exception):
                await bot.send_chat_action(chat, activity, message_thread_id=thread)
            await asyncio.sleep(ACTIVITY_SECONDS)

    sign = asyncio.create_task(show())
    try:
        yield
    finally:
        sign.cancel()


def seconds_to_wait(error: RetryAfter) -> float:
    # PTB warns that the attribute's type is going to change; both types are handled.
    with warnings.catch_warnings(action="ignore"):
        wait = error.retry_after
    return wait.total_seconds() if isinstance(wait, timedelta) else float(wait)


def pause_after(error: Exception, failures: int) -> float:
    return seconds_to_wait(error) if isinstance(error, RetryAfter) else back_off(failures, 10)


def chat_is_gone(error: TelegramError) -> bool:
    """Whether a refusal is of the chat for good, rather than of one message."""
    named = any(words in error.message.lower() for words in _GONE)
    return named or isinstance(error, Forbidden | ChatMigrated)


async def answer_inline(bot: Bot, answer: InlineAnswer) -> None:
    if answer.html is None:
        hint = InlineQueryResultsButton(answer.title, start_parameter="inline")
        await bot.answer_inline_query(answer.query_id, [], cache_time=0, button=hint)
        return
    content = InputTextMessageContent(
        answer.html, "HTML", link_preview_options=LinkPreviewOptions(is_disabled=True)
    )
    article = InlineQueryResultArticle(
        "quote", answer.title, content, description=answer.description
    )
    await bot.answer_inline_query(answer.query_id, [article], cache_time=0, is_personal=True)


async def set_descriptions(bot: Bot) -> None:
    await bot.set_my_description(profile.DESCRIPTION)
    await bot.set_my_short_description(profile.SHORT_DESCRIPTION)


async def set_menus(
    bot: Bot, agents: tuple[int, ...], editors: tuple[int, ...], support: bool
) -> None:
    menu = [command for command in pages.COMMANDS.items() if support or command[0] != "podpora"]
    await bot.set_my_commands(menu)
    in_groups = list(lookups.GROUP_COMMANDS.items())
    await bot.set_my_commands(in_groups, scope=BotCommandScopeAllGroupChats())
    for chat in dict.fromkeys((*agents, *editors)):
        own = dict(upkeep.COMMANDS if chat in editors else {})
        own |= desk.AGENT_COMMANDS if chat in agents else {}
        try:
            await bot.set_my_commands(
                list((own | pages.COMMANDS | own).items()), scope=BotCommandScopeChat(chat)
            )
        except (BadRequest, Forbidden):
            role = "agent" if chat in agents else "price editor"
            log.warning("%s %s has not started the bot, so nothing can reach them", role, chat)
