"""Telegram's JSON to the dialogue's events."""

import re
from typing import Any

from telegram import Chat, ChatMember, Message, MessageEntity, Update, User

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
    "forum_topic_created",
    "forum_topic_edited",
    "forum_topic_closed",
    "forum_topic_reopened",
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


def message_of(raw: dict[str, Any]) -> dict[str, Any]:
    """What was written or edited; empty for any other update."""
    message = raw.get("message") or raw.get("edited_message")
    return message if isinstance(message, dict) else {}


def text_of(raw: dict[str, Any]) -> str:
    message = message_of(raw)
    text = message.get("text") or message.get("caption")
    return _clean(text) if isinstance(text, str) else ""


def album_of(raw: dict[str, Any]) -> str | None:
    match raw:
        case {"message": {"media_group_id": str(album) | int(album)}}:
            return _clean(str(album))
    return None


def thread_of(raw: dict[str, Any]) -> int | None:
    """The forum topic, or None. A reply outside any topic has a thread id that is unusable."""
    match raw:
        case {"callback_query": dict(query)}:
            raw = query
    match message_of(raw):
        case {"is_topic_message": True, "message_thread_id": int(thread)} if 0 < thread < 2**53:
            return thread
    return None


def is_private(lane: int) -> bool:
    return 0 < lane < INLINE_LANE


def event_of(raw: dict[str, Any], me: User) -> Event | None:
    """An update as our own event, or None if it needs no answer.

    Raises for an update that cannot be parsed.
    """
    if typed := _plain_text(raw):
        return typed
    update = Update.de_json(raw)
    if lane_of(raw) == 0:
        return None
    if message := update.message or update.edited_message:
        return _written(message, me, thread_of(raw), edited=update.message is None)
    if query := update.callback_query:
        under = query.message
        return Pressed(
            chat=under.chat.id if under else query.from_user.id,
            data=_clean(query.data),
            message_id=under.message_id if under else None,
            query_id=query.id,
            private=under is None or under.chat.type == Chat.PRIVATE,
            thread=thread_of(raw),
        )
    if inline := update.inline_query:
        return InlineQuery(chat=inline.from_user.id, query_id=inline.id, text=_clean(inline.query))
    member = update.my_chat_member
    if member and member.new_chat_member.status == ChatMember.BANNED:
        return Blocked(chat=member.chat.id)
    return None


def _plain_text(raw: dict[str, Any]) -> Written | None:
    """A fast path for plain text in a private chat; None for any other update."""
    match raw.get("message"):
        case {
            "message_id": int(number),
            "chat": {"id": int(chat), "type": "private"},
            "text": str(text),
            **rest,
        } if rest.keys() <= _PLAIN_FIELDS and chat == lane_of(raw) and not _hides_a_link(rest):
            sender = rest.get("from")
            locale = str(sender.get("language_code", "")) if isinstance(sender, dict) else ""
            return Written(chat=chat, message_id=number, text=_clean(text), locale=locale)
    return None


def _hides_a_link(fields: dict[Any, Any]) -> bool:
    entities = fields.get("entities")
    return isinstance(entities, list) and any(isinstance(e, dict) and "url" in e for e in entities)


def _written(message: Message, me: User, thread: int | None, *, edited: bool) -> Written | None:
    # A live location is edited every few seconds.
    if (edited and message.location) or _is_not_for(me, message):
        return None
    text = _clean(message.text or message.caption)
    private, replied = message.chat.type == Chat.PRIVATE, _replied_to(message)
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
        bot_name=me.username or "",
        thread=thread,
        verbatim=_clean(_verbatim(message)),
        locale=(message.from_user and message.from_user.language_code) or "",
    )


def _is_not_for(me: User, message: Message) -> bool:
    private = message.chat.type == Chat.PRIVATE
    named = _FOR_A_BOT.match(message.text or message.caption or "")
    if named and not private and named[1].lower() != (me.username or "").lower():
        return True
    # Our own quote, posted inline. As a private reply it is an agent's answer in a ticket.
    if message.via_bot and message.via_bot.id == me.id:
        return not (private and _replied_to(message))
    return any(getattr(message, kind) is not None for kind in _NOTICES)


def _replied_to(message: Message) -> Message | None:
    """In a topic, whatever replies to nothing comes as a reply to the topic's opening."""
    replied = message.reply_to_message
    return None if replied is None or replied.forum_topic_created else replied


def _verbatim(message: Message) -> str:
    if person := message.contact:
        name = " ".join(filter(None, (person.first_name, person.last_name)))
        return f"👤 {name}\n{person.phone_number}"
    if venue := message.venue:
        return f"📍 {venue.title}\n{venue.address}"
    entities = (*message.entities, *message.caption_entities)
    links = [each for each in entities if each.type == MessageEntity.TEXT_LINK]
    if not links:
        return ""
    # Telegram counts in UTF-16 units.
    units = _clean(message.text or message.caption).encode("utf-16-le")
    for link in sorted(links, key=lambda each: -each.offset):
        end = 2 * (link.offset + link.length)
        units = units[:end] + _clean(f" ({link.url})").encode("utf-16-le") + units[end:]
    return units.decode("utf-16-le", errors="replace")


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
    """Replace lone surrogates, which are valid JSON but refused by SQLite and Telegram."""
    return (text or "").encode(errors="replace").decode()
