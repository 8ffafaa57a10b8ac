"""Chats, and the messages in them as a person sees them."""

import asyncio
import time
from dataclasses import dataclass, field

from tests.botapi.files import File


@dataclass(frozen=True, slots=True)
class Message:
    """One state of a message: an edit arrives as another, with the same `id`.

    `text` is the text or caption as displayed, `html` as it was sent, `raw` the Bot API's
    object, and `at` the arrival on the clock of `time.perf_counter`.
    """

    raw: dict = field(repr=False)
    text: str = ""
    html: str = field(default="", repr=False)
    rows: tuple = ()
    file: File | None = field(default=None, repr=False)
    edited: bool = False
    at: float = field(default_factory=time.perf_counter, repr=False)

    @property
    def id(self):
        return self.raw["message_id"]

    @property
    def chat_id(self):
        return self.raw["chat"]["id"]

    @property
    def reply_to(self):
        """The id of the message that this one answers."""
        return self.raw.get("reply_to_message", {}).get("message_id")

    @property
    def thread(self):
        """The topic that it is in."""
        return self.raw.get("message_thread_id") if self.raw.get("is_topic_message") else None

    @property
    def words(self):
        """The text on one line with ordinary spaces, to look for amounts in."""
        return " ".join(self.text.split())

    @property
    def buttons(self):
        return [button for row in self.rows for button in row]

    @property
    def labels(self):
        return [button.label for button in self.buttons]

    def button(self, label_part):
        """The button with exactly that label, or else the first whose label contains it."""
        exact = [button for button in self.buttons if button.label == label_part]
        found = exact or [button for button in self.buttons if label_part in button.label]
        assert found, f"no button {label_part!r} among {self.labels}"
        return found[0]

    def quoted(self):
        """As it appears inside a reply, where replies nest no further."""
        return {key: value for key, value in self.raw.items() if key != "reply_to_message"}


class Chat:
    def __init__(self, raw, keep):
        self.raw = raw
        self.id = raw["id"]
        self.keep = keep
        # A bot cannot write first.
        self.known = False
        self.blocked = False
        self.last_id = 0
        self.count = 0
        self.messages = {}
        self.received = []
        self.actions = []
        self.threads = set()
        # None stands for General.
        self.closed_threads = set()
        self._read = 0
        self._arrival = None

    def envelope(self, sender, thread=None):
        """What every new message has. Both sides draw on one sequence of ids."""
        self.last_id += 1
        now = int(time.time())
        raw = {"message_id": self.last_id, "date": now, "chat": self.raw, "from": sender}
        return raw | {"message_thread_id": thread, "is_topic_message": True} if thread else raw

    def store(self, message):
        if self.keep:
            self.messages[message.id] = message

    def deliver(self, message):
        self.count += 1
        self.store(message)
        if self.keep:
            self.received.append(message)
            if self._arrival:
                self._arrival.set()

    def unread(self):
        messages = self.received[self._read :]
        self._read = len(self.received)
        return messages

    async def next(self):
        assert self.keep, "messages are only counted: use on_message or wait_sent"
        self._arrival = self._arrival or asyncio.Event()
        while self._read == len(self.received):
            self._arrival.clear()
            await self._arrival.wait()
        self._read += 1
        return self.received[self._read - 1]
