"""The Bot API calls that put something in front of a person, or fetch what they sent."""

import asyncio
import json
import logging
import warnings
from datetime import timedelta
from typing import Any

from telegram import (
    Bot,
    BotCommand,
    BotCommandScopeChat,
    InlineQueryResultArticle,
    InlineQueryResultsButton,
    InputFile,
    InputTextMessageContent,
    LinkPreviewOptions,
)
from telegram.error import BadRequest, ChatMigrated, Forbidden, RetryAfter, TelegramError

from bot.chat.messages import Attachment, InlineAnswer
from bot.records import Reply
from bot.telegram.pacing import back_off
from bot.views import desk, pages
from tariffs.documents import MAX_BYTES, Unreadable, UnreadableReason

log = logging.getLogger(__name__)

DOWNLOAD_TRIES = 4
_GONE = ("chat not found", "user not found", "peer_id_invalid", "deactivated")
_NO_PREVIEW = json.dumps({"is_disabled": True})


async def send(bot: Bot, chat: int, reply: Reply, picture: bytes | None = None) -> int:
    """Returns the message's id. Raw calls: building PTB's objects costs more than the quote."""
    fields: dict[str, Any] = {"chat_id": chat, "parse_mode": "HTML"}
    if reply.buttons:
        keyboard = [[{"text": b.label, "callback_data": b.data} for b in r] for r in reply.buttons]
        fields["reply_markup"] = json.dumps({"inline_keyboard": keyboard}, ensure_ascii=False)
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


async def set_menus(bot: Bot, agents: tuple[int, ...]) -> None:
    menu = [BotCommand(name, text) for name, text in pages.COMMANDS.items()]
    await bot.set_my_commands(menu)
    menu = [*(BotCommand(name, text) for name, text in desk.AGENT_COMMANDS.items()), *menu]
    for agent in agents:
        try:
            await bot.set_my_commands(menu, scope=BotCommandScopeChat(agent))
        except (BadRequest, Forbidden):
            log.warning("agent %s has not started the bot, so tickets cannot reach them", agent)


async def download(bot: Bot, attachment: Attachment) -> bytes | Unreadable:
    """The file is held in memory only, and never fetched if Telegram says it is too large."""
    too_large = Unreadable(UnreadableReason.TOO_LARGE, "over the limit")
    if (attachment.size or 0) > MAX_BYTES:
        return too_large
    for failures in range(1, DOWNLOAD_TRIES + 1):
        try:
            file = await bot.get_file(attachment.file_id)
            if (file.file_size or 0) > MAX_BYTES:
                return too_large
            return bytes(await file.download_as_bytearray())
        except TelegramError as error:
            if "too big" in error.message:
                return too_large
            if failures < DOWNLOAD_TRIES:
                await asyncio.sleep(min(pause_after(error, failures), 30))
    log.warning("a file could not be downloaded")
    return Unreadable(UnreadableReason.DAMAGED, "the download failed")
