"""Telegram's JSON to the dialogue's events."""

import re
from typing import Any

from telegram import Chat, ChatMember, Message, Update, User

from bot.chat.events import Blocked, Event, InlineQuery, Pressed, Written
from bot.chat.messages import Attachment

KINDS = ("message", "edited_message", "callback_query", "inline_query", "my_chat_member")
# Inline queries come with every key pressed, so they queue apart from their sender's chat.
INLINE_LANE = 2**62
# An animation is also a document, so it has to be looked for first.
_FILES = ("animation", "document", "voice", "video", "video_note", "audio", "sticker")
# Telegram's own lines in a private chat, which are nobody's words.
_NOTICES = (
    "pinned_message",
    "message_auto_delete_timer_changed",
    "chat_background_set",
    "write_access_allowed",
)
_PLAIN_FIELDS = {"date", "from", "entities"}
_FOR_A_BOT = re.compile(r"\s*/\w+@(\w+)")


def is_update(raw: object) -> bool:
    number = raw.get("update_id") if isinstance(raw, dict) else None
    return isinstance(number, int) and abs(number) < 2**62


def lane_of(raw: dict[str, Any]) -> int:
    """The chat whose order an update must keep, or 0. Trusts nothing about its shape."""
    for kind in KINDS:
        part = raw.get(kind)
        if not isinstance(part, dict):
            continue
        holder = part["message"] if isinstance(part.get("message"), dict) else part
        chat = holder.get("chat") or part.get("from")
        number = chat.get("id") if isinstance(chat, dict) else None
        if isinstance(number, int) and abs(number) < 2**53:
            return number + INLINE_LANE * (kind == "inline_query")
    return 0


def text_of(raw: dict[str, Any]) -> str:
    message = raw.get("message") or raw.get("edited_message")
    text = (message.get("text") or message.get("caption")) if isinstance(message, dict) else None
    return _clean(text) if isinstance(text, str) else ""


def is_private(lane: int) -> bool:
    return 0 < lane < INLINE_LANE


def event_of(raw: dict[str, Any], me: User) -> Event | None:
    """None for what needs no answer. Raises for an update that cannot be parsed."""
    if typed := _plain_text(raw):
        return typed
    update = Update.de_json(raw)
    if lane_of(raw) == 0:
        return None
    if message := update.message or update.edited_message:
        return _written(message, me, edited=update.message is None)
    if query := update.callback_query:
        under = query.message
        return Pressed(
            chat=under.chat.id if under else query.from_user.id,
            data=_clean(query.data),
            message_id=under.message_id if under else None,
            query_id=query.id,
            private=under is None or under.chat.type == Chat.PRIVATE,
        )
    if inline := update.inline_query:
        return InlineQuery(chat=inline.from_user.id, query_id=inline.id, text=_clean(inline.query))
    member = update.my_chat_member
    if member and member.new_chat_member.status == ChatMember.BANNED:
        return Blocked(chat=member.chat.id)
    return None


def _plain_text(raw: dict[str, Any]) -> Written | None:
    """Most updates are only words in a private chat, and need none of PTB's hundred fields."""
    match raw.get("message"):
        case {
            "message_id": int(number),
            "chat": {"id": int(chat), "type": "private"},
            "text": str(text),
            **rest,
        } if rest.keys() <= _PLAIN_FIELDS and chat == lane_of(raw):
            return Written(chat=chat, message_id=number, text=_clean(text))
    return None


def _written(message: Message, me: User, *, edited: bool) -> Written | None:
    text = _clean(message.text or message.caption)
    private, replied = message.chat.type == Chat.PRIVATE, message.reply_to_message
    named = _FOR_A_BOT.match(text)
    if named and not private and named[1].lower() != (me.username or "").lower():
        return None
    # A live location is edited every few seconds.
    if (edited and message.location) or any(getattr(message, kind) for kind in _NOTICES):
        return None
    mentioned = False
    if not private:
        text, mentioned = _without_mention(text, me)
    keyboard = replied.reply_markup.inline_keyboard if replied and replied.reply_markup else ()
    to_me = bool(replied and replied.from_user and replied.from_user.id == me.id)
    place = message.location
    return Written(
        chat=message.chat.id,
        message_id=message.message_id,
        text=text,
        attachment=_attachment(message),
        location=(place.latitude, place.longitude) if place else None,
        reply_to=replied.message_id if replied else None,
        reply_buttons=tuple(str(b.callback_data) for row in keyboard for b in row if to_me),
        edited=edited,
        private=private,
        addressed=private or mentioned or to_me or text.startswith("/"),
    )


def _without_mention(text: str, me: User) -> tuple[str, bool]:
    rest, count = re.subn(rf"@{re.escape(me.username or '')}\b", " ", text, flags=re.I)
    return rest, count > 0


def _attachment(message: Message) -> Attachment | None:
    if message.photo:
        largest = max(message.photo, key=lambda size: size.width * size.height)
        return Attachment("photo", largest.file_id, largest.file_size)
    for kind in _FILES:
        if file := getattr(message, kind):
            return Attachment(kind, file.file_id, file.file_size)
    return None


def _clean(text: str | None) -> str:
    """Half of a surrogate pair is valid JSON, but neither SQLite nor Telegram takes it."""
    return (text or "").encode(errors="replace").decode()
