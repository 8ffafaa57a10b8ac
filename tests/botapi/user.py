"""A person with Telegram open on one chat."""

import asyncio
import mimetypes
import re
import time
from dataclasses import replace

from tests.botapi.chats import Message
from tests.botapi.markup import CAPTION_LIMIT, TEXT_LIMIT, utf16_length
from tests.botapi.protocol import Upload

COMMAND = re.compile(r"/[A-Za-z0-9_]+(@\w+)?")


class User:
    def __init__(self, api, raw, chat, thread=None):
        self._api = api
        self.raw = raw
        self.id = raw["id"]
        self.chat = chat
        self.thread = thread

    def say(self, text, *, reply_to=None):
        return self.send(_text_fields(text), reply_to=reply_to)

    def send(self, fields, *, reply_to=None, file=None):
        """Send a message with any content, such as `{"contact": {...}}`."""
        raw = self.chat.envelope(self.raw, self.thread) | fields
        if reply_to is not None:
            assert reply_to.chat_id == self.chat.id, "that message is in another chat"
            raw["reply_to_message"] = reply_to.quoted()
        elif self.thread:
            opening = {"message_id": self.thread, "date": 1, "chat": self.chat.raw}
            topic = {"name": "Plyn", "icon_color": 7322096}
            raw["reply_to_message"] = opening | {"from": self.raw, "forum_topic_created": topic}
        text = raw.get("text") or raw.get("caption", "")
        message = Message(raw, text, text, file=file)
        self.chat.known = True
        self.chat.store(message)
        if self._reaches_bot(raw):
            self._api.updates.push({"message": raw})
        return message

    def post(self, result, *, reply_to=None):
        """Send the result of an inline query."""
        return self.send({"text": result.text, "via_bot": self._api.me}, reply_to=reply_to)

    def send_file(
        self,
        kind,
        data,
        *,
        caption="",
        name="",
        mime_type=None,
        size=None,
        album=None,
        reply_to=None,
    ):
        """`size` claims a size other than the data's, to stand for a huge file."""
        assert utf16_length(caption) <= CAPTION_LIMIT, "no client sends so long a caption"
        mime_type = mime_type or mimetypes.guess_type(name)[0] or "application/octet-stream"
        file = self._api.files.add(kind, Upload(name, mime_type, data), size)
        fields = self._api.files.fields(file) | ({"caption": caption} if caption else {})
        fields |= {"media_group_id": album} if album else {}
        return self.send(fields, reply_to=reply_to, file=file)

    def send_album(self, photos, caption="", *, kind="photo"):
        """An update for each part, the caption on the first, and nothing to mark the last."""
        album = f"{self.chat.id}{self.chat.last_id}"
        return [
            self.send_file(kind, data, caption="" if index else caption, album=album)
            for index, data in enumerate(photos)
        ]

    def send_photo(self, data, caption="", **options):
        return self.send_file("photo", data, caption=caption, **options)

    def send_document(self, data, caption="", *, name="dokument.pdf", **options):
        return self.send_file("document", data, caption=caption, name=name, **options)

    def sticker(self, **options):
        return self.send_file("sticker", b"sticker", **options)

    def location(self, latitude, longitude, *, reply_to=None):
        place = {"latitude": latitude, "longitude": longitude}
        return self.send({"location": place}, reply_to=reply_to)

    def edit(self, message, text):
        """Change the text or caption of one's own message."""
        raw = {key: value for key, value in message.raw.items() if key != "entities"}
        raw |= _text_fields(text) if "text" in raw else {"caption": text}
        raw["edit_date"] = int(time.time())
        edited = replace(message, raw=raw, text=text, html=text, edited=True)
        self.chat.store(edited)
        if self._reaches_bot(raw):
            self._api.updates.push({"edited_message": raw})
        return edited

    def react(self, message, *, seconds_later=0):
        """A reaction can reach the bot as an edit that changes nothing."""
        raw = self.chat.messages[message.id].raw
        self._api.updates.push({"edited_message": raw | {"edit_date": raw["date"] + seconds_later}})

    def press(self, message, label_part, *, old=False):
        data = message.button(label_part).data
        assert data is not None, f"the button {label_part!r} sends nothing to the bot"
        return self.press_data(data, message, old=old)

    def press_data(self, data, message=None, *, old=False):
        """Send any callback data, by default from the bot's latest message.

        With `old`, or with no message at all, the bot gets the stub of an inaccessible one.
        """
        message = message or next(reversed(self.received), None)
        if old or message is None:
            message_id = message.id if message else self.chat.last_id or 1
            origin = {"message_id": message_id, "date": 0, "chat": self.chat.raw}
        else:
            origin = self.chat.messages.get(message.id, message).raw
        self.chat.known = True
        fields = {"message": origin, "chat_instance": str(self.chat.id), "data": data}
        return self._ask("callback", fields)

    def inline(self, query):
        return self._ask("inline", {"query": query, "offset": "", "chat_type": "private"})

    def block(self):
        """Block the bot, or remove it from the group."""
        self._set_blocked(True)

    @property
    def received(self):
        """All that the bot has sent or edited in this chat, in order."""
        return self.chat.received

    def unread(self):
        """What `next` has not yet given; it will not give them now."""
        return self.chat.unread()

    async def next(self, timeout=60):  # noqa: ASYNC109 - a test reads better with it inline
        try:
            async with asyncio.timeout(timeout):
                return await self.chat.next()
        except TimeoutError:
            why = f"nothing came to chat {self.chat.id}; rejected: {self._api.rejected[-3:]}"
            raise TimeoutError(why) from None

    def _reaches_bot(self, raw):
        """Under privacy mode a mention is not enough, nor can a bare command be relied on."""
        me = self._api.me
        if self.chat.id > 0 or not self._api.privacy_mode:
            return True
        command = COMMAND.match(raw.get("text", ""))
        named = command and command[1] == f"@{me['username']}"
        return named or me in (raw.get("via_bot"), raw.get("reply_to_message", {}).get("from"))

    def _ask(self, kind, fields):
        query = self._api.queries.ask(kind)
        self._api.updates.push({f"{kind}_query": {"id": query.id, "from": self.raw, **fields}})
        return query

    def _set_blocked(self, blocked):
        self.chat.known, self.chat.blocked = True, blocked
        member = {"user": self._api.me, "status": "member"}
        kicked = {"user": self._api.me, "status": "kicked", "until_date": 0}
        old, new = (member, kicked) if blocked else (kicked, member)
        change = {"chat": self.chat.raw, "from": self.raw, "date": int(time.time())}
        change |= {"old_chat_member": old, "new_chat_member": new}
        self._api.updates.push({"my_chat_member": change})


def _text_fields(text):
    assert 0 < utf16_length(text) <= TEXT_LIMIT, "no client sends an empty or longer text"
    if command := COMMAND.match(text):
        entity = {"type": "bot_command", "offset": 0, "length": command.end()}
        return {"text": text, "entities": [entity]}
    return {"text": text}
